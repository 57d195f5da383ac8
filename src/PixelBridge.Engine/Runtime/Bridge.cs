using PixelBridge.Engine.Common;
using PixelBridge.Engine.Inputs.Receiving;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Network;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Shows.Control;
using PixelBridge.Engine.Shows.Playing;
using PixelBridge.Engine.Shows.Recording;
using PixelBridge.Engine.Status;
using PixelBridge.Pixels;

namespace PixelBridge.Engine.Runtime;

/// <summary>The running bridge: a plan at work, with the frame thread that feeds it from the network.</summary>
internal sealed class Bridge : IBridge, IDisposable
{
    private readonly MulticastGroups _multicast = new();
    private readonly Listener _listener;
    private readonly ShowClock _clock;
    private readonly Dispatcher _dispatcher;
    private readonly FrameThread _frames;
    private readonly PlanRunner _runner;

    public Bridge(BridgePlan plan, Listener listener, BridgeSurroundings surroundings, TimeProvider time)
    {
        _listener = listener;
        _clock = new ShowClock(time);
        _dispatcher = new Dispatcher(_clock, new Patch()) { IsLinkDown = listener.IsDown };
        _frames = new FrameThread(listener, _dispatcher, _clock);
        _runner = new PlanRunner(plan, _dispatcher, _frames.Invoke, surroundings, _clock);
        ShowControl = new ShowControl(_runner.Player, () => Plan, number => _runner.Running.Patch.Find(number), listener, _clock);
    }

    public BridgePlan Plan => _runner.Running.Plan;

    public IShowRecorder Recorder => _runner.Recorder;

    public bool IsHealthy => !_frames.IsStuck && !_runner.Running.Outputs.Any(output => output.Wired?.Thread.IsStuck == true);

    /// <inheritdoc cref="Dispatcher.FramesPosted"/>
    public long FramesPosted => _dispatcher.FramesPosted;

    public IShowPlayer Player => _runner.Player;

    /// <summary>For a thread of the host's to run.</summary>
    public ShowControl ShowControl { get; }

    /// <param name="queries">Takes polls and the like, on the frame thread.</param>
    /// <param name="showCommands">Takes the packets for <see cref="ShowControl"/>, on the frame thread.</param>
    public void Start(IDatagramSink queries, IDatagramSink showCommands)
    {
        _dispatcher.Queries = queries;
        _dispatcher.ShowCommands = showCommands;
        _runner.StartDevices();
        _frames.Start();
        MaintainNetwork();
    }

    public void Apply(BridgePlan plan)
    {
        _runner.Apply(plan);
        _listener.Configure(plan.Settings.Inputs);
    }

    /// <inheritdoc cref="PlanRunner.Maintain"/>
    public void MaintainOutputs() => _runner.Maintain();

    /// <summary>Follows the links and the multicast groups. Call it a few times a second, from one thread.</summary>
    public void MaintainNetwork()
    {
        var hasLinkComeUp = _listener.Maintain(_multicast.Wanted(_runner.Running.Patch, _clock.Now));
        if (hasLinkComeUp)
        {
            _runner.OnFrameThread(SampleSilentUniverses);
        }
    }

    public BridgeStatus Snapshot()
    {
        var status = _runner.Snapshot();
        return status with
        {
            KernelDrops = _listener.KernelDrops,
            InterfaceNames = _listener.InterfaceNames,
            Problems = [.. _listener.Problems, .. status.Problems, .. ShowControl.Findings],
        };
    }

    public DecodedFrame? ReadPixels(int output) => _runner.Running.Outputs.ElementAtOrDefault(output)?.Wired?.ReadPixels();

    public byte[]? ReadLevels(int universe) => _runner.Running.Patch.Find(universe)?.Levels.ToArray();

    public string? Override(int? output, LookOverride? look) => _runner.Override(output, look);

    public void EndPattern(int? output) => _runner.EndPattern(output);

    public void SetGrandMaster(int percent) => _runner.SetGrandMaster(percent);

    public bool RecordScene() => _runner.RecordScene();

    public void CancelMerge(int universe) => _runner.OnFrameThread(_ => _dispatcher.Patch.Find(universe)?.CancelsMerge = true);

    public void Clear(int universe) => _runner.OnFrameThread(_ => _dispatcher.Patch.Find(universe)?.Clear());

    /// <summary>Stops listening, and sends the shut-down looks.</summary>
    public void Dispose()
    {
        _runner.Stop(_frames.Stop);
        _runner.StopRelays();
    }

    // When a cable comes back, main and backup return together, and either may be heard first.
    private void SampleSilentUniverses(TimeSpan now)
    {
        foreach (var universe in _dispatcher.Patch.Universes.Where(universe => !universe.IsLive))
        {
            universe.StartSampling(now);
        }
    }
}
