using PixelBridge.Engine.Common;
using PixelBridge.Engine.Outputs;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Settings;

namespace PixelBridge.Engine.Looks;

/// <summary>One output's input channels: its sources' levels, or the look that stands in for them at start, loss and stop.</summary>
internal sealed class Feed(OutputPlan plan, FeedSources sources, OutputMeter meter, TimeSpan createdAt)
{
    // Longer than a keep-alive interval, or after a restart in mid-show the start-up look would flash before the console is heard.
    private static readonly TimeSpan StartLookDelay = TimeSpan.FromSeconds(1.5);

    // Keep-alives come every 0.8 to 1 s. Showing sooner after a restart would flash the universes not yet heard to black.
    private static readonly TimeSpan LongestGathering = TimeSpan.FromSeconds(1.2);

    private readonly byte[] _channels = new byte[plan.Strip.InputBytes];
    private Phase _phase = Phase.Starting;
    private TimeSpan _phaseBegan = createdAt;
    private byte _dimmer = byte.MaxValue;
    private ushort _fade = ushort.MaxValue;
    private bool _hasSendersLook;

    private enum Phase
    {
        /// <summary>Nothing has come, and the start-up look is not due yet.</summary>
        Starting,

        /// <summary>Nothing has come, and it shows the start-up look.</summary>
        Waiting,

        /// <summary>Some of its first look has come, or of the first after a stand-in.</summary>
        Gathering,
        Live,

        /// <summary>Its senders are gone, and it keeps their look for the loss delay.</summary>
        Holding,
        Fading,

        /// <summary>It shows the loss look.</summary>
        Idle,
    }

    /// <summary>May be replaced by a plan that reads the same channels.</summary>
    public OutputPlan Plan { get; set; } = plan;

    public SceneLook? Scene { get; set; }

    /// <summary>Null unless a show is being recorded.</summary>
    public IFeedTap? Tap { get; set; }

    public OutputState State => _phase switch
    {
        Phase.Starting or Phase.Waiting or Phase.Gathering => OutputState.Waiting,
        Phase.Live => OutputState.Live,
        _ => OutputState.Lost,
    };

    public ReadOnlySpan<byte> Channels => _channels;

    public ushort Level => (ushort)(_fade * _dimmer / byte.MaxValue);

    /// <summary>Rises with each new look.</summary>
    public long Version { get; private set; }

    public bool HasLook => Version > 0;

    public bool IsFading => _phase == Phase.Fading;

    /// <summary>Whether the time for its <see cref="IdleLook"/> has come.</summary>
    public bool IsIdle => _phase is Phase.Waiting or Phase.Idle;

    /// <summary>What its settings ask for without a sender: the start-up look until one has come, and then the loss look.</summary>
    public IdleLook IdleLook => State == OutputState.Waiting ? Plan.Settings.OnStart : LossLook;

    private IdleLook LossLook => Plan.Settings.OnLoss switch
    {
        LossAction.Hold => IdleLook.Hold,
        LossAction.Scene => IdleLook.Scene,
        LossAction.Show => IdleLook.Show,
        _ => IdleLook.Blackout,
    };

    /// <summary>Carries on where the feed of the same output at another length has come to.</summary>
    public void ContinueFrom(Feed earlier)
    {
        ChannelCopy.Fit(earlier._channels, _channels);
        Enter(earlier._phase, earlier._phaseBegan);
        _dimmer = earlier._dimmer;
        _fade = earlier._fade;
        _hasSendersLook = earlier._hasSendersLook;
        Version = earlier.Version;
    }

    /// <summary>Takes what is new in its sources.</summary>
    /// <param name="isHidden">Whether a stand-in is shown in its place, which a sender replaces only with a whole look.</param>
    public void Read(TimeSpan now, bool isHidden)
    {
        var hasNewChannels = sources.Read(_channels, now);
        var hasNewDimmer = sources.ReadDimmer(ref _dimmer);
        if (hasNewChannels && (isHidden || !HasLook) && _phase is not (Phase.Gathering or Phase.Live))
        {
            Enter(Phase.Gathering, now);
        }

        if (_phase == Phase.Gathering)
        {
            Gather(now);
        }
        else if (hasNewChannels)
        {
            TakeFrame(now);
        }
        else if (hasNewDimmer && HasLook)
        {
            Version++;
        }
    }

