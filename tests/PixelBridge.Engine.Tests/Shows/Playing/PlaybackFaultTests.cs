using PixelBridge.Engine.Common;
using PixelBridge.Engine.Network;
using PixelBridge.Engine.Shows;
using PixelBridge.Engine.Shows.Playing;
using PixelBridge.Engine.Tests.Diagnosis;
using PixelBridge.Tests.Support;

namespace PixelBridge.Engine.Tests.Shows.Playing;

internal sealed class PlaybackFaultTests : PlaybackTests
{
    [Test]
    public void Bad_files_are_refused_by_name_and_the_rest_plays_on()
    {
        var blocks = 0;
        Store("song.fseq", Show(Song, 2));
        Store("cut.fseq", Show(Encore, 9).ToBytes()[..^5]);
        Store("text.fseq", "<xsequence/>"u8.ToArray());
        Store("damaged.fseq", Show(Encore, 4) with
        {
            Compression = FseqFile.Zstd,
            FramesPerBlock = 2,
            Pack = block => blocks++ == 0 ? FseqFile.StoredZstd(block) : new byte[40],
        });
        Start(
            Stage.Output(),
            "'Playlists': [{ 'Name': 'All', 'Shows': ['cut.fseq', 'song.fseq', 'gone.fseq', 'damaged.fseq', 'text.fseq'] }]");
        Play("All");
        Stage.Wait(175);

        Assert.That(Frames, Is.EqualTo([.. Run(Song, 0, 2), .. Run(Encore, 0, 2), .. Run(Song, 0, 2), .. Run(Song, 0, 2)]));
        Assert.That(Intervals, Is.All.EqualTo(25));
        Assert.That(
            Stage.Status.Problems.Select(finding => $"{finding.Id} {finding.Subject}"),
            Is.EqualTo(["show-refused cut.fseq", "show-missing gone.fseq", "show-refused damaged.fseq", "show-refused text.fseq"]));
    }

    [Test]
    public void A_loop_of_bad_files_is_tried_once()
    {
        var folder = new WatchedFolder(Folder);
        Folder = folder;
        Store("text.fseq", "<xsequence/>"u8.ToArray());
        Start(Stage.Output(more: Idles), "'Idle': 'All', 'Playlists': [{ 'Name': 'All', 'Shows': ['text.fseq', 'gone.fseq'] }]");
        Stage.Wait(60_000);

        Assert.That(folder.Openings, Is.EqualTo(2));
        Assert.That(Stage.Dispatcher.FrameDeadline, Is.EqualTo(TimeSpan.MaxValue));
        Assert.That(Player.NowPlaying, Is.Null);
    }

    [Test]
    public void A_disk_that_fails_for_a_while_is_tried_again()
    {
        var folder = new WatchedFolder(Folder) { Opening = () => throw new IOException("Input/output error") };
        Folder = folder;
        StartIdling(Stage.Output(more: Idles));
        Assert.That(Stage.Status.Problems.Single().Message, Does.Contain("Input/output error"));

        folder.Opening = null;
        Stage.Wait(1300);
        Assert.That(Frames[0], Is.EqualTo((Night, 0)));
        Assert.That(FindingIds, Is.Empty);
    }

    [Test]
    public void A_stalled_card_holds_the_look_and_then_the_show_goes_on_from_there()
    {
        StartIdling(Stage.Output(more: Idles), frames: 250);
        Stage.IsCardStalled = true;
        Stage.Wait(1500);
        Assert.That(FindingIds, Is.Empty);

        Stage.Wait(5000);
        Assert.That(Frames, Is.EqualTo(Run(Night, 0, 65)));
        Assert.That(FindingIds, Is.EqualTo(["show-slow"]));

        Stage.IsCardStalled = false;
        Stage.Wait(1000);
        Assert.That(Frames, Is.EqualTo(Run(Night, 0, 105)));

        Stage.Wait(30_000);
        Assert.That(FindingIds, Is.Empty);
    }

    [Test]
    public void A_disk_that_never_answers_holds_up_no_request_no_save_and_no_stop()
    {
        var isBlocked = new TaskCompletionSource();
        var release = new TaskCompletionSource();
        Folder = new WatchedFolder(Folder)
        {
            Opening = () =>
            {
                isBlocked.TrySetResult();
                release.Task.Wait();
            },
        };
        Start(Stage.Output());
        Stage.IsCardStalled = true;
        Stage.Runner.Player.Decoder.Start();
        Play("song.fseq");
        isBlocked.Task.Wait();

        Play("encore.fseq");
        Stage.Apply(Stage.Output(universes: 2));
        Stage.Wait(1000);
        Assert.That(FindingIds, Is.EqualTo(["show-slow"]));

        Player.Prepare("song.fseq");
        Player.Follow("song.fseq", default(ShowPosition), Stage.Now);
        Stop();
        Stage.Stop();
        release.SetResult();
    }

    [Test]
    public void A_show_that_has_ended_is_not_missed_for_ever_once_it_is_deleted()
    {
        Store("song.fseq", Show(Song, 2));
        Start(Stage.Output());
        Play("song.fseq");
        Stage.Wait(70_000);
        File.Delete(Folder.PathOf("song.fseq"));
        Stage.Wait(55_000);
        Assert.That(FindingIds, Is.EqualTo(["show-missing"]));

        Stage.Wait(10_000);
        Assert.That(FindingIds, Is.Empty);
    }

