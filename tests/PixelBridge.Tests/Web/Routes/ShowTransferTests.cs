using System.Net.Sockets;
using static PixelBridge.Tests.Web.TestSite;

namespace PixelBridge.Tests.Web.Routes;

/// <summary>Uploads and downloads that are slow, stop, or meet a stalled disk.</summary>
internal sealed class ShowTransferTests
{
    private const int Piece = 65_536;

    private static readonly byte[] Show = RawShow.Of(frames: 1000, channels: 1000);

    [Test]
    public async Task An_upload_may_take_any_time_while_it_moves_and_is_no_leftover()
    {
        await using var site = await StartAsync();
        site.ShowFolder.Put(".draft-from-before-a-power-cut", [1]);
        site.Shows.Inspect();
        Assert.That(site.ShowFolder.AllFiles, Is.Empty);

        using var client = await BeginUploadAsync(site, "slow.fseq");
        for (var sent = Piece; sent <= 3 * Piece; sent += Piece)
        {
            await client.GetStream().WriteAsync(Show.AsMemory(sent - Piece, Piece));
            await UntilAsync(() => site.ShowFolder.Room() == site.ShowFolder.Size - sent);
            site.Time.Advance(TimeSpan.FromSeconds(59));
            site.Shows.Inspect();
        }

        await client.GetStream().WriteAsync(Show.AsMemory(3 * Piece));
        Assert.That(await StatusAsync(client), Is.EqualTo("200"));
        Assert.That(site.ShowFolder.AllFiles, Is.EqualTo(new[] { "slow.fseq" }));
    }

    [Test]
    public async Task Two_uploads_run_at_once_and_one_that_breaks_off_or_stops_leaves_nothing()
    {
        await using var site = await StartAsync();
        using var first = await BeginUploadAsync(site, "first.fseq");
        using var second = await BeginUploadAsync(site, "second.fseq");
        await second.GetStream().WriteAsync(Show.AsMemory(0, Piece));
        await UntilAsync(() => site.ShowFolder.AllFiles.Length == 2 && site.ShowFolder.Room() < site.ShowFolder.Size);
        Assert.That((await site.SendAsync("PUT /api/shows/files/third.fseq", "", Admitted)).Outcome, Is.EqualTo("503 busy"));

        first.Close();
        await UntilAsync(() => site.ShowFolder.AllFiles.Length == 1);
        site.Time.Advance(TimeSpan.FromSeconds(60));
        Assert.That(await StatusAsync(second), Is.EqualTo("408"));
        await UntilAsync(() => site.ShowFolder.AllFiles.Length == 0);
        Assert.That(site.Lines, Has.None.Contains("Exception"));
    }

    [Test]
    public async Task A_file_over_4_GB_is_refused_before_it_is_sent()
    {
        await using var site = await StartAsync();
        using var client = await BeginUploadAsync(site, "huge.fseq", 4_000_000_001);
        Assert.That(await StatusAsync(client), Is.EqualTo("413"));
    }

    [Test]
    public async Task A_download_may_take_any_time_while_it_moves()
    {
        await using var site = await StartAsync();
        site.ShowFolder.Put("long.fseq", RawShow.Of(frames: 5000, channels: 1000));
        using var client = await site.ConnectAsync("GET /api/shows/files/long.fseq HTTP/1.1\r\nHost: localhost\r\n\r\n");

        // Each step is more than all the buffers on the way hold.
        var step = new byte[1_000_000];
        for (var taken = 0; taken < 5; taken++)
        {
            await client.GetStream().ReadExactlyAsync(step);
            site.Time.Advance(TimeSpan.FromSeconds(20));
        }

        Assert.That(step.Distinct(), Is.EqualTo(new[] { 200 }));
    }

    [Test]
    public async Task A_stalled_disk_is_reported_and_holds_up_nothing_else()
    {
        await using var site = await StartAsync();
        site.Bridge.Recorder.Start(null);
        var stall = new TaskCompletionSource();
        site.ShowFolder.Stall = stall.Task;
        var lists = Task.WhenAll(Enumerable.Range(0, 20).Select(_ => site.GetAsync("/api/shows")));
        try
        {
            var blackout = await site.SendAsync("PUT /api/override", "{'pattern': 'blackout'}", Admitted);
            Assert.That((blackout.Status, (await site.GetAsync("/api/status")).Status, lists.IsCompleted), Is.EqualTo((204, 200, false)));
            Assert.That((await site.SendAsync("POST /api/shows/record/stop", null, Admitted)).Outcome, Is.EqualTo("204"));
            Assert.That(site.Bridge.Recorder.NowRecording, Is.Null);
            await UntilAsync(() =>
            {
                site.Time.Advance(TimeSpan.FromSeconds(0.25));
                return lists.IsCompleted;
            });
        }
        finally
        {
            stall.SetResult();
        }

        Assert.That((await lists).Select(list => list.Outcome), Is.All.EqualTo("503 disk-not-answering"));
        Assert.That((await site.GetAsync("/api/shows")).Status, Is.EqualTo(200));
    }

    private static Task<TcpClient> BeginUploadAsync(TestSite site, string name, long? bytes = null) => site.ConnectAsync(
        $"PUT /api/shows/files/{name} HTTP/1.1\r\nHost: localhost\r\n{Admitted}\r\nContent-Length: {bytes ?? Show.Length}\r\n\r\n");

    private static async Task<string?> StatusAsync(TcpClient client)
    {
        using var reader = new StreamReader(client.GetStream(), leaveOpen: true);
        return (await reader.ReadLineAsync())?.Split(' ')[1];
    }
}
