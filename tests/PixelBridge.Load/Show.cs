using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace PixelBridge.Load;

/// <summary>An sACN console that fills every pixel of a frame with the frame's number.</summary>
internal sealed class Show : IDisposable
{
    public const int Pixels = 170;
    private const int SacnPort = 5568;
    private const int SequenceAt = 111;
    private const int SlotsAt = 126;

    // After this long the bridge shows what it has of a frame.
    private static readonly TimeSpan Hold = TimeSpan.FromMilliseconds(60);

    private readonly Socket _socket = new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
    private readonly (byte[] Packet, SocketAddress To)[] _universes;
    private readonly int _sync;

    /// <param name="multicastFrom">Without it, the show goes to loopback by unicast.</param>
    public Show(int universes, IPAddress? multicastFrom = null, int sync = 0)
    {
        _sync = sync;
        _universes = [.. Enumerable.Range(1, universes).Select(universe => (
            Packets.SacnData(universe, new byte[3 * Pixels], 0, "show", sync: sync),
            multicastFrom is null ? new IPEndPoint(IPAddress.Loopback, SacnPort).Serialize() : GroupOf(universe)))];
        _socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.MulticastInterface, (multicastFrom ?? IPAddress.Loopback).GetAddressBytes());
    }

    /// <summary>When each frame's last packet was sent, on the clock that spidev.c reads.</summary>
    public List<long> SentNs { get; } = new(100_000);

    /// <summary>The frames that this sender did not send whole, because it was kept waiting between two of their packets.</summary>
    public HashSet<int> Stalled { get; } = [];

    public void Play(int frames, double perSecond)
    {
        var began = Stopwatch.GetTimestamp();
        for (var played = 0; played < frames; played++)
        {
            Send(SentNs.Count);
            Thread.Sleep(TimeSpan.FromSeconds(Math.Max(0, ((played + 1) / perSecond) - Stopwatch.GetElapsedTime(began).TotalSeconds)));
        }
    }

    /// <summary>By frame, for those that left whole on every bus: when the transfers began, earliest first.</summary>
    public Dictionary<int, long[]> Shown(IEnumerable<Transfer> transfers, int buses, int from) => transfers
        .Where(transfer => transfer.IsWhole != 0 && transfer.Frame >= from && transfer.Frame < SentNs.Count)
        .GroupBy(transfer => transfer.Frame, transfer => transfer.BeganNs)
        .Where(frame => frame.Count() >= buses)
        .ToDictionary(frame => frame.Key, frame => frame.Order().Take(buses).ToArray());

    public Spread Latency(Dictionary<int, long[]> shown) => new(shown.Select(frame => (frame.Value[^1] - SentNs[frame.Key]) / 1e3));

    public void Dispose() => _socket.Dispose();

    private static SocketAddress GroupOf(int universe) => new IPEndPoint(new IPAddress([239, 255, (byte)(universe >> 8), (byte)universe]), SacnPort).Serialize();

    private void Send(int frame)
    {
        var slots = _universes[0].Packet.AsSpan(SlotsAt);
        for (var at = 0; at < slots.Length; at++)
        {
            slots[at] = (byte)(frame >> (16 - (at % 3 * 8)));
        }

        var lastSent = 0L;
        foreach (var (packet, to) in _universes)
        {
            slots.CopyTo(packet.AsSpan(SlotsAt));
            packet[SequenceAt] = (byte)frame;
            (var before, lastSent) = (lastSent, SendOne(packet, to));
            if (before != 0 && Stopwatch.GetElapsedTime(before) >= Hold)
            {
                Stalled.Add(frame);
            }
        }

        SentNs.Add(_sync == 0 ? lastSent : SendOne(Packets.SacnSync(_sync, frame, "show"), GroupOf(_sync)));
    }

    private long SendOne(byte[] packet, SocketAddress to)
    {
        var now = Stopwatch.GetTimestamp();
        _socket.SendTo(packet, SocketFlags.None, to);
        return now;
    }
}
