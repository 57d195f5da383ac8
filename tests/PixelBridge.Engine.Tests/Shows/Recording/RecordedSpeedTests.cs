namespace PixelBridge.Engine.Tests.Shows.Recording;

internal sealed class RecordedSpeedTests : RecordingTests
{
    [TestCase(20, 0, 50)]
    [TestCase(20, 10, 50)]
    [TestCase(30, 0, 33)]
    [TestCase(30, 10, 33)]
    [TestCase(40, 0, 25)]
    [TestCase(40, 10, 25)]
    [TestCase(44, 0, 22)]
    [TestCase(44, 10, 22)]
    [TestCase(60, 4, 16)]
    public void Every_frame_of_a_console_is_recorded_in_order_and_at_its_speed(int rate, int jitterMs, int stepMs)
    {
        Record(Stage.Output());
        var random = new Random(rate);
        Play(Enumerable.Range(1, 20 * rate), number => (number * 1000.0 / rate) + (random.NextDouble() * jitterMs));

        var (step, numbers) = StopAndRead();
        Assert.That(step, Is.EqualTo(stepMs));
        Assert.That(Changes(numbers), Is.EqualTo(Enumerable.Range(1, 20 * rate)));
        Assert.That(numbers, Has.Count.EqualTo(20_000 / stepMs).Within(1000 % rate == 0 ? 0 : 1));
        Assert.That(Findings, Is.Empty);
    }

    [Test]
    public void Frames_that_are_late_and_catch_up_are_not_doubled_and_a_lost_one_keeps_its_time()
    {
        Record(Stage.Output());
        int[] lost = [20, 45, 46, 150];
        Play(Enumerable.Range(1, 200).Except(lost), number => number % 60 is > 0 and < 6 ? ((number / 60 * 60) + 6) * 25 : number * 25);

        var (step, numbers) = StopAndRead();
        Assert.That(step, Is.EqualTo(25));
        Assert.That(numbers, Is.EqualTo(Enumerable.Range(1, 200).Select(each => Enumerable.Range(1, each).Except(lost).Last())));
    }

    [Test]
    public void A_console_that_sends_only_changes_plays_true()
    {
        Record(Stage.Output());
        int[] times = [0, 900, 1800, 2110, 3000, 3900, 4800, 5700, .. Enumerable.Range(0, 40).Select(each => 6000 + (each * 23)), 8000];
        Play(Enumerable.Range(0, times.Length), number => times[number]);
        Rig.Wait(700);

        var (step, numbers) = StopAndRead();
        Assert.That(times.Select((_, number) => numbers.IndexOf(number) * step), Is.EqualTo(times).Within(step));
        Assert.That(numbers.Count * step, Is.EqualTo(8700).Within(step));
    }

    [Test]
    public void A_console_at_rest_is_measured_when_it_first_moves()
    {
        Record(Stage.Output());
        Play(Enumerable.Range(0, 20), number => number * 900, _ => Send(0));
        Play(Enumerable.Range(1, 200), number => 500 + (number * 25));

        Assert.That(StopAndRead().StepMs, Is.EqualTo(25));
    }

    [Test]
    public void A_silence_counts_for_a_minute_at_most_and_holds_the_look()
    {
        Record(Stage.Output(more: """ "OnLoss": "Blackout" """));
        Play(Enumerable.Range(1, 200), number => (number * 25) + (number > 100 ? 200_000 : 0));

        var numbers = StopAndRead().Numbers;
        Assert.That(Changes(numbers), Is.EqualTo(Enumerable.Range(1, 200)));
        Assert.That(numbers, Has.Count.EqualTo(200 + (60 * 40)));
    }

    [Test]
    public void A_console_that_speeds_up_still_plays_true_and_is_reported()
    {
        Record(Stage.Output());
        Play(Enumerable.Range(1, 500), number => number <= 100 ? number * 50 : 2500 + (number * 25));

        var (step, numbers) = StopAndRead();
        Assert.That(numbers.Count * step, Is.EqualTo(15_000).Within(250));
        Assert.That(Findings, Is.EqualTo((string[])["recording-sender-faster"]));
    }
}
