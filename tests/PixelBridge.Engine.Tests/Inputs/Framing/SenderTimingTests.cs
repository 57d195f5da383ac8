using PixelBridge.Engine.Inputs.Framing;

namespace PixelBridge.Engine.Tests.Inputs.Framing;

/// <summary>What is learnt from a sender's packets. Each pause, in milliseconds, comes before the universe in the same place.</summary>
internal sealed class SenderTimingTests
{
    private readonly Dictionary<int, UniverseStream> _streams = [];
    private SenderTiming _timing;
    private TimeSpan _now;
    private byte _frame;

    [SetUp]
    public void MeetSender()
    {
        _streams.Clear();
        _timing = new SenderTiming(new Bunches(new Zone()));
    }

    [TestCase(new[] { 1, 2, 3 }, new[] { 5.0, 5, 5 }, 1)]
    [TestCase(new[] { 3, 2, 1 }, new[] { 5.0, 5, 5 }, 3)]
    [TestCase(new[] { 1, 2 }, new[] { 5.0, 5 }, 1)]
    [TestCase(new[] { 2, 1 }, new[] { 5.0, 5 }, 1)]
    [TestCase(new[] { 2, 3, 1 }, new[] { 6.0, 3, 3 }, 1)]
    [TestCase(new[] { 2, 3, 1 }, new[] { 7.0, 3, 3 }, 2)]
    [TestCase(new[] { 1, 2, 3 }, new[] { 3.0, 7, 3 }, 2)]
    [TestCase(new[] { 2, 3, 1 }, new[] { 24.0, 0.2, 0.2 }, 2)]
    public void Steady_frames_begin_at_the_wrap_unless_another_pause_is_over_twice_as_long(int[] order, double[] pauses, int leader)
    {
        Play(40, order, pauses);
        Assert.That(Play(1, order, pauses), Is.EqualTo([leader]));
    }

    [Test]
    public void Sequence_numbers_that_change_at_the_wrap_outweigh_a_pause_in_mid_frame()
    {
        Play(40, [1, 2, 3], [1, 1, 20], isNumbered: true);
        Assert.That(Play(1, [1, 2, 3], [1, 1, 20], isNumbered: true), Is.EqualTo([1]));
        Assert.That(_timing.PausesInMidFrame, Is.True);
    }

    [TestCase(new[] { 1, 2, 3, 4 }, false, new[] { 1 })]
    [TestCase(new[] { 4, 3, 2, 1 }, false, new[] { 4 })]
    [TestCase(new[] { 1, 3, 2, 4 }, false, new int[0])]
    [TestCase(new[] { 1, 3, 2, 4 }, true, new[] { 1 })]
    [TestCase(new[] { 3, 4, 1, 2 }, true, new int[0])]
    public void Uneven_frames_with_no_silence_have_a_leader_only_if_the_clues_agree(int[] order, bool isNumbered, int[] leaders)
    {
        for (var pair = 0; pair < 10; pair++)
        {
            Play(1, order, [1, 1, 1, 1], isNumbered);
            Play(1, order, [4, 4, 4, 4], isNumbered);
        }

        Play(1, order, [1, 1, 1, 1], isNumbered);
        Assert.That(Play(1, order, [4, 4, 4, 4], isNumbered), Is.EqualTo(leaders));
    }

    [Test]
    public void Uneven_frames_begin_after_a_silence_that_keeps_its_place_and_not_at_the_wrap()
    {
        for (var pair = 0; pair < 10; pair++)
        {
            Play(1, [2, 3, 1], [20, 1, 1]);
            Play(1, [2, 3, 1], [45, 1, 1]);
        }

        Assert.That(Play(1, [2, 3, 1], [45, 1, 1]), Is.EqualTo([2]));
    }

    [Test]
    public void Losses_that_the_numbers_reveal_do_not_make_a_senders_spacing_forgotten()
    {
        Play(20, [1, 2, 3], [10, 10, 10]);
        var lossy = _streams[2].Sequence;
        Array.ForEach([1, 1, 1], step => lossy.NoteStep(step));
        for (var loss = 0; loss < 20; loss++)
        {
            Play(1, [1, 3], [10, 20]);
            lossy.NoteStep(2);
            Play(1, [1, 2, 3], [10, 10, 10]);
            lossy.NoteLevelsStored();
            lossy.NoteStep(1);
        }

        Assert.That(_timing.Silence.TotalMilliseconds, Is.EqualTo(25));
    }

    [Test]
    public void Two_packets_that_change_places_do_not_unseat_the_leader()
    {
        Play(20, [1, 2, 3], [5, 5, 5]);
        Play(1, [1, 3, 2], [5, 5, 5]);
        Assert.That(Play(4, [1, 2, 3], [5, 5, 5]), Is.EqualTo([1, 1, 1, 1]));
    }

