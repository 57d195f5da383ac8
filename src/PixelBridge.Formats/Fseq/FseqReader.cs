namespace PixelBridge.Formats.Fseq;

/// <summary>Gives the channels of an FSEQ file's frames. It holds no whole frame or block, and serves one thread at a time.</summary>
internal sealed class FseqReader : IDisposable
{
    private readonly Stream _file;
    private readonly IStoredFrames _frames;

    /// <summary>Takes over a stream that can seek, and closes it even if the file is refused.</summary>
    /// <exception cref="UnreadableFileException">See <see cref="FseqHeader.Read"/>.</exception>
    public FseqReader(Stream file)
    {
        _file = file;
        try
        {
            Header = FseqHeader.Read(file);
            _frames = Header.Compression switch
            {
                FseqCompression.Zstd => new CompressedFrames(Header, new ZstdDecoder(file, Header)),
                FseqCompression.Zlib => new CompressedFrames(Header, new ZlibDecoder(file)),
                _ => new RawFrames(file, Header),
            };
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public FseqHeader Header { get; }

    /// <summary>
    /// Fills <paramref name="channels"/> from <paramref name="firstChannel"/> on, with 0 for those that the file lacks.
    /// Frames and channels count from 0. Reading onward is cheap; going back decodes a block from its start.
    /// </summary>
    /// <exception cref="UnreadableFileException">The frame is damaged. Other blocks can still be read.</exception>
    public void Read(int frame, int firstChannel, Span<byte> channels)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(frame);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(frame, Header.FrameCount);
        channels.Clear();

        var rangeOffset = 0;
        for (var index = 0; index < Header.Ranges.Count; index++)
        {
            var range = Header.Ranges[index];
            var first = Math.Max(range.First, firstChannel);
            var end = (int)Math.Min(range.End, (long)firstChannel + channels.Length);
            if (first < end)
            {
                _frames.Read(frame, rangeOffset + (first - range.First), channels.Slice(first - firstChannel, end - first));
            }

            rangeOffset += range.Count;
        }

        _frames.EndFrame(frame);
    }

    /// <summary>Hands over the channels of all the ranges of a frame, end to end, in pieces no longer than the buffer.</summary>
    /// <exception cref="UnreadableFileException">The frame is damaged.</exception>
    public void ReadInPieces(int frame, Span<byte> buffer, Action<ReadOnlySpan<byte>> take)
    {
        var frameBytes = Header.Ranges.Sum(range => range.Count);
        for (var offset = 0; offset < frameBytes; offset += buffer.Length)
        {
            var piece = buffer[..Math.Min(buffer.Length, frameBytes - offset)];
            _frames.Read(frame, offset, piece);
            take(piece);
        }

        _frames.EndFrame(frame);
    }

    public void Dispose()
    {
        _frames.Dispose();
        _file.Dispose();
    }
}
