using PixelBridge.Engine.Common;
using PixelBridge.Engine.Inputs;
using PixelBridge.Engine.Inputs.Ddp;
using PixelBridge.Engine.Inputs.Merging;
using PixelBridge.Engine.Inputs.Receiving;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Network;
using PixelBridge.Engine.Outputs;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Settings;
using PixelBridge.Engine.Status;
using PixelBridge.Protocols;

namespace PixelBridge.Engine.Runtime;

/// <summary>
/// Copies the frame thread's state out while it runs, without a lock. Its tables are replaced whole and its counts are
/// single words, so the worst that can happen is two figures that are one packet apart.
/// </summary>
internal sealed class StatusReader(RunningPlan running, Dispatcher dispatcher, TimeSpan now)
{
    public BridgeStatus Read()
    {
        var sources = running.Patch.Universes.Select(universe => (universe.Number, universe.Sources)).ToList();
        var all = sources.SelectMany(each => each.Sources).ToList();
        var roll = new SenderRoll(dispatcher.Senders.All, all);
        var bySender = all.Where(roll.Lists).GroupBy(roll.SenderOf);
        return new BridgeStatus
        {
            Uptime = now,
            GrandMasterPercent = running.Overrides.GrandMasterPercent,
            Outputs = [.. running.Outputs.Select(Describe)],
            Devices = [.. DescribeDevices()],
            Relays = [.. running.Wiring.Relays.Select(each => Describe(each.Key, each.Value))],
            Senders = [.. bySender.Select(each => Describe(each, roll)), .. DescribeDdp(roll)],
            Universes = [.. sources.Select(each => Describe(each.Number, each.Sources, roll))],
            Unpatched = [.. dispatcher.Unpatched.Read(now).Where(each => running.Patch.Find(each.Universe) is null)],
            Announcements = [.. dispatcher.Announcements.Read(now)],
            Packets = dispatcher.Counters.Packets(),
            Rejected = dispatcher.Counters.Rejected(),
            SetAside = [.. dispatcher.Counters.SetAside(now)],
            LastPackets = [.. dispatcher.Counters.LastPackets(now)],
            LostPackets = dispatcher.Counters.LostPackets,
        };
    }

    private static SenderStatus Identify(Sender sender, SenderRoll roll)
    {
        var name = TextField.Read(sender.Name);
        var address = sender.Origin.ToAddress().ToString();
        return new SenderStatus
        {
            Id = roll.IdOf(sender),
            Name = name.Length > 0 ? name : address,
            Address = address,
            Protocol = sender.Key.Protocol,
            Packets = sender.Packets,
            LostPackets = sender.LostPackets,
        };
    }

    private static RelayStatus Describe(SupplySettings supply, Relay relay) =>
        new(supply.Name, relay.Settings.Gpio, relay.State, relay.Fault);

    private static int? PriorityOf(Source source) => source.Protocol == Protocol.Sacn ? source.PendingPriority : null;

    private static OutputState StateOf(RunningOutput output, string? fault)
    {
        if (output.Wired is null)
        {
            return OutputState.Unusable;
        }

        return fault is null ? output.Feed.State : OutputState.Failed;
    }

    private SyncMode SyncOf(DdpStream stream)
    {
        if (stream.Framer.Pushes.AreLate(now))
        {
            return SyncMode.OutOfStep;
        }

        return stream.Framer.Pushes.AreAwaited(now) ? SyncMode.DdpPush : SyncMode.None;
    }

    /// <returns>Null unless the output takes DDP now.</returns>
    private DdpStream? DdpStreamOf(OutputPlan output) =>
        running.Patch.Outputs[output.Index].IsFedByDdp(now) ? dispatcher.Ddp.StreamFor(output.DdpDestination) : null;

    // The modes are in order of how much they need attention.
    private SyncMode SyncOf(IEnumerable<Source> sources) =>
        sources.Select(source => source.Sender.Sync.ModeOf(source, now)).DefaultIfEmpty().Max();

    private SyncMode SyncOf(OutputPlan output)
    {
        if (DdpStreamOf(output) is { } stream)
        {
            return SyncOf(stream);
        }

        var sources = output.Runs.SelectMany(run => running.Patch.Find(run.Universe)!.Sources);
        return SyncOf(sources.Where(source => source.IsWinning || !source.HasLevels));
    }

