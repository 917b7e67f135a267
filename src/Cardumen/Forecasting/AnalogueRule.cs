using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Cardumen.Forecasting;

/// <summary>A step whose lead-up was like another's, and the transformed catch that it suggests for that other.</summary>
internal sealed record Neighbour(int Step, double Distance, double Weight, double Suggests);

/// <summary>One way to find like years: by the standardised catches, factors or both over a window of years before (Lorenz 1969).</summary>
internal sealed class AnalogueRule
{
    public const int LeastYears = 10;
    private const int YearsScored = 40;

    private readonly double[] y;
    private readonly double[][] situations;
    private readonly int count;

    private AnalogueRule(CatchScale scale, double[][] variables, int window, bool byChange, int count)
    {
        (Scale, y, Window, ByChange, this.count) = (scale, scale.Values, window, byChange, count);
        situations = [.. Enumerable.Range(0, y.Length + 1).Select(t => variables.SelectMany(values => Enumerable.Range(0, window).Select(back => t >= back ? values[t - back] : double.NaN)).ToArray())];
    }

    public CatchScale Scale { get; }

    public int Window { get; }

    /// <summary>Whether an analogue lends its change from the year before, and not its catch.</summary>
    public bool ByChange { get; }

    public bool UsesCatch { get; private init; }

    public bool UsesFactors { get; private init; }

    /// <summary>The error in each recent year when it is left out and forecast from the others.</summary>
    private Dictionary<int, double> Misses => field ??= Enumerable.Range(0, y.Length).TakeLast(YearsScored).Select(t => (t, Miss: y[t] - Mean(Nearest(t)))).Where(one => double.IsFinite(one.Miss)).ToDictionary();

    /// <summary>With an interval from the errors of the years left out.</summary>
    public Estimate Forecast => Scale.Back(Estimate.Within(Mean(Nearest(y.Length)), StudentT.InvCDF(0, 1, Misses.Count - 1, 0.975) * Misses.Values.RootMeanSquare()));

    /// <summary>The rule with the least error over the years that all can forecast; null if none can forecast the year to come.</summary>
    public static AnalogueRule? Best(TimeSeries series, IReadOnlyList<EnvironmentFactor> factors, AnalogueOptions options)
    {
        var scale = new CatchScale(series);
        // Each variable holds, at a step, the latest value that is known before that step's catch.
        double[][] own = [Standardised([double.NaN, .. scale.Values])];
        double[][] outer = [.. factors.Select(factor => Standardised([.. Enumerable.Range(0, series.Count + 1).Select(t => factor.At(series[t].Year - options.ShortestLag))])).Where(values => double.IsFinite(values[^1]))];
        var count = options.Analogues ?? Math.Max(3, (int)Math.Sqrt(series.Observed));
        AnalogueRule[] rules = [.. (from window in options.Window is { } given ? [given] : (int[])[1, 2, 3]
                                    from uses in ((bool Catch, bool Factors)[])[(true, false), (true, true), (false, true)]
                                    where !uses.Factors || outer.Length > 0
                                    from byChange in (bool[])[false, true]
                                    select new AnalogueRule(scale, [.. uses.Catch ? own : [], .. uses.Factors ? outer : []], window, byChange, count) { UsesCatch = uses.Catch, UsesFactors = uses.Factors })
            .Where(rule => rule.Nearest(series.Count).Length > 0 && rule.Misses.Count >= 5)];
        int[] shared = [.. Enumerable.Range(0, series.Count).Where(t => Array.TrueForAll(rules, rule => rule.Misses.ContainsKey(t)))];
        return rules.MinBy(rule => Math.Round(shared.Sum(t => Math.Abs(rule.Misses[t])), 9));
    }

    /// <summary>The closest other steps, weighted by exp(−distance / their mean distance); none if there are too few.</summary>
    public Neighbour[] Nearest(int step)
    {
        var others = new List<Neighbour>();
        for (var t = y.Length - 1; t >= 0; t--)
        {
            var suggests = !ByChange ? y[t] : t > 0 && step > 0 ? y[step - 1] + y[t] - y[t - 1] : double.NaN;
            // Rounded, so that ties go to the later year in any unit of catch.
            var distance = Math.Round(MathNet.Numerics.Distance.Euclidean(situations[t], situations[step]) / Math.Sqrt(situations[t].Length), 9);
            if (t != step && double.IsFinite(suggests + distance)) others.Add(new(t, distance, 0, suggests));
        }
        if (others.Count < count) return [];
        Neighbour[] nearest = [.. others.OrderBy(one => one.Distance).Take(count)];
        var usual = nearest.Average(one => one.Distance) + 1e-9;
        var total = nearest.Sum(one => Math.Exp(-one.Distance / usual));
        return Array.ConvertAll(nearest, one => one with { Weight = Math.Exp(-one.Distance / usual) / total });
    }

    /// <summary>Whether the year to come is no farther from its closest analogue than some past year was from its own.</summary>
    public bool HasPrecedent() => Nearest(y.Length)[0].Distance <= Misses.Keys.Max(t => Nearest(t)[0].Distance);

    private static double Mean(Neighbour[] nearest) => nearest.Length > 0 ? nearest.Sum(one => one.Weight * one.Suggests) : double.NaN;

    private static double[] Standardised(double[] values)
    {
        var (mean, sd) = values.Where(double.IsFinite).MeanStandardDeviation();
        return Array.ConvertAll(values, value => sd > 1e-12 * Math.Abs(mean) ? (value - mean) / sd : double.NaN);
    }
}
