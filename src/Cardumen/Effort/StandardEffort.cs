using Cardumen.Numerics;
using MathNet.Numerics.Distributions;

namespace Cardumen.Effort;

public enum EffortFactor
{
    Gear,
    Area,
    Season,
    Vessel,
}

/// <summary>A year's whole catch, its index of abundance, and the standard effort that they imply.</summary>
/// <param name="Nominal">Catch over effort as recorded, all gears added.</param>
public sealed record StandardYear(int? Year, double? Catch, Estimate? Index, double? Nominal)
{
    public Estimate? Effort => Catch is { } total && Index?.Value > 0 ? Index.Map(index => total / index) : null;
}

/// <summary>The catch rate of a gear, area, season or vessel over that of the standard one. For a gear it is the fishing power.</summary>
public sealed record RelativeRate(EffortFactor Factor, string Level, Estimate Rate);

/// <summary>One gear in one year.</summary>
/// <param name="Ratio">Its fishing power or, where units are unlike, its catch rate over its own mean.</param>
public sealed record GearYear(int? Year, string Gear, double? Catch, double? Effort, double? Rate, double? Ratio)
{
    internal static GearYear Of(IGrouping<(int? Year, string Gear), FishingRecord> records, double? ratio) => new(
        records.Key.Year, records.Key.Gear, FishingRecord.Total(records), records.Any(record => record.Effort is not null) ? records.Sum(record => record.Effort) : null,
        FishingRecord.Rate(records) is >= 0 and var rate ? rate : null, ratio >= 0 ? ratio : null);
}

/// <summary>Effort in one unit, and an index of abundance, from <see cref="FishingPower"/>, <see cref="RelativeEffort"/> or <see cref="LogLinearEffort"/>.</summary>
/// <param name="Standard">The gear in whose unit they are; null when they are relative.</param>
public sealed record StandardEffort(IReadOnlyList<StandardYear> Years, string? Standard, IReadOnlyList<RelativeRate> Rates, IReadOnlyList<GearYear> Gears, IReadOnlyList<Check> Checks)
{
    /// <summary>Of the log-linear model: each record's residual, in standard deviations, against its fitted catch rate.</summary>
    public IReadOnlyList<(double Fitted, double Residual)> Residuals { get; init; } = [];

    /// <summary>The gear that is named or else, of those with a catch rate in the most years, the one that caught most.</summary>
    internal static Outcome<string> StandardOf(IReadOnlyList<FishingRecord> records, string? named)
    {
        if (FishingRecord.Validate(records) is { } problem) return problem;
        string[] gears = [.. records.Where(record => record.HasRate && record.Catch > 0).GroupBy(record => record.Gear)
            .OrderByDescending(gear => (gear.DistinctBy(record => record.Year).Count(), gear.Sum(record => record.Catch))).Select(gear => gear.Key)];
        return named is null ? gears[0]
            : Array.Find(gears, gear => gear.Equals(named.Trim(), StringComparison.OrdinalIgnoreCase)) is { } found ? found
            : Problem.BadInput("effort-no-such-gear", named, gears);
    }

    /// <summary>Adds each year's catch to its index, and the checks that every variant makes.</summary>
    /// <param name="departures">How far each level's log catch rate lay from the others', year by year.</param>
    internal static StandardEffort From(
        IReadOnlyList<FishingRecord> records, Func<int?, Estimate?> index, string? standard, IEnumerable<RelativeRate> rates, IEnumerable<GearYear> gears,
        IEnumerable<(string Level, int? Year, double Log)> departures, params IEnumerable<Check> checks)
    {
        StandardYear[] years = [.. records.GroupBy(record => record.Year).OrderBy(year => year.Key).Select(year =>
            new StandardYear(year.Key, FishingRecord.Total(year), index(year.Key) is { Value: >= 0 } known ? known : null, FishingRecord.Rate(year) is >= 0 and var rate ? rate : null))];
        List<Check> all = [.. checks, .. FishingRecord.Gaps(records), .. TrendsAgree(departures)];
        if (years.Where(year => year.Index is not { Value: > 0 }).Select(year => year.Year).OfType<int>().ToArray() is [_, ..] blank) all.Add(Check.Warning("effort-years-blank", blank));
        return new(years, standard, [.. rates], [.. gears.OrderBy(gear => gear.Year)], all);
    }

    /// <summary>Warns of the level that drifts most from the others, if by over a quarter and beyond chance at 5% for all levels together.</summary>
    private static Check[] TrendsAgree(IEnumerable<(string Level, int? Year, double Log)> departures)
    {
        var drifts = (from level in departures.Where(one => one.Year is not null && double.IsFinite(one.Log)).GroupBy(one => one.Level)
                      let line = StraightLine.Fit([.. level], one => one.Year!.Value, one => one.Log)
                      where line?.Points >= 5
                      select (level.Key, Line: line, Change: line.Slope * (level.Max(one => one.Year) - level.Min(one => one.Year))!.Value)).ToArray();
        if (drifts.Length == 0) return [];
        var worst = drifts.Where(one => Math.Abs(one.Line.Slope) > one.Line.SlopeError * StudentT.InvCDF(0, 1, one.Line.Points - 2, 1 - (0.025 / drifts.Length)))
            .OrderByDescending(one => Math.Abs(one.Change)).FirstOrDefault();
        return [Check.That(Math.Abs(worst.Change) < Math.Log(1.25), "effort-trends-agree", worst.Key ?? "", Math.Exp(worst.Change) - 1)];
    }
}
