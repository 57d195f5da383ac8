namespace PixelBridge.Formats.Fseq;

/// <summary>Where the header's fields lie, and the limits of what is read. Every number is little-endian.</summary>
internal static class FseqLayout
{
    public const int DataOffsetAt = 4;
    public const int MajorVersionAt = 7;
    public const int VariableHeadersOffsetAt = 8;
    public const int ChannelCountAt = 10;
    public const int FrameCountAt = 14;
    public const int StepAt = 18;
    public const int Version1Bytes = 28;

    /// <summary>The low half is the compression. The high half is bits 8 to 11 of the count of blocks.</summary>
    public const int CompressionAt = 20;
    public const int BlockCountAt = 21;
    public const int RangeCountAt = 22;
    public const int IdentifierAt = 24;
    public const int Version2Bytes = 32;

    /// <summary>A block's first frame and its compressed length, of 32 bits each.</summary>
    public const int BlockEntryBytes = 8;

    /// <summary>A range's first channel and its count, of 24 bits each.</summary>
    public const int RangeEntryBytes = 6;

    /// <summary>A variable header's length, which includes these bytes, and its two letters.</summary>
    public const int VariablePrefixBytes = 4;

    /// <summary>As many as a range can address. It bounds the work for one frame.</summary>
    public const int MaxChannels = 1 << 24;

    /// <summary>A block is decoded from its start, so this bounds the work for a jump.</summary>
    public const long MaxDecodedBlockBytes = 2L << 30;
}
