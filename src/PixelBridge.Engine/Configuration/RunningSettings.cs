using System.Text.Json.Nodes;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Settings.Reading;

namespace PixelBridge.Engine.Configuration;

/// <summary>The plan in force and the text that it was made from. They are one value, so that any thread gets a matching pair.</summary>
/// <param name="Json">In tidy form.</param>
internal sealed record RunningSettings(BridgePlan Plan, byte[] Json)
{
    /// <summary>The text after a change of its "PixelBridge" object. Only what the change looks at is made into nodes.</summary>
    public byte[] JsonAfter(Action<JsonObject> change)
    {
        var document = JsonNode.Parse(Json)!.AsObject();
        change(document[SettingsFile.Section]!.AsObject());
        return TidyForm.Of(document);
    }
}
