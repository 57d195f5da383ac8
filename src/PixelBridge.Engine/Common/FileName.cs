namespace PixelBridge.Engine.Common;

/// <summary>Names for the files that a bridge hands out, which are safe in a header and on any disk.</summary>
internal static class FileName
{
    /// <summary>Tells one bridge's files from another's.</summary>
    public static string Of(string bridgeName, string ending)
    {
        var name = Replace(bridgeName, keep: "", '-').Trim('-');
        if (name.Length == 0)
        {
            name = "pixelbridge";
        }

        return $"{name}-{ending}";
    }

    /// <summary>As near as it can be to a user's name for a file, with its extension.</summary>
    public static string Plain(string name) => Replace(name, keep: ".-", '_');

    private static string Replace(string text, string keep, char filler) =>
        string.Concat(text.Select(letter => char.IsAsciiLetterOrDigit(letter) || keep.Contains(letter) ? letter : filler));
}
