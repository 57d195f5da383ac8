using PixelBridge.Engine.Common;
using PixelBridge.Engine.Network;

namespace PixelBridge.Engine.Inputs.Merging;

/// <summary>The sync packets that pace one sender, by sync address.</summary>
internal sealed class SyncStreams
{
    public const int Limit = 16;

    /// <summary>ArtSync has no address, and is kept under this one, which sACN never uses.</summary>
    public const int ArtSyncAddress = 0;

    private static readonly TimeSpan ArtSyncTimeout = TimeSpan.FromSeconds(4);

    // Filled from the front and never emptied, so that other threads may read it.
    private readonly SyncStream?[] _streams = new SyncStream?[Limit];

    /// <summary>Whether a source's levels are held until a sync packet comes.</summary>
    public bool Holds(Source source, TimeSpan now) => ModeOf(source, now) is SyncMode.ArtSync or SyncMode.SacnSync or SyncMode.Frozen;

    public SyncMode ModeOf(Source source, TimeSpan now)
    {
        if (!source.ObeysSync)
        {
            return SyncMode.None;
        }

        var stream = Find(source.SyncAddress);
        var isArtNet = source.Protocol == Protocol.ArtNet;
        if (stream is not null && now - stream.LastHeard < (isArtNet ? ArtSyncTimeout : Source.SacnTimeout))
        {
            var obeyed = isArtNet ? SyncMode.ArtSync : SyncMode.SacnSync;
            return stream.Alignment.IsOutOfStep ? SyncMode.OutOfStep : obeyed;
        }

        if (isArtNet)
        {
            return SyncMode.None;
        }

        // E1.31 6.2.4.1: data is shown at once until the first sync packet. 6.2.6 decides what follows the last.
        return stream is not null && source.FreezesWithoutSync ? SyncMode.Frozen : SyncMode.Absent;
    }

    /// <summary>Call for each packet of levels, before they are stored.</summary>
    public void NoteLevels(Source source, ReadOnlySpan<byte> slots) => Find(source.SyncAddress)?.Alignment.NoteLevels(source, slots);

    public SyncStream? Find(int address)
    {
        foreach (var stream in _streams)
        {
            if (stream is null || stream.Address == address)
            {
                return stream;
            }
        }

        return null;
    }

    /// <summary>Past the limit, the address that has been silent longest is dropped.</summary>
    public SyncStream FindOrAdd(int address)
    {
        if (Find(address) is { } known)
        {
            return known;
        }

        var free = Array.IndexOf(_streams, null);
        if (free >= 0)
        {
            var added = new SyncStream { Address = address };
            _streams[free] = added;
            return added;
        }

        var reused = LongestSilent();
        reused.Address = address;
        reused.LastHeard = ShowClock.LongAgo;
        reused.Alignment.Forget();
        return reused;
    }

    private SyncStream LongestSilent()
    {
        var longest = _streams[0]!;
        foreach (var stream in _streams)
        {
            if (stream!.LastHeard < longest.LastHeard)
            {
                longest = stream;
            }
        }

        return longest;
    }
}
