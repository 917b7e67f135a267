using Cardumen.Numerics;
using Cardumen.Sampling;
using MathNet.Numerics.Distributions;

namespace Cardumen.Stats;

/// <summary>A class of a histogram, with the number that a normal distribution would put in it.</summary>
public sealed record FrequencyClass(Interval Limits, double Observed, double Expected);

/// <summary>A sample's mean, spread and confidence limits, and how well a normal curve fits it (Sparre and Venema 1997, 2.1-2.3; Doi 1975, appendix I, 2.2).</summary>
/// <param name="StandardDeviation">With the χ² interval, which holds only for normal data.</param>
/// <param name="NormalP">Of the χ² test of the normal curve; null where the classes are too few.</param>
public sealed record Description(
    double Count, Estimate Mean, Estimate StandardDeviation, double Median, Interval Range, double Skewness, IReadOnlyList<FrequencyClass> Classes, double? NormalP, IReadOnlyList<Check> Checks)
{
    private const int MostClasses = 40;

    public double StandardError => StandardDeviation.Value / Math.Sqrt(Count);

    /// <param name="frequencies">How many times each value was seen; once, if null.</param>
    public static Outcome<Description> Of(IReadOnlyList<double> values, IReadOnlyList<double>? frequencies = null)
    {
        var all = values.Select((value, i) => (Value: value, Count: frequencies?[i] ?? 1)).ToArray();
        if (all.Select(one => Guard.NotNegative(Math.Abs(one.Value), "x") ?? Guard.NotNegative(one.Count, "F")).FirstOrDefault(one => one is not null) is { } problem) return problem;
        all = [.. all.Where(one => one.Count > 0).OrderBy(one => one.Value)];
        var n = all.Sum(one => one.Count);
        if (n < 2) return Problem.BadInput("describe-too-few", n);
        if (all[0].Value == all[^1].Value) return Problem.NoResult("describe-constant", all[0].Value);

        var mean = all.Sum(one => one.Count * one.Value) / n;
        var sd = Math.Sqrt(Moment(2) * n / (n - 1));
        var (skewness, classes) = (Moment(3) / Math.Pow(Moment(2), 1.5), Histogram(all, n, mean, sd));
        var p = FitOf(classes);
        // Sugden, Smith and Jones (2000) on Cochran's rule: the t interval of a skewed sample needs n > 28 + 25·g².
        List<Check> checks = [Check.That(Math.Abs(skewness) < 1 || n > 28 + (25 * skewness * skewness), "describe-skewed", skewness, n)];
        checks.Add(p is null ? Check.Note("describe-untested") : Check.That(p >= 0.05, "describe-normal", p));
        return new Description(
            n, Estimate.Within(mean, StratifiedTotal.T95(n - 1) * sd / Math.Sqrt(n)), new(sd, sd / Math.Sqrt(ChiOverDegrees(0.975)), sd / Math.Sqrt(ChiOverDegrees(0.025))),
            (Middle(all) + Middle(Enumerable.Reverse(all))) / 2, new(all[0].Value, all[^1].Value), skewness, classes, p, checks);

        double Moment(int power) => all.Sum(one => one.Count * Math.Pow(one.Value - mean, power)) / n;

        double ChiOverDegrees(double share) => n > 1e4 ? 1 + (Gaussian.Quantile(share) * Math.Sqrt(2 / (n - 1))) : ChiSquared.InvCDF(n - 1, share) / (n - 1);

        double Middle(IEnumerable<(double Value, double Count)> inOrder)
        {
            var passed = 0.0;
            return inOrder.First(one => (passed += one.Count) >= n / 2).Value;
        }
    }

    /// <summary>Classes are whole multiples of the step to which the values were rounded, so that none holds more possible values than another.</summary>
    private static FrequencyClass[] Histogram((double Value, double Count)[] sorted, double n, double mean, double sd)
    {
        var (least, range) = (sorted[0].Value, sorted[^1].Value - sorted[0].Value);
        var step = sorted.Zip(sorted.Skip(1), (a, b) => b.Value - a.Value).Where(gap => gap > 1e-9 * range).Min();
        var wanted = Math.Min(MostClasses, Math.Max(2 * Math.Cbrt(n), sorted.Length < n ? (range / step) + 1 : 0));
        var width = step * Math.Ceiling(((range + step) / wanted / step) - 1e-6);
        var (start, counts) = (least - (step / 2), new double[(int)((range + (step / 2)) / width) + 1]);
        foreach (var (value, count) in sorted) counts[Math.Min(counts.Length - 1, (int)((value - start) / width))] += count;
        return [.. counts.Select((count, i) => new FrequencyClass(new(start + (i * width), start + ((i + 1) * width)), count, n * (Below(i + 1) - Below(i))))];

        // The first and last classes take the tails.
        double Below(int limit) => limit == 0 ? 0 : limit == counts.Length ? 1 : Gaussian.Below((start + (limit * width) - mean) / sd);
    }

    /// <summary>Classes are pooled until each expects five.</summary>
    private static double? FitOf(FrequencyClass[] classes)
    {
        List<(double Observed, double Expected)> pooled = [(0, 0)];
        var left = classes.Sum(c => c.Expected);
        foreach (var one in classes)
        {
            if (pooled[^1].Expected >= 5 && left >= 5) pooled.Add((0, 0));
            (pooled[^1], left) = ((pooled[^1].Observed + one.Observed, pooled[^1].Expected + one.Expected), left - one.Expected);
        }
        return pooled.Count > 3 ? 1 - ChiSquared.CDF(pooled.Count - 3, pooled.Sum(c => Math.Pow(c.Observed - c.Expected, 2) / c.Expected)) : null;
    }
}
