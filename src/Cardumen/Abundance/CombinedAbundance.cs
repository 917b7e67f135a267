using Cardumen.Numerics;
using Cardumen.Sampling;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Cardumen.Abundance;

/// <summary>One method's estimate of a stock, and the standard error of its logarithm (about its coefficient of variation); NaN if unknown.</summary>
public sealed record AbundanceEstimate(string Name, double Value, double Cv = double.NaN)
{
    public Estimate Interval => Estimate.Within(0, Estimate.Z95 * Cv).Map(log => Value * Math.Exp(log));
}

/// <summary>Several independent estimates of one stock made into one, with a measure of their disagreement (Doi 1975, 7.10).</summary>
/// <param name="Weights">Adding up to one.</param>
/// <param name="Between">τ, the scatter of the logarithms that the estimates' own errors do not explain.</param>
/// <param name="Inconsistency">I², the share of the scatter that those errors do not explain (Higgins and Thompson 2002).</param>
public sealed record CombinedAbundance(Estimate Abundance, IReadOnlyList<double> Weights, double? Between, double? Inconsistency, IReadOnlyList<Check> Checks)
{
    /// <summary>Doi's plain mean, with Student's interval from the scatter.</summary>
    public static Outcome<CombinedAbundance> Mean(IReadOnlyList<AbundanceEstimate> estimates)
    {
        if (Validate(estimates) is { } problem) return problem;
        var (k, (mean, variance), ratio) = (estimates.Count, estimates.Select(e => e.Value).MeanVariance(), estimates.Max(e => e.Value) / estimates.Min(e => e.Value));
        return new CombinedAbundance(variance > 0 ? new StratifiedTotal(mean, variance / k, k - 1).Skewed() : new(mean), [.. estimates.Select(_ => 1.0 / k)], null, null, [Check.That(ratio <= 2, "estimates-close", ratio)]);
    }

    /// <summary>
    /// The mean of the logarithms with weights 1/(CV² + τ²), and τ by Paule and Mandel (1982). The interval is Hartung and Knapp's (2001),
    /// but never narrower than the estimates' own errors allow.
    /// </summary>
    public static Outcome<CombinedAbundance> Weighted(IReadOnlyList<AbundanceEstimate> estimates)
    {
        if (Validate(estimates) is { } problem) return problem;
        if (estimates.FirstOrDefault(e => !(e.Cv > 0 && double.IsFinite(e.Cv))) is { } lacking) return Problem.BadInput("estimate-without-error", lacking.Name);

        var (degrees, cochran) = (estimates.Count - 1, Pool(0).Q);
        var between = cochran <= degrees ? 0 : Solve.Root(tau => Pool(tau).Q - degrees, 0, 2 * estimates.Select(e => Math.Log(e.Value)).StandardDeviation())!.Value;
        var (mean, q, weights) = Pool(between);
        var (sum, p) = (weights.Sum(), 1 - ChiSquared.CDF(degrees, cochran));
        var margin = Math.Max(Estimate.Z95, StratifiedTotal.T95(degrees) * Math.Sqrt(q / degrees)) / Math.Sqrt(sum);
        return new CombinedAbundance(Estimate.Within(mean, margin).Map(Math.Exp), [.. weights.Select(w => w / sum)], between, cochran > degrees ? 1 - (degrees / cochran) : 0, [Check.That(p >= 0.05, "estimates-agree", p)]);

        (double Mean, double Q, double[] Weights) Pool(double tau)
        {
            double[] w = [.. estimates.Select(e => 1 / ((e.Cv * e.Cv) + (tau * tau)))];
            var centre = estimates.Select((e, i) => w[i] * Math.Log(e.Value)).Sum() / w.Sum();
            return (centre, estimates.Select((e, i) => w[i] * Math.Pow(Math.Log(e.Value) - centre, 2)).Sum(), w);
        }
    }

    private static Problem? Validate(IReadOnlyList<AbundanceEstimate> estimates) =>
        estimates.Count < 2 ? Problem.BadInput("one-estimate") : estimates.Select(e => Guard.Positive(e.Value, e.Name)).FirstOrDefault(one => one is not null);
}
