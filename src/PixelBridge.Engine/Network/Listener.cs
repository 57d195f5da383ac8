using System.Net;
using System.Net.NetworkInformation;
using Microsoft.Extensions.Logging;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Settings;

namespace PixelBridge.Engine.Network;

/// <summary>
/// The bridge's UDP ports. One thread calls <see cref="Receive"/>; any thread may call the rest, and none of it makes that thread wait.
/// </summary>
internal sealed class Listener(TimeProvider clock, ILogger logger, ISocketDriver driver) : IAnnouncer, IDisposable
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(1);

    private readonly Lock _changing = new();
    private readonly OpenPorts _ports = new(driver);
    private readonly LinkWatcher _watcher = new();
    private readonly Memberships _memberships = new(spreads: driver.SharesGroups);
    private readonly Backoff _backoff = new(clock);
    private InputSettings? _inputs;
    private bool _areLinksStale;
    private bool _hasLinkComeUp;
    private volatile bool _isDisposed;
    private volatile LinkChoice? _choice;
    private volatile IReadOnlyList<Finding> _problems = [];

    public Listener(TimeProvider clock, ILogger logger)
        : this(clock, logger, OperatingSystem.IsLinux() ? new LinuxSocketDriver(clock) : new PortableSocketDriver())
    {
    }

    public IReadOnlyList<Finding> Problems => _problems;

    /// <summary>Whether any port at all is open.</summary>
    public bool IsListening => _ports.Current.Ports.Length > 0;

    /// <summary>Of every interface, chosen or not, by its index.</summary>
    public IReadOnlyDictionary<int, string> InterfaceNames => _choice?.AllNames ?? [];

    /// <summary>Datagrams that the kernel dropped because they were not read in time, as of the last <see cref="Maintain"/>.</summary>
    public long KernelDrops => _ports.KernelDrops;

    /// <summary>Waits for datagrams and hands over one batch from each port that has any. On Linux it allocates nothing.</summary>
    /// <param name="timeout">Zero or less does not wait.</param>
    /// <returns>False only if there was nothing to read.</returns>
    public bool Receive(IDatagramSink sink, TimeSpan timeout)
    {
        if (UseCurrentSockets() is not { } sockets)
        {
            return false;
        }

        try
        {
            var wait = TimeSpan.FromTicks(Math.Clamp(timeout.Ticks, 0, LongestWait.Ticks));
            return driver.Receive(sockets, sink, wait);
        }
        finally
        {
            sockets.Release();
        }
    }

    /// <summary>Makes <see cref="Receive"/> return now, or its next call at once.</summary>
    public void Wake()
    {
        try
        {
            driver.Wake();
        }
        catch (ObjectDisposedException)
        {
            // Nothing waits any more.
        }
    }

    /// <summary>Opens and closes the ports that changed. What fails becomes one of the <see cref="Problems"/>.</summary>
    public void Configure(InputSettings inputs)
    {
        ListenerNews? news;
        lock (_changing)
        {
            _inputs = inputs;
            _areLinksStale = true;
            news = UpdateIfDue(hasChanged: true);
        }

        news?.Log(logger);
    }

    /// <summary>Follows the links and the wanted groups, and tries again what failed. Call it a few times a second.</summary>
    /// <returns>Whether a link has come up since the last call.</returns>
    public bool Maintain(IReadOnlyCollection<int> multicastUniverses)
    {
        ListenerNews? news;
        bool hasLinkComeUp;
        lock (_changing)
        {
            if (_isDisposed)
            {
                return false;
            }

            _ports.CountDrops();
            var haveLinksChanged = _watcher.TakeChange();
            var haveGroupsChanged = _memberships.Want(multicastUniverses);
            _areLinksStale |= haveLinksChanged;
            news = UpdateIfDue(haveLinksChanged || haveGroupsChanged);
            hasLinkComeUp = _hasLinkComeUp;
            _hasLinkComeUp = false;
        }

        news?.Log(logger);
        return hasLinkComeUp;
    }

    /// <summary>As of the last <see cref="Maintain"/>. The frame thread may ask.</summary>
    public bool IsDown(int interfaceIndex) => _choice?.IsDown(interfaceIndex) ?? false;

    public ReplyPath? PathTo(Origin asker) => ReplyPath.Find(_choice?.Links ?? [], asker);

    public IEnumerable<ReplyPath> PathsToGroup(Protocol protocol, IPAddress address) =>
        from port in _ports.Current.Ports
        where port.Binding.Protocol == protocol
        from link in _choice?.Links ?? []
        where link.IsUp && link.CanMulticast && link.IPv4.Count > 0
        select new ReplyPath(link, link.IPv4[0], new IPEndPoint(address, port.Binding.Port), WasBroadcast: true);

    public void Send(Protocol protocol, ReadOnlySpan<byte> datagram, ReplyPath path)
    {
        try
        {
            if (Array.Find(_ports.Current.Ports, port => port.Binding.Protocol == protocol) is { } open)
            {
                driver.Send(open.Socket, datagram, path);
            }
        }
        catch (ObjectDisposedException)
        {
            // New settings have just closed the port.
        }
    }

    public void Dispose()
    {
        lock (_changing)
        {
            if (_isDisposed)
            {
                return;
            }

            _isDisposed = true;
            _memberships.Dispose();
            _ports.Dispose();
            _watcher.Dispose();
            driver.Dispose();
        }
    }

    private SocketSet? UseCurrentSockets()
    {
        // A set is retired only after its successor is in place, or after disposal, so this never spins on another thread.
        while (!_isDisposed)
        {
            var sockets = _ports.Current;
            if (sockets.TryUse())
            {
                return sockets;
            }
        }

        return null;
    }

    private ListenerNews? UpdateIfDue(bool hasChanged)
    {
        if (hasChanged)
        {
            _backoff.Reset();
        }

        var isDue = hasChanged || _backoff.IsFailing;
        if (!isDue || _isDisposed || _inputs is not { } inputs)
        {
            return null;
        }

        var news = new ListenerNews();
        _backoff.Try(() => Reconcile(inputs, news));
        return news;
    }

    /// <summary>Brings the ports and groups into line with the settings and the links.</summary>
    /// <returns>Whether nothing is left to try or to look at again.</returns>
    private bool Reconcile(InputSettings inputs, ListenerNews news)
    {
        if (_areLinksStale)
        {
            ScanLinks(inputs.Interfaces, news);
        }

        var choice = _choice ?? new LinkChoice([], inputs.Interfaces);
        var bindings = Binding.AllOf(inputs).ToList();

        // Ports close before others open, since one protocol may be taking over another's number.
        var kept = Array.FindAll(_ports.Current.Ports, port => bindings.Contains(port.Binding));
        if (kept.Length < _ports.Current.Ports.Length)
        {
            _memberships.Follow(kept, choice.Links);
            _ports.CloseAllBut(kept, choice.Filter);
        }

        var portProblems = _ports.Open(bindings, choice.Filter, news);
        var hasJoinedAll = _memberships.Follow(_ports.Current.Ports, choice.Links);
        _problems = [.. portProblems, .. choice.Problems(), .. _memberships.Problems];
        return !_areLinksStale && hasJoinedAll && portProblems.Count == 0;
    }

    private void ScanLinks(IReadOnlyList<string> asked, ListenerNews news)
    {
        LinkChoice choice;
        try
        {
            choice = new LinkChoice(Link.Scan(), asked);
        }
        catch (NetworkInformationException)
        {
            // The links stay stale, so the scan is tried again.
            return;
        }

        if (_choice is { } before)
        {
            news.LostLinks.AddRange(before.NamesUp.Except(choice.NamesUp));
            news.GainedLinks.AddRange(choice.NamesUp.Except(before.NamesUp));
            _hasLinkComeUp |= news.GainedLinks.Count > 0;
        }

        _choice = choice;
        _areLinksStale = false;
    }
}
