using PixelBridge.Pixels.Colour;
using PixelBridge.Pixels.Layout;

namespace PixelBridge.Pixels.Rendering;

/// <summary>Turns input channels into levels: unrounded steps of the chip, in the wire's order.</summary>
internal sealed class LevelLoader
{
    private readonly int[] _sources;

    // One of each for each run.
    private readonly ColourMixer[] _mixers;
    private readonly LevelPlacer[] _placers;
    private readonly float[] _light;

    private readonly PixelDimmers? _dimmers;
    private readonly float[] _dimmedLight = [];
    private readonly byte[] _inputBrightness = [];

    public LevelLoader(Strip strip)
    {
        var spec = strip.Spec;
        var runs = strip.Layout.Runs;
        var curve = Curve.Of(spec.Gamma, strip.Input.IsWide ? ushort.MaxValue : byte.MaxValue);
        var stride = Math.Max(strip.Input.ColourSet.End, runs.Max(run => run.Order.Colours.End));
        _sources = strip.Layout.Sources;
        _light = new float[LevelPlacer.LightLength(strip, stride)];
        _placers = [.. Enumerable.Range(0, runs.Count).Select(run => new LevelPlacer(strip, run, stride))];
        _mixers =
        [
            .. strip.InputRuns.Zip(runs, (input, run) =>
                new ColourMixer(input, run.Order.Colours, curve, stride, spec.WhiteMode, spec.WhiteKelvin)),
        ];

        if (strip.Input.HasDimmer)
        {
            _dimmers = new PixelDimmers(strip.Input, curve, stride, spec.ChipBrightness);
            _dimmedLight = new float[_light.Length];
            _inputBrightness = strip.DimmerDrivesBits ? new byte[strip.InputPixels] : [];
        }
    }

    public void Load(ReadOnlySpan<byte> channels)
    {
        foreach (var mixer in _mixers)
        {
            mixer.Mix(channels, _light);
        }

        _dimmers?.Dim(channels, _light, _dimmedLight, _inputBrightness);
    }

    /// <summary>Gives the look last loaded.</summary>
    /// <param name="levels">Those outside every run are left as they are.</param>
    /// <param name="brightness">Each pixel's five bits, where a dimmer drives them; otherwise empty.</param>
    public void Write(Span<float> levels, Span<byte> brightness)
    {
        Place(_dimmers is null ? _light : _dimmedLight, levels);
        for (var pixel = 0; pixel < brightness.Length; pixel++)
        {
            var source = _sources[pixel];
            brightness[pixel] = source == PixelLayout.None ? default : _inputBrightness[source];
        }
    }

    /// <summary>For an input with dimmers: the levels last loaded, as they would be with every dimmer at full.</summary>
    public void WriteUndimmed(Span<float> levels) => Place(_light, levels);

    private void Place(ReadOnlySpan<float> light, Span<float> levels)
    {
        foreach (var placer in _placers)
        {
            placer.Place(light, levels);
        }
    }
}
