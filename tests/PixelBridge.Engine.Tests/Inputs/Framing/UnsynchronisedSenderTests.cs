using CsCheck;
using PixelBridge.Engine.Network;
using static PixelBridge.Engine.Tests.Colours;

namespace PixelBridge.Engine.Tests.Inputs.Framing;

/// <summary>Every universe of frame n carries the level n, so a look with two levels in it is torn.</summary>
internal sealed class UnsynchronisedSenderTests
{
    private const int Cases = 60;

    private static readonly Gen<Show> Shows =
        from protocol in Gen.OneOfConst(Protocol.ArtNet, Protocol.Sacn)
        from universes in Gen.Int[2, 12]
        from period in Gen.OneOfConst(16.7, 22.7, 25, 33.3, 50)
        from pacing in Gen.Enum<Pacing>()
        from skipped in Gen.Int[0, universes - 1]
        from seed in Gen.Int
        select new Show(protocol, universes, period, pacing, seed) { JoinsAfter = skipped };

    [Test]
    public void No_kind_of_sender_and_no_start_in_mid_frame_tears_a_frame() => Shows.ForAll(Cases, show =>
    {
        var (looks, whole) = show.Play();
        Assert.That(looks.Where(IsTorn), Is.Empty);
        Assert.That(looks.Select(look => (int)look[0]), Is.SupersetOf(whole.Where(frame => frame > 12)));
    });

    [Test]
    public void Duplicated_packets_tear_nothing_and_cost_no_frame() => Shows.Select(show => show with { Duplicates = 0.2 }).ForAll(Cases, show =>
    {
        var (looks, whole) = show.Play();
        Assert.That(looks.Where(IsTorn), Is.Empty);
        Assert.That(looks.Select(look => (int)look[0]), Is.SupersetOf(whole.Where(frame => frame > 12)));
    });

    [Test]
    public void A_lost_packet_costs_its_own_frame_and_no_other() => Shows.Select(show => show with { Losses = 0.15 }).ForAll(Cases, show =>
    {
        var (looks, whole) = show.Play();
        Assert.That(looks.Where(IsTorn), Is.Empty);
        Assert.That(looks.Select(look => (int)look[0]), Is.SupersetOf(whole.Where(frame => frame > 12)));
    });

    [Test]
    public void Packets_that_overtake_each_other_tear_nothing() => Shows.Select(show => show with { Swaps = 0.15 }).ForAll(Cases, show =>
    {
        var (looks, _) = show.Play();
        Assert.That(looks.Where(IsTorn), Is.Empty);
        Assert.That(looks, Has.Count.GreaterThan(Show.Frames * 2 / 3));
    });

    [Test]
    public void A_sender_that_stalls_in_mid_frame_tears_nothing() => Shows.Select(show => show with { Stalls = 0.1 }).ForAll(Cases, show =>
    {
        var (looks, _) = show.Play();
        Assert.That(looks.Where(IsTorn), Is.Empty);
        Assert.That(looks, Has.Count.GreaterThan(Show.Frames * 4 / 5));
    });

    [Test]
    public void Loss_duplication_and_reordering_together_tear_nothing() =>
        Shows.Select(show => show with { Losses = 0.05, Duplicates = 0.05, Swaps = 0.05 }).ForAll(Cases, show => Assert.That(show.Play().Looks.Where(IsTorn), Is.Empty));

    [Test]
    public void A_complete_frame_leaves_with_its_last_packet([Values(Protocol.ArtNet, Protocol.Sacn)] Protocol protocol)
    {
        var stage = new Stage(Stage.Output(3));
        stage.Desk.Levels(protocol, 3, Blue);
        stage.Desk.Levels(protocol, 1, Red);
        Assert.That(stage.Looks, Is.Empty);

        stage.Desk.Levels(protocol, 2, Green);
        Assert.That(stage.Looks, Is.EqualTo([Row(Red, Green, Blue)]));
    }

    [Test]
    public void Universes_that_nobody_sends_are_not_waited_for()
    {
        var stage = new Stage(Stage.Output(4));
        stage.Play(2000, () => Array.ForEach([1, 2], universe => stage.Desk.ArtNet(universe, Red)));

        stage.Desk.ArtNet(1, Blue);
        stage.Desk.ArtNet(2, Blue);
        Assert.That(stage.Shown(), Is.EqualTo(Row(Blue, Blue, Dark, Dark)));
    }

    [Test]
    public void A_sender_of_changes_only_is_shown_within_10_ms([Values(Protocol.ArtNet, Protocol.Sacn)] Protocol protocol, [Values] bool beganWhole)
    {
        var (stage, dice) = (new Stage(Stage.Output(5)), new Random(1));
        stage.Play(beganWhole ? 1000 : 25, () => Array.ForEach([1, 2, 3, 4, 5], universe => stage.Desk.Levels(protocol, universe, Dark)));

        var (look, late) = (new byte[15], 0);
        for (var frame = 1; frame < 100; frame++)
        {
            foreach (var universe in Enumerable.Range(1, 5).Where(_ => dice.Next(2) == 0))
            {
                Grey(frame).CopyTo(look, (universe - 1) * 3);
                stage.Desk.Levels(protocol, universe, Grey(frame));
            }

            stage.Wait(10);
            late += look.SequenceEqual(stage.Shown()!) ? 0 : 1;
            stage.Wait(15);
        }

        // Its first incomplete frames look like losses.
        Assert.That(late, Is.LessThanOrEqualTo(beganWhole ? 4 : 1));
    }

    [Test]
    public void A_last_frame_that_lacks_a_universe_is_shown_in_the_end()
    {
        var stage = new Stage(Stage.Output(2));
        stage.Play(1000, () => Array.ForEach([1, 2], universe => stage.Desk.Sacn(universe, Red)));

        stage.Desk.Sacn(2, Blue);
        stage.Wait(61);
        Assert.That(stage.Shown(), Is.EqualTo(Row(Red, Blue)));
    }

    [Test]
    public void Two_senders_that_share_a_strip_each_keep_their_frames_whole()
    {
        var stage = new Stage(Stage.Output(4));
        for (var frame = 1; frame < 100; frame++)
        {
            stage.Desk.ArtNet(1, Grey(frame));
            stage.Backup.ArtNet(3, Grey(frame + 100));
            stage.Desk.ArtNet(2, Grey(frame));
            stage.Wait(1);
            stage.Backup.ArtNet(4, Grey(frame + 100));
            stage.Wait(24);
        }

        Assert.That(stage.Looks.Where(look => IsTorn(look[..6]) || IsTorn(look[6..])), Is.Empty);
        Assert.That(stage.Shown(), Is.EqualTo(Row(Grey(99, 2), Grey(199, 2))));
    }

    [Test]
    public void Sync_groups_do_not_wait_for_each_other()
    {
        var stage = new Stage($"{Stage.Output(1, 1, "\"SyncGroup\": \"a\"")}, {Stage.Output(1, 2, "\"SyncGroup\": \"b\"")}");
        stage.Play(500, () => Array.ForEach([1, 2], universe => stage.Desk.ArtNet(universe, Red)));

        stage.Desk.ArtNet(1, Blue);
        Assert.That((stage.Shown(0), stage.Shown(1)), Is.EqualTo((Blue, Red)));
    }

    private static bool IsTorn(byte[] look) => look.AsSpan().ContainsAnyExcept(look[0]);
}
