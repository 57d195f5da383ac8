using PixelBridge.Engine.Planning;
using PixelBridge.Protocols.ArtNet;

namespace PixelBridge.Engine.Management.Description;

/// <summary>The universes of one ArtPollReply, as the patch numbers them.</summary>
/// <param name="Index">From 1.</param>
internal sealed record Bind(int Index, int[] Universes);

/// <summary>
/// Shares the patched universes out among the 255 replies that one address may send: <c>PortsPerReply</c> to each, or four where that
/// would take too many. They go in the outputs' order, so that one keeps its index when a console re-addresses it.
/// </summary>
internal sealed class BindTable
{
    private const int MostBinds = 255;

    private readonly int _offset;
    private readonly Bind[] _binds;

    public BindTable(BridgePlan plan)
    {
        _offset = plan.Settings.Inputs.ArtNet.UniverseOffset;
        Outputs = plan.Outputs.SelectMany(output => output.Universes, (output, universe) => (output, universe))
            .ToLookup(each => each.universe, each => each.output);
        int[] forCues = plan.CueOnlyUniverse is { } number ? [number] : [];
        var reachable = Outputs.Select(users => users.Key)
            .Concat(forCues)
            .Where(universe => PortAddress(universe) is >= 0 and <= ArtNetHeader.MaxPortAddress)
            .ToList();

        var replies = ShareOut(reachable, plan.Settings.Inputs.ArtNet.PortsPerReply);
        if (replies.Count > MostBinds)
        {
            replies = ShareOut(reachable, ArtPollReply.MaxPorts);
        }

        // A node without ports still answers, so that it can be found.
        _binds = [.. replies.DefaultIfEmpty([]).Take(MostBinds).Select((universes, index) => new Bind(index + 1, universes))];
        Unlisted = reachable.Count - _binds.Sum(bind => bind.Universes.Length);
    }

    /// <summary>The outputs that use each universe.</summary>
    public ILookup<int, OutputPlan> Outputs { get; }

    /// <summary>How many universes Art-Net can reach that no reply has room for.</summary>
    public int Unlisted { get; }

    public int PortAddress(int universe) => universe - _offset;

    public Bind? Find(int index) => _binds.ElementAtOrDefault(index - 1);

    /// <summary>The reply that lists a universe, and its port there, from 1.</summary>
    public (Bind Bind, int Port)? PortOf(int universe) =>
        Array.Find(_binds, each => each.Universes.Contains(universe)) is { } bind ? (bind, bind.Universes.IndexOf(universe) + 1) : null;

    public IEnumerable<Bind> Asked(ArtPoll poll) =>
        _binds.Where(bind => !poll.IsTargeted || bind.Universes.Any(universe => poll.Covers(PortAddress(universe))));

    private List<int[]> ShareOut(List<int> universes, int portsPerReply)
    {
        if (portsPerReply == 1)
        {
            return [.. universes.Chunk(1)];
        }

        // The ports of a reply share their Net and Sub-Net, which are all but the lowest four bits.
        return [.. universes.GroupBy(universe => PortAddress(universe) >> 4).SelectMany(subNet => subNet.Chunk(portsPerReply))];
    }
}
