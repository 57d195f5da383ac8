using System.Diagnostics;

namespace PixelBridge.Load.Soaking;

/// <summary>A long show on buses and strings, with everything else that a night can bring.</summary>
internal static class Soak
{
    public const int FramesPerSecond = 40;
    public const int WarmUp = 80;

    /// <summary>Of the show's frames, on the wires and in the recording. A machine that is held up skips some.</summary>
    public const double LeastShare = 0.99;

    public static async Task<bool> RunAsync(int minutes)
    {
        using var bridge = Rig.Start();
        using var api = new BridgeApi();
        using var show = new Show(Rig.Universes);
        using var sender = new Sender();
        await api.SignInAsync();
        var recording = new Recording(api, show);
        var monitor = new MemoryMonitor(bridge, api);
        IActivity[] activities =
        [
            new RdmPolling(),
            await Uploads.PrepareAsync(api),
            new Saves(bridge, api),
            new Viewers(api),
            new OtherSenders(sender, api),
            new Rubbish(sender, api),
            monitor,
        ];

        await Priority.AsConsole(() => show.Play(WarmUp, FramesPerSecond));
        await recording.StartAsync();
        var playing = Priority.AsConsole(() => show.Play(minutes * 60 * FramesPerSecond, FramesPerSecond));
        var reports = await Task.WhenAll(activities.Select(activity => RepeatAsync(activity, playing)));
        await playing;
        if (!bridge.IsRunning)
        {
            throw new IOException($"The bridge has ended.\n{bridge.Log}");
        }

        var collections = await monitor.CollectionsAsync();
        var transfers = bridge.Transfers();
        Row[] rows =
        [
            FrameCount.OnWires(show, transfers, Rig.Buses).ToRow($"Frames on all {Rig.Buses} buses", show),
            FrameCount.OnWires(show, Rig.Pictures(bridge), devices: 1).ToRow($"Frames on all {Rig.Strings} strings", show),
            await recording.StopAndCheckAsync(),
            new("Frames in which the sender stalled", $"{show.Stalled.Count}"),
            new("Latency on the buses, in µs", $"{show.Latency(show.Shown(transfers, Rig.Buses, WarmUp))}"),
            .. reports,
            collections,
        ];
        Console.WriteLine($"| | In {minutes} minutes |\n|---|---|");
        Array.ForEach(rows, Console.WriteLine);
        var holds = Array.TrueForAll(rows, row => row.Holds);
        if (!holds)
        {
            await Console.Error.WriteLineAsync($"The bridge's log:\n{bridge.Log}");
        }

        return holds;
    }

    // A part that fails ends alone, so that the table still tells of the others.
    private static async Task<Row> RepeatAsync(IActivity activity, Task playing)
    {
        try
        {
            var began = Stopwatch.GetTimestamp();
            using var timer = new PeriodicTimer(activity.Period);
            var rounds = 0;
            while (await Task.WhenAny(playing, timer.WaitForNextTickAsync().AsTask()) != playing)
            {
                await activity.ActAsync(rounds++);
            }

            var due = (int)(Stopwatch.GetElapsedTime(began) / activity.Period);
            var row = await activity.ReportAsync();
            return rounds >= due / 2 ? row : row with { Figures = $"{row.Figures}, in only {rounds} of {due} rounds", Holds = false };
        }
        catch (Exception error) when (error is IOException or HttpRequestException or OperationCanceledException)
        {
            return new Row(activity.GetType().Name, error.Message, Holds: false);
        }
    }
}
