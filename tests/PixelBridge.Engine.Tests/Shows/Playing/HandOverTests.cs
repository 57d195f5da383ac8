using PixelBridge.Tests.Support;
using static PixelBridge.Engine.Tests.Colours;

namespace PixelBridge.Engine.Tests.Shows.Playing;

/// <summary>Two outputs of one sync group pass between a show and a sender.</summary>
internal sealed class HandOverTests : PlaybackTests
{
    private const int Terminated = 0x40;

    private static readonly string Outputs = $"{Stage.Output(more: Idles)}, {Stage.Output(first: 2, more: Idles)}";

    [Test]
    public void Both_go_to_a_ddp_sender_and_back_in_the_same_frames([Values] bool isStarted)
    {
        Begin(isStarted);
        Stage.Play(200, () => Stage.Desk.Ddp(0, Row(Red, Red), push: true));
        Stage.Wait(11_000);

        AssertBothWentAndCameBack();
    }

    [Test]
    public void Both_come_back_at_once_from_a_console_that_ends_its_streams([Values] bool isStarted)
    {
        Begin(isStarted);
        Stage.Play(210, () => Array.ForEach([1, 2], universe => Stage.Desk.Sacn(universe, Red)), period: 30);
        Array.ForEach([1, 2], universe => Stage.Desk.Sacn(universe, Dark, options: Terminated));
        Stage.Wait(300);

        AssertBothWentAndCameBack();
    }

    [Test]
    public void A_show_of_one_frame_stands([Values(FseqFile.Raw, FseqFile.Zlib, FseqFile.Zstd)] int compression)
    {
        Store("night.fseq", Show(Night, 1) with { Compression = compression });
        Start(Outputs, "'Idle': 'night.fseq'");
        Stage.Wait(5000);

        Assert.That(Frames, Has.Count.EqualTo(201).And.All.EqualTo((Night, 0)));
        Assert.That(FindingIds, Is.Empty);
    }

    private void Begin(bool isStarted)
    {
        StartIdling(Outputs);
        if (isStarted)
        {
            Play("night.fseq");
        }

        Stage.Wait(1010);
    }

    private void AssertBothWentAndCameBack()
    {
        var byOutput = Stage.Posted.ToLookup(look => look.Output, look => (look.At, Mark: look.Channels[0]));
        var marks = byOutput[0].Select(look => look.Mark).ToList();
        Assert.That(byOutput[1], Is.EqualTo(byOutput[0]));
        Assert.That(marks.Where((mark, index) => index == 0 || mark != marks[index - 1]), Is.EqualTo([Night, Red[0], Night]));
    }
}
