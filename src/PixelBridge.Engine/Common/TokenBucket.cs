namespace PixelBridge.Engine.Common;

/// <summary>Allows a burst, and then one more each <paramref name="interval"/>. The framework's limiter takes no clock.</summary>
internal sealed class TokenBucket(TimeProvider clock, int burst, TimeSpan interval)
{
    private readonly long _start = clock.GetTimestamp();

    // When the bucket is full again. Each token taken puts that off by one interval.
    private TimeSpan _fullAt;

    public bool TryTake()
    {
        var now = clock.GetElapsedTime(_start);
        var refillStart = _fullAt > now ? _fullAt : now;
        var fullAt = refillStart + interval;
        if (fullAt - now > interval * burst)
        {
            return false;
        }

        _fullAt = fullAt;
        return true;
    }
}
