using System.Net;
using System.Net.Sockets;
using PixelBridge.Tests.EndToEnd;
using static PixelBridge.Tests.Web.TestSite;

namespace PixelBridge.Tests.Web;

internal sealed class WebServerTests
{
    [Test]
    public async Task A_busy_port_is_reported_and_taken_once_it_is_free()
    {
        using var other = Occupy(out var port);
        await using var site = await StartAsync(port: port);
        Assert.That(site.Server.Address, Is.Null);
        Assert.That(site.Diagnostician.Findings.Select(finding => finding.Id), Is.EqualTo(new[] { "web-address-unusable" }));

        other.Stop();
        site.Time.Advance(TimeSpan.FromSeconds(5));
        await UntilAsync(() => site.Diagnostician.Findings.All(finding => finding.Id != "web-address-unusable"));
        Assert.That((await site.GetAsync("/healthz")).Status, Is.EqualTo(200));
    }

    [Test]
    public async Task A_new_address_applies_without_a_restart()
    {
        await using var site = await StartAsync();
        var port = FreePort.Tcp();
        Assert.That((await MoveAsync(site, port)).Status, Is.EqualTo(200));
        await UntilAsync(() => site.Server.Address?.Port == port);
        Assert.That((await site.GetAsync("/healthz")).Status, Is.EqualTo(200));
    }

    [Test]
    public async Task A_new_address_that_is_busy_leaves_the_page_on_the_old_one()
    {
        using var other = Occupy(out var port);
        await using var site = await StartAsync();
        var before = site.Server.Address;
        await MoveAsync(site, port);
        await UntilAsync(() => site.Diagnostician.Findings.Any(finding => finding.Id == "web-address-unusable"));
        site.Examine(1);
        Assert.That(site.Server.Address, Is.EqualTo(before));
        Assert.That((await site.GetAsync("/api/status")).Text, Does.Contain($"It stays on http://127.0.0.1:{before!.Port}."));
    }

    [Test]
    public async Task The_server_is_switched_off_and_on_by_its_setting()
    {
        await using var site = await StartAsync(web: """ "Enabled": false """);
        Assert.That(site.Server.Address, Is.Null);
        site.Settings.Edit(keys => keys["Web"]!["Enabled"] = true);
        await UntilAsync(() => site.Server.Address is not null);
        site.Settings.Edit(keys => keys["Web"]!["Enabled"] = false);
        await UntilAsync(() => site.Server.Address is null);
    }

    private static Task<Answer> MoveAsync(TestSite site, int port) =>
        site.SendAsync("PATCH /api/settings", $"{{'changes': [{{'key': 'Web:Url', 'value': 'http://127.0.0.1:{port}'}}]}}", Admitted);

    private static TcpListener Occupy(out int port)
    {
        var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        port = ((IPEndPoint)listener.LocalEndpoint).Port;
        return listener;
    }
}
