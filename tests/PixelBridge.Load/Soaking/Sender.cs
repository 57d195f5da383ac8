using System.Net;
using System.Net.Sockets;

namespace PixelBridge.Load.Soaking;

/// <summary>Sends datagrams to the bridge's ports, and reads no reply.</summary>
internal sealed class Sender : IDisposable
{
    public const int Ddp = 4048;
    public const int Sacn = 5568;
    public const int ArtNet = 6454;

    private readonly UdpClient _socket = new();

    public void Send(int port, byte[] packet) => _socket.Send(packet, new IPEndPoint(IPAddress.Loopback, port));

    public void Dispose() => _socket.Dispose();
}
