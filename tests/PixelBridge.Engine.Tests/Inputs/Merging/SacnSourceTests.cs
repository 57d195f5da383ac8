using PixelBridge.Engine.Network;
using static PixelBridge.Engine.Tests.Colours;

namespace PixelBridge.Engine.Tests.Inputs.Merging;

internal sealed class SacnSourceTests
{
    [Test]
    public void A_backup_that_is_heard_first_at_start_never_flashes()
    {
        var stage = new Stage(Stage.Output(), hasSettled: false);
        stage.Play(900, () => stage.Backup.Sacn(1, Blue));
        stage.Play(1000, () => Both(stage));
        Assert.That(stage.Looks, Is.Not.Empty.And.All.EqualTo(Red));
    }

    [Test]
    public void While_sources_are_sampled_the_last_levels_stand_whatever_Art_Net_goes_on_sending()
    {
        var stage = new Stage(Stage.Output(), hasSettled: false);
        stage.Play(100, () => stage.Desk.Levels(Protocol.ArtNet, 1, Red));
        stage.Backup.Sacn(1, Blue);

        stage.Play(200, () => stage.Desk.Levels(Protocol.ArtNet, 1, Green));

        Assert.That(stage.Running.Patch.Find(1)!.Levels[..Red.Length].ToArray(), Is.EqualTo(Red));
    }

    [Test]
    public void A_lone_sender_that_appears_later_shows_at_once()
    {
        var stage = new Stage(Stage.Output());
        stage.Desk.Sacn(1, Red);
        Assert.That(stage.Shown(), Is.EqualTo(Red));
    }

    [Test]
    public void The_backup_takes_over_2_5_s_after_the_main_desk_falls_silent()
    {
        var stage = MainAndBackup();
        stage.Play(2400, () => stage.Backup.Sacn(1, Blue));
        Assert.That(stage.Looks, Is.All.EqualTo(Red));

        stage.Play(200, () => stage.Backup.Sacn(1, Blue));
        Assert.That(stage.Shown(), Is.EqualTo(Blue));
    }

    [Test]
    public void All_universes_change_hands_in_one_frame([Values] bool terminates)
    {
        var stage = new Stage(Stage.Output(3));
        void Backup() => Array.ForEach([1, 2, 3], universe => stage.Backup.Sacn(universe, Blue));
        void Main(int options) => Array.ForEach([1, 2, 3], universe =>
        {
            stage.Desk.Sacn(universe, Red, priority: 120, options: options);
            stage.Wait(1);
            if (universe == 1)
            {
                Backup();
            }
        });
        stage.Play(2000, () => Main(0));
        stage.Posted.Clear();

        Main(terminates ? Packets.Terminated : 0);
        stage.Play(3000, Backup);
        Assert.That(stage.Looks, Is.All.AnyOf(Row(Red, Red, Red), Row(Blue, Blue, Blue)));
        Assert.That(stage.Shown(), Is.EqualTo(Row(Blue, Blue, Blue)));
    }

    [Test]
    public void A_main_desk_that_returns_takes_all_universes_in_one_frame()
    {
        var stage = new Stage(Stage.Output(3));
        void Send(StageDesk desk, byte[] colour, int priority) => Array.ForEach([1, 2, 3], universe =>
        {
            desk.Sacn(universe, colour, priority);
            stage.Wait(3);
        });
        stage.Play(1000, () => Send(stage.Backup, Blue, 100), period: 1);
        stage.Play(400, () => Array.ForEach([stage.Backup, stage.Desk], desk => Send(desk, desk == stage.Desk ? Red : Blue, desk == stage.Desk ? 120 : 100)), period: 4);
        Assert.That(stage.Looks, Is.All.AnyOf(Row(Red, Red, Red), Row(Blue, Blue, Blue)));
        Assert.That(stage.Shown(), Is.EqualTo(Row(Red, Red, Red)));
    }

    [Test]
    public void Unplugging_both_sources_never_flashes_the_backup()
    {
        var stage = MainAndBackup();
        stage.Wait(900);
        stage.Backup.Sacn(1, Blue);
        stage.Wait(10_000);
        Assert.That(stage.Looks, Is.All.EqualTo(Red));
        Assert.That(stage.Status.Senders, Is.Empty);
    }

    [Test]
    public void A_hidden_backup_adds_no_frames_and_is_shown_as_hidden()
    {
        var stage = MainAndBackup();
        stage.Posted.Clear();
        stage.Play(1000, () => Both(stage));
        Assert.That(stage.Looks, Has.Count.EqualTo(40));
        Assert.That(stage.Status.Senders.Select(each => (each.Name, each.Address, each.Priority, each.IsWinning)),
            Is.EquivalentTo([("desk", "10.0.0.1", (int?)120, true), ("backup", "10.0.0.2", 100, false)]));
    }

    [Test]
    public void Preview_data_never_drives_the_pixels()
    {
        var stage = new Stage(Stage.Output());
        stage.Play(3000, () => stage.Backup.Sacn(1, Blue, priority: 200, options: Packets.Preview));
        Assert.That((stage.Looks.Count, stage.Status.Rejected["Preview"]), Is.EqualTo((0, 120)));
    }

