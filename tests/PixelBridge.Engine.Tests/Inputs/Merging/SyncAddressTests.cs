using PixelBridge.Engine.Inputs;
using static PixelBridge.Engine.Tests.Colours;

namespace PixelBridge.Engine.Tests.Inputs.Merging;

internal sealed class SyncAddressTests
{
    private const int Address = 900;

    private Stage _stage;
    private int _level;

    private SyncMode Sync => _stage.Status.Senders[0].Sync;

    [SetUp]
    public void Synchronise()
    {
        _stage = new Stage(Stage.Output());
        _level = 0;
        Play(frames: 1, syncs: 1);
    }

    [TestCase(15, SyncMode.SacnSync)]
    [TestCase(16, SyncMode.Absent)]
    public void A_sender_has_16_sync_addresses(int others, SyncMode mode)
    {
        SyncOthers(1, others);
        Assert.That(Sync, Is.EqualTo(mode));
    }

    [Test]
    public void Past_16_the_address_that_has_been_silent_longest_is_dropped()
    {
        SyncOthers(1, 15);
        Play(frames: 1, syncs: 1);
        SyncOthers(16, 5);

        var known = Enumerable.Range(1, 20).Where(address => _stage.Dispatcher.Senders.All[0].Sync.Find(address) is not null);
        Assert.That(known, Is.EqualTo(Enumerable.Range(6, 15)));
        Assert.That(Sync, Is.EqualTo(SyncMode.SacnSync));
    }

    [Test]
    public void An_address_that_replaces_one_that_was_out_of_step_is_obeyed()
    {
        Play(frames: 8, syncs: 8);
        SyncOthers(1, 16);
        _stage.Desk.Sacn(1, Blue, sync: 16);
        Assert.That((Sync, _stage.Shown()), Is.EqualTo((SyncMode.SacnSync, Grey(9))));
    }

    // Only the later half of a bunch of sync packets is sure to be misplaced, and it takes three.
    [TestCase(4, 4, SyncMode.SacnSync)]
    [TestCase(4, 12, SyncMode.SacnSync)]
    [TestCase(6, 5, SyncMode.SacnSync)]
    [TestCase(6, 6, SyncMode.OutOfStep)]
    public void Frames_without_sync_and_then_as_many_sync_packets_without_frames_are_out_of_step(int frames, int syncs, SyncMode mode)
    {
        Play(frames, syncs);
        Assert.That(Sync, Is.EqualTo(mode));
    }

    [Test]
    public void A_bunch_of_levels_with_a_sync_packet_in_it_counts_as_one()
    {
        Play(frames: 4, syncs: 1);
        Play(frames: 4, syncs: 7);
        Assert.That(Sync, Is.EqualTo(SyncMode.OutOfStep));
    }

    [Test]
    public void Sync_is_obeyed_again_with_the_40th_packet_in_step()
    {
        Play(frames: 20, syncs: 20);
        for (var frame = 1; frame < 40; frame++)
        {
            Play(frames: 1, syncs: 1);
        }

        Assert.That(Sync, Is.EqualTo(SyncMode.OutOfStep));

        Play(frames: 1, syncs: 1);
        Assert.That(Sync, Is.EqualTo(SyncMode.SacnSync));
    }

    [Test]
    public void A_still_look_in_numbered_packets_counts_as_frames()
    {
        Play(frames: 3, syncs: 1);
        Play(frames: 1, syncs: 1);
        _stage.Play(6 * 25, () => _stage.Desk.Sacn(1, Red, sync: Address));
        Play(frames: 0, syncs: 6);
        Assert.That(Sync, Is.EqualTo(SyncMode.OutOfStep));
    }

    [Test]
    public void The_universes_of_one_frame_are_no_backlog_of_frames()
    {
        _stage.Apply(Stage.Output(8));
        Array.ForEach([1, 2, 3, 4, 5, 6, 7, 8], universe => _stage.Desk.Sacn(universe, Red, sync: Address));
        Play(frames: 0, syncs: 8);
        Assert.That(Sync, Is.EqualTo(SyncMode.SacnSync));
    }

    [Test]
    public void Sync_that_is_out_of_step_does_not_cut_a_frame()
    {
        _stage = new Stage(Stage.Output(2));
        _stage.Play(500, () => Array.ForEach([1, 2], universe => _stage.Desk.Sacn(universe, Red, sync: Address)));
        Play(frames: 0, syncs: 1);
        _stage.Play(500, () => Array.ForEach([1, 2], universe => _stage.Desk.Sacn(universe, Red, sync: Address)));
        Play(frames: 0, syncs: 20);

        _stage.Desk.Sacn(1, Blue, sync: Address);
        _stage.Desk.SacnSync(Address);
        Assert.That((Sync, _stage.Shown()), Is.EqualTo((SyncMode.OutOfStep, Row(Red, Red))));
    }

    [Test]
    public void Art_Net_on_the_same_universe_does_not_switch_sACN_sync_off()
    {
        _stage.Backup.ArtNet(1, Green);
        _stage.Desk.Sacn(1, Blue, sync: Address);
        Assert.That(_stage.Shown(), Is.EqualTo(Grey(1)));
    }

    private void Play(int frames, int syncs)
    {
        _stage.Play(25 * frames, () => _stage.Desk.Sacn(1, Grey(++_level), sync: Address));
        _stage.Play(syncs, () => _stage.Desk.SacnSync(Address), period: 1);
    }

    private void SyncOthers(int first, int count)
    {
        foreach (var address in Enumerable.Range(first, count))
        {
            _stage.Desk.SacnSync(address);
            _stage.Wait(1);
        }
    }
}
