using PixelBridge.Formats;
using PixelBridge.Formats.Fseq;
using static PixelBridge.Fuzz.Target;

namespace PixelBridge.Fuzz;

/// <summary>A show is refused in plain words, or gives the same frames in any order of reading.</summary>
internal static class FseqTarget
{
    public static Target Reader => new(["PixelBridge.Formats"], Play, Seeds);

    private static IEnumerable<byte[]> Seeds()
    {
        var show = FseqFile.Of(12, 8, (frame, channel) => frame / 2 * channel) with { FramesPerBlock = 5, Variables = [("sp", "xLights")] };
        yield return (show with { Version = 1 }).ToBytes();
        yield return (show with { Ranges = [(20, 3), (2, 4)] }).ToBytes();
        yield return (show with { Compression = FseqFile.Zlib, SpareEntries = 1 }).ToBytes();
        yield return (show with { Compression = FseqFile.Zstd, Ranges = [(6, 8)] }).ToBytes();

        using var compressor = new ZstdSharp.Compressor();
        yield return (show with { Compression = FseqFile.Zstd, Pack = block => compressor.Wrap(block).ToArray() }).ToBytes();
    }

    private static void Play(byte[] input)
    {
        try
        {
            using var reader = new FseqReader(new MemoryStream(input));
            var header = reader.Header;
            Require(header.Length > TimeSpan.Zero && header.FirstChannel < header.ChannelEnd);
            Require(header.Producer?.Any(char.IsControl) != true);

            var frames = Enumerable.Range(0, Math.Min(header.FrameCount, 20)).Append(header.FrameCount - 1).ToList();
            var levels = frames.ConvertAll(frame => Read(reader, frame));
            Require(Read(reader, frames[frames.Count / 2]).SequenceEqual(levels[frames.Count / 2]));
        }
        catch (UnreadableFileException refusal)
        {
            Require(refusal.Message.EndsWith('.') && !refusal.Message.Any(char.IsControl));
        }
    }

    private static byte[] Read(FseqReader reader, int frame)
    {
        var channels = new byte[32];
        reader.Read(frame, reader.Header.FirstChannel, channels);
        return channels;
    }
}
