using System.Diagnostics;

namespace PixelBridge.Load;

/// <summary>Writes a show laid out as xLights lays it out: FSEQ 2, in up to 255 blocks of zstd, which so grow with its length.</summary>
internal static class ShowFile
{
    public const int Strings = 24;
    public const int PixelsEach = 750;
    public const int FramesPerSecond = 40;

    private const int Channels = Strings * PixelsEach * 3;
    private const int MostBlocks = 255;
    private const int HeaderBytes = 32;
    private const int BlockEntryBytes = 8;
    private const int WaveSteps = 1024;

    private static readonly byte[] Wave =
        [.. Enumerable.Range(0, WaveSteps).Select(step => (byte)(127.5 * (1 + Math.Sin(step * Math.Tau / WaveSteps))))];

    public static async Task WriteAsync(string path, int frames)
    {
        var blocks = Enumerable.Range(0, frames).Chunk((frames + MostBlocks - 1) / MostBlocks).ToList();
        var dataOffset = HeaderBytes + (blocks.Count * BlockEntryBytes);
        using var header = new MemoryStream();
        using var fields = new BinaryWriter(header);
        fields.Write("PSEQ"u8);
        fields.Write((ushort)dataOffset);
        fields.Write([0, 2]); // Version 2.0
        fields.Write((ushort)dataOffset); // No variable headers
        fields.Write(Channels);
        fields.Write(frames);
        fields.Write([1000 / FramesPerSecond, 0, 1, (byte)blocks.Count, 0, 0]); // zstd, and no sparse ranges
        fields.Write(0L);

        await using var file = File.Create(path);
        file.Position = dataOffset;
        foreach (var block in blocks)
        {
            var start = file.Position;
            await CompressAsync(block, file);
            fields.Write(block[0]);
            fields.Write((int)(file.Position - start));
        }

        file.Position = 0;
        header.WriteTo(file);
    }

    private static async Task CompressAsync(int[] frames, Stream file)
    {
        using var zstd = Process.Start(new ProcessStartInfo("zstd", "-2") { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        var copying = zstd.StandardOutput.BaseStream.CopyToAsync(file);
        var levels = new byte[Channels];
        foreach (var frame in frames)
        {
            Paint(frame, levels);
            await zstd.StandardInput.BaseStream.WriteAsync(levels);
        }

        zstd.StandardInput.Close();
        await copying;
    }

    // A rainbow runs along each string at its own speed, and swells and fades, so that no frame is a copy of an earlier one.
    private static void Paint(int frame, Span<byte> levels)
    {
        for (var line = 0; line < Strings; line++)
        {
            var brightness = 128 + (Wave[((frame * 7) + (line * 40)) % WaveSteps] / 2);
            var channels = levels.Slice(line * PixelsEach * 3, PixelsEach * 3);
            for (var channel = 0; channel < channels.Length; channel++)
            {
                var (pixel, colour) = Math.DivRem(channel, 3);
                var phase = (pixel * 8) + (frame * (line + 3)) + (colour * WaveSteps / 3);
                channels[channel] = (byte)((Wave[phase % WaveSteps] * brightness) >> 8);
            }
        }
    }
}
