using Cardumen.Numerics;
using MathNet.Numerics.Statistics;

namespace Cardumen.Production;

/// <summary>A fitted stock carried forward under one yearly catch, with each draw's own production and process error.</summary>
/// <param name="BOverBmsy">The median and 95% range at the start of each year, from the one after the last catch.</param>
/// <param name="AboveBmsy">The probability at the end.</param>
/// <param name="BelowHalfBmsy">The probability at the end.</param>
public sealed record CatchProjection(double Catch, IReadOnlyList<Estimate> BOverBmsy, double AboveBmsy, double BelowHalfBmsy)
{
    /// <summary>No fleet takes more of the stock in a year, whatever it is allowed.</summary>
    private const double MostTaken = 0.9;

    /// <summary>Every catch meets the same good and bad years under one seed, so that catches can be compared.</summary>
    public static Outcome<CatchProjection> Run(ProductionFit fit, double yearlyCatch, int years, int seed = 1)
    {
        if ((Guard.NotNegative(yearlyCatch, "C") ?? Guard.Positive(years, "t")) is { } problem) return problem;
        if (!fit.Trusted || fit.Draws is not [{ Curve: not null }, ..]) return Problem.NoResult("production-no-projection");
        var (random, stocks) = (new RandomStream(seed, stream: -1), fit.Draws);
        double[] ratios = [.. stocks.Select(stock => stock.Biomass[^1] / stock.Bmsy)];
        List<Estimate> path = [Summary()];
        while (path.Count <= years)
        {
            for (var i = 0; i < ratios.Length; i++)
            {
                var biomass = ratios[i] * stocks[i].Bmsy;
                var grown = Math.Max((1 - MostTaken) * biomass, biomass + stocks[i].Curve!.Value.Growth(biomass));
                ratios[i] = Math.Max(grown - yearlyCatch, (1 - MostTaken) * grown) * Math.Exp(stocks[i].ProcessError * random.Normal()) / stocks[i].Bmsy;
            }
            path.Add(Summary());
        }
        return new CatchProjection(yearlyCatch, path, ratios.Average(ratio => ratio > 1 ? 1 : 0), ratios.Average(ratio => ratio < 0.5 ? 1 : 0));

        Estimate Summary() => Estimate.FromDraws(ratios.Median(), ratios);
    }
}
