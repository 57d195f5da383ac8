using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using PixelBridge.Engine.Network.Linux;

namespace PixelBridge.Engine.Network;

/// <summary>A network interface at one moment.</summary>
internal sealed record Link(int Index, string Name)
{
    private const int MacBytes = 6;

    /// <summary>Switched on, and with a cable or a radio connection.</summary>
    public bool IsUp { get; init; }

    public bool IsLoopback { get; init; }

    public bool CanMulticast { get; init; }

    public byte[] Mac { get; init; } = [];

    public IReadOnlyList<IPAddress> Addresses { get; init; } = [];

    public IReadOnlyList<LinkAddress> IPv4 { get; init; } = [];

    /// <summary>For IPv4, with the first byte highest. 0 for none.</summary>
    public uint Gateway { get; init; }

    public bool HasIPv6 => Addresses.Count > IPv4.Count;

    /// <exception cref="NetworkInformationException">The system would not say.</exception>
    public static Link[] Scan()
    {
        var leased = OperatingSystem.IsLinux() ? Netlink.LeasedAddresses() : [];
        return [.. NetworkInterface.GetAllNetworkInterfaces().Select(adapter => From(adapter, leased)).Where(link => link.Index > 0)];
    }

    /// <summary>Whether an entry of <c>Inputs:Interfaces</c> means this link.</summary>
    public bool IsCalled(string nameOrAddress)
    {
        if (Name.Equals(nameOrAddress, StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        // By bytes, so that an IPv6 address matches without its scope.
        return IPAddress.TryParse(nameOrAddress, out var address)
            && Addresses.Any(own => own.GetAddressBytes().SequenceEqual(address.GetAddressBytes()));
    }

    private static Link From(NetworkInterface adapter, HashSet<uint> leased)
    {
        var properties = adapter.GetIPProperties();
        var isLoopback = adapter.NetworkInterfaceType == NetworkInterfaceType.Loopback;
        var mac = adapter.GetPhysicalAddress().GetAddressBytes();
        var ipv4 = properties.UnicastAddresses.Where(unicast => unicast.Address.AddressFamily == AddressFamily.InterNetwork);
        return new Link(IndexOf(adapter, properties) ?? 0, adapter.Name)
        {
            IsUp = adapter.OperationalStatus is OperationalStatus.Up or OperationalStatus.Unknown,
            IsLoopback = isLoopback,
            CanMulticast = adapter.SupportsMulticast || isLoopback,
            Mac = mac.Length == MacBytes ? mac : [],
            Addresses = [.. properties.UnicastAddresses.Select(unicast => unicast.Address)],
            IPv4 = [.. ipv4.Select(unicast => AddressFrom(unicast, leased))],
            Gateway = GatewayOf(properties),
        };
    }

    private static uint GatewayOf(IPInterfaceProperties properties) => properties.GatewayAddresses
        .Where(gateway => gateway.Address.AddressFamily == AddressFamily.InterNetwork)
        .Select(gateway => LinkAddress.ValueOf(gateway.Address))
        .FirstOrDefault(value => value != 0);

    private static int? IndexOf(NetworkInterface adapter, IPInterfaceProperties properties)
    {
        // Only Windows throws when asked about a version of IP that the adapter lacks.
        if (!OperatingSystem.IsWindows() || adapter.Supports(NetworkInterfaceComponent.IPv4))
        {
            return properties.GetIPv4Properties()?.Index;
        }

        return adapter.Supports(NetworkInterfaceComponent.IPv6) ? properties.GetIPv6Properties()?.Index : null;
    }

    private static LinkAddress AddressFrom(UnicastIPAddressInformation unicast, HashSet<uint> leased)
    {
        var value = LinkAddress.ValueOf(unicast.Address);
        var isLeased = OperatingSystem.IsWindows() ? unicast.PrefixOrigin == PrefixOrigin.Dhcp : leased.Contains(value);
        return new LinkAddress(value, unicast.PrefixLength, isLeased);
    }
}
