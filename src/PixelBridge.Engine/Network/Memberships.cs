using System.Net;
using PixelBridge.Engine.Common;
using PixelBridge.Protocols.MultiSync;
using PixelBridge.Protocols.Sacn;

namespace PixelBridge.Engine.Network;

/// <summary>Keeps the wanted sACN groups, and MultiSync's, joined on every chosen link that is up.</summary>
/// <param name="spreads">See <see cref="LinkGroups"/>.</param>
internal sealed class Memberships(bool spreads) : IDisposable
{
    private readonly Dictionary<Place, LinkGroups> _joined = [];
    private HashSet<int> _universes = [];

    public IReadOnlyList<Finding> Problems { get; private set; } = [];

    /// <returns>Whether they differ from those wanted before. Asking again with an equal hash set allocates nothing.</returns>
    public bool Want(IReadOnlyCollection<int> universes)
    {
        if (_universes.SetEquals(universes))
        {
            return false;
        }

        _universes = [.. universes];
        return true;
    }

    /// <returns>Whether every group is joined.</returns>
    public bool Follow(IEnumerable<PortSocket> ports, IReadOnlyList<Link> links)
    {
        var places = (
            from port in ports
            where port.Binding.Protocol is Protocol.Sacn or Protocol.MultiSync
            from link in links
            where link.IsUp && link.CanMulticast && (link.HasIPv6 || !port.Binding.IsIPv6)
            select new Place(port, link.Index, link.Name, HasAddress: port.Binding.IsIPv6 || link.IPv4.Count > 0)).ToList();
        LeaveAllBut(places);

        var problems = new List<Finding>();
        foreach (var place in places)
        {
            if (!_joined.TryGetValue(place, out var groups))
            {
                groups = new LinkGroups(place.Port, place.LinkIndex, spreads);
                _joined.Add(place, groups);
            }

            var wanted = GroupsOf(place.Port.Binding);
            if (groups.Follow(wanted) is { } error)
            {
                problems.Add(Problem(place, groups.Count, wanted.Count, error.Message));
            }
        }

        Problems = problems;
        return problems.Count == 0;
    }

    public void Dispose() => LeaveAllBut([]);

    private void LeaveAllBut(List<Place> places)
    {
        foreach (var gone in _joined.Keys.Except(places).ToList())
        {
            _joined[gone].Dispose();
            _joined.Remove(gone);
        }
    }

    private HashSet<IPAddress> GroupsOf(Binding binding) => binding.Protocol == Protocol.MultiSync
        ? [MultiSyncHeader.Group]
        : [.. _universes.Select(universe => binding.IsIPv6 ? SacnGroup.IPv6(universe) : SacnGroup.IPv4(universe))];

    private static Finding Problem(Place place, int joined, int wanted, string reason) => new(
        "multicast-join-failed",
        place.Port.Binding.IsIPv6 ? Severity.Warning : Severity.Error,
        $"Only {joined} of {wanted} multicast groups for {place.Port.Binding.Name} "
            + $"could be joined on {place.LinkName}: {reason}.",
        "Send to this bridge by unicast, or name only the show's network in Inputs:Interfaces. "
            + "On Linux, check net.ipv4.igmp_max_memberships, net.core.optmem_max and the limit on open files.")
    {
        Subject = $"{place.Port.Binding.Name} on {place.LinkName}",
    };

    // When a cable or a first address comes, the place is new and its groups are joined afresh. That sends the IGMP reports at once:
    // a switch would otherwise withhold the universes until its next query, up to two minutes later.
    private sealed record Place(PortSocket Port, int LinkIndex, string LinkName, bool HasAddress);
}
