namespace PixelBridge.Engine.Shows.Playing;

/// <summary>Plays stored shows on the outputs without a sender. Never call it on the frame thread. No call waits for the disk.</summary>
internal interface IShowPlayer
{
    /// <summary>Null while nothing plays.</summary>
    NowPlaying? NowPlaying { get; }

    /// <summary>Starts a show or a playlist from its first frame, in place of what plays.</summary>
    /// <param name="loop">Null loops a show, and leaves a playlist to its setting.</param>
    /// <exception cref="ShowException">No show or playlist can have this name. A file that is missing or bad raises a finding.</exception>
    void Play(string name, bool? loop, ShowStarter starter);

    /// <summary>Ends what plays. If that is the idle show, it stays off until another is started or a sender is lost.</summary>
    void Stop();

    /// <summary>Decodes the first frames of a show that another player is about to start. What plays, or is held, goes on.</summary>
    void Prepare(string file);

    /// <summary>Plays a show once, in step with another player that was at this position at this show time.</summary>
    void Follow(string file, ShowPosition position, TimeSpan at);

    /// <summary>Ends a show that is being followed. The outputs keep its last frame for that long, so that two songs can join.</summary>
    void StopFollowing(TimeSpan hold);
}
