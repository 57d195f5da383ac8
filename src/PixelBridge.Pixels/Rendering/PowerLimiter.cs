using PixelBridge.Pixels.Power;

namespace PixelBridge.Pixels.Rendering;

/// <summary>Keeps the staged looks within their outputs' and supplies' budgets, by one gain on all colours, which keeps the hue.</summary>
internal sealed class PowerLimiter
{
    private readonly Dictionary<Renderer, LimiterGain> _outputGains = [];
    private readonly Dictionary<string, LimiterGain> _supplyGains = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Budget> _budgets = [];
    private readonly Renderer[] _renderers;
    private readonly Renderer[] _limited;

    /// <param name="previous">
    /// The limiter that this one replaces, which may still be in use on another thread. A budget of the same renderer or supply
    /// shares that one's gain, so that the light does not jump.
    /// </param>
    public PowerLimiter(Renderer[] renderers, IReadOnlyList<SupplyShare> supplies, PowerLimiter? previous = null)
    {
        // The outputs' own budgets come first, so that a supply shares out what they leave.
        foreach (var renderer in renderers)
        {
            if (renderer.Strip.Spec.MaxMilliamps is { } maxMilliamps)
            {
                var gain = previous?._outputGains.GetValueOrDefault(renderer) ?? new LimiterGain();
                _outputGains[renderer] = gain;
                _budgets.Add(new Budget(maxMilliamps, [renderer], gain));
            }
        }

        foreach (var supply in supplies)
        {
            var gain = previous?._supplyGains.GetValueOrDefault(supply.Name) ?? new LimiterGain();
            _supplyGains[supply.Name] = gain;
            _budgets.Add(new Budget(supply.MaxMilliamps, [.. supply.Members.Select(index => renderers[index])], gain));
        }

        _renderers = renderers;
        _limited = [.. _budgets.SelectMany(budget => budget.Members).Distinct()];
    }

    /// <summary>Whether a gain is on its way back up, so that the same looks should be staged and limited again soon.</summary>
    public bool IsReleasing => _budgets.Exists(static budget => budget.Gain.IsReleasing);

    /// <param name="elapsed">Since the last call.</param>
    public void Limit(TimeSpan elapsed)
    {
        foreach (var renderer in _limited)
        {
            renderer.Measure();
        }

        // All of them, since one may have lost its budget to new settings.
        foreach (var renderer in _renderers)
        {
            renderer.StagedGain = 1;
        }

        foreach (var budget in _budgets)
        {
            budget.Limit(elapsed);
        }
    }

    private sealed record Budget(double MaxMilliamps, Renderer[] Members, LimiterGain Gain)
    {
        // Finds a gain to one part in 65,536.
        private const int Halvings = 16;
        private const double GainStep = 1.0 / (1 << Halvings);

        public void Limit(TimeSpan elapsed)
        {
            var asked = MilliampsAt(1);
            var allowed = asked <= MaxMilliamps ? 1 : HighestGain();
            var gain = Gain.Follow(allowed, asked, elapsed);
            foreach (var member in Members)
            {
                member.StagedGain = Math.Min(member.StagedGain, gain);
            }
        }

        // The current is mostly a straight line in the gain, so two points on it give the answer for a quarter of a bisection's work.
        private double HighestGain()
        {
            var atQuarter = MilliampsAt(0.25);
            var slope = (MilliampsAt(0.5) - atQuarter) / 0.25;
            var onTheLine = 0.25 + ((MaxMilliamps - atQuarter) / slope);
            var guess = Math.Floor(onTheLine / GainStep) * GainStep;
            var isHighest = guess is > 0 and < 1 && Fits(guess) && !Fits(guess + GainStep);
            return isHighest ? guess : Bisect();
        }

        // Rounding, stuck outputs and the members' own budgets may bend the line, but it never falls.
        private double Bisect()
        {
            var fits = 0.0;
            var tooHigh = 1.0;
            for (var halving = 0; halving < Halvings; halving++)
            {
                var middle = (fits + tooHigh) / 2;
                if (Fits(middle))
                {
                    fits = middle;
                }
                else
                {
                    tooHigh = middle;
                }
            }

            return fits;
        }

        private bool Fits(double gain) => MilliampsAt(gain) <= MaxMilliamps;

        private double MilliampsAt(double gain)
        {
            var milliamps = 0.0;
            foreach (var member in Members)
            {
                milliamps += member.MostMilliampsAt(double.MinNative(gain, member.StagedGain));
            }

            return milliamps;
        }
    }
}
