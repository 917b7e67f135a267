using MathNet.Numerics.Distributions;

namespace Cardumen.Effort;

/// <summary>One subarea in one period.</summary>
/// <param name="Density">φ′ = C/X; null without effort.</param>
public sealed record Subarea(int? Year, string Season, string Name, double Surface, double? Catch, double? Effort, double? Density);

/// <summary>A year's, or a season's, effort as the stock feels it.</summary>
/// <param name="Effort">As recorded, and raised to any catch that has none.</param>
/// <param name="Density">φ′ = N′/A, the mean catch rate over the grounds: the index of abundance.</param>
/// <param name="Covered">The share of the grounds that has a catch rate.</param>
public sealed record EffectivePeriod(int? Year, string Season, double? Catch, double? Effort, Estimate Density, double Surface, double Covered)
{
    /// <summary>N′ = Σ A·C/X.</summary>
    public Estimate Abundance => Density.Map(density => density * Surface);

    /// <summary>Xe = ΣC/φ′, which is proportional to F.</summary>
    public Estimate? Effective => Catch is { } total && Density.Value > 0 ? Density.Map(density => total / density) : null;

    /// <summary>f = Xe/A.</summary>
    public Estimate? Intensity => Effective?.Map(effort => effort / Surface);

    /// <summary>r = Xe/ΣX: above 1 when the fleet favours the dense subareas.</summary>
    public double? Concentration => Effective?.Value / Effort;
}

/// <summary>
/// Effective effort, intensity and the index of abundance from catch and effort by subarea (Doi 1975, eq. 20-31).
/// Seasons are worked out apart, and a year's effective effort is their sum. Several gears are first put in one unit.
/// </summary>
/// <param name="Seasons">Empty when the records have none.</param>
public sealed record EffectiveEffort(IReadOnlyList<EffectivePeriod> Years, IReadOnlyList<EffectivePeriod> Seasons, IReadOnlyList<Subarea> Subareas, IReadOnlyList<Check> Checks)
{
    /// <param name="unfishedEmpty">Takes a subarea without effort to have no fish, and not the mean density of the others. Doi is silent on this.</param>
    /// <param name="standard">Of several gears, that whose unit is used.</param>
    public static Outcome<EffectiveEffort> Run(IReadOnlyList<FishingRecord> records, bool unfishedEmpty = false, string? standard = null) => Outcome.Of(() =>
    {
        var powers = FishingPower.Run(records, standard).Value;
        if (records.DistinctBy(record => record.Area).Count() < 2) throw Problem.BadInput("effort-needs-areas").Raise();
        var surfaces = FishingRecord.Surfaces(records).Value;
        List<Check> checks = [];
        if (surfaces.Count == 0)
        {
            surfaces = records.DistinctBy(record => record.Area).ToDictionary(record => record.Area, _ => 1.0);
            checks.Add(Check.Warning("effort-equal-areas"));
        }
        if (records.DistinctBy(record => record.Gear).Count() > 1)
        {
            var power = powers.Rates.ToDictionary(gear => gear.Level, gear => (double?)gear.Rate.Value);
            records = [.. records.Select(record => record with { Effort = record.Effort * power.GetValueOrDefault(record.Gear) })];
            checks.AddRange([Check.Note("effort-gears-converted", powers.Standard!), .. powers.Checks.Where(check => check.Code is "power-not-compared" or "effort-trends-agree")]);
        }

        var periods = records.GroupBy(record => (record.Year, record.Season)).OrderBy(period => period.Key.Year).ToArray();
        var seasons = periods.Where(period => period.Any(record => record.HasRate)).Select(period => Of(period, surfaces, unfishedEmpty)).ToLookup(season => season.Year);
        EffectivePeriod[] years = [.. records.GroupBy(record => record.Year).Where(year => seasons.Contains(year.Key)).OrderBy(year => year.Key).Select(year => Sum(year, [.. seasons[year.Key]]))];
        var least = years.Min(year => year.Covered);
        checks.AddRange([Check.That(least >= 0.8, "effort-grounds-covered", least), .. FishingRecord.Gaps(records)]);
        if (records.Select(record => record.Year).OfType<int>().Distinct().Where(year => !seasons.Contains(year)).ToArray() is [_, ..] blank) checks.Add(Check.Warning("effort-years-blank", blank));
        return new EffectiveEffort(years, periods.Any(period => period.Key.Season.Length > 0) ? [.. seasons.SelectMany(year => year)] : [],
            [.. periods.SelectMany(period => period.GroupBy(record => record.Area).Select(area => new Subarea(
                period.Key.Year, period.Key.Season, area.Key, surfaces[area.Key], FishingRecord.Total(area), area.Any(record => record.Effort is not null) ? area.Sum(record => record.Effort) : null,
                FishingRecord.Rate(area) is >= 0 and var density ? density : null)))], checks);
    });

