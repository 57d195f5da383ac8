using PixelBridge.Engine.Outputs;

namespace PixelBridge.Engine.Looks;

/// <summary>
/// What one output shows: its override, else the stand-in, else its feed, else the last look of the feed that it had before, else
/// darkness. It outlives plans, and belongs to the frame thread.
/// </summary>
internal sealed class OutputLook(Feed feed, IStandIn standIn)
{
    private readonly StandInLook _standIn = new(standIn);
    private Feed _feed = feed;
    private Feed? _earlierFeed;
    private PatternPlayer? _override;
    private long _feedVersion;
    private int _grandMasterPercent = Overrides.FullPercent;
    private bool _hasChanged;

    /// <summary>Counts its looks from 1. While it is 0 nothing is sent, which leaves the pixels as they are.</summary>
    public long Number { get; private set; }

    /// <summary>Whether a fade or a pattern is moving.</summary>
    public bool IsMoving => _feed.IsFading || _override is { Moves: true };

    /// <summary>True under an override too.</summary>
    public bool ShowsStandIn => _standIn.IsShown;

    public bool HasSender(TimeSpan now) => _feed.HasSender(now);

    public bool WantsIdleStandIn(TimeSpan now) => _standIn.WantsIdle(_feed, now);

    /// <summary>Takes the look that it is left with when the bridge stops. To hold a stand-in is to keep its last frame.</summary>
    public void ShowStopLook()
    {
        if (_feed.Show(_feed.Plan.Settings.OnStop))
        {
            _standIn.End();
        }
    }

    public void Follow(Feed next)
    {
        if (next == _feed)
        {
            return;
        }

        _earlierFeed = _feed.HasLook ? _feed : _earlierFeed;
        _feed = next;
        _feedVersion = 0;

        // Channels in another format would show as noise, so the pixels are left as they are.
        if (_earlierFeed is not null && !_earlierFeed.Plan.Strip.ReadsInputLike(next.Plan.Strip))
        {
            _earlierFeed = null;
            Number = _override is null ? 0 : Number;
        }
    }

    /// <param name="player">Null hands back to the feed.</param>
    public void Override(PatternPlayer? player)
    {
        _hasChanged |= player != _override;
        _override = player;
    }

    public void SetGrandMaster(int percent)
    {
        // A look that the pixels keep from before the start is not known, so it can be put out but not dimmed.
        var canShow = _override is null && (Number > 0 || percent == 0);
        _hasChanged |= canShow && percent != _grandMasterPercent;
        _grandMasterPercent = percent;
    }

    /// <summary>Has it sent even if it has nothing to show, which then darkens the pixels.</summary>
    public void ForceSend() => _hasChanged = true;

    /// <summary>Applies the feed's time-outs, and moves its fade or the pattern on.</summary>
    public void Sweep(TimeSpan now)
    {
        _feed.Read(now, isHidden: _standIn.IsShown);
        _feed.Sweep(now);
        if (_override is { Moves: true })
        {
            _override.Paint(now);
            _hasChanged = true;
        }
    }

    /// <returns>Whether it has a new look, and so a new <see cref="Number"/>.</returns>
    public bool Update(TimeSpan now)
    {
        _feed.Read(now, isHidden: _standIn.IsShown);
        var isNew = _standIn.Update(_feed, now);
        if (_feed.Version != _feedVersion)
        {
            _feedVersion = _feed.Version;
            _earlierFeed = null;
            isNew |= !_standIn.IsShown;
        }

        _hasChanged |= isNew && _override is null;
        if (!_hasChanged)
        {
            return false;
        }

        _hasChanged = false;
        Number++;
        return true;
    }

    public void CopyTo(Mailbox.Look look)
    {
        look.Number = Number;
        look.Level = ushort.MaxValue;
        if (_override is not null)
        {
            ChannelCopy.Fit(_override.Channels, look.Channels);
        }
        else if (_standIn.IsShown)
        {
            _standIn.CopyTo(_feed, look);
            look.Level = UnderGrandMaster(_standIn.Level);
        }
        else if ((_feed.HasLook ? _feed : _earlierFeed) is { } shown)
        {
            ChannelCopy.Fit(shown.Channels, look.Channels);
            look.Level = UnderGrandMaster(shown.Level);
        }
        else
        {
            Array.Clear(look.Channels);
        }
    }

    private ushort UnderGrandMaster(ushort level) => (ushort)(level * _grandMasterPercent / Overrides.FullPercent);
}
