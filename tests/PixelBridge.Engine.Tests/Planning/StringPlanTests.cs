using PixelBridge.Engine.Boards;
using PixelBridge.Engine.Planning;
using static PixelBridge.Engine.Tests.Settings.Given;

namespace PixelBridge.Engine.Tests.Planning;

internal sealed class StringPlanTests
{
    private static readonly Machine Pi4 = Machine.For(Board.Pi4);

    [TestCase("gpio4", "", 4, 7)]
    [TestCase("GPIO 27", "", 27, 13)]
    [TestCase("port3", "'Hat': 'DPIPixels-24'", 18, 12)]
    [TestCase("port24", "'Hat': 'pi_zero_24_diff'", 14, 8)]
    [TestCase("gpio5", "'Hat': 'PiHat'", 5, 29)]
    public void A_string_is_on_a_pin_or_on_a_hats_port(string device, string hat, int gpio, int headerPin)
    {
        var output = Plan(AnOutput(device: device), hat).Outputs[0];
        Assert.That((output.Gpio, Header.PinOf(gpio), output.Device.Hardware), Is.EqualTo((gpio, headerPin, "dpi")));
    }

    [Test]
    public void Every_hat_has_each_pin_once_and_only_pins_of_the_port()
    {
        Assert.That(Hat.All.Select(hat => hat.Gpios), Is.All.Unique);
        Assert.That(Hat.All.SelectMany(hat => hat.Gpios), Is.All.InRange(4, 27));
    }

    [TestCase("gpio3", "SK6812", 1, "", "Device: \"gpio3\" is not a device.")]
    [TestCase("gpio28", "SK6812", 1, "", "a pin from \"gpio4\" to \"gpio27\"")]
    [TestCase("port1", "SK6812", 1, "", "Device: A port belongs to a hat. Set Hat")]
    [TestCase("port3", "SK6812", 1, "'Hat': 'PiHat'", "Device: The PiHat has only 2 ports.")]
    [TestCase("gpio18", "SK6812", 1, "'Hat': 'DPIPixel-24'", "Did you mean \"DPIPixels-24\"?")]
    [TestCase("port1", "SK6812", 1, "'Hat': 'DPIPixel-24'", "Did you mean \"DPIPixels-24\"?")]
    [TestCase("gpio18", "SK9822", 1, "", "Device: SK9822 needs a clock wire")]
    [TestCase("gpio18", "SK6812", 4097, "", "4096 RGB pixels")]
    [TestCase("gpio17", "SK6812", 1, "'StatusLed': 17", "Device: GPIO17 already drives the status LED.")]
    [TestCase("gpio17", "SK6812", 1, "'Supplies': [{ 'Name': 'a', 'MaxMilliamps': 99, 'Relay': { 'Gpio': 17 } }]", "GPIO17 already drives Output 1.")]
    public void A_mistake_names_its_cause(string device, string chip, int pixels, string more, string words)
    {
        var mistakes = Reading(FileWith(AnOutput(device: device, chip: chip, pixels: pixels), more)).Mistakes;
        Assert.That(mistakes.Select(mistake => $"{mistake}"), Has.Some.Contain(words));
    }

    [Test]
    public void A_pin_and_the_port_that_is_on_it_are_one() =>
        Assert.That(
            OnlyMistake($"{AnOutput(device: "gpio18")}, {AnOutput(device: "port1")}", "'Hat': 'PiHat'"),
            Does.Contain("Outputs:1:Device: GPIO18 already drives Output 1."));

    [Test]
    public void The_longest_string_sets_the_rate_of_all()
    {
        var plan = Plan($"{AnOutput(device: "gpio4", pixels: 760)}, {AnOutput(device: "gpio5", universe: 9)}", machine: Pi4);

        // 152 lines of data and 4 of reset, at 160 µs.
        Assert.That(plan.Outputs.Select(output => output.Device.FrameTime.TotalMilliseconds), Is.All.EqualTo(24.96).Within(0.001));
    }

    [Test]
    public void Where_no_clock_fits_the_later_chip_stays_dark_and_the_clash_is_named()
    {
        string[] chips = ["WS2812B", "WS2811-400k", "SK6812"];
        var plan = Plan(string.Join(", ", chips.Select((chip, index) => AnOutput(chip: chip, device: $"gpio{4 + index}"))), machine: Pi4);
        Assert.That(plan.Outputs.Select(output => output.Problem?.Id), Is.EqualTo([null, "chips-clash", null]));
        Assert.That(plan.Outputs[1].Problem!.Message, Does.Contain("WS2811-400k together with WS2812B,"));
        Assert.That(((DpiPlan)plan.Outputs[0].Device).Encoding.Strings.Select(each => each.Lane), Is.EqualTo([0, 2]));
    }

    // A bit takes 1.25 µs, or 2.5 µs at 400 kHz: 100 ms are 3,333 or 1,666 RGB pixels, less the reset.
    [TestCase("pi5", "WS2812B", 3300, false)]
    [TestCase("pi5", "WS2812B", 3400, true)]
    [TestCase("pi5", "WS2811-400k", 1600, false)]
    [TestCase("pi5", "WS2811-400k", 1750, true)]
    [TestCase("pi4", "WS2812B", 4096, false)]
    public void On_a_Pi_5_a_string_whose_frame_takes_over_100_ms_is_driven_with_a_warning(string board, string chip, int pixels, bool warns)
    {
        var outputs = $"{AnOutput(device: "gpio4", chip: chip, pixels: pixels)}, {AnOutput(device: "gpio5", chip: chip, universe: 99)}";
        var plan = Plan(outputs, machine: Machine.For(Board.Find(board)!));

        Assert.That(plan.Outputs.Select(output => output.Problem?.Id), Is.All.Null);
        Assert.That(plan.Outputs.Select(output => output.Warnings.Any(warning => warning.Id == "dpi-refresh-slow")), Is.EqualTo([warns, false]));
    }

    [TestCase(10, "pin-clash")]
    [TestCase(8, "pin-clash")]
    [TestCase(7, null)]
    [TestCase(18, null)]
    public void A_string_gives_way_to_a_bus_that_has_its_pin(int gpio, string? problem)
    {
        var plan = Plan($"{AnOutput(device: $"gpio{gpio}")}, {Wired(0)}", machine: Pi4);
        Assert.That(plan.Outputs.Select(output => output.Problem?.Id), Is.EqualTo([problem, null]));
    }

    [Test]
    public void Sync_groups_that_have_strings_become_one()
    {
        string In(string group, string device) => AnOutput($"'SyncGroup': '{group}'", device: device);
        var plan = Plan($"{In("a", "gpio4")}, {In("b", "gpio5")}, {In("B", "virtual")}, {In("c", "virtual")}");
        Assert.That(plan.SyncGroups.Select(group => group.Select(output => output.Index)), Is.EqualTo(new int[][] { [0, 1, 2], [3] }));
    }
}
