using System.CommandLine;
using System.Net.Sockets;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Logging;
using PixelBridge.Commands.Reports;
using PixelBridge.Engine.Boards;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Runtime;
using PixelBridge.Hosting;
using PixelBridge.Logging;
using PixelBridge.Terminal;

namespace PixelBridge.Commands;

/// <summary>Runs the bridge. While it runs, all its text goes through the log's queue, so a blocked output holds up nothing.</summary>
internal sealed class RunCommand : IDisposable
{
    private readonly TimeProvider _time = TimeProvider.System;
    private readonly SystemdNotifier? _systemd = FindSystemd();
    private readonly TextWriter _errors;
    private readonly Screen? _screen;
    private readonly LogQueue _log;
    private readonly LoggerFactory _loggers;

    // Why the bridge did not start.
    private string _refusal = "";

    private RunCommand(TextWriter output, TextWriter errors)
    {
        _errors = errors;
        if (Screen.IsAvailable)
        {
            _screen = new Screen(output);
            _log = new LogQueue(_screen, LogFormat.Terminal, _time);
        }
        else
        {
            _log = new LogQueue(output, _systemd is null ? LogFormat.Plain : LogFormat.Systemd, _time);
        }

        _loggers = new LoggerFactory([new QueueLoggerProvider(_log)]);
    }

    /// <summary>Also makes it the root's own action. The two share one flag, so that it counts on either side of the word.</summary>
    public static void AddTo(RootCommand root, TextWriter output)
    {
        var run = new Command("run", "Run the bridge until Ctrl+C or SIGTERM. This is the default command.");
        var recover = new Option<bool>("--recover")
        {
            Description = "Start even if every port is busy, or the settings have mistakes: "
                + "then on the last good ones, or with no outputs.",
        };
        root.Subcommands.Insert(0, run);
        Command[] commands = [root, run];
        foreach (var command in commands)
        {
            command.Options.Add(recover);
            command.SetAction((parsed, _) => InvokeAsync(parsed, parsed.GetValue(recover), output));
        }
    }

    public void Dispose()
    {
        _loggers.Dispose();
        _log.Dispose();
        _screen?.Dispose();
    }

    private static async Task<int> InvokeAsync(ParseResult parsed, bool recovers, TextWriter output)
    {
        var errors = parsed.InvocationConfiguration.Error;
        var command = new RunCommand(output, errors);
        int exitCode;
        using (command)
        {
            exitCode = await StopSignals.RunAsync(stop => command.RunAsync(parsed, recovers, stop));
        }

        // Not through the queue: with no show to hold up, it can wait for its reader, and must not be lost behind a blocked log.
        errors.Write(command._refusal);
        return exitCode;
    }

    // Not SystemdHelpers: that looks for its parent in /proc, where the unit's ProtectProc hides it.
    private static SystemdNotifier? FindSystemd()
    {
        var isService = !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NOTIFY_SOCKET"));
        return isService && OperatingSystem.IsLinux() ? new SystemdNotifier() : null;
    }

    private async Task<int> RunAsync(ParseResult parsed, bool recovers, CancellationToken stop)
    {
        var path = ConfigOption.PathOf(parsed);
        var settings = new SettingsStore(path, Machine.Detect(), _loggers.CreateLogger("PixelBridge"));

        // With --recover a missing file is a lost one, and its last good copy may still be there.
        var startsEmpty = !recovers && ConfigOption.FindsNoSettings(parsed);
        var isLoaded = startsEmpty ? settings.StartEmpty() : settings.Load();
        if (!isLoaded)
        {
            var report = MistakeReport.Of(path, settings.Mistakes);
            if (!recovers)
            {
                _refusal = report;
                return ExitCode.Mistake;
            }

            _log.Print(_errors, report);
            settings.Recover();
        }

        await using var host = new BridgeHost(settings, BridgeSurroundings.OfThisMachine(settings.Folder), _time, _loggers, _systemd);
        if (!recovers && host.WhyDeaf() is { } reasons)
        {
            _refusal = $"{reasons}\n";
            return ExitCode.Failure;
        }

        await ServeAsync(host, stop);
        return ExitCode.Ok;
    }

    private async Task ServeAsync(BridgeHost host, CancellationToken stop)
    {
        host.Ready += () => Notify(ServiceState.Ready);
        await host.StartAsync(CancellationToken.None);
        using var collector = new CollectorThread(() => host.FramesPosted);
        var view = _screen is null ? Task.CompletedTask : LiveView.RunAsync(host.Bridge, _screen, _log, _time, stop);

        await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        // The pixels first: nothing that follows may delay their shut-down look.
        await host.StopAsync(CancellationToken.None);
        Notify(ServiceState.Stopping);
        await view;
    }

    // A NOTIFY_SOCKET that leads nowhere, as one inherited from another service, must not end the show.
    private void Notify(ServiceState state)
    {
        try
        {
            _systemd?.Notify(state);
        }
        catch (SocketException fault)
        {
            _log.Log(LogLevel.Warning, $"systemd cannot be told {state}: {fault.Message}.", fault: null);
        }
    }
}
