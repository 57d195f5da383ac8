using System.Buffers.Binary;
using System.IO.Compression;

namespace PixelBridge.Tests;

/// <summary>Small FSEQ files at 40 frames a second, in which every channel has the same level.</summary>
internal static class RawShow
{
    /// <summary>Version 1: a header of 28 bytes, and then the frames.</summary>
    public static byte[] Of(int frames, int channels = 6, byte level = 200) =>
        [.. Header(28, version: 1, frames, channels), .. Enumerable.Repeat(level, frames * channels)];

    /// <summary>Version 2, with one block of zlib that begins at byte 40.</summary>
    public static byte[] Compressed(int frames, int channels = 6)
    {
        using var block = new MemoryStream();
        using (var zlib = new ZLibStream(block, CompressionLevel.Optimal, leaveOpen: true))
        {
            zlib.Write(new byte[frames * channels]);
        }

        var header = Header(40, version: 2, frames, channels);
        header[20] = 2;
        header[21] = 1;
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(36), (int)block.Length);
        return [.. header, .. block.ToArray()];
    }

    private static byte[] Header(byte bytes, byte version, int frames, int channels)
    {
        byte[] header = [.. "PSEQ"u8, bytes, 0, 0, version, bytes, 0, .. new byte[bytes - 10]];
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(10), channels);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(14), frames);
        header[18] = 25;
        return header;
    }
}
