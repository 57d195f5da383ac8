using System.Runtime.CompilerServices;

namespace PixelBridge.Pixels.Colour;

/// <summary>Applies the dimmer channel that leads each input pixel.</summary>
/// <param name="curve">The light of each input value.</param>
/// <param name="stride">The room that a pixel takes in the light.</param>
/// <param name="chipBrightness">The brightness bits that a dimmer gives at full.</param>
internal sealed class PixelDimmers(InputFormat input, float[] curve, int stride, int chipBrightness)
{
    /// <param name="brightness">Takes each pixel's dimmer as five brightness bits. Empty where it dims the colours instead.</param>
    public void Dim(ReadOnlySpan<byte> channels, ReadOnlySpan<float> light, Span<float> dimmed, Span<byte> brightness)
    {
        var valuesPerPixel = input.ValuesPerPixel;
        var pixels = channels.Length / input.BytesPerPixel;
        for (var pixel = 0; pixel < pixels; pixel++)
        {
            var dimmer = curve[PackedValues.At(channels, pixel * valuesPerPixel, input.IsWide)];
            if (!brightness.IsEmpty)
            {
                brightness[pixel] = BitsFor(dimmer);
                dimmer = (float)brightness[pixel] / Math.Max(1, chipBrightness);
            }

            var end = (pixel + 1) * stride;
            for (var at = pixel * stride; at < end; at++)
            {
                dimmed[at] = light[at] * dimmer;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte BitsFor(float dimmer)
    {
        if (dimmer == 0 || chipBrightness == 0)
        {
            return 0;
        }

        // A dimmer above zero always gives some light.
        return (byte)Math.Max(1, (int)((dimmer * chipBrightness) + 0.5f));
    }
}
