using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Network;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Settings;
using PixelBridge.Engine.Status;
using PixelBridge.Protocols.ArtNet;

namespace PixelBridge.Engine.Management.Description;

/// <summary>The bridge at one moment, in Art-Net's terms, as a console on one link sees it.</summary>
internal sealed class NodeDescription(BridgePlan plan, BridgeStatus status, ReplyPath path)
{
    private readonly Dictionary<int, UniverseStatus> _universes = status.Universes.ToDictionary(universe => universe.Universe);

    public static Version Version { get; } = typeof(NodeDescription).Assembly.GetName().Version!;

    public BindTable Binds { get; } = new(plan);

    public static string LongName(BridgeSettings settings) =>
        settings.Inputs.ArtNet.LongName is { Length: > 0 } name ? name : $"PixelBridge {settings.Name}";

    public ArtPollReply Describe(Bind bind)
    {
        var settings = plan.Settings;
        var outputs = bind.Universes.SelectMany(universe => Binds.Outputs[universe]).ToList();
        var states = StatesOf(outputs);
        var broken = states.Find(state => state.State is OutputState.Failed or OutputState.Unusable);
        return new()
        {
            Address = path.From.Value,
            Port = (ushort)settings.Inputs.ArtNet.Port,
            Mac = path.Link.Mac,
            UsesDhcp = path.From.IsLeased,
            FirmwareVersion = (ushort)((Version.Major << 8) | Version.Minor),
            OemCode = (ushort)settings.Inputs.ArtNet.OemCode,
            EstaCode = (ushort)settings.Inputs.ArtNet.EstaCode,
            PortName = settings.Name,
            LongName = LongName(settings),
            ReportCode = broken is null ? NodeReportCode.PowerOk : NodeReportCode.PowerFail,
            Report = broken is null ? ReportWhenWell(bind, states) : ReportOf(broken),
            Indicators = states.Exists(state => state.Override == Pattern.Identify) ? Indicators.Locate : Indicators.Normal,
            IsProgrammable = settings.Inputs.ArtNet.AllowProgramming,
            HasRdm = settings.Inputs.ArtNet.Rdm,
            HasWebPage = settings.Web.Enabled && (path.IsToThisMachine || !new Uri(settings.Web.Url).IsLoopback),
            Failsafe = FailsafeOf(outputs.FirstOrDefault()?.Settings.OnLoss),
            RefreshHz = outputs.Min(output => (int?)output.MaxFramesPerSecond) ?? 0,
            BindIndex = (byte)bind.Index,
            Ports = [.. bind.Universes.Select(Port)],
        };
    }

    private static Failsafe FailsafeOf(LossAction? onLoss) => onLoss switch
    {
        LossAction.Blackout or LossAction.Fade => Failsafe.Zero,
        LossAction.Scene or LossAction.Show => Failsafe.Scene,
        _ => Failsafe.Hold,
    };

    private static string ReportOf(OutputStatus output) => $"{output.State}: {output.Name}";

    private string ReportWhenWell(Bind bind, List<OutputStatus> states)
    {
        if (Binds.Unlisted > 0)
        {
            return $"{Binds.Unlisted} more universes are not listed";
        }

        if (states.Count > 0)
        {
            return ReportOf(states[0]);
        }

        return bind.Universes.Any(universe => universe == plan.CueOnlyUniverse) ? "Starts shows" : "No output listens to Art-Net";
    }

    private List<OutputStatus> StatesOf(IEnumerable<OutputPlan> outputs) =>
        [.. status.Outputs.Where(state => outputs.Any(output => output.Index == state.Index))];

    private ReplyPort Port(int universe)
    {
        var states = StatesOf(Binds.Outputs[universe]);
        var winners = _universes.GetValueOrDefault(universe)?.Sources.Where(source => source.IsWinning).ToList() ?? [];
        var isSacn = winners.Exists(source => source.Protocol == Protocol.Sacn);
        var merge = isSacn ? plan.Settings.Inputs.Sacn.Merge : plan.Settings.Inputs.ArtNet.Merge;
        return new(
            Binds.PortAddress(universe),
            IsOutputting: winners.Count > 0 && states.Exists(state => state.State == OutputState.Live),
            IsMerging: winners.Count > 1,
            IsLtp: merge == MergeMode.Ltp,
            isSacn,
            IsContinuous: Binds.Outputs[universe].Any(output => output.Dithers || output.Strip.RefreshEvery is not null));
    }
}
