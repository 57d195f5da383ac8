using System.Numerics;
using System.Runtime.CompilerServices;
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
    private const int Rgbw = 4;

    private readonly InputRun _run;
    private readonly InputFormat _input;
    private readonly ColourSet _leds;
    private readonly float[] _curve;
    private readonly int _stride;
    private readonly bool _extractsWhite;
    private readonly Vector3 _whiteTint;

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
        _whiteTint = WhitePoint.Of(whiteKelvin);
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

        var whites = sent.Whites;
        if (_extractsWhite)
        {
            ReadAndExtractWhite(channels, light);
            whites = 1;
        }
        else if (_input is { IsWide: false, HasDimmer: false } && _input.Colours == _stride)
        {
            ReadEveryChannel(channels, _curve, light);
        }
        else
        {
            ReadColours(channels, light);
        }

        if (whites > 0 && whites != _leds.Whites)
        {
            ShareOutWhite(light);
        }

        if (sent.HasRgb && !_leds.HasRgb)
        {
            AddBrightestColourToWhite(light);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> RgbAt(ReadOnlySpan<byte> channels, int red, float[] curve, bool isWide) => Vector128.Create(
        curve[PackedValues.At(channels, red, isWide)],
        curve[PackedValues.At(channels, red + 1, isWide)],
        curve[PackedValues.At(channels, red + 2, isWide)],
        0);

    // For channels that lie just as the light does.
    private static void ReadEveryChannel(ReadOnlySpan<byte> channels, ReadOnlySpan<float> curve, Span<float> light)
    {
        // With their lengths known, the loop needs no bounds check.
        curve = curve[..(byte.MaxValue + 1)];
        light = light[..channels.Length];
        for (var at = 0; at < channels.Length; at++)
        {
            light[at] = curve[channels[at]];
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

    // As much white as the colour holds. Taking that white's own tint away keeps the hue.
    private void ReadAndExtractWhite(ReadOnlySpan<byte> channels, Span<float> light)
    {
        var curve = _curve;
        var stride = _stride;
        var valuesPerPixel = _input.ValuesPerPixel;
        var isWide = _input.IsWide;

        // The fourth lane is the white LED. It starts at 0, and its tint of -1 turns the subtraction into adding the white.
        var tint = new Vector4(_whiteTint, -1).AsVector128();
        var perTint = Vector128<float>.One / tint;
        var red = _input.FirstColourAt;
        for (var at = 0; at < light.Length; at += stride)
        {
            // With a constant for the width, a pixel takes one branch where it would take three.
            var leds = isWide ? RgbAt(channels, red, curve, isWide: true) : RgbAt(channels, red, curve, isWide: false);
            var whiteInEach = leds * perTint;
            var white = Vector128.MinNative(Vector128.Create(whiteInEach[0]), Vector128.Create(whiteInEach[1]));
            white = Vector128.MinNative(white, Vector128.Create(whiteInEach[2]));
            var left = Vector128.MaxNative(leds - (white * tint), Vector128<float>.Zero);

            // The colour that ran out is left with a float's error, which KeepLit would take for light.
            Vector128.AndNot(left, Vector128.Equals(whiteInEach, white)).CopyTo(light.Slice(at, Rgbw));
            red += valuesPerPixel;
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
