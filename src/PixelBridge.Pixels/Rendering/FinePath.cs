using PixelBridge.Pixels.Colour;
using PixelBridge.Pixels.Power;

namespace PixelBridge.Pixels.Rendering;

/// <summary>For every other strip: levels keep a float's 24 bits through each stage, and are rounded as they are rendered.</summary>
internal sealed class FinePath(Strip strip, int ditherBits) : RenderPath
{
    private readonly LevelLoader _loader = new(strip);
    private readonly Quantiser _quantiser = new(ditherBits);
    private readonly int _coloursInSeries = strip.ColoursInSeries;
    private readonly BlendEnds? _ends = strip.Interpolates ? new(From: new(strip), To: new(strip)) : null;
    private readonly byte[] _steps = new byte[strip.StepBytes];
    private readonly float[] _undimmed = strip.Input.HasDimmer ? new float[strip.WireChannels] : [];
    private Look _staged = new(strip);
    private Look _shown = new(strip);
    private float _blend;
    private float _scale;
    private uint _refresh;

    public override bool IsExact => false;

    public override void Load(ReadOnlySpan<byte> channels)
    {
        _loader.Load(channels);
        if (_ends is not null)
        {
            // The next blend starts from wherever this one had got to, so that an early frame makes no jump.
            BlendInto(_ends.From, _ends);
            _blend = 0;
            WriteLoaded(_ends.To);
        }
    }

    public override void Stage(float blend)
    {
        _blend = blend;
        if (_ends is null)
        {
            WriteLoaded(_staged);
        }
        else
        {
            BlendInto(_staged, _ends);
        }
    }

    public override Demand Measure()
    {
        if (!strip.Input.HasDimmer)
        {
            return DemandOf(_staged.Levels);
        }

        _loader.WriteUndimmed(_undimmed);
        var undimmed = DemandOf(_undimmed);
        if (_ends is null || _blend == 1)
        {
            return undimmed;
        }

        // The frame that it blends from may be the brighter.
        var blended = DemandOf(_staged.Levels);
        return new Demand(Math.Max(undimmed.Steps, blended.Steps), Math.Max(undimmed.Lit, blended.Lit));
    }

    public override bool Show(float scale)
    {
        Swap(ref _staged, ref _shown);

        // Splitting the light between the bits and the colours applies the scale, so none is left for the quantiser.
        _scale = strip.HasBitsPerPixel ? 1 : scale;
        if (strip.Spec.AutoChipBrightness)
        {
            BrightnessBits.Choose(_shown.Levels, scale, _shown.Brightness);
        }
        else if (strip.DimmerDrivesBits)
        {
            BrightnessBits.Follow(_shown.Levels, scale, _shown.Brightness, strip.Spec.ChipBrightness);
        }

        if (strip.Spec.KeepLit && _scale > 0)
        {
            _quantiser.ScaleAndKeepLit(_shown.Levels, _scale);
            _scale = 1;
        }

        return _quantiser.Varies(_shown.Levels, _scale);
    }

    public override ColourValues Render()
    {
        if (strip.Spec.Chip.IsWide)
        {
            Quantiser.QuantiseWide(_shown.Levels, _scale, _steps);
        }
        else
        {
            _quantiser.Quantise(_shown.Levels, _scale, _refresh, _steps);
            _refresh++;
        }

        return new ColourValues(_steps, _shown.Brightness);
    }

    private Demand DemandOf(ReadOnlySpan<float> levels) =>
        _coloursInSeries > 1 ? Demand.OfScalar(levels, _coloursInSeries) : Demand.Of(levels);

    private void WriteLoaded(Look look) => _loader.Write(look.Levels, strip.DimmerDrivesBits ? look.Brightness : []);

    private void BlendInto(Look look, BlendEnds ends)
    {
        if (_blend == 1)
        {
            ends.To.Levels.CopyTo(look.Levels, 0);
            ends.To.Brightness.CopyTo(look.Brightness, 0);
            return;
        }

        Blend.Between(ends.From.Levels, ends.To.Levels, _blend, look.Levels);
        for (var pixel = 0; pixel < look.Brightness.Length; pixel++)
        {
            // The higher current can show both ends.
            look.Brightness[pixel] = Math.Max(ends.From.Brightness[pixel], ends.To.Brightness[pixel]);
        }
    }

    private sealed record BlendEnds(Look From, Look To);

    private sealed class Look(Strip strip)
    {
        public float[] Levels { get; } = new float[strip.WireChannels];

        /// <summary>Empty where all pixels have the same five bits, or none.</summary>
        public byte[] Brightness { get; } = strip.HasBitsPerPixel ? new byte[strip.WirePixels] : [];
    }
}
