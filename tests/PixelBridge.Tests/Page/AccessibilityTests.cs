using PixelBridge.Tests.Web;
using static Microsoft.Playwright.Assertions;

namespace PixelBridge.Tests.Page;

internal sealed class AccessibilityTests : PageFixture
{
    [TestCase(320)]
    [TestCase(1280)]
    public async Task Every_tab_passes_axe_and_fits_the_screen_even_with_long_names(int width)
    {
        var name = new string('W', 60);
        await OpenSignedInAsync($$"""
            "Name": "{{name}}",
            "Playback": { "Idle": "{{name}}", "Playlists": [{ "Name": "{{name}}", "Shows": ["{{name}}.fseq", "gone.fseq"] }] },
            "Outputs": [{ "Name": "{{name}}", "Device": "/dev/spidev0.0", "Chip": "WS2812B", "Pixels": 300, "Universe": 1 }]
            """, "test");
        new SmallShowFolder(Bridge.Folder).Put($"{name}.fseq", RawShow.Of(frames: 40));
        await Page.SetViewportSizeAsync(width, 800);
        Play(desk => desk.Sacn(1, [255, 128, 0], name));
        await Page.PushAsync("Red");

        (string Tab, string Text)[] tabs =
        [
            ("Live", "Winning"), ("Diagnosis", "universe-missing"), ("Set-up", "Signal loss"), ("Test", "Guides"), ("Shows", "40 fps"),
            ("Access", "Tokens"),
        ];
        foreach (var (tab, text) in tabs)
        {
            await Page.GoToAsync(tab);
            await Expect(Page.Text(text).First).ToBeVisibleAsync();
            await Page.Locator("details").EvaluateAllAsync<object>("folds => folds.forEach(fold => fold.open = true)");

            // One row of the channel monitor stands for all: axe takes minutes over 512 cells.
            Assert.That(await Page.ViolationsAsync(exclude: ".channels > :nth-child(n+13)"), Is.Empty, tab);
            Assert.That(await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"), Is.LessThanOrEqualTo(width), tab);
        }
    }

    [Test]
    public async Task Axe_reports_a_button_without_a_name_unless_it_is_left_out()
    {
        await OpenAsync(Truss, "access");
        await Page.Locator("main").EvaluateAsync("main => main.append(Object.assign(document.createElement('button'), { id: 'bad' }))");

        Assert.That(await Page.ViolationsAsync(exclude: "header"), Has.One.StartsWith("Buttons must have discernible text: <button id"));
        Assert.That(await Page.ViolationsAsync(exclude: "#bad"), Has.None.Contains("<button id=\"bad\""));
    }

    [Test]
    public async Task An_output_is_added_and_applied_with_the_keyboard_alone()
    {
        await OpenSignedInAsync(""" "Outputs": [] """, "live");
        await Expect(Page.Region("First steps")).ToBeVisibleAsync();

        await ActivateAsync("Open Set-up");
        await Expect(Page.Text("Add output")).ToBeVisibleAsync();
        await ActivateAsync("Add output");
        await Page.Keyboard.TypeAsync("stairs");
        await Page.Keyboard.PressAsync("Enter");

        await Expect(Page.Text("The settings are applied.")).ToBeVisibleAsync();
        Assert.That((string?)Saved["Outputs"]![0]!["Name"], Is.EqualTo("stairs"));
    }

    private async Task ActivateAsync(string label)
    {
        for (var presses = 0; await Page.EvaluateAsync<string>("document.activeElement.textContent") != label; presses++)
        {
            Assert.That(presses, Is.LessThan(30), $"The tab key never reaches {label}.");
            await Page.Keyboard.PressAsync("Tab");
        }

        await Page.Keyboard.PressAsync("Enter");
    }
}
