using PixelBridge.Engine.Common;

namespace PixelBridge.Engine.Shows.Playing;

/// <summary>
/// The show time at which another player began its file, as its syncs tell. A packet can come late but never early, so the earliest of
/// the last few is the truest.
/// </summary>
internal sealed class PlayerOrigin
{
    // FPP sends a sync every 10 frames, so these are the last 1.5 s at 40 frames a second.
    private const int Syncs = 6;

    // A frame may be a fifth longer or shorter, which takes up the largest error, half a second, in 2.5 s.
    private const int SlewsPerStep = 5;

    private readonly TimeSpan[] _told = new TimeSpan[Syncs];
    private int _next;

    public void Reset(TimeSpan origin) => Array.Fill(_told, origin);

    public void Note(TimeSpan origin)
    {
        _told[_next] = origin;
        _next = (_next + 1) % Syncs;
    }

    /// <returns>Our own origin, moved towards the player's by as much as one frame allows.</returns>
    public TimeSpan Slew(TimeSpan origin, TimeSpan step)
    {
        var earliest = ShowClock.Never;
        foreach (var told in _told)
        {
            earliest = ShowClock.Min(earliest, told);
        }

        var most = step.Ticks / SlewsPerStep;
        return origin + TimeSpan.FromTicks(Math.Clamp((earliest - origin).Ticks, -most, most));
    }
}
