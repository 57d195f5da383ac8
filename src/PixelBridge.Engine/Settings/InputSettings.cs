using PixelBridge.Protocols.ArtNet;
using PixelBridge.Protocols.Ddp;
using PixelBridge.Protocols.Sacn;

namespace PixelBridge.Engine.Settings;

internal sealed record InputSettings
{
    /// <summary>Names or addresses. Empty means all.</summary>
    public IReadOnlyList<string> Interfaces { get; init; } = [];

    public ArtNetSettings ArtNet { get; init; } = new();

    public SacnSettings Sacn { get; init; } = new();

    public DdpSettings Ddp { get; init; } = new();

    public MultiSyncSettings MultiSync { get; init; } = new();
}

internal sealed record ArtNetSettings
{
    public bool Enabled { get; init; } = true;

    public int Port { get; init; } = ArtNetHeader.Port;

    /// <summary>Added to the number on the wire to give the patch's.</summary>
    public int UniverseOffset { get; init; }

    public MergeMode Merge { get; init; }

    public bool AllowProgramming { get; init; }

    public bool AllowIpProgramming { get; init; }

    public bool Rdm { get; init; } = true;

    public string? LongName { get; init; }

    /// <summary>The most universes that one ArtPollReply lists.</summary>
    public int PortsPerReply { get; init; } = 1;

    /// <summary>By default, Art-Net's OemUnknown.</summary>
    public int OemCode { get; init; } = 0x00FF;

    /// <summary>By default, the first of ESTA's codes for prototypes.</summary>
    public int EstaCode { get; init; } = 0x7FF0;
}

internal sealed record SacnSettings
{
    public bool Enabled { get; init; } = true;

    public int Port { get; init; } = SacnHeader.Port;

    public bool IPv6 { get; init; } = true;

    public MergeMode Merge { get; init; }

    public bool PerAddressPriority { get; init; } = true;

    public SyncLossAction OnSyncLoss { get; init; }
}

internal sealed record DdpSettings
{
    public bool Enabled { get; init; } = true;

    public int Port { get; init; } = DdpPacket.Port;

    /// <summary>The offset on the wire of the first output's first byte.</summary>
    public int BaseOffset { get; init; }
}

internal sealed record MultiSyncSettings
{
    public bool Enabled { get; init; }

    public int Port { get; init; } = 32320;
}

internal enum MergeMode
{
    Htp,
    Ltp,
}

internal enum SyncLossAction
{
    /// <summary>Freeze or carry on, as the sender's Force_Synchronization bit asks.</summary>
    Follow,
    Continue,
}
