using PixelBridge.Engine.Inputs;
using PixelBridge.Engine.Network;
using static PixelBridge.Engine.Tests.Colours;

namespace PixelBridge.Engine.Tests.Inputs.Merging;

/// <summary>Each time-out, a millisecond before it ends and as it ends.</summary>
internal sealed class TimeoutTests
{
    private const int Address = 900;

    // E1.31 6.7.1, and Art-Net 4 on merging.
    [TestCase(Protocol.Sacn, 2500)]
    [TestCase(Protocol.ArtNet, 10_000)]
    public void A_silent_sender_is_lost(Protocol protocol, int timeout)
    {
        var stage = new Stage(Stage.Output());
        stage.Desk.Levels(protocol, 1, Red);
        SweepAfter(stage, timeout - 1);
        Assert.That(stage.Status.Senders, Has.Count.EqualTo(1));

        SweepAfter(stage, 1);
        Assert.That(stage.Status.Senders, Is.Empty);
    }

    [Test]
    public void A_universe_that_a_live_sender_no_longer_sends_goes_to_the_backup_after_2_6_s()
    {
        var stage = new Stage($"{Stage.Output()}, {Stage.Output(1, 2)}");
        void Others()
        {
            stage.Desk.Sacn(2, Red, priority: 120);
            stage.Backup.Sacn(1, Blue);
        }

        stage.Desk.Sacn(1, Red, priority: 120);
        stage.Play(2575, Others);
        SweepAfter(stage, 24);
        Assert.That(stage.Shown(), Is.EqualTo(Red));

        SweepAfter(stage, 1);
        Assert.That(stage.Shown(), Is.EqualTo(Blue));
    }

    [Test]
    public void Sacn_is_first_shown_1_5_s_after_a_start()
    {
        var stage = new Stage(Stage.Output(), hasSettled: false);
        stage.Desk.Sacn(1, Red);
        SweepAfter(stage, 1499);
        Assert.That(stage.Looks, Is.Empty);

        SweepAfter(stage, 1);
        Assert.That(stage.Looks, Is.EqualTo([Red]));
    }

    [Test]
    public void A_sender_that_joins_another_waits_1_5_s_for_per_address_priorities()
    {
        var stage = new Stage(Stage.Output());
        stage.Desk.Sacn(1, Red);
        stage.Backup.Sacn(1, Blue, priority: 150);
        SweepAfter(stage, 1499);
        Assert.That(stage.Shown(), Is.EqualTo(Red));

        SweepAfter(stage, 1);
        Assert.That(stage.Shown(), Is.EqualTo(Blue));
    }

    [Test]
    public void A_joining_senders_universes_stop_waiting_together()
    {
        var stage = new Stage(Stage.Output(2));
        stage.Desk.Sacn(1, Red);
        stage.Desk.Sacn(2, Red);
        stage.Backup.Sacn(1, Blue, priority: 150);
        stage.Wait(100);
        stage.Backup.Sacn(2, Blue, priority: 150);
        SweepAfter(stage, 1400);
        Assert.That(stage.Shown(), Is.EqualTo(Row(Blue, Blue)));
    }

    [Test]
    public void A_joining_sender_stops_waiting_when_the_other_has_finished()
    {
        var stage = new Stage(Stage.Output());
        stage.Desk.Sacn(1, Red);
        stage.Backup.Sacn(1, Blue);
        stage.Desk.Sacn(1, Red, options: Packets.Terminated);
        stage.Wait(10);
        Assert.That(stage.Shown(), Is.EqualTo(Blue));
    }

    [Test]
    public void Per_address_priorities_last_2_5_s_and_lapse_with_no_further_packet()
    {
        var stage = new Stage(Stage.Strip(2));
        stage.Desk.Sacn(1, [100, 100, 100], startCode: 0xDD);
        stage.Play(2000, () => stage.Desk.Sacn(1, Row(Red, Red)));
        SweepAfter(stage, 500);
        Assert.That(stage.Shown(), Is.EqualTo(Row(Red, Dark)));

        SweepAfter(stage, 1);
        Assert.That(stage.Shown(), Is.EqualTo(Row(Red, Red)));
    }

    // Art-Net 4 on ArtSync, and E1.31 6.2.6.
    [TestCase(Protocol.ArtNet, 3999, SyncMode.ArtSync)]
    [TestCase(Protocol.ArtNet, 4000, SyncMode.None)]
    [TestCase(Protocol.Sacn, 2499, SyncMode.SacnSync)]
    [TestCase(Protocol.Sacn, 2500, SyncMode.Frozen)]
    public void Sync_that_has_stopped_is_given_up(Protocol protocol, int silence, SyncMode mode)
    {
        var stage = new Stage(Stage.Output());
        var isSacn = protocol == Protocol.Sacn;
        stage.Desk.Send(protocol, isSacn ? Packets.SacnData(1, Red, 1, sync: Address) : Packets.ArtDmx(1, Red));
        stage.Desk.Send(protocol, isSacn ? Packets.SacnSync(Address, 1) : Packets.ArtSync());
        stage.Freeze(silence);
        Assert.That(stage.Status.Senders[0].Sync, Is.EqualTo(mode));
    }

    // The backup must be heard for half a time-out after the main desk, or one pulled cable may have silenced both.
    [TestCase(1249, false)]
    [TestCase(1250, true)]
    public void A_backup_that_falls_silent_too_takes_over_only_if_it_outlived_the_main_desk(int outlivesBy, bool takesOver)
    {
        var stage = new Stage(Stage.Output());
        stage.Play(2000, () => stage.Backup.Sacn(1, Blue));
        stage.Desk.Sacn(1, Red, priority: 120);
        stage.Wait(1600);
        stage.Backup.Sacn(1, Blue);
        stage.Desk.Sacn(1, Red, priority: 120);

        stage.Wait(outlivesBy);
        stage.Backup.Sacn(1, Blue);
        stage.Wait(5000);
        Assert.That(stage.Shown(), Is.EqualTo(takesOver ? Blue : Red));
    }

    private static void SweepAfter(Stage stage, double milliseconds)
    {
        stage.Wait(milliseconds);
        stage.Do(stage.Dispatcher.Sweep);
    }
}
