using PixelBridge.Engine.Inputs;
using PixelBridge.Engine.Looks;

namespace PixelBridge.Engine.Status;

internal sealed record OutputStatus
{
    public int Index { get; init; }

    public required string Name { get; init; }

    /// <summary>The one that it blinks: its place from 1, or with a hat its port or a number past the last port.</summary>
    public int Number { get; init; }

    public OutputState State { get; init; }

    /// <summary>Why its device is not being driven, in plain words, with the cure.</summary>
    public string? Fault { get; init; }

    /// <summary>Whether a show stands in for its senders, be it under an override.</summary>
    public bool PlaysShow { get; init; }

    /// <summary>What replaces the console's levels, if anything does.</summary>
    public Pattern? Override { get; init; }

    /// <summary>Null unless the override <see cref="LookOverride.IsColoured"/>.</summary>
    public (byte Red, byte Green, byte Blue, byte White)? OverrideColour { get; init; }

    /// <summary>Where its walk has come to. Null unless the override is <see cref="Pattern.Walk"/>.</summary>
    public PixelWalk? Walk { get; init; }

    /// <summary>Null for an override that lasts until it is released.</summary>
    public TimeSpan? OverrideLeft { get; init; }

    /// <summary>True also while a test pattern hides the blackout.</summary>
    public bool IsBlackedOut { get; init; }

    public SyncMode Sync { get; init; }

    /// <summary>Null unless it takes DDP now.</summary>
    public DdpArrival? Ddp { get; init; }

    public double FramesInPerSecond { get; init; }

    /// <summary>New frames only: dithering and other refreshes do not count.</summary>
    public double FramesOutPerSecond { get; init; }

    public long FramesIn { get; init; }

    public long FramesOut { get; init; }

    /// <summary>Frames that a newer one replaced while the wire was busy.</summary>
    public long FramesSkipped { get; init; }

    public long BusFailures { get; init; }

    /// <summary>From the packet that ended a frame to the start of its transfer, smoothed.</summary>
    public TimeSpan Latency { get; init; }

    /// <summary>The share of the asked-for level that the power limit lets through: 1 when it is not at work.</summary>
    public double PowerGain { get; init; } = 1;
}
