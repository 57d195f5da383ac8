using System.Net;
using System.Net.Sockets;

namespace PixelBridge.Load.Soaking;

/// <summary>Three pages that poll the bridge, and a fourth that asks for the pixels and never reads them.</summary>
internal sealed class Viewers(BridgeApi api) : IActivity
{
    private const int Pages = 3;

    private Socket? _stalled;
    private int _views;

    public TimeSpan Period => TimeSpan.FromMilliseconds(100);

    public async Task ActAsync(int round)
    {
        _stalled ??= await StallAsync();
        var route = (round % 10) switch
        {
            0 => "/api/status",
            5 => "/api/universes/1",
            _ => "/api/pixels",
        };
        await Task.WhenAll(Enumerable.Range(0, Pages).Select(_ => api.GetAsync(route)));
        _views += Pages;
    }

    // A view that is refused has ended the activity.
    public Task<Row> ReportAsync()
    {
        _stalled?.Dispose();
        return Task.FromResult(new Row("Views answered", $"All {_views:N0}"));
    }

    private static async Task<Socket> StallAsync()
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        await socket.ConnectAsync(IPAddress.Loopback, BridgeApi.Port);
        await socket.SendAsync("GET /api/pixels HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n"u8.ToArray());
        return socket;
    }
}
