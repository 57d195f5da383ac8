using System.Collections.Frozen;
using PixelBridge.Engine.Inputs.Ddp;
using PixelBridge.Engine.Inputs.Framing;
using PixelBridge.Engine.Inputs.Merging;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Outputs;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Settings;
using PixelBridge.Protocols.Ddp;

namespace PixelBridge.Engine.Inputs.Receiving;

/// <summary>
/// A plan as the frame thread uses it: which universes feed which outputs. It keeps the universes, zones and feeds of the
/// patch before it wherever it can, so that a change of settings disturbs no sender and no look.
/// </summary>
internal sealed class Patch
{
    private readonly IReadOnlyList<OutputPlan> _plans = [];
    private readonly FrozenDictionary<int, Universe> _universes = FrozenDictionary<int, Universe>.Empty;
    private readonly Dictionary<Zone, ZonePlan> _zones = [];
    private readonly DdpFrame?[] _ddpFrames = new DdpFrame?[byte.MaxValue + 1];

    /// <summary>One without outputs.</summary>
    public Patch()
    {
    }

    /// <summary>Only reads the earlier patch, so it may run beside the frame thread.</summary>
    /// <param name="earlierPlaces">For each output, its place in the earlier patch, or null if it is new.</param>
    public Patch(BridgePlan plan, IReadOnlyList<OutputMeter> meters, Patch earlier, IReadOnlyList<int?> earlierPlaces, TimeSpan now)
    {
        _plans = plan.Outputs;
        Inputs = plan.Settings.Inputs;
        TakesArtTrigger = plan.Settings.Playback.ArtTrigger;
        _universes = ZonesOf(plan).SelectMany(zone => AddZone(zone, earlier, now)).ToFrozenDictionary(each => each.Number);
        Universes = [.. _universes.Values.OrderBy(universe => universe.Number)];
        Outputs = new PatchedOutput[plan.Outputs.Count];
        foreach (var output in plan.Outputs)
        {
            var before = earlierPlaces[output.Index] is { } place ? earlier.Outputs[place] : null;
            Outputs[output.Index] = before?.ReadsTheSameAs(output) == true
                ? before
                : new PatchedOutput(output, number => _universes[number], meters[output.Index], before, now);
        }

        DdpDestinations = [.. _plans.Select(output => output.DdpDestination).Distinct()];
        foreach (var destination in DdpDestinations)
        {
            _ddpFrames[(int)destination] = new DdpFrame([.. OutputsOf(destination).Select(output => Outputs[output.Index].Ddp)]);
        }
    }

    public InputSettings Inputs { get; } = new();

    public bool TakesArtTrigger { get; }

    /// <summary>The outputs', and that of the channel which starts shows.</summary>
    public Universe[] Universes { get; } = [];

    /// <summary>In the plan's order.</summary>
    public PatchedOutput[] Outputs { get; } = [];

    public GroupFeed[] Groups { get; private set; } = [];

    /// <summary>Those that an output has.</summary>
    public DdpId[] DdpDestinations { get; } = [];

    public DdpFrame DdpFrameOf(DdpId destination) => _ddpFrames[(int)destination] ?? DdpFrame.None;

    public Universe? Find(int number) => _universes.GetValueOrDefault(number);

    /// <summary>On the frame thread, between two packets: points what was kept at the new plan.</summary>
    /// <param name="groupOfOutput">In the plan's order; null for an output that is not driven.</param>
    public void TakeOver(Patch earlier, IReadOnlyList<GroupFeed?> groupOfOutput, TimeSpan now)
    {
        foreach (var universe in earlier.Universes.Where(universe => Find(universe.Number) is null))
        {
            Array.ForEach(universe.Sources, universe.Remove);
        }

        // A sender's framer for a zone that is gone lasts until the next sweep, and must not post to the groups as they were.
        foreach (var zone in earlier._zones.Keys)
        {
            zone.Groups = [];
        }

        Groups = GroupsOf(_plans, groupOfOutput);
        foreach (var (zone, (outputs, numbers)) in _zones)
        {
            zone.Universes = numbers.Count;
            zone.Groups = GroupsOf(outputs, groupOfOutput);
            numbers.ForEach(number => _universes[number].MoveTo(zone, Inputs));
        }

        foreach (var destination in DdpDestinations)
        {
            DdpFrameOf(destination).Groups = GroupsOf(OutputsOf(destination), groupOfOutput);
        }

        foreach (var plan in _plans)
        {
            Outputs[plan.Index].Follow(plan, now);
        }
    }

    private static GroupFeed[] GroupsOf(IEnumerable<OutputPlan> outputs, IReadOnlyList<GroupFeed?> groupOfOutput) =>
        [.. outputs.Select(output => groupOfOutput[output.Index]).OfType<GroupFeed>().Distinct()];

    private static List<int> UniversesOf(IEnumerable<OutputPlan> outputs) => [.. outputs.SelectMany(output => output.Universes).Distinct()];

    private static IEnumerable<ZonePlan> ZonesOf(BridgePlan plan)
    {
        var ofOutputs = OutputsByZone(plan).Select(outputs => new ZonePlan(outputs, UniversesOf(outputs)));
        return plan.CueOnlyUniverse is { } number ? ofOutputs.Append(new ZonePlan([], [number])) : ofOutputs;
    }

    // Sync groups that share a universe are one zone.
    private static List<List<OutputPlan>> OutputsByZone(BridgePlan plan)
    {
        List<List<OutputPlan>> zones = [];
        foreach (var group in plan.SyncGroups)
        {
            var universes = UniversesOf(group).ToHashSet();
            var touched = zones.FindAll(zone => universes.Overlaps(UniversesOf(zone)));
            zones.RemoveAll(touched.Contains);
            zones.Add([.. touched.SelectMany(zone => zone), .. group]);
        }

        return zones;
    }

    private IEnumerable<OutputPlan> OutputsOf(DdpId destination) => _plans.Where(output => output.DdpDestination == destination);

    /// <returns>The zone's universes.</returns>
    private List<Universe> AddZone(ZonePlan plan, Patch earlier, TimeSpan now)
    {
        // What the senders' framers have learnt goes with the zone, so an earlier one is kept unless another has it already.
        var earlierZones = plan.Universes.Select(number => earlier.Find(number)?.Zone).OfType<Zone>();
        var zone = earlierZones.FirstOrDefault(each => !_zones.ContainsKey(each)) ?? new Zone();
        _zones[zone] = plan;
        return plan.Universes.ConvertAll(number => earlier.Find(number) ?? NewUniverse(number, zone, now));
    }

    private Universe NewUniverse(int number, Zone zone, TimeSpan now)
    {
        var universe = new Universe(number, zone, Inputs);
        universe.StartSampling(now);
        return universe;
    }

    private sealed record ZonePlan(List<OutputPlan> Outputs, List<int> Universes);
}
