using System.Buffers.Binary;
using static PixelBridge.Formats.Fseq.FseqLayout;

namespace PixelBridge.Formats.Fseq;

/// <summary>Reads the table of a compressed file's blocks.</summary>
internal static class BlockTable
{
    // At best, 4 bytes of zstd stand for 128 KiB. zlib reaches about 1,000 to 1.
    private const int BestRatio = 32_768;

    /// <summary>The blocks that hold frames. Writers leave spare entries of length 0, anywhere in the table.</summary>
    public static FseqBlock[] Read(ReadOnlySpan<byte> table, int dataOffset, long fileLength, int frameCount, int frameBytes)
    {
        var blocks = new List<FseqBlock>();
        long offset = dataOffset;
        for (; !table.IsEmpty; table = table[BlockEntryBytes..])
        {
            var firstFrame = BinaryPrimitives.ReadUInt32LittleEndian(table);
            var length = BinaryPrimitives.ReadUInt32LittleEndian(table[4..]);
            if (length > 0 && firstFrame < frameCount)
            {
                Add(blocks, new FseqBlock((int)firstFrame, frameCount - (int)firstFrame, offset, length));
            }

            offset += length;
        }

        // Some writers never fill in the table. FPP then takes all the data for one block.
        if (offset == dataOffset)
        {
            blocks.Add(new FseqBlock(0, frameCount, dataOffset, fileLength - dataOffset));
        }

        if (blocks is not [{ FirstFrame: 0 }, ..])
        {
            throw FseqRefusal.Damaged("no block holds its first frame");
        }

        blocks.ForEach(block => Check(block, fileLength, frameBytes));
        return [.. blocks.Where(block => block.FrameCount > 0)];
    }

    // A block ends where the next begins.
    private static void Add(List<FseqBlock> blocks, FseqBlock next)
    {
        if (blocks is [.., var last])
        {
            blocks[^1] = last with { FrameCount = next.FirstFrame - last.FirstFrame };
        }

        blocks.Add(next);
    }

    private static void Check(FseqBlock block, long fileLength, int frameBytes)
    {
        if (block.Length == 0 || block.Offset + block.Length > fileLength)
        {
            throw FseqRefusal.Cut();
        }

        if (block.FrameCount < 0)
        {
            throw FseqRefusal.Damaged("its blocks are out of order");
        }

        var decodedBytes = (long)block.FrameCount * frameBytes;
        if (decodedBytes / BestRatio > block.Length)
        {
            throw FseqRefusal.Damaged("it claims more frames than it holds");
        }

        if (decodedBytes > MaxDecodedBlockBytes)
        {
            throw FseqRefusal.TooLarge($"one of its blocks unpacks to more than {MaxDecodedBlockBytes >> 30} GB");
        }
    }
}
