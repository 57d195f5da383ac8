using System.Text;
using System.Text.Json.Nodes;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Settings;
using PixelBridge.Protocols;
using PixelBridge.Protocols.Rdm;

namespace PixelBridge.Engine.Management.Rdm;

/// <summary>What one RDM SET asks of an output's settings. A value that no output could take makes none.</summary>
/// <param name="What">Its name in a sentence, such as "start address".</param>
/// <param name="Keys">Below the output, such as <c>Channel</c>.</param>
/// <param name="IsMade">Whether an output is as the console wants it. Consoles send back what they were told.</param>
internal sealed record OutputChange(string What, IReadOnlyList<SettingChange> Keys, Func<OutputPlan, bool> IsMade)
{
    /// <summary>An empty label takes the name away. A long name survives a console that sends back the part that it was told.</summary>
    public static OutputChange? Label(byte[] field, OutputPlan output)
    {
        var sent = TextField.Trim(field);
        if (sent.SequenceEqual(RdmData.Text(output.Settings.Name ?? "")))
        {
            return Name(output.Settings.Name);
        }

        // To drop its invisible characters would store another label than the one that was accepted.
        var label = TextField.Read(sent);
        return label == Encoding.UTF8.GetString(sent).Trim(' ') ? Name(NullIfEmpty(label)) : null;

        static OutputChange Name(string? name) => Of("label", "Name", name, made => made.Settings.Name == name);
    }

    public static OutputChange? Personality(int personality) => Personalities.Has(personality)
        ? Of("personality", "Input", Personalities.InputOf(personality)?.Name, made => Personalities.Of(made) == personality)
        : null;

    public static OutputChange Chip(string chip) =>
        Of("chip", "Chip", chip, made => made.Settings.Chip.Equals(chip, StringComparison.OrdinalIgnoreCase));

    public static OutputChange Pixels(int pixels) => Of("pixel count", "Pixels", pixels, made => made.Settings.Pixels == pixels);

    /// <summary>An empty order is the chip's own.</summary>
    public static OutputChange ColourOrder(string order) => order.Length == 0
        ? Of("colour order", "ColorOrder", null, made => made.Settings.ColorOrder is null)
        : Of("colour order", "ColorOrder", order, made => made.Strip.ColorOrder.Equals(order, StringComparison.OrdinalIgnoreCase));

    /// <summary>Segments that have an address in the same universe keep their distance. Those in other universes stay.</summary>
    public static OutputChange? StartAddress(int address, OutputPlan output)
    {
        if (address is < 1 or > Dmx.MaxSlots)
        {
            return null;
        }

        var settings = output.Settings;
        var first = output.Runs[0];
        var shift = address - (first.FirstSlot + 1);
        List<SettingChange> keys = [];
        if (settings.Segments.Count == 0 || !HasAddress(settings.Segments[0]))
        {
            keys.Add(new("Channel", address));
        }

        foreach (var (index, segment) in settings.Segments.Index())
        {
            if (HasAddress(segment) && (segment.Universe ?? settings.Universe) == first.Universe)
            {
                keys.Add(new($"Segments:{index}:Channel", (segment.Channel ?? 1) + shift));
            }
        }

        return new OutputChange("start address", keys, made => made.Runs[0].FirstSlot + 1 == address);
    }

    private static bool HasAddress(SegmentSettings segment) => segment.Universe is not null || segment.Channel is not null;

    private static string? NullIfEmpty(string text) => text.Length == 0 ? null : text;

    private static OutputChange Of(string what, string key, JsonNode? value, Func<OutputPlan, bool> isMade) =>
        new(what, [new SettingChange(key, value)], isMade);
}
