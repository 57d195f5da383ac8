using System.Numerics;
using System.Runtime.Intrinsics;

namespace PixelBridge.Pixels.Colour;

/// <summary>
/// Turns input pixels into light, from 0 to 1, for each LED of the chip. Moving whites and the pixel's dimmer are each a
/// pass of their own, made only where the input needs it.
/// </summary>
internal sealed class ColourMixer
{
    private readonly InputFormat _input;
    private readonly int _colours;
    private readonly int _chipBrightness;
    private readonly Vector3 _white;
    private readonly float[] _curve;

    public ColourMixer(StripSpec spec, InputFormat input)
    {
        (_input, _colours, _chipBrightness) = (input, spec.Chip.Colours, spec.ChipBrightness);
        _white = WhitePoint.Of(spec.WhiteKelvin);
        var top = input.IsWide ? ushort.MaxValue : byte.MaxValue;
        _curve = [.. Enumerable.Range(0, top + 1).Select(value => (float)Math.Pow((double)value / top, spec.Gamma))];
    }

    /// <summary>The light of each input value.</summary>
    public ReadOnlySpan<float> Curve => _curve;

    /// <summary>Whether a channel's light is simply its place on <see cref="Curve"/>.</summary>
    public bool IsCurveOnly => _input is { HasDimmer: false, IsWide: false } && _input.Colours == _colours;

    /// <summary>The room that a pixel takes in the light: enough for the input's colours and for the chip's.</summary>
    public int Stride => Math.Max(_colours, _input.Colours);

    /// <param name="brightness">Takes each pixel's dimmer as five brightness bits. Empty where it dims the colours instead.</param>
    public void Mix(ReadOnlySpan<byte> channels, Span<float> light, Span<byte> brightness)
    {
        if (_input.Colours == 3 && _colours > 3)
        {
            ReadAndExtractWhite(channels, light);
        }
        else
        {
            ReadColours(channels, light);
        }

        if (_input.Colours != _colours && (_input.Colours, _colours) != (3, 4))
        {
            MoveWhite(light);
        }

        if (_input.HasDimmer)
        {
            Dim(channels, light, brightness);
        }
    }

    private static int ValueAt(ReadOnlySpan<byte> channels, int value, bool isWide) =>
        isWide ? (channels[2 * value] << 8) | channels[(2 * value) + 1] : channels[value];

    private void ReadColours(ReadOnlySpan<byte> channels, Span<float> light)
    {
        var (curve, stride, values, isWide) = (_curve, Stride, _input.ValuesPerPixel, _input.IsWide);
        for (var colour = 0; colour < _input.Colours; colour++)
        {
            for (int at = colour, value = values - _input.Colours + colour; (uint)at < (uint)light.Length; at += stride, value += values)
            {
                light[at] = curve[ValueAt(channels, value, isWide)];
            }
        }
    }

    // As much white as the colour holds. Taking that white's own tint away keeps the hue.
    private void ReadAndExtractWhite(ReadOnlySpan<byte> channels, Span<float> light)
    {
        var (curve, stride, values, isWide) = (_curve, Stride, _input.ValuesPerPixel, _input.IsWide);

        // The fourth lane starts dark, so taking -1 of the white from it leaves the white there.
        var tint = new Vector4(_white, -1).AsVector128();
        var perTint = Vector128<float>.One / tint;
        for (int at = 0, value = values - 3; at < light.Length; at += stride, value += values)
        {
            var leds = isWide
                ? Vector128.Create(curve[ValueAt(channels, value, true)], curve[ValueAt(channels, value + 1, true)], curve[ValueAt(channels, value + 2, true)], 0)
                : Vector128.Create(curve[channels[value]], curve[channels[value + 1]], curve[channels[value + 2]], 0);
            var room = leds * perTint;
            var white = Vector128.MinNative(Vector128.MinNative(Vector128.Create(room[0]), Vector128.Create(room[1])), Vector128.Create(room[2]));
            Vector128.MaxNative(leds - (white * tint), Vector128<float>.Zero).CopyTo(light.Slice(at, 4));
        }
    }

    // From the input's whites, or the one extracted, to as many as the chip has.
    private void MoveWhite(Span<float> light)
    {
        var (stride, hasSecond, colours) = (Stride, _input.Colours == 5, _colours);
        for (var at = 0; at < light.Length; at += stride)
        {
            var leds = light.Slice(at, stride);
            leds[3] = hasSecond ? float.MinNative(leds[3] + leds[4], 1) : leds[3];
            if (colours == 5)
            {
                leds[4] = leds[3] /= 2;
            }
            else if (colours == 3)
            {
                foreach (ref var led in leds[..3])
                {
                    led = float.MinNative(led + leds[3], 1);
                }
            }
        }
    }

    private void Dim(ReadOnlySpan<byte> channels, Span<float> light, Span<byte> brightness)
    {
        var (stride, values, most) = (Stride, _input.ValuesPerPixel, _chipBrightness);
        for (int pixel = 0, at = 0; at < light.Length; pixel++, at += stride)
        {
            var dimmer = _curve[ValueAt(channels, pixel * values, _input.IsWide)];
            if (!brightness.IsEmpty)
            {
                // A dimmer above zero always gives some light.
                brightness[pixel] = (byte)Math.Min(most, dimmer == 0 ? 0 : Math.Max(1, (int)((dimmer * most) + 0.5f)));
                dimmer = (float)brightness[pixel] / Math.Max(1, most);
            }

            foreach (ref var led in light.Slice(at, stride))
            {
                led *= dimmer;
            }
        }
    }
}
