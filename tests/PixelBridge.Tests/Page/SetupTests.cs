using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace PixelBridge.Tests.Page;

internal sealed class SetupTests : PageFixture
{
    private ILocator Output => Page.Group("Output 1");

    [Test]
    public async Task An_added_output_shows_its_patch_while_it_is_typed_and_lights_once_applied()
    {
        await OpenSignedInAsync(""" "Outputs": [] """, "setup");
        Play(desk => desk.ArtNet(7, [1, 2, 3, 0, 4, 5, 6, 0]));

        await Page.PushAsync("Add output");
        await Expect(Output.Field("Device")).ToHaveValueAsync("/dev/spidev0.0");
        await Output.Field("Name").FillAsync("bar");
        await Output.Field("Chip").SelectOptionAsync("SK6812RGBW");
        await Output.Field("Universe").FillAsync("7");
        await Output.Field("Pixels").FillAsync("130");
        await Expect(Page.Group("Channels").GetByRole(AriaRole.Cell))
            .ToHaveTextAsync(["bar", "7", "1–512", "1–128", "bar", "8", "1–8", "129–130"]);
        await Expect(Output).ToContainTextAsync("520 channels of RGBW, up to universe 8, channel 8.");
        await Output.Field("Pixels").FillAsync("2");
        await Page.ApplyAsync();
        await Expect(Page.Group("RDM").GetByRole(AriaRole.Cell)).ToHaveTextAsync(["bar", $"{Bridge.Bridge.Plan.Outputs[0].RdmUid}"]);

        await Page.GoToAsync("Live");
        await ExpectPictureAsync("010203 040506");
    }

    [Test]
    public async Task Whole_pixels_the_white_mode_and_keeping_lit_are_set_from_the_form()
    {
        await OpenSignedInAsync(
            """ "Outputs": [{ "Device": "virtual", "Chip": "SK6812RGBW", "Pixels": 2, "Universe": 1, "Channel": 508, "Input": "RGB" }] """, "setup");
        Play(desk => desk.ArtNet(2, [200, 150, 150, 0]));

        await Output.UnfoldAsync("Channels and sync");
        await Output.Field("Channels per universe").FillAsync("WholePixels");
        await Output.UnfoldAsync("Colour");
        await Output.Field("White LED with RGB input").SelectOptionAsync("Off");
        await Output.Field("Keep low levels lit").CheckAsync();
        await Page.ApplyAsync();

        var saved = Saved["Outputs"]![0]!;
        Assert.That($"{saved["ChannelsPerUniverse"]} {saved["WhiteMode"]} {saved["KeepLit"]}", Is.EqualTo("WholePixels Off true"));
        await Page.GoToAsync("Live");
        await ExpectPictureAsync("000000 c89696");
    }

    [Test]
    public async Task A_relay_is_set_from_the_form_shows_in_live_and_goes_when_its_gpio_is_cleared()
    {
        await OpenSignedInAsync(Truss, "setup");
        var supply = Page.Group("Supply 1");
        await Page.PushAsync("Add supply");
        await supply.Field("Name").FillAsync("rack");
        await supply.Field("Limit (mA)").FillAsync("8000");
        await supply.Field("Relay GPIO").FillAsync("17");
        await supply.Field("Off after dark for (s)").FillAsync("1800");
        await supply.Field("A low level switches it on").CheckAsync();

        // Typing another number passes through an empty field, which must lose nothing.
        await supply.Field("Relay GPIO").ClearAsync();
        await supply.Field("Relay GPIO").FillAsync("22");
        await Page.ApplyAsync();
        var relay = Saved["Supplies"]![0]!["Relay"]!;
        Assert.That($"{relay["Gpio"]} {relay["OffAfterSeconds"]} {relay["ActiveLow"]}", Is.EqualTo("22 1800 true"));

        // No output names the supply, so no pin is driven. It is "Not switched yet", or without GPIOs "Cannot be switched".
        await Page.GoToAsync("Live");
        var cells = Page.Group("Relays").GetByRole(AriaRole.Cell);
        await Expect(cells).ToContainTextAsync(["rack", "22", "switched"]);

        await Page.GoToAsync("Set-up");
        await supply.Field("Relay GPIO").ClearAsync();
        await Page.ApplyAsync();
        await Page.GoToAsync("Live");
        await Expect(cells).ToHaveCountAsync(0);
        Assert.That(Saved["Supplies"]!.ToJsonString(), Is.EqualTo("""[{"Name":"rack","MaxMilliamps":8000}]"""));
    }

    [Test]
    public async Task A_second_output_takes_the_next_bus_and_universe_and_the_first_can_be_removed()
    {
        await OpenSignedInAsync(""" "Outputs": [{ "Device": "/dev/spidev0.0", "Chip": "SK6812", "Pixels": 200, "Universe": 1 }] """, "setup");

        await Page.PushAsync("Add output");
        await Page.OpenOutputAsync(1);
        await Output.PushAsync("Remove");
        await Page.ApplyAsync();

        Assert.That(Saved["Outputs"]!.ToJsonString(), Is.EqualTo("""[{"Device":"/dev/spidev1.0","Chip":"SK6812","Pixels":200,"Universe":3}]"""));
    }

