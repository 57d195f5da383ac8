using PixelBridge.Engine.Common;
using PixelBridge.Engine.Inputs.Merging;
using PixelBridge.Engine.Looks;
using PixelBridge.Protocols.Ddp;

namespace PixelBridge.Engine.Inputs.Ddp;

/// <summary>One output's part of a DDP frame. Its bytes wait here until the frame is shown.</summary>
internal sealed class DdpChannels(int count) : IChannelSource
{
    /// <summary>DDP defines none. Senders leave out unchanged frames as they do in Art-Net, so it borrows that one.</summary>
    public static readonly TimeSpan Timeout = Source.ArtNetTimeout;

    private readonly byte[] _levels = new byte[count];
    private TimeSpan _heardAt = ShowClock.LongAgo;
    private DdpId _destination;
    private bool _hasPending;
    private bool _isOffered;

    /// <summary>Of its first channel, as senders count.</summary>
    public int Offset { get; private set; }

    /// <summary>The last bytes that came, shown or not.</summary>
    public ReadOnlySpan<byte> Levels => _levels;

    /// <summary>The channels that have come in the frame under way.</summary>
    public ChannelSet Arrived { get; } = new(count);

    /// <summary>The channels that the sender's frames fill. They include those that have arrived.</summary>
    public ChannelSet Usual { get; } = new(count);

    public bool HasAllChannels => true;

    public bool HasLostChannels => false;

    public object? Sender => null;

    public bool IsLive(TimeSpan now) => now - _heardAt < Timeout;

    public void MoveTo(DdpId destination, int offset)
    {
        if (destination != _destination || offset != Offset)
        {
            _destination = destination;
            Offset = offset;
            ForgetFrames();
        }
    }

    public void ContinueFrom(DdpChannels earlier)
    {
        _heardAt = earlier._heardAt;
        ChannelCopy.Fit(earlier._levels, _levels);
    }

    public void ForgetFrames()
    {
        Arrived.Clear();
        Usual.Clear();
    }

    public bool IsReachedBy(in DdpPacket packet) => !_levels.AsSpan(ChannelsOf(packet)).IsEmpty;

    public bool HasAnyOf(in DdpPacket packet) => Arrived.HasAny(ChannelsOf(packet));

    /// <summary>Whether all that the packet has for this output has come in this frame already, with the same levels.</summary>
    public bool HasAllOf(in DdpPacket packet) => Arrived.HasAll(ChannelsOf(packet)) && HoldsLevelsOf(packet);

    public bool HoldsLevelsOf(in DdpPacket packet) => _levels.AsSpan(ChannelsOf(packet)).SequenceEqual(LevelsIn(packet));

    public void Store(in DdpPacket packet, TimeSpan now)
    {
        var levels = LevelsIn(packet);
        if (levels.IsEmpty)
        {
            return;
        }

        var channels = ChannelsOf(packet);
        levels.CopyTo(_levels.AsSpan(channels));
        Arrived.Add(channels);
        Usual.Add(channels);
        _hasPending = true;
        _heardAt = now;
    }

    /// <summary>Makes its levels readable, if any are new, until <see cref="Withdraw"/>.</summary>
    public void Offer()
    {
        _isOffered = _hasPending;
        _hasPending = false;
    }

    /// <summary>The next frame is about to be written over the one offered.</summary>
    public void Withdraw() => _isOffered = false;

    public bool Read(Span<byte> channels)
    {
        if (!_isOffered)
        {
            return false;
        }

        _levels.CopyTo(channels);
        Withdraw();
        return true;
    }

    private Range ChannelsOf(in DdpPacket packet) => Within(count, (long)packet.Offset - Offset, packet.Data.Length);

    private ReadOnlySpan<byte> LevelsIn(in DdpPacket packet) =>
        packet.Data[Within(packet.Data.Length, Offset - (long)packet.Offset, count)];

    /// <summary>The part of a stretch that lies between 0 and a limit.</summary>
    private static Range Within(int limit, long start, int length) =>
        (int)Math.Clamp(start, 0, limit)..(int)Math.Clamp(start + length, 0, limit);
}
