using PixelBridge.Engine.Common;
using PixelBridge.Engine.Diagnosis.Tracking;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Network;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Settings;
using PixelBridge.Engine.Status;

namespace PixelBridge.Engine.Diagnosis.Rules;

/// <summary>Why pixels get no data. Silence that a better finding explains is not reported again.</summary>
internal static class ArrivalRules
{
    public static IEnumerable<CandidateFinding> Examine(Rig rig)
    {
        var outputs = rig.Plan.Outputs.Where(output => NeedsUniverses(rig, output)).ToList();
        List<Finding> findings = [];
        if (PatchShift.OffByOne(rig, outputs) is { } shift)
        {
            findings.Add(OffByOne(rig, shift));
            outputs.RemoveAll(shift.Moves);
        }

        var (ofPacking, explained) = PackingRules.Examine(rig, outputs);
        var starved = outputs.Except(explained).Where(output => !output.Universes.All(rig.IsLive)).ToList();

        // A console that sends to the wrong universes is worth a word even then.
        starved.RemoveAll(output => RunsShows(rig, output) && rig.Status.Unpatched.Count == 0);
        if (starved.Count > 0)
        {
            findings.Add(WhyStarved(rig, starved));
        }
        else
        {
            findings.AddRange(SetAsideRules.BesideTheShow(rig));
            if (MissesPlayer(rig))
            {
                findings.Add(NoPlayer());
            }
        }

        return Debounce.Silence.Apply(findings).Concat(ofPacking);
    }

    // An output that is live with no universe is on DDP. One that cannot be driven has a graver finding.
    private static bool NeedsUniverses(Rig rig, OutputPlan output) => rig.StatusOf(output).State switch
    {
        OutputState.Live => !HasDdp(rig) || output.Runs.Any(run => rig.IsLive(run.Universe)),
        OutputState.Waiting or OutputState.Lost => true,
        _ => false,
    };

    // It plays one, or has never had a sender and waits for the next that a player or a console's channel starts.
    private static bool RunsShows(Rig rig, OutputPlan output)
    {
        var status = rig.StatusOf(output);
        var awaitsShows = rig.Plan.Settings.Inputs.MultiSync.Enabled || (rig.Plan.CueOnlyUniverse is { } cues && rig.IsLive(cues));
        return status.PlaysShow || (awaitsShows && status.State == OutputState.Waiting);
    }

    private static bool MissesPlayer(Rig rig) =>
        rig.Plan.Settings.Inputs.MultiSync.Enabled
        && rig.Status.Outputs.Any(output => output is { State: OutputState.Waiting, PlaysShow: false })
        && !rig.Status.LastPackets.Any(packet => packet.Protocol == Protocol.MultiSync);

    // Only a note, since a player is silent between its shows.
    private static Finding NoPlayer() => new(
        "multisync-no-player",
        Severity.Info,
        "The bridge waits for an FPP player, and hears none.",
        "If one is playing, switch on its Send MultiSync Packets, and have it send by multicast or to this bridge's address.");

    private static bool HasDdp(Rig rig) => rig.Status.Senders.Any(sender => sender.Protocol == Protocol.Ddp);

    private static Finding WhyStarved(Rig rig, List<OutputPlan> starved)
    {
        if (rig.HeardUniverses().Count > 0)
        {
            return UniverseMissing(rig, starved);
        }

        if (HasDdp(rig))
        {
            return DdpIncomplete(rig, starved);
        }

        return rig.Status.Announcements.Count > 0 ? UniverseMissing(rig, starved) : NothingArriving(rig, starved);
    }

    private static Finding OffByOne(Rig rig, PatchShift shift)
    {
        var sent = shift.Targets.Intersect(rig.HeardUniverses());
        var patchWay = shift.By < 0 ? "down" : "up";
        var consoleWay = shift.By < 0 ? "up" : "down";
        return new Finding(
            "universe-off-by-one",
            Severity.Warning,
            $"The patch of {Rig.Names(rig.Plan.Outputs.Where(shift.Moves))} reads {Wording.Universes(shift.Universes)}, "
            + $"but the console sends {Wording.Universes(sent)}. Some count universes from 0, and some from 1.",
            $"Move the patch {patchWay} by one, or the console's output {consoleWay} by one.")
        { Fix = shift.ToFix(rig.Plan) };
    }

