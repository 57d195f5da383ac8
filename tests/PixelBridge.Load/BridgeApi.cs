using System.Globalization;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json.Nodes;

namespace PixelBridge.Load;

/// <summary>The HTTP API of the bridge under load, with a token that may change things. A refusal throws.</summary>
internal sealed class BridgeApi : IDisposable
{
    public const int Port = 8080;

    private const string Password = "doors at seven";

    private readonly HttpClient _web = new() { BaseAddress = new Uri($"http://127.0.0.1:{Port}") };

    /// <summary>Gives a new bridge its first password.</summary>
    public async Task SignInAsync()
    {
        await SendAsync(HttpMethod.Put, "/api/password", $$"""{ "password": "{{Password}}" }""");
        var login = Convert.ToBase64String(Encoding.UTF8.GetBytes($":{Password}"));
        _web.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Basic", login);
        var answer = JsonNode.Parse(await SendAsync(HttpMethod.Post, "/api/tokens", """{ "name": "load" }"""))!;
        _web.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", (string)answer["token"]!);
    }

    public Task<byte[]> GetAsync(string route) => _web.GetByteArrayAsync(route);

    public Task<Stream> DownloadAsync(string show) => _web.GetStreamAsync($"/api/shows/files/{show}");

    public async Task<JsonNode> StatusAsync() => JsonNode.Parse(await GetAsync("/api/status"))!;

    /// <summary>The sum of the metrics whose names and labels begin so.</summary>
    public async Task<double> MetricAsync(string name) => (await _web.GetStringAsync("/metrics")).Split('\n')
        .Where(line => line.StartsWith($"pixelbridge_{name}", StringComparison.Ordinal))
        .Sum(line => double.Parse(line.Split(' ')[^1], CultureInfo.InvariantCulture));

    public Task<string> SendAsync(HttpMethod method, string route, string json) => SendAsync(method, route, Encoding.UTF8.GetBytes(json));

    public async Task<string> SendAsync(HttpMethod method, string route, byte[] body)
    {
        using var request = new HttpRequestMessage(method, route) { Content = new ByteArrayContent(body) };

        // Nothing else edits the settings meanwhile.
        request.Headers.IfMatch.Add(EntityTagHeaderValue.Any);
        using var response = await _web.SendAsync(request);
        var answer = await response.Content.ReadAsStringAsync();
        return response.IsSuccessStatusCode ? answer : throw new HttpRequestException($"{method} {route} was refused: {answer}");
    }

    public void Dispose() => _web.Dispose();
}
