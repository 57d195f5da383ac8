using PixelBridge.Engine.Common;
using PixelBridge.Engine.Tests.Boards;
using static PixelBridge.Engine.Tests.Diagnosis.DoctorChecks;
using static PixelBridge.Engine.Tests.Settings.Given;

namespace PixelBridge.Engine.Tests.Diagnosis;

internal sealed class DoctorTests
{
    [TestCaseSource(typeof(DoctorChecks), nameof(EveryBoard))]
    [Platform(Exclude = "Win", Reason = "A file's name has a colon in it.")]
    public void A_board_set_up_as_advised_has_no_findings(string board)
    {
        using var pi = new MadeUpPi(board);
        pi.Write("/sys/class/spi_master/spi0/device/dma:tx", "");

        Assert.That(pi.Examine(Wired(0, pixels: 1000), "'StatusLed': 17"), Is.Empty);
    }

    [TestCase("50005", "under-voltage", Severity.Error)]
    [TestCase("50000", "under-voltage", Severity.Warning)]
    [TestCase("", "voltage-unknown", Severity.Info)]
    public void The_firmwares_throttle_flags_are_read(string flags, string id, Severity severity)
    {
        using var pi = new MadeUpPi("pi4");
        pi.Remove(MadeUpPi.VoltageAlarm);
        pi.Write("/sys/devices/platform/soc/soc:firmware/get_throttled", flags);

        Assert.That(pi.Examine(Wired(0)).Select(finding => (finding.Id, finding.Severity)), Is.EqualTo([(id, severity)]));
    }

    [TestCaseSource(typeof(DoctorChecks), nameof(EveryBoard))]
    public void The_voltage_sensors_alarm_is_read(string board)
    {
        using var pi = new MadeUpPi(board);
        pi.Write(MadeUpPi.VoltageAlarm, "1\n");

        AssertOnly(pi.Examine(Wired(0)), "under-voltage", "5.1 V supply");
    }

    [Test]
    public void A_supply_that_cannot_be_measured_is_not_taken_for_a_good_one()
    {
        using var pi = new MadeUpPi("pi3");
        pi.Remove("/sys/class/hwmon/hwmon1/name");

        AssertOnly(pi.Examine(Wired(0)), "voltage-unknown", "cannot be measured", "with a meter");
    }

    [TestCase("79999", null)]
    [TestCase("80000", "overheating")]
    public void Heat_is_reported_from_where_the_firmware_throttles(string millidegrees, string? id)
    {
        using var pi = new MadeUpPi("pi4");
        pi.Write("/sys/class/thermal/thermal_zone0/temp", millidegrees);

        Assert.That(pi.Examine(Wired(0)).SingleOrDefault()?.Id, Is.EqualTo(id));
    }

    [Test]
    public void The_stock_socket_buffer_is_too_small_for_large_rigs_only()
    {
        using var pi = new MadeUpPi("pi5");
        pi.Write("/proc/sys/net/core/rmem_max", "212992\n");

        Assert.That(pi.Examine(Wired(0, "APA102", 170 * 32)), Is.Empty);
        AssertOnly(pi.Examine(Wired(0, "APA102", 170 * 100)), "socket-buffer-small", "\"net.core.rmem_max=8388608\"");
    }

    [Test]
    public void An_unknown_board_matters_to_real_outputs_only()
    {
        using var pi = new MadeUpPi("Orange Pi 5");

        Assert.That(pi.Examine(AnOutput()), Is.Empty);
        AssertOnly(pi.Examine(Wired(0)), "board-unknown", "Orange Pi 5");
        AssertOnly(pi.Examine(AnOutput(device: "gpio18")), "board-unknown", "Orange Pi 5");
    }
}
