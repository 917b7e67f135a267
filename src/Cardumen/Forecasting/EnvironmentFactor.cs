using MathNet.Numerics.Statistics;

namespace Cardumen.Forecasting;

/// <summary>Something measured each year that may bear on later catches: temperature, rain, larvae.</summary>
public sealed record EnvironmentFactor(string Name, IReadOnlyDictionary<int, double> ByYear)
{
    /// <summary>A warning of the factors that lack the latest year which a forecast could use.</summary>
    internal static Check[] OutOfDate(IEnumerable<EnvironmentFactor> factors, int year) =>
        factors.Where(factor => double.IsNaN(factor.At(year))).Select(factor => factor.Name).ToArray() is [_, ..] late ? [Check.Warning("factors-out-of-date", late, year)] : [];

    /// <summary>NaN in a year without a value.</summary>
    internal double At(int year) => ByYear.TryGetValue(year, out var value) && double.IsFinite(value) ? value : double.NaN;

    /// <summary>
    /// Its correlation with a yearly series some years later; null without five pairs that vary. Fisher's interval counts only the
    /// years that are worth independent ones, since two series that both drift correlate by chance (Pyper and Peterman 1998).
    /// </summary>
    internal Estimate? CorrelationWith(double[] y, int firstYear, int lag)
    {
        double[] x = [.. y.Select((_, t) => At(firstYear + t - lag))];
        int[] both = [.. Enumerable.Range(0, y.Length).Where(t => double.IsFinite(x[t] + y[t]))];
        if (both.Length < 5 || Correlation.Pearson(both.Select(t => x[t]), both.Select(t => y[t])) is not (> -2 and var r)) return null;
        var independent = both.Length / Math.Max(1, 1 + (2 * Enumerable.Range(1, both.Length / 5).Sum(k => Correlogram.At(x, k) * Correlogram.At(y, k))));
        return Estimate.Within(Math.Atanh(Math.Clamp(r, -1 + 1e-15, 1 - 1e-15)), Estimate.Z95 / Math.Sqrt(independent - 3)).Map(Math.Tanh);
    }
}
