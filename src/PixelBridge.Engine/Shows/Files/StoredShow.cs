using PixelBridge.Formats.Fseq;

namespace PixelBridge.Engine.Shows.Files;

/// <param name="Content">Null if the file cannot play.</param>
/// <param name="Fault">Why it cannot.</param>
internal sealed record StoredShow(string Name, long Bytes, ShowContent? Content, string? Fault = null);

/// <param name="FirstChannel">From 0.</param>
/// <param name="ChannelEnd">After the last.</param>
internal sealed record ShowContent(int Frames, TimeSpan Step, int FirstChannel, int ChannelEnd)
{
    public TimeSpan Length => Frames * Step;

    public static ShowContent Of(FseqHeader header) => new(header.FrameCount, header.Step, header.FirstChannel, header.ChannelEnd);
}
