using PixelBridge.Engine.Common;
using PixelBridge.Formats.Fseq;

namespace PixelBridge.Engine.Shows.Playing;

/// <summary>
/// A programme as the frame thread plays it. Each frame is due at the origin plus its own time, so no error adds up.
/// Other threads may read its public properties.
/// </summary>
internal abstract class Track(Programme programme, FrameRing ring, TrackDecoder decoder)
{
    /// <summary>Less is made up by leaving frames out. More is the card's fault, and is told.</summary>
    protected static readonly TimeSpan MostLate = TimeSpan.FromMilliseconds(500);

    // How often it looks for a frame that is due and not decoded.
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(4);

    // When the next frame counts as due while the clock does not run.
    private TimeSpan? _askedSince;

    public Programme Programme => programme;

    public TrackDecoder Decoder => decoder;

    /// <summary>Of the file of the last frame that was taken. Null before the first.</summary>
    public FseqHeader? Header { get; private set; }

    /// <summary>Of the last frame that was taken.</summary>
    public ShowPlace Place { get; private set; }

    /// <summary>When it last had to wait too long for the decoder.</summary>
    public TimeSpan StarvedAt { get; private set; } = ShowClock.LongAgo;

    protected FrameRing Ring => ring;

    /// <summary>The show time at which the frames' time is zero. Null while its clock does not run.</summary>
    protected TimeSpan? Origin { get; set; }

    /// <summary>In the frames' time: where the last frame ends, or the position that was sought since.</summary>
    protected TimeSpan NextTime { get; private set; }

    /// <summary>Exchanges the frame that is shown for the newest that is due.</summary>
    /// <returns>Whether there was one.</returns>
    public bool TakeDue(TimeSpan now, ref ShowFrame shown)
    {
        Refresh(now);
        var isNew = TakeFrames(now, ref shown);

        _askedSince ??= now;
        var lateness = now - (Origin + NextTime ?? _askedSince.Value);
        if (lateness >= MostLate && ring.Peek() is null)
        {
            StarvedAt = now;
            Starve(now, lateness);
        }

        return isNew;
    }

    /// <summary>Has the frames decoded again if the patch or a file has changed.</summary>
    public void Refresh(TimeSpan now)
    {
        if (decoder.TakeIsOutdated())
        {
            SeekAgain(now);
        }
    }

    /// <summary>Whether its last frame has had its time, or it has none.</summary>
    public abstract bool IsOver(TimeSpan now);

    public virtual TimeSpan NextDeadline(TimeSpan now) => Origin + NextTime is { } due && due > now ? due : now + PollInterval;

    protected abstract bool TakeFrames(TimeSpan now, ref ShowFrame shown);

    protected abstract void Starve(TimeSpan now, TimeSpan lateness);

    protected abstract void SeekAgain(TimeSpan now);

    protected void Take(ref ShowFrame shown)
    {
        shown = ring.Take(shown);
        Place = shown.Place;
        Header = shown.Header;
        NextTime = shown.Time + shown.Header!.Step;
    }

    protected void Skip(ShowFrame next)
    {
        NextTime = next.Time + next.Header!.Step;
        ring.Drop();
    }

    protected void Seek(ShowPlace place)
    {
        _askedSince = null;
        NextTime = place.Position;
        ring.Seek(place);
    }

    protected void Reset()
    {
        Header = null;
        Place = default;
        Origin = null;
        Seek(default);
    }
}
