using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Cardumen.Effort;

/// <summary>
/// Effort in units of a standard gear A: X = Σ k·X, with each year's k = (C/X)/(C_A/X_A) (Doi 1975, eq. 17-19). Gears are compared
/// only where they fished the same area and season, and several such comparisons are pooled as in Mantel and Haenszel (1959).
/// </summary>
public static class FishingPower
{
    /// <param name="standard">By default the gear that fished in the most years.</param>
    public static Outcome<StandardEffort> Run(IReadOnlyList<FishingRecord> records, string? standard = null) => StandardEffort.StandardOf(records, standard).Then<StandardEffort>(chosen =>
    {
        var cells = records.GroupBy(record => (record.Year, record.Gear)).ToDictionary(cell => cell.Key);
        var yearly = cells.ToDictionary(cell => cell.Key, cell => cells.TryGetValue((cell.Key.Year, chosen), out var beside) ? Compare(cell.Value, beside) : double.NaN);
        var overall = yearly.Where(power => power.Value > 0).GroupBy(power => power.Key.Gear, power => Math.Log(power.Value)).ToDictionary(gear => gear.Key, gear => gear.Key == chosen ? new(1) : GeometricMean([.. gear]));
        var powers = yearly.ToDictionary(power => power.Key, power => power.Value >= 0 ? power.Value : overall.GetValueOrDefault(power.Key.Gear)?.Value);
        var standardised = records.ToLookup(record => record.Year, record => record with { Effort = record.Effort * powers[(record.Year, record.Gear)] });

        List<Check> checks = [];
        if (cells.Where(cell => powers[cell.Key] is null && cell.Value.Any(record => record.HasRate)).Select(cell => cell.Key.Gear).Distinct().ToArray() is [_, ..] alone) checks.Add(Check.Warning("power-not-compared", alone, chosen));
        if (yearly.Count(power => double.IsNaN(power.Value) && powers[power.Key] is not null && cells[power.Key].Any(record => record.HasRate)) is > 0 and var borrowed) checks.Add(Check.Note("power-borrowed", borrowed, chosen));
        return StandardEffort.From(
            records, year => new(FishingRecord.Rate(standardised[year])), chosen, overall.Select(gear => new RelativeRate(EffortFactor.Gear, gear.Key, gear.Value)),
            cells.Select(cell => GearYear.Of(cell.Value, powers[cell.Key])), yearly.Where(power => power.Key.Gear != chosen).Select(power => (power.Key.Gear, power.Key.Year, Math.Log(power.Value))), checks);
    });

    /// <summary>NaN when the two never fished together, or the standard caught nothing.</summary>
    private static double Compare(IEnumerable<FishingRecord> gear, IEnumerable<FishingRecord> standard)
    {
        var (theirs, above, below) = (Strata(standard), 0.0, 0.0);
        foreach (var (stratum, own) in Strata(gear))
        {
            if (!theirs.TryGetValue(stratum, out var other)) continue;
            // Weights of X·X_A/(X + X_A) would depend on the gears' units, so each effort is a share of its gear's total.
            var weight = 1 / ((1 / own.Share) + (1 / other.Share));
            (above, below) = (above + (weight * own.Rate), below + (weight * other.Rate));
        }
        return below > 0 ? above / below : double.NaN;
    }

    private static Dictionary<(string, string), (double Rate, double Share)> Strata(IEnumerable<FishingRecord> records)
    {
        FishingRecord[] rated = [.. records.Where(record => record.HasRate)];
        var total = rated.Sum(record => record.Effort!.Value);
        return rated.GroupBy(record => (record.Area, record.Season)).ToDictionary(stratum => stratum.Key, stratum => (FishingRecord.Rate(stratum), stratum.Sum(record => record.Effort!.Value) / total));
    }

    private static Estimate GeometricMean(double[] logs) =>
        Estimate.Within(logs.Mean(), logs.Length > 1 ? StudentT.InvCDF(0, 1, logs.Length - 1, 0.975) * logs.StandardDeviation() / Math.Sqrt(logs.Length) : double.NaN).Map(Math.Exp);
}
