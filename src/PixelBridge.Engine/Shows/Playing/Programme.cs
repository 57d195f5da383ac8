using PixelBridge.Engine.Settings;

namespace PixelBridge.Engine.Shows.Playing;

/// <summary>What was asked for: a show or a playlist, and by whom.</summary>
/// <param name="Files">In the order of playing. When it <see cref="IsFollowed"/>, only the first that can be read plays.</param>
internal sealed record Programme(string? Playlist, IReadOnlyList<string> Files, bool Loops, ShowStarter Starter)
{
    /// <summary>What FPP's remotes play in place of a file that they lack.</summary>
    public const string Fallback = "fallback.fseq";

    public bool IsFollowed => Starter == ShowStarter.MultiSync;

    /// <exception cref="ShowException">The name is neither a show's nor a playlist's.</exception>
    public static Programme Named(string name, bool? loop, ShowStarter starter, PlaybackSettings settings)
    {
        if (settings.FindPlaylist(name) is { } playlist)
        {
            return new Programme(playlist.Name, playlist.Shows, loop ?? playlist.Loop, starter);
        }

        if (!ShowName.IsFile(name))
        {
            throw new ShowException($"No playlist is called {Suggestion.Quote(name)}, and a show's name ends in {ShowName.Extension}.");
        }

        return ShowName.Objection(name) is { } objection
            ? throw new ShowException(objection)
            : new Programme(Playlist: null, [name], loop ?? true, starter);
    }

    public static Programme Following(string file) => new(Playlist: null, [file, Fallback], Loops: false, ShowStarter.MultiSync);

    public bool IsSameAs(Programme other) => Playlist == other.Playlist && Files.SequenceEqual(other.Files);
}
