using Microsoft.Extensions.Logging;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Network;

namespace PixelBridge.Engine.Shows.Control;

/// <summary>Takes MultiSync and ArtTrigger from the frame thread. It is not discovery's, which a console may keep busy.</summary>
internal sealed partial class ShowControlThread(ShowControl control, TimeProvider time, ILogger logger)
    : DatagramThread("show control", new DatagramQueue(MostPackets, LongestPacketBytes))
{
    // A player sends ten packets a second at most. A ping has 301 bytes, and a sync 18 and a file's name.
    private const int MostPackets = 64;
    private const int LongestPacketBytes = 512;

    private readonly TokenBucket _logLines = new(time, burst: 10, TimeSpan.FromMinutes(1));

    protected override TimeSpan? Work(DatagramQueue waiting)
    {
        waiting.DrainTo(control);
        return control.Maintain();
    }

    protected override void Report(Exception error)
    {
        if (_logLines.TryTake())
        {
            LogFailed(logger, error);
        }
    }

    [LoggerMessage(LogLevel.Error, "A request to start or stop a show could not be carried out.")]
    private static partial void LogFailed(ILogger logger, Exception error);
}
