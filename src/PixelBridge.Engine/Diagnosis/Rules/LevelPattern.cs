namespace PixelBridge.Engine.Diagnosis.Rules;

/// <summary>
/// What a stretch of levels shows of how many channels make a pixel. Neighbouring pixels are mostly alike, so the levels repeat
/// at that spacing. Darkness, white and noise show nothing.
/// </summary>
internal sealed class LevelPattern(ReadOnlySpan<byte> levels)
{
    private const int LeastLitChannels = 6;
    private const int LeastChannels = 18;

    // How many times closer the levels must repeat at one spacing than at the other.
    private const int Margin = 4;

    // Every 12 channels, pixels of three and of four begin together, so that spacing tells nothing.
    private const int CommonSpacing = 12;

    private readonly byte[] _lit = [.. levels.Trim((byte)0)];

    private bool IsEnough => _lit.Length >= LeastChannels && _lit.Length - _lit.AsSpan().Count((byte)0) >= LeastLitChannels;

    /// <summary>Whether a pixel has one number of channels rather than the other, with no plausible look that says otherwise.</summary>
    /// <param name="channels">3 or 4.</param>
    public bool Proves(int channels, int ratherThan) => Repeats(channels, ratherThan) && (channels == 3 || MixesLevels(channels));

    /// <summary>The same, but an unusual look could say so too.</summary>
    public bool Suggests(int channels, int ratherThan) =>
        Repeats(channels, ratherThan) || (LacksOneColour(channels) && !HasDarkColour(ratherThan));

    // The other number has the benefit of the doubt: it may be colours that take turns, two or three pixels apart.
    private bool Repeats(int spacing, int otherSpacing)
    {
        var others = Enumerable.Range(1, (CommonSpacing / otherSpacing) - 1).Select(pixels => pixels * otherSpacing);
        return IsEnough && MeanDifference(spacing) * Margin < others.Min(MeanDifference);
    }

    // A plain loop, since it runs on every universe each second.
    private double MeanDifference(int spacing)
    {
        var sum = 0;
        for (var index = spacing; index < _lit.Length; index++)
        {
            sum += Math.Abs(_lit[index] - _lit[index - spacing]);
        }

        return (double)sum / (_lit.Length - spacing);
    }

    // A chase of red, green, blue and dark in RGB is, byte for byte, all red in RGBW. No such chase makes an orange or a rainbow.
    private bool MixesLevels(int channels)
    {
        var pixels = _lit.Chunk(channels).ToList();
        return pixels.Count(pixel => pixel.Where(level => level > 0).Distinct().Count() > 1) * 2 > pixels.Count;
    }

    private bool HasDarkColour(int channels) => Colours(channels).Any(colour => colour.All(level => level == 0));

    // One colour is dark in every pixel, as the white of an RGBW look often is, and each of the others is lit in most.
    private bool LacksOneColour(int channels) =>
        IsEnough
        && HasDarkColour(channels)
        && Colours(channels).Count(colour => colour.Count(level => level > 0) * 2 > colour.Count()) == channels - 1;

    private IEnumerable<IEnumerable<byte>> Colours(int channels) => _lit.Index().GroupBy(each => each.Index % channels, each => each.Item);
}
