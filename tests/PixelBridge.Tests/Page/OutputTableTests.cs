using System.Text.Json.Nodes;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace PixelBridge.Tests.Page;

/// <summary>Set-up with 24 outputs, on a laptop and on a phone.</summary>
[TestFixture(1366, 768)]
[TestFixture(390, 844)]
internal sealed class OutputTableTests(int width, int height) : PageFixture
{
    private ILocator Table => Page.Region("Outputs");

    private ILocator Bulk => Page.Group("Many outputs");

    [Test]
    public async Task Eight_equal_strips_take_five_taps_and_so_does_one_change_to_all_of_them()
    {
        await OpenRigAsync(Strips(16));
        await Page.EvaluateAsync("""window.taps = 0; addEventListener("pointerdown", () => window.taps++, true)""");

        await Page.PushAsync("Add several…");
        await Page.Modal().PushAsync("8");
        await TapAndTypeAsync(Page.Modal().Field("Pixels each"), "300");
        await Page.Modal().PushAsync("Add");
        await Page.ApplyAsync();

        Assert.That(await Page.EvaluateAsync<int>("window.taps"), Is.EqualTo(5));
        Assert.That(SavedValues("Device")[16..], Is.EqualTo(Enumerable.Range(17, 8).Select(port => $"port{port}")));
        Assert.That(SavedValues("Universe")[16..], Is.EqualTo(["17", "19", "21", "23", "25", "27", "29", "31"]));

        await Page.EvaluateAsync("window.taps = 0");
        await Bulk.PushAsync("Change…");
        await Page.Modal().UnfoldAsync("Colour");
        await TapAndTypeAsync(Page.Modal().Field("Gamma"), "2.2");
        await Page.Modal().PushAsync("Change");
        await Page.ApplyAsync();

        Assert.That(await Page.EvaluateAsync<int>("window.taps"), Is.EqualTo(5));
        Assert.That(SavedValues("Gamma"), Is.EqualTo([.. Enumerable.Repeat("", 16), .. Enumerable.Repeat("2.2", 8)]));
    }

    [Test]
    public async Task A_change_to_all_writes_only_what_was_touched_and_a_re_patch_closes_the_row()
    {
        var strips = Strips(24);
        strips[0]["Brightness"] = 40;
        strips[0]["Reverse"] = true;
        strips[1]["OnLoss"] = "Blackout";
        strips[1]["MasterDimmer"] = new JsonObject { ["Universe"] = 2, ["Channel"] = 512 };
        strips[2]["MasterDimmer"] = new JsonObject { ["Universe"] = 40, ["Channel"] = 1 };
        await OpenRigAsync(strips);

        await Bulk.PushAsync("Change…");
        await Expect(Page.Modal().Field("Brightness (%)")).ToHaveAttributeAsync("placeholder", "Differs");
        await Page.Modal().Field("Pixels").FillAsync("171");
        await Expect(Page.Modal()).ToContainTextAsync("Sets Pixels on 24 outputs.");
        await ExpectAccessibleAsync();
        await Page.Modal().PushAsync("Change");

        // The second tap comes before the bridge has answered the first, and must open no second dialog.
        await Bulk.Find(AriaRole.Button, "Re-patch…").EvaluateAsync("button => { button.click(); button.click(); }");
        await Expect(Page.Modal()).ToContainTextAsync("also used by the dimmer of strip 3.");
        await Page.Modal().Field("First universe").FillAsync("63990");
        await Expect(Page.Modal()).ToContainTextAsync("run on to universe 64037, and the last is 63999.");
        await Page.Modal().Field("First universe").FillAsync("101");
        await Page.Modal().PushAsync("Re-patch");
        await Page.ApplyAsync();

        Assert.That(SavedValues("Universe"), Is.EqualTo(Enumerable.Range(0, 24).Select(index => $"{101 + (2 * index)}")));
        Assert.That(SavedValues("Pixels"), Is.All.EqualTo("171"));
        Assert.That(SavedValues("Brightness")[..2], Is.EqualTo(["40", ""]));
        Assert.That(SavedValues("Reverse")[..2], Is.EqualTo(["true", ""]));
        Assert.That(SavedValues("OnLoss")[..2], Is.EqualTo(["", "Blackout"]));
        int[] withDimmers = [1, 2];
        Assert.That(withDimmers.Select(index => (int?)Saved["Outputs"]![index]!["MasterDimmer"]!["Universe"]), Is.EqualTo([103, 40]));
    }

