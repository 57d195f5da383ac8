using PixelBridge.Pixels;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Colour;
using PixelBridge.Pixels.Rendering;
using PixelBridge.Pixels.Spi;

namespace PixelBridge.Benchmarks;

/// <summary>Equal strips, taken through every call that the bridge makes for a frame.</summary>
internal sealed class Outputs
{
    private readonly Strip _strip;
    private readonly SpiEncoding _encoding;
    private readonly Renderer[] _renderers;
    private readonly PowerLimiter _limiter;
    private readonly byte[] _wire;

    private Outputs(StripSpec spec, int count)
    {
        _strip = Strip.Compile(spec, [])!;
        _encoding = SpiEncoding.Compile(_strip, new SpiClock(500_000_000), [])!;
        _renderers = [.. Enumerable.Range(0, count).Select(_ => new Renderer(_strip, _strip.DitherBitsAt(_encoding.RefreshTime)))];
        _limiter = new PowerLimiter(_renderers, []);
        _wire = new byte[count * _encoding.WireBytes];
    }

    public bool IsDitheredAndLimited => _renderers.All(renderer => renderer is { NeedsDither: true, Gain: < 1 });

    public static Outputs Plain(string chip) =>
        new(new StripSpec { Chip = ChipCatalogue.Find(chip)!, Pixels = EncodingBenchmarks.Pixels }, 1);

    /// <summary>The pixels lie on twelve strips, because one that long is too slow to dither.</summary>
    public static Outputs Full(string chip, string input) => new(
        new StripSpec
        {
            Chip = ChipCatalogue.Find(chip)!,
            Pixels = EncodingBenchmarks.Pixels / 12,
            Input = InputFormat.Find(input),
            ZigZag = 17,
            Reverse = true,
            Gamma = 2.2,
            Dither = true,
            MaxMilliamps = 1000,
        },
        12);

    public void Play(ReadOnlySpan<byte> channels)
    {
        for (var index = 0; index < _renderers.Length; index++)
        {
            _renderers[index].Load(channels[(index * _strip.InputBytes)..]);
            _renderers[index].Stage(ushort.MaxValue, ushort.MaxValue);
        }

        _limiter.Limit(TimeSpan.FromMilliseconds(25));
        for (var index = 0; index < _renderers.Length; index++)
        {
            _renderers[index].Show();
            _encoding.Encode(_renderers[index].Render(), _wire.AsSpan(index * _encoding.WireBytes));
        }
    }
}
