using PixelBridge.Engine.Inputs.Framing;

namespace PixelBridge.Engine.Tests.Inputs.Framing;

/// <summary>Which runs of packets count as bunches. Times are in milliseconds.</summary>
internal sealed class BunchDetectionTests
{
    private Bunches _bunches;
    private UniverseStream[] _streams;
    private TimeSpan _now;
    private byte _level;

    [TestCase(1, new[] { 1 }, false)]
    [TestCase(1, new[] { 1, 1 }, true)]
    [TestCase(2, new[] { 1, 2, 1 }, false)]
    [TestCase(2, new[] { 1, 2, 1, 2 }, true)]
    public void Among_several_universes_it_takes_two_returns_to_make_a_bunch(int universes, int[] run, bool isBunch)
    {
        Patch(universes);
        Run(silence: 100, run);
        Assert.That(_bunches.AreArriving, Is.EqualTo(isBunch));
    }

    [TestCase(6.9, true)]
    [TestCase(7, false)]
    public void Universes_that_return_after_14_ms_come_at_the_senders_own_pace(double spacing, bool isBunch)
    {
        Patch(2);
        Run(silence: 100, [1, 2, 1, 2], spacing);
        Assert.That(_bunches.AreArriving, Is.EqualTo(isBunch));
    }

    [TestCase(102.4, 102.4)]
    [TestCase(900, 500)]
    public void The_gap_is_the_silence_before_a_bunch_up_to_half_a_second(double silence, double gap)
    {
        Patch(1);
        Run(silence, [1, 1]);
        Assert.That(_bunches.Gap.TotalMilliseconds, Is.EqualTo(gap));
    }

    [Test]
    public void Bunches_are_forgotten_with_the_third_run_that_is_none()
    {
        Patch(1);
        Run(silence: 100, [1, 1]);
        List<double> gaps = [];
        for (var run = 0; run < 3; run++)
        {
            Run(silence: 25, [1]);
            gaps.Add(_bunches.Gap.TotalMilliseconds);
        }

        Assert.That(gaps, Is.EqualTo([80, 64, 0]));
    }

    [Test]
    public void Every_packet_that_a_bunch_replaces_is_counted_once()
    {
        Patch(2);
        Run(silence: 100, [1, 2, 1, 2, 1, 2]);
        Run(silence: 100, [1, 2, 1, 2]);
        Run(silence: 100, [1, 2]);
        Assert.That(_bunches.OvertakenPackets, Is.EqualTo(6));
    }

    [Test]
    public void A_run_as_long_as_the_silence_before_it_is_a_fast_sender()
    {
        Patch(1);
        Run(silence: 12, [1, 1, 1, 1], spacing: 4);
        Assert.That(_bunches.AreArriving, Is.False);

        Run(silence: 12, [1]);
        Assert.That(_bunches.OvertakenPackets, Is.Zero);
    }

    [Test]
    public void A_look_that_is_sent_several_times_over_is_no_bunch()
    {
        Patch(1);
        Run(silence: 100, [1]);
        _bunches.Note(_streams[0], [_level], _now + TimeSpan.FromMilliseconds(1));
        Assert.That(_bunches.AreArriving, Is.False);
    }

    private void Patch(int universes)
    {
        _bunches = new Bunches(new Zone { Universes = universes });
        _streams = [.. Enumerable.Range(1, universes).Select(universe => new UniverseStream(universe, new FakeLevels()))];
        Run(silence: 0, [1]);
    }

    private void Run(double silence, int[] universes, double spacing = 0.2)
    {
        foreach (var (place, universe) in universes.Index())
        {
            _now += TimeSpan.FromMilliseconds(place == 0 ? silence : spacing);
            _level++;
            _bunches.Note(_streams[universe - 1], [_level], _now);
            _streams[universe - 1].Store([_level], _now);
        }
    }
}
