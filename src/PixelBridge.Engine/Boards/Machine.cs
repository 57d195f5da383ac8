using PixelBridge.Engine.Common;
using PixelBridge.Pixels.Dpi;
using PixelBridge.Pixels.Spi;

namespace PixelBridge.Engine.Boards;

/// <summary>What a plan must know about the computer that it is for.</summary>
/// <param name="Board">Null on anything but a Raspberry Pi that we know.</param>
/// <param name="Bufsiz">spidev's cap on one transfer, in bytes.</param>
/// <param name="Clock">What the SPI dividers count from.</param>
internal sealed record Machine(Board? Board, int Bufsiz, SpiClock Clock)
{
    /// <summary>What the card image and the docs set.</summary>
    public const int AdvisedBufsiz = 65536;

    /// <summary>Only the card image has this folder.</summary>
    public const string CardScripts = "/usr/lib/pixelbridge-card";

    private const string CardServiceSocket = "/run/pixelbridge-card.sock";
    private const int StockBufsiz = 4096;

    // spidev rounds a transfer up to this, on arm64, before it holds it against bufsiz.
    private const int DmaAlignment = 128;

    /// <summary>No Pi. Virtual outputs are paced as on a Pi 5.</summary>
    public static Machine Laptop { get; } = For(Board.Pi5) with { Board = null };

    /// <summary>The device tree's name for this computer, if it has one.</summary>
    public string? Model { get; init; }

    /// <summary>What tells it from other computers: a Pi's serial number, or else the system's ID or name.</summary>
    public string Identity { get; init; } = "";

    /// <summary>Whether it runs the card image, which has no login and is set up by files on its boot partition.</summary>
    public bool IsCard { get; init; }

    /// <summary>Where the card's service takes requests that need root. Null elsewhere, and on an older card.</summary>
    public string? CardSocket { get; init; }

    /// <summary>The longest transfer that spidev takes and the controller sends without a pause.</summary>
    public int MaxTransferBytes
    {
        get
        {
            var spidevBytes = Math.Max(DmaAlignment, Bufsiz - (Bufsiz % DmaAlignment));
            return Math.Min(spidevBytes, Board?.MaxDmaBytes ?? int.MaxValue);
        }
    }

    /// <summary>Anything but a Pi is planned as a Pi 5.</summary>
    public DpiClock DpiClock => (Board ?? Board.Pi5).DpiClock;

    public string ConfigFile => $"{BootFolder}/config.txt";

    public string CmdlineFile => $"{BootFolder}/cmdline.txt";

    public string BootFolder { get; private init; } = "/boot/firmware";

    /// <summary>Debian's kernel binds spidev to none of Raspberry Pi's overlays.</summary>
    public bool HasDebianKernel { get; private init; }

    /// <summary>Debian's raspi-firmware package writes both files anew for each kernel. The card takes no kernel updates.</summary>
    private bool RewritesBootFiles { get; init; }

    /// <summary>Whether the kernel runs SPI0 without the DMA that the board has for it.</summary>
    private bool Spi0LacksDma { get; init; }

    /// <summary>The board as the docs set it up.</summary>
    public static Machine For(Board board) => new(board, AdvisedBufsiz, board.Clock);

