namespace PixelBridge.Engine.Common;

/// <summary>Phrases that the log, the findings and the commands share.</summary>
internal static class Wording
{
    private const int MostRanges = 12;

    /// <summary>Such as "universes 1 to 4 and 9".</summary>
    public static string Universes(IEnumerable<int> universes)
    {
        var sorted = universes.Distinct().Order().ToList();
        if (sorted.Count <= 1)
        {
            return sorted.Count == 0 ? "no universe" : $"universe {sorted[0]}";
        }

        var ranges = Ranges(sorted);
        return $"universes {List(ranges.Count > MostRanges ? [.. ranges.Take(MostRanges), "more"] : ranges)}";
    }

    /// <summary>Such as "GPIO4" and "GPIO7 to 11 and 14".</summary>
    public static string Gpios(IEnumerable<int> gpios) => $"GPIO{List(Ranges(gpios))}";

    /// <summary>Such as "a, b and c".</summary>
    public static string List(IEnumerable<string> items) => items.ToArray() switch
    {
        [] => "",
        [var only] => only,
        [.. var others, var last] => $"{string.Join(", ", others)} and {last}",
    };

    /// <summary>Such as "1 pixel" and "2 pixels".</summary>
    public static string Count(long number, string thing) => $"{number} {thing}{(number == 1 ? "" : "s")}";

    /// <summary>Such as "640 kB" and "1.2 GB", rounded down, so that room is never overstated.</summary>
    public static string Bytes(long bytes) => bytes switch
    {
        < 1_000_000 => $"{bytes / 1000} kB",
        < 1_000_000_000 => FormattableString.Invariant($"{bytes / 100_000 / 10.0} MB"),
        _ => FormattableString.Invariant($"{bytes / 100_000_000 / 10.0} GB"),
    };

    private static List<string> Ranges(IEnumerable<int> numbers)
    {
        // In a run of consecutive numbers, each number minus its index is the same.
        var runs = numbers.Distinct().Order().Index().GroupBy(each => each.Item - each.Index, each => each.Item);
        return [.. runs.SelectMany(run => RangeOf([.. run]))];
    }

    private static IEnumerable<string> RangeOf(int[] run) =>
        run.Length > 2 ? [$"{run[0]} to {run[^1]}"] : run.Select(number => $"{number}");
}
