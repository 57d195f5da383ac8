using System.Text.Json.Serialization;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Status;

namespace PixelBridge.Web.Views;

/// <summary>The answer to GET /api/status. It is apart from the engine's records, since its fields are kept for ever.</summary>
internal sealed record StatusView(
    string Name,
    string Version,
    double UptimeSeconds,
    bool Healthy,
    string PlanId,
    FindingView[] Findings,
    OutputView[] Outputs,
    TimingView[] Devices,
    RelayView[] Relays,
    SenderView[] Senders,
    UniverseView[] Universes,
    UnpatchedView[] Unpatched,
    Dictionary<string, long> Packets,
    Dictionary<string, long> Rejected,
    long LostPackets,
    long KernelDrops,
    int GrandMaster = Overrides.FullPercent,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? TemperatureCelsius = null)
{
    private static readonly string OwnVersion = typeof(StatusView).Assembly.GetName().Version!.ToString(3);

    public double Milliamps => Outputs.Sum(output => output.Milliamps);

    public PlayingView? Playing { get; init; }

    public RecordingView? Recording { get; init; }

    public long? ShowRoomBytes { get; init; }

    public static StatusView Of(
        BridgePlan plan, BridgeStatus status, IEnumerable<Finding> findings, bool isHealthy, Func<OutputPlan, double> milliamps) => new(
        plan.Settings.Name,
        OwnVersion,
        Math.Round(status.Uptime.TotalSeconds, 1),
        isHealthy,
        PlanView.IdOf(plan),
        [.. findings.Select(FindingView.Of)],
        [.. status.Outputs.Select(output => OutputView.Of(output, milliamps(plan.Outputs[output.Index])))],
        [.. status.Devices.Select(device => TimingView.Of(device, plan))],
        [.. status.Relays.Select(relay => new RelayView(relay.Supply, relay.Gpio, Names.Of(relay.State)))],
        [.. status.Senders.Select(SenderView.Of)],
        [.. status.Universes.Select(each => new UniverseView(each.Universe, [.. each.Sources.Select(SourceView.Of)]))],
        [.. status.Unpatched.Select(each => new UnpatchedView(each.Universe, Names.Of(each.Protocol), each.Address, each.Slots))],
        status.Packets.ToDictionary(each => Names.Of(each.Key), each => each.Value),
        status.Rejected.ToDictionary(each => Names.Of(each.Key), each => each.Value),
        status.LostPackets,
        status.KernelDrops,
        status.GrandMasterPercent);
}

internal sealed record FindingView(
    string Id, string Severity, string? Subject, string Message, string Cure, Fix? Fix, string? CardFix = null)
{
    public static FindingView Of(Finding finding) =>
        new(finding.Id, Names.Of(finding.Severity), finding.Subject, finding.Message, finding.Cure, finding.Fix, finding.CardFix?.Label);
}

internal sealed record OutputView(
    int Index,
    string Name,
    string State,
    string? Fault,
    string? Override,
    double? OverrideSecondsLeft,
    bool Blackout,
    string Sync,
    double FramesInPerSecond,
    double FramesOutPerSecond,
    long FramesIn,
    long FramesOut,
    long FramesSkipped,
    long BusFailures,
    double LatencyMs,
    double Milliamps,
    double PowerGain,
    string? OverrideColor = null,
    WalkView? Walk = null,
    int Number = 0,
    bool PlaysShow = false)
{
    public static OutputView Of(OutputStatus output, double milliamps) => new(
        output.Index,
        output.Name,
        Names.Of(output.State),
        output.Fault,
        output.Override is { } pattern ? Names.Of(pattern) : null,
        output.OverrideLeft is { } left ? Math.Round(left.TotalSeconds, 1) : null,
        output.IsBlackedOut,
        Names.Of(output.Sync),
        Math.Round(output.FramesInPerSecond, 1),
        Math.Round(output.FramesOutPerSecond, 1),
        output.FramesIn,
        output.FramesOut,
        output.FramesSkipped,
        output.BusFailures,
        Math.Round(output.Latency.TotalMilliseconds, 3),
        Math.Round(milliamps),
        Math.Round(output.PowerGain, 3),
        output.OverrideColour is { } colour ? HexColour.Format(colour) : null,
        output.Walk is { } walk ? new WalkView(walk.Pixel, walk.PixelsPerSecond) : null,
        output.Number,
        output.PlaysShow && output.Fault is null);
}

internal sealed record WalkView(int Pixel, double PixelsPerSecond);

internal sealed record RelayView(string Supply, int Gpio, string State);

internal sealed record SenderView(
    string Id,
    string Name,
    string Address,
    string Protocol,
    int? Priority,
    bool Winning,
    string Sync,
    int[] Universes,
    long Packets,
    long LostPackets)
{
    public static SenderView Of(SenderStatus sender) => new(
        sender.Id,
        sender.Name,
        sender.Address,
        Names.Of(sender.Protocol),
        sender.Priority,
        sender.IsWinning,
        Names.Of(sender.Sync),
        [.. sender.Universes],
        sender.Packets,
        sender.LostPackets);
}

internal sealed record UniverseView(int Universe, SourceView[] Sources);

internal sealed record SourceView(string SenderId, int? Priority, bool Winning, int Channels)
{
    public static SourceView Of(SourceStatus source) => new(source.SenderId, source.Priority, source.IsWinning, source.Slots);
}

internal sealed record UnpatchedView(int Universe, string Protocol, string Address, int Channels);

internal sealed record LevelsView(int Universe, int[] Levels);
