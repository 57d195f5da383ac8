using System.Globalization;
using System.Text;
using PixelBridge.Logging;

namespace PixelBridge.Web.Views;

/// <summary>The status in Prometheus's text format. No label holds a sender's name or address, so the network cannot add series.</summary>
internal sealed class Metrics
{
    public const string ContentType = "text/plain; version=0.0.4; charset=utf-8";

    private readonly StringBuilder _text = new();

    public static string Of(StatusView status)
    {
        var metrics = new Metrics();
        metrics.AddBridge(status);
        metrics.AddOutputs(status.Outputs);
        metrics.AddDevices(status.Devices);
        metrics.AddShows(status);
        metrics.AddProcess();
        return metrics._text.ToString();
    }

    private static string Label(string name, string value)
    {
        var escaped = new StringBuilder(value).Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n");
        return $"{name}=\"{escaped}\"";
    }

    private static IEnumerable<Sample> Labelled(string label, Dictionary<string, long> counts) =>
        counts.Select(count => new Sample(Label(label, count.Key), count.Value));

    private static IEnumerable<Sample> SendersByProtocol(StatusView status) => status.Packets.Keys.Select(
        protocol => new Sample(Label("protocol", protocol), status.Senders.Count(sender => sender.Protocol == protocol)));

    private static IEnumerable<Sample> FindingsByKind(StatusView status) => status.Findings
        .CountBy(finding => $"{Label("id", finding.Id)},{Label("severity", finding.Severity)}")
        .Select(kind => new Sample(kind.Key, kind.Value));

    private void AddBridge(StatusView status)
    {
        Add("build_info", "Always 1.", [new Sample(Label("version", status.Version), 1)]);
        Add("healthy", "1 while the frame path is running.", status.Healthy ? 1 : 0);
        Add("uptime_seconds", "Since the bridge started.", status.UptimeSeconds);
        Add("grand_master_ratio", "The grand master: 1 is full.", status.GrandMaster / 100.0);
        Add("current_amperes", "Of all outputs, estimated from the last frames sent.", status.Milliamps / 1000);
        Add("temperature_celsius", "Of the Pi's processor.", status.TemperatureCelsius is { } celsius ? [new Sample("", celsius)] : []);
        Add("packets_total", "Packets received.", Labelled("protocol", status.Packets));
        Add("packets_rejected_total", "Packets set aside.", Labelled("reason", status.Rejected));
        Add("packets_lost_total", "Packets that gaps in sequence numbers show never to have arrived.", status.LostPackets);
        Add("kernel_drops_total", "Packets dropped because a socket's buffer was full.", status.KernelDrops);
        Add("senders", "Senders to patched pixels.", SendersByProtocol(status));
        Add("universes_patched", "Universes that outputs read.", status.Universes.Length);
        Add("universes_live", "Patched universes that have a sender.", status.Universes.Count(universe => universe.Sources.Length > 0));
        Add("findings", "Findings that are raised.", FindingsByKind(status));
    }

    private void AddOutputs(OutputView[] outputs)
    {
        Each("live", "1 while it has a sender and its bus works.", output => output.State == "live" ? 1 : 0);
        Each("overridden", "1 while a pattern or blackout hides the console.", output => output.Override is null ? 0 : 1);
        Each("frames_in_total", "Whole frames received.", output => output.FramesIn);
        Each("frames_out_total", "New frames sent on the wire.", output => output.FramesOut);
        Each("frames_skipped_total", "Frames that a newer one replaced while the wire was busy.", output => output.FramesSkipped);
        Each("bus_failures_total", "Failures of its device.", output => output.BusFailures);
        Each(
            "latency_seconds",
            "From reading a frame's last packet to encoding it for the wire, smoothed.",
            output => Math.Round(output.LatencyMs / 1000, 6));
        Each("current_amperes", "Estimated from the last frame sent.", output => output.Milliamps / 1000);
        Each("power_gain_ratio", "The share of the asked-for level that the power limit lets through.", output => output.PowerGain);

        void Each(string name, string help, Func<OutputView, double> value) =>
            Add($"output_{name}", help, outputs.Select(output => new Sample(Label("output", output.Name), value(output))));
    }

    private void AddDevices(TimingView[] devices)
    {
        Each("planned_clock_hertz", "The clock that it should run at.", device => device.PlannedClockHz);
        Each("measured_clock_hertz", "The clock that its frames' time implies.", device => device.MeasuredClockHz);
        Each("planned_frame_seconds", "How long a transfer or a refresh should take.", device => Seconds(device.PlannedFrameMs));
        Each("measured_frame_seconds", "How long a transfer or a refresh takes.", device => Seconds(device.MeasuredFrameMs));

        static double? Seconds(double? milliseconds) => milliseconds is { } known ? Math.Round(known / 1000, 6) : null;

        void Each(string name, string help, Func<TimingView, double?> value)
        {
            var known = devices.Where(device => value(device) is not null);
            Add($"device_{name}", help, known.Select(device => new Sample(Label("device", device.Name), value(device)!.Value)));
        }
    }

    private void AddShows(StatusView status)
    {
        Add("show_playing", "1 while a stored show plays, even beneath a sender.", status.Playing is null ? 0 : 1);
        Add("show_recording", "1 while a show is being recorded.", status.Recording is null ? 0 : 1);
        Add("show_room_bytes", "What more shows may take.", status.ShowRoomBytes is { } room ? [new Sample("", room)] : []);
    }

    private void AddProcess()
    {
        Add("process_resident_memory_bytes", "Resident memory.", Environment.WorkingSet);
        Add("process_cpu_seconds_total", "User and system time.", Environment.CpuUsage.TotalTime.TotalSeconds);
        Add("log_lines_dropped_total", "Log lines lost because their output was paused, full or not read.", LogQueue.DroppedInProcess);
        Add("gc_heap_bytes", "Managed memory in use, garbage included.", GC.GetTotalMemory(forceFullCollection: false));
        Add("gc_allocated_bytes_total", "Managed memory ever allocated.", GC.GetTotalAllocatedBytes());
        Add("gc_pause_seconds_total", "Time for which the garbage collector held all threads.", GC.GetTotalPauseDuration().TotalSeconds);
        Add("gc_last_pause_seconds", "The pause of the latest collection.", GC.GetGCMemoryInfo().PauseDurations[0].TotalSeconds);
        Add("gc_collections_total", "Garbage collections.", GC.CollectionCount(0));
    }

    private void Add(string name, string help, double value) => Add(name, help, [new Sample("", value)]);

    private void Add(string name, string help, IEnumerable<Sample> samples)
    {
        var type = name.EndsWith("_total", StringComparison.Ordinal) ? "counter" : "gauge";
        _text.Append(CultureInfo.InvariantCulture, $"# HELP pixelbridge_{name} {help}\n# TYPE pixelbridge_{name} {type}\n");
        foreach (var (labels, value) in samples)
        {
            var labelSet = labels.Length == 0 ? "" : $"{{{labels}}}";
            _text.Append(CultureInfo.InvariantCulture, $"pixelbridge_{name}{labelSet} {value}\n");
        }
    }

    private readonly record struct Sample(string Labels, double Value);
}