    // A universe holds 170 RGB pixels, or 128 RGBW. A length of "many" is a mistake, so the bridge gives no patch at all.
    [TestCase("WS2812B", "170", "1 2 3 4")]
    [TestCase("WS2812B", "171", "1–2 3–4 5–6 7–8")]
    [TestCase("SK6812RGBW", "300", "1–3 4–6 7–9 10–12")]
    [TestCase("WS2812B", "many", "1 2 3 4")]
    public async Task Quick_taps_on_add_output_give_universes_that_follow_on(string chip, string pixels, string universes)
    {
        await OpenSignedInAsync(Truss, "setup");
        await Output.Field("Chip").SelectOptionAsync(chip);
        await Output.Field("Pixels").FillAsync(pixels);

        // All in one go, so that no answer of the bridge comes between the taps.
        await Page.EvaluateAsync("""[1, 2, 3].forEach(() => document.querySelector("button[data-key=Outputs]").click())""");

        await Expect(Page.Locator("td.of-Universes")).ToHaveTextAsync(universes.Split(' '));
    }

    [Test]
    public async Task Mistakes_count_outputs_as_the_forms_do()
    {
        await OpenSignedInAsync(Truss, "setup");
        await Page.PushAsync("Add output");
        await Page.Group("Output 2").Field("Name").FillAsync("truss");
        await Expect(Page.Group("Output 2")).ToContainTextAsync("Output 1 is called \"truss\" too.");

        await RestoreAsync("""{ "PixelBridge": { "Outputs": [{}, { "Pixels": "many" }] } }""");
        await Expect(Page.Modal()).ToContainTextAsync("Line 1: Output 2 › Pixels: ");
        await Expect(Page.Modal()).Not.ToContainTextAsync("Outputs:");
    }

    [Test]
    public async Task A_restore_lists_what_a_hand_written_file_changes_and_says_that_it_worked()
    {
        await OpenSignedInAsync(Truss, "setup");
        await Expect(Output.Field("Pixels")).ToHaveValueAsync("4");

        await RestoreAsync("""
            // Last year's rig
            { "pixelbridge": { "outputs": [
              { "name": "truss", "device": "virtual", "chip": "WS2812B", "pixels": 9, "universe": 1 },
              { "name": "floor", "device": "virtual", "chip": "WS2812B", "pixels": 5, "universe": 2 }] } }
            """);
        await Expect(Page.Modal().GetByRole(AriaRole.Cell))
            .ToHaveTextAsync(["Output 1 › Pixels", "4", "9", "Output 2", "none", "Name floor, Pixels 5, Universe 2"]);
        await Page.Modal().PushAsync("Restore");

        await Expect(Output.Field("Pixels")).ToHaveValueAsync("9");
        await Expect(Page.Text("The backup is restored.")).ToBeVisibleAsync();
    }

    [Test]
    public async Task Revert_says_when_there_is_nothing_to_go_back_to()
    {
        await OpenSignedInAsync(Truss, "setup");

        await Page.PushAsync("Revert…");

        await Expect(Page.Modal()).ToContainTextAsync("There are no earlier settings");
    }

    [Test]
    public async Task A_mistake_stands_beside_its_field_even_in_a_closed_fold_and_changes_nothing()
    {
        await OpenSignedInAsync(Truss, "setup");
        await Output.UnfoldAsync("Colour");
        await Output.Field("Gamma").FillAsync("steep");
        await Output.UnfoldAsync("Colour");

        await Page.PushAsync("Apply");

        await Expect(Output.Field("Gamma")).ToBeFocusedAsync();
        await Expect(Output.Field("Gamma")).ToHaveAttributeAsync("aria-invalid", "true");
        await Expect(Output.Locator(".field", new() { HasText = "Gamma" })).ToContainTextAsync("from 0.1 to 5");
        Assert.That(Saved["Outputs"]![0]!["Gamma"], Is.Null);

        await Output.Field("Gamma").FillAsync("2,2");
        await Page.ApplyAsync();
        Assert.That((double?)Saved["Outputs"]![0]!["Gamma"], Is.EqualTo(2.2));
    }

    [Test]
    public async Task Editing_keeps_the_settings_that_the_forms_do_not_show()
    {
        await OpenSignedInAsync("""
            "Outputs": [{ "Device": "virtual", "Chip": "WS2812B", "Pixels": 3, "Universe": 1, "Map": [3, 1, 2] }],
            "Inputs": { "ArtNet": { "OemCode": 4660 } }
            """, "setup");

        await Output.Field("Universe").FillAsync("5");
        await Page.Region("Inputs").UnfoldAsync("Art-Net");
        await Page.Region("Inputs").Field("Universe offset").FillAsync("-1");
        await Page.ApplyAsync();

        Assert.That(Saved.ToJsonString(), Is.EqualTo(
            """{"Outputs":[{"Device":"virtual","Chip":"WS2812B","Pixels":3,"Universe":5,"Map":[3,1,2]}],"""
            + """ "Inputs":{"ArtNet":{"UniverseOffset":-1,"OemCode":4660}}}""".Trim()));
    }

