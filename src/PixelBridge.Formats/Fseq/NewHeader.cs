using System.Buffers.Binary;
using static PixelBridge.Formats.Fseq.FseqLayout;

namespace PixelBridge.Formats.Fseq;

/// <summary>The header of an FSEQ 2.0 file that we write. Its step is whole milliseconds, from 1 to 255.</summary>
internal static class NewHeader
{
    private static ReadOnlySpan<byte> Producer => "spPixelBridge\0"u8;

    /// <summary>It counts no frames yet, and its table of blocks is empty.</summary>
    public static byte[] ForZstd(IReadOnlyList<FseqRange> ranges, TimeSpan step, byte blocks) =>
        Of(ranges, step, FseqCompression.Zstd, blocks, frames: 0);

    /// <summary>The frames follow it as they are.</summary>
    public static byte[] ForUncompressed(IReadOnlyList<FseqRange> ranges, TimeSpan step, int frames) =>
        Of(ranges, step, FseqCompression.None, blocks: 0, frames);

    private static byte[] Of(IReadOnlyList<FseqRange> ranges, TimeSpan step, FseqCompression compression, byte blocks, int frames)
    {
        var sparseRanges = ranges is [{ First: 0 }] ? [] : ranges;
        var rangesAt = Version2Bytes + (blocks * BlockEntryBytes);
        var variablesAt = rangesAt + (sparseRanges.Count * RangeEntryBytes);
        var producerBytes = sizeof(ushort) + Producer.Length;

        // Other writers begin the data at a multiple of 4.
        var header = new byte[(variablesAt + producerBytes + 3) / 4 * 4];
        "PSEQ"u8.CopyTo(header);
        BinaryPrimitives.WriteUInt16LittleEndian(header.AsSpan(DataOffsetAt), (ushort)header.Length);
        header[MajorVersionAt] = 2;
        BinaryPrimitives.WriteUInt16LittleEndian(header.AsSpan(VariableHeadersOffsetAt), (ushort)variablesAt);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(ChannelCountAt), ranges.Sum(range => range.Count));
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(FrameCountAt), frames);
        header[StepAt] = checked((byte)step.TotalMilliseconds);
        header[CompressionAt] = (byte)compression;
        header[BlockCountAt] = blocks;
        header[RangeCountAt] = checked((byte)sparseRanges.Count);

        // It tells one version of a sequence from the next.
        BinaryPrimitives.WriteInt64LittleEndian(header.AsSpan(IdentifierAt), Random.Shared.NextInt64());
        foreach (var (index, range) in sparseRanges.Index())
        {
            var entry = header.AsSpan(rangesAt + (index * RangeEntryBytes));
            WriteUInt24(entry, range.First);
            WriteUInt24(entry[3..], range.Count);
        }

        BinaryPrimitives.WriteUInt16LittleEndian(header.AsSpan(variablesAt), (ushort)producerBytes);
        Producer.CopyTo(header.AsSpan(variablesAt + sizeof(ushort)));
        return header;
    }

    private static void WriteUInt24(Span<byte> bytes, int value)
    {
        BinaryPrimitives.WriteUInt16LittleEndian(bytes, (ushort)value);
        bytes[2] = checked((byte)(value >> 16));
    }
}
