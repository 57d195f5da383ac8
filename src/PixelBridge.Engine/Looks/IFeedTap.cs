namespace PixelBridge.Engine.Looks;

/// <summary>Hears what senders give one feed, on the frame thread.</summary>
internal interface IFeedTap
{
    /// <param name="sender">Only to be compared.</param>
    /// <param name="interval">Since the feed's frame before.</param>
    void Take(ReadOnlySpan<byte> channels, object? sender, TimeSpan interval, TimeSpan now);

    /// <summary>Comes at least ten times a second.</summary>
    void Sweep(TimeSpan now);
}
