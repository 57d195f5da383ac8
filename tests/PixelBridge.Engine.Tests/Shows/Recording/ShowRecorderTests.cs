using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Shows;
using PixelBridge.Engine.Shows.Recording;
using PixelBridge.Engine.Tests.Runtime;

namespace PixelBridge.Engine.Tests.Shows.Recording;

internal sealed class ShowRecorderTests : WiredTests
{
    private const string File = "recording-1.fseq";

    private static readonly string ThreeGroups =
        string.Join(',', Enumerable.Range(1, 3).Select(number => Stage.Output(first: number, more: $""" "SyncGroup": "g{number}" """)));

    private TroubledFolder _folder;
    private Stage _stage;

    private ShowRecorder Recorder => _stage.Runner.Recorder;

    private IEnumerable<string> Findings => _stage.Status.Problems.Select(finding => finding.Id);

    [SetUp]
    public void MakeFolder() => Wires.Shows = _folder = new TroubledFolder(Wires.Scratch.Path);

    [TestCase(20, 0, 50)]
    [TestCase(20, 10, 50)]
    [TestCase(30, 0, 33)]
    [TestCase(30, 10, 33)]
    [TestCase(40, 0, 25)]
    [TestCase(40, 10, 25)]
    [TestCase(44, 0, 22)]
    [TestCase(44, 10, 22)]
    [TestCase(60, 4, 16)]
    public void Every_frame_of_a_console_is_recorded_in_order_and_at_its_speed(int rate, int jitterMs, int stepMs)
    {
        Record(Stage.Output());
        var random = new Random(rate);
        Play(Enumerable.Range(1, 20 * rate), number => (number * 1000.0 / rate) + (random.NextDouble() * jitterMs));

        var (step, numbers) = StopAndRead();
        Assert.That(step, Is.EqualTo(stepMs));
        Assert.That(Changes(numbers), Is.EqualTo(Enumerable.Range(1, 20 * rate)));
        Assert.That(numbers, Has.Count.EqualTo(20_000 / stepMs).Within(1000 % rate == 0 ? 0 : 1));
        Assert.That(Findings, Is.Empty);
    }

    [Test]
    public void Frames_that_are_late_and_catch_up_are_not_doubled_and_a_lost_one_keeps_its_time()
    {
        Record(Stage.Output());
        int[] lost = [20, 45, 46, 150];
        Play(Enumerable.Range(1, 200).Except(lost), number => number % 60 is > 0 and < 6 ? ((number / 60 * 60) + 6) * 25 : number * 25);

        var (step, numbers) = StopAndRead();
        Assert.That(step, Is.EqualTo(25));
        Assert.That(numbers, Is.EqualTo(Enumerable.Range(1, 200).Select(each => Enumerable.Range(1, each).Except(lost).Last())));
    }

    [Test]
    public void A_console_that_sends_only_changes_plays_true()
    {
        Record(Stage.Output());
        int[] times = [0, 900, 1800, 2110, 3000, 3900, 4800, 5700, .. Enumerable.Range(0, 40).Select(each => 6000 + (each * 23)), 8000];
        Play(Enumerable.Range(0, times.Length), number => times[number]);
        _stage.Wait(700);

        var (step, numbers) = StopAndRead();
        Assert.That(times.Select((_, number) => numbers.IndexOf(number) * step), Is.EqualTo(times).Within(step));
        Assert.That(numbers.Count * step, Is.EqualTo(8700).Within(step));
    }

    [Test]
    public void A_console_at_rest_is_measured_when_it_first_moves()
    {
        Record(Stage.Output());
        Play(Enumerable.Range(0, 20), number => number * 900, _ => Send(0));
        Play(Enumerable.Range(1, 200), number => 500 + (number * 25));

        Assert.That(StopAndRead().StepMs, Is.EqualTo(25));
    }

    [Test]
    public void A_silence_counts_for_a_minute_at_most_and_holds_the_look()
    {
        Record(Stage.Output(more: """ "OnLoss": "Blackout" """));
        Play(Enumerable.Range(1, 200), number => (number * 25) + (number > 100 ? 200_000 : 0));

        var numbers = StopAndRead().Numbers;
        Assert.That(Changes(numbers), Is.EqualTo(Enumerable.Range(1, 200)));
        Assert.That(numbers, Has.Count.EqualTo(200 + (60 * 40)));
    }

