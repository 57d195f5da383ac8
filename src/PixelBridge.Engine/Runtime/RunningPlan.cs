using PixelBridge.Engine.Inputs.Receiving;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Outputs;
using PixelBridge.Engine.Planning;

namespace PixelBridge.Engine.Runtime;

/// <summary>A plan with the parts that carry it out. They are replaced together, so a reader never mixes two plans.</summary>
/// <param name="Outputs">In the plan's order.</param>
internal sealed record RunningPlan(
    BridgePlan Plan, Overrides Overrides, Scene Scene, Patch Patch, OutputWiring Wiring, IReadOnlyList<RunningOutput> Outputs)
{
    /// <summary>On the frame thread: takes the place of the earlier one, and posts whatever that changes.</summary>
    public void TakeOver(Dispatcher dispatcher, TimeSpan now)
    {
        if (dispatcher.Patch != Patch)
        {
            Patch.TakeOver(dispatcher.Patch, [.. Outputs.Select(output => output.Group)], now);
            dispatcher.Patch = Patch;
            foreach (var output in Outputs.Where(output => output.Wired is { TakesOverPixels: true }))
            {
                output.Look.ForceSend();
            }
        }

        foreach (var output in Outputs)
        {
            output.Feed.Scene = Scene.LookFor(output.Plan);
            output.Look.Follow(output.Feed);
            output.Look.Override(output.Player);
            output.Look.SetGrandMaster(Overrides.GrandMasterPercent);
        }

        // Or a fast walk would skip its first pixels.
        if (Outputs.Any(output => output.Player is { Moves: true }))
        {
            dispatcher.SweepSoon(now);
        }

        Publish(now);
    }

    public void Publish(TimeSpan now)
    {
        foreach (var group in Patch.Groups)
        {
            group.Publish(now);
        }
    }

    /// <summary>The same devices under other overrides, which must ask for the same trial lengths.</summary>
    public RunningPlan With(Overrides overrides, TimeSpan now) => this with
    {
        Overrides = overrides,
        Outputs = [.. Outputs.Zip(overrides.Outputs, (output, its) => output.Showing(its.Top, Plan.NumberOf(output.Plan), now))],
    };

    /// <summary>On the frame thread: the senders' looks, and the scene's own where an output has no sender.</summary>
    /// <returns>Null if no output has a sender.</returns>
    public List<SceneLook>? RecordScene()
    {
        List<SceneLook> looks = [];
        var hasSender = false;
        foreach (var output in Outputs)
        {
            var recorded = output.Feed.Record();
            hasSender |= recorded is not null;
            if ((recorded ?? output.Feed.Scene) is { } look)
            {
                looks.Add(look.For(output.Plan));
            }
        }

        return hasSender ? looks : null;
    }
}
