using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Network;
using PixelBridge.Engine.Shows.Playing;
using static PixelBridge.Engine.Tests.Colours;

namespace PixelBridge.Engine.Tests.Shows.Playing;

internal sealed class IdleShowTests : PlaybackTests
{
    private const string NightIsIdle = "'Idle': 'night.fseq'";

    [Test]
    public void It_loops_from_its_first_frame_without_a_gap_and_makes_no_output_live()
    {
        StartIdling(Stage.Output(more: Idles), frames: 3);
        Stage.Wait(150);

        Assert.That(Stage.Posted[0].At, Is.EqualTo(TimeSpan.FromSeconds(1.5)));
        Assert.That(Frames, Is.EqualTo([.. Run(Night, 0, 3), .. Run(Night, 0, 3), .. Run(Night, 0, 1)]));
        Assert.That(Intervals, Is.All.EqualTo(25));
        Assert.That(Stage.Status.Outputs[0], Has.Property("State").EqualTo(OutputState.Waiting).And.Property("PlaysShow").True);
        Assert.That(Player.NowPlaying, Is.EqualTo(
            new NowPlaying("night.fseq", null, ShowStarter.Idle, Loops: true, TimeSpan.Zero, TimeSpan.FromMilliseconds(75), true)));
        Assert.That(FindingIds, Is.Empty);
    }

    [Test]
    public void Outputs_take_their_channels_end_to_end_in_one_frame_and_the_others_are_left_alone()
    {
        Store("night.fseq", Show(Night, 5));
        var outputs = $"{Stage.Output(more: Idles)}, {Stage.Output(first: 2)}, {Stage.Output(first: 3, more: Idles)}";
        Start(outputs, $"{NightIsIdle}, 'FirstChannel': 4");
        var framesBefore = Stage.Dispatcher.FramesPosted;
        Stage.Wait(25);

        Assert.That(
            new[] { Stage.Shown(0), Stage.Shown(1), Stage.Shown(2) },
            Is.EqualTo(new byte[]?[] { [Night, 1, 2], null, [Night, 1, 4] }));
        Assert.That(Stage.Dispatcher.FramesPosted - framesBefore, Is.EqualTo(1));
    }

    [Test]
    public void A_sender_takes_over_in_one_whole_frame_and_the_show_begins_again_when_it_is_lost([Values] bool bySacn)
    {
        var protocol = bySacn ? Protocol.Sacn : Protocol.ArtNet;
        StartIdling(Stage.Output(universes: 3, more: Idles));
        foreach (var colour in new[] { Red, Green })
        {
            Stage.Wait(110);
            Stage.Posted.Clear();
            var began = Stage.Now;
            Stage.Play(200, () => Array.ForEach([1, 2, 3], universe => Stage.Desk.Levels(protocol, universe, colour)));

            var taken = Stage.Posted.SkipWhile(look => look.Channels[0] == Night && look.Channels[6] == Night).ToList();
            Assert.That(taken.Select(look => look.Channels), Is.Not.Empty.And.All.EqualTo(Row(colour, colour, colour)));
            Assert.That(taken[0].At - began, Is.LessThanOrEqualTo(TimeSpan.FromMilliseconds(25)));
            Assert.That(Player.NowPlaying, Is.Null);

            Stage.Posted.Clear();
            Stage.Wait(bySacn ? 3000 : 11_000);
            Assert.That(Frames, Is.Not.Empty.And.EqualTo(Run(Night, 0, 200).Concat(Run(Night, 0, 200)).Take(Frames.Count)));
            Assert.That(Stage.Status.Outputs[0].State, Is.EqualTo(OutputState.Lost));
        }
    }

    [Test]
    public void Universes_that_come_one_by_one_take_over_together([Values] bool wasLive)
    {
        StartIdling(Stage.Output(universes: 2, more: Idles));
        if (wasLive)
        {
            Stage.Play(200, () => Array.ForEach([1, 2], universe => Stage.Desk.ArtNet(universe, Green)));
            Stage.Wait(11_000);
        }

        Stage.Posted.Clear();
        Stage.Desk.ArtNet(1, Red);
        Stage.Wait(300);
        Stage.Desk.ArtNet(2, Red);
        Stage.Wait(100);

        Assert.That(Stage.Looks.Where(look => look[0] != Night), Is.Not.Empty.And.All.EqualTo(Row(Red, Red)));
    }

    [Test]
    public void A_console_that_is_there_at_the_start_is_never_interrupted()
    {
        Store("night.fseq", Show(Night, 5));
        Start(Stage.Output(more: Idles), NightIsIdle, milliseconds: 0);
        Stage.Play(4000, () => Stage.Desk.Sacn(1, Red), period: 900);

        Assert.That(Stage.Looks, Is.Not.Empty.And.All.EqualTo(Red));
    }

