using PixelBridge.Engine.Common;
using PixelBridge.Engine.Inputs.Receiving;
using PixelBridge.Engine.Network;
using PixelBridge.Engine.Platform;

namespace PixelBridge.Engine.Runtime;

/// <summary>The one thread that receives, merges and frames. Others reach its state only by posting work to it.</summary>
internal sealed class FrameThread(Listener listener, Dispatcher dispatcher, ShowClock clock)
{
    // It comes round ten times a second even when nothing arrives.
    private static readonly TimeSpan StuckAfter = TimeSpan.FromSeconds(3);

    private readonly ReadProgress _progress = new();
    private readonly BurstForecast _bursts = new();
    private readonly WakeSignal _napTimer = new();
    private PostedWork? _work;
    private volatile Thread? _thread;
    private volatile bool _isStopping;
    private long _lastTurnTicks;

    public bool IsStuck => clock.Now - TimeSpan.FromTicks(Volatile.Read(ref _lastTurnTicks)) > StuckAfter;

    public void Start()
    {
        _lastTurnTicks = clock.Now.Ticks;
        _thread = RealTime.Start("frames", RealTime.FramePriority, Run);
    }

    /// <summary>Runs work between two packets, for one caller at a time. Before the start and after the stop, the caller does it.</summary>
    public void Invoke(Action<TimeSpan> work)
    {
        if (_thread is null)
        {
            work(clock.Now);
            return;
        }

        var posted = new PostedWork(work);
        Volatile.Write(ref _work, posted);
        listener.Wake();
        posted.Await();
    }

    public void Stop()
    {
        _isStopping = true;
        listener.Wake();
        _thread?.Join(StuckAfter);
        _thread = null;
    }

    /// <summary>Reads the sockets once, waiting for them until something is due, and then does what is.</summary>
    public void Turn()
    {
        DoPostedWork();
        var began = clock.Now;
        Volatile.Write(ref _lastTurnTicks, began.Ticks);

        var packetsBefore = dispatcher.Counters.AllPackets;
        var framesBefore = dispatcher.FramesPosted;
        var due = ShowClock.Min(dispatcher.FrameDeadline, dispatcher.NextSweep);
        var foundPackets = listener.Receive(dispatcher, due - began);
        if (_progress.NoteTurn(began, due, foundPackets))
        {
            DoWhatIsDue(_progress.ReadUntil);
        }

        if (!foundPackets)
        {
            return;
        }

        // After a full turn more may be waiting already, and naps would add up.
        var hasReadAll = dispatcher.Counters.AllPackets - packetsBefore < ISocketDriver.Turn;
        if (dispatcher.FramesPosted != framesBefore)
        {
            _bursts.NoteFrameEnd(dispatcher.BurstBeganAt, dispatcher.ArrivedAt);
        }
        else if (hasReadAll)
        {
            NapInBurst();
        }
    }

    private void Run()
    {
        RealTime.ShareCore(true);
        while (!_isStopping)
        {
            Turn();
        }
    }

    private void DoPostedWork()
    {
        if (Interlocked.Exchange(ref _work, null) is { } work)
        {
            work.Run(clock.Now);

            // The sweep shows whatever the work has changed.
            dispatcher.NextSweep = ShowClock.LongAgo;
        }
    }

    private void DoWhatIsDue(TimeSpan readUntil)
    {
        dispatcher.Expire(readUntil);
        if (readUntil >= dispatcher.NextSweep)
        {
            dispatcher.Sweep(readUntil);
        }
    }

    private void NapInBurst()
    {
        var nap = _bursts.NapIn(dispatcher.BurstBeganAt, clock.Now);
        if (nap > TimeSpan.Zero && !_progress.IsBehind && WakeSignal.IsPrecise)
        {
            _napTimer.Wait(_napTimer.Count, nap);
        }
    }
}
