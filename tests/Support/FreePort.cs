using System.Net;
using System.Net.Sockets;

namespace PixelBridge.Tests.Support;

/// <summary>
/// Ports for a program under test to open later. They lie below those that the kernel hands out, from 32768, since any socket that is
/// opened in between could be given one of those. No port is given twice.
/// </summary>
internal static class FreePort
{
    private const int First = 10_000;
    private const int Count = 20_000;

    // Test projects run side by side, so each begins somewhere else.
    private static int _given = Random.Shared.Next(Count);

    public static int Udp() => Next(SocketType.Dgram);

    public static int Tcp() => Next(SocketType.Stream);

    private static int Next(SocketType type) =>
        Enumerable.Range(0, Count).Select(_ => First + (Interlocked.Increment(ref _given) % Count)).First(port => IsFree(port, type));

    private static bool IsFree(int port, SocketType type)
    {
        using var probe = new Socket(AddressFamily.InterNetwork, type, ProtocolType.Unspecified);
        try
        {
            probe.Bind(new IPEndPoint(IPAddress.Any, port));
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
