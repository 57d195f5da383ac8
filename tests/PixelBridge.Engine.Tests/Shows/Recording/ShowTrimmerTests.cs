using PixelBridge.Engine.Shows;
using PixelBridge.Engine.Shows.Recording;
using PixelBridge.Formats.Fseq;

namespace PixelBridge.Engine.Tests.Shows.Recording;

internal sealed class ShowTrimmerTests
{
    private static readonly FseqFile Show = FseqFile.Of(100, 3, (frame, channel) => frame + channel) with
    {
        StepMs = 50,
        Compression = FseqFile.Zlib,
        Ranges = [(4, 2), (1, 1)],
    };

    private ScratchFolder _scratch;
    private TroubledFolder _folder;

    [SetUp]
    public void StoreShow()
    {
        _scratch = new ScratchFolder();
        _folder = new TroubledFolder(_scratch.Path);
        Show.Save(_folder.PathOf("show.fseq"));
    }

    [TearDown]
    public void RemoveFolder() => _scratch.Dispose();

    [TestCase("loop.fseq", 1.05, 1)]
    [TestCase("loop.fseq", 3.01, 40)]
    [TestCase("show.fseq", 99, 80)]
    public void The_frames_between_two_times_keep_their_step_and_channels(string saveAs, double to, int frames)
    {
        Trim(0.99, to, saveAs);

        var trimmed = _folder.Read(saveAs);
        Assert.That(trimmed.StepMs, Is.EqualTo(50));
        Assert.That(trimmed.Frames, Is.EqualTo(Enumerable.Range(20, frames).Select(each => new[] { 0, each + 2, 0, 0, each, each + 1 })));
        Assert.That(_folder.AllFiles, Is.EquivalentTo(new[] { "show.fseq", saveAs }.Distinct()));
    }

    // FPP would read only a part of such a block.
    [Test]
    public void No_block_is_longer_than_the_whole_show_unpacked([Values(1, 150)] int channels, [Values(1, 10, 39, 40)] int frames)
    {
        var noise = new Random(1);
        FseqFile.Of(40, channels, (_, _) => noise.Next(256)).Save(_folder.PathOf("show.fseq"));
        Trim(0, frames * 0.025, "short.fseq");

        using var reader = new FseqReader(_folder.OpenRead("short.fseq"));
        Assert.That(reader.Header.Blocks.Where(block => block.Length > frames * channels), Is.Empty);
        Assert.That(_folder.Read("short.fseq").Frames, Is.EqualTo(_folder.Read("show.fseq").Frames.Take(frames)));
    }

    [Test]
    public void Frames_wider_than_the_buffer_are_whole([Values(2, 40)] int frames)
    {
        var wide = FseqFile.Of(frames + 2, 70_000, (frame, channel) => frame + (channel / 700));
        wide.Save(_folder.PathOf("show.fseq"));
        Trim(0.025, (frames + 1) * 0.025, "show.fseq");

        var trimmed = _folder.Read("show.fseq").Frames;
        Assert.That(trimmed.Select(Convert.ToHexString), Is.EqualTo(wide.Frames.Take(1..^1).Select(Convert.ToHexString)));
    }

    [TestCase(2, 2, "loop.fseq", "leaves no frames")]
    [TestCase(-1, 2, "loop.fseq", "leaves no frames")]
    [TestCase(5, 9, "loop.fseq", "lasts 5 s")]
    [TestCase(0, 1, "other.fseq", "already a show")]
    [TestCase(0, 1, "loop.txt", "must end in .fseq")]
    public void What_cannot_be_done_is_refused(double from, double to, string saveAs, string reason)
    {
        Show.Save(_folder.PathOf("other.fseq"));
        Assert.That(() => Trim(from, to, saveAs), Throws.TypeOf<ShowException>().With.Message.Contains(reason));
    }

    [Test]
    public void A_full_card_at_any_write_leaves_the_show_as_it_was([Values(2, 3)] int to)
    {
        for (var failing = 0; failing < 12; failing++)
        {
            var writes = 0;
            _folder.BeforeWrite = () => _ = writes++ == failing ? throw TroubledFolder.DiskFull() : 0;
            Assert.That(() => Trim(1, to, "show.fseq"), Throws.TypeOf<ShowException>().With.Message.Contains("no room"));
            AssertUntouched();
        }
    }

    [Test]
    public void Too_little_room_or_a_cancellation_leaves_the_show_as_it_was([Values(2, 3)] int to)
    {
        Assert.That(() => Trim(1, to, "show.fseq", new CancellationToken(canceled: true)), Throws.TypeOf<OperationCanceledException>());
        _folder.RoomLeft = 10;
        Assert.That(() => Trim(1, to, "show.fseq"), Throws.TypeOf<ShowException>().With.Message.Contains("no room"));
        AssertUntouched();
    }

    [Test]
    public void A_show_that_is_missing_or_damaged_is_named()
    {
        File.WriteAllText(_folder.PathOf("show.fseq"), "ESEQ");
        Assert.That(() => Trim(0, 1, "loop.fseq"), Throws.TypeOf<ShowException>().With.Message.StartsWith("show.fseq cannot be trimmed"));
        Assert.That(
            () => ShowTrimmer.SuggestLoop(_folder, "no.fseq", default), Throws.TypeOf<ShowException>().With.Message.Contains("no.fseq"));
    }

    // A letter is a frame.
    [TestCase("....abcdeabcdeabcdea....", "abcdeabcde")]
    [TestCase("bccddeeaabbccddeeaabb", "ccddeeaabb")]
    [TestCase("..abcdcbabcdcbabcdc..", "abcdcbabcdcb")]
    [TestCase("..abcdefgabccdef", "abcdefg")]
    [TestCase("..abcdabcdefghijklmnop...", "abcdabcdefghijklmnop")]
    [TestCase("abcdefg", "abcdefg")]
    [TestCase("..aaa..", "aaa")]
    [TestCase("...aaa", null)]
    [TestCase("....", null)]
    public void The_suggested_loop_leaves_out_still_ends_and_ends_where_the_opening_recurs(string frames, string? loop)
    {
        FseqFile.Of(frames.Length, 2, (frame, channel) => frames[frame] * channel).Save(_folder.PathOf("show.fseq"));
        var times = ShowTrimmer.SuggestLoop(_folder, "show.fseq", default);

        Assert.That(times is var (from, to) ? frames[(from.Milliseconds / 25)..(to.Milliseconds / 25)] : null, Is.EqualTo(loop));
    }

    private void Trim(double from, double to, string saveAs, CancellationToken cancellation = default) =>
        ShowTrimmer.Trim(_folder, "show.fseq", TimeSpan.FromSeconds(from), TimeSpan.FromSeconds(to), saveAs, cancellation);

    private void AssertUntouched()
    {
        Assert.That(_folder.AllFiles, Is.EqualTo((string[])["show.fseq"]));
        Assert.That(File.ReadAllBytes(_folder.PathOf("show.fseq")), Is.EqualTo(Show.ToBytes()));
    }
}
