using System.Diagnostics;

namespace PixelBridge.Benchmarks;

/// <summary>Times a minute of the <see cref="FullRig"/>'s show, for each chip, plain and with gamma and a power limit.</summary>
internal static class FullRigTiming
{
    private const int Frames = 2400;

    /// <returns>Whether no case allocates or loses a frame.</returns>
    public static bool Run()
    {
        Console.WriteLine($"{"Median µs a frame",-34}{"Frame",8}");
        var holds = true;
        foreach (var chip in (string[])["SK6812", "WS2812B"])
        {
            holds &= Measure(chip, isLimited: false);
            holds &= Measure(chip, isLimited: true);
        }

        return holds;
    }

    private static bool Measure(string chip, bool isLimited)
    {
        var rig = new FullRig(chip, isLimited);
        var endedAt = new long[Frames];
        var fault = rig.Play(Frames, frame => endedAt[frame] = Stopwatch.GetTimestamp());

        // The median leaves out the JIT's warm-up.
        var median = endedAt.Zip(endedAt.Skip(1), Stopwatch.GetElapsedTime).Order().ElementAt(Frames / 2);
        var title = $"{chip}, {(isLimited ? "gamma and a power limit" : "plain")}";
        Console.WriteLine($"{title,-34}{median.TotalMicroseconds,8:0}  {fault ?? "Nothing allocated, and no frame lost."}");
        return fault is null;
    }
}
