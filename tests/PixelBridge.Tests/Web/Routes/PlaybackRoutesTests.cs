using PixelBridge.Engine.Shows.Playing;
using static PixelBridge.Tests.Web.TestSite;

namespace PixelBridge.Tests.Web.Routes;

internal sealed class PlaybackRoutesTests
{
    private const string Playlists = """
        {'changes': [{'key': 'Playback:Playlists', 'value': [
          {'Name': 'evening', 'Shows': ['gone.fseq', 'night.fseq']}, {'Name': 'lost', 'Shows': ['gone.fseq', 'cut.fseq']}]}]}
        """;

    [Test]
    public async Task What_plays_is_in_the_status_the_list_and_the_metrics_until_it_is_stopped()
    {
        await using var site = await StartAsync();
        site.ShowFolder.Put("night.fseq", RawShow.Of(frames: 40));
        Assert.That((await PlayAsync(site, "{'name': 'night.fseq', 'loop': false}")).Outcome, Is.EqualTo("204"));

        var playing = """
            {"name":"night.fseq","playlist":null,"startedBy":"web","loops":false,
            "positionSeconds":1.5,"lengthSeconds":60,"shown":true}
            """.ReplaceLineEndings("");
        Assert.That((await site.GetAsync("/api/status")).Json["playing"]!.ToJsonString(), Is.EqualTo(playing));
        Assert.That((await site.GetAsync("/api/shows")).Json["playing"]!.ToJsonString(), Is.EqualTo(playing));
        Assert.That((await site.GetAsync("/metrics")).Text, Does.Contain("\npixelbridge_show_playing 1\n"));

        foreach (var starter in Enum.GetValues<ShowStarter>())
        {
            site.Bridge.Player.Play("night.fseq", loop: null, starter);
            Assert.That((await site.GetAsync("/api/shows")).Status, Is.EqualTo(200), $"{starter} must fit openapi.json.");
        }

        await site.SendAsync("POST /api/shows/stop", null, Admitted);
        Assert.That((await site.GetAsync("/api/shows")).Json["playing"], Is.Null);
    }

    [Test]
    public async Task What_cannot_play_is_refused_and_leaves_the_show_that_plays()
    {
        await using var site = await StartAsync();
        site.ShowFolder.Put("night.fseq", RawShow.Of(frames: 40));
        site.ShowFolder.Put("cut.fseq", RawShow.Of(frames: 40)[..^1]);
        await site.SendAsync("PATCH /api/settings", Playlists, Admitted);
        Assert.That((await PlayAsync(site, "{'name': 'Evening'}")).Outcome, Is.EqualTo("204"));

        (string Body, string Outcome)[] refusals =
        [
            ("{'name': 'gone.fseq'}", "404 not-found"),
            ("{'name': 'night'}", "404 not-found"),
            ("{'name': 'cut.fseq'}", "422 invalid"),
            ("{'name': 'lost'}", "422 invalid"),
            ("{'name': '../shows/night.fseq'}", "422 invalid"),
            ("{'name': 'night.fseq', 'lop': false}", "400 bad-request"),
        ];
        foreach (var (body, outcome) in refusals)
        {
            Assert.That((await PlayAsync(site, body)).Outcome, Is.EqualTo(outcome), body);
        }

        Assert.That(site.Bridge.Player.NowPlaying?.File, Is.EqualTo("Evening"));
    }

    private static Task<Answer> PlayAsync(TestSite site, string body) => site.SendAsync("POST /api/shows/play", body, Admitted);
}
