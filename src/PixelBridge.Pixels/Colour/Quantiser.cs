using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PixelBridge.Pixels.Colour;

/// <summary>
/// The one place where levels are rounded to a chip's steps: each gets a threshold added and is cut off. Without dither the
/// threshold is a half. With it, the thresholds take turns from one refresh to the next, and average to the fraction.
/// </summary>
internal sealed class Quantiser
{
    private const int Lanes = 16;

    // The lanes twice over, so that a round can begin at any of them.
    private const int RowLength = 2 * Lanes;

    // A row for each refresh of the cycle.
    private readonly float[] _thresholds;
    private readonly int _cycle;

    public Quantiser(int ditherBits)
    {
        _cycle = 1 << ditherBits;
        _thresholds = new float[_cycle * RowLength];
        for (var at = 0; at < _thresholds.Length; at++)
        {
            // Neighbours are out of step, also on four-colour strips, so that a strip never pulses as one.
            var refresh = at / RowLength;
            var lane = at % Lanes;
            var turn = refresh + lane + (lane / 4);

            // Counting with the bits reversed spreads the higher steps evenly over the cycle.
            _thresholds[at] = (Reversed(turn, ditherBits) + 0.5f) / _cycle;
        }
    }

    /// <summary>For 16-bit chips, which are never dithered. The high byte goes first.</summary>
    public static void QuantiseWide(ReadOnlySpan<float> levels, float scale, Span<byte> steps)
    {
        for (var at = 0; at < levels.Length; at++)
        {
            var step = float.ConvertToIntegerNative<int>((levels[at] * scale) + 0.5f);
            BinaryPrimitives.WriteUInt16BigEndian(steps[(2 * at)..], (ushort)Math.Min(step, ushort.MaxValue));
        }
    }

    /// <summary>Applies a scale above zero, and raises each level above zero to the least that gives light: one step in a cycle.</summary>
    public void ScaleAndKeepLit(Span<float> levels, float scale)
    {
        var least = 1f / _cycle;
        foreach (ref var level in levels)
        {
            level = level > 0 ? float.MaxNative(level * scale, least) : 0;
        }
    }

    /// <summary>Whether any level's step changes over the cycle.</summary>
    public bool Varies(ReadOnlySpan<float> levels, float scale)
    {
        if (_cycle == 1)
        {
            return false;
        }

        var lowestThreshold = 0.5f / _cycle;
        var highestThreshold = 1 - lowestThreshold;
        foreach (var level in levels)
        {
            var lowestStep = float.ConvertToIntegerNative<int>((level * scale) + lowestThreshold);
            var highestStep = float.ConvertToIntegerNative<int>((level * scale) + highestThreshold);
            if (lowestStep != highestStep)
            {
                return true;
            }
        }

        return false;
    }

    /// <param name="levels">Times the scale, from 0 to 255.</param>
    public void Quantise(ReadOnlySpan<float> levels, float scale, uint refresh, Span<byte> steps)
    {
        if (!Vector128.IsHardwareAccelerated || levels.Length < Lanes)
        {
            QuantiseScalar(levels, scale, refresh, steps);
            return;
        }

        // One more round overlaps the last whole one, which leaves no tail.
        var row = Row(refresh);
        var last = levels.Length - Lanes;
        QuantiseRounds(levels, scale, row, steps);
        QuantiseRounds(levels[last..], scale, row[(last % Lanes)..], steps[last..]);
    }

    public void QuantiseScalar(ReadOnlySpan<float> levels, float scale, uint refresh, Span<byte> steps)
    {
        var row = Row(refresh);
        for (var at = 0; at < levels.Length; at++)
        {
            steps[at] = (byte)float.ConvertToIntegerNative<int>((levels[at] * scale) + row[at % Lanes]);
        }
    }

    private static int Reversed(int number, int bits)
    {
        var reversed = 0;
        for (var bit = 0; bit < bits; bit++)
        {
            reversed = (reversed << 1) | ((number >> bit) & 1);
        }

        return reversed;
    }

    /// <summary>Quantises as many whole rounds of 16 levels as there are.</summary>
    private static void QuantiseRounds(ReadOnlySpan<float> levels, float scale, ReadOnlySpan<float> thresholds, Span<byte> steps)
    {
        var first = Vector128.Create(thresholds);
        var second = Vector128.Create(thresholds[4..]);
        var third = Vector128.Create(thresholds[8..]);
        var fourth = Vector128.Create(thresholds[12..]);
        var scales = Vector128.Create(scale);
        var at = (nuint)0;
        foreach (ref var round in MemoryMarshal.Cast<byte, Vector128<byte>>(steps[..levels.Length]))
        {
            ref var from = ref Unsafe.Add(ref MemoryMarshal.GetReference(levels), at);
            var low = Vector128.NarrowWithSaturation(Cut(ref from, 0, scales, first), Cut(ref from, 4, scales, second));
            var high = Vector128.NarrowWithSaturation(Cut(ref from, 8, scales, third), Cut(ref from, 12, scales, fourth));
            round = Vector128.Narrow(low.AsUInt16(), high.AsUInt16());
            at += Lanes;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> Cut(ref float levels, int at, Vector128<float> scales, Vector128<float> thresholds) =>
        Vector128.ConvertToInt32Native((Vector128.LoadUnsafe(ref levels, (nuint)at) * scales) + thresholds);

    private ReadOnlySpan<float> Row(uint refresh) => _thresholds.AsSpan((int)(refresh % _cycle) * RowLength, RowLength);
}
