using PixelBridge.Engine.Network;
using static PixelBridge.Engine.Tests.Colours;

namespace PixelBridge.Engine.Tests.Inputs.Framing;

/// <summary>How long levels wait, when a sender of whole red frames on three universes does something else.</summary>
internal sealed class DeadlineTests
{
    private const int Address = 900;

    private Stage _stage;

    [SetUp]
    public void Patch() => _stage = new Stage(Stage.Output(3));

    [TestCase(25, 60)]
    [TestCase(100, 150)]
    public void A_last_frame_that_lost_a_packet_waits_60_ms_or_a_period_and_a_half(double period, double wait)
    {
        Settle(period);
        Send(Blue, [1, 2]);
        AssertShownAfter(wait, Row(Blue, Blue, Red));
    }

    [TestCase(250, 60)]
    [TestCase(251, 8)]
    public void After_a_rest_of_over_250_ms_a_change_is_not_taken_for_a_frame_with_losses(double rest, double wait)
    {
        Settle();
        _stage.Wait(rest - 25);
        Send(Blue, [2]);
        AssertShownAfter(wait, Row(Red, Blue, Red));
    }

    [Test]
    public void Packets_that_were_lost_for_a_second_are_no_rest()
    {
        Settle();
        _stage.Play(1000, () => Lose([1, 2, 3]));
        Lose([1]);
        Send(Blue, [2, 3]);
        _stage.Wait(25);
        Send(Green, [1, 2, 3]);
        Assert.That(_stage.Looks, Is.EqualTo([Row(Green, Green, Green)]));
    }

    [Test]
    public void When_every_frame_loses_a_packet_only_three_in_a_row_are_held_back()
    {
        Settle();
        for (var frame = 1; frame <= 6; frame++)
        {
            Send(Grey(frame), [1, 2]);
            Lose([3]);
            _stage.Wait(25);
        }

        Assert.That(_stage.Looks.Select(look => look[0]), Is.EqualTo([4, 5, 6]));
    }

    [Test]
    public void A_universe_that_has_ended_is_not_waited_for([Values] bool hadSync)
    {
        Settle();
        _stage.Desk.SacnSync(Address);
        _stage.Desk.Sacn(3, Red, sync: hadSync ? Address : 0);
        _stage.Desk.Sacn(3, Red, options: Packets.Terminated);
        _stage.Wait(200);
        _stage.Play(500, () => Send(Red, [1, 2]));

        _stage.Posted.Clear();
        Send(Blue, [1, 2]);
        Assert.That(_stage.Looks, Is.EqualTo([Row(Blue, Blue, Red)]));
    }

    [Test]
    public void A_universe_that_ends_in_mid_frame_does_not_count_towards_that_frame()
    {
        Settle();
        Send(Red, [1]);
        var universe = _stage.Running.Patch.Find(1)!;
        universe.Remove(universe.Sources[0]);

        Send(Blue, [2]);
        Send(Blue, [3]);
        Assert.That(_stage.Looks, Is.EqualTo([Row(Red, Blue, Blue)]));
    }

    [Test]
    public void Universes_with_sync_and_without_neither_wait_for_each_other_nor_release_each_other()
    {
        _stage.Play(500, () =>
        {
            Send(Red, [1, 2]);
            Send(Red, [3], Address);
            _stage.Desk.SacnSync(Address);
        });

        Send(Blue, [3], Address);
        Send(Blue, [1, 2]);
        Assert.That(_stage.Shown(), Is.EqualTo(Row(Blue, Blue, Red)));

        _stage.Wait(25);
        Send(Green, [1]);
        _stage.Desk.SacnSync(Address);
        Assert.That(_stage.Shown(), Is.EqualTo(Row(Blue, Blue, Blue)));
    }

    [Test]
    public void A_sender_that_switches_sync_off_tears_no_frame([Values(0.2, 5)] double spacing, [Values(1, 2)] int fromUniverse)
    {
        for (var frame = 1; frame <= 60; frame++)
        {
            var hasSync = frame is > 20 and <= 40;
            foreach (var universe in new[] { 1, 2, 3 })
            {
                var namesSync = hasSync || (frame == 41 && universe < fromUniverse);
                Send(Grey(frame), [universe], namesSync ? Address : 0);
                _stage.Wait(spacing);
            }

            if (hasSync)
            {
                _stage.Desk.SacnSync(Address);
            }

            _stage.Wait(25 - (3 * spacing));
        }

        Assert.That(_stage.Looks.Where(look => look.Distinct().Count() > 1), Is.Empty);
        Assert.That(_stage.Shown(), Is.EqualTo(Grey(60, pixels: 3)));
    }

    [Test]
    public void An_unnumbered_universe_that_has_not_changed_is_no_copy_when_the_next_frame_follows_at_once([Values(1, 2, 3)] int still)
    {
        void Frame(int level) => Array.ForEach([1, 2, 3], universe =>
        {
            _stage.Desk.Send(Protocol.ArtNet, Packets.ArtDmx(universe, universe == still ? Red : Grey(level)));
            _stage.Wait(0.1);
        });
        _stage.Play(500, () => Frame(0));
        _stage.Posted.Clear();

        Array.ForEach([1, 2, 3], Frame);
        Assert.That(_stage.Looks, Has.Count.EqualTo(3));
        Assert.That(_stage.Status.Rejected.GetValueOrDefault("Duplicate"), Is.Zero);
    }

    [Test]
    public void A_sender_whose_universes_have_all_ended_is_forgotten()
    {
        Settle();
        _stage.Wait(2600);
        Assert.That(_stage.Dispatcher.Senders.All, Is.Empty);
    }

    // A third of the period is 10 ms.
    [TestCase(9.9, 1)]
    [TestCase(10, 2)]
    public void An_unnumbered_packet_that_comes_again_within_a_third_of_a_period_is_a_copy(double delay, int frames)
    {
        var stage = new Stage(Stage.Output());
        void Unnumbered(byte[] look) => stage.Desk.Send(Protocol.ArtNet, Packets.ArtDmx(1, look));
        stage.Play(600, () => Unnumbered(Red), period: 30);
        stage.Posted.Clear();

        Unnumbered(Blue);
        stage.Wait(delay);
        Unnumbered(Blue);
        Assert.That((stage.Looks.Count, stage.Status.Rejected.GetValueOrDefault("Duplicate")), Is.EqualTo((frames, 2 - frames)));
    }

    private void Settle(double period = 25)
    {
        _stage.Play(20 * period, () => Send(Red, [1, 2, 3]), period);
        _stage.Posted.Clear();
    }

    private void Send(byte[] colour, int[] universes, int sync = 0) =>
        Array.ForEach(universes, universe => _stage.Desk.Sacn(universe, colour, sync: sync));

    private void Lose(int[] universes) => Array.ForEach(universes, universe => _stage.Desk.Packet(Protocol.Sacn, universe, Dark));

    private void AssertShownAfter(double milliseconds, byte[] look)
    {
        var sentAt = _stage.Now;
        _stage.Wait(200);
        Assert.That(_stage.Looks, Is.EqualTo([look]));
        Assert.That((_stage.Posted[0].At - sentAt).TotalMilliseconds, Is.EqualTo(milliseconds));
    }
}
