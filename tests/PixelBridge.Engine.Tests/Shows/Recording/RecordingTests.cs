using PixelBridge.Engine.Shows.Recording;
using PixelBridge.Engine.Tests.Runtime;

namespace PixelBridge.Engine.Tests.Shows.Recording;

/// <summary>A console that numbers its frames, and a recorder whose thread's work the test does itself.</summary>
internal abstract class RecordingTests : WiredTests
{
    protected const string File = "recording-1.fseq";

    protected TroubledFolder Folder { get; private set; }

    protected Stage Rig { get; set; } = null!;

    protected ShowRecorder Recorder => Rig.Runner.Recorder;

    protected IEnumerable<string> Findings => Rig.Status.Problems.Select(finding => finding.Id);

    [SetUp]
    public void MakeFolder() => Wires.Shows = Folder = new TroubledFolder(Wires.Scratch.Path);

    protected static byte[] Pixel(int number) => [(byte)number, (byte)(number >> 8), 1];

    protected static int NumberOf(byte[] frame) => frame[0] | (frame[1] << 8);

    protected static IEnumerable<int> Changes(List<int> numbers) =>
        numbers.Where((each, index) => index == 0 || each != numbers[index - 1]);

    protected void Record(string outputs, string more = "")
    {
        Rig = Start(outputs, more);
        Recorder.Start(null);
    }

    protected void Send(int number, int universe = 1) => Rig.Desk.ArtNet(universe, Pixel(number));

    /// <summary>Sends each number at its time, counted from now, and does the work of the recorder's thread between them.</summary>
    protected void Play(IEnumerable<int> numbers, Func<int, double> millisecondsOf, Action<int>? send = null)
    {
        var began = Rig.Now;
        foreach (var number in numbers)
        {
            Rig.Wait(millisecondsOf(number) - (Rig.Now - began).TotalMilliseconds);
            (send ?? (each => Send(each)))(number);
            Recorder.Step();
        }
    }

    protected void Stop()
    {
        Assert.That(Recorder.StopAsync().IsCompleted);
        Assert.That(Recorder.Step(), Is.False);
    }

    protected (int StepMs, List<int> Numbers) StopAndRead()
    {
        Stop();
        return Read();
    }

    protected (int StepMs, List<int> Numbers) Read()
    {
        var (stepMs, frames) = Folder.Read(File);
        return (stepMs, frames.ConvertAll(NumberOf));
    }
}