    [Test]
    public void It_waits_for_the_loss_delay_and_is_not_hidden_by_the_lost_consoles_dimmer()
    {
        StartIdling(Stage.Strip(1, more: """ "OnLoss": "Show", "LossDelaySeconds": 5, "MasterDimmer": { "Universe": 1, "Channel": 4 } """));
        Stage.Desk.Sacn(1, [.. Red, 0]);
        Stage.Wait(7400);
        Assert.That(Stage.Posted.Select(look => (look.Channels, look.Level)), Is.EqualTo([(Red, (ushort)0)]));

        Stage.Wait(400);
        Assert.That(Frames[1], Is.EqualTo((Night, 0)));
        Assert.That(Stage.Posted[^1].Level, Is.EqualTo(ushort.MaxValue));
    }

    [Test]
    public void A_live_dimmer_the_grand_master_and_a_blackout_are_above_it()
    {
        StartIdling(Stage.Output(more: $$"""{{Idles}}, "MasterDimmer": { "Universe": 9, "Channel": 1 }"""));
        Stage.Do(_ => Stage.Runner.SetGrandMaster(50));
        Stage.Play(200, () => Stage.Desk.ArtNet(9, [51, 0]));
        Assert.That(Stage.Posted[^1].Level, Is.EqualTo(6553));

        Stage.Override(null, new LookOverride(Pattern.Blackout, null));
        Stage.Wait(100);
        Assert.That(Stage.Shown(), Is.EqualTo(Dark));

        Stage.Override(null, null);
        Assert.That(Frames[^1], Is.EqualTo((Night, 12)));
    }

    [TestCase(1, 1, "'Brightness': 50", "", 1)]
    [TestCase(2, 1, "", "", 1)]
    [TestCase(1, 7, "", "", 1)]
    [TestCase(1, 1, "", ", 'FirstChannel': 7", 3)]
    public void New_settings_carry_on_at_the_same_position(int pixels, int universe, string keys, string playback, int firstPixel)
    {
        StartIdling(Stage.Output(more: Idles));
        Stage.Wait(110);
        Stage.Apply(Stage.Output(pixels, universe, $"{Idles}, {keys.Replace('\'', '"')}"), more: Playback(NightIsIdle + playback));
        Stage.Wait(0);
        Stage.Posted.Clear();
        Stage.Wait(2500);

        Assert.That(Frames, Is.EqualTo(Run(Night, 5, 100)));
        Assert.That(Stage.Posted[0].At, Is.EqualTo(TimeSpan.FromMilliseconds(1625)));
        Assert.That(Stage.Looks.Select(look => look[^1]), Is.All.EqualTo(firstPixel + pixels - 1));
    }

    [Test]
    public void Its_file_may_come_be_replaced_and_go()
    {
        Start(Stage.Output(more: Idles), NightIsIdle);
        Assert.That(FindingIds, Is.EqualTo(["show-missing"]));
        Assert.That(Stage.Posted, Is.Empty);

        foreach (var mark in new[] { Night, Song })
        {
            Store("night.fseq", Show(mark, 200));
            Stage.Wait(1300);
            var frames = Frames.FindAll(frame => frame.Show == mark);
            Assert.That(frames, Is.Not.Empty.And.EqualTo(Run(mark, 0, frames.Count)));
            Assert.That(Intervals, Is.All.EqualTo(25));
            Assert.That(FindingIds, Is.Empty);
        }

        File.Delete(Folder.PathOf("night.fseq"));
        Stage.Wait(1300);
        Assert.That(Stage.Shown(), Is.EqualTo(Dark));
        Assert.That(FindingIds, Is.EqualTo(["show-missing"]));
    }

    [Test]
    public void A_file_that_is_replaced_beneath_a_sender_shows_no_old_frame()
    {
        StartIdling(Stage.Output(more: Idles));
        Stage.Play(500, () => Stage.Desk.Sacn(1, Red));
        Store("night.fseq", Show(Song, 200));
        Stage.Posted.Clear();
        Stage.Wait(3000);

        Assert.That(Frames, Is.Not.Empty.And.EqualTo(Run(Song, 0, Frames.Count)));
    }

    [Test]
    public void Once_stopped_it_stays_off_until_a_play_or_a_loss([Values] bool byPlay)
    {
        StartIdling(Stage.Output(more: Idles));
        Store("song.fseq", Show(Song, 2));
        Stop();
        Stage.Apply(Stage.Output(more: $"{Idles}, \"Gamma\": 2"), more: Playback(NightIsIdle));
        Stage.Wait(5000);
        Assert.That(Stage.Looks.Skip(1), Is.Not.Empty.And.All.EqualTo(Dark));

        if (byPlay)
        {
            Play("song.fseq", loop: false);
        }
        else
        {
            Stage.Desk.Sacn(1, Red);
        }

        Stage.Wait(3000);
        Assert.That(Frames[^1].Show, Is.EqualTo(Night));
    }

    [TestCase("Hold", Night)]
    [TestCase("Blackout", 0)]
    public void The_stop_look_replaces_it(string onStop, int level)
    {
        StartIdling(Stage.Output(more: $"{Idles}, \"OnStop\": \"{onStop}\""));
        Stage.Stop();

        Assert.That(Stage.Shown()![0], Is.EqualTo(level));
    }
}
