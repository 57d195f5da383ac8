using System.Net.Http.Headers;
using System.Text;
using PixelBridge.Tests.Network;
using PixelBridge.Tests.Web;

namespace PixelBridge.Tests.EndToEnd.Executable;

/// <summary>
/// The real executable on loopback, with one APA102 pixel that is to go dark at the stop. It has a /dev of its own, in which the SPI
/// device is a plain file, and the load test's stand-in for spidev records the transfers. It needs root.
/// </summary>
internal sealed class BridgeProcess : IDisposable
{
    private const string White = "FFFFFF";
    private const string Dark = "000000";
    private const string Password = "doors at seven";

    // The layout of "struct entry" in stand-ins.h. An APA102 pixel begins with its brightness.
    private const int EntryBytes = 16;
    private const int ColourOffset = 9;

    private readonly ScratchFolder _folder = new();
    private readonly HttpClient _web = new(new SocketsHttpHandler { UseProxy = false });
    private Child? _child;

    public BridgeProcess()
    {
        _web.BaseAddress = new Uri($"http://127.0.0.1:{FreePort.Tcp()}");
        _folder.Write("wire", "");
        _folder.Write("dev/spidev0.0", "");
        _folder.Write("appsettings.json", $$"""
            { "PixelBridge": {
              "Outputs": [{ "Device": "/dev/spidev0.0", "Chip": "APA102", "Pixels": 1, "Universe": 1, "OnStop": "Blackout" }],
              "Web": { "Url": "{{_web.BaseAddress.OriginalString}}" },
              "Inputs": { "Interfaces": ["127.0.0.1"], "ArtNet": { "Port": {{FreePort.Udp()}} },
                "Sacn": { "Enabled": false }, "Ddp": { "Enabled": false } }
            } }
            """);
    }

    public Child Child => _child!;

    /// <summary>The colour of each transfer so far, in hex.</summary>
    private List<string> Transfers =>
        [.. File.ReadAllBytes(PathOf("wire")).Chunk(EntryBytes).Select(entry => Convert.ToHexString(entry, ColourOffset, 3))];

    public string PathOf(string name) => _folder.PathOf(name);

    /// <param name="redirections">For the shell, such as "&gt;&amp;-".</param>
    /// <param name="launcher">What is typed before the executable, such as "nohup".</param>
    public void Start(string redirections = "", string launcher = "")
    {
        Prerequisite.Require(OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess, "A /dev of its own needs root on Linux.");
        var unshare = Prerequisite.Program("unshare", "util-linux");
        using var probe = new Child(unshare, "--mount", "true");
        Prerequisite.Require(probe.Finish() == 0, $"This system allows no mount namespace: {probe}");
        DriverStandIns.SaveAs(PathOf("stand-ins.so"));

        // The streams are redirected before /dev is hidden, since a terminal's path lies in it.
        var script = _folder.Write("start", $"""
            set -e
            cd '{_folder.Path}'
            cp -a /dev/null /dev/urandom dev
            exec {redirections}
            mount --no-mtab --bind dev /dev
            exec {launcher} env WIRE_LOG=wire WIRE_PIXELS=1 LD_PRELOAD="$PWD/stand-ins.so" {Shell.Program} run --recover
            """);
        QuickPassword.Store(_folder.Path, Password);
        _child = Shell.Start($"{unshare} --mount sh '{script}'");
        Child.Await("the web server", () => Get("/healthz") is not null);
        _web.DefaultRequestHeaders.Authorization = new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes($":{Password}")));
    }

    public void ShowWhite(int seconds = 300)
    {
        var before = Transfers.Count;
        Put("/api/override", $$"""{ "pattern": "solid", "color": "#ffffff", "seconds": {{seconds}} }""");
        Child.Await("white", () => Transfers.Skip(before).Contains(White));
    }

    public void AwaitEndOfPattern() =>
        Child.Await("the pattern's end", () => Get("/metrics")?.Contains("output_overridden{output=\"Output 1\"} 0") == true);

    /// <returns>Null if there is no good answer.</returns>
    public string? Get(string path)
    {
        try
        {
            return _web.GetStringAsync(path).GetAwaiter().GetResult();
        }
        catch (HttpRequestException)
        {
            return null;
        }
    }

    public void AssertStoppedCleanly()
    {
        Assert.That(Child.Finish(), Is.Zero, Child.ToString);
        Assert.That(Transfers[^1], Is.EqualTo(Dark));
        Assert.That(Child.ToString(), Does.Not.Contain("Exception"));
    }

    public void Dispose()
    {
        _child?.Dispose();
        _web.Dispose();
        _folder.Dispose();
    }

    private void Put(string path, string json)
    {
        using var request = new HttpRequestMessage(HttpMethod.Put, path);
        request.Content = new StringContent(json, new MediaTypeHeaderValue("application/json"));
        using var answer = _web.Send(request);
        Assert.That(answer.IsSuccessStatusCode, $"{path} answered {answer.StatusCode}.");
    }
}