    private static Finding UniverseMissing(Rig rig, List<OutputPlan> starved)
    {
        var missing = starved.SelectMany(output => output.Universes).Where(universe => !rig.IsLive(universe)).ToList();
        var silent = Wording.Universes(missing);
        var cause = SetAsideRules.LikeliestCause(rig) ?? AnnouncedUniverses.Explain(rig, missing);
        var cure = $"Have the console send {silent} to this bridge, or correct Universe and Pixels here.";
        return new Finding(
            "universe-missing",
            Severity.Warning,
            $"Nothing arrives on {silent}, needed by {Rig.Names(starved)}.{UnpatchedClue(rig)} {cause?.Clue}".TrimEnd(),
            $"{cure} {cause?.Cure}".TrimEnd())
        { Fix = PatchShift.ToUnpatched(rig)?.ToFix(rig.Plan) };
    }

    private static string UnpatchedClue(Rig rig)
    {
        var unpatched = rig.Status.Unpatched;
        if (unpatched.Count == 0)
        {
            return "";
        }

        var universes = Wording.Universes(unpatched.Select(each => each.Universe));
        var senders = Rig.Names(unpatched.Select(each => each.Address));
        return $" Heard but not patched: {universes}, from {senders}.";
    }

    private static Finding DdpIncomplete(Rig rig, List<OutputPlan> starved)
    {
        var first = starved[0];
        var alike = rig.Plan.Outputs.Where(output => output.DdpDestination == first.DdpDestination).ToList();
        var start = alike.Min(output => output.DdpOffset);
        var channels = alike.Max(output => output.DdpEnd) - start;
        var destination = first.Settings.DdpDestination == 1 ? "" : $" of destination {first.Settings.DdpDestination}";
        var cause = SetAsideRules.LikeliestCause(rig);
        var begins = $"{first.Name} begins at byte {first.DdpOffset}{destination}.";
        return new Finding(
            "ddp-incomplete",
            Severity.Warning,
            $"DDP arrives, but none of it is for {Rig.Names(starved)}. {begins} {cause?.Clue}".TrimEnd(),
            $"Have the sender send all {channels} channels, from byte {start}{destination}. {cause?.Cure}".TrimEnd());
    }

    private static Finding NothingArriving(Rig rig, List<OutputPlan> starved)
    {
        var hasStopped = starved.Exists(output => rig.StatusOf(output).State == OutputState.Lost);
        var opening = hasStopped ? "Data has stopped arriving" : "No data has arrived";
        var (clue, cure) = SetAsideRules.LikeliestCause(rig) ?? WhyNoLevels(rig);
        return new Finding(
            "nothing-arriving",
            Severity.Warning,
            $"{opening} for {Wording.Universes(rig.Plan.Universes)}. {Listening(rig.Plan.Settings.Inputs)} {clue}".TrimEnd(),
            cure);
    }

    // Polls, sync packets and priorities carry no levels, but they prove the cable.
    private static Cause WhyNoLevels(Rig rig)
    {
        if (rig.Status.LastPackets.Count == 0)
        {
            return new Cause(
                Clue: "",
                "Check the cable, that the console's output is on, and that it sends to this bridge's address and network.");
        }

        var heard = Wording.List(rig.Status.LastPackets.Select(packet => $"{ProtocolName.Of(packet.Protocol)} from {packet.Address}"));
        return new Cause(
            $"The network works: it hears {heard}, but no levels.",
            $"Switch the console's output on, and have it send {Wording.Universes(rig.Plan.Universes)} to this bridge's address.");
    }

    private static string Listening(InputSettings inputs)
    {
        (Protocol Protocol, bool IsOn)[] all =
            [(Protocol.ArtNet, inputs.ArtNet.Enabled), (Protocol.Sacn, inputs.Sacn.Enabled), (Protocol.Ddp, inputs.Ddp.Enabled)];
        var protocols = Wording.List(all.Where(each => each.IsOn).Select(each => ProtocolName.Of(each.Protocol)));
        if (protocols.Length == 0)
        {
            return "Every protocol is switched off under Inputs.";
        }

        var networks = inputs.Interfaces.Count == 0 ? "every network" : Rig.Names(inputs.Interfaces);
        return $"The bridge listens for {protocols} on {networks}.";
    }
}
