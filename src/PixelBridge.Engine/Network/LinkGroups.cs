using System.Net;
using System.Net.Sockets;

namespace PixelBridge.Engine.Network;

/// <summary>
/// The groups joined on one link, in one version of IP. Linux limits a socket to 20 groups, and to those that fit in
/// <c>optmem_max</c>, but lets a port hear the groups that any socket joined. So there the memberships are spread over sockets that
/// are never bound, each filled until the kernel refuses.
/// </summary>
/// <param name="spreads">False where the port itself must join.</param>
internal sealed class LinkGroups(PortSocket port, int linkIndex, bool spreads) : IDisposable
{
    // The socket that joined each group.
    private readonly Dictionary<IPAddress, Socket> _holders = [];
    private readonly List<Socket> _withRoom = [];

    public int Count => _holders.Count;

    /// <returns>Why not all could be joined, or null.</returns>
    public SocketException? Follow(IReadOnlySet<IPAddress> groups)
    {
        foreach (var unwanted in _holders.Keys.Where(group => !groups.Contains(group)).ToList())
        {
            Leave(unwanted);
        }

        try
        {
            foreach (var group in groups.Where(group => !_holders.ContainsKey(group)))
            {
                _holders[group] = spreads ? JoinWhereThereIsRoom(group) : Join(port.Socket, group);
            }

            return null;
        }
        catch (SocketException error)
        {
            return error;
        }
        finally
        {
            CloseEmptyHolders();
        }
    }

    public void Dispose() => Follow(new HashSet<IPAddress>());

    private Socket JoinWhereThereIsRoom(IPAddress group)
    {
        while (_withRoom.Count > 0)
        {
            try
            {
                return Join(_withRoom[0], group);
            }
            catch (SocketException) when (_holders.ContainsValue(_withRoom[0]))
            {
                // Full. A fault of another kind will come again with an empty socket.
                _withRoom.RemoveAt(0);
            }
        }

        _withRoom.Add(new Socket(port.Binding.Family, SocketType.Dgram, ProtocolType.Udp));
        return Join(_withRoom[0], group);
    }

    private Socket Join(Socket holder, IPAddress group)
    {
        Set(holder, SocketOptionName.AddMembership, group);
        return holder;
    }

    private void Leave(IPAddress group)
    {
        var holder = _holders[group];
        _holders.Remove(group);
        if (spreads && !_withRoom.Contains(holder))
        {
            _withRoom.Add(holder);
        }

        try
        {
            Set(holder, SocketOptionName.DropMembership, group);
        }
        catch (SocketException)
        {
            // The link has gone, and taken the membership with it.
        }
    }

    private void Set(Socket holder, SocketOptionName option, IPAddress group)
    {
        if (port.Binding.IsIPv6)
        {
            holder.SetSocketOption(SocketOptionLevel.IPv6, option, new IPv6MulticastOption(group, linkIndex));
        }
        else
        {
            holder.SetSocketOption(SocketOptionLevel.IP, option, new MulticastOption(group, linkIndex));
        }
    }

    private void CloseEmptyHolders()
    {
        foreach (var empty in _withRoom.Except(_holders.Values).ToList())
        {
            _withRoom.Remove(empty);
            empty.Dispose();
        }
    }
}
