using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Logging;
using PixelBridge.Card;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Diagnosis;
using PixelBridge.Engine.Management;
using PixelBridge.Engine.Management.Rdm;
using PixelBridge.Engine.Network;
using PixelBridge.Engine.Runtime;
using PixelBridge.Engine.Shows.Control;
using PixelBridge.Engine.Shows.Files;
using PixelBridge.Web;

namespace PixelBridge.Hosting;

/// <summary>Wires the parts of a running bridge together, and does their chores on threads that no frame passes through.</summary>
internal sealed class BridgeHost : IHostedService, IAsyncDisposable
{
    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    private readonly SettingsStore _settings;
    private readonly Listener _listener;
    private readonly Bridge _bridge;
    private readonly NetworkTrialWatch _networkTrial;
    private readonly IpProgramming _ipProgramming;
    private readonly RdmHandler _rdm;
    private readonly DiscoveryThread _discovery;
    private readonly ShowControlThread _showControl;
    private readonly Diagnostician _diagnostician;
    private readonly StatusLed _statusLed;
    private readonly StateLog _stateLog;
    private readonly TimingSocket _timingSocket;
    private readonly WebServer _web;
    private readonly List<Chore> _chores;

    public BridgeHost(
        SettingsStore settings,
        BridgeSurroundings surroundings,
        TimeProvider time,
        ILoggerFactory loggers,
        ISystemdNotifier? systemd = null)
    {
        var logger = loggers.CreateLogger("PixelBridge");
        _settings = settings;
        _listener = new Listener(time, logger);
        _listener.Configure(settings.Plan.Settings.Inputs);
        _bridge = new Bridge(settings.Plan, _listener, surroundings, time);
        var events = new EventLog(time);
        var card = new CardClient(settings.Plan.Machine.CardSocket, time);
        _networkTrial = new NetworkTrialWatch(card, events, time);
        var cardAddresses = settings.Plan.Machine.CardSocket is null ? null : new CardAddressService(card, _networkTrial, events);
        _ipProgramming = new IpProgramming(cardAddresses, settings, _listener, time);
        _diagnostician = new Diagnostician(_bridge, settings, time, logger);
        _rdm = new RdmHandler(_bridge, settings, new RdmSurroundings(() => _diagnostician.BoardCelsius, events), time);
        _discovery = new DiscoveryThread(_bridge, settings, _listener, _ipProgramming, _rdm, time, logger);
        _showControl = new ShowControlThread(_bridge.ShowControl, time, logger);
        _statusLed = new StatusLed(_bridge, time, logger);
        _stateLog = new StateLog(_bridge, events, logger);
        _timingSocket = new TimingSocket(settings.Folder);
        var shows = new ShowLibrary(surroundings.Shows, () => _bridge.Recorder.NowRecording?.File);
        _web = new WebServer(_bridge, settings, shows, _diagnostician, card, _networkTrial, events, time, loggers);

        // The show depends on the first. The others read the disk, and so may block for ever.
        _chores =
        [
            new("upkeep", Second / 4, logger, _bridge.MaintainOutputs, _bridge.MaintainNetwork, _statusLed.Update),
            new("settings", Second / 2, logger, settings.Poll),
            new("passwords", Second, logger, _web.FollowFiles),
            new("show files", 5 * Second, logger, () => _diagnostician.Report("show-files", shows.Inspect())),
            new("diagnosis", Second, logger, Examine),
        ];
        if (systemd is not null)
        {
            _chores.Add(new("watchdog", Second, logger, new Watchdog(_bridge, systemd).Feed));
        }
    }

    /// <summary>Once it listens and serves, and before any chore: systemd should hear that first, and of the watchdog after.</summary>
    public event Action? Ready;

    public IBridge Bridge => _bridge;

    public long FramesPosted => _bridge.FramesPosted;

    public Uri? WebAddress => _web.Address;

    /// <summary>Why not one port could be opened, as when another bridge is running; null if any could.</summary>
    public string? WhyDeaf()
    {
        if (_listener.IsListening || _listener.Problems.Count == 0)
        {
            return null;
        }

        return string.Join('\n', _listener.Problems.Select(problem => $"{problem.Message} {problem.Cure}"));
    }

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        _bridge.Start(_discovery, _showControl);
        _showControl.Start();
        _settings.Changed += _bridge.Apply;
        _stateLog.Update(_bridge.Plan, _bridge.Snapshot(), findings: []);
        await _web.StartAsync(cancellationToken);
        Ready?.Invoke();
        _chores.ForEach(chore => chore.Start());
    }

    // The pixels first: a browser that holds its connection open must not delay the shut-down look.
    public Task StopAsync(CancellationToken cancellationToken)
    {
        _chores.ForEach(chore => chore.Stop());
        _bridge.Dispose();
        return Task.CompletedTask;
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync(CancellationToken.None);
        _chores.ForEach(chore => chore.AwaitEnd(Second / 2));
        await _web.DisposeAsync();
        _discovery.Dispose();
        _showControl.Dispose();
        _networkTrial.Dispose();
        _timingSocket.Dispose();
        _statusLed.Dispose();
        _listener.Dispose();
    }

    private void Examine()
    {
        _diagnostician.Report("ip-programming", _ipProgramming.Findings);
        _diagnostician.Report("rdm", _rdm.Findings);
        var (plan, status) = _diagnostician.Examine();
        _stateLog.Update(plan, status, _diagnostician.Findings);
        _timingSocket.Answer(status.Devices);
    }
}
