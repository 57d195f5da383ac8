using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PixelBridge.Pixels.Chips;

namespace PixelBridge.Pixels.Colour;

/// <summary>
/// Turns one run's input pixels into light, from 0 to 1, for each colour of its LEDs. A pixel's light holds each colour at the number
/// that <see cref="ColourOrder"/> gives it. Each conversion is a pass of its own, made only where the input needs it.
/// </summary>
internal sealed class ColourMixer
{
    private const int Rgb = 3;

    private readonly InputRun _run;
    private readonly InputFormat _input;
    private readonly ColourSet _leds;
    private readonly float[] _curve;
    private readonly int _stride;
    private readonly bool _extractsWhite;
    private readonly WhiteExtractor _whiteExtractor;

    /// <param name="curve">The light of each input value.</param>
    /// <param name="stride">The room that a pixel takes in the light: enough for the input's colours and for the LEDs'.</param>
    /// <param name="whiteKelvin">The white LED's colour temperature. Null takes it for the white that red, green and blue make.</param>
    public ColourMixer(InputRun run, ColourSet leds, float[] curve, int stride, WhiteMode whiteMode, int? whiteKelvin)
    {
        _run = run;
        _input = run.Format;
        _leds = leds;
        _curve = curve;
        _stride = stride;
        _extractsWhite = whiteMode == WhiteMode.Extract && _input.Colours == Rgb && leds.Count > Rgb;
        _whiteExtractor = new WhiteExtractor(WhitePoint.Of(whiteKelvin));
    }

    /// <summary>Takes the whole strip's channels and light, and writes its own run's part.</summary>
    public void Mix(ReadOnlySpan<byte> channels, Span<float> light)
    {
        channels = channels.Slice(_run.FirstByte, _run.Bytes);
        light = light.Slice(_run.FirstPixel * _stride, _run.Pixels * _stride);
        var sent = _input.ColourSet;
        if (sent.HasRgb != _leds.HasRgb)
        {
            // The passes below add to colours that the input does not have.
            light.Clear();
        }

        Read(channels, light);
        var whites = _extractsWhite ? 1 : sent.Whites;
        if (whites > 0 && whites != _leds.Whites)
        {
            ShareOutWhite(light);
        }

        if (sent.HasRgb && !_leds.HasRgb)
        {
            AddBrightestColourToWhite(light);
        }
    }

    private void Read(ReadOnlySpan<byte> channels, Span<float> light)
    {
        if (_extractsWhite && _input.IsWide)
        {
            ReadWideAndExtractWhite(channels, light);
        }
        else if (_extractsWhite)
        {
            ReadAndExtractWhite(channels, light);
        }
        else if (_input is { IsWide: false, HasDimmer: false } && _input.Colours == _stride)
        {
            // The channels lie just as the light does.
            Curve.Read(_curve, channels, light);
        }
        else
        {
            ReadColours(channels, light);
        }
    }

    private void ReadColours(ReadOnlySpan<byte> channels, Span<float> light)
    {
        var curve = _curve;
        var stride = _stride;
        var valuesPerPixel = _input.ValuesPerPixel;
        var isWide = _input.IsWide;
        for (var colour = 0; colour < _input.Colours; colour++)
        {
            var value = _input.FirstColourAt + colour;

            // Comparing unsigned spares the loop a bounds check.
            for (var at = _input.ColourSet.First + colour; (uint)at < (uint)light.Length; at += stride)
            {
                light[at] = curve[PackedValues.At(channels, value, isWide)];
                value += valuesPerPixel;
            }
        }
    }

    // Mix has cut both spans to the run's pixels, and a byte cannot pass the curve's end, so the loop needs no bounds check.
    private void ReadAndExtractWhite(ReadOnlySpan<byte> channels, Span<float> light)
    {
        var extractor = _whiteExtractor;
        var curve = _curve.AsSpan(0, byte.MaxValue + 1);
        var stride = (nuint)_stride;
        var bytesPerPixel = (nuint)_input.BytesPerPixel;
        var end = (nuint)light.Length;
        ref var from = ref MemoryMarshal.GetReference(channels);
        ref var to = ref MemoryMarshal.GetReference(light);
        for (nuint at = 0, first = (nuint)_input.FirstColourAt; at < end; at += stride, first += bytesPerPixel)
        {
            ref var red = ref Unsafe.Add(ref from, first);
            extractor.Extract(curve[red], curve[Unsafe.Add(ref red, 1)], curve[Unsafe.Add(ref red, 2)]).StoreUnsafe(ref to, at);
        }
    }

    private void ReadWideAndExtractWhite(ReadOnlySpan<byte> channels, Span<float> light)
    {
        var first = _input.FirstColourAt;
        for (var at = 0; at < light.Length; at += _stride)
        {
            var red = _curve[PackedValues.At(channels, first, isWide: true)];
            var green = _curve[PackedValues.At(channels, first + 1, isWide: true)];
            var blue = _curve[PackedValues.At(channels, first + 2, isWide: true)];
            _whiteExtractor.Extract(red, green, blue).CopyTo(light[at..]);
            first += _input.ValuesPerPixel;
        }
    }

    // From the input's whites, or the one extracted, to the chip's two whites, its one, or its red, green and blue.
    private void ShareOutWhite(Span<float> light)
    {
        var stride = _stride;
        var ledWhites = _leds.Whites;
        var hasTwoWhites = _input.ColourSet.Whites == 2;
        for (var at = 0; at < light.Length; at += stride)
        {
            var leds = light.Slice(at, stride);
            var white = leds[ColourOrder.White];
            if (hasTwoWhites)
            {
                white = float.MinNative(white + leds[ColourOrder.SecondWhite], 1);
            }

            if (ledWhites == 2)
            {
                leds[ColourOrder.White] = white / 2;
                leds[ColourOrder.SecondWhite] = white / 2;
            }
            else if (ledWhites == 1)
            {
                leds[ColourOrder.White] = white;
            }
            else
            {
                foreach (ref var led in leds[..Rgb])
                {
                    led = float.MinNative(led + white, 1);
                }
            }
        }
    }

    // The brightest and not the sum, so that any colour at full is white at full, and a fade stays in proportion.
    private void AddBrightestColourToWhite(Span<float> light)
    {
        var stride = _stride;
        var whites = _leds.Whites;
        for (var at = 0; at < light.Length; at += stride)
        {
            var brightest = float.MaxNative(float.MaxNative(light[at], light[at + 1]), light[at + 2]);
            foreach (ref var white in light.Slice(at + ColourOrder.White, whites))
            {
                white = float.MinNative(white + (brightest / whites), 1);
            }
        }
    }
}
