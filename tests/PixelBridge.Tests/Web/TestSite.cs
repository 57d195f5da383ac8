using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;
using PixelBridge.Card;
using PixelBridge.Engine.Boards;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Diagnosis;
using PixelBridge.Engine.Shows.Files;
using PixelBridge.Tests.EndToEnd;
using PixelBridge.Web;
using PixelBridge.Web.Access;

namespace PixelBridge.Tests.Web;

/// <summary>The real web server on loopback and fake time, before a stand-in bridge. Every answer is held to openapi.json.</summary>
internal sealed class TestSite : IAsyncDisposable, ILoggerFactory, ILogger
{
    public const string Password = "doors at seven";
    public const string Strip = """{ "Name": "Bar", "Device": "virtual", "Chip": "SK6812", "Pixels": 2, "Universe": 1 }""";
    public static readonly string Admitted = Basic(Password);

    private readonly HttpClient _client = new(new SocketsHttpHandler { UseCookies = false, UseProxy = false });
    private readonly CardClient _card;
    private readonly NetworkTrialWatch _networkTrial;

    private TestSite(string outputs, string web, int port, Machine machine)
    {
        var file = $$"""{ "PixelBridge": { "Name": "truss", "Outputs": [{{outputs}}], "Web": { "Url": "http://127.0.0.1:{{port}}", {{web}} } } }""";
        Settings = new SettingsStore(Folder.Write("appsettings.json", file), machine, this, new ConfigurationBuilder().Build());
        Assert.That(Settings.Load(), string.Join('\n', Settings.Mistakes));
        Bridge = new StandInBridge(Settings);
        Diagnostician = new Diagnostician(Bridge, Settings, Time, this, Folder.Path);
        Events = new EventLog(Time);
        ShowFolder = new SmallShowFolder(Folder.Path);
        Shows = new ShowLibrary(ShowFolder, () => Bridge.Recorder.NowRecording?.File);
        _card = new CardClient(machine.CardSocket, Time);
        _networkTrial = new NetworkTrialWatch(_card, Events, Time);
        Server = new WebServer(Bridge, Settings, Shows, Diagnostician, _card, _networkTrial, Events, Time, this);
    }

    public ScratchFolder Folder { get; } = new();

    public FakeTimeProvider Time { get; } = new();

    public SettingsStore Settings { get; }

    public StandInBridge Bridge { get; }

    public Diagnostician Diagnostician { get; }

    public EventLog Events { get; }

    public SmallShowFolder ShowFolder { get; }

    public ShowLibrary Shows { get; }

    public WebServer Server { get; }

    public ConcurrentQueue<string> Lines { get; } = new();

    public static async Task<TestSite> StartAsync(
        string outputs = Strip, string web = "", bool hasPassword = true, int? port = null, Machine? machine = null)
    {
        var site = new TestSite(outputs, web, port ?? FreePort.Tcp(), machine ?? Machine.For(Board.Pi5));
        if (hasPassword)
        {
            site.Store(Password);
        }

        await site.Server.StartAsync(CancellationToken.None);
        return site;
    }

    public static string Basic(string password) => $"Authorization: Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes($":{password}"))}";

    public static async Task UntilAsync(Func<bool> holds)
    {
        for (var round = 0; !holds(); round++)
        {
            Assert.That(round, Is.LessThan(3000), "It never came about.");
            await Task.Delay(10);
        }
    }

    /// <param name="request">Such as "GET /api/status".</param>
    /// <param name="body">Single quotes stand for double ones.</param>
    public Task<Answer> SendAsync(string request, string? body = null, params string[] headers) =>
        SendContentAsync(request, body is null ? null : new StringContent(body.Replace('\'', '"')), headers);

