using PixelBridge.Engine.Network;
using static PixelBridge.Engine.Tests.Colours;

namespace PixelBridge.Engine.Tests.Inputs.Merging;

/// <summary>Packet n of a show has level n, so the looks tell which packets were taken.</summary>
[TestFixture(Protocol.ArtNet)]
[TestFixture(Protocol.Sacn)]
internal sealed class CountingTests(Protocol protocol)
{
    [TestCase(new[] { 7, 7, 7, 7, 7 })]
    [TestCase(new[] { 1, 2, 1, 2, 1, 2 })]
    [TestCase(new[] { 1, 2, 3, 4, 5, 6, 1, 2, 3, 1, 2 })]
    [TestCase(new[] { 3, 6, 9, 12, 3, 6, 9, 12, 3 })]
    [TestCase(new[] { 1, 1, 2, 2, 3, 3 })]
    [TestCase(new[] { 10, 12, 13, 90, 91, 40, 41 })]
    public void A_count_that_sticks_skips_or_begins_again_loses_nothing(int[] numbers) =>
        Assert.That(Taken(numbers), Is.EqualTo(numbers));

    [TestCase(new[] { 1, 2, 4, 3, 5 }, new[] { 1, 2, 4, 5 })]
    [TestCase(new[] { 1, 2, 8, 3, 4, 5, 6, 7, 9 }, new[] { 1, 2, 8, 9 })]
    [TestCase(new[] { 254, 255, 2, 1, 3 }, new[] { 254, 255, 2, 3 })]
    [TestCase(new[] { 254, 255, 1, 2, 3, 1, 4 }, new[] { 254, 255, 1, 2, 3, 4 })]
    public void Packets_that_were_overtaken_or_copied_are_dropped(int[] numbers, int[] taken) =>
        Assert.That(Taken(numbers), Is.EqualTo(taken));

    [Test]
    public void Copies_that_trail_the_show_are_dropped_after_its_end_too() =>
        Assert.That(Taken([50, 46, 51, 47, 52, 48, 49, 50, 51]), Is.EqualTo([50, 51, 52]));

    [Test]
    public void A_count_that_begins_again_just_behind_its_last_number_is_followed_from_the_third_packet() =>
        Assert.That(Taken([60, 61, 62, 50, 51, 52, 53]), Is.EqualTo([60, 61, 62, 52, 53]));

    [Test]
    public void After_half_a_second_no_number_is_late() => Assert.That(Taken([60, 55, 54], pause: 500), Is.EqualTo([60, 55, 54]));

    [Test]
    public void A_first_number_straight_after_a_later_one_is_late() => Assert.That(Taken([3, 4, 1], pause: 1), Is.EqualTo([3, 4]));

    [Test]
    public void A_count_that_wraps_at_100_is_not_taken_for_loss()
    {
        var stage = new Stage(Stage.Output());
        Play(stage, [.. Enumerable.Range(0, 250).Select(frame => (frame % 100) + 1)], pause: 25);
        Assert.That((stage.Looks.Count, stage.Status.LostPackets), Is.EqualTo((250, 0)));
    }

    [Test]
    public void A_count_that_wraps_early_keeps_its_last_look_when_frames_come_in_bunches([Values(2, 4, 20)] int numbers)
    {
        var stage = new Stage(Stage.Output());
        for (var frame = 1; frame <= 200; frame++)
        {
            Send(stage, Grey(frame), (frame % numbers) + 1);
            stage.Wait(frame % 4 == 0 ? 100 : 0.2);
        }

        Assert.That(stage.Shown(), Is.EqualTo(Grey(200)));
    }

    [Test]
    public void A_count_that_wraps_early_loses_only_the_packet_that_was_overtaken() =>
        Assert.That(Taken([1, 2, 3, 4, 5, 1, 2, 4, 3, 5, 1, 2, 3]), Is.EqualTo([1, 2, 3, 4, 5, 1, 2, 4, 5, 1, 2, 3]));

    [TestCase(1.9, new[] { 7, 8 })]
    [TestCase(2, new[] { 7, 8, 8 })]
    public void A_number_that_comes_again_with_other_levels_is_a_new_frame_after_2_ms(double pause, int[] taken) =>
        Assert.That(Taken([7, 8, 8], pause), Is.EqualTo(taken));

    [Test]
    public void Every_packet_that_a_step_of_19_overtook_is_dropped() =>
        Assert.That(Taken([30, 31, 50, 32, 33, 34, 35, 51]), Is.EqualTo([30, 31, 50, 51]));

    [Test]
    public void An_overtaken_packet_is_still_dropped_after_later_ones() =>
        Assert.That(Taken([30, 31, 35, 36, 37, 32, 33, 34, 38]), Is.EqualTo([30, 31, 35, 36, 37, 38]));

    [Test]
    public void A_sender_that_always_skips_numbers_is_followed_when_it_begins_again_among_them() =>
        Assert.That(Taken([30, 33, 36, 39, 31, 34, 37, 40]), Is.EqualTo([30, 33, 36, 39, 37, 40]));

    [Test]
    public void Lost_packets_are_counted_through_a_run_of_losses()
    {
        var stage = new Stage(Stage.Output());
        Play(stage, [.. Enumerable.Range(10, 10), 21, 24, 28, 29], pause: 25);
        Assert.That(stage.Status.LostPackets, Is.EqualTo(1 + 2 + 3));
    }

    [Test]
    public void A_sender_that_never_counts_loses_no_frame_of_its_first_bunch() =>
        Assert.That(Taken([7, 7, 7], pause: 1), Is.EqualTo([7, 7, 7]));

    [Test]
    public void A_number_that_was_used_twice_does_not_let_a_late_packet_in() =>
        Assert.That(Taken([254, 255, 1, 2, 2, 1, 3]), Is.EqualTo([254, 255, 1, 2, 2, 3]));

    [Test]
    public void A_copy_is_dropped_even_if_it_comes_a_frame_later()
    {
        var stage = new Stage(Stage.Output());
        Play(stage, [7, 8], pause: 25);
        Send(stage, Grey(2), 8);
        Assert.That(stage.Looks, Is.EqualTo([Grey(1), Grey(2)]));
    }

    private int[] Taken(int[] numbers, double pause = 25)
    {
        var stage = new Stage(Stage.Output());
        Play(stage, numbers, pause);
        return [.. stage.Looks.Select(look => numbers[look[0] - 1])];
    }

    private void Play(Stage stage, int[] numbers, double pause)
    {
        foreach (var (index, number) in numbers.Index())
        {
            Send(stage, Grey(index + 1), number);
            stage.Wait(pause);
        }
    }

    private void Send(Stage stage, byte[] look, int number) =>
        stage.Desk.Send(protocol, protocol == Protocol.Sacn ? Packets.SacnData(1, look, number) : Packets.ArtDmx(1, look, number));
}
