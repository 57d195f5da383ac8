using System.Collections.Concurrent;
using Microsoft.Playwright;
using PixelBridge.Tests.EndToEnd;
using static Microsoft.Playwright.Assertions;

namespace PixelBridge.Tests.Page;

/// <summary>Live and Test with 24 outputs of 120 pixels, a universe each.</summary>
/// <param name="room">A laptop's screen, or two of a phone's less their bars: 2 × (844 − 58) − 57.</param>
[TestFixture(390, 844, 1515)]
[TestFixture(1366, 768, 768)]
internal sealed class ManyOutputsTests(int width, int height, int room) : PageFixture
{
    private const int Outputs = 24;
    private const int Pixels = 120;

    private ILocator Tiles => Page.Region("Outputs").GetByRole(AriaRole.Button);

    private ILocator WorstState => Page.Locator(".bar > .badge");

    [Test]
    public async Task The_overview_fits_shows_what_is_dead_and_opens_an_output()
    {
        await OpenRigAsync("live");
        var asked = new ConcurrentQueue<string>();
        Page.Request += (_, request) => asked.Enqueue(new Uri(request.Url).PathAndQuery);
        Play(desk => SendAllBut(desk, silent: 0));
        await Expect(WorstState).ToHaveTextAsync("Live");
        await Expect(Page.Region("Rig")).ToContainTextAsync("24 of 24");
        await ExpectPictureAsync(string.Join(' ', Enumerable.Repeat("c80100", 60)));

        Play(desk => SendAllBut(desk, silent: 7));
        await Expect(Tiles.Nth(6)).ToContainTextAsync("Signal lost");
        await Expect(Tiles.Nth(6)).ToHaveCSSAsync("border-style", "dashed");
        await Expect(Tiles.Nth(5)).ToHaveCSSAsync("border-style", "solid");
        await Expect(WorstState).ToHaveTextAsync("1 lost");

        Bridge.Devices[0].IsUnplugged = true;
        Bridge.WriteSettings(Rig(lastDevice: "/dev/spidev0.0"));
        await Expect(Tiles.Last).ToContainTextAsync("Failed");
        await Expect(Page.Body().Find(AriaRole.Link, "See the cure")).ToBeVisibleAsync();
        var last = (await Tiles.Last.BoundingBoxAsync())!;
        Assert.That(last.Y + last.Height, Is.LessThanOrEqualTo(room));
        Assert.That(asked.Where(path => path.StartsWith("/api/pixels", StringComparison.Ordinal)), Is.All.EqualTo("/api/pixels?most=60"));
        await ExpectAccessibleAsync();

        await Tiles.Nth(11).ClickAsync();
        await Expect(Page.Region("Truss 12")).ToContainTextAsync("120 pixels · universe 12");
        await Expect(Page.Modal().Find(AriaRole.Img, "120 of 120 pixels lit")).ToBeVisibleAsync();
        await Page.PushAsync("Close");

        await Page.GoToAsync("Access");
        await Expect(WorstState).ToHaveTextAsync("1 failed");
    }

    [Test]
    public async Task The_grand_master_dims_the_rig_and_every_viewer_is_told()
    {
        await OpenRigAsync("live");
        Play(desk => SendAllBut(desk, silent: 0));
        var settings = await File.ReadAllTextAsync(Bridge.SettingsPath);
        var fader = Page.Body().Find(AriaRole.Slider, "Grand master");
        var place = (await fader.BoundingBoxAsync())!;

        await Page.Mouse.MoveAsync(place.X + place.Width - 5, place.Y + (place.Height / 2));
        await Page.Mouse.DownAsync();
        await Page.Mouse.MoveAsync(place.X, place.Y + (place.Height / 2), new() { Steps = 20 });
        await Page.Mouse.UpAsync();
        await UntilAllShowAsync("000000");
        await Expect(WorstState).ToHaveTextAsync("Master 0%");
        await Expect(Page.Body().Find(AriaRole.Link, "See the cure")).ToBeVisibleAsync();
        Assert.That((await fader.BoundingBoxAsync())!.Y, Is.EqualTo(place.Y));

        await fader.FillAsync("50");
        await UntilAllShowAsync("64");
        await Expect(WorstState).ToHaveTextAsync("Master 50%");

        await Page.GoToAsync("Diagnosis");
        await Expect(Page.Group("Grand master down")).ToContainTextAsync("The grand master is at 50%.");
        await Page.PushAsync("Back to full");
        await UntilAllShowAsync("c8");
        await Page.GoToAsync("Live");
        await Expect(fader).ToHaveValueAsync("100");
        Assert.That(await File.ReadAllTextAsync(Bridge.SettingsPath), Is.EqualTo(settings));
    }

