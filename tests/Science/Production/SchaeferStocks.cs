using Cardumen.Numerics;
using Cardumen.Production;

namespace Cardumen.Tests.Science.Production;

internal static class SchaeferStocks
{
    public static SurplusProduction Truth { get; } = new(0.4, 1000);

    /// <summary>A harvest rate that climbs for 18 years and then eases.</summary>
    public static double HarvestRate(int t) => t <= 18 ? 0.02 + (0.018 * t) : 0.1;

    /// <summary>The series, and B/Bmsy in its last year.</summary>
    public static (CatchSeries Series, double Status) FallAndRecovery(double noise, int years = 28, Func<double, double> growth = null, double first = 1000)
    {
        var (random, biomass) = (new RandomStream(7), new List<double> { first });
        growth ??= b => 0.4 * b * (1 - (b / 1000));
        for (var t = 0; t < years - 1; t++) biomass.Add(biomass[t] + growth(biomass[t]) - (HarvestRate(t) * biomass[t]));
        return (Series(biomass, b => 0.002 * b * Math.Exp(noise * random.Normal())), biomass[^1] / 500);
    }

    public static CatchSeries Series(IReadOnlyList<double> biomass, Func<double, double> index) =>
        CatchSeries.Create(1990, biomass.Select((b, t) => (double?)(HarvestRate(t) * b)), null, [new("index", [.. biomass.Select(b => (double?)index(b))])]).Value;
}
