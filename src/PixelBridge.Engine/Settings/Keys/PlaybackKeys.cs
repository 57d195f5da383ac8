namespace PixelBridge.Engine.Settings.Keys;

internal static class PlaybackKeys
{
    public static GroupKey Playback { get; } = new("Playback", new PlaybackSettings(), "How stored shows are played.",
    [
        new TextKey("Idle", ShowName.LongestBytes, "The show or playlist that outputs loop whose OnStart or OnLoss is Show."),
        new NumberKey("FirstChannel", 1, Limits.FirstShowChannel, "The channel of a show that the first output begins with."),
        new ListKey(
            new GroupKey("Playlists", new PlaylistSettings(), "Shows that play one after another.",
            [
                new TextKey("Name", Limits.NameLength, "What the playlist is started by.") { IsRequired = true },
                new ListKey(
                    new TextKey("Shows", ShowName.LongestBytes, "The names of its files, in the order of playing.")
                    {
                        Form = TextForm.ShowFile,
                    },
                    Limits.ShowsPerPlaylist) { IsRequired = true },
                new SwitchKey("Loop", "Whether it begins again after its last show."),
            ]),
            Limits.Playlists),
        new ListKey(
            new TextKey("Cues", ShowName.LongestBytes, "The shows and playlists that a console chooses by number, from 1. 0 stops."),
            Limits.Cues),
        new GroupKey("Dmx", new CueChannelSettings(), "A DMX channel whose level chooses a cue.",
        [
            new NumberKey("Universe", 0, Limits.LastUniverse, "Its universe. No output need use it.") { IsRequired = true },
            new NumberKey("Channel", 1, 512, "Its channel."),
            new NumberKey("LevelsPerCue", 1, 128, "How many levels each cue takes. With 10, levels 10 to 19 are cue 1."),
        ]),
        new SwitchKey("ArtTrigger", "Whether ArtTrigger with the key Show chooses a cue. Art-Net asks for no password."),
    ]);
}
