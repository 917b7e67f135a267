namespace Cardumen.Effort;

/// <summary>
/// Effort from gears whose units cannot be compared (Sparre and Venema 1997, 9.6). Each gear's catch rate is divided by its own mean,
/// the year's index R is the mean of these weighted by catch, and effort is the whole catch over R, scaled to a mean of 1.
/// The index is given as catch over that effort, so that the three agree.
/// </summary>
public static class RelativeEffort
{
    public static Outcome<StandardEffort> Run(IReadOnlyList<FishingRecord> records)
    {
        if (FishingRecord.Validate(records) is { } problem) return problem;
        var cells = records.GroupBy(record => (record.Year, record.Gear)).ToArray();
        var rates = cells.Select(cell => (cell.Key.Year, cell.Key.Gear, Rate: FishingRecord.Rate(cell), Catch: cell.Where(record => record.HasRate).Sum(record => record.Catch!.Value))).Where(cell => cell.Catch > 0).ToArray();

        // Means over different years would mistake a change in the stock for a difference between gears.
        var gears = rates.DistinctBy(cell => cell.Gear).Count();
        var shared = rates.GroupBy(cell => cell.Year).Where(year => year.Count() == gears).ToArray();
        if (shared.Length == 0) return Problem.NoResult("effort-no-common-years");
        var means = shared.SelectMany(year => year).GroupBy(cell => cell.Gear).ToDictionary(gear => gear.Key, gear => gear.Average(cell => cell.Rate));
        var index = rates.GroupBy(cell => cell.Year).ToDictionary(year => year.Key ?? 0, year => year.Sum(cell => cell.Catch * cell.Rate / means[cell.Gear]) / year.Sum(cell => cell.Catch));
        var meanEffort = records.GroupBy(record => record.Year ?? 0).Where(year => index.ContainsKey(year.Key)).Average(year => FishingRecord.Total(year) / index[year.Key]) ?? 1;

        return StandardEffort.From(
            records, year => index.TryGetValue(year ?? 0, out var relative) ? new(relative * meanEffort) : null, null, [],
            cells.Select(cell => GearYear.Of(cell, FishingRecord.Rate(cell) / means.GetValueOrDefault(cell.Key.Gear, double.NaN))),
            rates.Where(_ => gears > 1).Select(cell => (cell.Gear, cell.Year, Math.Log(cell.Rate / index[cell.Year ?? 0]))),
            shared.Length < index.Count ? [Check.Note("effort-common-years", shared.Length)] : []);
    }
}
