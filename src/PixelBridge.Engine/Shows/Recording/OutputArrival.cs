using PixelBridge.Engine.Common;

namespace PixelBridge.Engine.Shows.Recording;

/// <summary>When one output got a frame, and from whom.</summary>
/// <param name="Sender">Only to be compared.</param>
/// <param name="Interval">Since the same output's frame before.</param>
internal readonly record struct OutputArrival(object? Sender, int Universe, TimeSpan At, TimeSpan Interval)
{
    /// <summary>A console that spreads its packets over the whole frame sends at least 14 frames a second.</summary>
    public static readonly TimeSpan LongestSpreadFrame = TimeSpan.FromMilliseconds(70);

    // Within a burst, outputs may come in any order and this far apart.
    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(1);
    private static readonly TimeSpan LongestBurstGap = TimeSpan.FromMilliseconds(8);

    /// <summary>Whether it comes so soon after the earlier one that both are of one frame.</summary>
    public bool CloselyFollows(OutputArrival earlier)
    {
        var gap = At - earlier.At;
        var isInBurst = gap <= ShowClock.Max(ShortestPause, ShowClock.Min(LongestBurstGap, Interval / 2));

        // Consoles send their universes in rising order, and a steady one gives every output the same rate.
        var hasSameRate = (Interval - earlier.Interval).Duration() < Interval / 2;
        var isSpread = Interval <= LongestSpreadFrame && hasSameRate && gap < Interval * 0.75;
        return isInBurst || (isSpread && Universe > earlier.Universe);
    }

    /// <summary>Whether it can share the frame of a faster sender. Frames of its own would crowd that sender's out of the file.</summary>
    public bool FitsFrameOf(OutputArrival other) => Interval > other.Interval * 1.25 && At - other.At <= LongestSpreadFrame;
}
