namespace PixelBridge.Formats.Fseq;

/// <summary>A file's frames as it stores them, before its ranges give the bytes their channels.</summary>
internal interface IStoredFrames : IDisposable
{
    /// <summary>Fills <paramref name="bytes"/> from a place in a frame. Reading onward is cheapest.</summary>
    void Read(int frame, int offset, Span<byte> bytes);

    /// <summary>Says that no more of this frame is wanted.</summary>
    void EndFrame(int frame);
}
