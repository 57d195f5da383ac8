using PixelBridge.Engine.Network;
using PixelBridge.Protocols;

namespace PixelBridge.Engine.Inputs.Receiving;

/// <summary>What became of the packets. The frame thread counts; any thread may read.</summary>
internal sealed class PacketCounters
{
    private readonly long[] _packets = new long[Enum.GetValues<Protocol>().Length];
    private readonly long[] _rejected = new long[Enum.GetValues<Rejection>().Length];
    private readonly long[] _refused = new long[Enum.GetValues<Refusal>().Length];
    private readonly Arrival[] _lastPackets = new Arrival[Enum.GetValues<Protocol>().Length];
    private readonly SetAsideTable<Rejection> _rejectedFrom = new();
    private readonly SetAsideTable<Refusal> _refusedFrom = new();
    private Protocol _inHand;

    public long LostPackets { get; set; }

    public long AllPackets { get; private set; }

    /// <summary>Counts a packet as it arrives. Whatever is set aside until the next is put down to its sender.</summary>
    public void Count(Protocol protocol, in Origin origin, TimeSpan now)
    {
        _packets[(int)protocol]++;
        AllPackets++;
        _lastPackets[(int)protocol] = new Arrival(protocol, origin, now);
        _inHand = protocol;
    }

    /// <param name="value">What was wrong, where the reason has a number.</param>
    public void Count(Refusal refusal, long? value = null)
    {
        _refused[(int)refusal]++;
        _refusedFrom.Note((int)refusal, _lastPackets[(int)_inHand], value);
    }

    /// <summary>Counts a packet from an interface that is not chosen. It is never read, so it is not one of its protocol's.</summary>
    public void CountNotAdmitted(in Arrival packet)
    {
        var refusal = packet.Origin.Admission == Admission.OtherInterface ? Refusal.OtherInterface : Refusal.OtherInterfaceBroadcast;
        _refused[(int)refusal]++;
        _refusedFrom.Note((int)refusal, packet, packet.Origin.InterfaceIndex);
    }

    /// <summary>Counts a parser's verdict.</summary>
    /// <param name="value">What was wrong, where the reason has a number.</param>
    public bool Passes(Rejection rejection, long? value = null)
    {
        if (rejection == Rejection.None)
        {
            return true;
        }

        _rejected[(int)rejection]++;
        _rejectedFrom.Note((int)rejection, _lastPackets[(int)_inHand], value);
        return false;
    }

    public IEnumerable<SetAsidePackets> SetAside(TimeSpan now) => _refusedFrom.Read(now).Concat(_rejectedFrom.Read(now));

    public IEnumerable<LastPacket> LastPackets(TimeSpan now) => _lastPackets
        .Where(packet => packet.IsRecent(now))
        .Select(packet => new LastPacket(packet.Protocol, packet.Origin.ToAddress().ToString()));

    /// <summary>Of the protocols that carry levels.</summary>
    public Dictionary<Protocol, long> Packets() =>
        Enum.GetValues<Protocol>().Where(each => each != Protocol.MultiSync).ToDictionary(each => each, each => _packets[(int)each]);

    /// <summary>By the names of <see cref="Rejection"/> and <see cref="Refusal"/>.</summary>
    public Dictionary<string, long> Rejected()
    {
        var counts = new Dictionary<string, long>();
        foreach (var rejection in Enum.GetValues<Rejection>().Where(each => each != Rejection.None))
        {
            counts.Add(rejection.ToString(), _rejected[(int)rejection]);
        }

        foreach (var refusal in Enum.GetValues<Refusal>())
        {
            counts.Add(refusal.ToString(), _refused[(int)refusal]);
        }

        return counts;
    }
}
