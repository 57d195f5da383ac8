using System.Buffers.Binary;
using static PixelBridge.Formats.Fseq.FseqLayout;

namespace PixelBridge.Formats.Fseq;

/// <summary>
/// Writes FSEQ 2.0 with zstd. From the first <see cref="Commit"/> on, the file is valid wherever the writing is cut off, and holds every
/// frame that was committed. After a failed write it can only be disposed of.
/// </summary>
internal sealed class FseqWriter : IDisposable
{
    /// <summary>
    /// FPP reads no more bytes of a block than the whole show has unpacked, and zstd makes what it cannot shrink a little longer.
    /// Four blocks are safe even with one channel: 10 bytes and at most 24 of zstd's own, against 40.
    /// </summary>
    public const int FewestFramesForFpp = 4 * FewestFramesInBlock;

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

        var header = NewHeader.ForZstd(ranges, step, MostBlocks);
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

    private void WriteAt(long offset, ReadOnlySpan<byte> bytes)
    {
        _file.Position = offset;
        _file.Write(bytes);
    }
}
