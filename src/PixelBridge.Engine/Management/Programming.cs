using PixelBridge.Engine.Common;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Management.Description;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Settings;
using PixelBridge.Protocols;
using PixelBridge.Protocols.ArtNet;

namespace PixelBridge.Engine.Management;

/// <summary>The changes of settings that one ArtAddress asks for. Consoles send back what they were told, which changes nothing.</summary>
internal sealed class Programming(BridgePlan plan)
{
    public List<SettingChange> Changes { get; } = [];

    /// <summary>Why the request cannot be put into settings, or null.</summary>
    public string? Refusal { get; private set; }

    /// <param name="outputs">Those that use the bind's universes.</param>
    public void Read(ArtAddress request, Bind bind, IEnumerable<int> outputs)
    {
        var artNet = plan.Settings.Inputs.ArtNet;
        Rename("Name", plan.Settings.Name, request.PortName, fieldBytes: 18);
        Rename("Inputs:ArtNet:LongName", NodeDescription.LongName(plan.Settings), request.LongName, fieldBytes: 64);
        var asked = new Dictionary<int, int>();
        foreach (var (port, universe) in bind.Universes.Index())
        {
            var portAddress = request.Readdress(port, universe - artNet.UniverseOffset);
            asked[universe] = portAddress + artNet.UniverseOffset;
        }

        Move(asked);

        if (MergeAskedBy(request.Command) is { } merge && merge != artNet.Merge)
        {
            Changes.Add(new("Inputs:ArtNet:Merge", $"{merge}"));
        }

        if (LossActionAskedBy(request.Command) is { } onLoss)
        {
            foreach (var output in outputs)
            {
                SetOnLoss(plan.Outputs[output], onLoss);
            }
        }
    }

    private static MergeMode? MergeAskedBy(ArtAddressCommand command) => command switch
    {
        ArtAddressCommand.MergeHtp => MergeMode.Htp,
        ArtAddressCommand.MergeLtp => MergeMode.Ltp,
        _ => null,
    };

    private static LossAction? LossActionAskedBy(ArtAddressCommand command) => command switch
    {
        ArtAddressCommand.FailsafeHold => LossAction.Hold,
        ArtAddressCommand.FailsafeZero => LossAction.Blackout,
        ArtAddressCommand.FailsafeScene => LossAction.Scene,
        _ => null,
    };

    private void SetOnLoss(OutputPlan output, LossAction asked)
    {
        // Art-Net has no word for a fade or a show. A console that sends back what it was told must not change them.
        var told = output.Settings.OnLoss switch
        {
            LossAction.Fade => LossAction.Blackout,
            LossAction.Show => LossAction.Scene,
            var other => other,
        };
        if (asked != told)
        {
            Changes.Add(new(OutputKeyPaths.Of(output, "OnLoss"), $"{asked}"));
        }
    }

    private void Rename(string key, string current, string asked, int fieldBytes)
    {
        Span<byte> told = stackalloc byte[fieldBytes];
        TextField.Write(told, current);
        if (asked.Length > 0 && asked != TextField.Read(told))
        {
            Changes.Add(new(key, asked));
        }
    }

    // The settings name only the universe where something starts; those after it follow.
    private void Move(Dictionary<int, int> asked)
    {
        foreach (var (from, to) in asked.Where(move => move.Key != move.Value))
        {
            var keys = OutputKeyPaths.StartUniverses(plan).Where(start => start.Universe == from).Select(start => start.Key).ToList();
            if (from == plan.CueOnlyUniverse)
            {
                keys.Add("Playback:Dmx:Universe");
            }

            Changes.AddRange(keys.Select(key => new SettingChange(key, to)));

            var followsPortBefore = asked.TryGetValue(from - 1, out var before) && before == to - 1;
            if (keys.Count == 0 && !followsPortBefore)
            {
                Refusal = $"Universe {from} continues an output that starts in an earlier one. Re-address that one, and this follows.";
            }
        }
    }
}
