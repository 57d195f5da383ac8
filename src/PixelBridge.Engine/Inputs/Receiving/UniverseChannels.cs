using PixelBridge.Engine.Inputs.Merging;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Planning;

namespace PixelBridge.Engine.Inputs.Receiving;

/// <summary>Runs of channels out of merged universes, end to end.</summary>
internal sealed class UniverseChannels(IEnumerable<ChannelRun> runs, Func<int, Universe> universeOf) : IChannelSource
{
    private readonly Part[] _parts = [.. runs.Select(run => new Part { Universe = universeOf(run.Universe), Run = run })];

    public bool HasAllChannels => Array.TrueForAll(_parts, static part => part.Universe.Version > 0);

    public bool HasLostChannels => Array.Exists(_parts, static part => part.Universe.HasStaleLevels);

    public object? Sender => Array.Find(_parts, static part => part.Universe.Winner is not null).Universe?.Winner;

    public bool IsLive(TimeSpan now) => Array.Exists(_parts, static part => part.Universe.IsLive);

    public bool Read(Span<byte> channels)
    {
        var isNew = false;
        foreach (ref var part in _parts.AsSpan())
        {
            if (part.VersionRead != part.Universe.Version)
            {
                part.Universe.Levels.Slice(part.Run.FirstSlot, part.Run.Count).CopyTo(channels);
                part.VersionRead = part.Universe.Version;
                isNew = true;
            }

            channels = channels[part.Run.Count..];
        }

        return isNew;
    }

    public void MarkRead()
    {
        foreach (ref var part in _parts.AsSpan())
        {
            part.VersionRead = part.Universe.Version;
        }
    }

    private struct Part
    {
        public Universe Universe;
        public ChannelRun Run;
        public long VersionRead;
    }
}
