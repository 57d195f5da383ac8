using PixelBridge.Engine.Common;
using PixelBridge.Engine.Diagnosis.Rules;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Shows.Playing;
using PixelBridge.Engine.Status;

namespace PixelBridge.Hosting;

/// <summary>The event for each change that <see cref="StateLog"/> notices.</summary>
internal static class StateEvents
{
    public static BridgeEvent Started { get; } = new(EventKind.Started, Severity.Info, null, "The bridge started.");

    public static BridgeEvent SettingsChanged { get; } = new(EventKind.SettingsChanged, Severity.Info, null, "The settings changed.");

    public static BridgeEvent Came(SenderStatus sender) =>
        new(EventKind.SenderCame, Severity.Info, NameOf(sender), $"Receiving {SenderWording.Describe(sender)}.");

    public static BridgeEvent Went(SenderStatus sender) =>
        new(EventKind.SenderWent, Severity.Warning, NameOf(sender), $"No longer receiving {SenderWording.Describe(sender)}.");

    public static BridgeEvent Failed(string outputs, string message) => new(EventKind.DeviceFailed, Severity.Error, outputs, message);

    public static BridgeEvent FailedBriefly(string outputs) =>
        new(EventKind.DeviceFailed, Severity.Warning, outputs, $"The device of {outputs} failed, and is working again.");

    public static BridgeEvent Recovered(string outputs, string message) => new(EventKind.DeviceRecovered, Severity.Info, outputs, message);

    /// <param name="pattern">Null when the outputs follow their senders again.</param>
    public static BridgeEvent Override(Pattern? pattern, IEnumerable<OutputStatus> outputs)
    {
        var names = Rig.Names(outputs.Select(output => output.Name));
        return pattern switch
        {
            null => new(EventKind.OverrideEnded, Severity.Info, names, $"The override of {names} ended."),
            Pattern.Blackout => new(EventKind.OverrideBegan, Severity.Info, names, $"A blackout took over {names}."),
            _ => new(EventKind.OverrideBegan, Severity.Info, names, $"The test pattern {pattern} took over {names}."),
        };
    }

    public static BridgeEvent GrandMasterAt(int percent) =>
        new(EventKind.GrandMasterMoved, percent == 0 ? Severity.Warning : Severity.Info, null, $"The grand master went to {percent}%.");

    public static BridgeEvent ShowStarted(NowPlaying show)
    {
        var cause = show.Starter switch
        {
            ShowStarter.Idle => "as the idle show",
            ShowStarter.Web => "from the web page or the API",
            ShowStarter.Dmx => "by a DMX channel",
            ShowStarter.ArtTrigger => "by ArtTrigger",
            _ => "in step with a MultiSync player",
        };
        return new(EventKind.ShowStarted, Severity.Info, show.Name, $"{show.Name} started, {cause}.");
    }

    public static BridgeEvent ShowStopped(NowPlaying show) => new(EventKind.ShowStopped, Severity.Info, show.Name, $"{show.Name} stopped.");

    public static BridgeEvent RecordingBegan(string file) =>
        new(EventKind.RecordingBegan, Severity.Info, file, $"The recording of {file} began.");

    public static BridgeEvent RecordingEnded(string file) =>
        new(EventKind.RecordingEnded, Severity.Info, file, $"The recording of {file} ended.");

    public static BridgeEvent Raised(Finding finding) =>
        new(EventKind.FindingRaised, finding.Severity, finding.Subject, finding.Message) { FindingId = finding.Id };

    public static BridgeEvent Cleared(Finding finding) =>
        new(EventKind.FindingCleared, Severity.Info, finding.Subject, $"Cleared: {finding.Message}") { FindingId = finding.Id };

    private static string NameOf(SenderStatus sender) => sender.Name.Length > 0 ? sender.Name : sender.Address;
}
