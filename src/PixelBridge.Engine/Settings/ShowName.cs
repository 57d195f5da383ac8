using System.Text;

namespace PixelBridge.Engine.Settings;

/// <summary>What a show's file may be called. A name that passes can only pick a file inside the shows' folder.</summary>
internal static class ShowName
{
    public const string Extension = ".fseq";

    // In UTF-8. A file system allows 255, and a file that is being written has a longer name.
    public const int LongestBytes = 200;

    /// <summary>Whether a name means a file. Any other means a playlist.</summary>
    public static bool IsFile(string name) => name.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);

    /// <returns>Why it cannot be a show's name, or null.</returns>
    public static string? Objection(string name)
    {
        if (!IsFile(name))
        {
            return $"A show's name must end in {Extension}. Choose the file of that kind which xLights saves with the sequence.";
        }

        if (Encoding.UTF8.GetByteCount(name) > LongestBytes)
        {
            return $"A show's name may have {LongestBytes} bytes at most. Give the file a shorter one.";
        }

        return name.StartsWith('.') || name.Any(letter => letter is '/' or '\\' || char.IsControl(letter))
            ? "A show's name cannot begin with a dot, or hold a slash or a control character. Give the file another one."
            : null;
    }
}
