using PixelBridge.Benchmarks;

if (args is ["--strings"])
{
    return StringFrame.Run() ? 0 : 1;
}

if (args is ["--rig"])
{
    return FullRigTiming.Run() ? 0 : 1;
}

if (args is not ([] or ["--quick"]))
{
    Console.Error.WriteLine("Usage: dotnet run -c Release --project tests/PixelBridge.Benchmarks [-- --quick | -- --strings | -- --rig]");
    return 2;
}

var nanoseconds = args is [] ? Timing.Thorough() : Timing.Quick();
(string Title, string Ours, string Theirs, double? Target)[] races =
[
    ("Reorder and encode, GRB", nameof(EncodingBenchmarks.PlainGrb), nameof(EncodingBenchmarks.IotGrb), 10),
    ("Reorder and encode, GRBW", nameof(EncodingBenchmarks.PlainGrbw), nameof(EncodingBenchmarks.IotGrbw), 10),
    ("Reorder and encode, APA102", nameof(EncodingBenchmarks.PlainApa102), nameof(EncodingBenchmarks.IotApa102), null),
    ("Full path, GRB", nameof(EncodingBenchmarks.FullGrb), nameof(EncodingBenchmarks.IotGrb), 1),
    ("Full path, GRBW", nameof(EncodingBenchmarks.FullGrbw), nameof(EncodingBenchmarks.IotGrbw), 1),
    ("Full path, RGB to GRBW", nameof(EncodingBenchmarks.FullRgbToGrbw), nameof(EncodingBenchmarks.IotGrbw), null),
];

Console.WriteLine($"\n{"Median ns a pixel",-28}{"Ours",8}{"Iot",8}{"Ratio",8}  Target");
foreach (var (title, ours, theirs, target) in races)
{
    var ratio = nanoseconds[theirs] / nanoseconds[ours];
    var verdict = target is null ? "" : $"  {target}: {(ratio >= target ? "met" : "MISSED")}";
    Console.WriteLine($"{title,-28}{nanoseconds[ours],8:0.00}{nanoseconds[theirs],8:0.00}{ratio,8:0.0}{verdict}");
}

return races.Any(race => nanoseconds[race.Theirs] / nanoseconds[race.Ours] < race.Target) ? 1 : 0;
