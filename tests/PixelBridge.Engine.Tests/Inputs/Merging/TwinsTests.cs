using PixelBridge.Engine.Network;
using static PixelBridge.Engine.Tests.Colours;

namespace PixelBridge.Engine.Tests.Inputs.Merging;

/// <summary>One CID at several addresses.</summary>
internal sealed class TwinsTests
{
    private const int SyncAddress = 7000;
    private static readonly Guid Cid = new("00112233-4455-6677-8899-aabbccddeeff");

    [Test]
    public void The_higher_priority_of_two_copies_hides_the_lower_whatever_their_counts([Values(0, 1, 5, 100, 250)] int lead)
    {
        var stage = new Stage(Stage.Output());
        Play(stage, 1, 200, frame => Send(stage.Desk, Red, frame, priority: 150), frame => Send(stage.Backup, Blue, frame + lead));
        Assert.That(stage.Looks, Is.Not.Empty.And.All.EqualTo(Red));
        Assert.That(stage.Status.Senders.Select(sender => sender.Id), Is.EqualTo([$"sacn:{Cid}", $"sacn:{Cid}@10.0.0.2"]));
    }

    [Test]
    public void Two_copies_of_equal_priority_merge_and_never_strobe([Values(0, 1, 5, 100)] int lead)
    {
        var stage = new Stage(Stage.Output());
        Play(stage, 1, 200, frame => Send(stage.Desk, Red, frame), frame => Send(stage.Backup, Blue, frame + lead));
        Assert.That(Changes(stage), Is.EqualTo([Red, Purple]));
    }

    [Test]
    public void Two_copies_that_began_alike_are_told_apart_when_their_looks_part()
    {
        var stage = new Stage(Stage.Output());
        Play(stage, 1, 100, frame => Send(stage.Desk, Green, frame), frame => Send(stage.Backup, Green, frame));
        Play(stage, 101, 150, frame => Send(stage.Desk, Red, frame), frame => Send(stage.Backup, Blue, frame));
        Assert.That(Changes(stage), Is.EqualTo([Green, Red, Purple]));
    }

    [Test]
    public void A_console_on_several_networks_shows_each_frame_once_and_is_listed_once(
        [Values(0, 1, 12)] int lagInFrames, [Values(0, 7, 130)] int countOffset)
    {
        var stage = new Stage(Stage.Output());
        var overIPv6 = stage.DeskAt("fe80::1");
        void Lagging(int frame)
        {
            Send(overIPv6, Fade(frame - lagInFrames), frame - lagInFrames + countOffset);
            Send(stage.Backup, Fade(frame - lagInFrames), frame - lagInFrames);
        }

        Play(stage, 20, 200, frame => Send(stage.Desk, Fade(frame), frame), Lagging);
        Assert.That(stage.Looks, Is.EqualTo(Enumerable.Range(20, 181).Select(Fade)));
        Assert.That(stage.Status.Senders.Select(sender => (sender.Id, sender.IsWinning)), Is.EqualTo([($"sacn:{Cid}", true)]));
    }

    [Test]
    public void No_frame_is_lost_when_either_network_fails([Values] bool firstFails, [Values(0, 4)] int lag, [Values(0, 77)] int offset)
    {
        var stage = new Stage(Stage.Output());
        void First(int frame) => Send(stage.Desk, Fade(frame), frame);
        void Second(int frame) => Send(stage.Backup, Fade(frame - lag), frame - lag + offset);
        Play(stage, 10, 100, First, Second);
        Play(stage, 101, 240, firstFails ? Second : First);
        Assert.That(Changes(stage), Is.EqualTo(Enumerable.Range(10, firstFails ? 231 - lag : 231).Select(Fade)));
        Assert.That(stage.Status.Senders.Select(sender => sender.Id), Is.EqualTo([$"sacn:{Cid}"]));
    }

    [Test]
    public void A_strobe_goes_on_when_the_first_network_fails()
    {
        var stage = new Stage(Stage.Output());
        static byte[] Strobe(int frame) => frame % 2 == 0 ? Red : Dark;
        Play(stage, 1, 100, frame => Send(stage.Desk, Strobe(frame), frame), frame => Send(stage.Backup, Strobe(frame), frame));
        Play(stage, 101, 140, frame => Send(stage.Backup, Strobe(frame), frame));
        Assert.That(Changes(stage), Is.EqualTo(Enumerable.Range(1, 140).Select(Strobe)));
    }

