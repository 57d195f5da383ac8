using PixelBridge.Engine.Shows.Playing;
using PixelBridge.Engine.Tests.Runtime;
using PixelBridge.Tests.Support;

namespace PixelBridge.Engine.Tests.Shows.Playing;

/// <summary>A show is one more source of channels, so all that lies between a look and the wire applies to it.</summary>
internal sealed class ShowOnWireTests : WiredTests
{
    [Test]
    public void Strings_on_the_display_port_show_each_frame_in_one_picture()
    {
        var stage = Start($"{String(4, universe: 1)}, {String(5, universe: 2)}");
        Play(stage, FseqFile.Of(30, 6, (frame, channel) => frame + (channel < 3 ? 1 : 101)));
        stage.Wait(490);

        var levels = Wires.Display.Frames.Select(frame => (FirstLevel(frame.Scan, 4), FirstLevel(frame.Scan, 5)));
        Assert.That(levels, Is.EqualTo(Enumerable.Range(1, 20).Select(level => (level, level + 100))));
    }

    [Test]
    public void A_power_limit_dims_it_as_it_dims_a_console()
    {
        var stage = Start(Wires.Strip(0, pixels: 100, more: """ "MaxMilliamps": 1000 """));
        Play(stage, FseqFile.Of(4, 300, (_, _) => 255));
        stage.Wait(200);
        var ofShow = Wires[0].Frames;

        stage.Play(200, () => stage.Desk.ArtNet(1, [.. Enumerable.Repeat((byte)255, 300)]));
        Assert.That(Wires[0].Shown, Is.All.InRange(1, 100));
        Assert.That(ofShow, Is.Not.Empty.And.All.EqualTo(Wires[0].Shown));
    }

    [Test]
    public void It_switches_a_relay_on_and_the_darkness_after_it_switches_it_off()
    {
        const string Supplies =
            """ "Supplies": [{ "Name": "psu", "MaxMilliamps": 5000, "Relay": { "Gpio": 17, "OffAfterSeconds": 10 } }] """;
        var stage = Start(Wires.Strip(0, more: """ "Supply": "psu" """), Supplies);
        Play(stage, FseqFile.Of(4, 3, (_, channel) => channel + 1));
        stage.Wait(490);
        Assert.That(Wires.Header.Levels[17], Is.True);
        Assert.That(Wires[0].Frames, Is.Empty);

        stage.Wait(12_000);
        Assert.That(Wires.Header.Levels[17], Is.True);
        Assert.That(Wires[0].Shown, Is.EqualTo(new byte[] { 1, 2, 3 }));

        stage.Do(_ => stage.Runner.Player.Stop());
        stage.Wait(11_000);
        Assert.That(Wires.Header.Levels[17], Is.False);
    }

    private static string String(int gpio, int universe) =>
        $$"""{ "Device": "gpio{{gpio}}", "Chip": "SK6812", "ColorOrder": "RGB", "Pixels": 1, "Universe": {{universe}} }""";

    private static int FirstLevel(Scan scan, int gpio) => scan.Decode(gpio, "SK6812", 1).Values[0];

    private void Play(Stage stage, FseqFile show)
    {
        Directory.CreateDirectory(Wires.Shows.Path);
        File.WriteAllBytes(Wires.Shows.PathOf("song.fseq"), show.ToBytes());
        stage.Do(_ => stage.Runner.Player.Play("song.fseq", loop: true, ShowStarter.Web));
    }
}
