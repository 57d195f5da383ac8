namespace PixelBridge.Formats.Fseq;

/// <summary>Frames in compressed blocks. What is not asked for passes through a small buffer and is dropped.</summary>
internal sealed class CompressedFrames(FseqHeader header, IBlockDecoder decoder) : IStoredFrames
{
    private readonly int[] _firstFrames = [.. header.Blocks.Select(block => block.FirstFrame)];
    private readonly byte[] _scratch = new byte[32 * 1024];

    // The block that the decoder is in, and how many bytes of it have come out.
    private FseqBlock? _block;
    private long _position;

    public void Read(int frame, int offset, Span<byte> bytes)
    {
        var found = Array.BinarySearch(_firstFrames, frame);
        var block = header.Blocks[found >= 0 ? found : ~found - 1];
        var position = ((long)(frame - block.FirstFrame) * header.StoredChannels) + offset;
        if (block != _block || position < _position)
        {
            _block = null;
            decoder.Start(block);
            _block = block;
            _position = 0;
        }

        SkipTo(position, frame);
        Fill(bytes, frame);
    }

    // A block's checksum follows its last frame, and the decoder tests it only when asked for more.
    public void EndFrame(int frame)
    {
        if (_block is { } block && frame == block.FrameEnd - 1)
        {
            SkipTo((long)block.FrameCount * header.StoredChannels, frame);
            Decode(_scratch.AsSpan(0, 1), frame);
        }
    }

    public void Dispose() => decoder.Dispose();

    private void SkipTo(long position, int frame)
    {
        while (_position < position)
        {
            Fill(_scratch.AsSpan(0, (int)Math.Min(_scratch.Length, position - _position)), frame);
        }
    }

    private void Fill(Span<byte> bytes, int frame)
    {
        while (!bytes.IsEmpty)
        {
            var count = Decode(bytes, frame);
            if (count == 0)
            {
                throw FseqRefusal.Damaged($"its data ends before frame {frame + 1:N0} does");
            }

            bytes = bytes[count..];
        }
    }

    private int Decode(Span<byte> bytes, int frame)
    {
        // A decoder that throws has lost its place, so the next read must start a block afresh.
        var block = _block;
        _block = null;
        try
        {
            var count = decoder.Read(bytes);
            _position += count;
            _block = block;
            return count;
        }
        catch (InvalidDataException)
        {
            throw FseqRefusal.Damaged($"frame {frame + 1:N0} cannot be unpacked");
        }
    }
}
