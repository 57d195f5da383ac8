using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Layout;

namespace PixelBridge.Pixels.Rendering;

/// <summary>Gives each pixel of one run the light of its input pixel, as levels in the wire's order of colours.</summary>
internal sealed class LevelPlacer
{
    private const int Lanes = 4;

    // For each pixel, where its light begins.
    private readonly uint[] _sources;
    private readonly int _lightLength;
    private readonly int _firstValue;

    // For each of a pixel's places on the wire, its colour and its level at full. One without an LED keeps none of the first colour.
    private readonly int[] _colours;
    private readonly float[] _topLevels;

    // The same for a vector, whose spare lanes are dark too.
    private readonly bool _fitsVector;
    private readonly Vector128<byte> _colourBytes;
    private readonly Vector128<float> _topLevelLanes;

    /// <param name="runIndex">In the strip's layout.</param>
    /// <param name="stride">The room that a pixel takes in the light.</param>
    public LevelPlacer(Strip strip, int runIndex, int stride)
    {
        var run = strip.Layout.Runs[runIndex];
        var places = run.Order.Places;
        var darkPixel = strip.InputPixels;
        var pixels = strip.Layout.Sources[run.First..run.End];
        _sources = Array.ConvertAll(pixels, pixel => (uint)((pixel == PixelLayout.None ? darkPixel : pixel) * stride));
        _lightLength = LightLength(strip, stride);
        _firstValue = strip.Layout.Values.FirstOfRun[runIndex];
        _colours = Array.ConvertAll(places, colour => colour == ColourOrder.Unused ? 0 : colour);
        _topLevels = Array.ConvertAll(places, colour => colour == ColourOrder.Unused ? 0 : (float)strip.TopLevelOf(run, colour));
        _fitsVector = Vector128.IsHardwareAccelerated && stride <= Lanes && places.Length <= Lanes;
        for (var lane = 0; lane < Math.Min(Lanes, places.Length); lane++)
        {
            // The numbers of that colour's four bytes, the lowest first.
            var bytes = 0x03020100 + (_colours[lane] * 0x04040404);
            _colourBytes = _colourBytes.AsInt32().WithElement(lane, bytes).AsByte();
            _topLevelLanes = _topLevelLanes.WithElement(lane, _topLevels[lane]);
        }
    }

    /// <summary>The input's pixels, and then zeros: a dark pixel for null pixels to show, with room to read it as a vector.</summary>
    public static int LightLength(Strip strip, int stride) => (strip.InputPixels * stride) + Math.Max(stride, Lanes);

    /// <summary>Takes the whole strip's light and levels, and writes its own run's part.</summary>
    public void Place(ReadOnlySpan<float> light, Span<float> levels)
    {
        var placed = _fitsVector ? PlaceVectors(light, levels) : 0;
        PlaceScalar(light, levels, firstPixel: placed);
    }

    public void PlaceScalar(ReadOnlySpan<float> light, Span<float> levels, int firstPixel = 0)
    {
        var size = _colours.Length;
        for (var place = 0; place < size; place++)
        {
            var colour = _colours[place];
            var topLevel = _topLevels[place];
            var at = _firstValue + (firstPixel * size) + place;
            foreach (var source in _sources.AsSpan(firstPixel))
            {
                levels[at] = light[(int)source + colour] * topLevel;
                at += size;
            }
        }
    }

    /// <returns>How many pixels it has placed: all but the last few, whose spare lanes would darken the next run.</returns>
    private int PlaceVectors(ReadOnlySpan<float> light, Span<float> levels)
    {
        var size = _colours.Length;
        var pixels = Math.Max(0, _sources.Length - ((Lanes - 1) / size));
        var colourBytes = _colourBytes;
        var topLevels = _topLevelLanes;
        ref var from = ref MemoryMarshal.GetReference(light[.._lightLength]);
        ref var to = ref MemoryMarshal.GetReference(levels.Slice(_firstValue, _sources.Length * size));
        var step = (nuint)size;
        var at = (nuint)0;
        foreach (var source in _sources.AsSpan(0, pixels))
        {
            var colours = Vector128.ShuffleNative(Vector128.LoadUnsafe(ref from, source).AsByte(), colourBytes);
            (colours.AsSingle() * topLevels).StoreUnsafe(ref to, at);
            at += step;
        }

        return pixels;
    }
}
