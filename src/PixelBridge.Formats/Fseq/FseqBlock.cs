namespace PixelBridge.Formats.Fseq;

/// <summary>Frames that are compressed together, and the bytes of the file that hold them.</summary>
internal readonly record struct FseqBlock(int FirstFrame, int FrameCount, long Offset, long Length)
{
    public int FrameEnd => FirstFrame + FrameCount;
}