    [Test]
    public async Task Every_setting_has_a_field_but_for_playlists_and_the_few_that_are_left_to_the_file()
    {
        await OpenSignedInAsync(Truss, "setup");
        await Page.PushAsync("Add supply");
        await Output.UnfoldAsync("Layout");
        await Page.PushAsync("Add segment");

        var shown = await Page.Locator("[data-key]:is(input, select)").EvaluateAllAsync<string[]>("all => all.map(each => each.dataset.key)");
        var keys = Engine.Settings.Keys.KeyTable.Root.Descendants().Select(each => string.Join(':', [.. each.Groups, each.Key.Name])).ToList();
        var values = keys.Where(key => !keys.Exists(other => other.StartsWith($"{key}:", StringComparison.Ordinal)));

        Assert.That(
            values.Except(shown.Select(key => key.Replace(":0:", ":", StringComparison.Ordinal)))
                .Where(key => !key.StartsWith("Outputs:CustomChip:", StringComparison.Ordinal))
                .Where(key => !key.StartsWith("Playback:Playlists:", StringComparison.Ordinal)),
            Is.EquivalentTo(["Outputs:Map", "Inputs:ArtNet:OemCode", "Inputs:ArtNet:EstaCode", "Web:Enabled", "Web:Url"]));
    }

    [Test]
    public async Task Discard_puts_the_forms_back_and_revert_puts_the_bridge_back()
    {
        await OpenSignedInAsync(Truss, "setup");
        await Output.Field("Pixels").FillAsync("30");
        await Page.ApplyAsync();

        await Output.Field("Pixels").FillAsync("60");
        await Page.PushAsync("Discard");
        await Expect(Output.Field("Pixels")).ToHaveValueAsync("30");

        await Page.PushAsync("Revert…");
        await Expect(Page.Modal().GetByRole(AriaRole.Cell)).ToHaveTextAsync(["Output 1 › Pixels", "30", "4"]);
        await Page.Modal().PushAsync("Revert");
        await Expect(Output.Field("Pixels")).ToHaveValueAsync("4");
        await Expect(Page.Text("The earlier settings are back.")).ToBeVisibleAsync();
        Assert.That(Bridge.Bridge.Plan.Outputs[0].Settings.Pixels, Is.EqualTo(4));
    }

    [Test]
    public async Task A_backup_is_restored_and_a_broken_one_is_refused_by_line()
    {
        await OpenSignedInAsync(Truss, "setup");
        var backup = await DownloadAsync("Back up");
        await Output.Field("Name").FillAsync("floor");
        await Page.ApplyAsync();

        await RestoreAsync("""{ "PixelBridge": { "Outputs": [], "Nmae": "x" } }""");
        await Expect(Page.Modal()).ToContainTextAsync("Line 1: Nmae");
        await Page.PushAsync("OK");
        await RestoreAsync(backup);
        await Page.Modal().PushAsync("Restore");

        await Expect(Output.Field("Name")).ToHaveValueAsync("truss");
        Assert.That(Bridge.Bridge.Plan.Outputs[0].Name, Is.EqualTo("truss"));
    }

    [Test]
    public async Task The_patch_is_exported_as_csv_and_as_fixture_files()
    {
        await OpenAsync(Truss, "setup");

        Assert.That(await DownloadAsync("Export CSV"), Does.Contain("RGB,1,1,12,1,4"));
        Assert.That(await DownloadAsync("xLights"), Does.Contain("<MaxPixelPort>"));

        await Page.GetByLabel("The console sends").SelectOptionAsync("artnet");
        await Page.GetByText("The patch is for Art-Net").WaitForAsync();
        Assert.That(await Page.Body().Find(AriaRole.Link, "MVR").GetAttributeAsync("href"), Does.EndWith("mvr?protocol=artnet"));
        Assert.That(await DownloadAsync("MVR"), Does.Contain("PixelBridge@RGB-x4.gdtf"));
    }

    [Test]
    public async Task A_file_that_was_broken_by_hand_is_named_and_can_be_saved_without_its_mistake()
    {
        await OpenSignedInAsync(Truss, "setup");

        Bridge.WriteSettings($"""{Truss}, "StatusLed": "green" """);
        await Expect(Page.Text("StatusLed")).ToContainTextAsync("green");
        await Page.PushAsync("Save as shown");

        await Expect(Page.Text("StatusLed")).ToBeHiddenAsync();
        Assert.That(Saved.AsObject().Select(each => each.Key), Is.EqualTo(["Outputs"]));
    }

    private async Task<string> DownloadAsync(string link)
    {
        var download = await Page.RunAndWaitForDownloadAsync(() => Page.Body().Find(AriaRole.Link, link).ClickAsync());
        return await File.ReadAllTextAsync(await download.PathAsync());
    }

    private async Task RestoreAsync(string text)
    {
        var chooser = await Page.RunAndWaitForFileChooserAsync(() => Page.PushAsync("Restore…"));
        await chooser.SetFilesAsync(new FilePayload { Name = "rig.json", MimeType = "text/plain", Buffer = System.Text.Encoding.UTF8.GetBytes(text) });
    }
}
