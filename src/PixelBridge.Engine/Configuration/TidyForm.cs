using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace PixelBridge.Engine.Configuration;

/// <summary>A document as it is saved and served: indented, with each pixel map on one line.</summary>
internal static class TidyForm
{
    // The file is for people, so a name keeps its accents as they are.
    private static readonly JsonWriterOptions Readable = new()
    {
        Indented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static byte[] Of(JsonObject document)
    {
        var indented = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(indented, Readable))
        {
            document.WriteTo(writer);
        }

        var json = MemoryMarshal.AsMemory(indented.WrittenMemory).Span;
        var length = JoinNumbers(json);
        return [.. json[..length], (byte)'\n'];
    }

    /// <summary>Works in place: joining only takes indents away, so it never overwrites a line that is still to come.</summary>
    /// <returns>The new length.</returns>
    private static int JoinNumbers(Span<byte> json)
    {
        ReadOnlySpan<byte> indented = json;
        var length = 0;
        foreach (var range in indented.Split((byte)'\n'))
        {
            var line = indented[range];
            var text = line.TrimStart((byte)' ');
            var isJoined = ContinuesNumbers(text, json[..length]);
            if (length > 0)
            {
                json[length++] = (byte)(isJoined ? ' ' : '\n');
            }

            var kept = isJoined ? text : line;
            kept.CopyTo(json[length..]);
            length += kept.Length;
        }

        return length;
    }

    private static bool ContinuesNumbers(ReadOnlySpan<byte> text, ReadOnlySpan<byte> before)
    {
        var isNumber = text[0] == '-' || char.IsAsciiDigit((char)text[0]);
        var closesNumbers = text[0] == ']' && char.IsAsciiDigit((char)before[^1]);
        return isNumber || closesNumbers;
    }
}
