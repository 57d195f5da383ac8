using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace PixelBridge.Tests.Page;

[TestFixture(390, 844)]
[TestFixture(1366, 768)]
internal sealed class CardTests(int width, int height) : PageFixture, IDisposable
{
    private readonly FakeCard _card = new();

    public void Dispose() => _card.Dispose();

    [Test]
    public async Task A_network_change_is_refused_then_tried_and_undoes_itself_then_is_kept_at_another_address()
    {
        await OpenCardAsync(Truss, "card");
        var ethernet = Page.Group("Ethernet");
        await ethernet.Field("Addressing").SelectOptionAsync("Fixed");
        await ethernet.Field("Address").FillAsync("2.0.0.10");
        await ethernet.Field("Mask").FillAsync("255.0.0.0");
        await Page.Body().Field("Network name").FillAsync("Stage");
        await Page.Body().Field("Wi-Fi password").FillAsync("open sesame");
        await Page.Body().Field("Country").FillAsync("gb");
        await AssertFitsAsync();

        _card.Answer = "refused That mask is not one.\n";
        await TryAsync();
        await Expect(Page.Text("That mask is not one.")).ToBeVisibleAsync();

        _card.Answer = null;
        await TryAsync();
        var trial = Page.Region("Network trial");
        await Expect(trial.Find(AriaRole.Link, "Open 2.0.0.10")).ToHaveAttributeAsync("href", $"http://2.0.0.10:{Bridge.Web.Port}/#card");
        await Expect(Page.Body().Field("Wi-Fi password")).ToBeEmptyAsync();
        Assert.That(
            _card.Requests.Last(),
            Is.EqualTo("network|address=2.0.0.10|mask=255.0.0.0|wifi-name=Stage|wifi-password=open sesame|wifi-country=GB"));

        // The card leaves this address, and the countdown goes on without it.
        await Page.Context.SetOfflineAsync(true);
        await Expect(trial).ToContainTextAsync("The card has left this address.");
        await Expect(trial.GetByRole(AriaRole.Timer)).ToContainTextAsync("1:5");

        _card.State["trial-seconds"] = "";
        _card.State["address"] = "dhcp";
        _card.State["mask"] = "";
        _card.State["network-undone"] = "yes";
        await Page.Context.SetOfflineAsync(false);
        await Expect(Page.Text("it undid itself")).ToBeVisibleAsync();
        await Expect(ethernet.Field("Addressing")).ToHaveValueAsync("dhcp");

        await Page.Body().Field("Name").FillAsync("truss-right");
        await TryAsync();
        await Expect(trial.Find(AriaRole.Link, "Open truss-right.local")).ToBeVisibleAsync();
        await AssertFitsAsync();

        // Under another host name the browser has no session.
        await Page.GotoAsync($"http://localhost:{Bridge.Web.Port}/#access");
        await Page.PushAsync("Sign in");
        await Page.SignInAsync(Password);
        await Page.Body().Find(AriaRole.Link, "Keep or undo").ClickAsync();
        await trial.PushAsync("Keep");
        await Expect(trial).ToBeHiddenAsync();
        Assert.That(_card.Requests.TakeLast(2), Is.EqualTo(["network|name=truss-right", "confirm"]));

        await Page.Body().Field("Name").FillAsync("truss-middle");
        await TryAsync();
        await trial.PushAsync("Undo now");
        await Expect(Page.Text("The card goes back to its earlier network settings.")).ToBeVisibleAsync();
        await Expect(trial).ToBeHiddenAsync();
        Assert.That(_card.Requests.TakeLast(2), Is.EqualTo(["network|name=truss-middle", "undo"]));
    }

    [Test]
    public async Task A_missing_bus_is_cured_with_a_tap_a_hat_is_chosen_and_the_page_waits_out_the_restart()
    {
        await OpenCardAsync(
            """ "Outputs": [{ "Device": "/dev/spidev3.0", "Chip": "WS2812B", "Pixels": 4, "Universe": 1 }] """, "diagnosis");
        await Page.Body().Find(AriaRole.Article, "spi-missing").PushAsync("Switch on SPI3");
        await Expect(Page.Text("The cure is stored.")).ToBeVisibleAsync();
        Assert.That(_card.Requests.Single(), Is.EqualTo("pins|buses=spi0 spi1 spi3"));

        await Page.PushAsync("Dismiss");
        await Page.GoToAsync("Card");
        await Expect(Page.Body().Field("SPI3")).ToBeCheckedAsync();
        await Page.Body().Field("SPI1").UncheckAsync();
        await Page.Body().Field("Strings").SelectOptionAsync("PiHat");
        await Page.PushAsync("Save pins");
        await Expect(Page.Text("The pins are stored.")).ToBeVisibleAsync();
        Assert.That((_card.Requests.Last(), (string?)Saved["Hat"]), Is.EqualTo(("pins|strings=PiHat|buses=spi0 spi3", "PiHat")));

        await Page.PushAsync("Restart now");
        await Expect(Page.Modal()).ToContainTextAsync("The lights stop");
        await Page.Modal().PushAsync("Restart");
        await Expect(Page.Text("Waiting for the bridge to return")).ToBeVisibleAsync();
        Assert.That(_card.Requests.Last(), Is.EqualTo("restart"));

        _card.State["restart-needed"] = "no";
        await Bridge.RestartAsync();
        await Expect(Page.Text("The bridge is back")).ToBeVisibleAsync();
        await Expect(Page.Text("wait for a restart")).ToBeHiddenAsync();
    }

