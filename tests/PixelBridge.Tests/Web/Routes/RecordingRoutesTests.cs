using static PixelBridge.Tests.Web.TestSite;

namespace PixelBridge.Tests.Web.Routes;

internal sealed class RecordingRoutesTests
{
    [Test]
    public async Task The_file_being_recorded_cannot_be_replaced_deleted_played_or_trimmed()
    {
        await using var site = await StartAsync();
        Assert.That((await site.SendAsync("POST /api/shows/record", null, Admitted)).Text, Is.EqualTo("""{"name":"recording-1.fseq"}"""));
        site.ShowFolder.Put("recording-1.fseq", RawShow.Of(frames: 40));
        Assert.That(
            (await site.GetAsync("/api/status")).Json["recording"]!.ToJsonString(),
            Is.EqualTo("""{"name":"recording-1.fseq","seconds":2,"bytes":900}"""));

        (string Request, string? Body)[] refused =
        [
            ("PUT /api/shows/files/recording-1.fseq", "x"),
            ("DELETE /api/shows/files/recording-1.fseq", null),
            ("POST /api/shows/play", "{'name': 'recording-1.fseq'}"),
            ("POST /api/shows/trim", "{'name': 'recording-1.fseq', 'fromSeconds': 0, 'toSeconds': 1, 'saveAs': 'a.fseq'}"),
        ];
        foreach (var (request, body) in refused)
        {
            Assert.That((await site.SendAsync(request, body, Admitted)).Outcome, Is.EqualTo("409 in-use"), request);
        }

        await site.SendAsync("POST /api/shows/record/stop", null, Admitted);
        Assert.That((await site.SendAsync("DELETE /api/shows/files/recording-1.fseq", null, Admitted)).Outcome, Is.EqualTo("204"));
    }

    [TestCase("{'name': 'a.fseq', 'fromSeconds': 0.5, 'toSeconds': 2, 'saveAs': 'b.fseq'}", "200")]
    [TestCase("{'name': 'a.fseq', 'fromSeconds': 2, 'toSeconds': 0.5, 'saveAs': 'b.fseq'}", "422 invalid")]
    [TestCase("{'name': 'a.fseq', 'fromSeconds': 0, 'toSeconds': 1e300, 'saveAs': 'b.fseq'}", "422 invalid")]
    [TestCase("{'name': 'a.fseq', 'fromSeconds': 0, 'toSeconds': 1, 'saveAs': '../b.fseq'}", "422 invalid")]
    [TestCase("{'name': 'c.fseq', 'fromSeconds': 0, 'toSeconds': 1, 'saveAs': 'b.fseq'}", "404 not-found")]
    public async Task A_trim_saves_the_part_that_is_asked_for_or_nothing(string body, string outcome)
    {
        await using var site = await StartAsync();
        site.ShowFolder.Put("a.fseq", RawShow.Of(frames: 100));
        Assert.That((await site.SendAsync("POST /api/shows/trim", body, Admitted)).Outcome, Is.EqualTo(outcome));

        var files = (await site.GetAsync("/api/shows")).Json["files"]!.AsArray().Select(file => $"{file!["name"]} {file["frames"]}");
        Assert.That(string.Join(", ", files), Is.EqualTo(outcome == "200" ? "a.fseq 100, b.fseq 60" : "a.fseq 100"));
    }

    [Test]
    public async Task A_show_in_which_nothing_moves_has_no_loop()
    {
        await using var site = await StartAsync();
        site.ShowFolder.Put("a.fseq", RawShow.Of(frames: 100));
        var answer = await site.SendAsync("POST /api/shows/find-loop", "{'name': 'a.fseq'}", Admitted);
        Assert.That(answer.Text, Is.EqualTo("""{"fromSeconds":null,"toSeconds":null}"""));
    }
}
