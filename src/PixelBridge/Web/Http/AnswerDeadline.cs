using System.Net.Sockets;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Connections.Features;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace PixelBridge.Web.Http;

/// <summary>Closes a connection whose client does not take its answer in time.</summary>
/// <remarks>
/// Kestrel's minimum response rate cannot do that: it counts whatever the sockets' buffers hold as read,
/// and at 240 bytes a second each megabyte there earns the client more than an hour.
/// </remarks>
internal sealed class AnswerDeadline(ITimer abort)
{
    /// <summary>From the first byte of an answer until its last is handed to the connection.</summary>
    public static readonly TimeSpan AnswerTime = TimeSpan.FromSeconds(30);

    /// <summary>For what is still unsent when a connection is to be closed.</summary>
    public static readonly TimeSpan ClosingTime = TimeSpan.FromSeconds(10);

    // Left alone, Linux holds up to 4 MB for each connection.
    private const int SendBufferBytes = 64 * 1024;
    private const int TcpUserTimeout = 18;

    public static async Task ServeAsync(ConnectionContext connection, ConnectionDelegate next, TimeProvider time)
    {
        LimitKernel(connection.Features.GetRequiredFeature<IConnectionSocketFeature>().Socket);
        await using var abort = time.CreateTimer(_ => connection.Abort(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        connection.Features.Set(new AnswerDeadline(abort));
        await next(connection);

        abort.Change(ClosingTime, Timeout.InfiniteTimeSpan);
        await connection.Transport.Input.CompleteAsync();
        await connection.Transport.Output.CompleteAsync();
        await Task.Delay(Timeout.Infinite, connection.ConnectionClosed).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Times this request's answer. The time that the bridge takes before it answers does not count.</summary>
    public static void Watch(HttpContext context)
    {
        var deadline = context.Features.GetRequiredFeature<AnswerDeadline>();
        context.Response.OnStarting(() => deadline.AbortAfter(AnswerTime));
        context.Response.OnCompleted(() => deadline.AbortAfter(Timeout.InfiniteTimeSpan));
    }

    /// <summary>For a download of any size, which may go on as long as the client keeps taking it.</summary>
    public static void Renew(HttpContext context) => context.Features.GetRequiredFeature<AnswerDeadline>().AbortAfter(AnswerTime);

    // A small answer fits in the kernel's buffer, where no timer of ours sees it. So the kernel is given the same deadline.
    private static void LimitKernel(Socket socket)
    {
        try
        {
            socket.SendBufferSize = SendBufferBytes;
            if (OperatingSystem.IsLinux())
            {
                var milliseconds = BitConverter.GetBytes((int)AnswerTime.TotalMilliseconds);
                socket.SetRawSocketOption((int)SocketOptionLevel.Tcp, TcpUserTimeout, milliseconds);
            }
        }
        catch (Exception fault) when (fault is SocketException or ObjectDisposedException)
        {
            // The client has gone already, or the kernel lacks the option. The timer still holds.
        }
    }

    private Task AbortAfter(TimeSpan delay)
    {
        abort.Change(delay, Timeout.InfiniteTimeSpan);
        return Task.CompletedTask;
    }
}
