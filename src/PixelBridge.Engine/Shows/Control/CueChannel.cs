namespace PixelBridge.Engine.Shows.Control;

/// <summary>Turns the level of a DMX channel into cues. Only a change counts, and only once the fader has come to rest.</summary>
internal sealed class CueChannel
{
    private static readonly TimeSpan SettlingTime = TimeSpan.FromMilliseconds(300);

    // A fader at rest may waver by this many levels.
    private const int Jitter = 2;

    private (int Level, TimeSpan Since)? _rest;

    // From 0, so that a console which starts with the channel down stops nothing.
    private int _lastCue;

    /// <param name="level">Null while no console sends it. That changes nothing, and nor does its return at the same level.</param>
    /// <returns>The cue to go to now, or null.</returns>
    public int? Read(int? level, int levelsPerCue, TimeSpan now)
    {
        if (level is not { } heard)
        {
            _rest = null;
            return null;
        }

        var cue = heard / levelsPerCue;
        if (_rest is not { } rest || rest.Level / levelsPerCue != cue || Math.Abs(heard - rest.Level) > Jitter)
        {
            _rest = (heard, now);
            return null;
        }

        if (cue == _lastCue || now - rest.Since < SettlingTime)
        {
            return null;
        }

        _lastCue = cue;
        return cue;
    }
}