    [Test]
    public async Task An_output_is_duplicated_with_all_its_settings_and_ticked_ones_are_moved_and_removed()
    {
        var strips = Strips(23);
        strips[4]["Gamma"] = 2.2;
        strips[4]["DdpOffset"] = 90000;
        strips[4]["Segments"] = JsonNode.Parse("""[{ "Pixels": 60 }, { "Pixels": 40, "Universe": 6, "Channel": 301 }]""");
        await OpenRigAsync(strips);

        await Page.OpenOutputAsync(5);
        await Page.Group("Output 5").PushAsync("Duplicate");
        await Expect(Page.Group("Output 24").Field("Name")).ToBeFocusedAsync();
        await Page.ApplyAsync();
        var copy = JsonNode.Parse("""
            { "Name": "strip 24", "Device": "port24", "Chip": "WS2812B", "Pixels": 100, "Universe": 24, "Gamma": 2.2,
              "Segments": [{ "Pixels": 60 }, { "Pixels": 40, "Universe": 25, "Channel": 301 }] }
            """);
        Assert.That(JsonNode.DeepEquals(Saved["Outputs"]![23], copy), Saved["Outputs"]![23]!.ToJsonString());

        await Table.Field("Tick output 3").CheckAsync();
        await Table.Field("Tick output 4").CheckAsync();
        await Bulk.PushAsync("Move…");
        await Expect(Page.Modal()).ToContainTextAsync("DDP offsets follow this order");
        await Page.Modal().Field("Move to").SelectOptionAsync(new SelectOptionValue { Label = "To the top" });
        await Page.Modal().PushAsync("Move");
        await Expect(Table).ToContainTextAsync("change the DDP offset of 4 outputs.");
        await Page.ApplyAsync();
        Assert.That(SavedValues("Universe")[..5], Is.EqualTo(["3", "4", "1", "2", "5"]));

        // The ticks and the open form have stayed with their outputs.
        await Bulk.PushAsync("Remove");
        await Expect(Page.Group("Output 22").Field("Name")).ToHaveValueAsync("strip 24");
        await Page.ApplyAsync();
        Assert.That(SavedValues("Name")[..3], Is.EqualTo(["strip 1", "strip 2", "strip 5"]));
    }

    [Test]
    public async Task One_output_is_open_at_a_time_with_its_wiring_and_a_closed_ones_mistake_leads_to_its_field()
    {
        await OpenRigAsync(Strips(24));
        var pageHeight = await Page.EvaluateAsync<int>("document.documentElement.scrollHeight");
        await TestContext.Out.WriteLineAsync($"Set-up is {pageHeight} px long at a width of {width}.");
        Assert.That((await Table.BoundingBoxAsync())!.Height, Is.LessThan(2 * height));

        await Page.OpenOutputAsync(20);
        await Page.Group("Output 20").UnfoldAsync("Colour");
        await Page.Group("Output 20").Field("Gamma").FillAsync("steep");
        await Page.OpenOutputAsync(3);
        await Expect(Page.Group("Output 20")).ToHaveCountAsync(0);

        await Expect(Page.Group("Output 3")).ToContainTextAsync("port 3 of the DPIPixels-24, which is fed from pin 12.");
        var pins = Page.Region("Header").GetByRole(AriaRole.Listitem);
        await Expect(pins.Nth(11)).ToHaveTextAsync("12 Port 3 Data");
        await Expect(pins.Nth(7)).ToHaveTextAsync("8 Port 1 strip 1");

        var mistake = Table.GetByRole(AriaRole.Button, new() { Name = "Mend Output 20 › Gamma" });
        await Expect(mistake).ToContainTextAsync("from 0.1 to 5");
        await ExpectAccessibleAsync();
        await mistake.ClickAsync();
        await ExpectAtTheGammaOf20Async();

        foreach (var button in new[] { "1 mistake to mend", "Apply" })
        {
            await Page.OpenOutputAsync(1);
            await Page.PushAsync(button);
            await ExpectAtTheGammaOf20Async();
        }
    }

