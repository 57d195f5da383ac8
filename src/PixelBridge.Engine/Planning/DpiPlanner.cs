using PixelBridge.Engine.Boards;
using PixelBridge.Engine.Common;
using PixelBridge.Pixels;
using PixelBridge.Pixels.Chips;
using PixelBridge.Pixels.Dpi;

namespace PixelBridge.Engine.Planning;

/// <summary>Plans strings on the display port: each as if it were alone, and then all together, since they share one clock.</summary>
internal static class DpiPlanner
{
    /// <param name="name">The output's.</param>
    /// <param name="problem">Set where this board cannot make the chip's pulses. The plan then has a Pi 5's clock.</param>
    /// <returns>Null if it has added to <paramref name="mistakes"/>.</returns>
    public static DpiPlan? Compile(string name, int gpio, Strip strip, Machine machine, List<StripMistake> mistakes, out Finding? problem)
    {
        problem = null;
        var alone = new DpiString(gpio - Header.FirstStringGpio, strip);
        if (MistakeIn(alone) is { } mistake)
        {
            mistakes.Add(mistake);
            return null;
        }

        if (DpiEncoding.Compile([alone], machine.DpiClock) is { } encoding)
        {
            return new DpiPlan(encoding);
        }

        var chip = strip.Spec.Chip;
        if (DpiEncoding.Compile([alone], DpiClock.Pll) is not { } onPi5)
        {
            mistakes.Add(new StripMistake(
                chip.Name == CustomChip.ChipName ? "CustomChip" : "Chip",
                "No clock of the display port puts every pulse inside these windows. "
                + "Check them against the datasheet: they are in nanoseconds."));
            return null;
        }

        var message = $"No clock of this board's display port gives pulses that {chip.Name} accepts, so {name} stays dark.";
        problem = new Finding("timing-unreachable", Severity.Error, message, "Put it on an SPI bus, or use a Pi 5.") { Subject = name };
        return new DpiPlan(onPi5);
    }

    /// <summary>Gives all strings that can work one plan. Where two chips clash, the earlier output wins.</summary>
    public static List<OutputPlan> ShareThePort(IReadOnlyList<OutputPlan> outputs, Machine machine)
    {
        List<OutputPlan> strings = [];
        List<OutputPlan> all = [];
        foreach (var output in outputs)
        {
            var problem = output.Problem;
            if (output.Gpio is not null && problem is null)
            {
                problem = BusClash(output, outputs, machine) ?? ChipClash(output, strings, machine);
                if (problem is null)
                {
                    strings.Add(output);
                }
            }

            all.Add(output with { Problem = problem });
        }

        if (strings.Count == 0)
        {
            return all;
        }

        var shared = new DpiPlan(DpiEncoding.Compile(strings.ConvertAll(StringOf), machine.DpiClock)!);
        return all.ConvertAll(output => output is { Gpio: not null, Problem: null } ? output with { Device = shared } : output);
    }

    private static DpiString StringOf(OutputPlan output) => new(output.Lane, output.Strip);

    private static StripMistake? MistakeIn(DpiString each)
    {
        var strip = each.Strip;
        if (!strip.Spec.Chip.IsOneWire)
        {
            return new StripMistake(
                "Device",
                $"{strip.Spec.Chip.Name} needs a clock wire, and a string has only data. Use an SPI bus such as \"/dev/spidev0.0\".");
        }

        if (each.Bytes > DpiString.MostBytes)
        {
            return new StripMistake(
                "Pixels",
                $"A frame of these pixels is {each.Bytes} bytes, and a string carries at most {DpiString.MostBytes}, "
                + $"which is {DpiString.MostBytes / 3} RGB pixels. Share them between several strings.");
        }

        return null;
    }

    private static Finding? BusClash(OutputPlan output, IReadOnlyList<OutputPlan> all, Machine machine)
    {
        var gpio = output.Gpio!.Value;
        if (all.FirstOrDefault(each => each.BusOn(machine.Board)?.Gpios.Contains(gpio) == true) is not { } other)
        {
            return null;
        }

        var taken = Wording.List(other.BusOn(machine.Board)!.Gpios.Order().Select(each => $"{each}"));
        return output.Finding(
            "pin-clash",
            Severity.Error,
            $"GPIO{gpio} belongs to {other.SpiAddress()}, which drives {other.Name}, so {output.Name} stays dark.",
            $"Move one of the two. That bus takes GPIO {taken}.");
    }

    private static Finding? ChipClash(OutputPlan output, List<OutputPlan> earlier, Machine machine)
    {
        var chip = output.Strip.Spec.Chip;
        var others = earlier.Select(each => each.Strip.Spec.Chip).DistinctBy(each => each.Timing).ToList();
        bool FitsBeside(IEnumerable<Chip> chips) =>
            BitClock.Best([.. chips.Append(chip).Select(each => each.Timing!)], machine.DpiClock) is not null;
        if (others.Exists(each => each.Timing == chip.Timing) || FitsBeside(others))
        {
            return null;
        }

        // It may fit beside each of them, and still not beside all.
        var clashing = others.FindAll(each => !FitsBeside([each]));
        var timings = (clashing.Count > 0 ? clashing : others).ConvertAll(each => each.Timing);
        var names = earlier.Select(each => each.Strip.Spec.Chip).Where(each => timings.Contains(each.Timing)).Select(each => each.Name);
        return output.Finding(
            "chips-clash",
            Severity.Error,
            $"All strings share one clock, and none of this board's suits {chip.Name} together with {Wording.List(names.Distinct())}, "
            + $"so {output.Name} stays dark.",
            $"Put the {chip.Name} pixels on an SPI bus, or on another bridge.");
    }
}
