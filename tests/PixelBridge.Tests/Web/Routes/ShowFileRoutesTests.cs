using static PixelBridge.Tests.Web.TestSite;

namespace PixelBridge.Tests.Web.Routes;

internal sealed class ShowFileRoutesTests
{
    private static readonly byte[] Night = RawShow.Of(frames: 100);

    [Test]
    public async Task A_show_is_uploaded_listed_downloaded_and_deleted()
    {
        await using var site = await StartAsync();
        var large = RawShow.Of(frames: 1000, channels: 6000);
        var stored = await PutAsync(site, "night.fseq", large);
        Assert.That(stored.Text, Is.EqualTo("""
            {"name":"night.fseq","bytes":6000028,"seconds":25,"frames":1000,"framesPerSecond":40,
            "firstChannel":1,"lastChannel":6000,"fault":null}
            """.ReplaceLineEndings("")));

        var list = (await site.GetAsync("/api/shows")).Json;
        Assert.That(list["files"]!.ToJsonString(), Is.EqualTo($"[{stored.Text}]"));
        Assert.That(((long)list["roomBytes"]!, (long)list["diskBytes"]!), Is.EqualTo((993_999_972, 1_000_000_000)));

        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var downloaded = await client.GetByteArrayAsync(new Uri(site.Server.Address!, "/api/shows/files/night.fseq"));
        Assert.That(downloaded.SequenceEqual(large));

        Assert.That((await site.SendAsync("DELETE /api/shows/files/night.fseq", null, Admitted)).Outcome, Is.EqualTo("204"));
        Assert.That((await site.SendAsync("DELETE /api/shows/files/night.fseq", null, Admitted)).Outcome, Is.EqualTo("404 not-found"));
        Assert.That(site.ShowFolder.AllFiles, Is.Empty);
    }

    [Test]
    public async Task A_cut_damaged_or_wrong_file_is_refused_by_name_and_the_stored_one_stays()
    {
        await using var site = await StartAsync();
        var good = RawShow.Compressed(frames: 100);
        Assert.That((await PutAsync(site, "night.fseq", good)).Status, Is.EqualTo(200));

        byte[] damaged = [.. good[..42], .. Enumerable.Repeat((byte)0xff, good.Length - 42)];
        foreach (var bad in new[] { Night[..^1], damaged, "a letter to the venue, and no show at all"u8.ToArray(), [] })
        {
            var answer = await PutAsync(site, "night.fseq", bad);
            Assert.That(answer.Outcome, Is.EqualTo("422 invalid"));
            Assert.That((string?)answer.Json["message"], Does.StartWith("night.fseq was not stored. "));
        }

        Assert.That(site.ShowFolder.AllFiles, Is.EqualTo(new[] { "night.fseq" }));
        Assert.That(await File.ReadAllBytesAsync(site.ShowFolder.PathOf("night.fseq")), Is.EqualTo(good));
    }

    [Test]
    public async Task The_list_says_why_a_file_cannot_play_and_notices_its_repair()
    {
        await using var site = await StartAsync();
        site.ShowFolder.Put("cut.fseq", Night[..^1]);
        var cut = (await site.GetAsync("/api/shows")).Json["files"]![0]!;
        Assert.That(((double?)cut["seconds"], cut["fault"] is null), Is.EqualTo(((double?)null, false)));

        site.ShowFolder.Put("cut.fseq", Night);
        Assert.That((double?)(await site.GetAsync("/api/shows")).Json["files"]![0]!["seconds"], Is.EqualTo(2.5));
    }

    [Test]
    public async Task A_name_never_leaves_the_folder()
    {
        await using var site = await StartAsync();
        string[] names = ["..%2Fx.fseq", "a%2F..%2F..%2Fx.fseq", "a%5Cb.fseq", ".hidden.fseq", "credentials.json", "a%0D%0AX:%20y.fseq"];
        foreach (var name in names)
        {
            Assert.That((await PutAsync(site, name, Night)).Outcome, Is.EqualTo("422 invalid"), name);
            Assert.That((await site.GetAsync($"/api/shows/files/{name}")).Outcome, Is.EqualTo("422 invalid"), name);
            Assert.That((await site.SendAsync($"DELETE /api/shows/files/{name}", null, Admitted)).Outcome, Is.EqualTo("422 invalid"), name);
        }

        Assert.That(Directory.GetFiles(site.Folder.Path, "*.fseq", SearchOption.AllDirectories), Is.Empty);
    }

