using PixelBridge.Engine.Common;
using PixelBridge.Formats.Fseq;

namespace PixelBridge.Engine.Shows.Recording;

/// <summary>One recording on its way to the disk. <see cref="Step"/> may wait for the disk for ever; the properties never do.</summary>
internal sealed class RecordingJob(string file, RecordingTap tap, ShowDraft draft, ShowFolder folder, ShowClock clock) : IDisposable
{
    public static readonly TimeSpan LongestRecording = TimeSpan.FromHours(4);

    /// <summary>Room for what the compressor holds back, which is 128 kB at most, and for the header.</summary>
    public const int SpareBytes = 256 * 1024;

    private static readonly TimeSpan CommitInterval = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LongestMeasuring = TimeSpan.FromSeconds(3);

    private volatile NowRecording _progress = new(file, TimeSpan.Zero, 0);
    private volatile bool _isSenderFaster;
    private Writing? _writing;
    private TimeSpan _committedAt = ShowClock.LongAgo;

    public RecordingTap Tap => tap;

    public NowRecording Progress => _progress;

    public IEnumerable<Finding> Findings
    {
        get
        {
            if (tap.MissedFrames > 0)
            {
                yield return RecordingFindings.SlowCard(file);
            }

            if (_isSenderFaster)
            {
                yield return RecordingFindings.FasterSender(file);
            }
        }
    }

    /// <summary>Writes the frames that are ready.</summary>
    /// <returns>Null while the recording goes on.</returns>
    public RecordingEnd? Step()
    {
        try
        {
            return Write(tap.End);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            var finding = ShowDraft.IsDiskFull(fault) ? RecordingFindings.CardFull(file) : RecordingFindings.Failed(file, fault.Message);
            return new RecordingEnd(clock.Now, finding);
        }
    }

    public void Dispose()
    {
        _writing?.Writer.Dispose();
        draft.Dispose();
    }

    private RecordingEnd? Write(RecordingEnd? end)
    {
        var now = clock.Now;
        if (_writing is null && tap.Buffer.Count > 0)
        {
            _progress = new NowRecording(file, now - tap.Buffer.TimeAt(0), 0);
            _writing = end is not null || HasMeasured(now) ? BeginFile() : null;
        }

        if (_writing is not var (writer, timeline, step))
        {
            return end;
        }

        if (WriteFrames(writer, timeline, now, end?.At) is { } limit)
        {
            end = new RecordingEnd(now, limit);
        }

        if (end is not null || now - _committedAt >= CommitInterval)
        {
            writer.Commit();
            _committedAt = now;
        }

        if (writer.CommittedFrames > 0 && !draft.IsPublished)
        {
            draft.Publish(file, replaces: false);
        }

        // Two clocks that differ a little cost a frame in thousands, which nobody can cure or see.
        _isSenderFaster |= timeline.LeftOutFrames > writer.FrameCount / 100;
        _progress = new NowRecording(file, writer.FrameCount * step, writer.Bytes);
        return end;
    }

    // A console that sends only changes shows its rate when the look first moves.
    private bool HasMeasured(TimeSpan now)
    {
        var buffer = tap.Buffer;
        var changes = Enumerable.Range(0, buffer.Count).Where(index => !buffer.FrameAt(index).SequenceEqual(buffer.FrameAt(0)));
        return buffer.Count >= RecordingStep.EnoughFrames || changes.Take(1).Any(index => now - buffer.TimeAt(index) >= LongestMeasuring);
    }

    private Writing BeginFile()
    {
        var step = RecordingStep.Choose(Enumerable.Range(0, tap.Buffer.Count).Select(tap.Buffer.TimeAt));
        FseqRange[] channels = [new(tap.FirstChannel, tap.Buffer.FrameBytes)];
        var writer = new FseqWriter(draft.Stream, draft.Sync, channels, step, mostFrames: (int)(LongestRecording / step));
        return new Writing(writer, new RecordingTimeline(tap.Buffer, step), step);
    }

    /// <returns>The limit that it has reached, or null.</returns>
    private Finding? WriteFrames(FseqWriter writer, RecordingTimeline timeline, TimeSpan now, TimeSpan? endedAt)
    {
        var mostBytes = writer.Bytes + folder.Room() - SpareBytes - writer.FrameBytes;
        while (timeline.MoveNext(now, endedAt))
        {
            if (writer.IsFull)
            {
                return RecordingFindings.TooLong(file);
            }

            if (writer.Bytes > mostBytes)
            {
                return RecordingFindings.CardFull(file);
            }

            writer.Write(timeline.Frame);
        }

        return null;
    }

    private sealed record Writing(FseqWriter Writer, RecordingTimeline Timeline, TimeSpan Step);
}