    [Test]
    public void A_sender_that_moves_its_pause_for_good_gets_a_new_leader()
    {
        Play(100, [1, 2, 3], [7, 1, 1]);
        Play(40, [1, 2, 3], [1, 7, 1]);
        Assert.That(Play(1, [1, 2, 3], [1, 7, 1]), Is.EqualTo([2]));
    }

    [Test]
    public void A_sender_that_begins_to_shuffle_has_no_leader_and_is_not_regular()
    {
        Play(100, [1, 2, 3], [5, 5, 5]);
        for (var pair = 0; pair < 3; pair++)
        {
            Play(1, [1, 3, 2], [5, 5, 5]);
            Play(1, [1, 2, 3], [5, 5, 5]);
        }

        Assert.That(Play(1, [1, 3, 2], [5, 5, 5]), Is.Empty);
        Assert.That(_timing.IsRegular, Is.False);
    }

    [Test]
    public void A_leader_that_is_no_longer_sent_is_replaced_within_three_frames()
    {
        Play(20, [1, 2, 3], [5, 5, 5]);
        _timing.Forget(_streams[1]);
        Play(3, [2, 3], [5, 5]);
        Assert.That(Play(1, [2, 3], [5, 5]), Is.EqualTo([2]));
    }

    [Test]
    public void The_leader_stays_when_another_universe_is_no_longer_sent()
    {
        Play(20, [1, 2, 3], [5, 5, 5]);
        _timing.Forget(_streams[3]);
        Assert.That(Play(3, [1, 2], [5, 5]), Is.EqualTo([1, 1, 1]));
    }

    [TestCase(25, 25)]
    [TestCase(250, 250)]
    [TestCase(251, 0)]
    public void A_period_is_learnt_from_senders_of_4_frames_a_second_or_more(double period, double learnt)
    {
        Play(4, [1, 2], [period - 1, 1]);
        Assert.That(_timing.Period.TotalMilliseconds, Is.EqualTo(learnt));
    }

    [Test]
    public void The_period_follows_a_sender_that_slows_down()
    {
        Play(20, [1, 2], [24, 1]);
        Play(20, [1, 2], [99, 1]);
        Assert.That(_timing.Period.TotalMilliseconds, Is.InRange(99, 100));
    }

    [TestCase(1, 8)]
    [TestCase(10, 25)]
    public void A_silence_is_8_ms_or_outlasts_the_gap_that_one_lost_packet_leaves(double spacing, double silence)
    {
        Play(10, [1, 2, 3], [20, spacing, spacing]);
        Assert.That(_timing.Silence.TotalMilliseconds, Is.EqualTo(silence));
    }

    [Test]
    public void The_silence_returns_to_8_ms_when_a_sender_stops_spreading_its_packets([Values(28, 400)] double pause)
    {
        Play(100, [1, 2, 3], [10, 10, 10]);
        Play(10, [1, 2, 3], [pause, 1, 1]);
        Assert.That(_timing.Silence.TotalMilliseconds, Is.EqualTo(8));
    }

    [Test]
    public void One_stall_does_not_make_a_sender_one_that_pauses_in_mid_frame_but_wandering_silences_do()
    {
        Play(10, [1, 2, 3], [20, 1, 1]);
        Play(1, [1, 2, 3], [20, 20, 1]);
        Play(10, [1, 2, 3], [20, 1, 1]);
        Assert.That(_timing.PausesInMidFrame, Is.False);

        Play(1, [1, 2, 3], [20, 1, 20]);
        Play(32, [1, 2, 3], [20, 1, 1]);
        Assert.That(_timing.PausesInMidFrame, Is.True);

        Play(1, [1, 2, 3], [20, 1, 1]);
        Assert.That(_timing.PausesInMidFrame, Is.False);
    }

    /// <returns>The universes that were taken to begin a frame.</returns>
    private List<int> Play(int frames, int[] order, double[] pauses, bool isNumbered = false)
    {
        List<int> leaders = [];
        for (var frame = 0; frame < frames; frame++)
        {
            _frame++;
            foreach (var (universe, pause) in order.Zip(pauses))
            {
                _streams.TryAdd(universe, new UniverseStream(universe, new FakeLevels()));
                ((FakeLevels)_streams[universe].Levels).SequenceNumber = isNumbered ? _frame : default;
                _now += TimeSpan.FromMilliseconds(pause);
                if (_timing.Observe(_streams[universe], _now, mayFollowStall: false))
                {
                    leaders.Add(universe);
                }
            }
        }

        return leaders;
    }
}
