using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Colour;
using PixelBridge.Pixels.Layout;
using PixelBridge.Protocols;
using PixelBridge.Protocols.Ddp;

namespace PixelBridge.Engine.Settings.Keys;

/// <summary>The keys of one entry of "Outputs".</summary>
internal static class OutputKeys
{
    private const int MostPixels = Limits.PixelsPerOutput;
    private const int LongestPulseNanoseconds = 1_000_000;

    // Those that an output shares with its parts.
    private static readonly NumberKey Pixels =
        new("Pixels", 1, MostPixels, "The number of lit pixels, not counting null pixels.") { IsRequired = true };

    private static readonly NumberKey Universe =
        new("Universe", 0, Limits.LastUniverse, "The universe where its channels start.") { IsRequired = true };

    private static readonly NumberKey Channel = new("Channel", 1, Dmx.MaxSlots, "Its first channel in that universe.");
    private static readonly NumberKey Brightness = Percent("Brightness", "Percent of full light.");

    private static readonly TextKey ColorOrder =
        new("ColorOrder", 8, "The order of the colours on the wire, such as GRB, or WWW for white.") { Form = TextForm.ColorOrder };

    private static readonly Key[] Run =
    [
        new SwitchKey("Reverse", "Whether the first channels light the far end."),
        new NumberKey("Group", 1, MostPixels, "How many neighbouring pixels share one pixel's channels."),
        new NumberKey("ZigZag", 0, MostPixels, "The run turns back after every so many pixels. 0 never turns."),
        new NumberKey("NullPixels", 0, MostPixels, "Dark pixels ahead of the lit ones."),
    ];

    private static readonly GroupKey Segments = new("Segments", new SegmentSettings(), "Runs along one wire that differ from each other.",
    [
        Pixels,
        new NumberKey("Start", 1, 2 * MostPixels, "The pixel along the wire where it begins. By default it follows the segment before."),
        Universe with { IsRequired = false, Description = "The universe where its channels start. By default they follow those before." },
        Channel,
        .. Run,
        ColorOrder,
        Brightness with { Description = "Percent of the output's brightness." },
    ]);

    private static readonly GroupKey Matrix = new("Matrix", new Matrix(),
        "How a panel is wired. The console sends rows, from the top left.",
    [
        new NumberKey("Width", 1, MostPixels, "The pixels in a row.") { IsRequired = true },
        new NumberKey("Height", 1, MostPixels, "The pixels in a column.") { IsRequired = true },
        ChoiceKey.Of<Corner>("FirstCorner", "Where the wire begins, seen from the front."),
        ChoiceKey.Of<MatrixDirection>("Direction", "Whether the wire runs along rows or columns."),
        new SwitchKey("Serpentine", "Whether every other line runs back."),
    ]);

    private static readonly GroupKey Custom = new("CustomChip", new CustomChip(), "A one-wire chip's datasheet, for \"Chip\": \"Custom\".",
    [
        Window("T0H", "The high time of a 0 bit.") with { IsRequired = true },
        Window("T1H", "The high time of a 1 bit.") with { IsRequired = true },
        Window("T0L", "The low time of a 0 bit."),
        Window("T1L", "The low time of a 1 bit."),
        Window("Period", "The time of a whole bit."),
        new NumberKey("ResetMicroseconds", 1, 10_000, "The low time that latches a frame."),
        ColorOrder,
        new NumberKey("Bits", 8, 16, "The bits of each colour: 8 or 16."),
        new NumberKey("RefreshMilliseconds", 1, 60_000, "How often a chip that forgets its look needs it again."),
    ]);

