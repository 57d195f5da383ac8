using System.IO.Compression;

namespace PixelBridge.Formats.Fseq;

/// <summary>.NET's zlib cannot be reset, so each block allocates a small new one.</summary>
internal sealed class ZlibDecoder(Stream file) : IBlockDecoder
{
    private readonly BlockStream _compressed = new(file);
    private Stream _decoded = Stream.Null;

    public void Start(FseqBlock block)
    {
        _decoded.Dispose();
        _compressed.Start(block);
        _decoded = new ZLibStream(_compressed, CompressionMode.Decompress, leaveOpen: true);
    }

    public int Read(Span<byte> bytes)
    {
        try
        {
            return _decoded.Read(bytes);
        }
        catch (IOException fault) when (fault.GetType().Name == "ZLibException")
        {
            // A stream that asks for a preset dictionary ends here. The type is not public.
            throw new InvalidDataException(fault.Message, fault);
        }
    }

    public void Dispose()
    {
        _decoded.Dispose();
        _compressed.Dispose();
    }
}
