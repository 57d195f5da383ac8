using PixelBridge.Engine.Common;
using PixelBridge.Engine.Inputs.Receiving;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Outputs;
using PixelBridge.Engine.Planning;

namespace PixelBridge.Engine.Runtime;

/// <summary>Builds the parts for a plan out of those that are running, beside the frame thread and without disturbing them.</summary>
internal sealed class PlanBuilder(DeviceSet devices, RelaySet relays, IStandIn standIn, ShowClock clock)
{
    /// <param name="earlierPlaces">For each output, its place in the earlier plan, or null if it is new.</param>
    public RunningPlan Build(BridgePlan plan, Overrides overrides, Scene scene, RunningPlan? earlier, IReadOnlyList<int?> earlierPlaces)
    {
        var now = clock.Now;
        var kept = earlierPlaces.Select(place => place is null ? null : earlier!.Outputs[place.Value]).ToList();
        var meters = kept.ConvertAll(output => output?.Meter ?? new OutputMeter());
        var patch = new Patch(plan, meters, earlier?.Patch ?? new Patch(), earlierPlaces, now);
        var looks = kept.Zip(patch.Outputs, (output, patched) => output?.Look ?? new OutputLook(patched.Feed, standIn)).ToList();
        var wiring = new OutputWiring(LengthTrial.Apply(plan, overrides), meters, devices, relays, earlier?.Wiring);
        var groups = FeedGroups(wiring, looks);

        var outputs = plan.Outputs.Select((output, index) => new RunningOutput(
            output, meters[index], looks[index], patch.Outputs[index].Feed, wiring.Outputs[index], groups[index], kept[index]?.Player));
        return new RunningPlan(plan, overrides, scene, patch, wiring, [.. outputs]).With(overrides, now);
    }

    /// <returns>For each output, the feed of its group.</returns>
    private static GroupFeed?[] FeedGroups(OutputWiring wiring, List<OutputLook> looks)
    {
        var groupOfOutput = new GroupFeed?[looks.Count];
        foreach (var wired in wiring.Groups)
        {
            var feed = new GroupFeed(wired.Group, wired.Lineup, [.. wired.Outputs.Select(index => looks[index])]);
            foreach (var index in wired.Outputs)
            {
                groupOfOutput[index] = feed;
            }
        }

        return groupOfOutput;
    }
}
