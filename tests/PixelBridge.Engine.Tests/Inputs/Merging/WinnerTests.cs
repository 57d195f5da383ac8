using PixelBridge.Engine.Network;
using static PixelBridge.Engine.Tests.Colours;

namespace PixelBridge.Engine.Tests.Inputs.Merging;

/// <summary>Who is shown when priorities, senders or settings change.</summary>
internal sealed class WinnerTests
{
    private const string Ltp = """ "Sacn": { "Merge": "Ltp" } """;

    [Test]
    public void A_main_desk_that_lowers_its_priority_gives_way_with_that_packet()
    {
        var stage = new Stage(Stage.Output());
        stage.Play(2000, () =>
        {
            stage.Desk.Sacn(1, Red, priority: 120);
            stage.Backup.Sacn(1, Blue);
        });
        stage.Desk.Sacn(1, Red, priority: 99);
        Assert.That(stage.Shown(), Is.EqualTo(Blue));
    }

    [TestCase(new byte[] { 100, 100, 100 }, 1)]
    [TestCase(new byte[] { 100, 100, 100, 0, 0, 0 }, 1)]
    [TestCase(new byte[] { 100, 100, 100, 100, 100, 100 }, 0)]
    public void Per_address_priorities_act_without_new_levels_and_only_if_they_have_changed(byte[] priorities, int frames)
    {
        var stage = new Stage(Stage.Strip(2));
        stage.Desk.Sacn(1, Grey(100, pixels: 2), startCode: 0xDD);
        stage.Desk.Sacn(1, Row(Red, Red));
        stage.Wait(25);
        stage.Posted.Clear();

        stage.Desk.Sacn(1, priorities, startCode: 0xDD);
        stage.Wait(200);
        Assert.That(stage.Looks, Is.EqualTo(Enumerable.Repeat(Row(Red, Dark), frames)));
    }

    [Test]
    public void A_desk_that_is_cut_off_never_seizes_the_addresses_that_it_left_to_another()
    {
        var stage = new Stage(Stage.Strip(2));
        stage.Backup.Sacn(1, Row(Blue, Blue));
        stage.Desk.Sacn(1, [150, 150, 150], priority: 150, startCode: 0xDD);
        stage.Play(1000, () => stage.Desk.Sacn(1, Row(Red, Red), priority: 150));
        stage.Play(3000, () => stage.Backup.Sacn(1, Row(Blue, Blue)));
        Assert.That(stage.Looks.Select(look => look[3..]), Is.All.EqualTo(Blue));
        Assert.That(stage.Shown(), Is.EqualTo(Row(Blue, Blue)));
    }

    [Test]
    public void A_hidden_backup_that_falls_silent_is_lost_on_time_while_the_main_desk_sends_only_keep_alives()
    {
        var stage = new Stage(Stage.Output());
        stage.Desk.Sacn(1, Red, priority: 120);
        stage.Backup.Sacn(1, Blue);
        stage.Wait(1000);
        stage.Desk.Sacn(1, Red, priority: 120);
        stage.Wait(1600);
        Assert.That(stage.Status.Senders.Select(sender => sender.Name), Is.EqualTo(["desk"]));
    }

    [Test]
    public void One_pulled_cable_does_not_flash_the_Art_Net_that_sACN_was_hiding()
    {
        var stage = new Stage(Stage.Output());
        stage.Play(1000, () =>
        {
            stage.Desk.Sacn(1, Red);
            stage.Backup.ArtNet(1, Blue);
        });
        stage.Wait(11_000);
        Assert.That(stage.Looks, Is.Not.Empty.And.All.EqualTo(Red));
        Assert.That(stage.Status.Senders, Is.Empty);
    }

    [Test]
    public void One_pulled_cable_does_not_flash_the_backup_while_Art_Net_goes_on()
    {
        var stage = new Stage(Stage.Output());
        var node = stage.DeskAt("10.0.0.3");
        stage.Play(2000, () =>
        {
            stage.Desk.Sacn(1, Red, priority: 120);
            stage.Backup.Sacn(1, Blue);
        });
        stage.Wait(900);
        stage.Backup.Sacn(1, Blue);
        stage.Play(4000, () => node.ArtNet(1, Green));
        Assert.That(stage.Looks, Has.None.EqualTo(Blue));
        Assert.That(stage.Shown(), Is.EqualTo(Green));
    }