    public static GroupKey Output { get; } = new("Outputs", new OutputSettings(), "The strips, one entry for each.",
    [
        new TextKey("Device", 32, "An SPI bus such as /dev/spidev0.0, a pin from gpio4 to gpio27, a hat's port such as port3, or virtual.")
        {
            IsRequired = true,
            Form = TextForm.Device,
        },
        new ChoiceKey("Chip", [.. ChipCatalogue.All.Select(chip => chip.Name), CustomChip.ChipName], "The strip's chip, such as SK6812.")
        {
            IsRequired = true,
        },
        Pixels,
        Universe,
        Channel,
        new TextKey("Name", Limits.NameLength, "What the page and the log call it."),
        new NumberKey("ChannelsPerUniverse", 1, Dmx.MaxSlots,
            "The channels used in each universe: by default 510 for RGB and 512 for RGBW. WholePixels never splits a pixel.")
        {
            OrWord = nameof(OutputSettings.WholePixels),
            WordValue = OutputSettings.WholePixels,
        },
        new ChoiceKey("Input", [.. InputFormat.All.Select(format => format.Name)],
            "What the console sends for a pixel. D is a dimmer, and 16 is 16 bits."),
        new GroupKey("MasterDimmer", new ChannelAddress(), "A channel that dims the whole output.",
        [
            Universe with { Description = "The dimmer's universe." },
            Channel with { IsRequired = true, Description = "The dimmer's channel." },
        ]),
        new TextKey("SyncGroup", Limits.NameLength, "Outputs with the same name here latch together. Those with none form one group."),
        new NumberKey("DdpDestination", 1, (int)DdpId.LastDisplay, "The DDP destination ID that it takes."),
        new NumberKey("DdpOffset", 0, Limits.DdpOffset,
            "The DDP offset of its first channel. By default it follows the output before it that has the same destination."),
        new NumberKey("RdmId", 1, Limits.RdmId, "The output's part of its RDM UID. By default it comes from its device."),
        ColorOrder,
        new NumberKey("ClockHz", 100_000, ChipCatalogue.All.Max(chip => chip.MaxClockHz), "The SPI clock of a clocked chip."),
        new NumberKey("ChipBrightness", 0, Chip.FullBrightness,
            "The five current bits of chips that have them. Auto uses them for finer fades.")
        {
            OrWord = "Auto",
        },
        Custom,
        .. Run,
        new ListKey(Segments, Limits.SegmentsPerOutput),
        Matrix,
        new ListKey(
            new NumberKey("Map", 0, MostPixels, "For each pixel along the wire, the console's pixel that it shows, from 1. 0 is dark."),
            MostPixels),
        new NumberKey("Gamma", 0.1, 5, "The exponent of the dimming curve. 1 leaves levels as they are, and 2.2 suits the eye.")
        {
            HasDecimals = true,
        },
        Brightness,
        new GroupKey("WhiteBalance", new WhiteBalance(), "Each LED's share of its full light.",
            [Percent("Red", "Percent."), Percent("Green", "Percent."), Percent("Blue", "Percent."), Percent("White", "Percent.")]),
        new NumberKey("WhiteKelvin", 1500, 12_000, "The white LED's colour temperature, which keeps the hue when RGB is sent to RGBW."),
        ChoiceKey.Of<WhiteMode>("WhiteMode", "Whether RGB input lights the white LED with what the colours have in common."),
        new SwitchKey("KeepLit", "Whether every level above zero gives some light, however it is dimmed."),
        new SwitchKey("Dither", "Whether to show levels between the chip's steps by refreshing fast."),
        new SwitchKey("Interpolate", "Whether to blend between slow frames, which delays them by one frame."),
        new NumberKey("MaxMilliamps", 1, Limits.Milliamps, "The most that it may draw, idle current included."),
        new TextKey("Supply", Limits.NameLength, "The name of the entry of Supplies that feeds it."),
        new NumberKey("MilliampsPerColour", 0.1, 5000, "What one colour of one pixel draws at full. By default, the chip's figure.")
        {
            HasDecimals = true,
        },
        new NumberKey("IdleMilliamps", 0, 1000, "What one dark pixel draws. By default, the chip's figure.") { HasDecimals = true },
        ChoiceKey.Of<LossAction>("OnLoss", "What it shows when its senders are gone."),
        new NumberKey("LossDelaySeconds", 0, 86_400, "How long it holds the last look before OnLoss.") { HasDecimals = true },
        new NumberKey("FadeSeconds", 0.1, 3600, "How long the fade on loss takes.") { HasDecimals = true },
        ChoiceKey.Of<IdleLook>("OnStart", "What it shows until the first frame comes."),
        new ChoiceKey(
            "OnStop",
            [nameof(IdleLook.Hold), nameof(IdleLook.Blackout), nameof(IdleLook.Scene)],
            "What it is left showing when the bridge stops."),
    ]);

    private static NumberKey Percent(string name, string description) => new(name, 0, 100, description) { HasDecimals = true };

    private static GroupKey Window(string name, string description) => new(name, default(Window), description,
    [
        new NumberKey("Min", 0, LongestPulseNanoseconds, "The shortest allowed, in nanoseconds."),
        new NumberKey("Max", 0, LongestPulseNanoseconds, "The longest allowed, in nanoseconds."),
    ]);
}