    [Test]
    public async Task Outputs_are_tested_with_a_mixed_colour_their_numbers_and_a_walking_pixel()
    {
        await OpenRigAsync("test");
        var patterns = Page.Region("Test patterns");
        await Expect(Page.Region("Show on").Find(AriaRole.Button, "24: Truss 24")).ToBeInViewportAsync();
        await Expect(patterns.Find(AriaRole.Button, "Console")).ToBeInViewportAsync();

        await patterns.Field("Mix colour").FillAsync("#4080c0");
        await UntilAllShowAsync("102030");
        await Expect(patterns.GetByRole(AriaRole.Button, new() { Pressed = true })).ToHaveTextAsync("Mix");
        await patterns.Field("Level").SelectOptionAsync("100%");
        await UntilAllShowAsync("4080c0");

        await patterns.PushAsync("Number");
        await Expect(Page.Group("Override")).ToContainTextAsync("Number on all outputs");
        await Bridge.UntilAsync(() => Shown(23).StartsWith("ffffff", StringComparison.Ordinal), "a blink");
        await patterns.PushAsync("Console");
        await Expect(Page.Group("Override")).ToBeHiddenAsync();

        await Page.PushAsync("17: Truss 17");
        await Expect(Page.Region("Guides").GetByRole(AriaRole.Heading, new() { Level = 3 })).ToHaveTextAsync("Truss 17");
        var walk = Page.Region("Walk a pixel");
        foreach (var step in new[] { "Next", "Next", "Next", "Back" })
        {
            await walk.PushAsync(step);
        }

        await Expect(walk.Field("Pixel")).ToHaveValueAsync("2");
        await UntilOnlyLitAsync(output: 16, pixel: 2);
        await Expect(Page.Group("Override")).ToContainTextAsync("Pixel walk on Truss 17");

        await walk.Field("Pixel").FillAsync("500");
        await Page.Keyboard.PressAsync("Enter");
        await UntilOnlyLitAsync(output: 16, pixel: Pixels);

        await walk.PushAsync("Run");
        await Expect(walk.Field("Pixel")).Not.ToHaveValueAsync($"{Pixels}");
        await walk.PushAsync("Pause");
        await Expect(walk.Find(AriaRole.Button, "Run")).ToBeVisibleAsync();
        await Bridge.UntilAsync(() => Bridge.Bridge.Snapshot().Outputs[16].Walk is { Moves: false }, "the walk stand still");
        await Expect(walk.Field("Pixel")).ToHaveValueAsync($"{Bridge.Bridge.Snapshot().Outputs[16].Walk!.Value.Pixel}");
        await ExpectAccessibleAsync();
    }

    [Test]
    public async Task The_white_LED_is_mixed_in_only_where_there_is_one()
    {
        const string Strips = """
            "Outputs": [
              { "Name": "plain", "Device": "virtual", "Chip": "WS2812B", "Pixels": 1, "Universe": 1 },
              { "Name": "warm", "Device": "virtual", "Chip": "SK6812RGBW", "Pixels": 1, "Universe": 2 }]
            """;
        await OpenSignedInAsync(Strips, "test");
        await Page.SetViewportSizeAsync(width, height);
        var white = Page.Body().Find(AriaRole.Slider, "White LED");

        await Page.PushAsync("2: warm");
        await white.FillAsync("200");
        await Bridge.UntilAsync(() => Bridge.Bridge.Snapshot().Outputs[1].OverrideColour is (255, 128, 0, 200), "the white LED lit");
        await Expect(Page.Region("Test patterns").GetByRole(AriaRole.Button, new() { Pressed = true })).ToHaveTextAsync("Mix");

        await Page.PushAsync("1: plain");
        await Expect(white).ToBeHiddenAsync();
        await Page.PushAsync("Mix");
        await Bridge.UntilAsync(() => Bridge.Bridge.Snapshot().Outputs[0].OverrideColour is (255, 128, 0, 0), "the mix without white");
    }

    /// <summary>Each output is red, with its number as its green.</summary>
    private static void SendAllBut(Desk desk, int silent)
    {
        foreach (var universe in Enumerable.Range(1, Outputs).Where(universe => universe != silent))
        {
            desk.Sacn(universe, [.. Enumerable.Repeat<byte[]>([200, (byte)universe, 0], Pixels).SelectMany(pixel => pixel)]);
        }
    }

    private static string Rig(string lastDevice)
    {
        var outputs = Enumerable.Range(1, Outputs).Select(number => $$"""
            { "Name": "Truss {{number}}", "Device": "{{(number == Outputs ? lastDevice : "virtual")}}",
              "Chip": "WS2801", "Pixels": {{Pixels}}, "Universe": {{number}} }
            """);
        return $""" "Outputs": [{string.Join(',', outputs)}] """;
    }

    private async Task OpenRigAsync(string tab)
    {
        await OpenSignedInAsync(Rig(lastDevice: "virtual"), tab);
        await Page.SetViewportSizeAsync(width, height);
    }

    private string Shown(int output) => Convert.ToHexStringLower(Bridge.Bridge.ReadPixels(output)?.Rgb ?? []);

    private Task UntilAllShowAsync(string firstDigits) => Bridge.UntilAsync(
        () => Enumerable.Range(0, Outputs).All(output => Shown(output).StartsWith(firstDigits, StringComparison.Ordinal)), firstDigits);

    private Task UntilOnlyLitAsync(int output, int pixel) => Bridge.UntilAsync(
        () => Shown(output) == "ffffff".PadLeft(6 * pixel, '0').PadRight(6 * Pixels, '0'), $"pixel {pixel} lit alone");

    private async Task ExpectAccessibleAsync()
    {
        Assert.That(await Page.ViolationsAsync(exclude: ".channels"), Is.Empty);
        Assert.That(await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"), Is.LessThanOrEqualTo(width));
    }
}