    [Test]
    public void A_new_merge_mode_acts_on_the_senders_that_are_there()
    {
        var stage = new Stage(Stage.Output());
        stage.Play(2000, () =>
        {
            stage.Desk.Sacn(1, Red);
            stage.Backup.Sacn(1, Blue);
        });
        stage.Apply(Stage.Output(), Ltp);
        stage.Desk.Sacn(1, Red);
        stage.Wait(10);
        Assert.That(stage.Shown(), Is.EqualTo(Red));
    }

    [Test]
    public void The_merge_mode_of_sACN_leaves_Art_Net_alone()
    {
        var stage = new Stage(Stage.Output(), Ltp);
        stage.Desk.ArtNet(1, Red);
        stage.Backup.ArtNet(1, Blue);
        Assert.That(stage.Shown(), Is.EqualTo(Purple));
    }

    [Test]
    public void A_sender_keeps_its_sync_when_another_is_lost()
    {
        var stage = new Stage($"{Stage.Output()}, {Stage.Output(1, 2)}");
        stage.Backup.Sacn(2, Green);
        stage.Desk.ArtNet(1, Red);
        stage.Desk.ArtSync();
        stage.Wait(3000);
        stage.Desk.ArtNet(1, Blue);
        stage.Desk.ArtSync();
        Assert.That(stage.Shown(), Is.EqualTo(Blue));
    }

    [Test]
    public void When_two_outputs_become_one_their_sender_gives_it_whole_frames_at_once()
    {
        var stage = new Stage($"{Stage.Output(1, 1, """ "SyncGroup": "a" """)}, {Stage.Output(1, 2, """ "SyncGroup": "b" """)}");
        var level = 0;
        void Frame()
        {
            level++;
            stage.Desk.Sacn(1, Grey(level));
            stage.Desk.Sacn(2, Grey(level));
        }

        stage.Play(250, Frame);
        stage.Apply(Stage.Output(2));
        stage.Posted.Clear();
        stage.Play(250, Frame);
        Frame();
        Assert.That(stage.Looks, Is.EqualTo(Enumerable.Range(11, 11).Select(frame => Grey(frame, pixels: 2))));
        Assert.That(stage.Dispatcher.Senders.All[0].Framers, Has.Length.EqualTo(1));
    }

    [Test]
    public void Channels_beyond_a_short_packet_keep_the_levels_last_sent_even_if_those_still_wait_for_sync([Values] bool stillWait)
    {
        var stage = new Stage(Stage.Strip(2));
        stage.Desk.ArtNet(1, Row(Red, Red));
        stage.Desk.ArtSync();
        stage.Desk.ArtNet(1, Row(Green, Green));
        if (!stillWait)
        {
            stage.Desk.ArtSync();
        }

        stage.Desk.ArtNet(1, Blue);
        stage.Desk.ArtSync();
        Assert.That(stage.Shown(), Is.EqualTo(Row(Blue, Green)));
    }

    [Test]
    public void Clearing_a_universe_also_clears_levels_that_wait_for_sync()
    {
        var stage = new Stage(Stage.Output());
        stage.Desk.ArtNet(1, Red);
        stage.Desk.ArtSync();
        stage.Desk.ArtNet(1, Blue);
        stage.Running.Patch.Find(1)!.Clear();
        stage.Desk.ArtSync();
        Assert.That(stage.Shown(), Is.EqualTo(Dark));
    }

    [Test]
    public void Clearing_a_universe_also_clears_the_channels_beyond_a_later_short_packet()
    {
        var stage = new Stage(Stage.Strip(2));
        stage.Desk.ArtNet(1, Row(Red, Red));
        stage.Running.Patch.Find(1)!.Clear();
        stage.Wait(100);
        stage.Desk.ArtNet(1, Blue);
        Assert.That(stage.Shown(), Is.EqualTo(Row(Blue, Dark)));
    }

    [Test]
    public void A_sender_that_takes_a_shorter_name_keeps_nothing_of_the_longer()
    {
        var stage = new Stage(Stage.Output());
        var cid = Packets.CidOf("desk");
        stage.Desk.Send(Protocol.Sacn, Packets.SacnData(1, Red, 1, "Front of house", cid: cid));
        stage.Desk.Send(Protocol.Sacn, Packets.SacnData(1, Red, 2, "Booth", cid: cid));
        Assert.That(stage.Status.Senders[0].Name, Is.EqualTo("Booth"));
    }
}
