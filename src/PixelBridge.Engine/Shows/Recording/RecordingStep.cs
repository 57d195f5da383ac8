namespace PixelBridge.Engine.Shows.Recording;

/// <summary>Chooses a recording's step, which FSEQ gives in whole milliseconds, from the times of its first frames.</summary>
internal static class RecordingStep
{
    public const int EnoughFrames = 80;

    // For a sender that shows no steady rate. It has room for DMX's 44 frames a second.
    private const int UnsteadyStepMs = 20;
    private const int ShortestStepMs = 4;
    private const double LongestPeriodMs = 70;

    // A longer silence says nothing of the rate.
    private const double RestMs = 150;

    // The mean of so many intervals evens out jitter and bunches, and most such means include no lost frame.
    private const int IntervalsInMean = 8;

    // A period of 25 ms may be measured as 24.9.
    private const double MeasuringErrorMs = 0.1;

    /// <summary>The period is rounded down, so that every frame has a place of its own.</summary>
    public static TimeSpan Choose(IEnumerable<TimeSpan> times)
    {
        var period = Period([.. times.Select(time => time.TotalMilliseconds)]);
        var step = period <= LongestPeriodMs ? (int)(period.Value + MeasuringErrorMs) : UnsteadyStepMs;
        return TimeSpan.FromMilliseconds(Math.Max(step, ShortestStepMs));
    }

    private static double? Period(double[] times)
    {
        var runs = Runs(times).Where(run => run.Count > 1).ToList();
        var means = runs.SelectMany(MeanIntervals).Order().ToList();
        if (means.Count == 0)
        {
            return null;
        }

        var roughly = Math.Max(means[means.Count / 2], ShortestStepMs);
        var isSteady = means[means.Count / 4] > roughly * 0.85 && means[means.Count * 3 / 4] < roughly * 1.15;
        return Beat([.. runs.SelectMany(run => run)], roughly) ?? (isSteady ? roughly : Math.Min(roughly, UnsteadyStepMs));
    }

    private static List<List<double>> Runs(double[] times)
    {
        List<List<double>> runs = [];
        foreach (var time in times)
        {
            if (runs.Count == 0 || time - runs[^1][^1] > RestMs)
            {
                runs.Add([]);
            }

            runs[^1].Add(time);
        }

        return runs;
    }

    private static IEnumerable<double> MeanIntervals(List<double> run)
    {
        var intervals = Math.Min(IntervalsInMean, run.Count - 1);
        return run.Zip(run.Skip(intervals), (first, last) => (last - first) / intervals);
    }

    /// <summary>The period on whose beats the frames fall, whichever were lost or left out. Null if there is none.</summary>
    private static double? Beat(double[] times, double roughly)
    {
        const double ResolutionMs = 0.01;
        const double LeastFit = 0.5;
        var shortest = Math.Min(roughly * 0.8, UnsteadyStepMs);
        var longest = roughly * 1.15;
        var periods = Enumerable.Range(0, (int)((longest - shortest) / ResolutionMs)).Select(index => shortest + (index * ResolutionMs));

        // Half the period fits as well as the period itself, so longer ones are favoured a little.
        var best = periods.MaxBy(period => Fit(times, period) * Math.Pow(period, 0.1));
        return Fit(times, best) >= LeastFit ? best : null;
    }

    // Each time is a point on a circle that turns once in a period. Their centre is 1 from the middle if all are on the beat.
    private static double Fit(double[] times, double period)
    {
        var x = times.Average(time => Math.Cos(Math.Tau * time / period));
        var y = times.Average(time => Math.Sin(Math.Tau * time / period));
        return double.Hypot(x, y);
    }
}
