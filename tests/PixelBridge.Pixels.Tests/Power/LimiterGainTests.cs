using PixelBridge.Pixels.Power;

namespace PixelBridge.Pixels.Tests.Power;

/// <summary>A look of 2000 mA has pulled the gain down to a half.</summary>
internal sealed class LimiterGainTests
{
    private static readonly TimeSpan HalfSecond = TimeSpan.FromSeconds(0.5);

    private LimiterGain _gain;

    [SetUp]
    public void Limit()
    {
        _gain = new LimiterGain();
        _gain.Follow(allowed: 0.5, asked: 2000, HalfSecond);
    }

    [Test]
    public void Room_of_up_to_one_percent_moves_nothing_and_asks_for_no_more_frames([Values(0.501, 0.505)] double allowed)
    {
        Assert.That(Gains(10, allowed, asked: 1990), Is.All.EqualTo(0.5));
        Assert.That(_gain.IsReleasing, Is.False);
    }

    [Test]
    public void Room_of_two_percent_is_taken_after_the_hold() =>
        Assert.That(Gains(5, allowed: 0.51, asked: 1960), Is.EqualTo([0.5, 0.5, 0.5, 0.5, 0.51]));

    [Test]
    public void The_gain_holds_for_1_5_s_and_then_rises_by_a_quarter_a_second() =>
        Assert.That(Gains(9, allowed: 1, asked: 500), Is.EqualTo([0.5, 0.5, 0.5, 0.5, 0.625, 0.75, 0.875, 1, 1]));

    [Test]
    public void The_gain_returns_while_the_look_is_black() => Assert.That(Gains(8, allowed: 1, asked: 0)[^1], Is.EqualTo(1));

    [Test]
    public void A_flash_that_comes_close_to_the_limit_begins_the_hold_again()
    {
        Gains(3, allowed: 1, asked: 500);
        Gains(1, allowed: 0.502, asked: 1990);
        Assert.That(Gains(5, allowed: 1, asked: 500), Is.EqualTo([0.5, 0.5, 0.5, 0.5, 0.625]));
    }

    private double[] Gains(int halfSeconds, double allowed, double asked) =>
        [.. Enumerable.Range(0, halfSeconds).Select(_ => _gain.Follow(allowed, asked, HalfSecond))];
}