    [Test]
    public async Task An_upgrade_is_refused_then_uploaded_tried_and_goes_back()
    {
        await OpenCardAsync(Truss, "card");
        var package = new byte[5_000_000];
        new Random(1).NextBytes(package);

        _card.Answer = "refused The package is for another computer.\n";
        await UploadAsync(package);
        await Expect(Page.Text("The package is for another computer.")).ToBeVisibleAsync();

        var check = new TaskCompletionSource();
        _card.PackageCheck = check.Task;
        _card.Answer = null;
        await UploadAsync(package);
        var progress = Page.Body().Find(AriaRole.Progressbar, "Upload");
        await Expect(Page.Text("The card is checking the package…")).ToBeVisibleAsync();
        await Expect(progress).ToHaveAttributeAsync("value", "1");
        await Expect(Page.Body().Find(AriaRole.Button, "Upload a package…")).ToBeDisabledAsync();

        check.SetResult();
        await Expect(progress).ToBeHiddenAsync();
        await Expect(Page.Text("The upgrade is starting.")).ToBeVisibleAsync();
        Assert.That(_card.Package.AsSpan().SequenceEqual(package));

        _card.State["upgrade-trial"] = "9.0.0";
        await Bridge.RestartAsync();
        await Expect(Page.Text("Sign in to see whether the upgrade held.")).ToBeVisibleAsync();
        await Page.PushAsync("Sign in");
        await Page.SignInAsync(Password);
        await Expect(Page.Text("Version 9.0.0 is on trial.")).ToBeVisibleAsync();

        _card.State["upgrade-result"] = "Version 9.0.0 did not stay up, so the card went back.";
        _card.State["upgrade-trial"] = "";
        await Expect(Page.GetByRole(AriaRole.Status).GetByText("so the card went back")).ToBeVisibleAsync();

        await Page.PushAsync("Reload the page");
        await Expect(Page.Text("Reload the page")).ToBeHiddenAsync();
        await Expect(Page.Region("Upgrade")).ToContainTextAsync("Last upgrade: Version 9.0.0 did not stay up");
    }

    [Test]
    public async Task Away_from_the_card_there_is_no_tab_and_a_bookmark_says_why()
    {
        await OpenSignedInAsync(Truss, "card");
        await Page.SetViewportSizeAsync(width, height);
        await Expect(Page.Text("There is no card to set up")).ToBeVisibleAsync();
        await Expect(Page.GetByRole(AriaRole.Navigation).GetByText("Card")).ToBeHiddenAsync();
    }

    [Test]
    public async Task Seven_tabs_leave_room_for_the_name_in_the_narrowest_top_bar()
    {
        await OpenCardAsync($""" "Name": "Main stage", {Truss} """, "card");
        await Page.SetViewportSizeAsync(900, height);
        await Expect(Page.GetByRole(AriaRole.Navigation).GetByText("Card")).ToBeVisibleAsync();

        var name = Page.Body().Find(AriaRole.Heading, "Main stage");
        Assert.That(await name.EvaluateAsync<int>("name => name.scrollWidth - name.clientWidth"), Is.Zero);
    }

    private async Task OpenCardAsync(string settings, string tab)
    {
        Computer = _card.Machine;
        await OpenSignedInAsync(settings, tab);
        await Page.SetViewportSizeAsync(width, height);
    }

    private async Task TryAsync()
    {
        await Page.PushAsync("Try for two minutes");
        await Page.Modal().PushAsync("Try");
    }

    private async Task UploadAsync(byte[] package)
    {
        var chooser = await Page.RunAndWaitForFileChooserAsync(() => Page.PushAsync("Upload a package…"));
        await chooser.SetFilesAsync(
            new FilePayload { Name = "pixelbridge_9.0.0_arm64.deb", MimeType = "application/octet-stream", Buffer = package });
        await Expect(Page.Modal()).ToContainTextAsync("The lights stop");
        await Page.Modal().PushAsync("Upgrade");
    }

    private async Task AssertFitsAsync()
    {
        Assert.That(await Page.ViolationsAsync(), Is.Empty);
        Assert.That(await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"), Is.LessThanOrEqualTo(width));
    }
}
