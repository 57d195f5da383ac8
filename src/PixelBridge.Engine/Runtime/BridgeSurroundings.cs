using System.Device.Gpio;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Outputs;
using PixelBridge.Engine.Platform;
using PixelBridge.Engine.Shows;

namespace PixelBridge.Engine.Runtime;

/// <summary>What a bridge takes from the machine that it runs on, besides the network and the time.</summary>
/// <param name="BootId">Null where the system gives none. A blackout then ends with the program.</param>
internal sealed record BridgeSurroundings(StateFolder Folder, string? BootId, CreateDevice CreateDevice)
{
    public Func<GpioDriver> OpenGpio { get; init; } = HeaderGpio.Open;

    public ShowFolder Shows { get; init; } = new(Folder.PathOf(""));

    public static BridgeSurroundings OfThisMachine(string settingsFolder) =>
        new(new StateFolder(settingsFolder), Platform.BootId.Read(), OutputDevices.Create);
}
