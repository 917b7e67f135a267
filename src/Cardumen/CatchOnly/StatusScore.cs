using MathNet.Numerics.Statistics;

namespace Cardumen.CatchOnly;

/// <summary>How estimates of B/Bmsy compare with the assessed values.</summary>
/// <param name="MedianError">Of |estimate/assessed − 1|.</param>
/// <param name="RightSide">The share on the same side of Bmsy.</param>
/// <param name="Coverage">The share of 95% intervals that hold the assessed value; NaN without intervals.</param>
internal sealed record StatusScore(int Stocks, double MedianError, double RightSide, double RankCorrelation, double Coverage)
{
    public static StatusScore Of(IEnumerable<(Estimate Estimate, double Assessed)> pairs)
    {
        var all = pairs.ToArray();
        return new(
            all.Length, all.Select(pair => Math.Abs((pair.Estimate.Value / pair.Assessed) - 1)).Median(), Share(pair => (pair.Estimate.Value > 1) == (pair.Assessed > 1)),
            Correlation.Spearman(all.Select(pair => pair.Estimate.Value), all.Select(pair => pair.Assessed)),
            Array.Exists(all, pair => pair.Estimate.Lower is null) ? double.NaN : Share(pair => pair.Assessed >= pair.Estimate.Lower && pair.Assessed <= pair.Estimate.Upper));

        double Share(Func<(Estimate Estimate, double Assessed), bool> test) => all.Count(test) / (double)all.Length;
    }
}
