using PixelBridge.Engine.Common;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Settings;
using PixelBridge.Formats.Fseq;

namespace PixelBridge.Engine.Shows.Playing;

/// <summary>What is wrong with the shows that were asked for: their files, channels and speed, and the card's speed.</summary>
internal static class PlaybackFindings
{
    private static readonly TimeSpan SlownessIsToldFor = TimeSpan.FromSeconds(30);

    public static IEnumerable<Finding> Of(IReadOnlyList<Track> tracks, BridgePlan plan, TimeSpan now)
    {
        var findings = tracks.SelectMany(track => OfFiles(track, plan)).DistinctBy(finding => (finding.Id, finding.Subject));
        var starved = tracks.FirstOrDefault(track => now - track.StarvedAt < SlownessIsToldFor);
        return starved is null ? findings : findings.Append(Slow(starved.Programme.Files[starved.Place.File]));
    }

    private static IEnumerable<Finding> OfFiles(Track track, BridgePlan plan)
    {
        var files = track.Decoder.Files;
        var outputs = plan.Outputs.Where(output => track.Programme.Starter != ShowStarter.Idle || output.WantsIdleShow).ToList();
        var instead = "";
        if (track.Programme.IsFollowed)
        {
            var hasFallback = files[1] is { Header: not null, Fault: null };
            instead = hasFallback ? $" {Programme.Fallback} plays in its place." : "";

            // The fallback matters only while it is needed, and nobody has to store one.
            var needsFallback = files[0].Fault is not null && files[1].Fault?.Kind != FileFaultKind.Missing;
            files = needsFallback ? files : [files[0]];
        }

        return files.SelectMany(file => OfFile(file, instead, outputs));
    }

    private static IEnumerable<Finding> OfFile(ProgrammeFile file, string instead, List<OutputPlan> outputs)
    {
        var name = Printable(file.Name);
        Finding?[] findings = (file.Fault, file.Header) switch
        {
            ({ } fault, _) => [OfFault(name, fault, instead)],
            (null, { } header) => [OfChannels(name, header, outputs), OfSpeed(name, header, outputs)],
            _ => [],
        };
        return findings.OfType<Finding>().Select(finding => finding with { Subject = name });
    }

    private static Finding OfFault(string name, FileFault fault, string instead) => fault.Kind switch
    {
        FileFaultKind.Missing => new Finding(
            "show-missing",
            Severity.Warning,
            $"The show {name} is not stored on this bridge.{instead}",
            "Upload it on the Shows tab, under exactly this name."),
        FileFaultKind.Damaged => new Finding(
            "show-refused",
            Severity.Warning,
            $"The show {name} cannot be played. {fault.Reason}{instead}",
            "Upload a good file under the same name. If the show was started by hand or by a cue, start it again."),
        _ => new Finding(
            "show-refused",
            Severity.Warning,
            $"The show {name} cannot be read from the disk: {Printable(fault.Reason)}{instead}",
            "Upload it again. If that fails too, check the card and the rights to the folder of shows."),
    };

    private static Finding? OfSpeed(string name, FseqHeader header, List<OutputPlan> outputs)
    {
        var slowest = outputs.Where(output => output.Problem is null).MaxBy(output => output.Device.FrameTime);
        if (slowest is null || slowest.Device.FrameTime <= header.Step)
        {
            return null;
        }

        return new Finding(
            "show-too-fast",
            Severity.Info,
            $"The show {name} has a frame every {header.Step.TotalMilliseconds} ms, but one takes "
                + $"{slowest.Device.FrameTime.TotalMilliseconds:0.0} ms on the wire of {slowest.Name}. "
                + "The show keeps its speed, and frames are skipped whole, which can make movement uneven.",
            "Make the show with fewer frames a second, or share the longest strip's pixels among more outputs.");
    }

    private static Finding? OfChannels(string name, FseqHeader header, List<OutputPlan> outputs)
    {
        var lacking = outputs.FindAll(output => ChannelsFor(output, header) < output.Strip.InputBytes);
        if (lacking.Count == 0)
        {
            return null;
        }

        var hasNone = outputs.TrueForAll(output => ChannelsFor(output, header) == 0);
        var channels = $"It holds channels {header.FirstChannel + 1} to {header.ChannelEnd}{(header.Ranges.Count > 1 ? " in parts" : "")}, "
            + $"and the outputs read {outputs[0].ShowOffset + 1} to {outputs[^1].ShowEnd}.";
        const string Cure = "Set Playback:FirstChannel to this controller's start channel in xLights, and check each output's Pixels.";
        var others = lacking.Count > 1 ? $" and {Wording.Count(lacking.Count - 1, "more output")}" : "";
        var dark = $"pixels of {lacking[0].Name}{others}";
        var finding = hasNone
            ? new Finding("show-channels-none", Severity.Warning, $"The show {name} has nothing for these outputs. {channels}", Cure)
            : new Finding("show-channels-some", Severity.Info, $"The show {name} leaves {dark} dark. {channels}", Cure);
        return finding with { Fix = FirstChannelFix(header, outputs, hasNone) };
    }

    // Evident where the file was made for one controller: it is as wide as the outputs, or fits into them and misses them all.
    private static Fix? FirstChannelFix(FseqHeader header, List<OutputPlan> outputs, bool hasNone)
    {
        var ours = outputs[^1].ShowEnd - outputs[0].ShowOffset;
        var its = header.ChannelEnd - header.FirstChannel;
        var isEvident = its == ours || (hasNone && its < ours);
        var firstChannel = header.FirstChannel + 1;
        return isEvident && outputs[0].Index == 0 && header.FirstChannel != outputs[0].ShowOffset
            ? new Fix($"Begin at channel {firstChannel}", [new("Playback:FirstChannel", firstChannel)])
            : null;
    }

    private static int ChannelsFor(OutputPlan output, FseqHeader header) =>
        header.Ranges.Sum(range => Math.Max(0, Math.Min(range.End, output.ShowEnd) - Math.Max(range.First, output.ShowOffset)));

    private static Finding Slow(string file) => new(
        "show-slow",
        Severity.Warning,
        $"The show {Printable(file)} could not be read fast enough, so the pixels held their look.",
        "Use a faster card, upload nothing during a show, or have xLights save only this controller's channels.");

    // A followed show's name comes off the network.
    private static string Printable(string text) =>
        string.Concat(text.Take(ShowName.LongestBytes).Select(letter => char.IsControl(letter) ? '?' : letter));
}
