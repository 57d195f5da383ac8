using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Inputs;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Network;
using PixelBridge.Engine.Outputs;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Runtime;
using PixelBridge.Engine.Shows.Playing;
using PixelBridge.Engine.Shows.Recording;
using PixelBridge.Engine.Status;
using PixelBridge.Pixels;

namespace PixelBridge.Tests.Web;

/// <summary>A bridge that answers what a test puts in it, and remembers what it was asked.</summary>
internal sealed class StandInBridge(SettingsStore settings) : IBridge
{
    private int _grandMaster = 100;

    public BridgePlan Plan => settings.Plan;

    public IShowRecorder Recorder { get; } = new StandInRecorder();

    public bool IsHealthy { get; set; } = true;

    public Func<BridgeStatus, BridgeStatus> Adjust { get; set; } = status => status;

    public byte[]? Rgb { get; set; }

    public int Decodings { get; private set; }

    public List<(int? Output, LookOverride? Look)> Overrides { get; } = [];

    public List<int?> EndedPatterns { get; } = [];

    /// <summary>Why overrides and recordings fail.</summary>
    public string? Objection { get; set; }

    public IShowPlayer Player { get; } = new StandInPlayer();

    public BridgeStatus Snapshot() => Adjust(new BridgeStatus
    {
        GrandMasterPercent = _grandMaster,
        Outputs = [.. Plan.Outputs.Select(output => new OutputStatus { Index = output.Index, Name = output.Name })],
        Universes = [.. Plan.Universes.Select(universe => new UniverseStatus(universe, []))],
        Packets = new[] { Protocol.ArtNet, Protocol.Sacn, Protocol.Ddp }.ToDictionary(protocol => protocol, _ => 7L),
        Rejected = new Dictionary<string, long> { [nameof(Refusal.OutOfSequence)] = 3 },
    });

    public DecodedFrame? ReadPixels(int output)
    {
        Decodings++;
        return Rgb is null ? null : new DecodedFrame(Rgb, 1500);
    }

    public byte[]? ReadLevels(int universe) => Plan.Universes.Contains(universe) ? [255, .. new byte[511]] : null;

    public string? Override(int? output, LookOverride? look)
    {
        Overrides.Add((output, look));
        return Objection;
    }

    public void EndPattern(int? output) => EndedPatterns.Add(output);

    public void SetGrandMaster(int percent) => _grandMaster = percent;

    public bool RecordScene() => Objection is null ? true : throw new IOException(Objection);

    public void CancelMerge(int universe) => throw new NotSupportedException();

    public void Clear(int universe) => throw new NotSupportedException();

    /// <summary>Has a sender of this name send universe 1, announcing sync that does not come.</summary>
    public void Hear(string name) => Adjust = status => status with
    {
        Outputs = [.. status.Outputs.Select(output => output with { State = OutputState.Live, Override = Pattern.Solid, OverrideLeft = TimeSpan.FromSeconds(9) })],
        Senders = [new() { Id = "sacn:1", Name = name, Address = "10.0.0.5", Protocol = Protocol.Sacn, Priority = 100, IsWinning = true, Sync = SyncMode.Absent, Universes = [1] }],
        Universes = [new(1, [new() { SenderId = "sacn:1", Protocol = Protocol.Sacn, Priority = 100, IsWinning = true, Slots = 512 }])],
        Devices =
        [
            new("spi0", new(3_125_000, TimeSpan.FromMilliseconds(10)) { Verdict = TimingVerdict.Good, MeasuredFrame = TimeSpan.FromMilliseconds(10.1), MeasuredClockHz = 3_094_059 }),
            new("spi1", new(6_250_000, TimeSpan.FromMilliseconds(2))),
        ],
        Unpatched = [new(9, Protocol.ArtNet, "10.0.0.6", 512)],
    };
}
