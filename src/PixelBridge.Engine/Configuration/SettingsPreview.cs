using System.Text.Json.Nodes;
using PixelBridge.Engine.Planning;

namespace PixelBridge.Engine.Configuration;

/// <summary>What a save, an edit or a revert would make of the settings. It changes nothing, and any thread may ask.</summary>
internal sealed class SettingsPreview(SettingsReader reader, SettingsFolder folder, Func<RunningSettings> runningNow)
{
    public SettingsReading OfSave(ReadOnlySpan<byte> json) => reader.Read(json);

    /// <summary>Starts from the running settings, so it never waits for the disk.</summary>
    /// <param name="change">Takes the "PixelBridge" object, and the plan that was made from it.</param>
    public SettingsReading OfEdit(Action<JsonObject, BridgePlan> change)
    {
        var running = runningNow();
        return reader.Read(running.JsonAfter(settings => change(settings, running.Plan)));
    }

    /// <summary>Null if there are no earlier settings. It may wait for the disk.</summary>
    public SettingsReading? OfRevert() => folder.ReadPrevious() is { Fault: null } previous ? reader.Read(previous) : null;
}
