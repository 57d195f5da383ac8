using PixelBridge.Engine.Boards;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Settings;

namespace PixelBridge.Engine.Planning;

/// <summary>What is allowed in an output's settings, but may not do what their writer expects.</summary>
internal static class Cautions
{
    private const string CurrentFigure = "current";

    public static IEnumerable<Finding> About(OutputPlan output, IReadOnlyList<OutputPlan> all, InputSettings inputs, Board? board)
    {
        Finding?[] findings =
        [
            UnreachableUniverses(output, inputs),
            SlowRefresh(output, board),
            BrightnessFlicker(output),
            DitherNotUsed(output),
            InterpolationDelay(output),
            SharedChannels(output, all),
            SplitPixel(output),
            UnconfirmedFigures(output),
        ];
        return findings.OfType<Finding>();
    }

    private static Finding? UnreachableUniverses(OutputPlan output, InputSettings inputs)
    {
        // A bridge that listens to DDP alone has no use for universes.
        if (inputs.Ddp.Enabled && !inputs.ArtNet.Enabled && !inputs.Sacn.Enabled)
        {
            return null;
        }

        var unreachable = output.Universes.Where(universe => !IsCarried(universe, inputs)).ToList();
        if (unreachable.Count == 0)
        {
            return null;
        }

        return output.Finding(
            "universe-unreachable",
            Severity.Warning,
            $"{output.Name} uses {Wording.Universes(unreachable)}, which no enabled input can carry.",
            $"Change Universe, or enable the input. sACN carries 1 to {Limits.LastUniverse}, "
            + $"and Art-Net 0 to {Limits.LastArtNetUniverse} plus its UniverseOffset.");
    }

    private static bool IsCarried(int universe, InputSettings inputs)
    {
        var portAddress = universe - inputs.ArtNet.UniverseOffset;
        var byArtNet = inputs.ArtNet.Enabled && portAddress is >= 0 and <= Limits.LastArtNetUniverse;
        var bySacn = inputs.Sacn.Enabled && universe > 0;
        return byArtNet || bySacn;
    }

    // All strings share one refresh, and the longest sets it.
    private static Finding? SlowRefresh(OutputPlan output, Board? board)
    {
        if (output is not { Problem: null, Device: DpiPlan port } || board is null || port.FrameTime <= board.LongestRefresh)
        {
            return null;
        }

        if (port.Encoding.Strings.MaxBy(each => each.Bytes)!.Lane != output.Lane)
        {
            return null;
        }

        return output.Finding(
            "dpi-refresh-slow",
            Severity.Warning,
            $"A frame of {output.Name} takes {port.FrameTime.TotalMilliseconds:0.0} ms, and the display driver of a {board.Name} "
            + $"waits only {board.LongestRefresh.TotalMilliseconds:0} ms for one, so a stop may cut a frame short.",
            "Share its pixels between several strings, or put it on an SPI bus.");
    }

    private static Finding? BrightnessFlicker(OutputPlan output)
    {
        var chip = output.Strip.Spec.Chip;
        if (!chip.BrightnessFlickers || !output.Strip.LowersChipBrightness)
        {
            return null;
        }

        return output.Finding(
            "chip-brightness-flickers",
            Severity.Warning,
            $"{output.Name}: below a chip brightness of 31, {chip.Name} pixels pulse about 440 times a second, and flicker on camera.",
            "For filming, leave ChipBrightness at 31 and use Brightness, with an Input that has no dimmer. SK9822 has no such flicker.");
    }

    private static Finding? DitherNotUsed(OutputPlan output)
    {
        if (!output.Strip.Spec.Dither || output.Dithers)
        {
            return null;
        }

        if (output.Strip.Spec.Chip.IsWide)
        {
            return output.Finding(
                "dither-stood-down",
                Severity.Info,
                $"{output.Name} has 16 bits a colour, so it needs no dithering and gets none.",
                "Remove Dither.");
        }

        return output.Finding(
            "dither-stood-down",
            Severity.Warning,
            $"{output.Name} refreshes {output.MaxFramesPerSecond:0} times a second, "
            + "too slowly to dither without flicker, so dithering is off.",
            output.Device.SlowDitherCure);
    }

    private static Finding? InterpolationDelay(OutputPlan output)
    {
        if (!output.Strip.Interpolates)
        {
            return null;
        }

        return output.Finding(
            "interpolation-delay",
            Severity.Info,
            $"{output.Name} blends between frames, so it reaches each look one of the sender's frames late: 40 ms at 25 frames a second.",
            "Remove Interpolate where snaps must land on the beat.");
    }

    // Outputs that start together are mirrored on purpose. One that starts inside another was more likely patched a universe too early.
    private static Finding? SharedChannels(OutputPlan output, IReadOnlyList<OutputPlan> all)
    {
        var start = output.Runs[0];
        var other = all.FirstOrDefault(each =>
            !each.Runs[0].StartsWhere(start) && each.Runs.Any(run => run.Holds(start.Universe, start.FirstSlot)));
        if (other is null)
        {
            return null;
        }

        return output.Finding(
            "channels-shared",
            Severity.Info,
            $"{output.Name} starts at channel {start.FirstSlot + 1} of universe {start.Universe}, "
            + $"among the channels of {other.Name}, so they show some pixels alike.",
            $"If that is not meant, start it in universe {other.Runs.Max(run => run.Universe) + 1}.");
    }

    // A width that is written down was chosen to match the console, so only the default is doubted.
    private static Finding? SplitPixel(OutputPlan output)
    {
        if (output.Settings.ChannelsPerUniverse is not null)
        {
            return null;
        }

        var inputByte = 0;
        foreach (var run in output.Runs.SkipLast(1))
        {
            inputByte += run.Count;
            var pixel = output.Strip.InputPixelAt(inputByte);
            if (pixel == output.Strip.InputPixelAt(inputByte - 1))
            {
                return output.Finding(
                    "pixel-split",
                    Severity.Info,
                    $"Pixel {pixel + 1} of {output.Name} begins in universe {run.Universe} and ends in the next. "
                    + "Consoles keep each pixel in one universe, which would shift the colours from there on.",
                    $"Set ChannelsPerUniverse to WholePixels. If the sender does split pixels, set it to {run.FirstSlot + run.Count}.");
            }
        }

        return null;
    }

    private static Finding? UnconfirmedFigures(OutputPlan output)
    {
        var chip = output.Strip.Spec.Chip;
        var figures = chip.Unconfirmed.ToList();

        // A doubtful current matters only to a budget that rests on it.
        var hasBudget = output.Settings.MaxMilliamps is not null || output.Settings.Supply is not null;
        if (!hasBudget || output.Settings.MilliampsPerColour is not null)
        {
            figures.Remove(CurrentFigure);
        }

        if (figures.Count == 0)
        {
            return null;
        }

        return output.Finding(
            "chip-unconfirmed",
            Severity.Info,
            $"{output.Name}: no source confirms our figures for the {chip.Name}'s {Wording.List(figures)}.",
            figures.Contains(CurrentFigure) ? "Measure one colour at full, and set MilliampsPerColour." : "Try the strip before the show.");
    }
}
