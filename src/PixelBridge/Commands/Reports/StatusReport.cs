using PixelBridge.Engine.Common;
using PixelBridge.Web.Views;

namespace PixelBridge.Commands.Reports;

/// <summary>A bridge's status, for a terminal.</summary>
internal static class StatusReport
{
    private static readonly string[] OutputHeading = ["Output", "State", "Sync", "In/s", "Out/s", "Skipped", "Latency", "Current"];
    private static readonly string[] SenderHeading = ["Sender", "Address", "Protocol", "Priority", "Winning", "Lost", "Sends"];

    public static string Of(StatusView status)
    {
        List<string> lines = [Title(status)];
        AddTable(lines, OutputHeading, [.. status.Outputs.Select(Row)]);
        if (status.Playing is { } playing)
        {
            AddParagraph(lines, Describe(playing));
        }

        AddTable(lines, SenderHeading, [.. status.Senders.Select(Row)]);
        if (status.Unpatched.Length > 0)
        {
            AddParagraph(lines, $"Heard but not patched: {Wording.Universes(status.Unpatched.Select(each => each.Universe))}.");
        }

        foreach (var finding in status.Findings)
        {
            AddParagraph(lines, $"{finding.Severity} [{finding.Id}] {finding.Message}", $"  {finding.Cure}");
        }

        if (status.Findings.Length == 0)
        {
            AddParagraph(lines, "Nothing is wrong.");
        }

        return string.Join(Environment.NewLine, lines.Select(WithoutControls));
    }

    private static string Title(StatusView status)
    {
        var uptime = TimeSpan.FromSeconds(status.UptimeSeconds);
        var title = $"{status.Name}: PixelBridge {status.Version}, up {(int)uptime.TotalHours}:{uptime:mm\\:ss}";
        return status.Healthy ? title : $"{title}, STUCK";
    }

    private static string Describe(PlayingView playing)
    {
        var playlist = playing.Playlist is null ? "" : $" of the playlist {playing.Playlist}";
        var position = $"{MinutesAndSeconds(playing.PositionSeconds)} of {MinutesAndSeconds(playing.LengthSeconds)}";
        var hidden = playing.Shown ? "" : " No output shows it.";
        return $"Playing {playing.Name}{playlist} ({playing.StartedBy}), at {position}.{hidden}";
    }

    private static string MinutesAndSeconds(double seconds) => $"{(long)seconds / 60}:{(long)seconds % 60:00}";

    // The answer comes off the network, and a terminal obeys control characters.
    private static string WithoutControls(string line) => string.Concat(line.Select(letter => char.IsControl(letter) ? '?' : letter));

    private static string[] Row(OutputView output) =>
    [
        output.Name,
        output.Override is null ? output.State : $"{output.State}, {output.Override} override",
        output.Sync,
        $"{output.FramesInPerSecond:0}",
        $"{output.FramesOutPerSecond:0}",
        $"{output.FramesSkipped}",
        $"{output.LatencyMs:0.00} ms",
        $"{output.Milliamps / 1000:0.00} A",
    ];

    private static string[] Row(SenderView sender) =>
    [
        sender.Name,
        sender.Address,
        sender.Protocol,
        sender.Priority is null ? "-" : $"{sender.Priority}",
        sender.Winning ? "yes" : "no",
        $"{sender.LostPackets}",
        sender.Universes.Length == 0 ? "-" : Wording.Universes(sender.Universes),
    ];

    private static void AddTable(List<string> lines, string[] heading, string[][] rows)
    {
        if (rows.Length > 0)
        {
            AddParagraph(lines, Columns.Align([heading, .. rows]));
        }
    }

    private static void AddParagraph(List<string> lines, params IEnumerable<string> paragraph)
    {
        lines.Add("");
        lines.AddRange(paragraph);
    }
}
