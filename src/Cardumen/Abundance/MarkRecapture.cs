using Cardumen.Sampling;
using MathNet.Numerics.Distributions;

namespace Cardumen.Abundance;

/// <summary>One catch examined for marks: M marked fish were at large, and m of the n caught had a mark.</summary>
public sealed record Census(double Marked, double Caught, double Recaptured);

public enum RecaptureEstimator
{
    /// <summary>M·n/m, with Wilson's limits of m/n.</summary>
    Petersen,

    /// <summary>The same, with the normal limits of m/n (Doi 1975, appendix I, 3.3).</summary>
    Doi,

    /// <summary>(M + 1)(n + 1)/(m + 1) − 1, which is all but unbiased.</summary>
    Chapman,

    /// <summary>(M + 1)(n + 1)/(m + 1).</summary>
    Ricker,

    /// <summary>M(n + 1)/(m + 1), for fish that are only sighted, and may be seen twice.</summary>
    Bailey,

    /// <summary>Σ n·M / Σ m.</summary>
    Schnabel,

    /// <summary>Σ n·M / (Σ m + 1).</summary>
    SchnabelChapman,

    /// <summary>Σ n·M² / Σ m·M (Schumacher and Eschmeyer 1943).</summary>
    Schumacher,
}

public sealed record RecaptureEstimate(RecaptureEstimator Estimator, Estimate Abundance, double StandardError);

/// <summary>The size of a closed population from marked fish (Doi 1975, 6.6.2 and 7.3; Ricker 1975, ch. 3; Seber 1982, ch. 3-4).</summary>
/// <param name="Censuses">With M reduced to the marks that could have been reported.</param>
/// <param name="Estimates">By every estimator that suits one census, or several.</param>
public sealed record MarkRecapture(IReadOnlyList<Census> Censuses, IReadOnlyList<RecaptureEstimate> Estimates, IReadOnlyList<Check> Checks)
{
    /// <summary>With fewer, the bias may matter (Robson and Regier 1964).</summary>
    internal const int EnoughRecaptures = 7;

    /// <summary>Of one census: the share of the marks that was caught, which is Doi's rate of exploitation, C/N.</summary>
    public Estimate? HarvestRate => Censuses is [var one] ? Wilson(one.Recaptured, one.Marked) : null;

    /// <param name="censuses">In order of time.</param>
    /// <param name="loss">The share of the marks lost, by shedding or by the death of the fish that marking caused.</param>
    /// <param name="reporting">The share of the marks caught that is noticed and reported.</param>
    public static Outcome<MarkRecapture> Run(IReadOnlyList<Census> censuses, double loss = 0, double reporting = 1)
    {
        if ((Guard.NotNegative(loss, "L") ?? Guard.Positive(1 - loss, "1 − L") ?? Guard.Positive(reporting, "λ") ?? Guard.NotNegative(1 - reporting, "1 − λ")) is { } share) return share;
        Census[] all = [.. censuses.Select(c => c with { Marked = c.Marked * (1 - loss) * reporting })];
        foreach (var (i, (marked, caught, recaptured)) in all.Index())
        {
            if ((Guard.NotNegative(marked, "M") ?? Guard.NotNegative(caught, "n") ?? Guard.NotNegative(recaptured, "m")) is { } problem) return problem;
            if (recaptured > caught) return Problem.BadInput("recaptures-above-catch", recaptured, caught, i + 1);
            if (recaptured > (all.Length == 1 ? marked : censuses[i].Marked)) return Problem.BadInput("recaptures-above-marks", recaptured, marked, i + 1);
        }
        var (found, pairs) = (all.Sum(c => c.Recaptured), all.Sum(c => c.Marked * c.Caught));
        // No recapture has a chance of 5% when ln 20 of them are expected.
        if (found == 0) return Problem.NoResult("no-recaptures", Math.Round(pairs / Math.Log(20)));

        List<Check> checks = [Check.That(found >= EnoughRecaptures, "recaptures-enough", found)];
        if (all.Length > 1 && Steadiness(all) is { } p) checks.Add(Check.That(p >= 0.05, "marks-steady", p));
        var estimates = all is [var one] ? Single(one) : Multiple(all);
        // Adding one to a few recaptures would cap the upper limit far below what they allow.
        return new MarkRecapture(all, found >= EnoughRecaptures ? estimates
            : [.. estimates.Select(e => e.Abundance.Upper is { } upper ? e with { Abundance = e.Abundance with { Upper = Math.Max(upper, pairs / Poisson(found).Lower!.Value) } } : e)], checks);
    }

    /// <summary>Doi's coefficient of variation of the share marked: CV² = (1 − p)/p·(N − n)/(n(N − 1)).</summary>
    public static double Cv(Census census)
    {
        var p = census.Recaptured / census.Caught;
        return SampleSize.OfProportion(p, census.Marked / p).ValueOrNull?.StandardError(census.Caught) / p ?? 0;
    }

