using PixelBridge.Hosting;

namespace PixelBridge.Tests.Hosting;

internal sealed class CollectionTimerTests
{
    [Test]
    public void A_collection_comes_two_to_three_milliseconds_after_a_frame([Values(10, 22.7, 25, 33.3, 50)] double periodMs)
    {
        var sinceFrame = CollectionsInAMinute(periodMs, bytesPerMs: 5000).Select(at => at % periodMs).ToList();
        Assert.That(sinceFrame, Has.Count.GreaterThan(100).And.All.InRange(1.99, 3.01));
    }

    [Test]
    public void Without_frames_garbage_is_still_collected() =>
        Assert.That(CollectionsInAMinute(periodMs: 1e9, bytesPerMs: 5000).Take(2), Is.EqualTo([350, 700]));

    [Test]
    public void Little_garbage_is_left_alone() => Assert.That(CollectionsInAMinute(periodMs: 25, bytesPerMs: 10), Is.Empty);

    private static List<double> CollectionsInAMinute(double periodMs, int bytesPerMs)
    {
        var nowMs = 0.0;
        List<double> collections = [];
        var timer = new CollectionTimer(
            framesPosted: () => (long)(nowMs / periodMs),
            bytesAllocated: () => (long)(nowMs * bytesPerMs),
            collect: () => collections.Add(nowMs),
            sleep: time => nowMs += time.TotalMilliseconds);
        while (nowMs < 60_000)
        {
            timer.Step();
        }

        return collections;
    }
}