    [TestCase("123", 0.1)]
    [TestCase("321", 0.1)]
    [TestCase("231", 3)]
    [TestCase("123", 25.0 / 3)]
    public void Sync_groups_of_one_console_are_recorded_in_whole_frames(string order, double spacingMs)
    {
        for (var joinsAt = 30; joinsAt < 33; joinsAt++)
        {
            _stage = Start(ThreeGroups);
            Play(Enumerable.Range(0, 330), packet => (packet / 3 * 25) + (packet % 3 * spacingMs), packet =>
            {
                _ = packet == joinsAt ? Recorder.Start($"{joinsAt}.fseq") : null;
                Send(packet / 3, universe: order[packet % 3] - '0');
            });
            Stop();

            var whole = Enumerable.Range(10, 100).Select(number => (byte[])[.. Pixel(number), .. Pixel(number), .. Pixel(number)]);
            Assert.That(_folder.Read($"{joinsAt}.fseq").Frames, Is.EqualTo(whole));
        }
    }

    [Test]
    public void A_stall_between_two_groups_tears_no_frame([Values(1, 2)] int groupsBefore, [Values(12, 24, 60)] int stallMs)
    {
        Record(ThreeGroups);
        Play(
            Enumerable.Range(0, 150),
            packet => Math.Max(packet / 3 * 25, packet >= 60 + groupsBefore ? 500 + stallMs : 0),
            packet => Send(packet / 3, universe: 1 + (packet % 3)));
        Stop();

        var whole = Enumerable.Range(0, 50).Select(number => (byte[])[.. Pixel(number), .. Pixel(number), .. Pixel(number)]);
        Assert.That(_folder.Read(File).Frames, Is.EqualTo(whole));
    }

    [Test]
    public void Changes_in_different_groups_keep_their_own_times()
    {
        Record(ThreeGroups);
        Play(Enumerable.Range(1, 90), number => number * 25, number => Send(number, universe: 1 + (number % 3)));
        Stop();

        var newest = _folder.Read(File).Frames.Select(frame => frame.Max());
        Assert.That(newest, Is.EqualTo(Enumerable.Range(1, 90)));
    }

    [Test]
    public void Outputs_lie_end_to_end_from_the_first_channel_whatever_feeds_them()
    {
        Record($"{Stage.Output(first: 9)}, {Stage.Output(first: 2)}", more: """ "Playback": { "FirstChannel": 3 } """);
        _stage.Desk.Ddp(0, [1, 2, 3, 4, 5, 6], push: true);
        _stage.Wait(500);
        _stage.Desk.Sacn(2, [7, 8, 9]);
        _stage.Wait(2000);
        Stop();

        var frames = _folder.Read(File).Frames;
        Assert.That(frames[0], Is.EqualTo(new byte[] { 0, 0, 1, 2, 3, 4, 5, 6 }));
        Assert.That(frames[^1], Is.EqualTo(new byte[] { 0, 0, 1, 2, 3, 7, 8, 9 }));
    }

    [Test]
    public void Overrides_and_masters_are_not_recorded()
    {
        Record(Stage.Output(more: """ "MasterDimmer": { "Universe": 1, "Channel": 4 } """));
        _stage.Runner.SetGrandMaster(10);
        _stage.Override(null, new LookOverride(Pattern.Blackout, null));
        Play(Enumerable.Range(1, 20), number => number * 25, number => _stage.Desk.ArtNet(1, [.. Pixel(number), 0]));

        Assert.That(StopAndRead().Numbers, Is.EqualTo(Enumerable.Range(1, 20)));
    }

    [Test]
    public void It_goes_on_under_settings_with_the_same_channels_and_ends_under_others()
    {
        Record(Stage.Output());
        Play(Enumerable.Range(1, 20), number => number * 25);
        _stage.Apply(Stage.Output(first: 5, more: """ "Brightness": 50 """));
        _stage.Wait(2000);
        Play(Enumerable.Range(21, 20), number => (number - 20) * 25, number => Send(number, universe: 5));
        Assert.That(Findings, Is.Empty);

        _stage.Apply(Stage.Output(universes: 2));
        Play(Enumerable.Range(41, 20), number => (number - 40) * 25);

        Assert.That(Recorder.NowRecording, Is.Null);
        Assert.That(Changes(Read().Numbers), Is.EqualTo(Enumerable.Range(1, 40)));
        Assert.That(Findings, Is.EqualTo((string[])["recording-channels-changed"]));
    }

