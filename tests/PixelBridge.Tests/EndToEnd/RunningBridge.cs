using System.Collections.Concurrent;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using PixelBridge.Engine.Boards;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Runtime;
using PixelBridge.Hosting;

namespace PixelBridge.Tests.EndToEnd;

/// <summary>The real host in this process: on loopback and free ports, in a folder of its own, with recording SPI devices.</summary>
internal sealed class RunningBridge : IAsyncDisposable
{
    private readonly LogLines _log = new();
    private readonly LoggerFactory _loggers;
    private BridgeHost _host;

    private RunningBridge(Action<RunningBridge> writeFiles, Machine machine)
    {
        _loggers = new LoggerFactory([_log], new LoggerFilterOptions { Rules = { new(null, "Microsoft", LogLevel.Error, null) } });
        writeFiles(this);
        Desk = new Desk(FreePort.Udp(), FreePort.Udp(), FreePort.Udp());
        var overrides = new ConfigurationBuilder().AddInMemoryCollection(new Dictionary<string, string?>
        {
            ["Inputs:Interfaces:0"] = "127.0.0.1",
            ["Inputs:ArtNet:Port"] = $"{Desk.ArtNetPort}",
            ["Inputs:Sacn:Port"] = $"{Desk.SacnPort}",
            ["Inputs:Ddp:Port"] = $"{Desk.DdpPort}",
            ["Web:Url"] = $"http://127.0.0.1:{FreePort.Tcp()}",
        }).Build();
        Settings = new SettingsStore(SettingsPath, machine, _loggers.CreateLogger("PixelBridge"), overrides);
        Assert.That(Settings.Load(), string.Join('\n', Settings.Mistakes));
        _host = NewHost();
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("pixelbridge-").FullName;

    public string SettingsPath => Path.Combine(Folder, "appsettings.json");

    public SettingsStore Settings { get; }

    public IBridge Bridge => _host.Bridge;

    public Uri Web => _host.WebAddress!;

    public Desk Desk { get; }

    public RecordingDevices Devices { get; } = new();

    public RecordingSystemd Systemd { get; } = new();

    public string Log => string.Join('\n', _log.Lines);

    /// <param name="settings">What stands inside the "PixelBridge" object.</param>
    /// <param name="addFiles">Is given the folder before the start.</param>
    public static Task<RunningBridge> StartAsync(string settings, Machine? machine = null, Action<string>? addFiles = null)
    {
        var bridge = new RunningBridge(each => each.WriteSettings(settings), machine ?? Machine.For(Board.Pi5));
        addFiles?.Invoke(bridge.Folder);
        return bridge.StartHostAsync();
    }

    public static Task<RunningBridge> StartInCopyOfAsync(string folder) =>
        new RunningBridge(bridge => bridge.CopyFiles(folder), Machine.For(Board.Pi5)).StartHostAsync();

    public void WriteSettings(string settings) => File.WriteAllText(SettingsPath, $$"""{ "PixelBridge": { {{settings}} } }""");

    /// <summary>Plays about 40 times a second until something holds. The deadline only keeps a failure from hanging.</summary>
    public async Task UntilAsync(Func<bool> holds, string what, Action? play = null)
    {
        for (var round = 0; !holds(); round++)
        {
            Assert.That(round, Is.LessThan(1200), () => $"Never saw {what}.\n{Log}");
            play?.Invoke();
            await Task.Delay(25);
        }
    }

    public Task StopAsync() => _host.StopAsync(CancellationToken.None);

    /// <summary>Starts anew on the same ports, with no sessions and no uptime.</summary>
    public async Task RestartAsync()
    {
        await _host.DisposeAsync();
        _host = NewHost();
        await StartHostAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await _host.DisposeAsync();
        _loggers.Dispose();
        _log.Dispose();
        Desk.Dispose();
        Directory.Delete(Folder, recursive: true);
    }

    private BridgeHost NewHost()
    {
        var surroundings = BridgeSurroundings.OfThisMachine(Folder) with { CreateDevice = Devices.Create };
        return new BridgeHost(Settings, surroundings, TimeProvider.System, _loggers, Systemd);
    }

    private async Task<RunningBridge> StartHostAsync()
    {
        await _host.StartAsync(CancellationToken.None);
        return this;
    }

    private void CopyFiles(string folder)
    {
        foreach (var file in Directory.GetFiles(folder))
        {
            File.Copy(file, Path.Combine(Folder, Path.GetFileName(file)));
        }
    }

    private sealed class LogLines : ILoggerProvider, ILogger
    {
        public ConcurrentQueue<string> Lines { get; } = new();

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
            Lines.Enqueue($"{formatter(state, exception)}{exception}");

        public ILogger CreateLogger(string categoryName) => this;

        public bool IsEnabled(LogLevel logLevel) => true;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public void Dispose()
        {
        }
    }
}
