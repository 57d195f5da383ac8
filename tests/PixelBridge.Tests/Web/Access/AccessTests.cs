using static PixelBridge.Tests.Web.TestSite;

namespace PixelBridge.Tests.Web.Access;

internal sealed class AccessTests
{
    private const string SignIn = $"{{'password': '{Password}'}}";

    [TestCase(true, "401 sign-in-needed")]
    [TestCase(false, "401 password-not-set")]
    public async Task Every_change_is_refused_without_credentials(bool hasPassword, string outcome)
    {
        await using var site = await StartAsync(hasPassword: hasPassword);
        var changes = Contract.Operations.Where(each => each is { Method: not "GET", Path: not ("/api/session" or "/api/password") }).ToList();
        Assert.That(changes.Select(change => change.Needs).Distinct(), Is.EquivalentTo(["Change", "Password"]));
        foreach (var change in changes)
        {
            var answer = await site.SendAsync(change.Request, "{}");
            Assert.That((answer.Outcome, answer.Headers["WWW-Authenticate"]), Is.EqualTo((outcome, "Bearer")), change.Request);
        }
    }

    [Test]
    public async Task Made_up_credentials_are_refused()
    {
        await using var site = await StartAsync();
        string[] headers =
        [
            "Authorization: Bearer", "Authorization: Bearer pb_x", "Authorization: Basic", "Authorization: Basic ???", "Authorization: Digest x",
            Basic(""), $"Cookie: pixelbridge-{site.Server.Address!.Port}=x",
        ];
        foreach (var header in headers)
        {
            Assert.That((await site.SendAsync("POST /api/scene", null, header)).Status, Is.EqualTo(401), header);
        }
    }

    [Test]
    public async Task Locked_viewing_leaves_open_only_what_signing_in_and_a_watchdog_need()
    {
        await using var site = await StartAsync(web: """ "LockViewing": true """);
        List<string> open = [];
        foreach (var reading in Contract.Operations.Where(each => each.Method == "GET"))
        {
            open.AddRange((await site.SendAsync(reading.Request)).Status == 401 ? [] : [reading.Path]);
        }

        Assert.That(open, Is.EquivalentTo(new[] { "/healthz", "/api/openapi.json", "/api/session" }));
        Assert.That((bool)(await site.GetAsync("/api/session")).Json["canView"]!, Is.False);
        Assert.That((await site.GetAsync("/metrics", Admitted)).Status, Is.EqualTo(200));
    }

    [Test]
    public async Task A_session_is_hidden_from_scripts_and_other_sites_and_ends_on_signing_out()
    {
        await using var site = await StartAsync();
        var session = await site.SendAsync("POST /api/session", SignIn);
        Assert.That(session.Headers["Set-Cookie"], Does.EndWith("; HttpOnly; SameSite=Strict"));
        Assert.That(await IsSignedInAsync(site, session));
        await site.SendAsync("DELETE /api/session", null, session.Cookie);
        Assert.That(await IsSignedInAsync(site, session), Is.False);
    }

    [Test]
    public async Task A_session_ends_after_a_day_without_use()
    {
        await using var site = await StartAsync();
        var session = await site.SendAsync("POST /api/session", SignIn);
        foreach (var (hours, lasts) in new[] { (23, true), (23, true), (24, false) })
        {
            site.Time.Advance(TimeSpan.FromHours(hours));
            Assert.That(await IsSignedInAsync(site, session), Is.EqualTo(lasts));
        }
    }

    [Test]
    public async Task The_sixty_fifth_session_ends_the_one_longest_unused()
    {
        await using var site = await StartAsync();
        List<Answer> sessions = [];
        for (var count = 0; count < 65; count++)
        {
            sessions.Add(await site.SendAsync("POST /api/session", SignIn));
            site.Time.Advance(TimeSpan.FromSeconds(1));
        }

        Assert.That((await IsSignedInAsync(site, sessions[0]), await IsSignedInAsync(site, sessions[1])), Is.EqualTo((false, true)));
    }

    [Test]
    public async Task A_token_works_until_it_is_revoked_and_is_never_shown_again()
    {
        await using var site = await StartAsync();
        var made = (await site.SendAsync("POST /api/tokens", "{'name': 'show control'}", Admitted)).Json;
        var bearer = $"Authorization: Bearer {made["token"]}";
        Assert.That((await site.GetAsync("/api/tokens", bearer)).Text, Is.EqualTo($$"""[{"id":"{{made["id"]}}","name":"show control"}]"""));
        Assert.That(await File.ReadAllTextAsync(site.Folder.PathOf("credentials.json")), Does.Not.Contain($"{made["token"]}"));

        await site.SendAsync($"DELETE /api/tokens/{made["id"]}", null, Admitted);
        Assert.That((await site.GetAsync("/api/tokens", bearer)).Status, Is.EqualTo(401));
        Assert.That((await site.SendAsync($"DELETE /api/tokens/{made["id"]}", null, Admitted)).Status, Is.EqualTo(404));
    }

    [Test]
    public async Task Tokens_are_limited_in_number_and_name()
    {
        await using var site = await StartAsync();
        List<int> statuses = [];
        foreach (var name in Enumerable.Repeat("script", 33).Prepend(" ").Prepend(new string('x', 65)))
        {
            statuses.Add((await site.SendAsync("POST /api/tokens", $"{{'name': '{name}'}}", Admitted)).Status);
        }

        Assert.That(statuses, Is.EqualTo((int[])[422, 422, .. Enumerable.Repeat(201, 32), 422]));
    }

    [Test]
    public async Task No_reading_exports_the_password_hash()
    {
        await using var site = await StartAsync();
        var hash = $"{System.Text.Json.Nodes.JsonNode.Parse(await File.ReadAllTextAsync(site.Folder.PathOf("credentials.json")))!["Password"]!["Hash"]}";
        foreach (var request in Contract.Operations.Where(each => each.Method == "GET").Select(each => each.Request).Append("GET /credentials.json"))
        {
            Assert.That((await site.SendAsync(request, null, Admitted)).Text, Does.Not.Contain(hash), request);
        }
    }

    private static async Task<bool> IsSignedInAsync(TestSite site, Answer session) =>
        (bool)(await site.GetAsync("/api/session", session.Cookie)).Json["signedIn"]!;
}
