using PixelBridge.Engine.Common;
using PixelBridge.Engine.Inputs.Receiving;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Outputs;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Shows.Playing;
using PixelBridge.Engine.Shows.Recording;
using PixelBridge.Engine.Status;

namespace PixelBridge.Engine.Runtime;

/// <summary>Runs work between two packets on the thread that owns the dispatcher, and returns when it is done.</summary>
internal delegate void BetweenPackets(Action<TimeSpan> work);

/// <summary>
/// Keeps a plan running, and makes every change to it: new settings, overrides, the scene and the stop. Any thread may call. Its lock is
/// never held while the disk or the log is used, so neither can delay a blackout.
/// </summary>
internal sealed class PlanRunner
{
    private static readonly TimeSpan LastFrameTimeout = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LastWriteTimeout = TimeSpan.FromSeconds(1);

    private readonly Lock _changing = new();
    private readonly Dispatcher _dispatcher;
    private readonly BetweenPackets _betweenPackets;
    private readonly ShowClock _clock;
    private readonly PlanBuilder _builder;
    private readonly SceneFile _sceneFile;
    private readonly OverridesFile _overridesFile;
    private volatile RunningPlan _running;
    private bool _isStopped;

    public PlanRunner(
        BridgePlan plan, Dispatcher dispatcher, BetweenPackets betweenPackets, BridgeSurroundings surroundings, ShowClock clock)
    {
        _dispatcher = dispatcher;
        _betweenPackets = betweenPackets;
        _clock = clock;
        Devices = new DeviceSet(surroundings.CreateDevice, clock);
        Relays = new RelaySet(surroundings.OpenGpio, clock);
        Recorder = new ShowRecorder(surroundings.Shows, OnFrameThread, clock);
        Player = new ShowPlayer(plan, surroundings.Shows, clock, _changing, OnFrameThread);
        dispatcher.StandIn = Player.Playhead;
        _builder = new PlanBuilder(Devices, Relays, Player.Playhead, clock);
        _sceneFile = new SceneFile(surroundings.Folder);
        _overridesFile = new OverridesFile(surroundings.Folder, surroundings.BootId, clock);

        var allNew = new int?[plan.Outputs.Count];
        _running = _builder.Build(plan, _overridesFile.Restore(plan), Scene.Of(_sceneFile.Looks, plan), earlier: null, allNew);
        Install(_running);
        TellPlayerOfPlan();
    }

    public RunningPlan Running => _running;

    public DeviceSet Devices { get; }

    public RelaySet Relays { get; }

    public ShowPlayer Player { get; }

    public ShowRecorder Recorder { get; }

    public void StartDevices() => Change(() =>
    {
        Relays.Start();
        Devices.Start();
        Recorder.UseThreads();
        Player.Decoder.Start();
    });

    public void Apply(BridgePlan plan) => Change(() =>
    {
        var places = OutputIdentity.Match(plan, _running.Plan);
        Install(_builder.Build(plan, _running.Overrides.Follow(places), _running.Scene.Follow(plan, places), _running, places));
        TellPlayerOfPlan();
    });

    /// <summary>Ends overrides whose time is up, works out the rates, and lets unused devices go. Call it a few times a second.</summary>
    public void Maintain() => Change(() =>
    {
        var now = _clock.Now;
        if (_running.Overrides.HasExpired(now))
        {
            Install(Under(_running.Overrides.Unexpired(now)));
        }

        foreach (var output in _running.Outputs)
        {
            output.Meter.Sample(now);
        }

        Devices.EndUnused();
        Player.Maintain();
        _overridesFile.Maintain();
    });

    public BridgeStatus Snapshot()
    {
        var running = _running;
        var status = new StatusReader(running, _dispatcher, _clock.Now).Read();
        return status with
        {
            Show = Player.NowPlaying,
            Recording = Recorder.NowRecording,
            Problems =
            [
                .. _sceneFile.Problems(running.Plan, running.Scene), .. _overridesFile.Problems, .. Player.Problems, .. Recorder.Findings,
            ],
        };
    }

    /// <inheritdoc cref="IBridge.Override"/>
    public string? Override(int? output, LookOverride? look)
    {
        lock (_changing)
        {
            var objection = ObjectionTo(output, look);
            if (objection is null)
            {
                ChangeOverrides(overrides => look is null ? overrides.Released(output) : overrides.With(output, look, _clock.Now));
            }

            return objection;
        }
    }