    [Test]
    public void A_chase_goes_on_when_the_first_network_fails([Values(100, 101, 102, 103)] int lastFrame)
    {
        var stage = new Stage(Stage.Output());
        static byte[] Chase(int frame) => Grey(10 + (frame / 4 % 3));
        Play(stage, 0, lastFrame, frame => Send(stage.Desk, Chase(frame), frame), frame => Send(stage.Backup, Chase(frame), frame));
        Play(stage, lastFrame + 1, 159, frame => Send(stage.Backup, Chase(frame), frame));
        Assert.That(Changes(stage), Is.EqualTo(Enumerable.Range(0, 40).Select(step => Chase(4 * step))));
    }

    [Test]
    public void A_faster_network_that_joins_later_takes_over_without_a_step_back()
    {
        var stage = new Stage(Stage.Output());
        Play(stage, 10, 50, frame => Send(stage.Desk, Fade(frame), frame));
        Play(stage, 51, 200, frame => Send(stage.Desk, Fade(frame), frame), frame => Send(stage.Backup, Fade(frame + 6), frame + 6));
        Assert.That(stage.Looks.Select(look => look[0]), Is.Ordered.Descending.And.Unique);
        Assert.That(stage.Looks, Has.Count.AtLeast(191));
    }

    [Test]
    public void A_console_that_moves_to_another_address_is_followed_within_a_tenth_of_a_second([Values(0, 20)] int framesLost)
    {
        var stage = new Stage(Stage.Output());
        Play(stage, 1, 100, frame => Send(stage.Desk, Fade(frame), frame));
        stage.Wait(25 * framesLost);
        Play(stage, 101 + framesLost, 105 + framesLost, frame => Send(stage.Backup, Fade(frame), frame));
        Assert.That(stage.Shown(), Is.EqualTo(Fade(105 + framesLost)));
    }

    [Test]
    public void Sync_from_a_consoles_other_address_releases_its_levels()
    {
        var stage = new Stage(Stage.Output());
        Play(stage, 1, 10, frame => Send(stage.Desk, Red, frame, sync: SyncAddress), frame => Sync(stage.Backup, frame));
        Send(stage.Desk, Blue, 11, sync: SyncAddress);
        Assert.That(stage.Shown(), Is.EqualTo(Red));

        Sync(stage.Backup, 11);
        Assert.That(stage.Shown(), Is.EqualTo(Blue));
    }

    [Test]
    public void One_copys_sync_does_not_release_the_others_levels()
    {
        var stage = new Stage(Stage.Output());
        Play(
            stage, 1, 10,
            frame => Send(stage.Desk, Red, frame, priority: 150, sync: SyncAddress), frame => Sync(stage.Desk, frame),
            frame => Send(stage.Backup, Green, frame, sync: SyncAddress), frame => Sync(stage.Backup, frame));
        Send(stage.Desk, Blue, 11, priority: 150, sync: SyncAddress);
        Sync(stage.Backup, 11);
        Assert.That(stage.Shown(), Is.EqualTo(Red));
    }

    [TestCase("desk", true, 1)]
    [TestCase("other", true, 2)]
    [TestCase("desk", false, 2)]
    public void The_same_looks_make_one_sender_only_under_one_name_and_CID(string name, bool hasSameCid, int senders)
    {
        var stage = new Stage(Stage.Output());
        void Second(int frame) =>
            stage.Backup.Send(Protocol.Sacn, Packets.SacnData(1, Fade(frame), frame, name, cid: hasSameCid ? Cid : Guid.Empty));
        Play(stage, 1, 10, frame => Send(stage.Desk, Fade(frame), frame), Second);
        Assert.That(stage.Status.Senders, Has.Count.EqualTo(senders));
    }

    [TestCase(0, 1)]
    [TestCase(100, 2)]
    public void Two_dark_copies_are_one_sender_only_if_they_count_alike(int lead, int senders)
    {
        var stage = new Stage(Stage.Output());
        Play(stage, 1, 10, frame => Send(stage.Desk, Dark, frame), frame => Send(stage.Backup, Dark, frame + lead));
        Assert.That(stage.Status.Senders, Has.Count.EqualTo(senders));
    }

    // In half a second a console counts on by 30 at most, and 3 more are allowed for its 0xDD packets.
    [TestCase(0, 100, 2)]
    [TestCase(1, 100, 1)]
    [TestCase(33, 100, 1)]
    [TestCase(34, 100, 2)]
    [TestCase(1, 99, 2)]
    public void A_new_address_is_the_same_console_only_if_its_count_and_priority_carry_on(int step, int priority, int senders)
    {
        var stage = new Stage(Stage.Output());
        Send(stage.Desk, Red, 50);
        stage.Wait(500);
        Send(stage.Backup, Blue, 50 + step, priority);
        Assert.That(stage.Status.Senders, Has.Count.EqualTo(senders));
    }

