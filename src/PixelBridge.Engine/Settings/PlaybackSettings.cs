namespace PixelBridge.Engine.Settings;

internal sealed record PlaybackSettings
{
    /// <summary>The show or playlist that an output with <c>OnStart</c> or <c>OnLoss</c> of <c>Show</c> loops.</summary>
    public string? Idle { get; init; }

    /// <summary>The channel of a show that the first output begins with, from 1.</summary>
    public int FirstChannel { get; init; } = 1;

    public IReadOnlyList<PlaylistSettings> Playlists { get; init; } = [];

    /// <summary>The shows and playlists that a console chooses by number, from 1.</summary>
    public IReadOnlyList<string> Cues { get; init; } = [];

    public CueChannelSettings? Dmx { get; init; }

    public bool ArtTrigger { get; init; }

    public PlaylistSettings? FindPlaylist(string name) =>
        Playlists.FirstOrDefault(playlist => playlist.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}

/// <summary>The DMX channel whose level chooses a cue.</summary>
internal sealed record CueChannelSettings
{
    public int Universe { get; init; }

    public int Channel { get; init; } = 1;

    public int LevelsPerCue { get; init; } = 1;
}

internal sealed record PlaylistSettings
{
    public string Name { get; init; } = "";

    /// <summary>File names, in the order of playing.</summary>
    public IReadOnlyList<string> Shows { get; init; } = [];

    public bool Loop { get; init; } = true;
}
