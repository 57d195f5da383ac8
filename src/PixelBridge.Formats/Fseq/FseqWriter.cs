using System.Buffers.Binary;
using static PixelBridge.Formats.Fseq.FseqLayout;

namespace PixelBridge.Formats.Fseq;

/// <summary>
/// Writes FSEQ 2.0 with zstd. From the first <see cref="Commit"/> on, the file is valid wherever the writing is cut off, and holds every
/// frame that was committed. After a failed write it can only be disposed of.
/// </summary>
internal sealed class FseqWriter : IDisposable
{
    // FSEQ 2.0 counts blocks in one byte. Older FPP and xLights read no more.
    private const int MostBlocks = byte.MaxValue;
    private const int FewestFramesInBlock = 10;

    // 1 + 2 + … + 255. Block n takes n of these shares, so that a show which ends early has short blocks, and is quick to jump in.
    private const int Shares = MostBlocks * (MostBlocks + 1) / 2;

    private readonly Stream _file;
    private readonly Action _sync;
    private readonly int _mostFrames;
    private readonly GrowingBlock _block;
    private int _blockIndex;
    private int _blockFirstFrame;
    private int _bytesOfFrame;

    /// <param name="file">Empty, and able to seek. It is left open.</param>
    /// <param name="sync">Returns once the disk has all that was written.</param>
    /// <param name="step">Whole milliseconds, from 1 to 255.</param>
    /// <param name="mostFrames">How many it must be able to take.</param>
    public FseqWriter(Stream file, Action sync, IReadOnlyList<FseqRange> ranges, TimeSpan step, int mostFrames)
    {
        _file = file;
        _sync = sync;
        _mostFrames = mostFrames;
        FrameBytes = ranges.Sum(range => range.Count);

        var header = HeaderOf(ranges is [{ First: 0 }] ? [] : ranges, step);
        WriteAt(0, header);
        _block = new GrowingBlock(file);
        _block.Begin(header.Length);
    }

    public int FrameBytes { get; }

    public int FrameCount { get; private set; }

    public int CommittedFrames { get; private set; }

    /// <summary>The file's length, without what the compressor still holds.</summary>
    public long Bytes => _block.End;

    /// <summary>Before the frames that were asked for only if they are so wide that the blocks would pass the reader's limit.</summary>
    public bool IsFull => FrameCount == _mostFrames || _blockIndex == MostBlocks;

    private static ReadOnlySpan<byte> Producer => "spPixelBridge\0"u8;

    private long FramesInBlock
    {
        get
        {
            var share = (((_blockIndex + 1L) * _mostFrames) + Shares - 1) / Shares;
            return Math.Min(Math.Max(share, FewestFramesInBlock), MaxDecodedBlockBytes / FrameBytes);
        }
    }

    /// <summary>Takes a frame, or the next piece of one.</summary>
    public void Write(ReadOnlySpan<byte> channels)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(channels.Length, IsFull ? 0 : FrameBytes - _bytesOfFrame);
        if (_bytesOfFrame == 0 && FrameCount == CommittedFrames && FrameCount > _blockFirstFrame)
        {
            _block.Reopen();
        }

        _block.Write(channels);
        _bytesOfFrame += channels.Length;
        if (_bytesOfFrame == FrameBytes)
        {
            EndFrame();
        }
    }

    /// <summary>Between two frames: makes those so far part of the file. Each step is on the disk before the next.</summary>
    public void Commit()
    {
        if (FrameCount == CommittedFrames)
        {
            return;
        }

        _block.Seal();
        _sync();

        Span<byte> entry = stackalloc byte[BlockEntryBytes];
        BinaryPrimitives.WriteInt32LittleEndian(entry, _blockFirstFrame);
        BinaryPrimitives.WriteUInt32LittleEndian(entry[4..], (uint)_block.Length);
        WriteAt(Version2Bytes + (_blockIndex * BlockEntryBytes), entry);
        _sync();

        _block.Join();
        _sync();

        Span<byte> count = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(count, FrameCount);
        WriteAt(FrameCountAt, count);
        _sync();
        CommittedFrames = FrameCount;
    }

    public void Dispose() => _block.Dispose();

    private static void WriteUInt24(Span<byte> bytes, int value)
    {
        BinaryPrimitives.WriteUInt16LittleEndian(bytes, (ushort)value);
        bytes[2] = checked((byte)(value >> 16));
    }

    private void EndFrame()
    {
        _bytesOfFrame = 0;
        FrameCount++;
        if (FrameCount - _blockFirstFrame == FramesInBlock)
        {
            Commit();
            _blockIndex++;
            _blockFirstFrame = FrameCount;
            _block.Begin(_block.End);
        }
    }

    private byte[] HeaderOf(IReadOnlyList<FseqRange> sparseRanges, TimeSpan step)
    {
        const int RangesAt = Version2Bytes + (MostBlocks * BlockEntryBytes);
        var variablesAt = RangesAt + (sparseRanges.Count * RangeEntryBytes);
        var producerBytes = sizeof(ushort) + Producer.Length;

        // Other writers begin the data at a multiple of 4.
        var header = new byte[(variablesAt + producerBytes + 3) / 4 * 4];
        "PSEQ"u8.CopyTo(header);
        BinaryPrimitives.WriteUInt16LittleEndian(header.AsSpan(DataOffsetAt), (ushort)header.Length);
        header[MajorVersionAt] = 2;
        BinaryPrimitives.WriteUInt16LittleEndian(header.AsSpan(VariableHeadersOffsetAt), (ushort)variablesAt);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(ChannelCountAt), FrameBytes);
        header[StepAt] = checked((byte)step.TotalMilliseconds);
        header[CompressionAt] = (byte)FseqCompression.Zstd;
        header[BlockCountAt] = MostBlocks;
        header[RangeCountAt] = checked((byte)sparseRanges.Count);

        // It tells one version of a sequence from the next.
        BinaryPrimitives.WriteInt64LittleEndian(header.AsSpan(IdentifierAt), Random.Shared.NextInt64());
        foreach (var (index, range) in sparseRanges.Index())
        {
            var entry = header.AsSpan(RangesAt + (index * RangeEntryBytes));
            WriteUInt24(entry, range.First);
            WriteUInt24(entry[3..], range.Count);
        }

        BinaryPrimitives.WriteUInt16LittleEndian(header.AsSpan(variablesAt), (ushort)producerBytes);
        Producer.CopyTo(header.AsSpan(variablesAt + sizeof(ushort)));
        return header;
    }

    private void WriteAt(long offset, ReadOnlySpan<byte> bytes)
    {
        _file.Position = offset;
        _file.Write(bytes);
    }
}
