using PixelBridge.Engine.Common;
using PixelBridge.Engine.Inputs.Merging;
using PixelBridge.Engine.Network;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Settings;
using PixelBridge.Engine.Shows.Playing;
using PixelBridge.Protocols;
using PixelBridge.Protocols.ArtNet;
using PixelBridge.Protocols.MultiSync;

namespace PixelBridge.Engine.Shows.Control;

/// <summary>Starts and stops shows as the network asks: by MultiSync, ArtTrigger or a DMX channel. One thread owns it.</summary>
internal sealed class ShowControl : IDatagramSink
{
    // The channel is read from here, about as often as a console sends it, so that the frame thread has nothing to do for it.
    private static readonly TimeSpan ChannelInterval = TimeSpan.FromMilliseconds(25);
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan FindingLasts = TimeSpan.FromMinutes(1);

    private readonly IShowPlayer _player;
    private readonly Func<BridgePlan> _plan;
    private readonly Func<int, Universe?> _universeOf;
    private readonly ShowClock _clock;
    private readonly ExpiringFindings _findings;
    private readonly MultiSyncRemote _remote;
    private readonly MultiSyncPings _pings;
    private readonly TokenBucket _triggeredStarts;
    private CueChannel? _channel;

    public ShowControl(IShowPlayer player, Func<BridgePlan> plan, Func<int, Universe?> universeOf, IAnnouncer network, ShowClock clock)
    {
        _player = player;
        _plan = plan;
        _universeOf = universeOf;
        _clock = clock;
        _findings = new ExpiringFindings(clock.Provider);
        _remote = new MultiSyncRemote(player, Report);
        _pings = new MultiSyncPings(network, clock);

        // Each start decodes 64 frames into new memory. No operator is this quick.
        _triggeredStarts = new TokenBucket(clock.Provider, burst: 10, TimeSpan.FromMilliseconds(200));
    }

    /// <summary>Any thread may read them.</summary>
    public IEnumerable<Finding> Findings => _findings.Current;

    public void Receive(Protocol protocol, ReadOnlySpan<byte> datagram, in Origin origin, long? arrivedAt = null)
    {
        var plan = _plan();
        if (protocol == Protocol.MultiSync)
        {
            ReceiveMultiSync(plan, datagram, origin, arrivedAt is { } timestamp ? _clock.At(timestamp) : _clock.Now);
        }
        else
        {
            ReceiveTrigger(plan, datagram);
        }
    }

    /// <returns>How soon to call again.</returns>
    public TimeSpan Maintain()
    {
        var plan = _plan();
        if (plan.Settings.Inputs.MultiSync.Enabled)
        {
            _pings.Announce(plan);
        }
        else
        {
            _pings.Forget();
            _remote.Leave();
        }

        if (plan.Settings.Playback.Dmx is not { } dmx)
        {
            _channel = null;
            return Interval;
        }

        _channel ??= new CueChannel();
        if (_channel.Read(LevelOf(dmx), dmx.LevelsPerCue, _clock.Now) is { } cue)
        {
            Go(cue, plan.Settings.Playback, ShowStarter.Dmx);
        }

        return ChannelInterval;
    }

    private static Finding CueMissing(int cue, int cues, ShowStarter starter) => new(
        "cue-missing",
        Severity.Warning,
        $"{(starter == ShowStarter.Dmx ? "The DMX channel" : "An ArtTrigger")} asked for cue {cue}, "
            + $"but Playback:Cues lists {Wording.Count(cues, "cue")}. Nothing changed.",
        "Add the show or playlist to Playback:Cues, or have the console send another number. The first is 1, and 0 stops.");

    private void Report(Finding finding) => _findings.Raise(finding, FindingLasts);

    private int? LevelOf(CueChannelSettings dmx) =>
        _universeOf(dmx.Universe) is { IsLive: true, Version: > 0 } universe ? universe.Levels[dmx.Channel - 1] : null;

    private void ReceiveMultiSync(BridgePlan plan, ReadOnlySpan<byte> datagram, in Origin origin, TimeSpan at)
    {
        if (MultiSyncHeader.TryRead(datagram, out var kind, out var body) != Rejection.None)
        {
            return;
        }

        switch (kind)
        {
            case MultiSyncKind.Sync when SyncPacket.TryRead(body, out var sync) == Rejection.None:
                _remote.Receive(sync, origin.ToAddress(), at);
                break;
            case MultiSyncKind.Blank:
                _remote.Blank(origin.ToAddress(), at);
                break;
            case MultiSyncKind.Ping:
                _pings.Answer(plan, origin);
                break;
        }
    }

    private void ReceiveTrigger(BridgePlan plan, ReadOnlySpan<byte> datagram)
    {
        if (ArtTrigger.TryRead(datagram, out var trigger) != Rejection.None)
        {
            return;
        }

        if (trigger.ShowFor(plan.Settings.Inputs.ArtNet.OemCode) is { } cue && (cue == 0 || _triggeredStarts.TryTake()))
        {
            Go(cue, plan.Settings.Playback, ShowStarter.ArtTrigger);
        }
    }

    private void Go(int cue, PlaybackSettings playback, ShowStarter starter)
    {
        if (cue == 0)
        {
            _player.Stop();
        }
        else if (cue <= playback.Cues.Count)
        {
            _player.Play(playback.Cues[cue - 1], loop: null, starter);
        }
        else
        {
            Report(CueMissing(cue, playback.Cues.Count, starter));
        }
    }
}
