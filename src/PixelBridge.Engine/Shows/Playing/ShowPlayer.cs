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
    // A player opens a song's sequence, starts its sound, and only then starts the sequence. FPP's remotes hold their frame meanwhile.
    private static readonly TimeSpan HoldAfterOpen = TimeSpan.FromSeconds(3);

    private static readonly TimeSpan FaultsAreToldFor = TimeSpan.FromMinutes(1);

    private volatile BridgePlan _plan = plan;
    private volatile FreeTrack? _idle;
    private FollowedTrack? _prepared;

    // It is kept for a while after its end, for the faults of its files.
    private volatile Track? _lastAsked;
    private TimeSpan _forgetAt;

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

    public IEnumerable<Finding> Problems => PlaybackFindings.Of([.. AskedTracks()], _plan, clock.Now);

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
    public void Maintain() => Change(() =>
    {
        if (_lastAsked == Playhead.Loading || _lastAsked == Playhead.Started)
        {
            _forgetAt = clock.Now + FaultsAreToldFor;
        }
        else if (clock.Now >= _forgetAt)
        {
            _lastAsked = null;
        }
    });

    public void Play(string name, bool? loop, ShowStarter starter) => Change(() =>
    {
        var track = NewFreeTrack(Programme.Named(name, loop, starter, _plan.Settings.Playback));
        Remember(track);
        onFrameThread(_ => Playhead.Start(track));
    });

    public void Stop() => Change(() =>
    {
        _lastAsked = null;
        onFrameThread(_ => Playhead.Stop());
    });

    public void Prepare(string file) => Change(() =>
    {
        _prepared = PreparedTrack(file);
        onFrameThread(now => (Playhead.Started as FollowedTrack)?.HoldUntil(now + HoldAfterOpen));
    });

    public void Follow(string file, ShowPosition position, TimeSpan at) => Change(() =>
    {
        var earlier = _lastAsked as FollowedTrack;
        var track = earlier is { IsStopped: false } && earlier.Name == file ? earlier : PreparedTrack(file);
        _prepared = _prepared == track ? null : _prepared;
        Remember(track);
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

    private void Remember(Track asked)
    {
        _lastAsked = asked;
        _forgetAt = clock.Now + FaultsAreToldFor;
    }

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

    private IEnumerable<Track> AskedTracks() => new[] { _lastAsked, Playhead.Started, _idle }.OfType<Track>().Distinct();

    // Four at most, however many requests come.
    private IEnumerable<Track> Tracks() => AskedTracks().Append(_prepared).OfType<Track>();

    private void Change(Action change)
    {
        lock (changing)
        {
            change();
            Decoder.Serve([.. Tracks().Select(track => track.Decoder)]);
        }
    }
}
