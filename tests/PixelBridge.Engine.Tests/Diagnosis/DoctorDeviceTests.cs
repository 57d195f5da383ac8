using System.Runtime.Versioning;
using PixelBridge.Engine.Tests.Boards;
using static PixelBridge.Engine.Tests.Diagnosis.DoctorChecks;
using static PixelBridge.Engine.Tests.Settings.Given;

namespace PixelBridge.Engine.Tests.Diagnosis;

internal sealed class DoctorDeviceTests
{
    [TestCase("zero2w", 0, "\"dtoverlay=spi0-1cs\" under [pi02]")]
    [TestCase("pi3", 1, "\"dtoverlay=spi1-1cs\" under [pi3]")]
    [TestCase("pi4", 3, "\"dtoverlay=spi3-1cs\" under [pi4]")]
    [TestCase("pi5", 3, "\"dtoverlay=spi3-1cs-pi5\" under [pi5]")]
    public void A_missing_device_gives_the_boards_overlay(string board, int bus, string line)
    {
        using var pi = new MadeUpPi(board);
        pi.Remove("/dev/spidev0.0");
        pi.Write(MadeUpPi.ConfigFile, "");

        AssertOnly(pi.Examine(Wired(bus, "APA102")), "spi-missing", $"Add {line} in /boot/firmware/config.txt, then restart.");
    }

    [TestCase("zero2w", 0, "\"dtoverlay=pixelbridge-spi0\"", "/etc/default/raspi-firmware-custom")]
    [TestCase("pi3", 0, "\"dtoverlay=pixelbridge-spi0\"", "/etc/default/raspi-firmware-custom")]
    [TestCase("pi4", 0, "\"dtoverlay=pixelbridge-spi0\"", "/etc/default/raspi-firmware-custom")]
    [TestCase("pi4", 3, "only /dev/spidev0.0", "Use the Raspberry Pi OS image")]
    [TestCase("pi5", 0, "no SPI on a Pi 5", "Use the Raspberry Pi OS image")]
    public void On_Debians_kernel_only_our_own_overlay_helps(string board, int bus, string words, string more)
    {
        using var pi = new MadeUpPi(board);
        pi.UseDebianKernel();
        pi.Remove("/dev/spidev0.0");

        AssertOnly(pi.Examine(Wired(bus, "APA102")), "spi-missing", words, more);
    }

    [Test]
    public void Plain_Debian_is_told_where_our_overlay_is()
    {
        using var pi = new MadeUpPi("pi3");
        pi.UseDebianKernel();
        pi.Remove("/dev/spidev0.0");

        AssertOnly(
            pi.Examine(Wired(0)), "spi-missing", "install -D -t /boot/firmware/overlays /usr/share/pixelbridge/pixelbridge-spi0.dtbo");
    }

    [Test]
    public void Raspberry_Pi_OS_is_not_taken_for_Debian()
    {
        using var pi = new MadeUpPi("pi5");
        pi.UseDebianKernel();
        pi.Write("/proc/version", "Linux version 6.6.20+rpt-rpi-v8 (debian-kernel@lists.debian.org)\n");

        Assert.That(
            pi.Examine(Wired(1)).Single().Cure,
            Is.EqualTo("Add \"dtoverlay=spi1-1cs\" under [pi5] in /boot/firmware/config.txt, then restart."));
    }

    [Test]
    public void An_overlay_that_is_already_there_asks_for_a_restart()
    {
        using var pi = new MadeUpPi("pi5");
        pi.Remove("/dev/spidev0.0");

        AssertOnly(pi.Examine(Wired(0)), "spi-missing", "is already in /boot/firmware/config.txt. Restart.");
    }

    [TestCase(989, true, "sudo usermod -aG spi")]
    [TestCase(20, true, "sudo usermod -aG dialout")]
    [TestCase(0, true, "60-pixelbridge.rules")]
    [TestCase(989, false, "SUBSYSTEM==\"spidev\", GROUP=\"spi\", MODE=\"0660\"")]
    [Platform(Exclude = "Win")]
    [UnsupportedOSPlatform("windows")]
    public void A_refused_device_gives_the_group_or_the_udev_rule(int group, bool groupMayWrite, string cure)
    {
        using var pi = new MadeUpPi("pi4") { DeniesDevices = true, DeviceOwner = new(0, (uint)group) };
        pi.Write("/etc/group", "root:x:0:\ndialout:x:20:\nspi:x:989:\n");
        File.SetUnixFileMode(pi.Write("/dev/spidev0.0", ""), groupMayWrite ? UnixFileMode.GroupWrite : UnixFileMode.UserWrite);

        AssertOnly(pi.Examine(Wired(0)), "spi-permission", cure);
    }

    [TestCase(0, 20, "660", "sudo usermod -aG dialout pixelbridge")]
    [TestCase(0, 989, "600", "60-pixelbridge.rules")]
    [TestCase(0, 989, "660", null)]
    [TestCase(0, 990, "660", null)]
    [TestCase(0, 20, "666", null)]
    [TestCase(991, 0, "600", null)]
    [Platform(Exclude = "Win")]
    [UnsupportedOSPlatform("windows")]
    public void The_services_user_is_held_against_the_devices_real_group_whoever_asks(int user, int group, string mode, string? cure)
    {
        using var pi = new MadeUpPi("pi4") { DeviceOwner = new((uint)user, (uint)group) };
        pi.Write("/etc/passwd", "root:x:0:0::/root:/bin/sh\npixelbridge:x:991:990:PixelBridge:/var/lib/pixelbridge:/usr/sbin/nologin\n");
        pi.Write("/etc/group", "root:x:0:\ndialout:x:20:ubuntu,pixelbridge2\nspi:x:989:ubuntu,pixelbridge\npixelbridge:x:990:\n");
        File.SetUnixFileMode(pi.Write("/dev/spidev0.0", ""), (UnixFileMode)Convert.ToInt32(mode, 8));

        Assert.That(pi.Examine(Wired(0)).SingleOrDefault()?.Cure, cure is null ? Is.Null : Does.Contain(cure));
    }
}
