using System.Net;
using System.Net.Sockets;

namespace PixelBridge.Tests.EndToEnd;

/// <summary>A console on loopback, which keeps its own sequence numbers.</summary>
internal sealed class Desk(int artNetPort, int sacnPort, int ddpPort) : IDisposable
{
    private readonly UdpClient _socket = new(new IPEndPoint(IPAddress.Loopback, 0));
    private readonly Dictionary<(string, int), int> _sequences = [];

    public int ArtNetPort => artNetPort;

    public int SacnPort => sacnPort;

    public int DdpPort => ddpPort;

    /// <summary>Slots beyond one universe run on into the next.</summary>
    public void ArtNet(int universe, byte[] slots, int perUniverse = 510)
    {
        foreach (var (index, part) in slots.Chunk(perUniverse).Index())
        {
            Send(artNetPort, Packets.ArtDmx(universe + index, part, (Next("", universe + index) % 255) + 1));
        }
    }

    public void Sacn(int universe, byte[] slots, string name = "desk", int priority = 100, int perUniverse = 510, int options = 0)
    {
        foreach (var (index, part) in slots.Chunk(perUniverse).Index())
        {
            Send(sacnPort, Packets.SacnData(universe + index, part, Next(name, universe + index), name, priority, options: options));
        }
    }

    public void Send(int port, byte[] datagram) => _socket.Send(datagram, new IPEndPoint(IPAddress.Loopback, port));

    public void Dispose() => _socket.Dispose();

    private int Next(string name, int universe) => _sequences[(name, universe)] = _sequences.GetValueOrDefault((name, universe)) + 1;
}
