using PixelBridge.Engine.Common;
using PixelBridge.Engine.Inputs;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Network;
using PixelBridge.Engine.Shows.Playing;
using PixelBridge.Engine.Shows.Recording;

namespace PixelBridge.Engine.Status;

/// <summary>The bridge at one moment. Counts run from its start, and rates cover about the last second.</summary>
internal sealed record BridgeStatus
{
    public TimeSpan Uptime { get; init; }

    public int GrandMasterPercent { get; init; } = Overrides.FullPercent;

    public NowPlaying? Show { get; init; }

    public IReadOnlyList<OutputStatus> Outputs { get; init; } = [];

    /// <summary>The real devices that drive outputs.</summary>
    public IReadOnlyList<DeviceStatus> Devices { get; init; } = [];

    public IReadOnlyList<RelayStatus> Relays { get; init; } = [];

    public IReadOnlyList<SenderStatus> Senders { get; init; } = [];

    /// <summary>Every patched universe, ascending.</summary>
    public IReadOnlyList<UniverseStatus> Universes { get; init; } = [];

    /// <summary>Universes heard in the last few seconds that no output uses.</summary>
    public IReadOnlyList<UnpatchedUniverse> Unpatched { get; init; } = [];

    /// <summary>From sACN universe discovery, which is joined only while a patched universe is silent.</summary>
    public IReadOnlyList<Announcement> Announcements { get; init; } = [];

    public IReadOnlyDictionary<Protocol, long> Packets { get; init; } = new Dictionary<Protocol, long>();

    /// <summary>Packets set aside, by reason: the names of <see cref="Protocols.Rejection"/> and <see cref="Refusal"/>.</summary>
    public IReadOnlyDictionary<string, long> Rejected { get; init; } = new Dictionary<string, long>();

    /// <summary>Who sent the packets that were set aside in the last few seconds, and why they were.</summary>
    public IReadOnlyList<SetAsidePackets> SetAside { get; init; } = [];

    /// <summary>For each protocol that was heard at all in the last few seconds.</summary>
    public IReadOnlyList<LastPacket> LastPackets { get; init; } = [];

    /// <summary>Packets that the gaps in sequence numbers show never to have arrived.</summary>
    public long LostPackets { get; init; }

    public long KernelDrops { get; init; }

    /// <summary>Of every network interface, by its index.</summary>
    public IReadOnlyDictionary<int, string> InterfaceNames { get; init; } = new Dictionary<int, string>();

    /// <summary>Null while no show is being recorded.</summary>
    public NowRecording? Recording { get; init; }

    /// <summary>Faults of the sockets, of the stored scene and blackout, and of shows.</summary>
    public IReadOnlyList<Finding> Problems { get; init; } = [];
}