    /// <summary>Notices a loss of signal, and moves on the look that follows it.</summary>
    public void Sweep(TimeSpan now)
    {
        Tap?.Sweep(now);
        if (sources.IsLive(now))
        {
            return;
        }

        if (_phase == Phase.Starting && now - _phaseBegan >= StartLookDelay)
        {
            Enter(Phase.Waiting, now);
            Show(Plan.Settings.OnStart);
        }

        if (_phase == Phase.Live)
        {
            Enter(Phase.Holding, now);
        }

        if (_phase == Phase.Holding)
        {
            Hold(now);
        }

        if (_phase == Phase.Fading)
        {
            Fade(now);
        }
    }

    public bool HasSender(TimeSpan now) => _phase == Phase.Live && sources.IsLive(now);

    /// <summary>The master dimmer's level while a sender is behind it, and otherwise full.</summary>
    public ushort LiveDimmerLevel(TimeSpan now) =>
        sources.IsDimmerLive(now) ? (ushort)(ushort.MaxValue * _dimmer / byte.MaxValue) : ushort.MaxValue;

    /// <returns>False if it holds: for <see cref="IdleLook.Show"/> too, which is a stand-in's, and for a scene that it lacks.</returns>
    public bool Show(IdleLook look)
    {
        if (look == IdleLook.Blackout)
        {
            ShowAtFull([]);
            return true;
        }

        if (look == IdleLook.Scene && Scene is { } scene)
        {
            _dimmer = Plan.MasterDimmer is null ? byte.MaxValue : scene.Dimmer;
            ShowAtFull(scene.Channels);
            return true;
        }

        return false;
    }

    /// <summary>Drops a look that must not come back after a stand-in, for the scene if that is its idle look, else darkness.</summary>
    public void Rest(TimeSpan now)
    {
        if (_phase != Phase.Gathering)
        {
            Enter(State == OutputState.Waiting ? Phase.Waiting : Phase.Idle, now);
            Show(IdleLook == IdleLook.Scene && Scene is not null ? IdleLook.Scene : IdleLook.Blackout);
        }
    }

    /// <returns>Null unless it shows a sender's look.</returns>
    public SceneLook? Record()
    {
        var showsSender = State == OutputState.Live || (_hasSendersLook && LossLook == IdleLook.Hold);
        return showsSender ? new SceneLook(Plan.Name, SceneLook.ChannelsPerPixelOf(Plan.Strip), _dimmer, [.. _channels]) : null;
    }

    private void Gather(TimeSpan now)
    {
        var hasAll = HasLook ? !sources.HasLostChannels : sources.HasAllChannels;
        if (!hasAll && now - _phaseBegan < LongestGathering)
        {
            return;
        }

        if (sources.IsLive(now) || LossLook == IdleLook.Hold)
        {
            TakeFrame(now);
        }
        else
        {
            // New settings have made this feed, and the levels are those of a sender that had already gone.
            ShowLossLook(now);
        }
    }

    private void TakeFrame(TimeSpan now)
    {
        Tap?.Take(_channels, sources.Sender, now - (_phase == Phase.Live ? _phaseBegan : ShowClock.LongAgo), now);
        Enter(Phase.Live, now);
        _fade = ushort.MaxValue;
        _hasSendersLook = true;
        meter.FramesIn++;
        Version++;
    }

    private void Hold(TimeSpan now)
    {
        var holdEnds = _phaseBegan + TimeSpan.FromSeconds(Plan.Settings.LossDelaySeconds);
        if (now < holdEnds)
        {
            return;
        }

        if (Plan.Settings.OnLoss == LossAction.Fade)
        {
            Enter(Phase.Fading, holdEnds);
        }
        else
        {
            ShowLossLook(now);
        }
    }

    private void Fade(TimeSpan now)
    {
        var faded = (now - _phaseBegan).TotalSeconds / Plan.Settings.FadeSeconds;
        if (faded >= 1 || Plan.Settings.OnLoss != LossAction.Fade)
        {
            ShowLossLook(now);
            return;
        }

        _fade = (ushort)(ushort.MaxValue * (1 - faded));
        Version++;
    }

    private void ShowLossLook(TimeSpan now)
    {
        Enter(Phase.Idle, now);
        Show(LossLook);
    }

    private void ShowAtFull(ReadOnlySpan<byte> channels)
    {
        ChannelCopy.Fit(channels, _channels);
        _hasSendersLook = false;
        _fade = ushort.MaxValue;
        Version++;
    }

    private void Enter(Phase phase, TimeSpan began)
    {
        _phase = phase;
        _phaseBegan = began;
    }
}