    public static Machine Detect(string root = "/")
    {
        var tree = new SystemTree(root);
        var model = tree.Text("/sys/firmware/devicetree/base/model");
        var bufsiz = BufsizIn(tree);
        var isCard = tree.Has(CardScripts);
        var cardSocket = tree.Has(CardServiceSocket) ? Path.Join(root, CardServiceSocket.TrimStart('/')) : null;
        var identity = IdentityIn(tree);
        if (model is null || Board.OfModel(model) is not { } board)
        {
            return Laptop with
            {
                Model = model,
                Identity = identity,
                IsCard = isCard,
                CardSocket = cardSocket,
                Bufsiz = bufsiz ?? AdvisedBufsiz,
            };
        }

        // The kernel works its dividers out from the core's full rate, whatever the core is doing.
        var sourceMhz = BootConfig.Read(tree, board, model)?.CoreMhz?.Full ?? board.SourceMhz;
        var isDebian = RunsDebianKernel(tree);
        return new Machine(board, bufsiz ?? StockBufsiz, SpiClock.OfMhz(sourceMhz))
        {
            Model = model,
            Identity = identity,
            IsCard = isCard,
            CardSocket = cardSocket,
            BootFolder = BootConfig.FolderIn(tree),
            HasDebianKernel = isDebian,
            Spi0LacksDma = tree.HasDma(spiBus: 0) == false,
            RewritesBootFiles = isDebian && tree.Has("/etc/default/raspi-firmware") && !isCard,
        };
    }

    /// <summary>A Pi is one bridge, whichever card it runs. Another computer may run several, each from its own file.</summary>
    public Machine Running(string settingsPath) =>
        Board is null ? this with { Identity = $"{Identity} {Path.GetFullPath(settingsPath)}" } : this;

    /// <summary>Before the Pi 5, a controller without DMA idles for one clock after each byte.</summary>
    /// <param name="address">Null is virtual.</param>
    public SpiClock ClockOf(SpiAddress? address)
    {
        if (address is not { Bus: var bus } || Board is null || Board == Board.Pi5)
        {
            return Clock;
        }

        var lacksDma = bus == 0 ? Spi0LacksDma : Board.Bus(bus)?.Feed == BusFeed.Interrupts;
        return lacksDma ? Clock with { IdleTicks = 1 } : Clock;
    }

    public string AddToConfig(params string[] lines)
    {
        var quoted = Wording.List(lines.Select(line => $"\"{line}\""));
        return $"Add {quoted} under [{Board?.ConfigFilter}] in {ConfigFile}, then restart." + AlsoAddTo("raspi-firmware-custom");
    }

    public string AddToCmdline(string argument) =>
        $"Add \"{argument}\" to the end of the one line in {CmdlineFile}, then restart." + AlsoAddTo("raspi-extra-cmdline");

    /// <summary>Where the card's service can edit the boot files, its fix takes the place of the words that say how.</summary>
    public Finding OfferOnCard(Finding finding, CardFix? fix)
    {
        if (CardSocket is null || fix is null)
        {
            return finding;
        }

        return finding with { Cure = $"Tap \"{fix.Label}\" in Diagnosis, then restart the Pi.", CardFix = fix };
    }

    public string PinCoreClock(Board board) => AddToConfig($"core_freq={board.SourceMhz}", $"core_freq_min={board.SourceMhz}");

    private static string IdentityIn(SystemTree tree)
    {
        string[] files = ["/sys/firmware/devicetree/base/serial-number", "/etc/machine-id"];
        return files.Select(tree.Text).FirstOrDefault(text => !string.IsNullOrEmpty(text)) ?? Environment.MachineName;
    }

    private static int? BufsizIn(SystemTree tree)
    {
        if (tree.Number("/sys/module/spidev/parameters/bufsiz") is { } loaded)
        {
            return (int)loaded;
        }

        // At boot the bridge can start before the spidev module has loaded.
        return int.TryParse(tree.KernelArguments("spidev.bufsiz").LastOrDefault(), out var bytes) ? bytes : null;
    }

    // Some of Raspberry Pi's own kernels carry Debian's address too.
    private static bool RunsDebianKernel(SystemTree tree)
    {
        var version = tree.Text("/proc/version") ?? "";
        return version.Contains("debian-kernel@", StringComparison.Ordinal) && !version.Contains("-rpi-", StringComparison.Ordinal);
    }

    private string AlsoAddTo(string file) =>
        RewritesBootFiles ? $" Kernel updates rewrite that file, so add the same to /etc/default/{file}." : "";
}
