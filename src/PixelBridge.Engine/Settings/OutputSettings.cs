using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Colour;
using PixelBridge.Pixels.Layout;

namespace PixelBridge.Engine.Settings;

/// <summary>One entry of "Outputs". A null stands for a default that depends on the chip or on other keys.</summary>
internal sealed record OutputSettings
{
    public const string Virtual = "virtual";

    /// <summary>The <see cref="ChannelsPerUniverse"/> that stands for "WholePixels".</summary>
    public const int WholePixels = 0;

    public string? Name { get; init; }

    public string Device { get; init; } = "";

    public string Chip { get; init; } = "";

    public int Pixels { get; init; }

    public int Universe { get; init; }

    public int Channel { get; init; } = 1;

    public int? ChannelsPerUniverse { get; init; }

    public string? Input { get; init; }

    public ChannelAddress? MasterDimmer { get; init; }

    public string? SyncGroup { get; init; }

    public int DdpDestination { get; init; } = 1;

    public int? DdpOffset { get; init; }

    public int? RdmId { get; init; }

    public string? ColorOrder { get; init; }

    public int? ClockHz { get; init; }

    /// <summary>Null is "Auto".</summary>
    public int? ChipBrightness { get; init; } = PixelBridge.Pixels.Chips.Chip.FullBrightness;

    public CustomChip? CustomChip { get; init; }

    public bool Reverse { get; init; }

    public int Group { get; init; } = 1;

    public int ZigZag { get; init; }

    public int NullPixels { get; init; }

    public IReadOnlyList<SegmentSettings> Segments { get; init; } = [];

    public Matrix? Matrix { get; init; }

    public IReadOnlyList<int> Map { get; init; } = [];

    public double Gamma { get; init; } = 1;

    public double Brightness { get; init; } = 100;

    public WhiteBalance WhiteBalance { get; init; } = new();

    public int? WhiteKelvin { get; init; }

    public WhiteMode WhiteMode { get; init; }

    public bool KeepLit { get; init; }

    public bool Dither { get; init; }

    public bool Interpolate { get; init; }

    public double? MaxMilliamps { get; init; }

    public string? Supply { get; init; }

    public double? MilliampsPerColour { get; init; }

    public double? IdleMilliamps { get; init; }

    public LossAction OnLoss { get; init; }

    public double LossDelaySeconds { get; init; }

    public double FadeSeconds { get; init; } = 2;

    public IdleLook OnStart { get; init; }

    public IdleLook OnStop { get; init; }
}

/// <summary>A <see cref="Segment"/>, and where its channels start if they do not follow those of the one before.</summary>
internal sealed record SegmentSettings
{
    public int Pixels { get; init; }

    public int? Start { get; init; }

    public int? Universe { get; init; }

    public int? Channel { get; init; }

    public bool Reverse { get; init; }

    public int Group { get; init; } = 1;

    public int ZigZag { get; init; }

    public int NullPixels { get; init; }

    public string? ColorOrder { get; init; }

    public double Brightness { get; init; } = 100;
}

internal sealed record ChannelAddress
{
    public int Universe { get; init; }

    /// <summary>From 1.</summary>
    public int Channel { get; init; } = 1;
}

internal enum LossAction
{
    Hold,
    Blackout,
    Fade,
    Scene,
    Show,
}

/// <summary>What a strip shows while the bridge waits for its first frame, or after the bridge has stopped.</summary>
internal enum IdleLook
{
    /// <summary>Nothing is sent, so the pixels keep what they show.</summary>
    Hold,
    Blackout,
    Scene,

    /// <summary>The idle show. Nothing plays it after the stop.</summary>
    Show,
}
