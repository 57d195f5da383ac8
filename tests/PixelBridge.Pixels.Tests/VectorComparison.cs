using System.Runtime.InteropServices;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Colour;
using PixelBridge.Pixels.Dpi;
using PixelBridge.Pixels.Power;
using PixelBridge.Pixels.Rendering;
using PixelBridge.Pixels.Spi;

namespace PixelBridge.Pixels.Tests;

/// <summary>Runs each vector kernel beside its scalar form. It needs no test framework, so that tests/arm64 can compile it too.</summary>
internal static class VectorComparison
{
    // Every tail of every kernel, and lengths that cross the blocks in which sums are made.
    private static readonly int[] Lengths = [.. Enumerable.Range(0, 601), 2040, 2047, 2048, 2049, 6120];

    private static readonly Dictionary<string, Func<int, Random, bool>> Agrees = new()
    {
        ["4-bit symbols"] = (length, random) => SymbolsAgree(new Symbols(default, 2, 4, 1, 2), Bytes(length, random)),
        ["8-bit symbols"] = (length, random) => SymbolsAgree(new Symbols(default, 2, 8, 2, random.Next(3, 7)), Bytes(length, random)),
        ["3-colour order"] = (length, random) => OrdersAgree(3, length, random),
        ["4-colour order"] = (length, random) => OrdersAgree(4, length, random),
        ["5-colour order"] = (length, random) => OrdersAgree(5, length, random),
        ["APA102 pixels"] = (length, random) =>
        {
            var (steps, brightness) = (Bytes(3 * length, random), random.Next(32));
            return Same(
                4 * length,
                wire => Apa102Pixels.Write(steps, brightness, wire),
                wire => Apa102Pixels.WriteScalar(steps, brightness, wire));
        },
        ["rounding and dither"] = (length, random) =>
        {
            var (quantiser, levels) = (new Quantiser(random.Next(5)), Levels(length, random));
            var (scale, refresh) = (random.Next(2) == 0 ? 1 : random.NextSingle(), (uint)random.Next());
            return Same(
                length,
                steps => quantiser.Quantise(levels, scale, refresh, steps),
                steps => quantiser.QuantiseScalar(levels, scale, refresh, steps));
        },
        ["blend"] = (length, random) =>
        {
            var (from, to, share) = (Levels(length, random), Levels(length, random), random.NextSingle());
            return Same(
                sizeof(float) * length,
                bytes => Blend.Between(from, to, share, MemoryMarshal.Cast<byte, float>(bytes)),
                bytes => Blend.BetweenScalar(from, to, share, MemoryMarshal.Cast<byte, float>(bytes)));
        },
        ["white from 8-bit colours"] = WhitesAgree("RGB", kelvin: 3000),
        ["untinted white"] = WhitesAgree("RGB", kelvin: null),
        ["white from 16-bit colours"] = WhitesAgree("RGB16", kelvin: 3000),
        ["gamma curve"] = (length, random) =>
        {
            var (curve, channels) = (Levels(256, random), Bytes(length, random));
            return Same(
                sizeof(float) * length,
                light => Curve.Read(curve, channels, MemoryMarshal.Cast<byte, float>(light)),
                light => Curve.ReadScalar(curve, channels, MemoryMarshal.Cast<byte, float>(light)));
        },
        ["placing levels"] = PlacingsAgree,
        ["display picture"] = PicturesAgree,
        ["sum of bytes"] = (length, random) => new[] { Bytes(length, random), [.. Enumerable.Repeat(byte.MaxValue, length)] }
            .All(levels => Demand.Of(levels) == Demand.OfScalar<byte>(levels)),
        ["sum of levels"] = (length, random) =>
        {
            // Sixty-fourths add up without rounding, in any order.
            var levels = Array.ConvertAll(Levels(length, random), level => MathF.Floor(level * 64) / 64);
            return Demand.Of(levels) == Demand.OfScalar<float>(levels);
        },
    };

    private delegate void Writer(Span<byte> output);

    public static IEnumerable<string> Kernels => Agrees.Keys;

    public static int[] LengthsThatDiffer(string kernel) => [.. Lengths.Where(length => !Agrees[kernel](length, new Random(length)))];

    private static bool SymbolsAgree(Symbols symbols, byte[] data)
    {
        var encoder = new SymbolEncoder(symbols);
        return Same(data.Length * symbols.Length, wire => encoder.Encode(data, wire), wire => encoder.EncodeScalar(data, wire));
    }

