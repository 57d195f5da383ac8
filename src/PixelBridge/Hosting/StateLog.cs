using Microsoft.Extensions.Logging;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Diagnosis.Rules;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Runtime;
using PixelBridge.Engine.Shows.Playing;
using PixelBridge.Engine.Status;

namespace PixelBridge.Hosting;

/// <summary>
/// Tells the log and the event log what has changed since it last looked: the plan, the senders, failed devices and overrides.
/// Signal goes only to the log. Findings go only to the event log, since their tracker logs them.
/// </summary>
internal sealed partial class StateLog(IBridge bridge, EventLog events, ILogger logger)
{
    // Senders can come and go as fast as a network likes.
    private const int MostSenderLines = 8;
    private const int PixelsShown = 4;

    // Failed devices, overrides and the grand master have events of their own.
    private static readonly string[] FindingsToldOtherwise = ["bus-failed", "override-active", "grand-master-down"];

    private BridgePlan? _plan;
    private BridgeStatus _last = new();
    private IReadOnlyList<Finding> _lastFindings = [];
    private int _toldGrandMaster = Overrides.FullPercent;

    public void Update(BridgePlan plan, BridgeStatus status, IReadOnlyList<Finding> findings)
    {
        if (plan != _plan)
        {
            events.Add(_plan is null ? StateEvents.Started : StateEvents.SettingsChanged);
            Log(plan.Outputs.Select(Describe));
        }

        var senderChanges = SenderChanges(status);
        senderChanges.ForEach(events.Add);
        Log(senderChanges.Take(MostSenderLines).Select(change => change.Message));
        foreach (var outputs in plan.Hardware.Select(plan.OutputsOn).Where(outputs => outputs.Count > 0))
        {
            LogDeviceChange(outputs, status.Outputs[outputs[0].Index]);
        }

        Log(status.Outputs.SelectMany(output => LookChanges(output, Before(output))));
        OverrideChanges(status).ForEach(events.Add);
        TellOfGrandMaster(status.GrandMasterPercent);
        TellOfShow(_last.Show, status.Show);
        TellOfRecording(_last.Recording?.File, status.Recording?.File);
        FindingChanges(findings).ForEach(events.Add);
        _plan = plan;
        _last = status;
        _lastFindings = findings;
    }

    private static string Describe(OutputPlan output) =>
        $"{output.Name}: {output.Strip.Spec.Pixels} {output.Strip.Spec.Chip.Name} pixels on {output.Settings.Device}, "
        + $"from {Wording.Universes(output.Runs.Select(run => run.Universe))}.";

    private static IEnumerable<SenderStatus> SendersOnlyIn(BridgeStatus status, BridgeStatus other) =>
        status.Senders.ExceptBy(other.Senders.Select(sender => sender.Id), sender => sender.Id);

    private static IEnumerable<Finding> FindingsOnlyIn(IEnumerable<Finding> findings, IEnumerable<Finding> others) => findings
        .ExceptBy(others.Select(finding => (finding.Id, finding.Subject)), finding => (finding.Id, finding.Subject))
        .Where(finding => !FindingsToldOtherwise.Contains(finding.Id));

    // Those that went come first: a console that restarts may be back at once, under a new identifier.
    private List<BridgeEvent> SenderChanges(BridgeStatus status) =>
    [
        .. SendersOnlyIn(_last, status).Select(StateEvents.Went),
        .. SendersOnlyIn(status, _last).Select(StateEvents.Came),
    ];

    private List<BridgeEvent> FindingChanges(IReadOnlyList<Finding> findings) =>
    [
        .. FindingsOnlyIn(_lastFindings, findings).Select(StateEvents.Cleared),
        .. FindingsOnlyIn(findings, _lastFindings).Select(StateEvents.Raised),
    ];

    // A blackout of 24 outputs is one event.
    private List<BridgeEvent> OverrideChanges(BridgeStatus status)
    {
        var changed = status.Outputs.Where(output => output.Override != Before(output)?.Override);
        return [.. changed.GroupBy(output => output.Override, StateEvents.Override)];
    }

