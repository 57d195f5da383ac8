using PixelBridge.Engine.Common;

namespace PixelBridge.Engine.Runtime;

/// <summary>
/// Says how long the frame thread may nap while the middle of a frame arrives, since waking for each packet costs far more than
/// reading it. It aims to have the thread awake again, and caught up, before the frame's last packet.
/// </summary>
internal sealed class BurstForecast
{
    private const int BurstsRemembered = 8;

    // A shorter one costs as much as it saves.
    private static readonly TimeSpan ShortestNap = TimeSpan.FromMicroseconds(15);

    // The most that a wrong forecast can cost a frame. At a gigabit it is 53 universes, and a stock socket holds 180.
    private static readonly TimeSpan LongestNap = TimeSpan.FromMicroseconds(300);

    // From the first packet of a burst to the end of its frame. The least counts, so a sender of changes is seldom napped on.
    private readonly TimeSpan[] _lengths = new TimeSpan[BurstsRemembered];
    private int _oldest;
    private TimeSpan _shortest;

    // What follows the end of a frame in the same burst cannot be foreseen.
    private TimeSpan? _lastNotedBurst;

    /// <param name="burstBeganAt">When the burst's first packet arrived.</param>
    /// <param name="arrivedAt">When the packet that ended the frame did.</param>
    public void NoteFrameEnd(TimeSpan burstBeganAt, TimeSpan arrivedAt)
    {
        if (burstBeganAt == _lastNotedBurst)
        {
            return;
        }

        _lastNotedBurst = burstBeganAt;
        _lengths[_oldest] = arrivedAt - burstBeganAt;
        _oldest = (_oldest + 1) % BurstsRemembered;
        _shortest = ShowClock.Never;
        foreach (var length in _lengths)
        {
            _shortest = ShowClock.Min(_shortest, length);
        }
    }

    /// <returns>Zero for no nap.</returns>
    public TimeSpan NapIn(TimeSpan burstBeganAt, TimeSpan now)
    {
        // The other half is for waking, and for reading what has come meanwhile.
        var nap = (burstBeganAt + _shortest - now) / 2;
        return nap < ShortestNap || burstBeganAt == _lastNotedBurst ? TimeSpan.Zero : ShowClock.Min(nap, LongestNap);
    }
}
