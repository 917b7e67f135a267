using Cardumen.Production;

namespace Cardumen.CatchOnly;

/// <summary>A complete series as shares of its largest catch, which is how every catch-only method sees it: the unit is gone.</summary>
internal sealed record CatchHistory(int FirstYear, double[] Shares, double Largest)
{
    private const int FewestYears = 7;
    private const int EnoughYears = 15;

    public int Count => Shares.Length;

    public IEnumerable<Check> Checks =>
        [Length(Count), PastPeak(Array.IndexOf(Shares, 1), Count - 1), Check.That(Shares.Min() < 0.6, "catch-contrast", Shares.Min())];

    public static Outcome<CatchHistory> Of(CatchSeries series) => series.CompleteCatch().Then<CatchHistory>(catches =>
        catches.Length < FewestYears ? Problem.BadInput("catch-only-too-short", catches.Length, FewestYears) : Of(series.FirstYear, catches));

    /// <summary>The rounding keeps ties and limits the same in any unit.</summary>
    public static CatchHistory Of(int firstYear, double[] catches)
    {
        var largest = catches.Max();
        return new(firstYear, Array.ConvertAll(catches, caught => Math.Round(caught / largest, 11)), largest);
    }

    public static Check Length(int years) => Check.That(years >= EnoughYears, "catch-series-length", years, EnoughYears);

    public static Check PastPeak(int peak, int last) => Check.That(last - peak >= 3, "catch-past-peak");

    /// <summary>The mean of each year and the two before it.</summary>
    public double[] TrailingMean()
    {
        var means = new double[Count];
        for (var t = 0; t < Count; t++) means[t] = Math.Round((Shares[t] + (t > 0 ? Shares[t - 1] : 0) + (t > 1 ? Shares[t - 2] : 0)) / Math.Min(t + 1, 3), 10);
        return means;
    }

    /// <summary>A normal kernel whose quartiles lie a quarter of the bandwidth from its centre, cut at four standard deviations.</summary>
    public double[] KernelMean(double bandwidth)
    {
        var (sd, means) = (0.3706506 * bandwidth, new double[Count]);
        for (var t = 0; t < Count; t++)
        {
            var (sum, weights) = (0.0, 0.0);
            for (var i = Math.Max(0, t - (int)(4 * sd)); i < Count && i <= t + (4 * sd); i++)
            {
                var weight = Math.Exp(-(i - t) * (i - t) / (2 * sd * sd));
                (sum, weights) = (sum + (weight * Shares[i]), weights + weight);
            }
            means[t] = Math.Round(sum / weights, 10);
        }
        return means;
    }
}