    // These chips fit together on both crystals, with 8 to 24 clocks a bit.
    private static bool PicturesAgree(int length, Random random)
    {
        string[] chips = ["SK6812", "SK6812RGBW", "WS2812B", "WS2816", "TM1814"];
        DpiString StringOn(int lane)
        {
            var spec = new StripSpec { Chip = ChipCatalogue.Find(chips[random.Next(chips.Length)])!, Pixels = 1 + random.Next(length / 40) };
            return new DpiString(lane, Strip.Compile(spec, [])!);
        }

        DpiString[] strings = [.. Enumerable.Range(0, 24).OrderBy(_ => random.Next()).Take(1 + (length % 24)).Select(StringOn)];
        var encoding = DpiEncoding.Compile(strings, new DpiClock(length % 2 == 0 ? 19_200_000 : 54_000_000))!;
        ColourValues Noise(DpiString each) => new(Bytes(random.Next(30) == 0 ? 0 : each.Strip.StepBytes, random), default);
        var (earlier, values) = (Array.ConvertAll(strings, Noise), Array.ConvertAll(strings, Noise));
        return Same(
            sizeof(uint) * encoding.Mode.PictureWords,
            bytes =>
            {
                // Over an earlier picture, which now and then has other lanes.
                var encoder = new DpiEncoder(encoding);
                bytes.Clear();
                encoder.Encode(earlier, MemoryMarshal.Cast<byte, uint>(bytes));
                encoder.Encode(values, MemoryMarshal.Cast<byte, uint>(bytes));
            },
            bytes => new DpiEncoder(encoding).EncodeScalar(values, MemoryMarshal.Cast<byte, uint>(bytes)));
    }

    private static bool OrdersAgree(int colours, int pixels, Random random)
    {
        var reorderer = new Reorderer([.. Enumerable.Range(0, colours).OrderBy(_ => random.Next())]);
        var channels = Bytes(colours * pixels, random);
        return Same(channels.Length, steps => reorderer.Reorder(channels, steps), steps => reorderer.ReorderScalar(channels, steps));
    }

    // A map with null pixels, on which any input pixel may come last.
    private static bool PlacingsAgree(int length, Random random)
    {
        (string Chip, string Order, int Stride)[] kinds =
        [
            ("WS2812B", "GRB", 3), ("WS2812B", "BGR", 4), ("WS2812B", "W", 4), ("SK6812RGBW", "WRGB", 4), ("SK6812RGBW", "GRBX", 3),
        ];
        var (chip, order, stride) = kinds[random.Next(kinds.Length)];
        int[] map = [1, .. Enumerable.Range(0, length).Select(_ => random.Next(8))];
        var spec = new StripSpec { Chip = ChipCatalogue.Find(chip)!, ColorOrder = order, Pixels = map.Count(number => number > 0), Map = map };
        var strip = Strip.Compile(spec with { WhiteBalance = new WhiteBalance { Red = 90, Green = 80, Blue = 70 } }, [])!;
        var placer = new LevelPlacer(strip, runIndex: 0, stride);
        var light = Levels(LevelPlacer.LightLength(strip, stride), random);
        return Same(
            sizeof(float) * strip.WireChannels,
            levels => placer.Place(light, MemoryMarshal.Cast<byte, float>(levels)),
            levels => placer.PlaceScalar(light, MemoryMarshal.Cast<byte, float>(levels)));
    }

    private static Func<int, Random, bool> WhitesAgree(string format, int? kelvin)
    {
        var (input, tint) = (InputFormat.Find(format)!, WhitePoint.Of(kelvin));
        var top = input.IsWide ? ushort.MaxValue : byte.MaxValue;
        float[] curve = [.. Enumerable.Range(0, top + 1).Select(value => (float)Math.Pow((double)value / top, 2.2))];
        float[] Scalar(byte[] pixel)
        {
            float[] rgb = [.. pixel.Chunk(pixel.Length / 3).Select(value => curve[value.Aggregate(0, (high, low) => (high << 8) | low)])];
            var white = rgb.Select((led, colour) => led * (1 / tint[colour])).Min();
            return [.. rgb.Select((led, colour) => led * (1 / tint[colour]) == white ? 0 : Math.Max(led - (white * tint[colour]), 0)), white];
        }

        return (pixels, random) =>
        {
            var bytes = input.IsWide ? 6 : 3;
            var channels = Bytes(bytes * pixels, random);
            var mixer = new ColourMixer(new InputRun(input, 0, pixels, 0), new ColourSet(4), curve, stride: 4, WhiteMode.Extract, kelvin);
            return Same(
                4 * sizeof(float) * pixels,
                light => mixer.Mix(channels, MemoryMarshal.Cast<byte, float>(light)),
                light => channels.Chunk(bytes).SelectMany(Scalar).ToArray().CopyTo(MemoryMarshal.Cast<byte, float>(light)));
        };
    }

    // The margins catch a store beyond the output.
    private static bool Same(int bytes, Writer vector, Writer scalar)
    {
        const int Margin = 64;
        var (first, second) = (Bytes(bytes + (2 * Margin), new Random(0)), Bytes(bytes + (2 * Margin), new Random(0)));
        vector(first.AsSpan(Margin, bytes));
        scalar(second.AsSpan(Margin, bytes));
        return first.AsSpan().SequenceEqual(second);
    }

    private static byte[] Bytes(int length, Random random)
    {
        var bytes = new byte[length];
        random.NextBytes(bytes);
        return bytes;
    }

    // A tenth are dark and a tenth at full.
    private static float[] Levels(int length, Random random) =>
        [.. Enumerable.Range(0, length).Select(_ => Math.Clamp((random.NextSingle() * 320) - 32, 0, 255))];
}
