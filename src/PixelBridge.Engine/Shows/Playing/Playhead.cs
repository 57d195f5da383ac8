using PixelBridge.Engine.Common;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Planning;

namespace PixelBridge.Engine.Shows.Playing;

/// <summary>
/// Chooses what the outputs without a sender show: the track that was started, else the idle one. It belongs to the frame thread, and
/// other threads may read its tracks. The last frame stands until the next track has its first, so no change leaves a gap.
/// </summary>
internal sealed class Playhead : IStandIn
{
    private ShowFrame _frame = new();
    private OutputLook[] _looks = [];
    private FreeTrack? _idle;
    private volatile Track? _loading;
    private volatile Track? _started;
    private volatile Track? _playing;
    private bool _isIdleStopped;
    private int _senders;

    /// <summary>Was asked for, and has no frame yet.</summary>
    public Track? Loading => _loading;

    public Track? Started => _started;

    /// <summary>The started track or the idle one.</summary>
    public Track? Playing => _playing;

    public bool IsShown => Array.Exists(_looks, static look => look.ShowsStandIn);

    public StandInReach Reach { get; private set; }

    public long Version { get; private set; }

    public TimeSpan Deadline { get; private set; } = ShowClock.Never;

    public void Configure(OutputLook[] looks, FreeTrack? idle)
    {
        _looks = looks;
        _isIdleStopped &= idle == _idle;
        _idle = idle;
        AdvanceSoon();
    }

    public void Start(Track track)
    {
        _loading = track == _started ? null : track;
        AdvanceSoon();
    }

    public void Stop()
    {
        _isIdleStopped |= _loading is null && _playing is not null && _playing == _idle;
        _loading = null;
        _started = null;
        AdvanceSoon();
    }

    public void AdvanceSoon() => Deadline = ShowClock.LongAgo;

    public bool Advance(TimeSpan now)
    {
        var version = Version;
        var reach = Reach;
        Deadline = ShowClock.Never;
        AdvanceStarted(now);
        var idle = AdvanceIdle(now);

        _playing = _started ?? idle;
        if (_started is not null)
        {
            Reach = StandInReach.AllOutputs;
        }
        else
        {
            Reach = idle is null ? StandInReach.None : StandInReach.IdleOutputs;
        }

        return Version != version || Reach != reach;
    }

    public void CopyTo(OutputPlan output, Span<byte> channels) => _frame.CopyTo(output.ShowOffset, channels);

    private void AdvanceStarted(TimeSpan now)
    {
        if (_loading is { } loading)
        {
            if (Play(loading, now))
            {
                _started = loading;
                _loading = null;
                _isIdleStopped = false;
            }
            else if (loading.IsOver(now))
            {
                _loading = null;
            }
        }

        if (_started is { } started && !Play(started, now) && started.IsOver(now) && _loading is null)
        {
            _started = null;
        }
    }

    /// <returns>The idle track, if it plays.</returns>
    private FreeTrack? AdvanceIdle(TimeSpan now)
    {
        if (_idle is not { } idle)
        {
            return null;
        }

        NoticeLoss(now);
        idle.Refresh(now);
        if (_started is not null || _isIdleStopped || !IsIdleWanted(now) || idle.IsOver(now))
        {
            idle.Rewind();
            return null;
        }

        Play(idle, now);
        var hasFrame = idle.Header is not null || Reach != StandInReach.None;
        return hasFrame ? idle : null;
    }

    private bool Play(Track track, TimeSpan now)
    {
        var isNew = track.TakeDue(now, ref _frame);
        if (isNew)
        {
            Version++;
        }

        Deadline = ShowClock.Min(Deadline, track.NextDeadline(now));
        return isNew;
    }

    private void NoticeLoss(TimeSpan now)
    {
        var senders = 0;
        foreach (var look in _looks)
        {
            if (look.HasSender(now))
            {
                senders++;
            }
        }

        _isIdleStopped &= senders >= _senders;
        _senders = senders;
    }

    private bool IsIdleWanted(TimeSpan now)
    {
        foreach (var look in _looks)
        {
            if (look.WantsIdleStandIn(now))
            {
                return true;
            }
        }

        return false;
    }
}
