using System.Text.Json.Nodes;
using PixelBridge.Engine.Shows.Playing;
using PixelBridge.Tests.EndToEnd;
using PixelBridge.Tests.Web;

namespace PixelBridge.Tests.Commands;

internal sealed class StatusCommandTests
{
    [Test]
    public async Task It_finds_the_bridge_by_its_settings_and_prints_outputs_senders_and_findings_as_plain_text()
    {
        await using var site = await TestSite.StartAsync();
        site.Bridge.Hear("desk\u001b[2J");
        site.Bridge.Rgb = [0, 0, 0];
        site.Examine(7);
        var (code, text) = await RunAsync("--config", site.Folder.PathOf("appsettings.json"));
        Assert.That(code, Is.Zero);
        Assert.That(text, Does.StartWith("truss: PixelBridge ").And.Contain("warning [sync-absent] \"desk?[2J\" (10.0.0.5) announces"));
        Assert.That(text.ReplaceLineEndings("\n"), Does.Contain("""
            Output  State                 Sync  In/s  Out/s  Skipped  Latency  Current
            Bar     live, solid override  none  0     0      0        0.00 ms  1.50 A

            Sender    Address   Protocol  Priority  Winning  Lost  Sends
            desk?[2J  10.0.0.5  sacn      100       yes      0     universe 1

            Heard but not patched: universe 9.
            """));
    }

    [Test]
    public async Task It_says_what_plays()
    {
        await using var site = await TestSite.StartAsync();
        site.Bridge.Player.Play("night.fseq", loop: null, ShowStarter.Web);
        var (_, text) = await RunAsync("--url", site.Server.Address!.Authority);
        Assert.That(text, Does.Contain("Playing night.fseq (web), at 0:01 of 1:00."));
    }

    [Test]
    public async Task With_json_it_prints_the_answer_itself()
    {
        await using var site = await TestSite.StartAsync();
        var (_, text) = await RunAsync("--url", site.Server.Address!.Authority, "--json");
        Assert.That($"{JsonNode.Parse(text)!["outputs"]![0]!["state"]}", Is.EqualTo("waiting"));
    }

    [Test]
    [NonParallelizable]
    public async Task Locked_viewing_asks_for_a_token_and_takes_it_from_the_environment()
    {
        await using var site = await TestSite.StartAsync(web: """ "LockViewing": true """);
        var refused = await RunAsync("--url", $"{site.Server.Address}");
        Assert.That((refused.Code, refused.Text.Contains("PIXELBRIDGE_TOKEN", StringComparison.Ordinal)), Is.EqualTo((1, true)));

        var made = await site.SendAsync("POST /api/tokens", "{'name': 'shell'}", TestSite.Admitted);
        Environment.SetEnvironmentVariable("PIXELBRIDGE_TOKEN", $"{made.Json["token"]}");
        var admitted = await RunAsync("--url", $"{site.Server.Address}");
        Environment.SetEnvironmentVariable("PIXELBRIDGE_TOKEN", null);
        Assert.That(admitted.Code, Is.Zero);
    }

    [Test]
    public async Task With_no_bridge_it_says_where_it_looked()
    {
        var url = $"http://127.0.0.1:{FreePort.Tcp()}/";
        Assert.That(await RunAsync("--url", url), Is.EqualTo((1, $"No bridge answers at {url}. Start it, or give its address with --url.")));
    }

    [Test]
    public async Task An_address_that_is_none_is_a_mistake() => Assert.That((await RunAsync("--url", "ftp://127.0.0.1")).Code, Is.EqualTo(2));

    private static async Task<(int Code, string Text)> RunAsync(params string[] arguments)
    {
        var (code, output, errors) = await CommandLine.RunAsync(["status", .. arguments]);
        return (code, (code == 0 ? output : errors).TrimEnd());
    }
}
