using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Shows;
using PixelBridge.Tests.Support;
using static PixelBridge.Engine.Tests.Colours;

namespace PixelBridge.Engine.Tests.Shows.Playing;

internal sealed class StartedShowTests : PlaybackTests
{
    private const string Evening = "'Playlists': [{ 'Name': 'Evening', 'Shows': ['song.fseq', 'encore.fseq'], 'Loop': false }]";

    [Test]
    public void A_playlist_gives_each_frame_its_own_shows_step([Values(FseqFile.Raw, FseqFile.Zlib, FseqFile.Zstd)] int compression)
    {
        Store("song.fseq", Show(Song, 2) with { Compression = compression });
        Store("encore.fseq", Show(Encore, 2) with { StepMs = 50, Compression = compression });
        Start(Stage.Output(), Evening);
        Play("evening", loop: true);
        Stage.Wait(200);

        Assert.That(Frames, Is.EqualTo([.. Run(Song, 0, 2), .. Run(Encore, 0, 2), .. Run(Song, 0, 2), (Encore, 0)]));
        Assert.That(Intervals, Is.EqualTo([25, 25, 50, 50, 25, 25]));
        Assert.That(Player.NowPlaying, Has.Property("File").EqualTo("encore.fseq").And.Property("Playlist").EqualTo("Evening"));
    }

    [Test]
    public void At_its_end_each_output_goes_to_the_idle_show_its_scene_or_darkness([Values] bool isStopped)
    {
        Store("song.fseq", Show(Song, 3));
        StartIdling($"{Stage.Output(more: Idles)}, {Stage.Output(first: 2, more: "\"OnStart\": \"Scene\"")}, {Stage.Output(first: 3)}");
        Stage.Running.Outputs[1].Feed.Scene = new SceneLook("any", 3, 255, Green);
        Stage.Wait(100);
        Stage.Posted.Clear();

        Play("song.fseq", loop: isStopped);
        Stage.Wait(74);
        Assert.That(Stage.Shown(2), Is.EqualTo(new[] { Song, 2, 3 }));
        if (isStopped)
        {
            Stop();
        }

        Stage.Wait(30);
        Assert.That(Frames, Is.EqualTo([.. Run(Song, 0, 3), .. Run(Night, 0, 2)]));
        Assert.That(new[] { Stage.Shown(1), Stage.Shown(2) }, Is.EqualTo([Green, Dark]));
    }

    [Test]
    public void Its_clock_runs_on_beneath_a_sender()
    {
        Store("song.fseq", Show(Song, 250));
        Start($"{Stage.Output()}, {Stage.Output(first: 2)}");
        Play("song.fseq");
        Stage.Desk.Sacn(1, Red);
        Stage.Wait(1000);
        Assert.That(new[] { Stage.Shown(0), Stage.Shown(1) }, Is.EqualTo(new byte[][] { Red, [Song, 40, 2] }));

        Stage.Wait(2000);
        Assert.That(Frames[^1], Is.EqualTo((Song, 120)));
    }

    [Test]
    public void Neither_a_show_nor_the_darkness_after_it_is_recorded_as_a_scene()
    {
        Store("song.fseq", Show(Song, 5));
        Start(Stage.Output());
        Stage.Desk.Sacn(1, Red);
        Stage.Wait(3000);
        Assert.That(Stage.Running.RecordScene(), Is.Not.Null);

        Play("song.fseq");
        Assert.That(Stage.Running.RecordScene(), Is.Null);

        Stop();
        Assert.That(Stage.Shown(), Is.EqualTo(Dark));
        Assert.That(Stage.Running.RecordScene(), Is.Null);
    }

    [Test]
    public void A_new_patch_brings_back_no_look_of_a_sender_that_has_gone()
    {
        Store("song.fseq", Show(Song, 5));
        Start(Stage.Strip(1));
        Stage.Desk.Sacn(1, Row(Red, Red));
        Stage.Wait(3000);
        Play("song.fseq");
        Stage.Posted.Clear();
        Stage.Apply(Stage.Strip(1, more: "\"Channel\": 4"));
        Stage.Wait(3000);

        Assert.That(Frames.Select(frame => frame.Show), Is.Not.Empty.And.All.EqualTo(Song));
    }

    [TestCase("Matinee")]
    [TestCase("../song.fseq")]
    public void A_name_that_nothing_can_have_is_refused(string name)
    {
        Start(Stage.Output(), Evening);

        Assert.That(() => Play(name), Throws.TypeOf<ShowException>());
    }

    [Test]
    public void A_missing_show_disturbs_nothing_that_plays()
    {
        Store("song.fseq", Show(Song, 50));
        Start(Stage.Output());
        Play("song.fseq");
        Play("encore.fseq");
        Stage.Wait(100);

        Assert.That(Frames, Is.EqualTo(Run(Song, 0, 5)));
        Assert.That(Player.NowPlaying?.File, Is.EqualTo("song.fseq"));
        Assert.That(FindingIds, Is.EqualTo(["show-missing"]));
    }

    [Test]
    public void Three_hours_neither_drift_nor_allocate()
    {
        const int Hours = 3;
        const int StepMs = 45;
        const int Count = Hours * 3_600_000 / StepMs;
        Store("song.fseq", Show(Song, 77) with { StepMs = StepMs });
        Start(Stage.Output());
        Play("song.fseq");
        var began = Stage.Now;
        Stage.Wait(10 * StepMs);

        var framesBefore = Stage.Dispatcher.FramesPosted;
        var allocated = 0L;
        for (var frame = 10; frame < Count; frame++)
        {
            // It always wakes late, as a real thread does.
            Stage.Freeze((Stage.Dispatcher.FrameDeadline - Stage.Now).TotalMilliseconds + 0.3);
            var before = GC.GetAllocatedBytesForCurrentThread();
            Stage.Dispatcher.Expire(Stage.Now);
            Stage.Dispatcher.Sweep(Stage.Now);
            allocated += GC.GetAllocatedBytesForCurrentThread() - before;
            Stage.DecodeShows();
        }

        Assert.That(Stage.Dispatcher.FramesPosted - framesBefore, Is.EqualTo(Count - 10));
        Assert.That(Stage.Dispatcher.FrameDeadline - began, Is.EqualTo(TimeSpan.FromHours(Hours) + TimeSpan.FromMilliseconds(StepMs)));
        Assert.That(Player.NowPlaying!.Position.TotalMilliseconds, Is.EqualTo(Count % 77 * StepMs));
        Assert.That(allocated, Is.Zero);
    }
}
