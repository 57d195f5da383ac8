namespace PixelBridge.Formats.Fseq;

/// <summary>Channels that a file stores side by side. The first of a show is 0.</summary>
internal readonly record struct FseqRange(int First, int Count)
{
    public int End => First + Count;
}
