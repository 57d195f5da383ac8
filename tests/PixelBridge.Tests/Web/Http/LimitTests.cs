using System.Net.Sockets;
using static PixelBridge.Tests.Web.TestSite;

namespace PixelBridge.Tests.Web.Http;

internal sealed class LimitTests
{
    private const string Health = "GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n";

    [TestCase("PUT /api/settings", 4 * 1024 * 1024)]
    [TestCase("POST /api/settings/check", 4 * 1024 * 1024)]
    [TestCase("POST /api/import", (32 * 1024 * 1024) + (64 * 1024))]
    [TestCase("POST /api/session", 64 * 1024)]
    public async Task A_body_past_its_limit_is_refused_before_any_of_it_is_sent(string request, int limit)
    {
        await using var site = await StartAsync();
        using var client = await site.ConnectAsync($"{request} HTTP/1.1\r\nHost: localhost\r\n{Admitted}\r\nIf-Match: *\r\nContent-Length: {limit + 1}\r\n\r\n");
        Assert.That(await StatusOfAsync(client), Is.EqualTo("413"));
    }

    [Test]
    public async Task A_body_of_unstated_length_is_refused_at_the_limit()
    {
        await using var site = await StartAsync();
        Assert.That((await site.SendAsync("POST /api/session", new string(' ', 70_000), "Transfer-Encoding: chunked")).Outcome, Is.EqualTo("413 too-large"));
    }

    [TestCase("PUT /api/settings", "{'PixelBridge': {'Outputs': NEST}}", "422 invalid")]
    [TestCase("PATCH /api/settings", "{'changes': [{'key': 'Outputs', 'value': NEST}]}", "400 bad-request")]
    public async Task Deep_nesting_is_refused(string request, string body, string outcome)
    {
        await using var site = await StartAsync();
        body = body.Replace("NEST", new string('[', 20_000) + new string(']', 20_000), StringComparison.Ordinal);
        Assert.That((await site.SendAsync(request, body, Admitted, "If-Match: *")).Outcome, Is.EqualTo(outcome));
    }

    [Test]
    public async Task No_malformed_body_makes_any_route_fail()
    {
        await using var site = await StartAsync();
        string[] bodies =
        [
            "", "null", "[]", "{}", "{", "{'password': null}", "{'password': '\\ud800'}", "{'name': 1}", "{'id': null}", "{'changes': [null]}",
            "{'changes': [{'key': null, 'value': 1}]}", "{'changes': [{'key': 'Name', 'value': '\\ud800'}]}", "{'changes': [{'key': 'Name'}]}",
            "{'changes': [{'key': 'Web', 'value': {'a': 1, 'a': 2}}]}", "{'changes': [{'key': 'Web', 'value': {'\\ud800': 1}}]}",
            "{'pattern': 'solid', 'seconds': 1e999}", "{'pattern': '1'}",
        ];
        foreach (var operation in Contract.Operations.Where(each => each.Node["requestBody"] is not null && each.Path != "/api/settings/check"))
        {
            var needsBody = (bool?)operation.Node["requestBody"]!["required"] != false;
            foreach (var body in needsBody ? bodies : bodies.Except(["", "{}"]))
            {
                var answer = await site.SendAsync(operation.Request, body, Admitted, "If-Match: *");
                Assert.That(answer.Status, Is.InRange(400, 499), () => $"{operation.Request} {body}\n{string.Join('\n', site.Lines)}");
            }
        }
    }

    [TestCase(3000, 0, "414")]
    [TestCase(0, 17_000, "431")]
    public async Task Long_addresses_and_headers_are_refused(int path, int header, string status)
    {
        await using var site = await StartAsync();
        using var client = await site.ConnectAsync($"GET /{new string('a', path)} HTTP/1.1\r\nHost: localhost\r\nX: {new string('a', header)}\r\n\r\n");
        Assert.That(await StatusOfAsync(client), Is.EqualTo(status));
    }

    [Test]
    [Platform("Linux", Reason = "Elsewhere loopback has only one address.")]
    public async Task One_address_gets_32_connections_and_all_together_96()
    {
        await using var site = await StartAsync();
        List<TcpClient> clients = [];
        List<int> served = [];
        for (var host = 1; host <= 4; host++)
        {
            served.Add(0);
            for (var count = 0; count < 33; count++)
            {
                clients.Add(await site.ConnectAsync(Health, $"127.0.0.{host}"));
                served[^1] += await StatusOfAsync(clients[^1]) == "200" ? 1 : 0;
            }
        }

        clients.ForEach(client => client.Dispose());
        Assert.That(served, Is.EqualTo(new[] { 32, 32, 32, 0 }));
    }

    [Test]
    public async Task A_viewer_that_stops_reading_holds_up_no_other()
    {
        await using var site = await StartAsync();
        site.Bridge.Rgb = new byte[3_000_000];
        using var stalled = await site.ConnectAsync("GET /api/pixels HTTP/1.1\r\nHost: localhost\r\n\r\n");
        await UntilAsync(() => stalled.Available > 0);
        site.Bridge.Rgb = [1, 2, 3];
        site.Time.Advance(TimeSpan.FromSeconds(1));
        Assert.That((await site.GetAsync("/api/pixels")).Text, Does.Contain("\"010203\""));
    }

    /// <returns>Null if the connection is closed without an answer.</returns>
    private static async Task<string?> StatusOfAsync(TcpClient client)
    {
        try
        {
            using var reader = new StreamReader(client.GetStream(), leaveOpen: true);
            return (await reader.ReadLineAsync().WaitAsync(TimeSpan.FromSeconds(30)))?.Split(' ')[1];
        }
        catch (IOException)
        {
            return null;
        }
    }
}
