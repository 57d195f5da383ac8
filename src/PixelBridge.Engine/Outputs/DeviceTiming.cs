namespace PixelBridge.Engine.Outputs;

/// <summary>How fast a real device runs, beside its plan.</summary>
/// <param name="PlannedFrame">One transfer of a bus, or one refresh of the display port.</param>
internal sealed record DeviceTiming(double PlannedClockHz, TimeSpan PlannedFrame)
{
    public TimingVerdict Verdict { get; init; }

    public TimeSpan? MeasuredFrame { get; init; }

    /// <summary>Null also where a frame is too short to tell the clock from.</summary>
    public double? MeasuredClockHz { get; init; }
}

internal enum TimingVerdict
{
    Unmeasured,

    /// <summary>As planned, or off in a way that the chip tolerates.</summary>
    Good,

    ClockWrong,

    Gaps,
}