    [Test]
    public void A_request_that_fails_hides_no_fault_of_the_playlist_that_plays_on()
    {
        Store("song.fseq", Show(Song, 2));
        Start(Stage.Output(), "'Playlists': [{ 'Name': 'All', 'Shows': ['song.fseq', 'gone.fseq'] }]");
        Play("All");
        Play("other.fseq");

        Assert.That(Stage.Status.Problems.Select(finding => finding.Subject), Is.EquivalentTo(["gone.fseq", "other.fseq"]));
    }

    [Test]
    public void A_playlist_is_decoded_ahead_before_its_later_files_are_looked_at()
    {
        var folder = new WatchedFolder(Folder);
        Folder = folder;
        Store("song.fseq", Show(Song, 200));
        Start(Stage.Output(), "'Playlists': [{ 'Name': 'All', 'Shows': ['song.fseq', 'gone.fseq'] }]");
        Stage.IsCardStalled = true;
        Stage.Wait(2000);
        Stage.IsCardStalled = false;
        Play("All");
        Assert.That(folder.Openings, Is.EqualTo(1));

        Stage.Wait(1100);
        Assert.That(FindingIds, Is.EqualTo(["show-missing"]));
    }

    [Test]
    public void A_flood_of_requests_leaves_few_files_open_and_few_findings()
    {
        var folder = new WatchedFolder(Folder);
        Folder = folder;
        Store("song.fseq", Show(Song, 200));
        Store("fallback.fseq", Show(Night, 200));
        Start(Stage.Output());
        for (var number = 0; number < 200; number++)
        {
            Play("song.fseq");
            Stage.Do(_ => Player.Prepare($"next-{number}.fseq"));
            Stage.Do(now => Player.Follow($"now-{number}.fseq", default, now));
        }

        Assert.That(folder.Streams, Has.Count.GreaterThanOrEqualTo(600));
        Assert.That(folder.Streams.Count(stream => stream.CanRead), Is.LessThanOrEqualTo(3));
        Assert.That(FindingIds, Is.EqualTo(["show-missing"]));
    }

    // A WS2812B takes 30 µs or a little more, so 700 fit into 25 ms, and 900 do not.
    [TestCase(700, new string[0])]
    [TestCase(900, new[] { "show-too-fast" })]
    public void A_show_that_is_faster_than_its_wire_says_so(int pixels, string[] ids)
    {
        Store("song.fseq", Show(Song, 2, pixels));
        Start(Stage.Strip(pixels, chip: "WS2812B"));
        Play("song.fseq");

        Assert.That(FindingIds, Is.EqualTo(ids));
    }

    [TestCase(0, 6, null, null)]
    [TestCase(0, 300, null, null)]
    [TestCase(0, 3, "show-channels-some", null)]
    [TestCase(3, 6, "show-channels-some", 4)]
    [TestCase(900, 6, "show-channels-none", 901)]
    [TestCase(900, 300, "show-channels-none", null)]
    public void A_show_that_lacks_the_outputs_channels_says_so(int first, int count, string? id, int? firstChannel)
    {
        Store("song.fseq", Show(Song, 2, pixels: count / 3) with { Ranges = [(first, count)] });
        Start(Stage.Output(universes: 2));
        Play("song.fseq");

        var finding = Stage.Status.Problems.SingleOrDefault();
        Assert.That(finding?.Id, Is.EqualTo(id));
        Assert.That((int?)finding?.Fix?.Changes.Single(change => change.Key == "Playback:FirstChannel").Value, Is.EqualTo(firstChannel));
    }

    [TestCase(null, new string[0])]
    [TestCase(7, new[] { "universe-missing" })]
    public void A_rig_that_plays_a_show_misses_no_console_unless_one_sends_elsewhere(int? universe, string[] ids)
    {
        using var rig = new DiagnosedStage(Stage.Strip(1));
        rig.AdjustOutputs(output => output with { PlaysShow = true });
        rig.Run(universe is { } number ? () => rig.Desk.ArtNet(number, Colours.Red) : null, seconds: 15);

        Assert.That(rig.Ids, Is.EqualTo(ids));
    }

    [Test]
    public void A_multisync_remote_notes_a_silent_player_and_misses_only_a_console_that_it_has_had()
    {
        using var rig = new DiagnosedStage(Stage.Strip(1), """ "MultiSync": { "Enabled": true } """);
        rig.Run(seconds: 15);
        Assert.That(rig.Only("multisync-no-player").Severity, Is.EqualTo(Severity.Info));

        rig.Run(() => rig.Desk.Send(Protocol.MultiSync, ShowPackets.Sync("a.fseq", frame: 10, seconds: 0.25)));
        Assert.That(rig.Ids, Is.Empty);

        rig.Desk.Sacn(1, Colours.Red);
        rig.Run(seconds: 15);
        Assert.That(rig.Ids, Is.EqualTo(["nothing-arriving"]));
    }

    private sealed class WatchedFolder(ShowFolder folder) : ShowFolder(System.IO.Path.GetDirectoryName(folder.Path)!)
    {
        public Action? Opening { get; set; }

        public int Openings { get; private set; }

        public List<Stream> Streams { get; } = [];

        public override Stream OpenRead(string name)
        {
            Openings++;
            Opening?.Invoke();
            Streams.Add(base.OpenRead(name));
            return Streams[^1];
        }
    }
}
