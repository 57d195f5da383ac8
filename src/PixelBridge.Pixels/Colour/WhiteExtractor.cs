using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PixelBridge.Pixels.Colour;

/// <summary>Gives the white LED as much white as a colour holds. Taking that white's own tint away keeps the hue.</summary>
internal readonly struct WhiteExtractor
{
    private readonly bool _isUntinted;
    private readonly Vector128<float> _tint;
    private readonly Vector128<float> _perTint;

    // Each of those lanes across a whole vector, since moving a value between lanes is slower than multiplying again.
    private readonly Vector128<float> _perRed, _perGreen, _perBlue;

    /// <param name="tint">The white LED's light, as red, green and blue.</param>
    public WhiteExtractor(Vector3 tint)
    {
        _isUntinted = tint == Vector3.One;

        // The fourth lane is the white LED. It starts at 0, and its tint of -1 turns the subtraction into adding the white.
        _tint = new Vector4(tint, -1).AsVector128();
        _perTint = Vector128<float>.One / _tint;
        _perRed = Vector128.Create(_perTint[0]);
        _perGreen = Vector128.Create(_perTint[1]);
        _perBlue = Vector128.Create(_perTint[2]);
    }

    /// <returns>Red, green, blue and white.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<float> Extract(float red, float green, float blue)
    {
        var leds = Vector128.Create(red, green, blue, 0);
        if (_isUntinted)
        {
            // The white is then the least of the three, and nothing is rounded on the way to it.
            return leds - (_tint * float.MinNative(float.MinNative(red, green), blue));
        }

        var white = Vector128.MinNative(Vector128.MinNative(_perRed * red, _perGreen * green), _perBlue * blue);
        var left = Vector128.MaxNative(leds - (white * _tint), Vector128<float>.Zero);

        // The colour that ran out is left with a float's error, which KeepLit would take for light.
        return Vector128.AndNot(left, Vector128.Equals(leds * _perTint, white));
    }
}
