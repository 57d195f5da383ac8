using Microsoft.Extensions.Logging;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Management.Rdm;
using PixelBridge.Engine.Network;
using PixelBridge.Engine.Platform;
using PixelBridge.Engine.Runtime;
using PixelBridge.Protocols.Rdm;

namespace PixelBridge.Engine.Management;

/// <summary>Takes ArtPoll, ArtAddress, RDM and DDP queries from the frame thread, and answers them on a thread of its own.</summary>
internal sealed class DiscoveryThread : IDatagramSink, IDisposable
{
    // At its end this thread waits for consoles' saves, and a stalled disk must not hold up the program.
    private static readonly TimeSpan LongestStop = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan PauseAfterFault = TimeSpan.FromMilliseconds(100);

    // Room for a console's command to each of 255 replies at once. ArtRdm is the longest request.
    private readonly DatagramQueue _requests = new(capacity: 256, slotBytes: ArtRdm.MostBytes);
    private readonly WakeSignal _wake = new();
    private readonly DiscoveryHandler _handler;
    private readonly DiscoveryLog _log;
    private readonly Thread _thread;
    private volatile bool _isStopping;

    public DiscoveryThread(
        IBridge bridge, SettingsStore store, IReplySender sender, IpProgramming ipProgramming, RdmHandler rdm, TimeProvider clock,
        ILogger logger)
    {
        _log = new(logger, clock);
        _handler = new(bridge, store, sender, ipProgramming, rdm, clock, TaskScheduler.Default, _log);
        _thread = new(Run) { Name = "discovery", IsBackground = true };
        _thread.Start();
    }

    /// <summary>For one thread only. It neither allocates nor waits, and a request that finds the queue full is dropped.</summary>
    public void Receive(Protocol protocol, ReadOnlySpan<byte> datagram, in Origin origin, long? arrivedAt = null)
    {
        if (_requests.TryAdd(protocol, datagram, origin, arrivedAt))
        {
            _wake.Wake();
        }
    }

    public void Dispose()
    {
        _isStopping = true;
        _wake.Wake();
        _thread.Join(LongestStop);
    }

    private void Run()
    {
        while (true)
        {
            var wakeUps = _wake.Count;
            if (_isStopping)
            {
                _handler.FinishSaves();
                return;
            }

            var pause = Work();
            _wake.Wait(wakeUps, pause);
        }
    }

    /// <returns>How soon to work again, or null if not before the next request.</returns>
    private TimeSpan? Work()
    {
        try
        {
            _requests.DrainTo(_handler);
            return _handler.SendDue();
        }
        catch (Exception error)
        {
            // Nothing that a stranger on the network asks may end the show.
            _log.Failed(error);
            return PauseAfterFault;
        }
    }
}
