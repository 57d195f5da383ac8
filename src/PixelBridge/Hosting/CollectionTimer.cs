namespace PixelBridge.Hosting;

/// <summary>
/// Collects garbage just after a frame has left. A collection stops every thread, and the runtime would begin one at any moment, on
/// whichever thread used up its budget. That thread has no real-time priority, so other programs could stretch the pause.
/// </summary>
internal sealed class CollectionTimer(Func<long> framesPosted, Func<long> bytesAllocated, Action collect, Action<TimeSpan> sleep)
{
    // The runtime's own budget is 3 MB (see the project file), which leaves 2 MB for what is allocated between two checks.
    private const long GarbageBytes = 1 << 20;

    private static readonly TimeSpan CheckInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(1);

    // The period of a sender with 20 frames a second. A slower one has few frames that a collection could meet.
    private static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(50);

    // For the devices to encode the frame and begin their transfers, which then need no thread.
    private static readonly TimeSpan EncodingTime = TimeSpan.FromMilliseconds(2);

    private long _allocatedAtCollection;

    /// <summary>Sleeps until the next check, and collects if there is enough garbage.</summary>
    public void Step()
    {
        sleep(CheckInterval);
        if (bytesAllocated() - _allocatedAtCollection < GarbageBytes)
        {
            return;
        }

        AwaitNextFrame();
        collect();
        _allocatedAtCollection = bytesAllocated();
    }

    private void AwaitNextFrame()
    {
        var framesBefore = framesPosted();
        for (var waited = TimeSpan.Zero; waited < LongestWait; waited += PollInterval)
        {
            sleep(PollInterval);
            if (framesPosted() != framesBefore)
            {
                sleep(EncodingTime);
                return;
            }
        }
    }
}
