using Cardumen.Data.Cells;
using Cardumen.Data.Series;
using Cardumen.Data.Tables;
using Cardumen.Forecasting;
using Cardumen.Lengths;

namespace Cardumen.Data.Kinds;

/// <param name="Unit">Of the catch; null when the header does not say.</param>
internal sealed record TimeSeriesData(TimeSeries Catch, string? Unit, IReadOnlyList<EnvironmentFactor> Factors);

/// <summary>One stock's catch by month or quarter, down the rows or across, or by year beside environmental factors. Plain yearly catches are a <see cref="CatchSeriesKind"/>.</summary>
internal sealed class TimeSeriesKind() : DataKind<TimeSeriesData>("time-series", rank: 950, "year", "series-month", "catch", "environment-temperature")
{
    public override object?[][] TemplateExample => [[2023, 11, 41.5, 24.1], [2023, 12, null, 23.4], [2024, 1, 38.2, 22.8]];

    public static Column[] CatchColumns(Table table) =>
        table.Columns.Where(column => SeriesHeader.PartOf(column) == SeriesPart.Catch).ToArray() is [_, ..] named ? named : [.. table.Columns.Where(SeriesHeader.MayBeCatch)];

    /// <summary>"Rain (mm)" is no length.</summary>
    public static bool IsNotOfFish(Table table, ReadOptions options) =>
        !table.Has(Role.Age) && !LengthColumns.AreIn(table with { Columns = [.. table.Columns.Where(column => !FactorColumns.IsEnvironmental(column))] }, options);

    public override bool Matches(Table table, ReadOptions options) => FactorColumns.Time(table) is [_, ..] time && Array.Exists(time, column => column.Role != Role.Day) && IsNotOfFish(table, options)
        && (CatchColumns(table).Length > 0 ? Array.Exists(time, column => column.Role is Role.Date or Role.Month) || FactorColumns.In(table).Length > 0 : MonthColumns(table).Length >= 4);

    protected override TimeSeriesData Read(TableReader reader)
    {
        reader.RequireOneStock();
        var (table, time, catches) = (reader.Table, FactorColumns.Time(reader.Table), CatchColumns(reader.Table));
        var times = RowTimes.Read(reader, time);
        if (Array.FindIndex(times, one => one.Year < 1000 || (one.Precision == TimePrecision.Year) != (times[0].Precision == TimePrecision.Year)) is >= 0 and var odd) throw reader.Fault(odd, time[0], "not-a-date", table.Text(odd, time[0]));

        var across = catches.Length == 0;
        Column[] columns = across ? MonthColumns(table) : Array.Find(catches, column => column.Words.HasAny("total")) is { } total ? [total] : catches;
        if (!across && columns.Length > 1) throw Problem.BadInput("series-several-catches", [Array.ConvertAll(columns, column => column.Name)]).At(table.AtHeader(columns[1])).Raise();
        var values = reader.Numbers(columns, Role.Catch);
        MissingCodes.InCounts(reader, columns, values);

        // Rows of one month are added only if a date, gear or place tells them apart.
        Column[] parts = [.. table.Columns.Where(column => column.Role == Role.Fleet || (column.Role == Role.Other && column.Words.HasAny(Vocabulary.Places)))];
        var seen = new HashSet<(SampleTime, string)>();
        for (var row = 0; row < table.Count; row++)
        {
            if (times[row].Precision != TimePrecision.Day && !seen.Add((times[row], string.Join('\n', parts.Select(part => table.Text(row, part)))))) throw reader.Fault(row, time[^1], "time-repeated", times[row].ToString());
        }
        var months = columns.SelectMany((column, k) => times.Select((at, row) => (Month: (12 * at.Year) + (across ? DateText.Month(column.Words[0])!.Value : at.Month) - 1, Catch: values[k][row])))
            .ToLookup(cell => cell.Month, cell => cell.Catch);
        if (months.Count < columns.Length * table.Count)
        {
            foreach (var part in parts) reader.Use(part, Role.Fleet);
            reader.Notes.Add(new("time-rows-added", months.DistinctBy(month => month.Count()).Count() > 1 ? CheckLevel.Warning : CheckLevel.Note, []));
        }
        return new(Regular(months), across ? null : SeriesHeader.UnitOf(columns[0]), FactorColumns.Read(reader, across ? [] : FactorColumns.In(table), times));
    }

    private static Column[] MonthColumns(Table table) => [.. table.Columns.Where(column => column.Words is [var word] && DateText.Month(word) is not null)];

    /// <summary>The step is the longest part of a year that all the dates keep to. A month with any blank is missing.</summary>
    private static TimeSeries Regular(ILookup<int, double> months)
    {
        var (first, last) = (months.Min(month => month.Key), months.Max(month => month.Key));
        var step = Array.Find([12, 6, 4, 3, 2, 1], length => months.All(month => (month.Key - first) % length == 0));
        var catches = Enumerable.Range(0, ((last - first) / step) + 1).Select(t => months[first + (t * step)].DefaultIfEmpty(double.NaN).Sum() is >= 0 and var sum ? sum : (double?)null);
        return (step == 12 ? Forecasting.TimeSeries.Yearly(first / 12, catches) : Forecasting.TimeSeries.Seasonal(first / 12, (first % 12) + 1, catches, 12 / step)).Value;
    }
}

internal abstract partial class DataKind
{
    public static readonly TimeSeriesKind TimeSeries = new();
}
