using System.Buffers;
using ZstdSharp;
using ZstdSharp.Unsafe;

namespace PixelBridge.Formats.Fseq;

internal sealed class ZstdDecoder : IBlockDecoder
{
    // The decoder keeps a window of what it last gave out. xLights asks for 1 MB, level 19 for 8 MB, and level 22 for
    // 128 MB, which is the most that FPP allows. No more of a window is touched than a block fills, so small blocks may ask for that.
    private const int WindowLog = 25;
    private const int SmallBlocksWindowLog = 27;

    private readonly Decompressor _decompressor = new();
    private readonly BlockStream _compressed;
    private readonly int _windowLog;
    private readonly byte[] _buffer = new byte[32 * 1024];
    private Memory<byte> _unread;

    public ZstdDecoder(Stream file, FseqHeader header)
    {
        var largestBlockBytes = (long)header.Blocks.Max(block => block.FrameCount) * header.StoredChannels;
        _windowLog = largestBlockBytes <= 1 << WindowLog ? SmallBlocksWindowLog : WindowLog;
        _decompressor.SetParameter(ZSTD_dParameter.ZSTD_d_windowLogMax, _windowLog);
        _compressed = new BlockStream(file);
    }

    public void Start(FseqBlock block)
    {
        _decompressor.ResetStream();
        _compressed.Start(block);
        ReadAhead();
        if (WindowBytes(_unread.Span) > 1L << _windowLog)
        {
            throw FseqRefusal.Unsupported($"is compressed so hard that it needs more than {1 << (WindowLog - 20)} MB to unpack");
        }
    }

    public int Read(Span<byte> bytes)
    {
        while (true)
        {
            var status = _decompressor.UnwrapStream(_unread.Span, bytes, out var consumed, out var written);
            if (status == OperationStatus.InvalidData)
            {
                throw new InvalidDataException();
            }

            _unread = _unread[consumed..];
            if (written > 0 || (_unread.IsEmpty && !ReadAhead()))
            {
                return written;
            }
        }
    }

    public void Dispose()
    {
        _decompressor.Dispose();
        _compressed.Dispose();
    }

    // RFC 8878, 3.1.1.1.2. The decoder keeps the limit by itself, but does not say that this was its reason.
    private static long WindowBytes(ReadOnlySpan<byte> block)
    {
        const int SingleSegment = 0x20;
        if (block is not [0x28, 0xB5, 0x2F, 0xFD, var flags, var window, ..] || (flags & SingleSegment) != 0)
        {
            return 0;
        }

        var power = 1L << (10 + (window >> 3));
        return power + (power / 8 * (window & 7));
    }

    private bool ReadAhead()
    {
        _unread = _buffer.AsMemory(0, _compressed.Read(_buffer));
        return !_unread.IsEmpty;
    }
}