    private OutputStatus Describe(RunningOutput output)
    {
        var plan = output.Plan;
        var overrides = running.Overrides.Outputs[plan.Index];
        var fault = output.Wired is null ? $"{plan.Problem?.Message} {plan.Problem?.Cure}" : output.Wired.Thread.Fault;
        return new OutputStatus
        {
            Index = plan.Index,
            Name = plan.Name,
            Number = running.Plan.NumberOf(plan),
            State = StateOf(output, fault),
            Fault = fault,
            PlaysShow = output.Look.ShowsStandIn,
            Override = overrides.Top?.Look.Pattern,
            OverrideColour = overrides.Top?.Look is { IsColoured: true } look ? look.Colour : null,
            Walk = output.Player?.WalkAt(now),
            OverrideLeft = overrides.Top?.Ends is { } ends ? ShowClock.Max(TimeSpan.Zero, ends - now) : null,
            IsBlackedOut = overrides.Blackout is not null,
            Sync = SyncOf(plan),
            Ddp = DescribeDdp(plan),
            FramesIn = output.Meter.FramesIn,
            FramesOut = output.Meter.FramesOut,
            FramesSkipped = output.Meter.FramesSkipped,
            FramesInPerSecond = output.Meter.FramesInPerSecond,
            FramesOutPerSecond = output.Meter.FramesOutPerSecond,
            BusFailures = output.Meter.DeviceFailures,
            Latency = output.Meter.Latency,
            PowerGain = output.Wired?.Renderer.Renderer.Gain ?? 1,
        };
    }

    private IEnumerable<DeviceStatus> DescribeDevices()
    {
        foreach (var output in running.Outputs.DistinctBy(output => output.Wired?.Thread))
        {
            if (output.Plan.Device.Hardware is { } hardware && output.Wired?.Thread.ReadTiming() is { } timing)
            {
                yield return new DeviceStatus(hardware, timing);
            }
        }
    }

    private SenderStatus Describe(IGrouping<Sender, Source> sources, SenderRoll roll) => Identify(sources.Key, roll) with
    {
        Priority = sources.Max(PriorityOf),
        IsWinning = sources.Any(source => source.IsWinning),
        Sync = SyncOf(sources),
        OvertakenPackets = sources.Key.Framers.Sum(framer => framer.Bunches.OvertakenPackets),
        BunchGap = sources.Max(source => source.Framer.Bunches.Gap),
        Universes = [.. sources.Select(source => source.Universe.Number).Distinct()],
    };

    // One sender may have several destinations.
    private IEnumerable<SenderStatus> DescribeDdp(SenderRoll roll) => dispatcher.Ddp.Streams
        .Where(stream => now - stream.Sender.LastHeard < DdpChannels.Timeout)
        .GroupBy(stream => stream.Sender.Key)
        .Select(streams => Identify(streams.First().Sender, roll) with
        {
            Packets = streams.Sum(stream => stream.Sender.Packets),
            IsWinning = running.Outputs.Any(output => streams.Contains(DdpStreamOf(output.Plan))),
            Sync = streams.Max(SyncOf),
            OvertakenPackets = streams.Sum(stream => stream.Framer.Bunches.OvertakenPackets),
            BunchGap = streams.Max(stream => stream.Framer.Bunches.Gap),
        });

    private DdpArrival? DescribeDdp(OutputPlan output)
    {
        if (DdpStreamOf(output) is not { } stream)
        {
            return null;
        }

        var levels = running.Patch.Outputs[output.Index].Ddp.Levels;
        return new DdpArrival(stream.DataType, stream.FrameEnd, [.. levels[..Math.Min(levels.Length, DdpArrival.MostLevels)]]);
    }

    private static UniverseStatus Describe(int universe, Source[] sources, SenderRoll roll) =>
        new(universe, [.. sources.Where(roll.Lists).Select(source => Describe(source, roll))]);

    private static SourceStatus Describe(Source source, SenderRoll roll) => new()
    {
        SenderId = roll.IdOf(roll.SenderOf(source)),
        Protocol = source.Protocol,
        Priority = PriorityOf(source),
        HasPerAddressPriority = source.SlotPriorities is not null,
        IsWinning = source.IsWinning,
        Slots = source.Length,
        FirstLitSlot = source.Levels.IndexOfAnyExcept((byte)0) + 1,
        LastLitSlot = source.Levels.LastIndexOfAnyExcept((byte)0) + 1,
        RecentLooks = source.RecentLooks(),
    };
}
