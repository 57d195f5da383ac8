using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PixelBridge.Pixels.Colour;

/// <summary>Gives the white LED as much white as a colour holds. Taking that white's own tint away keeps the hue.</summary>
internal readonly struct WhiteExtractor
{
    private readonly Vector128<float> _tint;
    private readonly Vector128<float> _perTint;

    /// <param name="tint">The white LED's light, as red, green and blue.</param>
    public WhiteExtractor(Vector3 tint)
    {
        // The fourth lane is the white LED. It starts at 0, and its tint of -1 turns the subtraction into adding the white.
        _tint = new Vector4(tint, -1).AsVector128();
        _perTint = Vector128<float>.One / _tint;
    }

    /// <returns>Red, green, blue and white.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<float> Extract(float red, float green, float blue)
    {
        var leds = Vector128.Create(red, green, blue, 0);
        var whiteInEach = leds * _perTint;
        var white = Vector128.MinNative(Vector128.Create(whiteInEach[0]), Vector128.Create(whiteInEach[1]));
        white = Vector128.MinNative(white, Vector128.Create(whiteInEach[2]));
        var left = Vector128.MaxNative(leds - (white * _tint), Vector128<float>.Zero);

        // The colour that ran out is left with a float's error, which KeepLit would take for light.
        return Vector128.AndNot(left, Vector128.Equals(whiteInEach, white));
    }
}
