using Microsoft.Extensions.Logging;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Network;
using PixelBridge.Engine.Platform;

namespace PixelBridge.Engine.Shows.Control;

/// <summary>Takes MultiSync and ArtTrigger from the frame thread. It is not discovery's thread, which may wait for the disk.</summary>
internal sealed partial class ShowControlThread(ShowControl control, TimeProvider time, ILogger logger) : IDatagramSink, IDisposable
{
    private static readonly TimeSpan LongestStop = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan PauseAfterFault = TimeSpan.FromMilliseconds(100);

    // A player sends ten packets a second at most. A ping has 301 bytes, and a sync 18 and a file's name.
    private readonly DatagramQueue _packets = new(capacity: 64, slotBytes: 512);
    private readonly WakeSignal _wake = new();
    private readonly TokenBucket _logLines = new(time, burst: 10, TimeSpan.FromMinutes(1));
    private Thread? _thread;
    private volatile bool _isStopping;

    public void Start()
    {
        _thread = new Thread(Run) { Name = "show control", IsBackground = true };
        _thread.Start();
    }

    /// <summary>For one thread only. It neither allocates nor waits, and a packet that finds the queue full is dropped.</summary>
    public void Receive(Protocol protocol, ReadOnlySpan<byte> datagram, in Origin origin, long? arrivedAt = null)
    {
        if (_packets.TryAdd(protocol, datagram, origin, arrivedAt))
        {
            _wake.Wake();
        }
    }

    public void Dispose()
    {
        _isStopping = true;
        _wake.Wake();
        _thread?.Join(LongestStop);
    }

    [LoggerMessage(LogLevel.Error, "A request to start or stop a show could not be carried out.")]
    private static partial void LogFailed(ILogger logger, Exception error);

    private void Run()
    {
        for (var wakeUps = _wake.Count; !_isStopping; wakeUps = _wake.Count)
        {
            _wake.Wait(wakeUps, Work());
        }
    }

    /// <returns>How soon to work again.</returns>
    private TimeSpan Work()
    {
        try
        {
            _packets.DrainTo(control);
            return control.Maintain();
        }
        catch (Exception error)
        {
            // Nothing that a stranger on the network asks may end the program.
            if (_logLines.TryTake())
            {
                LogFailed(logger, error);
            }

            return PauseAfterFault;
        }
    }
}
