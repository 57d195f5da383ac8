using PixelBridge.Engine.Boards;
using PixelBridge.Engine.Settings;

namespace PixelBridge.Engine.Planning;

/// <summary>Checks settings as a whole, and works them out for one machine.</summary>
internal static class Planner
{
    /// <returns>Null if it added to the mistakes. It goes on past each, so that all are found at once.</returns>
    public static BridgePlan? Compile(BridgeSettings settings, Machine machine, List<Mistake> mistakes)
    {
        var earlierMistakes = mistakes.Count;
        mistakes.AddRange(Clashes.In(settings));
        mistakes.AddRange(PlaybackChecks.Mistakes(settings.Playback));
        if (CompileOutputs(settings, machine, mistakes) is not { } outputs)
        {
            return null;
        }

        mistakes.AddRange(UnknownSupplies(settings));
        mistakes.AddRange(SuppliesTooSmall(settings, outputs));
        if (mistakes.Count > earlierMistakes)
        {
            return null;
        }

        var withUids = RdmUids.Assign(outputs, settings.Inputs.ArtNet, machine);
        var shared = DpiPlanner.ShareThePort(withUids, machine);
        return new BridgePlan(settings, machine, shared.ConvertAll(output => WithFindings(output, shared, settings, machine)));
    }

    /// <returns>Those that could be compiled, or null as soon as they pass one of the bridge's limits.</returns>
    private static List<OutputPlan>? CompileOutputs(BridgeSettings settings, Machine machine, List<Mistake> mistakes)
    {
        var outputs = new List<OutputPlan>();
        var universes = new HashSet<int>();
        var pixels = 0;
        var ddp = new DdpAddressing(settings.Inputs.Ddp);
        foreach (var (index, outputSettings) in settings.Outputs.Index())
        {
            if (new OutputPlanner(index, outputSettings, Hat.Find(settings.Hat), mistakes).Compile(machine) is not { } output)
            {
                continue;
            }

            var showOffset = outputs.LastOrDefault()?.ShowEnd ?? settings.Playback.FirstChannel - 1;
            outputs.Add(ddp.Place(output) with { ShowOffset = showOffset });
            pixels += Math.Max(output.Strip.WirePixels, output.Strip.InputPixels);
            universes.UnionWith(output.Universes);
            if (pixels > Limits.Pixels || universes.Count > Limits.Universes)
            {
                var limit = pixels > Limits.Pixels ? $"{Limits.Pixels} pixels" : $"{Limits.Universes} universes";
                mistakes.Add(new Mistake(
                    $"Outputs:{index}",
                    $"This output takes the bridge past its limit of {limit}. Move it to another bridge."));
                return null;
            }
        }

        return outputs;
    }

    private static OutputPlan WithFindings(OutputPlan output, List<OutputPlan> all, BridgeSettings settings, Machine machine)
    {
        var warnings = Cautions.About(output, all, settings.Inputs, machine.Board).ToList();
        if (SpiBusFit.Warning(output, all, machine) is { } busWarning)
        {
            warnings.Insert(0, busWarning);
        }

        return output with { Problem = SpiBusFit.Problem(output, all, machine) ?? output.Problem, Warnings = warnings };
    }

    private static IEnumerable<Mistake> UnknownSupplies(BridgeSettings settings)
    {
        var names = settings.Supplies.Select(supply => supply.Name).ToList();
        foreach (var (index, output) in settings.Outputs.Index())
        {
            if (output.Supply is { } name && !names.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                var advice = names.Count == 0 ? "Add it there, with its Name and MaxMilliamps." : Suggestion.For(name, names);
                yield return new Mistake($"Outputs:{index}:Supply", $"{Suggestion.Quote(name)} is not in Supplies. {advice}");
            }
        }
    }

    private static IEnumerable<Mistake> SuppliesTooSmall(BridgeSettings settings, List<OutputPlan> outputs)
    {
        foreach (var (index, supply) in settings.Supplies.Index())
        {
            var idle = outputs.Where(output => output.IsFedBy(supply)).Sum(output => output.Strip.IdleMilliamps);
            if (supply.MaxMilliamps <= idle)
            {
                yield return new Mistake(
                    $"Supplies:{index}:MaxMilliamps",
                    $"Its outputs draw {idle:0} mA when dark, so {supply.MaxMilliamps} mA leaves nothing for light. "
                    + "Raise it: 1 A is 1000 mA.");
            }
        }
    }
}
