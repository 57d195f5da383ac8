using PixelBridge.Engine.Shows;

namespace PixelBridge.Engine.Tests.Shows.Recording;

internal sealed class RecordingDiskTests : RecordingTests
{
    [Test]
    public void A_power_cut_at_any_write_loses_a_few_seconds_at_most()
    {
        Record(Stage.Output());
        var sent = 0;
        var cuts = 0;
        Folder.BeforeWrite = () =>
        {
            var kept = Folder.Find(File) is null ? [] : Read().Numbers;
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
        Folder.BeforeWrite = () => throw (isFull ? TroubledFolder.DiskFull() : new IOException("Input/output error."));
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
        Folder.RoomLeft = 1000;
        Play(Enumerable.Range(201, 10), number => (number - 200) * 25);

        Assert.That(Read().Numbers, Is.EqualTo(Enumerable.Range(1, 180)));
        Assert.That(Findings, Is.EqualTo((string[])["recording-card-full"]));
        Assert.That(() => Recorder.Start(null), Throws.TypeOf<ShowException>().With.Message.Contains("no room"));

        Folder.RoomLeft = 1 << 30;
        Assert.That(Recorder.Start(null), Is.EqualTo("recording-2.fseq"));
        Assert.That(Findings, Is.Empty);
    }

    [Test]
    public void A_stalled_disk_loses_recorded_frames_and_none_on_the_wire()
    {
        Record(Wires.Strip(bus: 0));
        var number = 0;
        Rig.Play(1100 * 25, () => Send(++number));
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
    public async Task A_stop_takes_effect_at_once_on_a_stalled_disk_and_the_file_is_whole_when_that_returns()
    {
        using var disk = new ManualResetEventSlim();
        Folder.BeforeWrite = disk.Wait;
        Rig = Start(Stage.Output());
        Recorder.UseThreads();
        Recorder.Start(null);
        var number = 0;
        Rig.Play(30 * 25, () => Send(++number));

        var stopping = Recorder.StopAsync();
        Rig.Play(2900, () => Send(++number));
        Assert.That(stopping.IsCompleted, Is.False);
        Rig.Wait(200);
        await stopping;

        disk.Set();
        await Recorder.StopAsync();
        Assert.That(Read().Numbers, Is.EqualTo(Enumerable.Range(1, 30)));
    }
}
