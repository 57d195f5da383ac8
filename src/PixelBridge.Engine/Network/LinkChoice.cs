using PixelBridge.Engine.Common;

namespace PixelBridge.Engine.Network;

/// <summary>The links that <c>Inputs:Interfaces</c> picks from those that exist.</summary>
internal sealed class LinkChoice(IReadOnlyList<Link> all, IReadOnlyList<string> asked)
{
    private readonly Link[] _links = [.. all.Where(link => asked.Count == 0 || asked.Any(link.IsCalled))];

    public IReadOnlyList<Link> Links => _links;

    public IEnumerable<string> NamesUp => _links.Where(link => link.IsUp).Select(link => link.Name);

    public Dictionary<int, string> AllNames => all.DistinctBy(link => link.Index).ToDictionary(link => link.Index, link => link.Name);

    public InterfaceFilter Filter => field ??= WantsAll ? InterfaceFilter.AllLinks : new InterfaceFilter(all, _links);

    private bool WantsAll => asked.Count == 0;

    /// <summary>False for a link that is not among them. It allocates nothing.</summary>
    public bool IsDown(int interfaceIndex)
    {
        foreach (var link in _links)
        {
            if (link.Index == interfaceIndex && !link.IsUp)
            {
                return true;
            }
        }

        return false;
    }

    public IEnumerable<Finding> Problems()
    {
        foreach (var missing in asked.Where(name => !all.Any(link => link.IsCalled(name))))
        {
            yield return InterfaceMissing(missing);
        }

        // Loopback alone is a network only for someone who asked for it.
        var networks = WantsAll ? Array.FindAll(_links, link => !link.IsLoopback) : _links;
        var areAllMissing = !WantsAll && networks.Length == 0;
        if (!areAllMissing && !networks.Any(IsConnected))
        {
            yield return NoNetwork(unaddressed: Array.Find(networks, link => link.IsUp));
        }
    }

    private static bool IsConnected(Link link) => link.IsUp && link.Addresses.Any(address => !address.IsIPv6LinkLocal);

    private static Finding NoNetwork(Link? unaddressed) => new(
        "no-network",
        Severity.Warning,
        unaddressed is null
            ? "No network is connected, so no console can be heard."
            : $"{unaddressed.Name} is connected, but has no address yet.",
        unaddressed is null
            ? "Connect the bridge to the console's network, and switch that on. A sender on this machine needs none."
            : "On a network without DHCP, give the bridge a static address.");

    private Finding InterfaceMissing(string name) => new(
        "interface-missing",
        Severity.Error,
        $"Inputs:Interfaces names \"{name}\", but no network interface has that name or address.",
        $"Plug it in, remove it from Inputs:Interfaces, or choose one of: {string.Join(", ", all.Select(link => link.Name))}.")
    {
        Subject = name,
    };
}
