using System.Text.Json.Nodes;
using PixelBridge.Engine.Boards;
using PixelBridge.Engine.Settings.Reading;

namespace PixelBridge.Engine.Settings.Keys;

/// <summary>Every key that settings may hold. The reader, the JSON Schema and the tests of the docs all work from it.</summary>
internal static class KeyTable
{
    public static GroupKey Root { get; } = new(SettingsFile.Section, new BridgeSettings(), "The settings of one bridge.",
    [
        new TextKey("Name", Limits.NameLength, "What consoles and the web page call this bridge.") { HasLocalDefault = true },
        new ChoiceKey("Hat", [.. Hat.All.Select(hat => hat.Name)], "The hat on the Pi, whose ports an output's Device may name."),
        new ListKey(OutputKeys.Output, Limits.Outputs) { IsRequired = true },
        new ListKey(
            new GroupKey("Supplies", new SupplySettings(), "Power supplies that outputs share, or that a relay switches.",
            [
                new TextKey("Name", Limits.NameLength, "What an output's Supply calls it.") { IsRequired = true },
                new NumberKey("MaxMilliamps", 1, Limits.Milliamps, "The most that its outputs may draw together.") { IsRequired = true },
                new GroupKey("Relay", new RelaySettings(), "A relay that switches it on for light, and off in darkness.",
                [
                    new NumberKey("Gpio", 0, 27, "The GPIO number that drives the relay.") { IsRequired = true },
                    new SwitchKey("ActiveLow", "Whether a low level switches the relay on."),
                    new NumberKey("WarmUpMilliseconds", 0, 10_000, "How long the supply takes to come up. Light waits for it."),
                    new NumberKey("OffAfterSeconds", 5, 86_400, "How long all its outputs must be dark before it is switched off."),
                ]),
            ]),
            Limits.Outputs),
        InputKeys.Inputs,
        PlaybackKeys.Playback,
        new GroupKey("Web", new WebSettings(), "The web page and the HTTP API.",
        [
            new SwitchKey("Enabled", "Whether they are served."),
            new TextKey("Url", 100, "The address and port to listen on. http://0.0.0.0:8080 is every network.") { Form = TextForm.WebUrl },
            new SwitchKey("LockViewing", "Whether looking needs the password too."),
            new ListKey(
                new TextKey("AllowedHosts", 253, "Further host names by which browsers may reach the page.") { Form = TextForm.HostName },
                Limits.AllowedHosts),
        ]),
        new NumberKey("StatusLed", 0, 27, "The GPIO number of an LED that shows the bridge's state."),
    ]);

    /// <summary>For editors. It describes the tidy form of a file; the reader also takes any letter case and numbers in quotes.</summary>
    public static JsonObject Schema() => new()
    {
        ["$schema"] = "http://json-schema.org/draft-07/schema#",
        ["title"] = "PixelBridge settings",
        ["type"] = "object",
        ["allowComments"] = true,
        ["allowTrailingCommas"] = true,
        ["additionalProperties"] = false,
        ["required"] = new JsonArray((JsonNode)Root.Name),
        ["properties"] = new JsonObject { [SettingsFile.SchemaKey] = new JsonObject { ["type"] = "string" }, [Root.Name] = Root.Schema() },
    };
}
