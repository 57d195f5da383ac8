namespace PixelBridge.Engine.Settings;

internal sealed record PlaybackSettings
{
    /// <summary>The show or playlist that an output with <c>OnStart</c> or <c>OnLoss</c> of <c>Show</c> loops.</summary>
    public string? Idle { get; init; }

    /// <summary>The channel of a show that the first output begins with, from 1.</summary>
    public int FirstChannel { get; init; } = 1;

    public IReadOnlyList<PlaylistSettings> Playlists { get; init; } = [];

    public PlaylistSettings? FindPlaylist(string name) =>
        Playlists.FirstOrDefault(playlist => playlist.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}

internal sealed record PlaylistSettings
{
    public string Name { get; init; } = "";

    /// <summary>File names, in the order of playing.</summary>
    public IReadOnlyList<string> Shows { get; init; } = [];

    public bool Loop { get; init; } = true;
}
