using System.Diagnostics;

namespace PixelBridge.Benchmarks;

/// <summary>Times a minute of the <see cref="FullRig"/>'s show, plain and with gamma and a power limit.</summary>
internal static class FullRigTiming
{
    private const int Frames = 2400;

    /// <returns>Whether no case allocates or loses a frame.</returns>
    public static bool Run()
    {
        Console.WriteLine($"{"Median µs a frame",-34}{"Frame",8}");
        var plainHolds = Measure("Plain", new FullRig(isLimited: false));
        var limitedHolds = Measure("Gamma and a power limit", new FullRig(isLimited: true));
        return plainHolds && limitedHolds;
    }

    private static bool Measure(string title, FullRig rig)
    {
        var endedAt = new long[Frames];
        var fault = rig.Play(Frames, frame => endedAt[frame] = Stopwatch.GetTimestamp());

        // The median leaves out the JIT's warm-up.
        var median = endedAt.Zip(endedAt.Skip(1), Stopwatch.GetElapsedTime).Order().ElementAt(Frames / 2);
        Console.WriteLine($"{title,-34}{median.TotalMicroseconds,8:0}  {fault ?? "Nothing allocated, and no frame lost."}");
        return fault is null;
    }
}
