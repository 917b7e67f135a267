using MathNet.Numerics.Statistics;

namespace Cardumen.Production;

/// <summary>The checks that every model fitted to an index shares.</summary>
internal static class ProductionChecks
{
    private const int Window = 5;

    public static IEnumerable<Check> Of(ProductionFit fit)
    {
        foreach (var check in Contrast(fit)) yield return check;

        string[] patterned = [.. fit.Indices.Where(index => index.RunsProbability < 0.05).Select(index => index.Index.Name)];
        if (fit.Indices.Any(index => index.RunsProbability is not null)) yield return Check.That(patterned.Length == 0, "production-runs", [patterned]);
        var worst = fit.Indices.MaxBy(index => index.Rmse)!;
        yield return Check.That(worst.Rmse <= 0.3, "production-misfit", worst.Rmse, worst.Index.Name);

        foreach (var (i, one) in fit.Series.Indices.Index())
        {
            foreach (var other in fit.Series.Indices.Skip(i + 1).Where(other => Opposed(one, other))) yield return Check.Warning("production-indices-opposed", one.Name, other.Name);
        }

        var last = fit.Series.Years[fit.Data.Values.Max(value => value.Year)];
        if (fit.Series.LastYear - last > 2) yield return Check.Warning("production-index-old", last, fit.Series.LastYear);
        // The limit of SPiCT's guidelines: an order of magnitude.
        if (fit.BOverBmsy is { Lower: { } low, Upper: { } high } && fit.FOverFmsy is { Lower: { } least, Upper: { } most })
        {
            yield return Check.That(high <= 10 * low && most <= 10 * least, "production-vague", new Interval(low, high), new Interval(least, most));
        }
    }

    /// <summary>A stock taken as unfished at the start should have small first catches. Null if it is not so taken.</summary>
    public static Check? UnfishedStart(string code, double? depletion, CatchSeries series, double msy) =>
        depletion > 0.9 && series.Catch.Take(3).Average() / msy is { } share ? Check.That(share <= 0.5, code, share) : null;

    /// <summary>Whether their logarithms are negatively correlated by over two standard errors of Fisher's z, in the years that they share.</summary>
    private static bool Opposed(AbundanceIndex one, AbundanceIndex other)
    {
        var shared = one.Values.Zip(other.Values).Where(pair => pair is (not null, not null)).ToArray();
        return shared.Length >= Window && Math.Atanh(Math.Max(-1, Correlation.Pearson(shared.Select(pair => Math.Log(pair.First!.Value)), shared.Select(pair => Math.Log(pair.Second!.Value))))) * Math.Sqrt(shared.Length - 3) < -2;
    }

    /// <summary>
    /// Size and productivity can be told apart only if the stock has been seen both to fall and to recover (Hilborn 1979).
    /// A change counts if it stands clear of the noise in five-year means of the indices, put on one scale.
    /// </summary>
    private static IEnumerable<Check> Contrast(ProductionFit fit)
    {
        double[] levels = [.. fit.Data.Values.GroupBy(value => value.Year).OrderBy(year => year.Key).Select(year => year.Average(value => value.Log - Math.Log(fit.Indices[value.Index].Catchability.Value)))];
        var window = Math.Min(Window, levels.Length / 3);
        double[] means = [.. Enumerable.Range(0, levels.Length - window + 1).Select(t => levels.Skip(t).Take(window).Average())];
        // Second differences are free of a trend, and have six times the variance of the noise.
        var noise = Math.Sqrt(Enumerable.Range(2, levels.Length - 2).Average(t => Math.Pow(levels[t] - (2 * levels[t - 1]) + levels[t - 2], 2)) / (6 * window));
        var (rise, fall) = (means.Select((mean, t) => mean - means.Take(t + 1).Min()).Max(), means.Select((mean, t) => means.Take(t + 1).Max() - mean).Max());

        var varies = Math.Max(rise, fall) > Math.Max(Math.Log(1.5), 5 * noise);
        yield return Check.That(varies, "production-contrast", Math.Exp(Math.Max(rise, fall)));
        if (varies) yield return Check.That(Math.Min(rise, fall) > Math.Max(Math.Log(1.2), 3 * noise), "production-one-way");
    }
}
