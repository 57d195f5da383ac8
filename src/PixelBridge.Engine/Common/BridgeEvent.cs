namespace PixelBridge.Engine.Common;

/// <summary>Something that happened, in plain words.</summary>
/// <param name="Subject">The sender or the outputs concerned, by name.</param>
internal sealed record BridgeEvent(EventKind Kind, Severity Severity, string? Subject, string Message)
{
    /// <summary>Of the finding that was raised or cleared.</summary>
    public string? FindingId { get; init; }

    /// <summary>A finding's message holds figures that vary, so there its identifier decides.</summary>
    public bool Repeats(BridgeEvent earlier) =>
        Kind == earlier.Kind && Subject == earlier.Subject && (FindingId ?? Message) == (earlier.FindingId ?? earlier.Message);
}

/// <summary>The API gives these names, so they are kept for ever.</summary>
internal enum EventKind
{
    Started,
    SettingsChanged,
    SenderCame,
    SenderWent,
    DeviceFailed,
    DeviceRecovered,
    OverrideBegan,
    OverrideEnded,
    FindingRaised,
    FindingCleared,
    CardChanged,
    GrandMasterMoved,
    RdmChanged,
    ShowStarted,
    ShowStopped,
    RecordingBegan,
    RecordingEnded,
}
