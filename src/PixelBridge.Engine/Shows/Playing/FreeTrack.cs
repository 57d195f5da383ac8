namespace PixelBridge.Engine.Shows.Playing;

/// <summary>A track that keeps its own time. It begins when its first frame is ready, and pauses for a card that stalls.</summary>
internal sealed class FreeTrack(Programme programme, FrameRing ring, TrackDecoder decoder) : Track(programme, ring, decoder)
{
    /// <summary>Goes back to its first frame, which is then decoded ahead, and waits there.</summary>
    public void Rewind()
    {
        if (Header is not null)
        {
            Reset();
        }
    }

    public override bool IsOver(TimeSpan now) => Ring.Peek() is { Header: null } end && (Origin is null || now >= Origin + end.Time);

    protected override bool TakeFrames(TimeSpan now, ref ShowFrame shown)
    {
        var isNew = false;
        while (Ring.Peek() is { Header: not null } next)
        {
            Origin ??= now - next.Time;
            if (now < Origin + next.Time)
            {
                break;
            }

            Take(ref shown);
            isNew = true;
        }

        return isNew;
    }

    protected override void Starve(TimeSpan now, TimeSpan lateness) => Origin = null;

    protected override void SeekAgain(TimeSpan now)
    {
        if (Header is null)
        {
            Reset();
            return;
        }

        // The frames' time begins again from the position that is sought, and the next frame stays due when it was.
        var next = Place with { Position = Place.Position + Header.Step };
        Origin += NextTime - next.Position;
        Seek(next);
    }
}
