using PixelBridge.Engine.Tests.Boards;
using static PixelBridge.Engine.Tests.Diagnosis.DoctorChecks;
using static PixelBridge.Engine.Tests.Settings.Given;

namespace PixelBridge.Engine.Tests.Diagnosis;

internal sealed class DoctorTimingTests
{
    [TestCaseSource(typeof(DoctorChecks), nameof(EveryBoard))]
    public void The_stock_spidev_buffer_gives_the_line_for_cmdline(string board)
    {
        using var pi = new MadeUpPi(board);
        pi.Write("/sys/module/spidev/parameters/bufsiz", "4096\n");

        AssertOnly(pi.Examine(Wired(0, pixels: 1000)), "bufsiz-small", "\"spidev.bufsiz=65536\"", "cmdline.txt");
    }

    [TestCase("zero2w", "\"core_freq=250\" and \"core_freq_min=250\" under [pi02]")]
    [TestCase("pi3", "\"core_freq=250\" and \"core_freq_min=250\" under [pi3]")]
    [TestCase("pi4", "\"core_freq=500\" and \"core_freq_min=500\" under [pi4]")]
    public void An_unpinned_core_clock_matters_to_one_wire_chips_only(string board, string lines)
    {
        using var pi = new MadeUpPi(board);
        pi.Write(MadeUpPi.ConfigFile, "#core_freq=250\n[pi5]\nforce_turbo=1");

        AssertOnly(pi.Examine(Wired(0)), "core-clock-unpinned", lines);
        Assert.That(pi.Examine(Wired(0, "APA102")), Is.Empty);
    }

    [TestCase("pi5", "")]
    [TestCase("pi4", "force_turbo=1")]
    [TestCase("pi3", "core_freq=250")]
    [TestCase("zero2w", "enable_uart=1")]
    [TestCase("pi3", "enable_uart=1")]
    [TestCase("pi4", "enable_uart=1\ncore_freq_min=200")]
    public void A_clock_that_is_steady_by_other_means_passes(string board, string config)
    {
        using var pi = new MadeUpPi(board);
        pi.Write(MadeUpPi.ConfigFile, config);

        Assert.That(pi.Examine(Wired(0)), Is.Empty);
    }

    [TestCase("pi4", "enable_uart=1\nenable_uart=0")]
    [TestCase("pi4", "enable_uart=1\ndtoverlay=disable-bt")]
    [TestCase("pi3", "enable_uart=1\ndtoverlay=miniuart-bt,krnbt=on")]
    [TestCase("pi3", "enable_uart=1\ndtoverlay=pi3-disable-bt")]
    [TestCase("Raspberry Pi Compute Module 3 Plus Rev 1.0", "enable_uart=1")]
    public void A_serial_port_that_is_not_the_mini_uart_pins_nothing(string board, string config)
    {
        using var pi = new MadeUpPi(board);
        pi.Write(MadeUpPi.ConfigFile, config);

        AssertOnly(pi.Examine(Wired(0)), "core-clock-unpinned");
    }

    [Test]
    public void A_config_that_cannot_be_read_is_not_taken_for_a_pinned_clock()
    {
        using var pi = new MadeUpPi("pi4");
        pi.Remove(MadeUpPi.ConfigFile);

        AssertOnly(pi.Examine(Wired(0)), "core-clock-unknown", "\"core_freq_min=500\"");
    }

    [Test]
    public void Debians_Pi_4_has_no_dma_even_on_its_first_bus()
    {
        using var pi = new MadeUpPi("pi4");
        pi.UseDebianKernel();
        pi.Write("/sys/class/spi_master/spi0/device/of_node/compatible", "brcm,bcm2835-spi\0");

        AssertOnly(pi.Examine(Wired(0)), "bus-without-dma", "Raspberry Pi OS image");
    }

    [TestCase("pi5", new[] { 1, 2, 3, 5 }, false)]
    [TestCase("pi5", new[] { 1, 2, 3 }, true)]
    [TestCase("pi4", new int[0], false)]
    [Platform(Exclude = "Win", Reason = "A file's name has a colon in it.")]
    public void A_bus_that_found_the_dma_channels_taken_asks_for_fewer_overlays_or_a_newer_kernel(string board, int[] served, bool isKernel)
    {
        using var pi = new MadeUpPi(board);
        pi.Write("/sys/class/spi_master/spi0/device/of_node/dmas", "");
        Array.ForEach(served, bus => pi.Write($"/sys/class/spi_master/spi{bus}/device/dma:tx", ""));

        var findings = pi.Examine(Wired(0));
        AssertOnly(findings, "bus-without-dma", "Remove the dtoverlay lines of buses that you do not use");
        Assert.That(findings[0].Cure.Contains("2026-04-13 or later", StringComparison.Ordinal), Is.EqualTo(isKernel));
    }
}
