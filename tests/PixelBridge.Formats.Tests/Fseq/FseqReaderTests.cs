using System.Buffers.Binary;
using PixelBridge.Formats.Fseq;
using ZstdSharp;

namespace PixelBridge.Formats.Tests.Fseq;

internal sealed class FseqReaderTests
{
    private static readonly FseqFile Show = FseqFile.Of(35, 12, (frame, channel) => (frame * 7) + channel + 1);
    private static readonly FseqFile Zstd = Show with { Compression = FseqFile.Zstd, Pack = Pack };

    private static IEnumerable<TestCaseData> Kinds() =>
    [
        new TestCaseData(Show with { Version = 1 }).SetArgDisplayNames("version 1"),
        new TestCaseData(Show).SetArgDisplayNames("raw"),
        new TestCaseData(Zstd).SetArgDisplayNames("zstd"),
        new TestCaseData(Show with { Compression = FseqFile.Zlib }).SetArgDisplayNames("zlib"),
        new TestCaseData(Show with { Compression = FseqFile.Zstd, SpareEntries = 2 }).SetArgDisplayNames("spare entries"),
        new TestCaseData(FseqFile.Of(600, 12, (frame, at) => frame + at) with { Compression = FseqFile.Zstd, FramesPerBlock = 2 })
            .SetArgDisplayNames("300 blocks"),
    ];

    [TestCaseSource(nameof(Kinds))]
    public void Every_frame_is_read_in_any_order(FseqFile file)
    {
        using var reader = Open(file.ToBytes());
        var inOrder = Enumerable.Range(0, file.Frames.Count).ToList();
        foreach (var frame in inOrder.Concat(inOrder.AsEnumerable().Reverse()).Concat([3, 3, 29, 9, 9, 10]))
        {
            Assert.That(Read(reader, frame, 0, 12), Is.EqualTo(file.Frames[frame]));
            Assert.That(Read(reader, frame, 10, 4), Is.EqualTo(file.Frames[frame][10..].Concat(new byte[2])));
        }
    }

    [TestCaseSource(nameof(Kinds))]
    public void A_file_cut_anywhere_is_refused_by_its_header(FseqFile file)
    {
        var bytes = file.ToBytes();
        for (var length = 4; length < bytes.Length; length += 1 + (bytes.Length / 500))
        {
            Assert.That(Refusal(bytes[..length]), Does.Contain("cut short"));
        }
    }

    [Test]
    public void The_header_gives_length_channels_and_producer()
    {
        var file = Zstd with { StepMs = 50, Ranges = [(900, 8), (30, 4)], Variables = [("mf", "song.mp3"), ("sp", "xLights 2026.1")] };
        var header = FseqHeader.Read(new MemoryStream(file.ToBytes()));
        Assert.That((header.FrameCount, header.Step.TotalMilliseconds, header.Length.TotalMilliseconds), Is.EqualTo((35, 50.0, 1750.0)));
        Assert.That((header.FirstChannel, header.ChannelEnd, header.Producer), Is.EqualTo((30, 908, "xLights 2026.1")));
    }

    [Test]
    public void Ranges_place_their_channels_and_padding_is_dropped([Values(FseqFile.Raw, FseqFile.Zstd, FseqFile.Zlib)] int compression)
    {
        using var reader = Open((Show with { Compression = compression, Ranges = [(108, 3), (0, 0), (101, 2), (104, 4)] }).ToBytes());
        Assert.That(Read(reader, 1, 100, 13), Is.EqualTo(new byte[] { 0, 11, 12, 0, 13, 14, 15, 16, 8, 9, 10, 0, 0 }));
    }

    [Test]
    public void A_range_longer_than_the_frame_ends_with_it()
    {
        using var reader = Open((Show with { Ranges = [(5, 100)] }).ToBytes());
        Assert.That(Read(reader, 0, 15, 4), Is.EqualTo(new byte[] { 11, 12, 0, 0 }));
    }

    [Test]
    public void A_table_that_was_never_filled_in_is_one_block()
    {
        var bytes = Zstd.ToBytes();
        bytes.AsSpan(32, 4 * 8).Clear();
        using var reader = Open(bytes);
        Assert.That(Read(reader, 34, 0, 12), Is.EqualTo(Show.Frames[34]));
    }

    [Test]
    public void Blocks_beyond_the_count_of_frames_and_bytes_after_them_are_ignored()
    {
        using var reader = Open([.. With(Zstd, 14, 15), 1, 2, 3]);
        Assert.That(Read(reader, 14, 0, 12), Is.EqualTo(Show.Frames[14]));
    }

    [TestCase("ESEQ\u0001\0\0\0", "ESEQ effect")]
    [TestCase("<?xml version", ".xsq")]
    [TestCase("PK\u0003\u0004", "zip")]
    [TestCase("ID3", "not an FSEQ")]
    [TestCase("", "empty")]
    public void Another_kind_of_file_is_named(string start, string name) =>
        Assert.That(Refusal([.. start.Select(letter => (byte)letter)]), Does.Contain(name).And.Contain("Use the .fseq file"));

