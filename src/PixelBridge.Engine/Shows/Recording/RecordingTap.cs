using PixelBridge.Engine.Common;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Planning;

namespace PixelBridge.Engine.Shows.Recording;

/// <summary>
/// The frame thread's part of a recording. Each sync group gets its piece of a console's frame at another moment, so the tap joins the
/// outputs' pieces into whole frames before it puts them in the buffer. A piece waits apart until the rest of its sender's frame has
/// come, so that another sender cannot cut that frame in two.
/// </summary>
internal sealed class RecordingTap
{
    // An output that has closely followed another in so many frames running is expected to do so again.
    private const int FramesUntilExpected = 4;

    private readonly byte[] _frame;
    private readonly OutputTap[] _outputs;
    private TimeSpan _frameBegan;
    private volatile RecordingEnd? _end;
    private volatile int _missedFrames;

    // Null until the current frame has begun.
    private OutputArrival? _last;

    public RecordingTap(BridgePlan plan)
    {
        FirstChannel = plan.Outputs[0].ShowOffset;
        _frame = new byte[plan.Outputs[^1].ShowEnd - FirstChannel];
        _outputs = [.. plan.Outputs.Select(output => new OutputTap(this, output))];
        Buffer = new RecordingBuffer(_frame.Length);
    }

    public int FirstChannel { get; }

    public RecordingBuffer Buffer { get; }

    /// <summary>Those that found the buffer full.</summary>
    public int MissedFrames => _missedFrames;

    /// <summary>Once it is set, no more frames come.</summary>
    public RecordingEnd? End => _end;

    /// <summary>Whether each output has the same channels of a show under this plan.</summary>
    public bool Fits(BridgePlan plan) =>
        plan.Outputs.Count == _outputs.Length && plan.Outputs.All(output => _outputs[output.Index].Fits(output));

    /// <summary>Listens to an output's feed. If that is live, it starts from the levels that the feed has.</summary>
    public void Attach(int output, Feed feed)
    {
        if (feed.Tap != _outputs[output] && feed.State == OutputState.Live)
        {
            _outputs[output].Store(feed.Channels);
        }

        feed.Tap = _outputs[output];
    }

    /// <summary>Call it when the tap is off the feeds.</summary>
    public void Close(RecordingEnd end)
    {
        JoinAllPieces();
        EndFrame();
        _end = end;
    }

    private void Take(OutputTap output, ReadOnlySpan<byte> channels, OutputArrival arrival)
    {
        var own = NewestPieceOf(arrival.Sender);
        var isOnTime = !output.HasPiece && own is { } earlier && arrival.CloselyFollows(earlier);

        // The console or the bridge may stall in mid-burst, which looks like the pause between two frames.
        var isHeldUp = own is not null && output.IsAwaitedFrom(arrival.Sender);
        var isOtherSender = !output.HasPiece && own is null;
        var joinsOther = isOtherSender && _last is { } last && (arrival.CloselyFollows(last) || arrival.FitsFrameOf(last));
        if (!isOnTime && !isHeldUp && !joinsOther)
        {
            JoinPiecesBefore(output, arrival);
            EndFrame();
            _frameBegan = arrival.At;
        }

        // One stall is often followed by another, so an output that was held up stays expected.
        output.FramesOnTime = isOnTime || isHeldUp ? output.FramesOnTime + 1 : 0;
        output.Keep(channels, arrival);
        _last = arrival;
    }

    private OutputArrival? NewestPieceOf(object? sender)
    {
        OutputArrival? newest = null;
        foreach (var output in _outputs)
        {
            if (output.HasPiece && output.Arrival.Sender == sender && (newest is null || output.Arrival.At >= newest.Value.At))
            {
                newest = output.Arrival;
            }
        }

        return newest;
    }

    /// <summary>Joins the pieces of every sender, except one that is in the middle of a frame which this arrival does not end.</summary>
    private void JoinPiecesBefore(OutputTap arriving, OutputArrival arrival)
    {
        JoinPiecesOf(arrival.Sender);
        foreach (var output in _outputs)
        {
            if (output.HasPiece && (output == arriving || !IsInMidFrame(output.Arrival.Sender, arrival.At)))
            {
                JoinPiecesOf(output.Arrival.Sender);
            }
        }
    }

    private bool IsInMidFrame(object? sender, TimeSpan now)
    {
        foreach (var output in _outputs)
        {
            if (output.IsAwaitedFrom(sender))
            {
                return now - NewestPieceOf(sender)?.At <= OutputArrival.LongestSpreadFrame;
            }
        }

        return false;
    }

    private void JoinPiecesOf(object? sender)
    {
        if (NewestPieceOf(sender) is null)
        {
            return;
        }

        foreach (var output in _outputs)
        {
            if (output.Arrival.Sender == sender)
            {
                output.EndSendersFrame();
            }
        }
    }

    private void JoinAllPieces()
    {
        foreach (var output in _outputs)
        {
            JoinPiecesOf(output.Arrival.Sender);
        }
    }

    // While the buffer is full the frame is kept here, since it may be the last for a long time.
    private void Sweep(TimeSpan now)
    {
        if (_last is not { } last || now - last.At <= OutputArrival.LongestSpreadFrame)
        {
            return;
        }

        JoinAllPieces();
        if (Buffer.TryAdd(_frame, _frameBegan))
        {
            _last = null;
        }
    }

    private void EndFrame()
    {
        if (_last is not null && !Buffer.TryAdd(_frame, _frameBegan))
        {
            _missedFrames++;
        }

        _last = null;
    }

    private sealed class OutputTap(RecordingTap tap, OutputPlan plan) : IFeedTap
    {
        private readonly byte[] _piece = new byte[plan.ShowEnd - plan.ShowOffset];

        /// <summary>Of its newest piece.</summary>
        public OutputArrival Arrival { get; private set; }

        /// <summary>Whether that piece has yet to join the frame.</summary>
        public bool HasPiece { get; private set; }

        /// <summary>In how many frames running it has followed another output of its sender in good time.</summary>
        public int FramesOnTime { get; set; }

        public bool Fits(OutputPlan next) => next.ShowOffset == plan.ShowOffset && next.ShowEnd == plan.ShowEnd;

        public bool IsAwaitedFrom(object? sender) => !HasPiece && Arrival.Sender == sender && FramesOnTime >= FramesUntilExpected;

        public void Store(ReadOnlySpan<byte> channels) => channels.CopyTo(tap._frame.AsSpan(plan.ShowOffset - tap.FirstChannel));

        public void Keep(ReadOnlySpan<byte> channels, OutputArrival arrival)
        {
            channels.CopyTo(_piece);
            Arrival = arrival;
            HasPiece = true;
        }

        public void EndSendersFrame()
        {
            if (HasPiece)
            {
                Store(_piece);
                HasPiece = false;
            }
            else
            {
                FramesOnTime = 0;
            }
        }

        public void Take(ReadOnlySpan<byte> channels, object? sender, TimeSpan interval, TimeSpan now) =>
            tap.Take(this, channels, new OutputArrival(sender, plan.Runs[0].Universe, now, interval));

        public void Sweep(TimeSpan now) => tap.Sweep(now);
    }
}

/// <param name="Finding">Null if it was asked to end.</param>
internal sealed record RecordingEnd(TimeSpan At, Finding? Finding);
