namespace PixelBridge.Engine.Common;

/// <summary>Names what a bridge hands out. It tells one bridge's files from another's, and is safe in a header and on any disk.</summary>
internal static class FileName
{
    public static string Of(string bridgeName, string ending)
    {
        var name = string.Concat(bridgeName.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-')).Trim('-');
        if (name.Length == 0)
        {
            name = "pixelbridge";
        }

        return $"{name}-{ending}";
    }
}
