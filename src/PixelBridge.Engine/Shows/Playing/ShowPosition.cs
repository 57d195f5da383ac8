namespace PixelBridge.Engine.Shows.Playing;

/// <summary>How far another player has come in a show.</summary>
/// <param name="Frame">Counts only where <paramref name="Elapsed"/> is zero.</param>
internal readonly record struct ShowPosition(TimeSpan Elapsed, long Frame)
{
    public TimeSpan TimeAt(TimeSpan step) => Elapsed > TimeSpan.Zero ? Elapsed : Frame * step;
}
