namespace PixelBridge.Formats.Fseq;

/// <summary>Frames without compression, one after another.</summary>
internal sealed class RawFrames(Stream file, FseqHeader header) : IStoredFrames
{
    public void Read(int frame, int offset, Span<byte> bytes)
    {
        file.Position = header.DataOffset + ((long)frame * header.StoredChannels) + offset;
        if (file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length)
        {
            throw FseqRefusal.Cut();
        }
    }

    public void EndFrame(int frame)
    {
    }

    public void Dispose()
    {
    }
}
