using Microsoft.Playwright;

namespace PixelBridge.Tests.Page;

/// <summary>One browser for all of the page's tests, started by the first that needs it.</summary>
[SetUpFixture]
internal sealed class Chromium
{
    // Only keeps a failure from hanging.
    private const int DeadlineMs = 60_000;

    // The same engine as "chromium", without the windows and tool bars that take as long to make as the page does.
    private const string HeadlessShell = "chromium-headless-shell";

    private static readonly Lock Starting = new();
    private static IPlaywright? _driver;
    private static Task<IBrowser>? _browser;

    /// <summary>A browser profile of its own, as on another person's device.</summary>
    public static async Task<IBrowserContext> NewDeviceAsync(int width, int height)
    {
        var path = Prerequisite.Find(HeadlessShell) ?? Prerequisite.Program("chromium", HeadlessShell);
        lock (Starting)
        {
            _browser ??= StartAsync(path);
        }

        var browser = await _browser;
        var device = await browser.NewContextAsync(new() { ViewportSize = new() { Width = width, Height = height } });
        device.SetDefaultTimeout(DeadlineMs);
        return device;
    }

    [OneTimeTearDown]
    public static async Task StopAsync()
    {
        if (_browser is { IsCompletedSuccessfully: true })
        {
            await (await _browser).DisposeAsync();
        }

        _driver?.Dispose();
    }

    private static async Task<IBrowser> StartAsync(string path)
    {
        Assertions.SetDefaultExpectTimeout(DeadlineMs);
        _driver = await Playwright.CreateAsync();
        return await _driver.Chromium.LaunchAsync(new()
        {
            ExecutablePath = path,
            Args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
        });
    }
}