    [Test]
    public async Task A_dialog_does_not_undo_another_editors_save_and_ticks_never_pass_to_other_outputs()
    {
        await OpenRigAsync(Strips(24));
        await Table.Field("Tick output 2").CheckAsync();
        await Bulk.PushAsync("Move…");
        await Page.Modal().PushAsync("Move");
        await Expect(Table.Field("Tick output 1")).ToBeCheckedAsync();
        await Page.PushAsync("Discard");
        await Expect(Bulk).ToContainTextAsync("For all 24");

        await Bulk.PushAsync("Change…");
        var theirs = new { changes = new[] { new { key = "Outputs:0:Gamma", value = 2.2 } } };
        await Expect(await Page.APIRequest.PatchAsync($"{Bridge.Web}api/settings", new() { DataObject = theirs })).ToBeOKAsync();

        // The second reading begins only when the page has dealt with the first. One wait counts both, so that none is missed.
        var readings = 0;
        await Page.WaitForRequestAsync(request => request.Url.EndsWith("/api/settings", StringComparison.Ordinal) && ++readings == 2);
        await Page.Modal().Field("Brightness (%)").FillAsync("40");
        await Page.Modal().PushAsync("Change");
        await Page.PushAsync("Apply");
        await Page.Modal().PushAsync("Combine");
        await Page.ApplyAsync();

        Assert.That(SavedValues("Gamma")[0], Is.EqualTo("2.2"));
        Assert.That(SavedValues("Brightness"), Is.All.EqualTo("40"));
    }

    /// <summary>100 pixels on each port of a hat, a universe each.</summary>
    private static JsonObject[] Strips(int count) =>
    [
        .. Enumerable.Range(1, count).Select(number => new JsonObject
        {
            ["Name"] = $"strip {number}",
            ["Device"] = $"port{number}",
            ["Chip"] = "WS2812B",
            ["Pixels"] = 100,
            ["Universe"] = number,
        }),
    ];

    private async Task OpenRigAsync(JsonObject[] outputs)
    {
        await OpenSignedInAsync($""" "Hat": "DPIPixels-24", "Outputs": {new JsonArray(outputs).ToJsonString()} """, "setup");
        await Page.SetViewportSizeAsync(width, height);
        await Expect(Bulk).ToBeVisibleAsync();
    }

    private string[] SavedValues(string key) => [.. Saved["Outputs"]!.AsArray().Select(output => $"{output![key]}")];

    private async Task TapAndTypeAsync(ILocator field, string text)
    {
        await field.ClickAsync();
        await Page.Keyboard.PressAsync("Control+A");
        await Page.Keyboard.TypeAsync(text);
    }

    private async Task ExpectAtTheGammaOf20Async()
    {
        var gamma = Page.Group("Output 20").Field("Gamma");
        await Expect(gamma).ToBeFocusedAsync();
        await Expect(gamma).ToBeInViewportAsync();
        await Expect(gamma).ToHaveAttributeAsync("aria-invalid", "true");
    }

    private async Task ExpectAccessibleAsync()
    {
        Assert.That(await Page.ViolationsAsync(), Is.Empty);
        Assert.That(await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"), Is.LessThanOrEqualTo(width));
    }
}
