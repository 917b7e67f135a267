using Cardumen.Growth;
using Cardumen.Numerics;
using Cardumen.Selectivity;

namespace Cardumen.Production;

internal enum EffortHistory
{
    Rising,
    RiseAndFall,
    RiseAndPlateau,
    Steady,
    Falling,
}

/// <summary>The truth of one year. Numbers at age are at its start, and F is on fully selected fish.</summary>
/// <param name="Status">Spawning biomass over that at MSY.</param>
/// <param name="ExploitableStatus">The same for the biomass open to the gear, which the index follows.</param>
internal sealed record SimulatedYear(int Year, IReadOnlyList<double> Numbers, double F, StockTotals Totals, double Status, double ExploitableStatus, double FOverFmsy);

/// <summary>A random age-structured stock fished for 20 to 50 years: its truth, and the catch and index that an assessment would see.</summary>
/// <param name="Resilience">As a user would look it up: from the true productivity with an error, so at times a class out.</param>
internal sealed record SimulatedFishery(AgeStructuredStock Stock, EffortHistory History, IReadOnlyList<SimulatedYear> Years, CatchSeries Series, Resilience Resilience)
{
    private const int LastYear = 2024;
    private const int BurnIn = 30;

    /// <summary>Whether catches are set from the biomass of past years, and so lag behind the stock. Otherwise they follow it at once, through effort.</summary>
    public bool UnderQuota { get; private init; }

    /// <summary>Each seed gives one fishery.</summary>
    public static SimulatedFishery Draw(int seed)
    {
        var random = new RandomStream(seed, stream: -7);
        var (m, linf) = (new Interval(0.1, 0.8).AtLog(random.NextDouble()), Between(30, 150));
        var l50 = linf * Between(0.5, 0.7);
        var lc = l50 * Between(0.7, 1.1);
        var stock = new AgeStructuredStock(new VonBertalanffy(linf, m / Between(1, 2.2)), m, Ogive.From50And95(l50, 1.15 * l50).Value, Ogive.From50And95(lc, 1.25 * lc).Value, Between(0.5, 0.9));

        // F/Fmsy before the series and at its height. Two fisheries in five start from a stock hardly fished.
        var (history, count) = ((EffortHistory)random.Next(5), 20 + random.Next(31));
        var (first, peak, turn, after) = (random.NextDouble() < 0.4 ? Between(0.02, 0.15) : Between(0.2, 1.2), Between(0.6, 2.6), Between(0.35, 0.7), Between(0.2, 0.6));
        if (history is EffortHistory.Steady or EffortHistory.Falling) first = peak = Between(history == EffortHistory.Steady ? 0.3 : 1, 1.8);
        peak = Math.Max(first, peak);

        var (recruitmentSd, memory, deviation, wander) = (Between(0.2, 0.7), Between(0, 0.6), 0.0, 0.0);
        var (numbers, atMsy, years) = (stock.Equilibrium(first * stock.Fmsy), stock.AtMsy, new List<SimulatedYear>());
        if (numbers[0] < 0.05 * AgeStructuredStock.UnfishedRecruits) numbers = stock.Equilibrium(stock.Fmsy);
        var (underQuota, remembered) = (random.NextDouble() < 1 / 3.0, stock.Totals(numbers, 0).Biomass);
        for (var t = -BurnIn; t < count; t++)
        {
            wander = (0.6 * wander) + (0.12 * random.Normal());
            var f = stock.Fmsy * Pressure(Math.Max(0, t) / (count - 1.0)) * (underQuota ? Math.Min(2, remembered / stock.Totals(numbers, 0).Biomass) * Math.Exp(wander / 3) : Math.Exp(wander));
            var totals = stock.Totals(numbers, f);
            remembered += 0.3 * (totals.Biomass - remembered);
            if (t >= 0) years.Add(new(LastYear - count + 1 + t, numbers, f, totals, totals.Spawners / atMsy.Spawners, totals.Biomass / atMsy.Biomass, f / stock.Fmsy));
            deviation = (memory * deviation) + (recruitmentSd * Math.Sqrt(1 - (memory * memory)) * random.Normal());
            numbers = stock.Next(numbers, f, Math.Exp(deviation - (recruitmentSd * recruitmentSd / 2)));
        }

        // One index in three starts after the catches do.
        var (indexSd, indexFrom) = (Between(0.1, 0.3), random.NextDouble() < 1 / 3.0 ? random.Next(count / 2) : 0);
        var index = new AbundanceIndex("index", [.. years.Select((year, t) => t < indexFrom ? (double?)null : year.Totals.Biomass / atMsy.Biomass * Math.Exp(indexSd * random.Normal()))]);
        var series = CatchSeries.Create(years[0].Year, years.Select(year => (double?)(year.Totals.Catch / 1000 * Math.Exp(0.05 * random.Normal()))), indices: [index], unit: "t").Value;
        var r = 2 * atMsy.Catch / atMsy.Biomass * Math.Exp(0.3 * random.Normal());
        return new(stock, history, years, series, Enum.GetValues<Resilience>().MinBy(one => Math.Abs(Math.Log(one.RangeOfR().AtLog(0.5) / r)))) { UnderQuota = underQuota };

        double Between(double from, double to) => new Interval(from, to).At(random.NextDouble());

        double Pressure(double time) => history switch
        {
            EffortHistory.Rising => new Interval(first, peak).At(time),
            EffortHistory.Falling => new Interval(first, first * after).At(time),
            EffortHistory.RiseAndFall when time > turn => new Interval(peak, peak * after).At(Math.Min(1, 2 * (time - turn) / (1 - turn))),
            _ => new Interval(first, peak).At(Math.Min(1, time / turn)),
        };
    }
}
