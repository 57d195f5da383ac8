using PixelBridge.Engine.Common;
using PixelBridge.Engine.Runtime;

namespace PixelBridge.Engine.Tests.Runtime;

public class BurstForecastTests
{
    private BurstForecast _forecast;
    private TimeSpan _frameAt;
    private TimeSpan _burstBeganAt;
    private TimeSpan _lastArrival;

    [SetUp]
    public void Start() => (_forecast, _frameAt, _lastArrival) = (new BurstForecast(), TimeSpan.Zero, TimeSpan.Zero);

    // A full sACN universe takes 5.6 µs at a gigabit, and 56 µs at 100 Mbit/s.
    [TestCase(32, 5.6, 8)]
    [TestCase(32, 56, 12)]
    [TestCase(512, 5.6, 20)]
    public void A_steady_burst_takes_few_wake_ups_and_every_frame_leaves_at_once(int packets, double pace, int mostWakeUps)
    {
        var frames = Play(600, _ => packets, pace)[300..];

        Assert.That(frames.Average(frame => frame.WakeUps), Is.LessThanOrEqualTo(mostWakeUps));
        Assert.That(frames.Select(frame => frame.Late), Is.All.Zero);
    }

    [Test]
    public void A_sender_that_speeds_up_is_300_us_late_at_worst_and_only_once()
    {
        Play(300, _ => 32, 56);

        var frames = Play(40, _ => 32, 5.6);

        Assert.That(frames.Max(frame => frame.Late), Is.LessThanOrEqualTo(300));
        Assert.That(frames[1..].Select(frame => frame.Late), Is.All.Zero);
    }

    [Test]
    public void A_burst_that_should_be_over_is_read_without_a_nap()
    {
        Play(100, _ => 32, 5.6);

        Assert.That(_forecast.NapIn(_frameAt + TimeSpan.FromMilliseconds(25), now: _frameAt + TimeSpan.FromMilliseconds(26)), Is.EqualTo(TimeSpan.Zero));
    }

    [Test]
    public void A_sender_of_changes_is_not_napped_on()
    {
        var frames = Play(100, frame => frame % 5 == 0 ? 3 : 32, 5.6);

        Assert.That(frames.Select(frame => frame.WakeUps), Is.EqualTo(Enumerable.Range(0, 100).Select(frame => frame % 5 == 0 ? 3 : 32)));
    }

    [Test]
    public void A_sender_that_fills_its_period_is_not_napped_on() =>
        Assert.That(Play(100, _ => 250, 100).Select(frame => frame.WakeUps), Is.All.EqualTo(250));

    // Frames 25 ms apart, read by a thread that takes no time. Times are in microseconds.
    private (int WakeUps, double Late)[] Play(int frames, Func<int, int> packetsOf, double pace) => [.. Enumerable.Range(0, frames).Select(frame =>
    {
        _frameAt += TimeSpan.FromMilliseconds(25);
        var arrivals = Enumerable.Range(0, packetsOf(frame)).Select(packet => _frameAt + TimeSpan.FromMicroseconds(packet * pace)).ToList();
        _burstBeganAt = _frameAt - _lastArrival >= TimeSpan.FromMilliseconds(2) ? _frameAt : _burstBeganAt;
        var (now, read, wakeUps) = (_frameAt, 0, 0);
        for (; read < arrivals.Count; wakeUps++)
        {
            now = ShowClock.Max(now, arrivals[read]);
            read = arrivals.Count(arrival => arrival <= now);
            now += read < arrivals.Count ? _forecast.NapIn(_burstBeganAt, now) : TimeSpan.Zero;
        }

        _forecast.NoteFrameEnd(_burstBeganAt, arrivals[^1]);
        _lastArrival = arrivals[^1];
        return (wakeUps, (now - arrivals[^1]).TotalMicroseconds);
    })];
}
