namespace PixelBridge.Engine.Shows.Playing;

/// <param name="Playlist">Null for a single show.</param>
/// <param name="IsShown">False while every output has a sender, and so hides it.</param>
internal sealed record NowPlaying(
    string File, string? Playlist, ShowStarter Starter, bool Loops, TimeSpan Position, TimeSpan Length, bool IsShown)
{
    public string Name => Playlist ?? File;
}

internal enum ShowStarter
{
    /// <summary><c>Playback:Idle</c>, at the start or at a loss of signal.</summary>
    Idle,
    Web,
    Dmx,
    ArtTrigger,
    MultiSync,
}
