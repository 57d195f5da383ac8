using PixelBridge.Engine.Common;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Planning;

namespace PixelBridge.Engine.Shows.Recording;

/// <summary>
/// The frame thread's part of a recording. Each sync group gets its piece of a console's frame at another moment, so the tap joins the
/// outputs' frames into whole ones before it puts them in the buffer.
/// </summary>
internal sealed class RecordingTap
{
    // Within a burst, outputs may come in any order and this far apart.
    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(1);
    private static readonly TimeSpan LongestBurstGap = TimeSpan.FromMilliseconds(8);

    // A console that spreads its packets over the whole frame sends at least 14 frames a second.
    private static readonly TimeSpan LongestSpreadFrame = TimeSpan.FromMilliseconds(70);

    // An output that has closely followed another in so many frames running is expected to do so again.
    private const int FramesUntilExpected = 4;

    private readonly byte[] _frame;
    private readonly OutputTap[] _outputs;
    private long _frameNumber = 1;
    private TimeSpan _frameBegan;
    private volatile RecordingEnd? _end;
    private volatile int _missedFrames;

    // Null until the current frame has begun.
    private Arrival? _last;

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
        EndFrame();
        _end = end;
    }

    private void Take(OutputTap output, ReadOnlySpan<byte> channels, Arrival arrival)
    {
        var isAwaited = _last is not null && output.FrameNumber != _frameNumber;
        var isOnTime = isAwaited && AreOfOneFrame(_last!.Value, arrival);

        // The console or the bridge may stall in mid-burst, which looks like the pause between two frames.
        var wasInLastFrame = output.FrameNumber == _frameNumber - 1;
        var isHeldUp = isAwaited && wasInLastFrame && output.FramesOnTime >= FramesUntilExpected;
        if (!isOnTime && !isHeldUp)
        {
            EndFrame();
            _frameBegan = arrival.At;
        }

        output.FramesOnTime = isOnTime ? output.FramesOnTime + 1 : 0;
        output.Store(channels);
        output.FrameNumber = _frameNumber;
        _last = arrival;
    }

    private static bool AreOfOneFrame(Arrival earlier, Arrival later)
    {
        var gap = later.At - earlier.At;
        var isInBurst = gap <= ShowClock.Max(ShortestPause, ShowClock.Min(LongestBurstGap, later.Interval / 2));

        // Consoles send their universes in rising order, and a steady one gives every output the same rate.
        var hasSameRate = (later.Interval - earlier.Interval).Duration() < later.Interval / 2;
        var isSpread = later.Interval <= LongestSpreadFrame && hasSameRate && gap < later.Interval * 0.75;
        return isInBurst || (isSpread && later.Universe > earlier.Universe);
    }

    // While the buffer is full the frame is kept here, since it may be the last for a long time.
    private void Sweep(TimeSpan now)
    {
        if (_last is { } last && now - last.At > LongestSpreadFrame && Buffer.TryAdd(_frame, _frameBegan))
        {
            BeginNextFrame();
        }
    }

    private void EndFrame()
    {
        if (_last is null)
        {
            return;
        }

        if (!Buffer.TryAdd(_frame, _frameBegan))
        {
            _missedFrames++;
        }

        BeginNextFrame();
    }

    private void BeginNextFrame()
    {
        _frameNumber++;
        _last = null;
    }

    /// <param name="Interval">Since the same output's frame before.</param>
    private readonly record struct Arrival(int Universe, TimeSpan At, TimeSpan Interval);

    private sealed class OutputTap(RecordingTap tap, OutputPlan plan) : IFeedTap
    {
        /// <summary>Of the last whole frame that it had a part in.</summary>
        public long FrameNumber { get; set; }

        /// <summary>In how many frames running it has followed another output in good time.</summary>
        public int FramesOnTime { get; set; }

        public bool Fits(OutputPlan next) => next.ShowOffset == plan.ShowOffset && next.ShowEnd == plan.ShowEnd;

        public void Store(ReadOnlySpan<byte> channels) => channels.CopyTo(tap._frame.AsSpan(plan.ShowOffset - tap.FirstChannel));

        public void Take(ReadOnlySpan<byte> channels, TimeSpan interval, TimeSpan now) =>
            tap.Take(this, channels, new Arrival(plan.Runs[0].Universe, now, interval));

        public void Sweep(TimeSpan now) => tap.Sweep(now);
    }
}

/// <param name="Finding">Null if it was asked to end.</param>
internal sealed record RecordingEnd(TimeSpan At, Finding? Finding);
