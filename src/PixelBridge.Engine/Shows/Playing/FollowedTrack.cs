using PixelBridge.Engine.Common;

namespace PixelBridge.Engine.Shows.Playing;

/// <summary>A track that keeps another player's time. It shows the frame that the player is at, or holds the last.</summary>
internal sealed class FollowedTrack(Programme programme, FrameRing ring, TrackDecoder decoder) : Track(programme, ring, decoder)
{
    // FPP's own bound. A smaller error is slewed away.
    private static readonly TimeSpan JumpBeyond = TimeSpan.FromMilliseconds(500);

    // Further behind than this, a seek is quicker than decoding all that was missed.
    private static readonly TimeSpan SeekBeyond = TimeSpan.FromSeconds(5);

    // The file may end here just before the player says what comes next.
    private static readonly TimeSpan HoldAtEnd = TimeSpan.FromMilliseconds(250);

    private readonly PlayerOrigin _player = new();
    private (ShowPosition Position, TimeSpan At)? _sync;
    private TimeSpan _stopsAt = ShowClock.Never;

    public string Name => Programme.Files[0];

    public bool IsStopped => _stopsAt != ShowClock.Never;

    /// <summary>The player was at this position at this show time.</summary>
    public void Sync(ShowPosition position, TimeSpan at) => _sync = (position, at);

    /// <summary>Holds the frame that is shown, and is over at this time.</summary>
    public void StopAt(TimeSpan time) => _stopsAt = ShowClock.Min(_stopsAt, time);

    /// <summary>If it has been stopped, it holds its frame until this time instead.</summary>
    public void HoldUntil(TimeSpan time)
    {
        if (IsStopped)
        {
            _stopsAt = time;
        }
    }

    public override bool IsOver(TimeSpan now)
    {
        if (IsStopped)
        {
            return now >= _stopsAt;
        }

        return Ring.Peek() is { Header: null } end && (Origin is null || now >= Origin + end.Time + HoldAtEnd);
    }

    public override TimeSpan NextDeadline(TimeSpan now) => IsStopped && _stopsAt > now ? _stopsAt : base.NextDeadline(now);

    protected override bool TakeFrames(TimeSpan now, ref ShowFrame shown)
    {
        if (IsStopped)
        {
            return false;
        }

        TakeSync(now);
        while (Origin is { } origin && Ring.Peek() is { Header: { } header } next && now >= origin + next.Time)
        {
            if (now < origin + next.Time + header.Step)
            {
                Take(ref shown);
                Origin = _player.Slew(origin, header.Step);
                return true;
            }

            Skip(next);
        }

        return false;
    }

    protected override void Starve(TimeSpan now, TimeSpan lateness)
    {
        if (Origin is not null && lateness > SeekBeyond)
        {
            SeekAgain(now);
        }
    }

    protected override void SeekAgain(TimeSpan now) =>
        Seek(new ShowPlace(File: 0, ShowClock.Max(NextTime, now - Origin ?? TimeSpan.Zero)));

    // A position may be a frame's number, so a sync waits until the file's step is known.
    private void TakeSync(TimeSpan now)
    {
        if (_sync is not var (position, at) || (Decoder.Files[0].Header ?? Decoder.Files[1].Header) is not { } header)
        {
            return;
        }

        _sync = null;
        var told = at - position.TimeAt(header.Step);
        if (Origin is { } origin && (told - origin).Duration() <= JumpBeyond)
        {
            _player.Note(told);
            return;
        }

        _player.Reset(told);
        Origin = told;
        var target = ShowClock.Max(TimeSpan.Zero, now - told);
        var isDecodedAhead = target >= NextTime && target - NextTime <= JumpBeyond;
        if (!isDecodedAhead)
        {
            Seek(new ShowPlace(File: 0, target));
        }
    }
}
