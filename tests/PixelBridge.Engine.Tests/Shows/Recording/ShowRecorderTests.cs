using PixelBridge.Engine.Shows;
using PixelBridge.Engine.Shows.Recording;

namespace PixelBridge.Engine.Tests.Shows.Recording;

internal sealed class ShowRecorderTests : RecordingTests
{
    [Test]
    public void It_goes_on_under_settings_with_the_same_channels_and_ends_under_others()
    {
        Record(Stage.Output());
        Play(Enumerable.Range(1, 20), number => number * 25);
        Rig.Apply(Stage.Output(first: 5, more: """ "Brightness": 50 """));
        Rig.Wait(2000);
        Play(Enumerable.Range(21, 20), number => (number - 20) * 25, number => Send(number, universe: 5));
        Assert.That(Findings, Is.Empty);

        Rig.Apply(Stage.Output(universes: 2));
        Play(Enumerable.Range(41, 20), number => (number - 40) * 25);

        Assert.That(Recorder.NowRecording, Is.Null);
        Assert.That(Changes(Read().Numbers), Is.EqualTo(Enumerable.Range(1, 40)));
        Assert.That(Findings, Is.EqualTo((string[])["recording-channels-changed"]));
    }

    [Test]
    public void It_ends_at_four_hours()
    {
        Record(Stage.Output());
        Play(Enumerable.Range(1, 100), number => number * 50);
        for (var minute = 0; minute < 245; minute++)
        {
            Rig.Freeze(60_000);
            Send(minute);
            Recorder.Step();
        }

        using var file = Folder.OpenRead(File);
        Assert.That(Formats.Fseq.FseqHeader.Read(file).Length, Is.EqualTo(TimeSpan.FromHours(4)));
        Assert.That(Findings, Is.EqualTo((string[])["recording-too-long"]));
    }

    [Test]
    public void The_stop_of_the_bridge_keeps_the_whole_recording()
    {
        Record(Stage.Output());
        Play(Enumerable.Range(1, 30), number => number * 25);
        ShowDraft.RemoveLeftovers(Folder);
        Rig.Stop();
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
        Assert.That(Folder.AllFiles, Is.Empty);
    }

    [TestCase("old.fseq", "already a show")]
    [TestCase("../new.fseq", "cannot begin with a dot")]
    public void A_name_that_is_taken_or_wrong_is_refused(string name, string reason)
    {
        Wires.Scratch.Write("shows/old.fseq", "precious");
        Rig = Start(Stage.Output());

        Assert.That(() => Recorder.Start(name), Throws.TypeOf<ShowException>().With.Message.Contains(reason));
        Assert.That(Folder.AllFiles, Is.EqualTo((string[])["old.fseq"]));
    }
}
