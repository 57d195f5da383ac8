using System.Diagnostics;

namespace PixelBridge.Load;

/// <summary>The race's job while other programs fill every core. The bridge also serves three viewers, and gets new settings every 2 s.</summary>
internal static class Busy
{
    private const int Seconds = 30;
    private const int Frames = Seconds * Race.FramesPerSecond;

    private static readonly string[] Routes = ["/api/status", "/api/pixels", "/api/universes/1", "/metrics"];

    public static async Task<bool> RunAsync()
    {
        List<(Lap Floor, Lap Bridge)> rounds = [];
        Console.WriteLine("             whole frames  median µs  99% µs  most µs");
        for (var round = 0; round < 3; round++)
        {
            rounds.Add((await TimeAsync("C loop", isBridge: false), await TimeAsync("PixelBridge", isBridge: true)));
        }

        double Ratio(Func<Lap, double> figure) =>
            new Spread(rounds.Select(round => figure(round.Bridge))).Median / new Spread(rounds.Select(round => figure(round.Floor))).Median;
        var (nearWorst, worst) = (Ratio(lap => lap.Latency.At(0.99)), Ratio(lap => lap.Latency.At(1)));
        Console.WriteLine($"By the medians of the rounds: at 99%, {nearWorst:0.0} × the C loop; the worst frame, {worst:0.0} ×.");
        return rounds.TrueForAll(round => round.Bridge.Whole == 1) && nearWorst <= 2 && worst <= 6;
    }

    /// <summary>Runs in a process of its own, so that its garbage never pauses the console.</summary>
    public static async Task<bool> ViewAsync()
    {
        using var web = new HttpClient { BaseAddress = new Uri("http://127.0.0.1:8080") };
        for (var view = 0; ; view++)
        {
            await web.GetByteArrayAsync(Routes[view % Routes.Length]);
            await Task.Delay(30);
        }
    }

    private static async Task<Lap> TimeAsync(string name, bool isBridge)
    {
        using var contender = new Contender();
        using var show = new Show(Race.Universes);
        Action<Contender> start = isBridge ? Race.StartBridge : Race.StartFloor;
        start(contender);

        var spinners = Enumerable.Range(0, 2 * Environment.ProcessorCount).Select(_ => Process.Start("sh", ["-c", "while :; do :; done"]));
        var viewers = Enumerable.Range(0, isBridge ? 3 : 0).Select(_ => Process.Start("dotnet", [typeof(Busy).Assembly.Location, "view"]));
        List<Process> others = [.. spinners, .. viewers];
        var playing = Priority.AsConsole(() => show.Play(Race.WarmUp + Frames, Race.FramesPerSecond));
        for (var save = 0; isBridge && !playing.IsCompleted; save++)
        {
            contender.WriteSettings(Race.Outputs, $""" "Name": "name {save}" """);
            await Task.WhenAny(playing, Task.Delay(2000));
        }

        await playing;
        var hasLostViewer = others.Exists(other => other.HasExited);
        others.ForEach(other => other.Kill());
        if (hasLostViewer)
        {
            throw new IOException("A viewer has ended, so the bridge did not have its load.");
        }

        var shown = show.Shown(contender.Transfers(), Race.Buses, Race.WarmUp);
        var lap = new Lap((double)shown.Count / Frames, show.Latency(shown));
        Console.WriteLine($"{name,-12} {lap.Whole,12:P1} {lap.Latency.Median,10:0} {lap.Latency.At(0.99),7:0} {lap.Latency.At(1),8:0}");
        return lap;
    }

    private sealed record Lap(double Whole, Spread Latency);
}