    [Test]
    public void A_power_cut_at_any_write_loses_a_few_seconds_at_most()
    {
        Record(Stage.Output());
        var sent = 0;
        var cuts = 0;
        _folder.BeforeWrite = () =>
        {
            var kept = _folder.Find(File) is null ? [] : Read().Numbers;
            Assert.That(kept, Is.EqualTo(Enumerable.Range(1, kept.Count)));
            Assert.That(sent - kept.Count, Is.LessThanOrEqualTo(3 * 40));
            cuts++;
        };
        Play(Enumerable.Range(1, 600), number => number * 25, number => Send(sent = number));

        Assert.That(cuts, Is.GreaterThan(50));
        Assert.That(Recorder.NowRecording!.Length.TotalSeconds, Is.EqualTo(14.5).Within(0.1));
    }

    [TestCase(true, "recording-card-full")]
    [TestCase(false, "recording-failed")]
    public void A_write_that_fails_ends_it_and_keeps_all_but_the_last_seconds(bool isFull, string finding)
    {
        Record(Stage.Output());
        Play(Enumerable.Range(1, 400), number => number * 25);
        _folder.BeforeWrite = () => throw (isFull ? TroubledFolder.DiskFull() : new IOException("Input/output error."));
        Play(Enumerable.Range(401, 100), number => (number - 400) * 25);

        Assert.That(Recorder.NowRecording, Is.Null);
        Assert.That(Read().Numbers.Take(280), Is.EqualTo(Enumerable.Range(1, 280)));
        Assert.That(Findings, Is.EqualTo((string[])[finding]));
    }

    [Test]
    public void It_ends_before_the_room_does_and_says_so_until_the_next_recording()
    {
        Record(Stage.Output());
        Play(Enumerable.Range(1, 200), number => number * 25);
        _folder.RoomLeft = 1000;
        Play(Enumerable.Range(201, 10), number => (number - 200) * 25);

        Assert.That(Read().Numbers, Is.EqualTo(Enumerable.Range(1, 180)));
        Assert.That(Findings, Is.EqualTo((string[])["recording-card-full"]));
        Assert.That(() => Recorder.Start(null), Throws.TypeOf<ShowException>().With.Message.Contains("no room"));

        _folder.RoomLeft = 1 << 30;
        Assert.That(Recorder.Start(null), Is.EqualTo("recording-2.fseq"));
        Assert.That(Findings, Is.Empty);
    }

    [Test]
    public void A_stalled_disk_loses_recorded_frames_and_none_on_the_wire()
    {
        Record(Wires.Strip(bus: 0));
        var number = 0;
        _stage.Play(1100 * 25, () => Send(++number));
        Play(Enumerable.Range(1101, 100), each => (each - 1101) * 25, each =>
        {
            Recorder.Step();
            Send(each);
        });

        var numbers = StopAndRead().Numbers;
        Assert.That(Wires[0].Frames.Select(NumberOf).Distinct().Count(each => each is > 0 and < 1200), Is.EqualTo(1199));
        Assert.That((numbers.Count, numbers[1023], numbers[1050], numbers[1100]), Is.EqualTo((1200, 1024, 1024, 1101)));
        Assert.That(Findings, Is.EqualTo((string[])["recording-missed-frames"]));
    }

    [Test]
    public void A_console_that_speeds_up_still_plays_true_and_is_reported()
    {
        Record(Stage.Output());
        Play(Enumerable.Range(1, 500), number => number <= 100 ? number * 50 : 2500 + (number * 25));

        var (step, numbers) = StopAndRead();
        Assert.That(numbers.Count * step, Is.EqualTo(15_000).Within(250));
        Assert.That(Findings, Is.EqualTo((string[])["recording-sender-faster"]));
    }

