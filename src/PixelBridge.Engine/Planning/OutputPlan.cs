using PixelBridge.Engine.Boards;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Settings;
using PixelBridge.Pixels;
using PixelBridge.Protocols.Ddp;
using PixelBridge.Protocols.Rdm;

namespace PixelBridge.Engine.Planning;

/// <summary>One strip: where its channels come from, and the device that it is on.</summary>
internal sealed record OutputPlan
{
    public int Index { get; init; }

    /// <summary>Unique in the plan.</summary>
    public required string Name { get; init; }

    public required OutputSettings Settings { get; init; }

    public required Strip Strip { get; init; }

    public required DevicePlan Device { get; init; }

    /// <summary>Its pin, if it is a string on the display port.</summary>
    public int? Gpio { get; init; }

    /// <summary>Which of its device's wires it is on. A bus has only lane 0.</summary>
    public int Lane => Gpio - Header.FirstStringGpio ?? 0;

    /// <summary>The strip's input bytes, end to end.</summary>
    public required IReadOnlyList<ChannelRun> Runs { get; init; }

    public ChannelRun? MasterDimmer { get; init; }

    public DdpId DdpDestination => (DdpId)Settings.DdpDestination;

    /// <summary>Of its first input byte, as DDP senders count.</summary>
    public int DdpOffset { get; init; }

    /// <summary>The offset after its last.</summary>
    public int DdpEnd => DdpOffset + Strip.InputBytes;

    /// <summary>Of its first input byte among a show's channels, from 0.</summary>
    public int ShowOffset { get; init; }

    /// <summary>The offset after its last.</summary>
    public int ShowEnd => ShowOffset + Strip.InputBytes;

    public bool WantsIdleShow => Settings.OnStart == IdleLook.Show || Settings.OnLoss == LossAction.Show;

    /// <summary>Unique in the plan, and the same in the next one.</summary>
    public int RdmId { get; init; }

    /// <summary>Null where RDM is off, or Art-Net cannot reach its first universe.</summary>
    public Uid? RdmUid { get; init; }

    /// <summary>Why it cannot work on this machine. The other outputs run without it.</summary>
    public Finding? Problem { get; init; }

    public IReadOnlyList<Finding> Warnings { get; init; } = [];

    /// <summary>Those of its pixels and of its master dimmer, each once.</summary>
    public IEnumerable<int> Universes
    {
        get
        {
            var runs = MasterDimmer is { } dimmer ? Runs.Append(dimmer) : Runs;
            return runs.Select(run => run.Universe).Distinct();
        }
    }

    public bool IsOneWire => Strip.Spec.Chip.IsOneWire;

    public WireSignal Signal => Device.SignalOn(Lane);

    /// <summary>The most that the wire can carry.</summary>
    public double MaxFramesPerSecond => TimeSpan.FromSeconds(1) / Device.FrameTime;

    /// <summary>The depth that dither adds. 0 where it is off, not needed, or the device is too slow for it.</summary>
    public int DitherBits => Device.DitherBitsFor(Strip);

    public bool Dithers => DitherBits > 0;

    public bool IsFedBy(SupplySettings supply) => supply.Name.Equals(Settings.Supply, StringComparison.OrdinalIgnoreCase);

    /// <summary>A finding with this output as its subject.</summary>
    public Finding Finding(string id, Severity severity, string message, string cure) =>
        new(id, severity, message, cure) { Subject = Name };
}