    private static EffectivePeriod Of(IGrouping<(int? Year, string Season), FishingRecord> period, Dictionary<string, double> surfaces, bool unfishedEmpty)
    {
        var areas = period.Where(record => record.HasRate).GroupBy(record => record.Area).ToArray();
        var (whole, fished) = (surfaces.Values.Sum(), areas.Sum(area => surfaces[area.Key]));
        var abundance = areas.Sum(area => surfaces[area.Key] * FishingRecord.Rate(area));
        var parts = Array.ConvertAll(areas, area => (Variance: Math.Pow(surfaces[area.Key], 2) * RateVariance([.. area]), Freedom: area.Count() - 1));
        var variance = parts.Sum(part => part.Variance);
        // Widened to Student's t with Satterthwaite's degrees of freedom, since a subarea may have few records.
        var error = variance > 0 ? Math.Sqrt(variance) * StudentT.InvCDF(0, 1, 1 / parts.Sum(part => Math.Pow(part.Variance / variance, 2) / part.Freedom), 0.975) / Estimate.Z95 : variance;
        return new(period.Key.Year, period.Key.Season, FishingRecord.Total(period), Recorded(period), LogNormal(abundance / (unfishedEmpty ? whole : fished), error / abundance), whole, fished / whole);
    }

    /// <summary>The year's density is its catch over the sum of the seasons' effective efforts.</summary>
    private static EffectivePeriod Sum(IGrouping<int?, FishingRecord> year, EffectivePeriod[] seasons)
    {
        var density = seasons[0].Density;
        if (seasons.Length > 1)
        {
            // Where a season's catch is nil or unknown, its recorded effort stands in for the effective one.
            var efforts = Array.ConvertAll(seasons, season => season.Effective?.Value ?? year.Where(record => record.Season == season.Season).Sum(record => record.Effort ?? 0));
            var variance = seasons.Select((season, i) => season.Density.Value > 0 ? Math.Pow(efforts[i] * Math.Log((season.Density.Upper ?? double.NaN) / season.Density.Value) / Estimate.Z95, 2) : 0).Sum();
            density = LogNormal(seasons.Select((season, i) => efforts[i] * season.Density.Value).Sum() / efforts.Sum(), Math.Sqrt(variance) / efforts.Sum());
        }
        return new(year.Key, "", FishingRecord.Total(year), Recorded(year), density, seasons[0].Surface, seasons.Average(season => season.Covered));
    }

    private static double? Recorded(IEnumerable<FishingRecord> records) =>
        FishingRecord.Rate(records) is > 0 and var rate ? FishingRecord.Total(records) / rate : records.Sum(record => record.Effort);

    /// <summary>Of a ratio estimator (Cochran 1977, 6.4), from the records within a subarea; NaN with only one.</summary>
    private static double RateVariance(FishingRecord[] records)
    {
        var rate = FishingRecord.Rate(records);
        return records.Length < 2 ? double.NaN
            : records.Sum(record => Math.Pow((record.Catch - (rate * record.Effort))!.Value, 2)) * records.Length / (records.Length - 1) / Math.Pow(records.Sum(record => record.Effort!.Value), 2);
    }

    private static Estimate LogNormal(double value, double cv) => Estimate.Within(0, Estimate.Z95 * cv).Map(log => value * Math.Exp(log));
}
