using PixelBridge.Pixels.Dpi;
using PixelBridge.Pixels.Spi;

namespace PixelBridge.Engine.Boards;

/// <summary>A Raspberry Pi model, as far as its SPI buses and its display port go.</summary>
/// <param name="Id">What <c>--board</c> takes.</param>
/// <param name="SourceMhz">What the SPI dividers count from, with the core clock pinned as we advise.</param>
/// <param name="Buses">Those on the header.</param>
internal sealed record Board(string Id, string Name, int SourceMhz, IReadOnlyList<SpiBus> Buses)
{
    // The bcm2835 driver splits a longer transfer, with a pause.
    private const int Bcm2835DmaBytes = 65532;

    private static readonly SpiBus Spi0 = new(0, DataGpio: 10, ClockGpio: 11, OtherGpios: [8, 9], "spi0-1cs", BusFeed.Dma);
    private static readonly SpiBus AuxSpi1 = new(1, DataGpio: 20, ClockGpio: 21, OtherGpios: [18, 19], "spi1-1cs", BusFeed.Stalling);

    public static Board Zero2W { get; } = new("zero2w", "Raspberry Pi Zero 2 W", SourceMhz: 250, [Spi0, AuxSpi1])
    {
        Models = ["Zero 2"],
        ConfigFilter = "pi02",
        DpiClock = new(CrystalHz: 19_200_000),
        StockCoreMhz = (Idle: 250, Full: 400),
        MaxDmaBytes = Bcm2835DmaBytes,
    };

    public static Board Pi3 { get; } = Zero2W with
    {
        Id = "pi3",
        Name = "Raspberry Pi 3",
        Models = ["3", "Compute Module 3"],
        ConfigFilter = "pi3",
    };

    public static Board Pi4 { get; } = new("pi4", "Raspberry Pi 4", SourceMhz: 500,
    [
        Spi0,
        AuxSpi1,
        new(3, DataGpio: 2, ClockGpio: 3, OtherGpios: [0, 1], "spi3-1cs", BusFeed.Interrupts),
        new(4, DataGpio: 6, ClockGpio: 7, OtherGpios: [4, 5], "spi4-1cs", BusFeed.Interrupts),
        new(5, DataGpio: 14, ClockGpio: 15, OtherGpios: [12, 13], "spi5-1cs", BusFeed.Interrupts),
        new(6, DataGpio: 20, ClockGpio: 21, OtherGpios: [18, 19], "spi6-1cs", BusFeed.Interrupts),
    ])
    {
        Models = ["4", "Compute Module 4"],
        ConfigFilter = "pi4",
        DpiClock = new(CrystalHz: 54_000_000),
        StockCoreMhz = (Idle: 200, Full: 500),
        MaxDmaBytes = Bcm2835DmaBytes,
    };

    public static Board Pi5 { get; } = new("pi5", "Raspberry Pi 5", SourceMhz: 200,
    [
        Spi0,
        new(1, DataGpio: 20, ClockGpio: 21, OtherGpios: [18, 19], "spi1-1cs", BusFeed.Dma),
        new(2, DataGpio: 2, ClockGpio: 3, OtherGpios: [0, 1], "spi2-1cs-pi5", BusFeed.Dma),
        new(3, DataGpio: 6, ClockGpio: 7, OtherGpios: [4, 5], "spi3-1cs-pi5", BusFeed.Dma),
        new(5, DataGpio: 14, ClockGpio: 15, OtherGpios: [12, 13], "spi5-1cs-pi5", BusFeed.Dma),
    ])
    {
        Models = ["5", "Compute Module 5"],
        ConfigFilter = "pi5",
        DpiClock = DpiClock.Pll,
        LongestRefresh = TimeSpan.FromMilliseconds(100), // RP1's display driver waits no longer for a frame to end.
        MaxDmaBuses = 4, // RP1 has eight DMA channels, and a bus takes two.
    };

    public static IReadOnlyList<Board> All { get; } = [Zero2W, Pi3, Pi4, Pi5];

    /// <summary>The section of config.txt that applies to this board.</summary>
    public required string ConfigFilter { get; init; }

    public required DpiClock DpiClock { get; init; }

    /// <summary>Of the display port.</summary>
    public TimeSpan LongestRefresh { get; init; } = TimeSpan.MaxValue;

    /// <summary>The core clock's range when nothing pins it. Null where SPI has a fixed clock of its own.</summary>
    public (int Idle, int Full)? StockCoreMhz { get; init; }

    /// <summary>The longest transfer that has no pause in it.</summary>
    public int MaxDmaBytes { get; init; } = int.MaxValue;

    public int MaxDmaBuses { get; init; } = 1;

    public SpiClock Clock => SpiClock.OfMhz(SourceMhz);

    /// <summary>What follows "Raspberry Pi " in the device tree's model. "4" takes in the 400, and "5" the 500.</summary>
    private IReadOnlyList<string> Models { get; init; } = [];

    public static Board? Find(string id) => All.FirstOrDefault(board => board.Id.Equals(id, StringComparison.OrdinalIgnoreCase));

    public static Board? OfModel(string model) =>
        All.FirstOrDefault(board => board.Models.Any(name => model.StartsWith($"Raspberry Pi {name}", StringComparison.Ordinal)));

    public SpiBus? Bus(int number) => Buses.FirstOrDefault(bus => bus.Number == number);
}
