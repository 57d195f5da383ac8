using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PixelBridge.Pixels.Colour;

/// <summary>A gamma curve is a table of the light, from 0 to 1, of each input value.</summary>
internal static class Curve
{
    private const int Lanes = 4;

    /// <param name="top">The highest input value.</param>
    public static float[] Of(double gamma, int top) =>
        [.. Enumerable.Range(0, top + 1).Select(value => (float)Math.Pow((double)value / top, gamma))];

    /// <summary>Looks up each channel as a value of 8 bits.</summary>
    public static void Read(ReadOnlySpan<float> curve, ReadOnlySpan<byte> channels, Span<float> light)
    {
        // With their lengths known, the loop needs no bounds check.
        curve = curve[..(byte.MaxValue + 1)];
        var fours = MemoryMarshal.Cast<byte, FourChannels>(channels);
        var vectors = MemoryMarshal.Cast<float, Vector128<float>>(light)[..fours.Length];
        for (var at = 0; at < fours.Length; at++)
        {
            ref readonly var four = ref fours[at];
            vectors[at] = Vector128.Create(curve[four.First], curve[four.Second], curve[four.Third], curve[four.Fourth]);
        }

        var read = fours.Length * Lanes;
        ReadScalar(curve, channels[read..], light[read..]);
    }

    public static void ReadScalar(ReadOnlySpan<float> curve, ReadOnlySpan<byte> channels, Span<float> light)
    {
        for (var at = 0; at < channels.Length; at++)
        {
            light[at] = curve[channels[at]];
        }
    }

    private readonly record struct FourChannels(byte First, byte Second, byte Third, byte Fourth);
}
