using System.Threading.Channels;
using Microsoft.Extensions.Logging;
using PixelBridge.Card;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Diagnosis;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Runtime;
using PixelBridge.Engine.Shows.Files;
using PixelBridge.Web.Access;

namespace PixelBridge.Web;

/// <summary>Keeps the page and the API listening where the settings say. Whatever happens to them, the show runs on.</summary>
internal sealed class WebServer : IAsyncDisposable
{
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(5);

    // How long the start waits for the credentials. After that the page is served, and lets nobody in until they are read.
    private static readonly TimeSpan FirstReadTimeout = TimeSpan.FromSeconds(5);

    // Holds one item while the address is due to be compared with the settings.
    private readonly Channel<bool> _checks = Channel.CreateBounded<bool>(1);
    private readonly SettingsStore _settings;
    private readonly Diagnostician _diagnostician;
    private readonly TimeProvider _time;
    private readonly AccessMonitor _access;
    private readonly Site _site;
    private readonly WebListener _listener;
    private readonly ITimer _retry;
    private Task _following = Task.CompletedTask;

    public WebServer(
        IBridge bridge,
        SettingsStore settings,
        ShowLibrary shows,
        Diagnostician diagnostician,
        CardClient card,
        NetworkTrialWatch networkTrial,
        EventLog events,
        TimeProvider time,
        ILoggerFactory loggers)
    {
        var logger = loggers.CreateLogger("PixelBridge");
        var credentials = new CredentialStore(new CredentialFile(settings.Folder), time);
        _settings = settings;
        _diagnostician = diagnostician;
        _time = time;
        _access = new AccessMonitor(settings.Folder, credentials, settings.Plan.Machine, time, logger);
        _site = new Site(bridge, settings, shows, credentials, diagnostician, card, networkTrial, events, time, logger);
        _listener = new WebListener(_site.HandleAsync, time, logger);
        _retry = time.CreateTimer(_ => RequestCheck(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }

    /// <summary>Null while it is not listening.</summary>
    public Uri? Address => _listener.Address;

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        _settings.Changed += OnSettingsChanged;
        var firstRead = Task.Factory.StartNew(
            _access.FollowFiles, cancellationToken, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        await firstRead.WaitAsync(FirstReadTimeout, _time, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await CheckAddressAsync();
        ReportAccess();
        _following = FollowSettingsAsync();
    }

    /// <summary>Reads credentials.json and takes in password.txt. Call it once a second, on a thread that may wait for the disk.</summary>
    public void FollowFiles()
    {
        _access.FollowFiles();
        ReportAccess();
    }

    public async ValueTask DisposeAsync()
    {
        _settings.Changed -= OnSettingsChanged;
        _checks.Writer.TryComplete();
        await _following.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await _retry.DisposeAsync();
        await _listener.CloseAsync();
        _site.Dispose();
    }

    private void ReportAccess() => _diagnostician.Report("access", _access.Findings(Address));

    private void OnSettingsChanged(BridgePlan plan) => RequestCheck();

    private void RequestCheck() => _checks.Writer.TryWrite(true);

    private async Task FollowSettingsAsync()
    {
        await foreach (var _ in _checks.Reader.ReadAllAsync())
        {
            await CheckAddressAsync();
        }
    }

    private async Task CheckAddressAsync()
    {
        var web = _settings.Plan.Settings.Web;
        await _listener.MoveToAsync(web.Enabled ? web.Url : null);
        if (web.Enabled && Address is null)
        {
            _retry.Change(RetryAfter, Timeout.InfiniteTimeSpan);
        }

        _diagnostician.Report("web", _listener.Problem is { } problem ? [problem] : []);
    }
}
