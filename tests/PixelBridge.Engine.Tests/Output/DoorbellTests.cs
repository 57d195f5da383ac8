using PixelBridge.Engine.Output;

namespace PixelBridge.Engine.Tests.Output;

internal sealed class DoorbellTests
{
    // Only a wait that never ends takes this long.
    private static readonly TimeSpan Never = TimeSpan.FromSeconds(30);

    [Test]
    public async Task A_ring_between_looking_and_waiting_is_not_missed()
    {
        var bell = new Doorbell();
        var rings = bell.Rings;

        bell.Ring();
        await Start(() => bell.Wait(rings, null)).WaitAsync(Never);

        Assert.That(bell.Rings, Is.EqualTo(1));
    }

    [Test]
    public async Task No_waiter_is_left_asleep_by_a_ring_that_crosses_its_wait()
    {
        const int Rings = 40_000;
        var (bell, answer) = (new Doorbell(), new Doorbell());

        // Two rings to an answer, so that the second comes just as the first has sent the waiter round again.
        var ringer = Start(() =>
        {
            for (var round = 1; round <= Rings / 2; round++)
            {
                bell.Ring();
                Thread.SpinWait(round % 64);
                bell.Ring();
                Await(answer, round);
            }
        });
        var waiter = Start(() =>
        {
            for (var round = 1; round <= Rings / 2; round++)
            {
                Await(bell, 2 * round);
                answer.Ring();
            }
        });
        await Task.WhenAll(ringer, waiter).WaitAsync(Never);

        Assert.That((bell.Rings, answer.Rings), Is.EqualTo((40_000, 20_000)));
    }

    private static Task Start(Action work) => Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static void Await(Doorbell bell, int count)
    {
        for (var rings = bell.Rings; rings < count; rings = bell.Rings)
        {
            bell.Wait(rings, null);
        }
    }
}
