namespace PixelBridge.Load.Soaking;

/// <summary>The soak's outputs: four buses, strings on every pin that those leave free, and a spare output for other senders.</summary>
internal static class Rig
{
    public const int Buses = 4;
    public const int Strings = 12;
    public const int Universes = (Strings * PerString) + (Buses * PerBus);
    public const int SpareOutput = Buses + Strings;
    public const int SpareUniverse = 100;

    private const int PerBus = 8;

    // The buses have the last universes, since their latency runs from a frame's last packet.
    private const int FirstBusUniverse = 1 + (Strings * PerString);

    // 510 pixels refresh in 16 ms, so each frame of the show has a refresh of its own.
    private const int PerString = 3;
    private const int FirstStringGpio = 4;
    private const string StringLog = "strings";

    private static readonly int[] Gpios = [12, 13, 14, 15, 16, 17, 22, 23, 24, 25, 26, 27];

    /// <summary>Of the outputs that play the show.</summary>
    public static (int Universe, int Pixels)[] Patch { get; } =
    [
        .. Enumerable.Range(0, Buses).Select(index => (FirstBusUniverse + (index * PerBus), PerBus * Show.Pixels)),
        .. Enumerable.Range(0, Strings).Select(index => (1 + (index * PerString), PerString * Show.Pixels)),
    ];

    public static Contender Start()
    {
        var pins = Gpios.Sum(gpio => 1 << (gpio - FirstStringGpio));
        var strings = $"env STRING_LOG={StringLog} STRING_PINS={pins} STRING_PIXELS={PerString * Show.Pixels}";
        return new Contender().StartBridge(Outputs(spareBrightness: 100), PerBus, strings);
    }

    /// <summary>The strings have a sync group of their own, or the buses' latency would be their wait for the port's refresh.</summary>
    public static IEnumerable<string> Outputs(int spareBrightness) =>
    [
        .. Contender.Outputs(Buses, PerBus, firstUniverse: FirstBusUniverse),
        .. Gpios.Zip(Patch[Buses..], (gpio, patch) => $$"""
            { "Device": "gpio{{gpio}}", "Chip": "WS2812B", "Pixels": {{patch.Pixels}}, "Universe": {{patch.Universe}},
              "SyncGroup": "strings" }
            """),
        $$"""
            { "Device": "virtual", "Chip": "SK6812", "Pixels": 150, "Universe": {{SpareUniverse}}, "SyncGroup": "spare",
              "Brightness": {{spareBrightness}}, "Gamma": 2.2, "OnLoss": "Fade" }
            """,
    ];

    /// <summary>Each picture that was flipped, as display.c logs it.</summary>
    public static Transfer[] Pictures(Contender bridge)
    {
        var log = Path.Combine(bridge.Folder, StringLog);
        return File.Exists(log) ? Transfer.ReadAll(log) : [];
    }
}