    public void EndPattern(int? output) => ChangeOverrides(overrides => overrides.WithoutPattern(output));

    public void SetGrandMaster(int percent) => ChangeOverrides(overrides => overrides with { GrandMasterPercent = percent });

    /// <inheritdoc cref="IBridge.RecordScene"/>
    public bool RecordScene()
    {
        List<SceneLook>? looks = null;
        OnFrameThread(_ => looks = _running.RecordScene());
        if (looks is null)
        {
            return false;
        }

        _sceneFile.Save(looks);
        Change(() => Install(_running with { Scene = Scene.Of(looks, _running.Plan) }));
        return true;
    }

    public void OnFrameThread(Action<TimeSpan> work) => Change(() => _betweenPackets(work));

    /// <summary>Sends the shut-down looks, and ends the devices' threads. A test pattern is never left standing.</summary>
    /// <param name="stopReceiving">Called first, so that no packet follows those looks.</param>
    public void Stop(Action stopReceiving)
    {
        Change(() =>
        {
            _isStopped = true;
            stopReceiving();
            Recorder.Detach(new RecordingEnd(_clock.Now, Finding: null));
            Player.Decoder.Stop();
            foreach (var output in _running.Outputs)
            {
                output.Look.ShowStopLook();
            }

            Install(Under(_running.Overrides.WithoutPattern(output: null)));
            Devices.Stop(LastFrameTimeout);
        });
        _overridesFile.Finish(LastWriteTimeout);
        _sceneFile.Finish(LastWriteTimeout);
        Recorder.Finish();
    }

    /// <summary>After <see cref="Stop"/>: switches off the supplies that the shut-down looks leave dark.</summary>
    public void StopRelays() => Relays.Stop();

    private string? ObjectionTo(int? output, LookOverride? look)
    {
        var plan = _running.Plan;
        var outputs = plan.Outputs.Where(each => output is null || each.Index == output).ToList();
        if (output is not null && outputs.Count == 0)
        {
            return $"There is no output {output}.";
        }

        var mostPixels = outputs.Select(each => each.Strip.InputPixels).DefaultIfEmpty(1).Max();
        if (look?.Pattern == Pattern.Walk && look.Walk.Pixel > mostPixels)
        {
            return $"There is no pixel {look.Walk.Pixel}: the last is {mostPixels}.";
        }

        return look?.Pattern == Pattern.Length
            ? outputs.Select(each => LengthTrial.Objection(each, look.Pixels, plan)).FirstOrDefault(objection => objection is not null)
            : null;
    }

    // The player makes tracks, which is no work for the frame thread. The recorder must miss no frame, so Install tells it.
    private void TellPlayerOfPlan() => Player.Apply(_running.Plan, [.. _running.Outputs.Select(output => output.Look)]);

    private void ChangeOverrides(Func<Overrides, Overrides> change) => Change(() => Install(Under(change(_running.Overrides))));

    // Only a length trial changes what the devices drive.
    private RunningPlan Under(Overrides overrides)
    {
        var running = _running;
        var trialsBefore = running.Overrides.Outputs.Select(each => each.TrialPixels);
        if (overrides.Outputs.Select(each => each.TrialPixels).SequenceEqual(trialsBefore))
        {
            return running.With(overrides, _clock.Now);
        }

        int?[] samePlaces = [.. running.Plan.Outputs.Select(output => (int?)output.Index)];
        return _builder.Build(running.Plan, overrides, running.Scene, running, samePlaces);
    }

    private void Install(RunningPlan next)
    {
        Feed[] feeds = [.. next.Outputs.Select(output => output.Feed)];
        _betweenPackets(now =>
        {
            Recorder.Follow(next.Plan, feeds, now);
            next.TakeOver(_dispatcher, now);
            _running = next;
        });
        Relays.Assign(next.Wiring);
        Devices.Assign(next.Wiring);
        _overridesFile.Keep(next.Plan, next.Overrides);
        _sceneFile.Keep(next.Scene);
    }

    private void Change(Action change)
    {
        lock (_changing)
        {
            if (!_isStopped)
            {
                change();
            }
        }
    }
}
