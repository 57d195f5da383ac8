using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace PixelBridge.Tests.Page;

internal sealed class ShowsTests : PageFixture
{
    // Markup in a name must stay text.
    private const string Night = "<b>night & day.fseq";

    [Test]
    public async Task Shows_are_uploaded_played_put_in_a_playlist_made_idle_and_deleted()
    {
        await OpenSignedInAsync(Truss, "shows");
        await Expect(Page.Text("No shows are stored yet")).ToBeVisibleAsync();
        await Page.Region("Stored shows").Locator("input[type=file]").SetInputFilesAsync(
        [
            FileOf("cut.fseq", RawShow.Of(frames: 400)[..^1]),
            FileOf(Night, RawShow.Of(frames: 2400, channels: 12, level: 0x40)),
            FileOf("dawn.fseq", RawShow.Of(frames: 2400, channels: 12, level: 0x80)),
        ]);
        await Expect(Page.Text("cut.fseq was not stored.")).ToBeVisibleAsync();
        await Expect(Page.Text("1:00 · 40 fps · channels 1–12 · 28 kB")).ToHaveCountAsync(2);

        await Page.Group(Night).PushAsync("Loop");
        await Page.GoToAsync("Live");
        await Expect(Page.Region("Now playing")).ToContainTextAsync(Night);
        await Expect(Page.Region("truss").GetByText("Show", new() { Exact = true })).ToBeVisibleAsync();
        await ExpectPictureAsync("404040 404040 404040 404040");
        await Page.PushAsync("Stop");
        await Page.GoToAsync("Shows");
        await Expect(Page.Text("No show is playing")).ToBeVisibleAsync();

        await Page.PushAsync("New playlist");
        await Page.Modal().Field("Name").FillAsync("evening");
        await Page.Modal().PushAsync("Add");
        await Page.Modal().Field("Show to add").SelectOptionAsync("dawn.fseq");
        await Page.Modal().PushAsync("Add");
        await Page.Modal().PushAsync("Move dawn.fseq up");
        await Page.Modal().PushAsync("Save");
        await Page.Group("evening").PushAsync("Make idle");
        await Expect(Page.Text("evening loops when there is no console.")).ToBeVisibleAsync();
        Assert.That(Saved["Playback"]!["Playlists"]![0]!["Shows"]!.AsArray().GetValues<string>(), Is.EqualTo(new[] { "dawn.fseq", Night }));
        Assert.That($"{Saved["Outputs"]![0]!["OnStart"]} {Saved["Outputs"]![0]!["OnLoss"]}", Is.EqualTo("Show Show"));
        await Expect(Page.Region("Now playing")).ToContainTextAsync("The idle show");

        await Page.Group("evening").PushAsync("Edit");
        await Page.Modal().Field("Name").FillAsync("late");
        await Page.Modal().PushAsync("Save");
        await Expect(Page.Text("late loops when there is no console.")).ToBeVisibleAsync();

        await Page.Group(Night).PushAsync("More");
        await Page.Modal().PushAsync("Delete");
        await Expect(Page.Modal()).ToContainTextAsync("It is in the playlist late");
        await Page.Modal().PushAsync("Delete");
        await Expect(Page.Text($"Missing or damaged: {Night}")).ToBeVisibleAsync();

        await Page.Group("late").PushAsync("Edit");
        await Page.Modal().PushAsync("Remove playlist");
        await Page.Modal().PushAsync("Remove");
        await Expect(Page.Text("The playlist late is removed.")).ToBeVisibleAsync();
        Assert.That(Saved.ToJsonString(), Does.Not.Contain("late").And.Not.Contain("OnLoss"));
    }

    [Test]
    public async Task Choosing_an_idle_show_and_switching_it_off_keep_the_outputs_own_choices()
    {
        const string Fading = """{ "Device": "virtual", "Chip": "WS2812B", "Pixels": 4, "Universe": 1, "OnLoss": "Fade" }""";
        const string Plain = """{ "Device": "virtual", "Chip": "WS2812B", "Pixels": 4, "Universe": 2 }""";
        await OpenSignedInAsync($""" "Outputs": [{Fading}, {Plain}] """, "shows");
        await Page.Region("Stored shows").Locator("input[type=file]").SetInputFilesAsync(FileOf("a.fseq", RawShow.Of(frames: 40)));

        await Page.Group("a.fseq").PushAsync("Make idle");
        await Expect(Page.Region("Idle show")).ToContainTextAsync("on 1 of 2 outputs");
        Assert.That(Choices(), Is.EqualTo(["Show/Fade", "Show/Show"]));

        await Page.PushAsync("Switch off");
        await Expect(Page.Text("There is no idle show now.")).ToBeVisibleAsync();
        Assert.That(Choices(), Is.EqualTo(["/Fade", "/"]));

        IEnumerable<string> Choices() => Saved["Outputs"]!.AsArray().Select(output => $"{output!["OnStart"]}/{output["OnLoss"]}");
    }

    [Test]
    public async Task The_console_is_recorded_and_the_recording_is_trimmed_and_downloaded()
    {
        await OpenSignedInAsync(Truss, "shows");
        Play(desk => desk.Sacn(1, [255, 128, 0]));
        await Page.PushAsync("Record");
        await Expect(Page.Text("Recording recording-1.fseq: 0:0")).Not.ToContainTextAsync("0:00");
        await Page.PushAsync("Stop recording");
        await Expect(Page.Text("channels 1–12")).ToBeVisibleAsync();

        await Page.Group("recording-1.fseq").PushAsync("More");
        await Page.Modal().PushAsync("Trim");
        await Expect(Page.Modal()).ToContainTextAsync("It lasts");
        await Page.Modal().Field("From (s)").FillAsync("0");
        await Page.Modal().Field("To (s)").FillAsync("0,5");
        await Page.Modal().PushAsync("Save");

        await Page.Group("recording-1-loop.fseq").PushAsync("More");
        var download = await Page.RunAndWaitForDownloadAsync(() => Page.Modal().Find(AriaRole.Link, "Download").ClickAsync());
        await using var file = File.OpenRead(await download.PathAsync());
        Assert.That(download.SuggestedFilename, Is.EqualTo("recording-1-loop.fseq"));
        Assert.That(Formats.Fseq.FseqHeader.Read(file).Length.TotalSeconds, Is.EqualTo(0.5).Within(0.05));
    }

    private static FilePayload FileOf(string name, byte[] bytes) =>
        new() { Name = name, MimeType = "application/octet-stream", Buffer = bytes };
}
