namespace PixelBridge.Formats.Fseq;

/// <summary>The values are those of the header.</summary>
internal enum FseqCompression
{
    None = 0,
    Zstd = 1,
    Zlib = 2,
}
