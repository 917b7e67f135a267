using MathNet.Numerics.Statistics;

namespace Cardumen.Sampling;

/// <summary>A stratum, its size N (trips, boats or area), and what was observed on each of the units drawn from it at random. Zeros count.</summary>
public sealed record SampledStratum(string Name, double Size, IReadOnlyList<double> Values)
{
    internal StratumSummary Summary() => new(Name, Size, Values.Count, Values.Mean(), Values.StandardDeviation());
}

/// <summary>A stratum known only by the number, mean and standard deviation of its samples.</summary>
public sealed record StratumSummary(string Name, double Size, int Sampled, double Mean, double StandardDeviation);

/// <summary>A stratum's line of the worksheet. With no sample all is NaN; with one, the deviation is borrowed from the other strata.</summary>
public sealed record StratumEstimate(string Name, double Size, int Sampled, double Mean, double StandardDeviation, StratifiedTotal Total);

/// <summary>
/// Stratified random sampling (Sparre and Venema 1997, 7.2; Cochran 1977, ch. 5): Y = Σ N·ȳ, with variance Σ N²(1 − n/N)·s²/n.
/// Strata without a sample are left out of the total and the mean, with a warning.
/// </summary>
public sealed record StratifiedSample(IReadOnlyList<StratumEstimate> Strata, StratifiedTotal Total, IReadOnlyList<Check> Checks)
{
    /// <summary>The size of the strata that were sampled.</summary>
    public double Size => Strata.Where(s => s.Sampled > 0).Sum(s => s.Size);

    public StratifiedTotal Mean => Total.Times(1 / Size);

    /// <summary>Samples less strata: the usual degrees of freedom, too many when a few strata hold most of the variance.</summary>
    public int DesignDegrees => Strata.Sum(s => Math.Max(0, s.Sampled - 1));

    /// <param name="strata">All the strata of the population, sampled or not.</param>
    /// <param name="finite">Whether sizes count the units that could be drawn, so that 1 − n/N applies; false where they are only weights, such as areas.</param>
    public static Outcome<StratifiedSample> Run(IReadOnlyList<SampledStratum> strata, bool finite = true) => FromSummaries([.. strata.Select(s => s.Summary())], finite);

    public static Outcome<StratifiedSample> FromSummaries(IReadOnlyList<StratumSummary> strata, bool finite = true)
    {
        foreach (var stratum in strata)
        {
            if (!(stratum.Size > 0 && double.IsFinite(stratum.Size))) return Problem.BadInput("stratum-size-not-positive", stratum.Name, stratum.Size);
            if (finite && stratum.Sampled > stratum.Size) return Problem.BadInput("stratum-oversampled", stratum.Name, stratum.Sampled, stratum.Size);
            if (stratum.Sampled != 0 && !(stratum.Sampled > 0 && double.IsFinite(stratum.Mean + (stratum.Sampled > 1 ? stratum.StandardDeviation : 0)))) return Problem.BadInput("stratum-not-numbers", stratum.Name);
        }
        if (strata.All(s => s.Sampled == 0)) return Problem.BadInput("strata-without-samples");

        var known = strata.Where(s => s.Sampled > 1 && s.Mean != 0).ToArray();
        var relativeVariance = known.Sum(s => (s.Sampled - 1) * Math.Pow(s.StandardDeviation / s.Mean, 2)) / known.Sum(s => s.Sampled - 1);
        // A lone value takes the other strata's coefficient of variation; a lone zero, on the scale of the poorest of them.
        double Borrowed(double value) => relativeVariance * Math.Pow(value != 0 || known.Length == 0 ? value : known.Min(m => Math.Abs(m.Mean)), 2);

        StratumEstimate[] rows = [.. strata.Select(s => Row(s, Borrowed, finite))];
        var total = StratifiedTotal.Sum(rows.Where(s => s.Sampled > 0).Select(s => s.Total));
        return new StratifiedSample(rows, total, [.. Gaps(rows, total)]);
    }

    /// <summary>
    /// The combined ratio of two totals observed on the same units, such as catch per hour, with the variance of the residuals y − R·x
    /// over X² (Cochran 1977, 6.11). A stratum with one sample adds its squared residual.
    /// </summary>
    public static Outcome<StratifiedTotal> Ratio(IReadOnlyList<SampledStratum> above, IReadOnlyList<SampledStratum> below, bool finite = true) => Outcome.Of(() =>
    {
        if (!above.Select(s => s.Values.Count).SequenceEqual(below.Select(s => s.Values.Count))) throw new ArgumentException("The two variables need the same units.", nameof(below));
        var (y, x) = (Run(above, finite).Value.Total, Run(below, finite).Value.Total);
        if (x.Value == 0) throw Problem.NoResult("ratio-to-nothing").Raise();
        var ratio = y.Value / x.Value;
        var residuals = StratifiedTotal.Sum(above.Zip(below).Where(pair => pair.First.Values.Count > 0).Select(pair =>
            Row((pair.First with { Values = [.. pair.First.Values.Zip(pair.Second.Values, (a, b) => a - (ratio * b))] }).Summary(), residual => residual * residual, finite).Total));
        return new StratifiedTotal(ratio, double.IsNaN(y.Variance) ? double.NaN : residuals.Variance / (x.Value * x.Value), residuals.Degrees);
    });

    /// <summary>The strata as a pilot for the next survey. One without a deviation takes the mean of the others'.</summary>
    public IReadOnlyList<PlannedStratum> AsPilot()
    {
        var usual = Strata.Select(s => s.StandardDeviation).Where(double.IsFinite).Mean();
        return [.. Strata.Select(s => new PlannedStratum(s.Name, s.Size, double.IsFinite(s.StandardDeviation) ? s.StandardDeviation : usual))];
    }

    /// <summary>The variance of N·ȳ from n units.</summary>
    internal static double VarianceOfTotal(double size, double variance, double sampled, bool finite) =>
        finite && sampled >= size ? 0 : size * size * variance / sampled * (finite ? 1 - (sampled / size) : 1);

    private static StratumEstimate Row(StratumSummary stratum, Func<double, double> varianceOfOne, bool finite)
    {
        var (n, mean) = (stratum.Sampled, stratum.Sampled > 0 ? stratum.Mean : double.NaN);
        var variance = n > 1 ? Math.Pow(stratum.StandardDeviation, 2) : n == 1 ? varianceOfOne(mean) : double.NaN;
        return new(stratum.Name, stratum.Size, n, mean, Math.Sqrt(variance), new(stratum.Size * mean, VarianceOfTotal(stratum.Size, variance, n, finite), Math.Max(1, n - 1)));
    }

    private static IEnumerable<Check> Gaps(StratumEstimate[] strata, StratifiedTotal total)
    {
        var (empty, lone) = (strata.Where(s => s.Sampled == 0).ToArray(), strata.Where(s => s.Sampled == 1 && s.Total.Variance != 0).ToArray());
        if (empty.Length > 0) yield return Check.Warning("strata-left-out", Names(empty), 100 * empty.Sum(s => s.Size) / strata.Sum(s => s.Size));
        if (lone.Length > 0) yield return Check.Warning(double.IsNaN(total.Variance) ? "strata-no-variance" : "strata-variance-borrowed", Names(lone));

        static string Names(StratumEstimate[] some) => string.Join(", ", some.Select(s => s.Name));
    }
}
