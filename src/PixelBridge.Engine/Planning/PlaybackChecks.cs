using PixelBridge.Engine.Common;
using PixelBridge.Engine.Settings;

namespace PixelBridge.Engine.Planning;

/// <summary>Checks that the keys about shows agree with each other. Whether the files are stored is for the player to find.</summary>
internal static class PlaybackChecks
{
    public static IEnumerable<Mistake> Mistakes(PlaybackSettings playback)
    {
        foreach (var (index, playlist) in playback.Playlists.Index())
        {
            if (ShowName.IsFile(playlist.Name))
            {
                yield return new Mistake(
                    $"Playback:Playlists:{index}:Name",
                    $"A name that ends in {ShowName.Extension} means a file. Leave that out of the playlist's name.");
            }

            if (playlist.Shows.Count == 0)
            {
                yield return new Mistake($"Playback:Playlists:{index}:Shows", "The playlist is empty. Add a show, or remove it.");
            }
        }

        if (playback.Idle is { } idle && ObjectionTo(idle, playback) is { } objection)
        {
            yield return new Mistake("Playback:Idle", objection);
        }

        foreach (var (index, cue) in playback.Cues.Index())
        {
            if (ObjectionTo(cue, playback) is { } objectionToCue)
            {
                yield return new Mistake($"Playback:Cues:{index}", objectionToCue);
            }
        }
    }

    public static IEnumerable<Finding> Cautions(BridgePlan plan)
    {
        var names = plan.Outputs.Where(output => output.WantsIdleShow).Select(output => output.Name).ToList();
        if (names.Count > 0 && plan.Settings.Playback.Idle is null)
        {
            yield return new Finding(
                "idle-show-not-set",
                Severity.Warning,
                $"{Wording.List(names)} should play a show without a sender, but no idle show is chosen.",
                "Set Playback:Idle to a stored show or a playlist, or choose another OnStart and OnLoss.");
        }
    }

    private static string? ObjectionTo(string asked, PlaybackSettings playback)
    {
        if (ShowName.IsFile(asked))
        {
            return ShowName.Objection(asked);
        }

        if (playback.FindPlaylist(asked) is not null)
        {
            return null;
        }

        var names = playback.Playlists.Select(playlist => playlist.Name).ToList();
        var advice = names.Count == 0 ? "Write the file's whole name." : Suggestion.For(asked, names);
        return $"{Suggestion.Quote(asked)} is not in Playlists, and a show's name ends in {ShowName.Extension}. {advice}";
    }
}
