using PixelBridge.Engine.Tests.Boards;
using static PixelBridge.Engine.Tests.Diagnosis.DoctorChecks;
using static PixelBridge.Engine.Tests.Settings.Given;

namespace PixelBridge.Engine.Tests.Diagnosis;

internal sealed class DoctorPinTests
{
    [Test]
    public void The_single_chip_select_overlay_frees_the_pin_that_dtparam_took()
    {
        using var pi = new MadeUpPi("pi4");
        pi.Write("/dev/spidev4.0", "");
        pi.AddToConfig("dtparam=spi=on");

        Assert.That(pi.Examine(Wired(4, "APA102")), Is.Empty);
    }

    [TestCase("pi4", 4, "dtparam=spi=on", "GPIO7", "Replace \"dtparam=spi=on\" with \"dtoverlay=spi0-1cs\"")]
    [TestCase("pi5", 3, "dtparam=audio=on,spi", "GPIO7", "Replace \"dtparam=spi=on\"")]
    [TestCase("pi4", 4, "dtoverlay=spi0-2cs", "GPIO7", "Replace \"dtoverlay=spi0-2cs\" with \"dtoverlay=spi0-1cs\"")]
    [TestCase("pi5", 2, "dtparam=i2c_arm=on", "GPIO2, GPIO3", "Remove \"dtparam=i2c_arm=on\"")]
    [TestCase("pi3", 1, "dtparam=i2s=on", "GPIO18", "Remove \"dtparam=i2s=on\"")]
    [TestCase("pi4", 5, "enable_uart=1", "GPIO14, GPIO15", "\"enable_uart=0\"")]
    [TestCase("pi4", 6, "dtoverlay=spi1-1cs", "SPI1", "Remove \"dtoverlay=spi1-1cs\"")]
    [TestCase("pi4", 4, "dtoverlay=w1-gpio", "GPIO4", "Remove \"dtoverlay=w1-gpio\"")]
    public void A_pin_clash_names_the_pins_and_the_line(string board, int bus, string config, string pins, string cure)
    {
        using var pi = new MadeUpPi(board);
        pi.Write($"/dev/spidev{bus}.0", "");
        pi.Write(MadeUpPi.ConfigFile, config);

        AssertOnly(pi.Examine(Wired(bus, "APA102")), "pin-clash", pins, cure);
        Assert.That(pi.Examine(Wired(0, "APA102")), Is.Empty);
    }

    [Test]
    public void The_serial_console_clashes_with_bus_five()
    {
        using var pi = new MadeUpPi("pi4");
        pi.Write("/dev/spidev5.0", "");
        pi.Write("/proc/cmdline", "console=ttyS0,115200 console=tty1");

        AssertOnly(pi.Examine(Wired(5, "APA102")), "pin-clash", "Remove \"console=serial0,115200\" from /boot/firmware/cmdline.txt");
    }

    [Test]
    public void A_status_led_on_a_pin_of_a_used_bus_is_told_to_move()
    {
        using var pi = new MadeUpPi("pi3");

        AssertOnly(pi.Examine(Wired(0), "'StatusLed': 10"), "pin-clash", "GPIO10", "Set StatusLed to a free GPIO");
        var relay = "'Supplies': [{ 'Name': 'truss', 'MaxMilliamps': 900, 'Relay': { 'Gpio': 10 } }]";
        AssertOnly(pi.Examine(Wired(0), relay), "pin-clash", "The relay of truss needs GPIO10", "Set Supplies:0:Relay:Gpio to a free GPIO");
    }
}
