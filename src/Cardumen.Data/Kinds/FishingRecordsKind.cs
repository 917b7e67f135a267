using Cardumen.Data.Cells;
using Cardumen.Data.Series;
using Cardumen.Data.Tables;
using Cardumen.Effort;
using Cardumen.Lengths;

namespace Cardumen.Data.Kinds;

/// <param name="Unit">Of the catch; null when the header does not say.</param>
/// <param name="PerSurface">Whether the headers say that catch and effort are per unit of a surface that is not given.</param>
internal sealed record FishingData(IReadOnlyList<FishingRecord> Records, string? Unit, bool PerSurface);

/// <summary>Catch and effort by gear, area, season or vessel: a row for each, or a pair of columns for each gear. One row a year is a <see cref="CatchSeriesKind"/>.</summary>
internal sealed class FishingRecordsKind() : DataKind<FishingData>("catch-and-effort", rank: 595, "year", "records-season", "records-area", "records-surface", "records-gear", "catch", "records-effort")
{
    public override object?[][] TemplateExample => [[2023, 1, "A", 120, "X", 84, 400], [2023, 1, "B", 310, "X", 51, 380], [2023, 2, "A", 120, "Y", 12.5, 150]];

    public override bool Matches(Table table, ReadOptions options) =>
        !table.Has(Role.Age) && EffortLayout.Of(table) is { } layout && !LengthColumns.AreIn(table with { Columns = [.. table.Columns.Except(layout.Amounts)] }, options with { LengthColumn = null })
        && (layout.Catches.Length > 1 || layout.Surface is not null || ((layout.Gear ?? layout.Area ?? layout.Vessel) is not null
            ? layout.Time.Length == 0 || YearsRepeat(table, layout)
            : layout.Time.Length == 0 ? EffortLayout.IsPerSurface(layout.Catches[0].Catch) : (layout.Season is not null || layout.Time.Any(column => column.Role != Role.Year)) && YearsRepeat(table, layout)));

    protected override FishingData Read(TableReader reader)
    {
        reader.RequireOneStock();
        var (table, layout) = (reader.Table, EffortLayout.Of(reader.Table)!);
        var times = layout.Time.Length > 0 ? RowTimes.Read(reader, layout.Time) : null;
        var (gears, areas, seasons, vessels) = (Labels(layout.Gear, Role.Fleet), Labels(layout.Area, Role.Locality), Labels(layout.Season, Role.Grouping), Labels(layout.Vessel, Role.Grouping));
        var surfaces = layout.Surface is null ? null : reader.Numbers(layout.Surface, Role.Other);
        if (surfaces is not null && Array.IndexOf(surfaces, 0) is >= 0 and var empty) throw reader.Fault(empty, layout.Surface!, "not-positive", layout.Surface!.Name, 0);
        var perSurface = surfaces is null && EffortLayout.IsPerSurface(layout.Catches[0].Catch);
        if (layout.Catches.DistinctBy(one => SeriesHeader.UnitOf(one.Catch)).Count(one => SeriesHeader.UnitOf(one.Catch) is not null) > 1) throw Problem.BadInput("catch-units-differ").At(table.AtHeader(layout.Catches[1].Catch)).Raise();

        var (records, left) = (new List<FishingRecord>(), layout.Total is null ? null : Amounts(layout.Total, Role.Catch));
        foreach (var columns in layout.Catches)
        {
            var catches = Amounts(columns.Catch, Role.Catch);
            var efforts = columns.Effort is not null ? Amounts(columns.Effort, Role.Effort) : columns.Rate is null ? null : [.. catches.Zip(reader.Numbers(columns.Rate, Role.Index), (caught, rate) => caught / rate)];
            var rows = Enumerable.Range(0, table.Count).ToLookup(row => double.IsFinite(catches[row]) || efforts?[row] > 0);
            if (rows[false].Any()) reader.Notes.Add(Check.Warning("rows-without-value", rows[false].Count(), columns.Catch.Name, reader.RowNumbers(rows[false])));
            records.AddRange(rows[true].Select(row => At(row, catches[row], efforts?[row], columns.Gear)));
            for (var row = 0; row < left?.Length; row++) left[row] -= double.IsFinite(catches[row]) ? catches[row] : 0;
        }
        // What a total holds beyond the gears that are listed was caught with an unknown effort.
        if (left is not null) records.AddRange(Enumerable.Range(0, table.Count).Where(row => left[row] > 1e-6).Select(row => At(row, left[row], null, layout.Total!.Name)));
        return new(records, SeriesHeader.UnitOf(layout.Catches[0].Catch), perSurface);

        FishingRecord At(int row, double caught, double? effort, string? gear) => new(times?[row].Year >= 1000 ? times[row].Year : null, Known(caught), Known(effort))
        {
            Gear = gear ?? gears?[row] ?? "",
            Area = areas?[row] ?? (times is null && (perSurface || surfaces is not null) ? $"{row + 1}" : ""),
            Season = seasons?[row] ?? (times?[row] is { Precision: not TimePrecision.Year } time ? $"{time.Month:00}" : ""),
            Vessel = vessels?[row] ?? "",
            Surface = Known(surfaces?[row]),
        };

        double[] Amounts(Column column, Role role)
        {
            var values = reader.Numbers(column, role);
            MissingCodes.InCounts(reader, [column], [values]);
            if (surfaces is not null) return EffortLayout.IsPerSurface(column) ? [.. values.Zip(surfaces, (value, surface) => value * surface)] : values;
            return EffortLayout.IsPerSurface(column) == perSurface ? values : throw Problem.BadInput("effort-per-surface", column.Name).At(table.AtHeader(column)).Raise();
        }

        // "Trawl" and "trawl " are one gear.
        string[]? Labels(Column? column, Role role)
        {
            if (column is null) return null;
            var found = reader.Texts(column, role);
            if (found.Texts.IndexOf("") is >= 0 and var blank) return found.Texts.Count == 1 ? null : throw reader.Fault(found.FirstRows[blank], column, "missing-value");
            var spelt = found.Texts.ToLookup(text => string.Join(' ', Words.Of(text.ToLowerInvariant())) + (text.StartsWith('-') ? "-" : ""));
            var first = spelt.SelectMany(same => same.Select(text => (text, same.First()))).ToDictionary();
            return Array.ConvertAll(found.OfRow, index => first[found.Texts[index]]);
        }

        static double? Known(double? value) => value is { } known && double.IsFinite(known) ? known : null;
    }

    /// <summary>Whether a stock has several rows in some year.</summary>
    private static bool YearsRepeat(Table table, EffortLayout layout)
    {
        var (seen, stock) = (new HashSet<(string, string?)>(), SeriesHeader.StockColumn(table));
        return Array.Find(layout.Time, column => column.Role == Role.Year) is not { } year || Enumerable.Range(0, table.Count).Any(row => !seen.Add((table.Text(row, year), stock is null ? null : table.Text(row, stock))));
    }
}

internal abstract partial class DataKind
{
    public static readonly FishingRecordsKind FishingRecords = new();
}
