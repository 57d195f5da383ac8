using PixelBridge.Engine.Common;

namespace PixelBridge.Engine.Shows.Recording;

/// <summary>
/// Turns frames that came at uneven times into frames a fixed step apart. Each takes the next place. A frame is repeated only to keep
/// time, and left out only when the sender has become faster than the step.
/// </summary>
internal sealed class RecordingTimeline(RecordingBuffer buffer, TimeSpan step)
{
    // Jitter only ever makes a frame late. So the frames that follow within this time show whether it was late, or came after a gap.
    private static readonly TimeSpan LookAhead = TimeSpan.FromMilliseconds(300);

    // The tap gives up a frame some time after it came.
    private static readonly TimeSpan Settling = LookAhead + TimeSpan.FromMilliseconds(200);

    // How far the file may fall behind the sender before a frame is left out.
    private static readonly TimeSpan LongestLag = TimeSpan.FromMilliseconds(200);

    // A console that is gone for an hour must not make an hour of frames when it returns.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(1);

    // A sender that is silent for longer sends only changes.
    private static readonly TimeSpan Rest = TimeSpan.FromMilliseconds(400);

    private readonly byte[] _frame = new byte[buffer.FrameBytes];

    // The time that the file's next frame stands for.
    private TimeSpan? _nextAt;
    private bool _senderRests;

    /// <summary>The file's frame that <see cref="MoveNext"/> has come to.</summary>
    public ReadOnlySpan<byte> Frame => _frame;

    public int LeftOutFrames { get; private set; }

    /// <param name="endedAt">Null while more frames may come.</param>
    /// <returns>False if the next frame is not known yet, or there is none.</returns>
    public bool MoveNext(TimeSpan now, TimeSpan? endedAt)
    {
        while (buffer.Count > 0 && (endedAt is not null || now - buffer.TimeAt(0) >= Settling))
        {
            var due = DueTimeOfOldest();
            _nextAt ??= due;
            if (RepeatsUntil(due))
            {
                return true;
            }

            if (TakeOldest(lag: _nextAt.Value - buffer.TimeAt(0)))
            {
                _nextAt += step;
                return true;
            }
        }

        // The last look of a sender that rests lasts until the end. One that had always been sending has stopped.
        return _senderRests && endedAt is { } end && RepeatsUntil(end);
    }

    private TimeSpan DueTimeOfOldest()
    {
        var due = buffer.TimeAt(0);
        for (var index = 1; index < buffer.Count && buffer.TimeAt(index) - buffer.TimeAt(0) <= LookAhead; index++)
        {
            due = ShowClock.Min(due, buffer.TimeAt(index) - (index * step));
        }

        return due;
    }

    // Over half a step, so that jitter about the half repeats nothing.
    private bool RepeatsUntil(TimeSpan time)
    {
        var gap = time - _nextAt;
        if (gap < step * 0.6)
        {
            return false;
        }

        _senderRests |= gap > Rest;
        _nextAt = (gap > LongestSilence ? time - LongestSilence : _nextAt) + step;
        return true;
    }

    // A look that has not changed is the cheapest to leave out.
    private bool TakeOldest(TimeSpan lag)
    {
        var isSpare = lag > 2 * step && buffer.FrameAt(0).SequenceEqual(_frame);
        var isTooMany = !isSpare && lag > LongestLag;
        LeftOutFrames += isTooMany ? 1 : 0;
        buffer.FrameAt(0).CopyTo(_frame);
        buffer.RemoveOldest();
        return !isSpare && !isTooMany;
    }
}
