using System.Buffers.Binary;
using System.Text;
using static PixelBridge.Formats.Fseq.FseqLayout;

namespace PixelBridge.Formats.Fseq;

/// <summary>What an FSEQ file of version 1 or 2 says of itself, checked against its length.</summary>
internal sealed class FseqHeader
{
    private FseqHeader(ReadOnlySpan<byte> header, long fileLength)
    {
        DataOffset = header.Length;
        StoredChannels = ReadChannelCount(header);
        FrameCount = ReadFrameCount(header);
        Step = ReadStep(header);

        var isVersion2 = header[MajorVersionAt] == 2;
        var blockCount = isVersion2 ? ((header[CompressionAt] & 0xF0) << 4) | header[BlockCountAt] : 0;
        var rangeCount = isVersion2 ? header[RangeCountAt] : 0;
        var tableStart = isVersion2 ? Version2Bytes : Version1Bytes;
        var tableEnd = tableStart + (blockCount * BlockEntryBytes);
        var rangesEnd = tableEnd + (rangeCount * RangeEntryBytes);
        if (rangesEnd > header.Length)
        {
            throw FseqRefusal.Damaged("its header runs into its frames");
        }

        Compression = isVersion2 ? ReadCompression(header) : FseqCompression.None;
        Ranges = ReadRanges(header[tableEnd..rangesEnd], StoredChannels);
        FirstChannel = Ranges.Min(range => range.First);
        ChannelEnd = Ranges.Max(range => range.End);
        Producer = ReadVariableText(header[rangesEnd..], "sp"u8);

        if (Compression != FseqCompression.None)
        {
            Blocks = BlockTable.Read(header[tableStart..tableEnd], DataOffset, fileLength, FrameCount, StoredChannels);
        }
        else if (fileLength - DataOffset < (long)FrameCount * StoredChannels)
        {
            throw FseqRefusal.Cut();
        }
    }

    public int FrameCount { get; }

    public TimeSpan Step { get; }

    public TimeSpan Length => TimeSpan.FromTicks(Step.Ticks * FrameCount);

    /// <summary>The lowest channel that the file holds, from 0.</summary>
    public int FirstChannel { get; }

    /// <summary>The channel after the highest that the file holds.</summary>
    public int ChannelEnd { get; }

    public FseqCompression Compression { get; }

    /// <summary>The program that wrote the file, in its own words.</summary>
    public string? Producer { get; }

    /// <summary>The bytes of one frame: its ranges one after another, and perhaps padding.</summary>
    public int StoredChannels { get; }

    /// <summary>In the order in which a frame stores them. There is at least one.</summary>
    public IReadOnlyList<FseqRange> Ranges { get; }

    /// <summary>They hold every frame, in order. A file without compression has none.</summary>
    public IReadOnlyList<FseqBlock> Blocks { get; } = [];

    public int DataOffset { get; }

    /// <summary>Reads from the start of a stream that can seek.</summary>
    /// <exception cref="UnreadableFileException">It is no FSEQ file, or is cut, damaged or beyond a limit.</exception>
    public static FseqHeader Read(Stream file)
    {
        Span<byte> start = stackalloc byte[Version1Bytes];
        file.Position = 0;
        start = start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        if (!start.StartsWith("PSEQ"u8) && !start.StartsWith("FSEQ"u8))
        {
            throw FseqRefusal.OtherKind(start);
        }

        if (start.Length < Version1Bytes)
        {
            throw FseqRefusal.Cut();
        }

        if (start[MajorVersionAt] is not (1 or 2))
        {
            throw FseqRefusal.Unsupported($"is of FSEQ version {start[MajorVersionAt]}, and only versions 1 and 2 play");
        }

        var header = new byte[BinaryPrimitives.ReadUInt16LittleEndian(start[DataOffsetAt..])];
        if (header.Length < Version1Bytes)
        {
            throw FseqRefusal.Damaged("its header runs into its frames");
        }

        file.Position = 0;
        if (file.ReadAtLeast(header, header.Length, throwOnEndOfStream: false) < header.Length)
        {
            throw FseqRefusal.Cut();
        }

        return new FseqHeader(header, file.Length);
    }

    private static int ReadChannelCount(ReadOnlySpan<byte> header) =>
        BinaryPrimitives.ReadUInt32LittleEndian(header[ChannelCountAt..]) switch
        {
            0 => throw FseqRefusal.Damaged("its frames have no channels"),
            > MaxChannels and var count => throw FseqRefusal.TooLarge($"it has {count:N0} channels, and the limit is {MaxChannels:N0}"),
            var count => (int)count,
        };

    private static int ReadFrameCount(ReadOnlySpan<byte> header) =>
        BinaryPrimitives.ReadUInt32LittleEndian(header[FrameCountAt..]) switch
        {
            0 => throw FseqRefusal.Empty(),
            > int.MaxValue and var count => throw FseqRefusal.Damaged($"it claims {count:N0} frames"),
            var count => (int)count,
        };

    private static TimeSpan ReadStep(ReadOnlySpan<byte> header) =>
        header[StepAt] > 0 ? TimeSpan.FromMilliseconds(header[StepAt]) : throw FseqRefusal.Damaged("its frames last 0 ms");

    private static FseqCompression ReadCompression(ReadOnlySpan<byte> header)
    {
        var compression = (FseqCompression)(header[CompressionAt] & 0x0F);
        return Enum.IsDefined(compression) ? compression : throw FseqRefusal.Unsupported($"has an unknown compression, type {compression}");
    }

    // Ranges that name more channels than a frame stores end where the frame does.
    private static FseqRange[] ReadRanges(ReadOnlySpan<byte> entries, int storedChannels)
    {
        if (entries.IsEmpty)
        {
            return [new FseqRange(0, storedChannels)];
        }

        var ranges = new List<FseqRange>();
        var channelsLeft = storedChannels;
        for (; !entries.IsEmpty; entries = entries[RangeEntryBytes..])
        {
            var count = Math.Min(ReadUInt24(entries[3..]), channelsLeft);
            if (count > 0)
            {
                ranges.Add(new FseqRange(ReadUInt24(entries), count));
                channelsLeft -= count;
            }
        }

        return ranges.Count > 0 ? [.. ranges] : throw FseqRefusal.Damaged("its frames have no channels");
    }

    // No frame depends on these headers, so padding or a wrong length only ends the search.
    private static string? ReadVariableText(ReadOnlySpan<byte> headers, ReadOnlySpan<byte> code)
    {
        const int MaxTextBytes = 200;
        while (headers.Length > VariablePrefixBytes)
        {
            var length = Math.Max((int)BinaryPrimitives.ReadUInt16LittleEndian(headers), VariablePrefixBytes);
            if (length > headers.Length)
            {
                break;
            }

            if (headers[2..].StartsWith(code))
            {
                var bytes = headers[VariablePrefixBytes..Math.Min(length, MaxTextBytes)];
                var text = string.Concat(Encoding.UTF8.GetString(bytes).TakeWhile(letter => !char.IsControl(letter)));
                return text.Length > 0 ? text : null;
            }

            headers = headers[length..];
        }

        return null;
    }

    private static int ReadUInt24(ReadOnlySpan<byte> bytes) => bytes[0] | (bytes[1] << 8) | (bytes[2] << 16);
}