    [Test]
    public void It_ends_at_four_hours()
    {
        Record(Stage.Output());
        Play(Enumerable.Range(1, 100), number => number * 50);
        for (var minute = 0; minute < 245; minute++)
        {
            _stage.Freeze(60_000);
            Send(minute);
            Recorder.Step();
        }

        using var file = _folder.OpenRead(File);
        Assert.That(Formats.Fseq.FseqHeader.Read(file).Length, Is.EqualTo(TimeSpan.FromHours(4)));
        Assert.That(Findings, Is.EqualTo((string[])["recording-too-long"]));
    }

    [Test]
    public void The_stop_of_the_bridge_keeps_the_whole_recording()
    {
        Record(Stage.Output());
        Play(Enumerable.Range(1, 30), number => number * 25);
        ShowDraft.RemoveLeftovers(_folder);
        _stage.Stop();
        Recorder.Step();

        Assert.That(Read().Numbers, Is.EqualTo(Enumerable.Range(1, 30)));
        Assert.That(() => Recorder.Start(null), Throws.TypeOf<ShowException>().With.Message.Contains("stopping"));
    }

    [Test]
    public void Without_a_frame_nothing_is_stored()
    {
        Record(Stage.Output());
        Play([0], _ => 5000, _ => { });
        Assert.That(Recorder.NowRecording, Is.EqualTo(new NowRecording(File, TimeSpan.Zero, 0)));
        Assert.That(() => Recorder.Start("other.fseq"), Throws.TypeOf<ShowException>().With.Message.Contains("is being recorded"));

        Stop();
        Assert.That(_folder.AllFiles, Is.Empty);
    }

    [TestCase("old.fseq", "already a show")]
    [TestCase("../new.fseq", "cannot begin with a dot")]
    public void A_name_that_is_taken_or_wrong_is_refused(string name, string reason)
    {
        Wires.Scratch.Write("shows/old.fseq", "precious");
        _stage = Start(Stage.Output());

        Assert.That(() => Recorder.Start(name), Throws.TypeOf<ShowException>().With.Message.Contains(reason));
        Assert.That(_folder.AllFiles, Is.EqualTo((string[])["old.fseq"]));
    }

    [Test]
    public void The_tap_allocates_nothing()
    {
        Record(Stage.Output());
        var tap = _stage.Running.Outputs[0].Feed.Tap!;
        var pixel = Pixel(1);
        var before = 0L;
        for (var frame = 0; frame < 2000; frame++)
        {
            before = frame == 10 ? GC.GetAllocatedBytesForCurrentThread() : before;
            tap.Take(pixel, TimeSpan.FromMilliseconds(25), TimeSpan.FromMilliseconds(frame * 25));
            tap.Sweep(TimeSpan.FromMilliseconds(frame * 25));
        }

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
        Stop();
        Assert.That(_stage.Running.Outputs[0].Feed.Tap, Is.Null);
    }

    private static byte[] Pixel(int number) => [(byte)number, (byte)(number >> 8), 1];

    private static int NumberOf(byte[] frame) => frame[0] | (frame[1] << 8);

    private static IEnumerable<int> Changes(List<int> numbers) => numbers.Where((each, index) => index == 0 || each != numbers[index - 1]);

    private void Record(string outputs, string more = "")
    {
        _stage = Start(outputs, more);
        Recorder.Start(null);
    }

    private void Send(int number, int universe = 1) => _stage.Desk.ArtNet(universe, Pixel(number));

    /// <summary>Sends each number at its time, counted from now, and does the work of the recorder's thread between them.</summary>
    private void Play(IEnumerable<int> numbers, Func<int, double> millisecondsOf, Action<int>? send = null)
    {
        var began = _stage.Now;
        foreach (var number in numbers)
        {
            _stage.Wait(millisecondsOf(number) - (_stage.Now - began).TotalMilliseconds);
            (send ?? (each => Send(each)))(number);
            Recorder.Step();
        }
    }

    private void Stop()
    {
        Recorder.Stop();
        Assert.That(Recorder.Step(), Is.False);
    }

    private (int StepMs, List<int> Numbers) StopAndRead()
    {
        Stop();
        return Read();
    }

    private (int StepMs, List<int> Numbers) Read()
    {
        var (stepMs, frames) = _folder.Read(File);
        return (stepMs, frames.ConvertAll(NumberOf));
    }
}
