using PixelBridge.Engine.Common;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Planning;

namespace PixelBridge.Engine.Shows.Playing;

/// <summary>Makes a track of each request, and hands it to the decoder's thread and to the playhead. It never touches the disk.</summary>
/// <param name="changing">The lock that every change to the running plan takes.</param>
/// <param name="onFrameThread">Runs work between two packets, and returns when it is done.</param>
internal sealed class ShowPlayer(BridgePlan plan, ShowFolder folder, ShowClock clock, Lock changing, Action<Action<TimeSpan>> onFrameThread)
    : IShowPlayer
{
    private volatile BridgePlan _plan = plan;
    private volatile FreeTrack? _idle;
    private FollowedTrack? _prepared;

    // It is kept after its end, for the faults of its files.
    private volatile Track? _lastAsked;

    public Playhead Playhead { get; } = new();

    public DecoderThread Decoder { get; } = new(clock);

    public NowPlaying? NowPlaying
    {
        get
        {
            // A followed show is asked for again by each sync, even if it is missing or over.
            if ((Playhead.Loading as FreeTrack ?? Playhead.Playing) is not { } track)
            {
                return null;
            }

            var (playlist, files, loops, starter) = track.Programme;
            var (file, position) = track.Place;
            return new NowPlaying(files[file], playlist, starter, loops, position, track.Header?.Length ?? TimeSpan.Zero, Playhead.IsShown);
        }
    }

    public IEnumerable<Finding> Problems => PlaybackFindings.Of([.. new[] { _lastAsked, _idle }.OfType<Track>()], _plan, clock.Now);

    /// <summary>Takes up a plan that has been installed. What plays goes on, unless it is the idle show and another is chosen.</summary>
    /// <param name="looks">Of all the plan's outputs.</param>
    public void Apply(BridgePlan next, OutputLook[] looks) => Change(() =>
    {
        _plan = next;
        var idle = IdleTrackOf(next);
        _idle = idle;
        foreach (var track in Tracks())
        {
            track.Decoder.MoveTo(ChannelWindow.Of(next));
        }

        onFrameThread(_ => Playhead.Configure(looks, idle));
    });

    /// <summary>Closes the files of tracks that have ended. Call it now and then.</summary>
    public void Maintain() => Change(() => { });

    public void Play(string name, bool? loop, ShowStarter starter) => Change(() =>
    {
        var track = NewFreeTrack(Programme.Named(name, loop, starter, _plan.Settings.Playback));
        _lastAsked = track;
        onFrameThread(_ => Playhead.Start(track));
    });

    public void Stop() => Change(() =>
    {
        _lastAsked = null;
        onFrameThread(_ => Playhead.Stop());
    });

    public void Prepare(string file) => Change(() => _prepared = PreparedTrack(file));

    public void Follow(string file, ShowPosition position, TimeSpan at) => Change(() =>
    {
        var earlier = _lastAsked as FollowedTrack;
        var track = earlier is { IsStopped: false } && earlier.Name == file ? earlier : PreparedTrack(file);
        _prepared = _prepared == track ? null : _prepared;
        _lastAsked = track;
        onFrameThread(now =>
        {
            // The stop of the song before may have been lost.
            if (earlier != track)
            {
                earlier?.StopAt(now);
            }

            track.Sync(position, at);
            Playhead.Start(track);
        });
    });

    public void StopFollowing(TimeSpan hold) => Change(() => onFrameThread(now =>
    {
        (_lastAsked as FollowedTrack)?.StopAt(now + hold);
        (Playhead.Started as FollowedTrack)?.StopAt(now + hold);
        Playhead.AdvanceSoon();
    }));

    private FreeTrack? IdleTrackOf(BridgePlan next)
    {
        var playback = next.Settings.Playback;
        if (playback.Idle is not { } name || !next.Outputs.Any(output => output.WantsIdleShow))
        {
            return null;
        }

        var programme = Programme.Named(name, loop: true, ShowStarter.Idle, playback);
        return _idle?.Programme.IsSameAs(programme) == true ? _idle : NewFreeTrack(programme);
    }

    private FreeTrack NewFreeTrack(Programme programme)
    {
        var ring = new FrameRing(Decoder.Signal);
        return new FreeTrack(programme, ring, NewDecoder(programme, ring));
    }

    private FollowedTrack PreparedTrack(string file)
    {
        if (_prepared?.Name == file)
        {
            return _prepared;
        }

        var programme = Programme.Following(file);
        var ring = new FrameRing(Decoder.Signal);
        return new FollowedTrack(programme, ring, NewDecoder(programme, ring));
    }

    private TrackDecoder NewDecoder(Programme programme, FrameRing ring) => new(programme, ring, folder, ChannelWindow.Of(_plan));

    // Four at most, however many requests come.
    private IEnumerable<Track> Tracks() => new[] { _lastAsked, Playhead.Started, _idle, _prepared }.OfType<Track>().Distinct();

    private void Change(Action change)
    {
        lock (changing)
        {
            change();
            Decoder.Serve([.. Tracks().Select(track => track.Decoder)]);
        }
    }
}
