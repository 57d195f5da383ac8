using System.Net;
using Microsoft.Extensions.Logging;
using PixelBridge.Engine.Common;

namespace PixelBridge.Engine.Management;

/// <summary>Anyone on the network can cause these lines, so they are rationed: ten at once, then one a minute.</summary>
internal sealed partial class DiscoveryLog(ILogger logger, TimeProvider clock)
{
    private readonly TokenBucket _lines = new(clock, burst: 10, TimeSpan.FromMinutes(1));

    // A save tells its outcome from its own thread.
    private readonly Lock _gate = new();

    public void Done(IPAddress console, string what) => Write(() => LogDone(logger, console, what));

    public void Refused(IPAddress console, string reason) => Write(() => LogRefused(logger, console, reason));

    public void Failed(Exception error) => Write(() => LogFailed(logger, error));

    [LoggerMessage(LogLevel.Information, "ArtAddress from {Console} {What}.")]
    private static partial void LogDone(ILogger logger, IPAddress console, string what);

    [LoggerMessage(LogLevel.Warning, "ArtAddress from {Console} was refused. {Reason}")]
    private static partial void LogRefused(ILogger logger, IPAddress console, string reason);

    [LoggerMessage(LogLevel.Error, "A console's request could not be answered.")]
    private static partial void LogFailed(ILogger logger, Exception error);

    private void Write(Action line)
    {
        lock (_gate)
        {
            if (_lines.TryTake())
            {
                line();
            }
        }
    }
}
