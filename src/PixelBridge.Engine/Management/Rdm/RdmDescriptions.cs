using PixelBridge.Engine.Management.Description;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Settings;
using PixelBridge.Protocols.Rdm;
using static PixelBridge.Protocols.Rdm.RdmData;

namespace PixelBridge.Engine.Management.Rdm;

/// <summary>How an output describes itself and our own parameters to a console, in E1.20's layouts.</summary>
internal static class RdmDescriptions
{
    public const int LedProductDetail = 0x0004;

    private const int ProtocolVersion = 0x0100;
    private const int ModelId = 1;
    private const int FixedFixtureCategory = 0x0101;
    private const byte TextType = 2;
    private const byte DoubleWordType = 7;
    private const byte GetOnly = 1;
    private const byte GetAndSet = 3;

    public static byte[] DeviceInfo(OutputPlan output, int sensors)
    {
        var version = NodeDescription.Version;
        return
        [
            .. Word(ProtocolVersion),
            .. Word(ModelId),
            .. Word(FixedFixtureCategory),
            .. DoubleWord((version.Major << 16) | (version.Minor << 8) | version.Build),
            .. Word(output.Runs[0].Count), // The footprint, which cannot go on into the next universe as the output may.
            (byte)Personalities.Of(output),
            (byte)Personalities.Count,
            .. Word(output.Runs[0].FirstSlot + 1),
            .. Word(0), // Sub-devices.
            (byte)sensors,
        ];
    }

    /// <returns>Null unless it is one of our own.</returns>
    public static byte[]? Parameter(Pid pid) => pid switch
    {
        Pid.Chip => Parameter(pid, "Chip", TextType, GetAndSet),
        Pid.PixelCount => Parameter(pid, "Pixel count", DoubleWordType, GetAndSet, least: 1, most: Limits.PixelsPerOutput),
        Pid.ColourOrder => Parameter(pid, "Colour order", TextType, GetAndSet),
        Pid.ChannelCount => Parameter(pid, "Channels in all universes", DoubleWordType, GetOnly, least: 1, most: int.MaxValue),
        _ => null,
    };

    private static byte[] Parameter(Pid pid, string name, byte type, byte classes, int least = 0, int most = 0) =>
    [
        .. Word((int)pid),
        (byte)(type == TextType ? MostTextBytes : sizeof(uint)),
        type,
        classes,
        0, 0, 0, // An obsolete field, no unit and no prefix.
        .. DoubleWord(least),
        .. DoubleWord(most),
        .. DoubleWord(least), // The default.
        .. Text(name),
    ];
}