    [TestCase(255, 0, true)]
    [TestCase(5, 250, false)]
    [TestCase(30, 11, false)]
    [TestCase(30, 10, true)]
    public void Packets_up_to_19_behind_are_dropped(int previous, int next, bool isShown)
    {
        var stage = new Stage(Stage.Output());
        stage.Desk.Send(Protocol.Sacn, Packets.SacnData(1, Red, previous));
        stage.Desk.Send(Protocol.Sacn, Packets.SacnData(1, Blue, next));
        Assert.That(stage.Shown(), Is.EqualTo(isShown ? Blue : Red));
    }

    [Test]
    public void A_newcomer_with_per_address_priority_never_flashes_the_addresses_it_leaves_alone()
    {
        var stage = new Stage(Stage.Strip(2));
        stage.Desk.Sacn(1, Row(Red, Red));
        stage.Play(900, () => stage.Backup.Sacn(1, Row(Blue, Blue), priority: 150));
        stage.Backup.Sacn(1, [0, 0, 0, 150, 150, 150], startCode: 0xDD);
        stage.Wait(10);
        Assert.That(stage.Looks, Is.EqualTo([Row(Red, Red), Row(Red, Blue)]));
    }

    [Test]
    public void Per_address_priority_lapses_after_2_5_s()
    {
        var stage = new Stage(Stage.Strip(2));
        stage.Desk.Sacn(1, [100, 100, 100], startCode: 0xDD);
        stage.Play(2400, () => stage.Desk.Sacn(1, Row(Red, Red)));
        Assert.That(stage.Shown(), Is.EqualTo(Row(Red, Dark)));

        stage.Play(300, () => stage.Desk.Sacn(1, Row(Red, Red)));
        Assert.That(stage.Shown(), Is.EqualTo(Row(Red, Red)));
    }

    [Test]
    public void A_source_that_sends_only_priorities_is_lost()
    {
        var stage = MainAndBackup();
        stage.Play(2700, () =>
        {
            stage.Desk.Sacn(1, [120, 120, 120], startCode: 0xDD);
            stage.Backup.Sacn(1, Blue);
        });
        Assert.That(stage.Shown(), Is.EqualTo(Blue));
    }

    [Test]
    public void A_ninth_source_gets_in_only_by_outranking_one_of_the_eight()
    {
        var stage = new Stage(Stage.Output());
        var desks = Enumerable.Range(1, 9).Select(index => stage.DeskAt($"10.0.1.{index}", $"desk {index}")).ToList();
        void Play(int ninthPriority) => stage.Play(2000, () =>
        {
            desks[..8].ForEach(desk => desk.Sacn(1, Red));
            desks[8].Sacn(1, Blue, ninthPriority);
        });

        Play(100);
        Assert.That((stage.Shown(), stage.Status.Rejected["SourceLimit"]), Is.EqualTo((Red, 80)));

        Play(101);
        Assert.That((stage.Shown(), stage.Status.Senders.Count), Is.EqualTo((Blue, 8)));
    }

    [Test]
    public void No_more_than_256_senders_are_tracked_and_they_are_forgotten()
    {
        var stage = new Stage(Stage.Output(100));
        for (var sender = 0; sender < 800; sender++)
        {
            stage.DeskAt("10.0.0.9", $"sender {sender}").Sacn(1 + (sender % 100), Red);
        }

        Assert.That(stage.Dispatcher.Senders.All, Has.Length.EqualTo(256));
        stage.Wait(2700);
        Assert.That(stage.Dispatcher.Senders.All, Is.Empty);
    }

    [Test]
    public void A_main_desk_that_also_sent_Art_Net_hands_over_after_two_and_a_half_seconds()
    {
        var stage = MainAndBackup();
        stage.Desk.ArtNet(1, Red);
        stage.Play(2800, () => stage.Backup.Sacn(1, Blue));
        Assert.That(stage.Shown(), Is.EqualTo(Blue));
    }

    [Test]
    public void Priorities_without_levels_do_not_hide_Art_Net()
    {
        var stage = new Stage(Stage.Output());
        stage.Backup.Sacn(1, [200, 200, 200], startCode: 0xDD);
        stage.Desk.ArtNet(1, Red);
        Assert.That(stage.Shown(), Is.EqualTo(Red));
    }

    [Test]
    public void A_backup_that_is_heard_first_on_a_returning_cable_does_not_flash()
    {
        var stage = new Stage(Stage.Output()) { IsUnplugged = true };
        stage.Backup.Sacn(1, Blue);
        stage.Wait(200);
        stage.IsUnplugged = false;
        stage.Play(2000, () => Both(stage));
        Assert.That(stage.Looks, Is.Not.Empty.And.All.EqualTo(Red));
    }

    private static void Both(Stage stage)
    {
        stage.Desk.Sacn(1, Red, priority: 120);
        stage.Backup.Sacn(1, Blue);
    }

    private static Stage MainAndBackup()
    {
        var stage = new Stage(Stage.Output());
        stage.Play(2000, () => Both(stage));
        return stage;
    }
}