    [TestCase(4, 0x0200_0010u, "runs into its frames")]
    [TestCase(4, 0x0300_0040u, "version 3")]
    [TestCase(10, 0u, "no channels")]
    [TestCase(10, 4_000_000_000u, "limit is 16,777,216")]
    [TestCase(14, 0u, "no frames")]
    [TestCase(14, 2_000_000_000u, "more frames than it holds")]
    [TestCase(14, 4_000_000_000u, "claims 4,000,000,000 frames")]
    [TestCase(18, 0x0401_0000u, "0 ms")]
    [TestCase(20, 0x0403u, "type 3")]
    [TestCase(20, 0xFFF1u, "runs into its frames")]
    [TestCase(32, 1u, "first frame")]
    [TestCase(48, 5u, "out of order")]
    public void A_wrong_field_is_named(int offset, uint value, string cause) =>
        Assert.That(Refusal(With(Zstd, offset, value)), Does.Contain(cause));

    [Test]
    public void A_block_of_gigabytes_is_refused_unread()
    {
        var file = Zstd with { FramesPerBlock = 35, Pack = _ => new byte[100_000] };
        Assert.That(Refusal(With(file, 14, 200_000_000)), Does.Contain("more than 2 GB"));
    }

    [TestCase(FseqFile.Zstd)]
    [TestCase(FseqFile.Zlib)]
    public void A_wrong_checksum_spoils_only_its_own_block(int compression)
    {
        var bytes = (compression == FseqFile.Zstd ? Zstd : Show with { Compression = compression }).ToBytes();
        bytes[^1] ^= 1;
        using var reader = Open(bytes);
        Assert.That(() => Read(reader, 34, 0, 1), Throws.TypeOf<UnreadableFileException>().With.Message.Contains("frame 35"));
        Assert.That(Read(reader, 29, 0, 12), Is.EqualTo(Show.Frames[29]));
    }

    [Test]
    public void A_block_with_too_few_frames_is_damage()
    {
        using var reader = Open(With(Zstd, 14, 36));
        Assert.That(() => Read(reader, 35, 0, 12), Throws.TypeOf<UnreadableFileException>().With.Message.Contains("ends before frame 36"));
    }

    [Test]
    public void The_window_of_the_highest_level_plays_and_a_larger_one_is_refused()
    {
        using var highest = Open((Zstd with { Pack = block => FseqFile.StoredZstd(block, windowLog: 27) }).ToBytes());
        using var larger = Open((Zstd with { Pack = block => FseqFile.StoredZstd(block, windowLog: 28) }).ToBytes());
        Assert.That(Read(highest, 0, 0, 12), Is.EqualTo(Show.Frames[0]));
        Assert.That(() => Read(larger, 0, 0, 12), Throws.TypeOf<UnreadableFileException>().With.Message.Contains("32 MB"));
    }

    [Test]
    public void Memory_follows_the_channels_asked_for_and_reading_on_allocates_nothing()
    {
        var wide = new byte[1_000_000];
        wide[^1] = 9;
        var bytes = (Zstd with { Frames = [wide, wide, wide, wide], FramesPerBlock = 2 }).ToBytes();
        var channel = new byte[1];

        var atStart = GC.GetAllocatedBytesForCurrentThread();
        using var reader = Open(bytes);
        reader.Read(1, 999_999, channel);
        var afterFirst = GC.GetAllocatedBytesForCurrentThread();
        reader.Read(2, 999_999, channel);
        reader.Read(3, 999_999, channel);
        var atEnd = GC.GetAllocatedBytesForCurrentThread();

        Assert.That(channel[0], Is.EqualTo(9));
        Assert.That(afterFirst - atStart, Is.LessThan(200_000));
        Assert.That(atEnd - afterFirst, Is.Zero);
    }

    private static byte[] Pack(byte[] block)
    {
        using var compressor = new Compressor();
        compressor.SetParameter(ZstdSharp.Unsafe.ZSTD_cParameter.ZSTD_c_checksumFlag, 1);
        return compressor.Wrap(block).ToArray();
    }

    private static byte[] With(FseqFile file, int offset, uint value)
    {
        var bytes = file.ToBytes();
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(offset), value);
        return bytes;
    }

    private static FseqReader Open(byte[] bytes) => new(new MemoryStream(bytes));

    private static string Refusal(byte[] bytes) =>
        Assert.Throws<UnreadableFileException>(new Action(() => FseqHeader.Read(new MemoryStream(bytes))))!.Message;

    private static byte[] Read(FseqReader reader, int frame, int firstChannel, int count)
    {
        var channels = Enumerable.Repeat((byte)0xEE, count).ToArray();
        reader.Read(frame, firstChannel, channels);
        return channels;
    }
}
