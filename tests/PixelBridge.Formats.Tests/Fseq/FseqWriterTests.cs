using System.Diagnostics;
using PixelBridge.Formats.Fseq;

namespace PixelBridge.Formats.Tests.Fseq;

internal sealed class FseqWriterTests
{
    private const int Channels = 90;
    private static readonly TimeSpan Step = TimeSpan.FromMilliseconds(25);

    [Test]
    public void The_header_is_that_of_version_2_0_with_zstd_and_255_blocks()
    {
        var bytes = Write(frames: 3, commitEvery: 3, mostFrames: 3, firstChannel: 0x010203).ToArray();

        // 32 + 255 × 8 = 0x818 bytes, a range of 6, the producer's 16, and 2 to make a multiple of 4.
        Assert.That(Convert.ToHexString(bytes[..24]), Is.EqualTo("50534551300800021E085A00000003000000190001FF0100"));
        Assert.That(bytes[0x818..0x830], Is.EqualTo((byte[])[3, 2, 1, 90, 0, 0, 16, 0, .. "spPixelBridge\0\0\0"u8]));
    }

    [Test]
    public void A_file_from_the_first_channel_is_not_sparse() => Assert.That(Write(3, 3, 3).ToArray()[22], Is.Zero);

    [Test]
    public void Four_hours_fit_the_table_and_the_first_blocks_are_short()
    {
        const int FourHours = 4 * 3600 * 40;
        var file = new MemoryStream();
        using var writer = new FseqWriter(file, () => { }, [new FseqRange(0, 1)], Step, FourHours);
        while (!writer.IsFull)
        {
            writer.Write([(byte)writer.FrameCount]);
        }

        writer.Commit();
        var header = FseqHeader.Read(file);
        Assert.That(header.Length, Is.EqualTo(TimeSpan.FromHours(4)));
        Assert.That(header.Blocks.Take(3).Select(block => block.FrameCount), Is.EqualTo((int[])[18, 36, 53]));
    }

    [Test]
    public void A_cut_at_any_write_leaves_a_valid_file_with_every_committed_frame()
    {
        var disk = Write(frames: 120, commitEvery: 3, mostFrames: 500_000);
        var cuts = disk.Cuts.Where(cut => cut.Committed > 0).ToList();
        Assert.That(cuts, Has.Count.GreaterThan(300));
        foreach (var (bytes, committed) in cuts)
        {
            using var reader = new FseqReader(new MemoryStream(bytes));
            Assert.That(reader.Header.FrameCount, Is.InRange(committed, committed + 3));
            var channels = new byte[Channels];
            for (var frame = 0; frame < reader.Header.FrameCount; frame++)
            {
                reader.Read(frame, 0, channels);
                Assert.That(channels.SequenceEqual(Frame(frame)));
            }
        }
    }

    [Test]
    public void Debians_zstd_decodes_each_block_after_any_cut()
    {
        var zstd = Prerequisite.Program("zstd", "zstd");
        using var folder = new ScratchFolder();
        var expected = new List<(string Path, byte[] Frames)>();
        foreach (var (bytes, _) in Write(frames: 40, commitEvery: 3, mostFrames: 500_000).Cuts.Where(cut => cut.Committed > 0))
        {
            foreach (var block in FseqHeader.Read(new MemoryStream(bytes)).Blocks)
            {
                var path = folder.PathOf($"{expected.Count}");
                File.WriteAllBytes($"{path}.zst", bytes.AsSpan((int)block.Offset, (int)block.Length));
                expected.Add((path, [.. Enumerable.Range(block.FirstFrame, block.FrameCount).SelectMany(Frame)]));
            }
        }

        using var decoding = Process.Start(zstd, ["--decompress", "--quiet", "-r", folder.Path]);
        decoding.WaitForExit();
        Assert.That(decoding.ExitCode, Is.Zero);
        Assert.That(expected.Where(each => !File.ReadAllBytes(each.Path).AsSpan().StartsWith(each.Frames)), Is.Empty);
    }

    // FPP's reader stops at the end of a block's first zstd frame when it jumps.
    [Test]
    public void A_block_that_grew_is_a_single_zstd_frame()
    {
        var bytes = Write(frames: 15, commitEvery: 1, mostFrames: 500_000).ToArray();
        var block = FseqHeader.Read(new MemoryStream(bytes)).Blocks.Single();
        using var decoder = new ZstdSharp.Decompressor();
        decoder.UnwrapStream(bytes.AsSpan((int)block.Offset), new byte[16 * Channels], out var consumed, out var written);
        Assert.That((consumed, written), Is.EqualTo(((int)block.Length, 15 * Channels)));
        Assert.That(bytes.AsSpan().Count((ReadOnlySpan<byte>)[0x28, 0xB5, 0x2F, 0xFD]), Is.EqualTo(1));
    }

    private static byte[] Frame(int number)
    {
        var channels = new byte[Channels];
        new Random(number / 2).NextBytes(channels.AsSpan(0, 60));
        return channels;
    }

    private static CutDisk Write(int frames, int commitEvery, int mostFrames, int firstChannel = 0)
    {
        var disk = new CutDisk();
        using var writer = new FseqWriter(disk, disk.Sync, [new FseqRange(firstChannel, Channels)], Step, mostFrames);
        for (var frame = 1; frame <= frames; frame++)
        {
            writer.Write(Frame(frame - 1));
            if (frame % commitEvery == 0 || frame == frames)
            {
                writer.Commit();
            }

            disk.Committed = writer.CommittedFrames;
        }

        return disk;
    }

    /// <summary>Keeps what a power cut could leave: all the writes so far, or the synced ones and a sector of the last.</summary>
    private sealed class CutDisk : MemoryStream
    {
        private byte[] _synced = [];

        public int Committed { get; set; }

        public List<(byte[] Bytes, int Committed)> Cuts { get; } = [];

        public void Sync() => _synced = ToArray();

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            var written = buffer.ToArray();
            var start = (int)Position;
            foreach (var sector in Enumerable.Range(start, written.Length).GroupBy(offset => offset / 512))
            {
                var cut = _synced.ToArray();
                Array.Resize(ref cut, Math.Max(cut.Length, sector.Last() + 1));
                written.AsSpan(sector.First() - start, sector.Count()).CopyTo(cut.AsSpan(sector.First()));
                Cuts.Add((cut, Committed));
            }

            Write(written, 0, written.Length);
            Cuts.Add((ToArray(), Committed));
        }
    }
}
