using CsCheck;
using PixelBridge.Pixels.Rendering;
using static PixelBridge.Pixels.Tests.Bench;

namespace PixelBridge.Pixels.Tests.Rendering;

internal sealed class BudgetTests
{
    [TestCase("SK6812", 31, new byte[] { 255, 255, 255 }, 100 * (1 + 36))]
    [TestCase("SK6805", 31, new byte[] { 255, 255, 255 }, 100 * (1 + 15))]
    [TestCase("SK6812RGBW", 31, new byte[] { 255, 255, 255, 255 }, 100 * (1 + 48))]
    [TestCase("SK9822", 31, new byte[] { 255, 255, 255 }, 100 * (1 + 54))]
    [TestCase("SK9822", 0, new byte[] { 255, 255, 255 }, 100)]
    [TestCase("WS2815", 31, new byte[] { 255, 0, 0 }, 100 * (2.1 + 15))]
    [TestCase("WS2815", 31, new byte[] { 255, 255, 255 }, 100 * (2.1 + 15))]
    public void The_worst_look_draws_the_datasheets_current(string chip, int chipBrightness, byte[] pixel, double milliamps)
    {
        var bench = new Bench(Spec(chip, 100) with { ChipBrightness = chipBrightness });
        bench.Play(bench.Repeat(pixel));

        Assert.That(bench.Strip.WorstMilliamps, Is.EqualTo(milliamps).Within(1e-6));
        Assert.That(bench.Encoding.Decode(bench.Wire()).Milliamps, Is.EqualTo(milliamps).Within(1e-6));
    }

    [Test]
    public void Overrides_brightness_and_null_pixels_count_in_the_estimate()
    {
        var strip =
            new Bench(Spec("WS2811", 100) with { MilliampsPerColour = 10, IdleMilliamps = 3, NullPixels = 2, Brightness = 50 }).Strip;

        Assert.That((strip.IdleMilliamps, strip.WorstMilliamps), Is.EqualTo((306.0, 306.0 + 1500)));
    }

    [Test]
    public void The_first_frame_is_limited_uses_its_budget_and_keeps_its_hue()
    {
        var bench = new Bench(InOrder("SK6812", 100) with { MaxMilliamps = 1000 });
        var frame = bench.Play(bench.Repeat(240, 120, 60));

        Assert.That(100 + (frame.Values.Sum() * 12.0 / 255), Is.InRange(970, 1000));
        Assert.That(frame.Values[..3], Is.EqualTo(new[] { 108, 54, 27 }));
    }

    [Test]
    public void A_look_that_just_meets_its_budget_is_untouched([Values] bool dither)
    {
        var bench = new Bench(Spec("SK6812", 100) with { MaxMilliamps = 3700, Dither = dither });

        Assert.That(bench.Play(bench.Repeat(255)).Values, Is.All.EqualTo(255));
        Assert.That(bench.Renderer.Gain, Is.EqualTo(1));
    }

    [Test]
    public void No_refresh_of_any_look_passes_an_outputs_or_a_supplys_budget() =>
        Gen.Select(Specs.Any, Specs.Any, Gen.Double[0.001, 0.7], Gen.Double[0.001, 0.7], Gen.Int).ForAll(120, each =>
        {
            var (first, second, ownShare, supplyShare, seed) = each;
            static double Between(Strip strip, double share) =>
                strip.IdleMilliamps + ((strip.WorstMilliamps - strip.IdleMilliamps) * share);
            var own = Between(new Bench(first).Strip, ownShare);
            Bench[] benches = [new(first with { MaxMilliamps = own }), new(second)];
            var supply = benches.Sum(bench => Between(bench.Strip, supplyShare));
            var limiter = new PowerLimiter([benches[0].Renderer, benches[1].Renderer], [new SupplyShare("Stage", supply, [0, 1])]);
            var random = new Random(seed);
            foreach (var ceiling in new[] { 8, 60, 256 })
            {
                foreach (var bench in benches)
                {
                    bench.Renderer.Load([.. Enumerable.Range(0, bench.Strip.InputBytes).Select(_ => (byte)random.Next(ceiling))]);
                    bench.Renderer.Stage(random.GetItems<ushort>([Full, 40_000], 1)[0], random.GetItems<ushort>([Full, 50_000], 1)[0]);
                }

                limiter.Limit(TimeSpan.FromSeconds(3));
                Array.ForEach(benches, bench => bench.Renderer.Show());

                // The two dither on their own, so their peaks may meet.
                var peaks = Array.ConvertAll(benches, bench => Enumerable.Range(0, 1 << bench.DitherBits).Max(_ => Milliamps(bench)));
                Assert.That(peaks[0], Is.LessThanOrEqualTo(own));
                Assert.That(peaks.Sum(), Is.LessThanOrEqualTo(supply));
            }
        });

