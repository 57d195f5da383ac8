namespace PixelBridge.Formats.Fseq;

/// <summary>Why a file does not play, and what to do about it.</summary>
internal static class FseqRefusal
{
    private const string SaveAgain = "Render and save the sequence again in xLights, and upload the new .fseq file.";

    public static UnreadableFileException Cut() =>
        new("The file is cut short, as by a copy that did not finish. Upload it again, or save it again in xLights.");

    public static UnreadableFileException Damaged(string how) => new($"The file is damaged: {how}. {SaveAgain}");

    public static UnreadableFileException Empty() => new($"The file holds no frames. {SaveAgain}");

    public static UnreadableFileException Unsupported(string what) =>
        new($"The file {what}. In xLights' preferences, choose the FSEQ version V2 ZSTD, and save the sequence again.");

    public static UnreadableFileException TooLarge(string how) =>
        new($"The file is too large to play: {how}. Save the sequence with only this controller's channels.");

    public static UnreadableFileException OtherKind(ReadOnlySpan<byte> start)
    {
        var kind = start switch
        {
            [] => "empty",
            [(byte)'E', (byte)'S', (byte)'E', (byte)'Q', ..] => "an ESEQ effect for one model, not a whole sequence",
            [(byte)'<', ..] or [0xEF, 0xBB, 0xBF, (byte)'<', ..] => "XML, such as an xLights .xsq, not a rendered sequence",
            [(byte)'P', (byte)'K', ..] => "a zip archive, not an FSEQ sequence",
            _ => "not an FSEQ sequence",
        };
        return new($"The file is {kind}. Use the .fseq file that xLights writes when a sequence is rendered and saved.");
    }
}