    [Test]
    public void Of_three_networks_the_last_carries_on_when_two_fail_in_turn()
    {
        var stage = new Stage(Stage.Output());
        StageDesk[] desks = [stage.Desk, stage.Backup, stage.DeskAt("fe80::1")];
        var networks = Array.ConvertAll(desks, desk => new Action<int>(frame => Send(desk, Fade(frame), frame)));
        Play(stage, 1, 20, networks);
        Play(stage, 21, 40, networks[1..]);
        Play(stage, 41, 60, networks[2..]);
        Assert.That(stage.Looks, Is.EqualTo(Enumerable.Range(1, 60).Select(Fade)));
    }

    [Test]
    public void A_still_look_stays_live_when_the_first_network_has_been_lost()
    {
        var stage = new Stage(Stage.Output());
        Play(stage, 1, 20, frame => Send(stage.Desk, Red, frame), frame => Send(stage.Backup, Red, frame));
        Play(stage, 21, 140, frame => Send(stage.Backup, Red, frame));
        Send(stage.Backup, Blue, 141);
        Assert.That(stage.Shown(), Is.EqualTo(Blue));
    }

    [Test]
    public void A_faster_network_takes_over_only_once_its_per_address_priorities_have_come()
    {
        var stage = new Stage(Stage.Strip(2));
        static byte[] Look(int frame) => Row(Fade(frame), Red);
        static void Priorities(StageDesk desk) =>
            desk.Send(Protocol.Sacn, Packets.SacnData(1, [100, 100, 100], 0, startCode: 0xDD, cid: Cid));
        Priorities(stage.Desk);
        Play(stage, 1, 10, frame => Send(stage.Desk, Look(frame), frame));
        Play(stage, 11, 40, frame => Send(stage.Backup, Look(frame), frame), frame => Send(stage.Desk, Look(frame), frame));
        Assert.That(stage.Looks.Select(look => look[3..]), Is.Not.Empty.And.All.EqualTo(Dark));
    }

    [Test]
    public void The_same_looks_at_two_priorities_are_two_senders()
    {
        var stage = new Stage(Stage.Output());
        Play(stage, 1, 10, frame => Send(stage.Desk, Fade(frame), frame), frame => Send(stage.Backup, Fade(frame), frame, priority: 99));
        Assert.That(stage.Status.Senders, Has.Count.EqualTo(2));
    }

    [Test]
    public void A_second_network_is_recognised_by_a_look_that_was_sent_before_it_joined()
    {
        var stage = new Stage(Stage.Output());
        Send(stage.Desk, Red, 1);
        stage.Wait(800);
        Send(stage.Backup, Red, 200);
        Assert.That(stage.Status.Senders, Has.Count.EqualTo(1));
    }

    [Test]
    public void A_slower_network_never_brings_back_an_earlier_step_of_a_chase([Values(2, 6)] int lag)
    {
        var stage = new Stage(Stage.Output());
        static byte[] Chase(int frame) => frame / 4 % 2 == 0 ? Red : Blue;
        Play(stage, 0, 7, frame => Send(stage.Desk, Chase(frame), frame));
        Play(stage, 8, 79, frame => Send(stage.Desk, Chase(frame), frame), frame => Send(stage.Backup, Chase(frame - lag), frame - lag));
        Assert.That(stage.Looks, Is.EqualTo(Enumerable.Range(0, 80).Select(Chase)));
    }

    [Test]
    public void No_frame_is_lost_when_the_first_network_fails_just_after_the_second_has_joined()
    {
        var stage = new Stage(Stage.Output());
        Play(stage, 1, 5, frame => Send(stage.Desk, Fade(frame), frame), frame => Send(stage.Backup, Fade(frame), frame));
        Play(stage, 6, 20, frame => Send(stage.Backup, Fade(frame), frame));
        Assert.That(stage.Looks, Is.EqualTo(Enumerable.Range(1, 20).Select(Fade)));
    }

    // Downwards, so that a highest-takes-precedence merge with an older frame would show.
    private static byte[] Fade(int frame) => Grey(250 - frame);

    private static void Send(StageDesk desk, byte[] look, int sequence, int priority = 100, int sync = 0) =>
        desk.Send(Protocol.Sacn, Packets.SacnData(1, look, sequence, priority: priority, sync: sync, cid: Cid));

    private static void Sync(StageDesk desk, int sequence) => desk.Send(Protocol.Sacn, Packets.SacnSync(SyncAddress, sequence, cid: Cid));

    private static void Play(Stage stage, int first, int last, params Action<int>[] senders)
    {
        for (var frame = first; frame <= last; frame++)
        {
            foreach (var send in senders)
            {
                send(frame);
                stage.Wait(25.0 / senders.Length);
            }
        }
    }

    private static List<byte[]> Changes(Stage stage)
    {
        var looks = stage.Looks;
        return [.. looks.Where((look, index) => index == 0 || !look.SequenceEqual(looks[index - 1]))];
    }
}
