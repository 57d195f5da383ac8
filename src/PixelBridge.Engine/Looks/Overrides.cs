namespace PixelBridge.Engine.Looks;

/// <summary>The overrides in force on one plan's outputs. It never changes. Where a method takes an output, null means all.</summary>
/// <param name="Outputs">In the plan's order.</param>
/// <param name="BlackoutOfAll">Covers the outputs that later plans add.</param>
internal sealed record Overrides(IReadOnlyList<OutputOverrides> Outputs, ActiveOverride? BlackoutOfAll)
{
    public const int FullPercent = 100;

    /// <summary>Dims every output's look, but no test pattern. A release leaves it where it is.</summary>
    public int GrandMasterPercent { get; init; } = FullPercent;

    public bool HasExpired(TimeSpan now) => BlackoutOfAll?.HasExpired(now) == true
        || Outputs.Any(each => each.TestPattern?.HasExpired(now) == true || each.Blackout?.HasExpired(now) == true);

    public Overrides Unexpired(TimeSpan now) =>
        this with { Outputs = [.. Outputs.Select(each => each.Unexpired(now))], BlackoutOfAll = BlackoutOfAll?.Unexpired(now) };

    public Overrides With(int? output, LookOverride look, TimeSpan now)
    {
        var added = new ActiveOverride(look, now + look.Duration) { Began = now };
        var changed = Change(output, each => each.With(added));
        return output is null && look.Pattern == Pattern.Blackout ? changed with { BlackoutOfAll = added } : changed;
    }

    public Overrides WithoutPattern(int? output) => Change(output, each => each with { TestPattern = null });

    /// <summary>Hands back to the console. A blackout of all is over once its last output has been released.</summary>
    public Overrides Released(int? output)
    {
        var changed = Change(output, _ => OutputOverrides.None);
        return changed.Outputs.Any(each => each.Blackout is not null) ? changed : changed with { BlackoutOfAll = null };
    }

    /// <param name="earlierPlaces">For each output of the next plan, its place in this one, or null if it is new.</param>
    public Overrides Follow(IReadOnlyList<int?> earlierPlaces)
    {
        var ofNewOutput = new OutputOverrides(null, BlackoutOfAll);
        return this with { Outputs = [.. earlierPlaces.Select(place => place is null ? ofNewOutput : Outputs[place.Value])] };
    }

    private Overrides Change(int? output, Func<OutputOverrides, OutputOverrides> change) =>
        this with { Outputs = [.. Outputs.Select((each, index) => output is null || index == output ? change(each) : each)] };
}
