using System.Text.Json.Nodes;

namespace PixelBridge.Load;

/// <summary>
/// A stored show on 24 full strings, and then one of ten times its length. Both play for as long as the second lasts, since any new
/// process grows for a while.
/// </summary>
internal static class Playback
{
    // A short show's blocks are smaller than zstd's window of 1 MB, and so leave part of it untouched.
    private const double MostGrowthMegabytes = 2;

    private static readonly HttpClient Web = new() { BaseAddress = new Uri("http://127.0.0.1:8080") };

    public static async Task<bool> RunAsync(int seconds)
    {
        Console.WriteLine("show, s  file, MB    frames out  CPU µs a frame  of a core  most resident MB");
        var brief = await MeasureAsync(seconds, playSeconds: seconds * 10);
        var tenfold = await MeasureAsync(seconds * 10, playSeconds: seconds * 10);
        var growth = tenfold.Megabytes - brief.Megabytes;
        Console.WriteLine($"For 10 × the length: {growth:+0.0;-0.0} MB of memory.");
        return growth <= MostGrowthMegabytes && brief.HasKeptUp && tenfold.HasKeptUp;
    }

    private static async Task<(double Megabytes, bool HasKeptUp)> MeasureAsync(int seconds, int playSeconds)
    {
        using var bridge = new Contender();
        var path = Path.Combine(Directory.CreateDirectory(Path.Combine(bridge.Folder, "shows")).FullName, "waves.fseq");
        await ShowFile.WriteAsync(path, seconds * ShowFile.FramesPerSecond);

        // 750 pixels take five universes.
        var outputs = Enumerable.Range(0, ShowFile.Strings).Select(index => $$"""
            { "Device": "virtual", "Chip": "SK6812", "Pixels": {{ShowFile.PixelsEach}}, "Universe": {{1 + (index * 5)}}, "OnStart": "Show" }
            """);
        bridge.WriteSettings(outputs, """ "Playback": { "Idle": "waves.fseq" } """);
        bridge.Start("../pixelbridge run --config appsettings.json", universesEach: 5);

        // The first request is slow, and would stretch the time in which frames are counted.
        await FramesOutAsync();
        await Task.Delay(TimeSpan.FromSeconds(3));

        var frames = playSeconds * ShowFile.FramesPerSecond;
        var framesBefore = await FramesOutAsync();
        var cpuBefore = bridge.Cpu;
        await Task.Delay(TimeSpan.FromSeconds(playSeconds));
        var cpu = bridge.Cpu - cpuBefore;
        var megabytes = bridge.MostResidentMegabytes;
        var framesOut = await FramesOutAsync() - framesBefore;

        var fileMegabytes = new FileInfo(path).Length / 1048576.0;
        Console.WriteLine($"{seconds,7} {fileMegabytes,9:0.0} {$"{framesOut}/{frames}",13} {cpu.TotalMicroseconds / frames,15:0} "
            + $"{cpu.TotalSeconds / playSeconds,10:0.0%} {megabytes,17:0.0}");
        return (megabytes, framesOut >= frames * 0.99);
    }

    /// <summary>Of the output that has sent the fewest.</summary>
    private static async Task<long> FramesOutAsync() =>
        JsonNode.Parse(await Web.GetStringAsync("/api/status"))!["outputs"]!.AsArray().Min(each => (long)each!["framesOut"]!);
}