    public async Task<Answer> SendContentAsync(string request, HttpContent? content, params string[] headers)
    {
        var parts = request.Split(' ');
        using var message = new HttpRequestMessage(new HttpMethod(parts[0]), new Uri(Server.Address!, parts[1]));
        message.Content = content;

        // A leap of fake time would otherwise catch a kept connection in the last moment of its answer.
        message.Headers.ConnectionClose = true;
        foreach (var header in headers.Select(header => header.Split(": ", 2)))
        {
            if (header[0] == "Content-Type" && message.Content is not null)
            {
                message.Content.Headers.ContentType = System.Net.Http.Headers.MediaTypeHeaderValue.Parse(header[1]);
            }

            message.Headers.TryAddWithoutValidation(header[0], header[1]);
        }

        using var response = await _client.SendAsync(message);
        var answer = new Answer(
            (int)response.StatusCode,
            await response.Content.ReadAsStringAsync(),
            response.Headers.NonValidated.Concat(response.Content.Headers.NonValidated)
                .ToDictionary(header => header.Key, header => $"{header.Value}", StringComparer.OrdinalIgnoreCase));
        Contract.Check(parts[0], message.RequestUri!.AbsolutePath, answer);
        return answer;
    }

    public Task<Answer> GetAsync(string path, params string[] headers) => SendAsync($"GET {path}", null, headers);

    public void Store(string password) => QuickPassword.Store(Folder.Path, password);

    /// <summary>Whether a request with this header may make a change.</summary>
    public async Task<bool> AdmitsAsync(string header) => (await GetAsync("/api/tokens", header)).Status == 200;

    /// <returns>The header with which a script sends the token.</returns>
    public async Task<string> CreateTokenAsync(string name) =>
        $"Authorization: Bearer {(await SendAsync("POST /api/tokens", $"{{'name': '{name}'}}", Admitted)).Json["token"]}";

    public Finding? FindingOf(string id) => Diagnostician.Findings.SingleOrDefault(finding => finding.Id == id);

    /// <summary>A site beside the server's, for requests that no test can send through a socket.</summary>
    public Site NewSite()
    {
        var credentials = new CredentialStore(new CredentialFile(Folder.Path), Time);
        credentials.Reload();
        return new Site(Bridge, Settings, Shows, credentials, Diagnostician, _card, _networkTrial, Events, Time, this);
    }

    /// <summary>Looks at the files now, and again after each of these seconds.</summary>
    public void FollowFiles(int seconds = 0)
    {
        Server.FollowFiles();
        for (var second = 0; second < seconds; second++)
        {
            Time.Advance(TimeSpan.FromSeconds(1));
            Server.FollowFiles();
        }
    }

    /// <summary>A bare connection, which has sent this text.</summary>
    public async Task<TcpClient> ConnectAsync(string text, string from = "127.0.0.1")
    {
        var client = new TcpClient(new IPEndPoint(IPAddress.Parse(from), 0)) { ReceiveBufferSize = 4096 };
        await client.ConnectAsync(IPAddress.Loopback, Server.Address!.Port);
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(text));
        return client;
    }

    /// <summary>Lets seconds pass, with an examination in each.</summary>
    public void Examine(int seconds)
    {
        for (var second = 0; second < seconds; second++)
        {
            Time.Advance(TimeSpan.FromSeconds(1));
            Diagnostician.Examine();
        }
    }

    public async ValueTask DisposeAsync()
    {
        _client.Dispose();
        await Server.DisposeAsync();
        _networkTrial.Dispose();
        Folder.Dispose();
    }

    void IDisposable.Dispose()
    {
    }

    ILogger ILoggerFactory.CreateLogger(string categoryName) => this;

    void ILoggerFactory.AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

    void ILogger.Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        Lines.Enqueue($"{formatter(state, exception)}{exception}");

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;
}

internal sealed record Answer(int Status, string Text, Dictionary<string, string> Headers)
{
    public JsonNode Json => JsonNode.Parse(Text)!;

    /// <summary>Such as "401 sign-in-needed".</summary>
    public string Outcome => Status < 400 ? $"{Status}" : $"{Status} {Json["error"]}";

    /// <summary>The header with which a browser would send the cookie back.</summary>
    public string Cookie => $"Cookie: {Headers["Set-Cookie"].Split(';')[0]}";
}