    [Test]
    [Platform(Exclude = "Win")]
    public async Task A_link_is_no_show_and_an_upload_does_not_write_through_it()
    {
        await using var site = await StartAsync();
        var outside = site.Folder.Write("private.txt", "private");
        Directory.CreateDirectory(site.ShowFolder.Path);
        File.CreateSymbolicLink(site.ShowFolder.PathOf("link.fseq"), outside);

        Assert.That((await site.GetAsync("/api/shows")).Json["files"]!.AsArray(), Is.Empty);
        Assert.That((await site.GetAsync("/api/shows/files/link.fseq")).Outcome, Is.EqualTo("404 not-found"));
        Assert.That((await PutAsync(site, "link.fseq", Night)).Outcome, Is.EqualTo("200"));
        Assert.That(await File.ReadAllTextAsync(outside), Is.EqualTo("private"));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public async Task An_odd_name_is_kept_exactly_and_stays_inside_its_header()
    {
        await using var site = await StartAsync();
        const string encoded = "Caf%C3%A9%20%22a%22%3B%252F.fseq";
        Assert.That((string?)(await PutAsync(site, encoded, Night)).Json["name"], Is.EqualTo("Café \"a\";%2F.fseq"));
        Assert.That(
            (await site.GetAsync($"/api/shows/files/{encoded}")).Headers["Content-Disposition"],
            Is.EqualTo($"attachment; filename=\"Caf___a___2F.fseq\"; filename*=UTF-8''{encoded}"));
    }

    [Test]
    public async Task A_show_that_does_not_fit_is_refused_and_leaves_nothing([Values] bool statesItsLength)
    {
        await using var site = await StartAsync();
        site.ShowFolder.Size = 200_000;
        string[] headers = statesItsLength ? [Admitted] : [Admitted, "Transfer-Encoding: chunked"];
        var answer = await site.SendContentAsync("PUT /api/shows/files/long.fseq", new ByteArrayContent(RawShow.Of(50_000)), headers);

        Assert.That(answer.Outcome, Is.EqualTo("507 no-room"));
        Assert.That((string?)answer.Json["message"], Is.EqualTo("long.fseq does not fit: there is room for 200 kB. Delete a show first."));
        Assert.That(site.ShowFolder.AllFiles, Is.Empty);
    }

    [Test]
    public async Task The_501st_show_is_refused_but_one_may_be_replaced()
    {
        await using var site = await StartAsync();
        for (var number = 1; number <= 500; number++)
        {
            site.ShowFolder.Put($"{number}.fseq", Night);
        }

        Assert.That((await PutAsync(site, "501.fseq", Night)).Outcome, Is.EqualTo("507 no-room"));
        Assert.That((await PutAsync(site, "500.fseq", Night)).Outcome, Is.EqualTo("200"));
    }

    [TestCase(1_000_000_000_000, 99_999_999, true, true)]
    [TestCase(1_000_000_000_000, 100_000_000, true, false)]
    [TestCase(56_000_000, 5_599_999, true, true)]
    [TestCase(56_000_000, 40_000_000, true, false)]
    [TestCase(56_000_000, 0, false, false)]
    public async Task Little_room_is_a_finding_where_shows_are_stored(long disk, long room, bool hasShow, bool isRaised)
    {
        await using var site = await StartAsync();
        site.ShowFolder.Size = disk;
        site.ShowFolder.TakenByOthers = disk - room;
        if (hasShow)
        {
            site.ShowFolder.Put("empty.fseq", []);
        }

        Assert.That(site.Shows.Inspect().Select(finding => finding.Id), Is.EqualTo(isRaised ? new[] { "shows-little-room" } : []));
        Assert.That((await site.GetAsync("/metrics")).Text, Does.Contain($"\npixelbridge_show_room_bytes {room}\n"));
    }

    private static Task<Answer> PutAsync(TestSite site, string name, byte[] file) =>
        site.SendContentAsync($"PUT /api/shows/files/{name}", new ByteArrayContent(file), Admitted);
}
