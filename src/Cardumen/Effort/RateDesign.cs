using Cardumen.Numerics;

namespace Cardumen.Effort;

/// <summary>The terms of the log-linear model: one for each year, and one for each level of a factor but its standard.</summary>
internal sealed class RateDesign
{
    private readonly Dictionary<int, int> years;
    private readonly Dictionary<(EffortFactor Factor, string Level), int> columns = [];

    public RateDesign(FishingRecord[] rows, string standardGear, bool vessels)
    {
        years = rows.Select(row => row.Year ?? 0).Distinct().Select((year, column) => (year, column)).ToDictionary();
        Factors = [.. Enum.GetValues<EffortFactor>().Where(factor => (vessels || factor != EffortFactor.Vessel) && rows.DistinctBy(row => Level(row, factor)).Count() > 1)];
        Size = years.Count;
        foreach (var factor in Factors)
        {
            var standard = factor == EffortFactor.Gear ? standardGear : rows.CountBy(row => Level(row, factor)).MaxBy(level => level.Value).Key;
            foreach (var level in rows.Select(row => Level(row, factor)).Distinct()) columns[(factor, level)] = level == standard ? -1 : Size++;
        }
    }

    /// <summary>Those with more than one level.</summary>
    public EffortFactor[] Factors { get; }

    public int Size { get; }

    public static string Level(FishingRecord record, EffortFactor factor) =>
        factor switch { EffortFactor.Gear => record.Gear, EffortFactor.Area => record.Area, EffortFactor.Season => record.Season, _ => record.Vessel };

    /// <summary>The records with a catch rate, less those of a year or level that caught nothing, whose effect would be −∞.</summary>
    public static FishingRecord[] Usable(IEnumerable<FishingRecord> records)
    {
        FishingRecord[] rated = [.. records.Where(record => record.HasRate)];
        Func<FishingRecord, string>[] keys = [record => $"{record.Year}", .. Enum.GetValues<EffortFactor>().Select(factor => (Func<FishingRecord, string>)(record => Level(record, factor)))];
        var caught = Array.ConvertAll(keys, key => rated.Where(record => record.Catch > 0).Select(key).ToHashSet());
        return Array.FindAll(rated, record => keys.Zip(caught).All(pair => pair.Second.Contains(pair.First(record))));
    }

    public double[] Terms(FishingRecord row, double weight = 1)
    {
        var terms = new double[Size];
        terms[years[row.Year ?? 0]] = weight;
        foreach (var factor in Factors)
        {
            if (columns[(factor, Level(row, factor))] is >= 0 and var column) terms[column] = weight;
        }
        return terms;
    }

    /// <summary>Null for a year that is not in the model.</summary>
    public Estimate? Index(LinearModel model, int? year)
    {
        if (!years.TryGetValue(year ?? 0, out var own)) return null;
        var contrast = new double[Size];
        foreach (var column in years.Values) contrast[column] = (column == own ? 1 : 0) - (1.0 / years.Count);
        var level = model.Coefficients[..years.Count].Average()
            + columns.Where(term => term.Key.Factor != EffortFactor.Gear).GroupBy(term => term.Key.Factor).Sum(factor => factor.Average(term => term.Value < 0 ? 0 : model.Coefficients[term.Value]));
        return (years.Count > 1 ? model.Mean(contrast) : new(0)).Map(log => Math.Exp(level + log));
    }

    public IEnumerable<RelativeRate> Rates(LinearModel model) =>
        columns.Select(term => new RelativeRate(term.Key.Factor, term.Key.Level, term.Value < 0 ? new(1) : model.Coefficient(term.Value).Map(Math.Exp)));
}
