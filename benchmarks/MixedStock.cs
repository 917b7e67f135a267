using System.Globalization;
using Cardumen.Numerics;
using Cardumen.Production;

namespace Cardumen.Benchmarks;

/// <summary>Every kind of data from one simulated stock, as the files and options that a user would have. Each follows from its seed alone.</summary>
internal sealed class MixedStock(int seed)
{
    private const int YearsOfAges = 15;

    private readonly SimulatedFishery fishery = SimulatedFishery.Draw(seed);
    private readonly RandomStream random = new(seed, 78);

    /// <summary>The last year's spawning biomass over that at MSY.</summary>
    public double Truth => fishery.Years[^1].Status;

    private AgeStructuredStock Stock => fishery.Stock;

    private int PlusAge => Math.Clamp((int)(3 / Stock.M), 6, 15);

    /// <summary>M is known with an error of 20% in the table of ages. Half the stocks have a survey by age and, apart from that, half have a published life history.</summary>
    public (Dictionary<string, string> Files, Dictionary<string, object> Life) Sample()
    {
        var m = Stock.M * Error(0.2);
        Dictionary<string, string> files = new() { ["catch.csv"] = Catches(), ["lengths.csv"] = Lengths(), ["ages.csv"] = Ages(m) };
        if (seed % 2 == 0) files["survey.csv"] = Survey();
        Dictionary<string, object> life = new() { ["resilience"] = fishery.Resilience.ToString().Replace("VeryLow", "very-low", StringComparison.Ordinal) };
        if (seed % 4 < 2) (life["linf"], life["k"], life["m"], life["l50"]) = (Stock.Growth.Linf * Error(0.05), Stock.Growth.K * Error(0.1), m, Stock.Maturity.At50 * Error(0.05));
        return (files, life);
    }

    private static string Csv(string header, IEnumerable<object?[]> rows) =>
        string.Join('\n', rows.Select(row => string.Join(',', row.Select(cell => Convert.ToString(cell is double number ? Math.Round(number, 5) : cell, CultureInfo.InvariantCulture)))).Prepend(header));

    private double Error(double logSd) => Math.Exp(logSd * random.Normal());

    private double Z(SimulatedYear year, int a) => Stock.M + (year.F * Stock.Selectivity[a]);

    private double Weight(int a) => Math.Pow(Stock.Growth.LengthAt(a + 1), 3) / 1e5;

    private string Catches() => Csv("year,catch (t),cpue", fishery.Series.Years.Select((year, t) => new object?[] { year, fishery.Series.Catch[t], fishery.Series.Indices[0].Values[t] }));

    /// <summary>250 fish in each month of the last year. A fish has its age's length in the middle of the year, with a CV of 8%.</summary>
    private string Lengths()
    {
        var (year, width) = (fishery.Years[^1], Math.Max(1, Math.Round(Stock.Growth.Linf / 35)));
        double[] marks = [.. Enumerable.Range(0, (int)(1.35 * Stock.Growth.Linf / width)).Select(i => (i + 0.5) * width)];
        var months = Enumerable.Range(0, 12).Select(month => (month + 0.5) / 12).Select(time => Counts(250, [.. marks.Select(length => Stock.Selection.Share(length) * year.Numbers.Select((fish, a) =>
        {
            var mean = Stock.Growth.LengthAt(a + 0.5 + time);
            return fish * Math.Exp(-Z(year, a) * time) * (Gaussian.Below((length + (width / 2) - mean) / (0.08 * mean)) - Gaussian.Below((length - (width / 2) - mean) / (0.08 * mean)));
        }).Sum())])).ToArray();
        return Csv("midpoint_cm," + string.Join(',', Enumerable.Range(1, 12).Select(month => $"{year.Year}-{month:00}")), marks.Select((mark, i) => (object?[])[mark, .. months.Select(month => (object)month[i])]));
    }

    /// <summary>500 fish aged each year, raised to the reported catch.</summary>
    private string Ages(double m) => Csv("year,age,catch (thousands),weight (kg),maturity,m", fishery.Years.TakeLast(YearsOfAges).SelectMany(year =>
    {
        double[] caught = [.. year.Numbers.Select((fish, a) => fish * (1 - (Stock.M / Z(year, a))) * (1 - Math.Exp(-Z(year, a))))];
        double[] weights = [.. Enumerable.Range(0, PlusAge - 1).Select(Weight), caught.Index().Skip(PlusAge - 1).Sum(age => age.Item * Weight(age.Index)) / caught[(PlusAge - 1)..].Sum()];
        var aged = Counts(500, [.. caught[..(PlusAge - 1)], caught[(PlusAge - 1)..].Sum()]);
        var raising = fishery.Series.Catch[year.Year - fishery.Series.FirstYear]!.Value / aged.Zip(weights, (fish, weight) => fish * weight).Sum();
        return aged.Select((fish, a) => new object?[] { year.Year, a + 1 < PlusAge ? a + 1 : $"{PlusAge}+", fish * raising, weights[a], Stock.Maturity.Share(Stock.Growth.LengthAt(a + 1)), m });
    }));

    /// <summary>Numbers at the start of each year, with an error of 30% in each age and of 15% in each year.</summary>
    private string Survey() => Csv("fleet,year,age,index,start,end", fishery.Years.TakeLast(YearsOfAges).SelectMany(year =>
        Error(0.15) is var luck ? year.Numbers.Take(PlusAge - 1).Select((fish, a) => new object?[] { "survey", year.Year, a + 1, fish / 100 * luck * Error(0.3), 0, 0.05 }) : []));

    private double[] Counts(int fish, double[] shares) => shares.Sum() is var total ? Array.ConvertAll(shares, share => random.Poisson(fish * share / total)) : [];
}