    [Test]
    public void A_supply_dims_its_outputs_alike_and_no_others()
    {
        var (benches, limiter) = ThreeWithTwoOnASupply();

        Assert.That(Round(benches, limiter, 200, 100, 255), Is.EqualTo(new[] { 84, 42, 255 }).Within(1));
    }

    [Test]
    public void What_a_stuck_output_still_shows_counts_against_its_supply()
    {
        var (benches, limiter) = ThreeWithTwoOnASupply();
        Round(benches, limiter, 100, 0, 0);

        // Its pixels may hold 100 of the supply's 127.5, however many darker looks it has failed to send since.
        benches[0].Renderer.IsStuck = true;
        Round(benches, limiter, 0, 0, 0);
        Round(benches, limiter, 0, 0, 0);
        Assert.That(Round(benches, limiter, 0, 255, 0)[1], Is.InRange(26, 27));
    }

    // Ten SK6812 idle at 10 mA, and full white draws 360 mA more. The supply has 20 mA for idling and the rest for light.
    [TestCase(216, 504, 153, 204)]
    [TestCase(144, 432, 102, 204)]
    [TestCase(36, 48, 17, 17)]
    public void A_supply_gives_the_others_all_that_an_outputs_own_budget_leaves(int ownLight, int supplyLight, int first, int second)
    {
        Bench[] benches = [new(Spec("SK6812", 10) with { MaxMilliamps = 10 + ownLight }), new(Spec("SK6812", 10))];
        var limiter = new PowerLimiter([benches[0].Renderer, benches[1].Renderer], [new SupplyShare("Stage", 20 + supplyLight, [0, 1])]);

        Assert.That(Round(benches, limiter, 255, 255), Is.EqualTo(new[] { first, second }).Within(1));
        Assert.That(benches.Sum(Milliamps), Is.AtMost(20 + supplyLight));
    }

    [Test]
    public void A_supply_is_not_overdrawn_when_a_stuck_output_comes_back_with_a_brighter_look()
    {
        Bench[] benches = [new(Spec("SK6812", 10)), new(Spec("SK6812", 10))];
        var limiter = new PowerLimiter([benches[0].Renderer, benches[1].Renderer], [new SupplyShare("Stage", 20 + 480, [0, 1])]);
        Round(benches, limiter, 153, 0);

        benches[0].Renderer.IsStuck = true;
        Assert.That(Round(benches, limiter, 255, 255), Is.All.InRange(169, 170));
    }

    [Test]
    public void A_budget_below_the_idle_current_keeps_the_strip_dark()
    {
        var bench = new Bench(Spec("SK6812", 10));
        var limiter = new PowerLimiter([bench.Renderer], [new SupplyShare("Stage", 5, [0])]);

        Assert.That(Round([bench], limiter, 255), Is.EqualTo([0]));
        Assert.That(bench.Renderer.Gain, Is.Zero);
    }

    private static (Bench[], PowerLimiter) ThreeWithTwoOnASupply()
    {
        Bench[] benches = [new(Spec("SK6812", 10)), new(Spec("SK6812", 10)), new(Spec("SK6812", 10))];
        return (benches, new PowerLimiter([.. benches.Select(bench => bench.Renderer)], [new SupplyShare("Stage", 20 + 180, [0, 1])]));
    }

    private static int[] Round(Bench[] benches, PowerLimiter limiter, params byte[] levels)
    {
        foreach (var (bench, level) in benches.Zip(levels))
        {
            bench.Renderer.Load(bench.Repeat(level));
            bench.Renderer.Stage(Full, Full);
        }

        limiter.Limit(TimeSpan.FromMilliseconds(25));
        Array.ForEach(benches, bench => bench.Renderer.Show());
        return Array.ConvertAll(benches, bench => bench.Refresh().Values[0]);
    }

    // From what the chip model reads on the wire.
    private static double Milliamps(Bench bench)
    {
        var (chip, frame) = (bench.Strip.Spec.Chip, bench.Refresh());
        return frame.Values.Chunk(chip.Channels).Select((leds, pixel) =>
        {
            var duty = (chip.Name == "WS2815" ? leds.Max() : leds.Sum()) / (Math.Pow(2, chip.Bits) - 1);
            return chip.IdleMilliamps + (chip.MilliampsPerColour * duty * (chip.DimsInProportion ? frame.Brightness[pixel] / 31.0 : 1));
        }).Sum();
    }
}
