using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using PixelBridge.Engine.Boards;
using PixelBridge.Tests.EndToEnd;
using PixelBridge.Tests.Web;

namespace PixelBridge.Tests.Page;

/// <summary>The real host, a console on loopback and a browser. A script error or a breach of the content security policy fails any test.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
[Parallelizable(ParallelScope.All)]
internal abstract class PageFixture
{
    protected const string Password = "doors at seven";

    /// <summary>Four pixels on universe 1.</summary>
    protected const string Truss = """ "Outputs": [{ "Name": "truss", "Device": "virtual", "Chip": "WS2812B", "Pixels": 4, "Universe": 1 }] """;

    private readonly List<IBrowserContext> _devices = [];
    private readonly ConcurrentQueue<string> _faults = new();
    private RunningBridge? _bridge;
    private Task _playing = Task.CompletedTask;
    private volatile Action<Desk>? _look;
    private volatile bool _isOver;

    protected RunningBridge Bridge => _bridge!;

    /// <summary>What the next bridge runs on. Null is a Pi 5.</summary>
    protected Machine? Computer { get; set; }

    protected IPage Page { get; private set; } = null!;

    /// <summary>The "PixelBridge" object of the file on disk.</summary>
    protected JsonNode Saved => JsonNode.Parse(File.ReadAllText(Bridge.SettingsPath))!["PixelBridge"]!;

    [TearDown]
    public async Task CloseAsync()
    {
        _isOver = true;
        await _playing;
        await Task.WhenAll(_devices.Select(device => device.CloseAsync()));
        await (_bridge?.DisposeAsync() ?? ValueTask.CompletedTask);
        Assert.That(_faults, Is.Empty);
    }

    /// <summary>Starts a bridge that has no password yet, and opens a tab of its page on a phone.</summary>
    protected async Task OpenAsync(string settings, string tab)
    {
        await StartAsync(settings);
        await VisitAsync(Page, tab);
    }

    protected async Task OpenSignedInAsync(string settings, string tab)
    {
        await StartAsync(settings, folder => QuickPassword.Store(folder, Password));
        var answer = await Page.APIRequest.PostAsync($"{Bridge.Web}api/session", new() { DataObject = new { password = Password } });
        Assert.That(answer.Ok, await answer.TextAsync());
        await VisitAsync(Page, tab);
    }

    /// <summary>Somebody else, on a laptop and not signed in.</summary>
    protected async Task<IPage> OpenOnAnotherDeviceAsync(string tab)
    {
        var page = await NewPageAsync(1280, 800);
        await VisitAsync(page, tab);
        return page;
    }

    /// <summary>The console sends this about 25 times a second from now on.</summary>
    protected void Play(Action<Desk> look) => _look = look;

    /// <summary>Waits for the first output's picture to be these colours, row by row, as in "ff0000 000000".</summary>
    protected async Task ExpectPictureAsync(string colours)
    {
        const string Read = """
            canvas => [...new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer)]
              .map(abgr => [0, 8, 16].map(shift => (abgr >> shift & 255).toString(16).padStart(2, "0")).join("")).join(" ")
            """;
        for (var round = 0; await Page.Locator("canvas").First.EvaluateAsync<string>(Read) is var seen && seen != colours; round++)
        {
            Assert.That(round, Is.LessThan(600), $"The picture stays {seen}.");
            await Task.Delay(50);
        }
    }

    private async Task StartAsync(string settings, Action<string>? addFiles = null)
    {
        Page = await NewPageAsync(390, 844);
        _bridge = await RunningBridge.StartAsync(settings, Computer, addFiles);
        _playing = Task.Run(async () =>
        {
            for (; !_isOver; await Task.Delay(40))
            {
                _look?.Invoke(Bridge.Desk);
            }
        });
    }

    private Task<IResponse?> VisitAsync(IPage page, string tab) => page.GotoAsync($"{Bridge.Web}#{tab}");

    private async Task<IPage> NewPageAsync(int width, int height)
    {
        _devices.Add(await Chromium.NewDeviceAsync(width, height));
        var page = await _devices[^1].NewPageAsync();
        page.PageError += (_, error) => _faults.Enqueue(error);
        page.Console += (_, message) =>
        {
            // The browser also logs each refused request, and those are the page's to handle.
            if (message.Type == "error" && !message.Text.StartsWith("Failed to load resource", StringComparison.Ordinal))
            {
                _faults.Enqueue(message.Text);
            }
        };
        return page;
    }
}
