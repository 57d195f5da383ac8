namespace PixelBridge.Engine.Looks;

/// <summary>Gives one output its channels. Only the frame thread reads it.</summary>
internal interface IChannelSource
{
    /// <summary>False while some of the channels have never come.</summary>
    bool HasAllChannels { get; }

    /// <summary>Whether some channels still have the levels of a sender that has gone.</summary>
    bool HasLostChannels { get; }

    /// <summary>Stands for whoever sends the channels now, and is only to be compared. Null where senders are not told apart.</summary>
    object? Sender { get; }

    /// <summary>Whether a sender is behind it. That keeps the output live, and hides the sources after it.</summary>
    bool IsLive(TimeSpan now);

    /// <summary>Writes the channels that are new since the last call, and leaves the others.</summary>
    /// <returns>Whether any were.</returns>
    bool Read(Span<byte> channels);
}
