namespace PixelBridge.Engine.Looks;

/// <summary>All that senders give one output: its channels from the first source that is live, and its master dimmer.</summary>
/// <param name="sources">In order of precedence.</param>
/// <param name="dimmerSource">Gives one channel, or none if the output has no master dimmer.</param>
internal sealed class FeedSources(IChannelSource[] sources, IChannelSource dimmerSource)
{
    private IChannelSource _lastRead = sources[0];

    public bool HasAllChannels => _lastRead.HasAllChannels && dimmerSource.HasAllChannels;

    public bool HasLostChannels => _lastRead.HasLostChannels || dimmerSource.HasLostChannels;

    /// <inheritdoc cref="IChannelSource.Sender"/>
    public object? Sender => _lastRead.Sender;

    public bool IsLive(TimeSpan now)
    {
        foreach (var source in sources)
        {
            if (source.IsLive(now))
            {
                return true;
            }
        }

        return false;
    }

    public bool IsDimmerLive(TimeSpan now) => dimmerSource.IsLive(now);

    /// <returns>Whether any channels were new.</returns>
    public bool Read(Span<byte> channels, TimeSpan now)
    {
        var isNew = false;
        foreach (var source in sources)
        {
            if (source.Read(channels))
            {
                _lastRead = source;
                isNew = true;
            }

            if (source.IsLive(now))
            {
                break;
            }
        }

        return isNew;
    }

    /// <returns>Whether the level has changed.</returns>
    public bool ReadDimmer(ref byte level)
    {
        var before = level;
        dimmerSource.Read(new Span<byte>(ref level));
        return level != before;
    }
}
