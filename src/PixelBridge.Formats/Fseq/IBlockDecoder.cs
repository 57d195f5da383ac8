namespace PixelBridge.Formats.Fseq;

internal interface IBlockDecoder : IDisposable
{
    void Start(FseqBlock block);

    /// <summary>Gives the block's next bytes and returns their count, which is 0 at its end.</summary>
    /// <exception cref="InvalidDataException">The block is damaged.</exception>
    int Read(Span<byte> bytes);
}