    // Only where it comes to rest, or a slow fade would be an event every second.
    private void TellOfGrandMaster(int percent)
    {
        if (percent == _last.GrandMasterPercent && percent != _toldGrandMaster)
        {
            _toldGrandMaster = percent;
            Tell(StateEvents.GrandMasterAt(percent));
        }
    }

    // A playlist is one event, however many shows it goes through.
    private void TellOfShow(NowPlaying? before, NowPlaying? show)
    {
        if (before?.Name == show?.Name && before?.Starter == show?.Starter)
        {
            return;
        }

        if (before is not null)
        {
            Tell(StateEvents.ShowStopped(before));
        }

        if (show is not null)
        {
            Tell(StateEvents.ShowStarted(show));
        }
    }

    private void TellOfRecording(string? fileBefore, string? file)
    {
        if (fileBefore is not null && fileBefore != file)
        {
            Tell(StateEvents.RecordingEnded(fileBefore));
        }

        if (file is not null && file != fileBefore)
        {
            Tell(StateEvents.RecordingBegan(file));
        }
    }

    private void Tell(BridgeEvent happened)
    {
        events.Add(happened);
        LogChange(logger, happened.Message);
    }

    private OutputStatus? Before(OutputStatus output) => _last.Outputs.FirstOrDefault(each => each.Name == output.Name);

    // The outputs of a device fail together, so the first speaks for all.
    private void LogDeviceChange(List<OutputPlan> outputs, OutputStatus first)
    {
        var before = Before(first);
        var names = Rig.Names(outputs);
        var namesAre = $"{names} {(outputs.Count == 1 ? "is" : "are")}";
        if (first.State == OutputState.Failed && first.Fault != before?.Fault)
        {
            var failed = StateEvents.Failed(names, $"{namesAre} not being driven: {first.Fault}");
            events.Add(failed);
            LogFailure(logger, failed.Message);
        }
        else if (first.Fault is null && before?.State == OutputState.Failed)
        {
            var device = outputs[0].Device is DpiPlan ? Rig.DisplayPort : outputs[0].Settings.Device;
            var recovered = StateEvents.Recovered(names, $"{namesAre} being driven again on {device}.");
            events.Add(recovered);
            LogChange(logger, recovered.Message);
        }
        else if (first.State != OutputState.Failed && first.BusFailures > before?.BusFailures)
        {
            events.Add(StateEvents.FailedBriefly(names));
        }
    }

    private IEnumerable<string> LookChanges(OutputStatus output, OutputStatus? before)
    {
        if (output.Override != before?.Override)
        {
            yield return output.Override is null
                ? $"{output.Name} follows its senders again."
                : $"{output.Name} is overridden: {output.Override}.";
        }
        else if (output.State == OutputState.Live && before?.State != OutputState.Live)
        {
            yield return $"{output.Name} is live{FirstPixels(output.Index)}.";
        }
        else if (output.State == OutputState.Lost && before?.State != OutputState.Lost)
        {
            yield return $"{output.Name} has lost its signal.";
        }
    }

    private string FirstPixels(int output)
    {
        if (bridge.ReadPixels(output) is not { } pixels)
        {
            return "";
        }

        var colours = pixels.Rgb.Chunk(3).Take(PixelsShown).Select(rgb => $"#{Convert.ToHexStringLower(rgb)}");
        return $", beginning {string.Join(' ', colours)}";
    }

    private void Log(IEnumerable<string> changes)
    {
        foreach (var change in changes)
        {
            LogChange(logger, change);
        }
    }

    [LoggerMessage(LogLevel.Information, "{Change}")]
    private static partial void LogChange(ILogger logger, string change);

    [LoggerMessage(LogLevel.Error, "{Failure}")]
    private static partial void LogFailure(ILogger logger, string failure);
}
