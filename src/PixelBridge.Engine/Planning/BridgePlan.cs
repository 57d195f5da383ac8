using PixelBridge.Engine.Boards;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Settings;

namespace PixelBridge.Engine.Planning;

/// <summary>Settings that have no mistakes, worked out for one machine. It never changes: a new plan replaces it.</summary>
internal sealed class BridgePlan(BridgeSettings settings, Machine machine, IReadOnlyList<OutputPlan> outputs)
{
    public BridgeSettings Settings => settings;

    public Machine Machine => machine;

    /// <summary>In the file's order.</summary>
    public IReadOnlyList<OutputPlan> Outputs { get; } = outputs;

    /// <summary>Every one that an output reads, ascending.</summary>
    public IReadOnlyList<int> Universes { get; } = [.. outputs.SelectMany(output => output.Universes).Distinct().Order()];

    /// <summary>The universe of the channel that starts shows, if no output reads it.</summary>
    public int? CueOnlyUniverse => Settings.Playback.Dmx is { } dmx && !Universes.Contains(dmx.Universe) ? dmx.Universe : null;

    /// <summary>The names of the real devices that its outputs are on.</summary>
    public IEnumerable<string> Hardware => Outputs.Select(output => output.Device.Hardware).OfType<string>().Distinct();

    /// <summary>The outputs' problems and warnings, and those of the whole plan, the gravest first.</summary>
    public IEnumerable<Finding> Findings => Outputs
        .SelectMany(output => output.Warnings.Prepend(output.Problem))
        .OfType<Finding>()
        .Concat(PinClashes.In(this))
        .Concat(PlaybackChecks.Cautions(this))
        .OrderByDescending(finding => finding.Severity);

    /// <summary>Outputs that show the same frame and latch together. All strings do, so groups that have any become one.</summary>
    public IReadOnlyList<IReadOnlyList<OutputPlan>> SyncGroups { get; } = GroupsOf(outputs);

    public OutputPlan? WithRdmId(int id) => Outputs.FirstOrDefault(output => output.RdmId == id);

    /// <summary>Those that a real device drives.</summary>
    public List<OutputPlan> OutputsOn(string hardware) =>
        [.. Outputs.Where(output => output.Problem is null && output.Device.Hardware == hardware)];

    private static List<List<OutputPlan>> GroupsOf(IReadOnlyList<OutputPlan> outputs)
    {
        var withStrings = outputs.Where(output => output.Gpio is not null).Select(output => output.Settings.SyncGroup).ToList();
        string? GroupOf(string? name) => withStrings.Contains(name, StringComparer.OrdinalIgnoreCase) ? withStrings[0] : name;
        var groups = outputs.GroupBy(output => GroupOf(output.Settings.SyncGroup), StringComparer.OrdinalIgnoreCase);
        return [.. groups.Select(group => group.ToList())];
    }

    /// <summary>What an output is called at its connector: its port on the hat. The others count on from the hat's last port.</summary>
    public int NumberOf(OutputPlan output)
    {
        if (Hat.Find(Settings.Hat) is not { } hat)
        {
            return output.Index + 1;
        }

        return hat.PortOn(output.Gpio) ?? hat.Gpios.Count + Outputs.Take(output.Index + 1).Count(each => hat.PortOn(each.Gpio) is null);
    }
}