    private static RecaptureEstimate[] Single(Census census)
    {
        var (marked, n, m) = census;
        var (p, petersenError, shared) = (m / n, marked * Math.Sqrt(n * (n - m) / (m * m * m)), Math.Sqrt((n + 1) * (n - m) / (m + 2)) / (m + 1));
        // Seber's rule: Poisson's limits suit recaptures that are few among the catch and the marks. Otherwise they are hypergeometric.
        var limits = p <= 0.1 && m <= 0.1 * marked ? Poisson(m) : Wilson(m, Math.Min(n, marked), 1 - (m / Math.Max(n, marked))).Map(part => part * Math.Min(n, marked));
        return
        [
            new(RecaptureEstimator.Petersen, Over(marked, Wilson(m, n)), petersenError),
            new(RecaptureEstimator.Doi, Over(marked, Estimate.Within(p, Estimate.Z95 * Math.Sqrt(p * (1 - p) / n))), petersenError),
            new(RecaptureEstimator.Chapman, limits.Map(r => ((marked + 1) * (n + 1) / (r + 1)) - 1), Math.Sqrt((marked + 1) * (marked - m)) * shared),
            new(RecaptureEstimator.Ricker, limits.Map(r => (marked + 1) * (n + 1) / (r + 1)), (marked + 1) * shared),
            new(RecaptureEstimator.Bailey, Wilson(m, n).Map(part => marked * (n + 1) / ((part * n) + 1)), marked * shared),
        ];
    }

    private static RecaptureEstimate[] Multiple(Census[] all)
    {
        var (pairs, found, occasions) = (all.Sum(c => c.Caught * c.Marked), all.Sum(c => c.Recaptured), all.Count(c => c.Caught > 0));
        var (squares, products, examined) = (all.Sum(c => c.Caught * c.Marked * c.Marked), all.Sum(c => c.Recaptured * c.Marked), all.Where(c => c.Marked > 0).Sum(c => c.Caught));
        var error = Math.Sqrt(Math.Max(0, all.Where(c => c.Caught > 0).Sum(c => c.Recaptured * c.Recaptured / c.Caught) - (products * products / squares)) / (occasions - 2) * squares);
        return
        [
            Schnabel(RecaptureEstimator.Schnabel, 0), Schnabel(RecaptureEstimator.SchnabelChapman, 1),
            new(RecaptureEstimator.Schumacher, Over(squares, Estimate.Within(products, StratifiedTotal.T95(occasions - 2) * error)), squares * error / (products * products)),
        ];

        // The usual interval of 1/N takes Student's t by occasions, which is far too wide when they are few; then it is Wilson's.
        RecaptureEstimate Schnabel(RecaptureEstimator estimator, int added) => new(estimator,
            Over(pairs, found >= 50 && occasions > 10 ? Estimate.Within(found + added, StratifiedTotal.T95(occasions - 1) * Math.Sqrt(found + added)) : Wilson(found, examined).Map(part => (part * examined) + added)),
            pairs / Math.Pow(found + added, 1.5));
    }

    /// <summary>The probability of the χ² of the recaptures about n·M/N; null with too few occasions that expect any.</summary>
    private static double? Steadiness(Census[] all)
    {
        var inverse = all.Sum(c => c.Recaptured) / all.Sum(c => c.Caught * c.Marked);
        double[] terms = [.. all.Select(c => (c.Recaptured, Expected: c.Caught * c.Marked * inverse, Unmarked: Math.Max(0.1, 1 - (c.Marked * inverse))))
            .Where(c => c.Expected >= 1).Select(c => Math.Pow(c.Recaptured - c.Expected, 2) / (c.Expected * c.Unmarked))];
        return terms.Length > 2 ? 1 - ChiSquared.CDF(terms.Length - 1, terms.Sum()) : null;
    }

    /// <summary>A divisor whose interval reaches zero leaves no upper limit, and so no interval.</summary>
    private static Estimate Over(double dividend, Estimate divisor) => divisor.Lower > 0 ? divisor.Map(value => dividend / value) : new(dividend / divisor.Value);

    private static Estimate Poisson(double count) => count > 1e4 ? Estimate.Within(count, Estimate.Z95 * Math.Sqrt(count)) : new(count, Gamma.InvCDF(count, 1, 0.025), Gamma.InvCDF(count + 1, 1, 0.975));

    /// <summary>Wilson's (1927) interval of a proportion, with its variance reduced to the share of the population that was not drawn.</summary>
    private static Estimate Wilson(double hits, double trials, double undrawn = 1)
    {
        var (p, k) = (hits / trials, Estimate.Z95 * Estimate.Z95 * undrawn / trials);
        var (centre, half) = ((p + (k / 2)) / (1 + k), Math.Sqrt((k * p * (1 - p)) + (k * k / 4)) / (1 + k));
        return new(p, centre - half, centre + half);
    }
}
