using PixelBridge.Engine.Platform;

namespace PixelBridge.Hosting;

/// <summary>Runs a <see cref="CollectionTimer"/> with real-time priority. A process needs only one.</summary>
internal sealed class CollectorThread : IDisposable
{
    private readonly WakeSignal _stop = new();

    public CollectorThread(Func<long> framesPosted)
    {
        var timer = new CollectionTimer(framesPosted, () => GC.GetTotalAllocatedBytes(), Collect, time => _stop.Wait(0, time));
        RealTime.Start("collector", RealTime.CollectorPriority, () =>
        {
            while (_stop.Count == 0)
            {
                timer.Step();
            }
        });
    }

    public void Dispose() => _stop.Wake();

    // The runtime takes in the older generations by itself, when their budgets are used up.
    private static void Collect() => GC.Collect(generation: 0);
}
