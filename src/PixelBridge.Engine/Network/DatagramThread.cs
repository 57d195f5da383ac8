using PixelBridge.Engine.Platform;

namespace PixelBridge.Engine.Network;

/// <summary>Takes datagrams from the frame thread, and works on them on a thread of its own.</summary>
internal abstract class DatagramThread(string name, DatagramQueue queue) : IDatagramSink, IDisposable
{
    // The thread may be waiting for a stalled disk, which must not hold up the program's end.
    private static readonly TimeSpan LongestStop = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan PauseAfterFault = TimeSpan.FromMilliseconds(100);

    private readonly WakeSignal _wake = new();
    private Thread? _thread;
    private volatile bool _isStopping;

    public void Start()
    {
        _thread = new Thread(Run) { Name = name, IsBackground = true };
        _thread.Start();
    }

    /// <summary>For one thread only. It neither allocates nor waits, and a datagram that finds the queue full is dropped.</summary>
    public void Receive(Protocol protocol, ReadOnlySpan<byte> datagram, in Origin origin, long? arrivedAt = null)
    {
        if (queue.TryAdd(protocol, datagram, origin, arrivedAt))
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

    /// <returns>How soon to work again, or null if not before the next datagram.</returns>
    protected abstract TimeSpan? Work(DatagramQueue waiting);

    protected abstract void Report(Exception error);

    /// <summary>The last thing that the thread does.</summary>
    protected virtual void Finish()
    {
    }

    private void Run()
    {
        for (var wakeUps = _wake.Count; !_isStopping; wakeUps = _wake.Count)
        {
            _wake.Wait(wakeUps, WorkOrReport());
        }

        Finish();
    }

    private TimeSpan? WorkOrReport()
    {
        try
        {
            return Work(queue);
        }
        catch (Exception error)
        {
            // Nothing that a stranger on the network asks may end the program.
            Report(error);
            return PauseAfterFault;
        }
    }
}
