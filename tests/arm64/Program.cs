using System.Globalization;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PixelBridge.Benchmarks;
using PixelBridge.Pixels.Tests;

if (args is ["rig", var colour, var frames])
{
    var fault = new FullRig(isLimited: colour == "limited").Play(int.Parse(frames, CultureInfo.InvariantCulture));
    Console.Error.Write(fault);
    return fault is null ? 0 : 1;
}

if (!Vector128.IsHardwareAccelerated)
{
    Console.Error.WriteLine("This machine has no vector unit, so there is nothing to compare.");
    return 1;
}

var failed = 0;
foreach (var kernel in VectorComparison.Kernels)
{
    var lengths = VectorComparison.LengthsThatDiffer(kernel);
    failed += lengths.Length;
    var verdict = lengths is [] ? "equal" : $"differs at {string.Join(", ", lengths)}";
    Console.WriteLine($"{RuntimeInformation.ProcessArchitecture} {kernel}: {verdict}");
}

return failed == 0 ? 0 : 1;
