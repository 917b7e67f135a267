using Cardumen.Data.Cells;
using Cardumen.Data.Tables;
using Cardumen.Forecasting;
using Cardumen.Lengths;

namespace Cardumen.Data.Series;

/// <summary>Columns of environmental values beside a time. Unlike any other quantity, they may be negative.</summary>
internal static class FactorColumns
{
    private const string Names = "sst tsm sss temp temperature temperatura rain rainfall lluvia lluvias chuva precipitation precipitacion upwelling surgencia afloramiento wind viento vento salinity salinidad salinidade "
        + "chlorophyll clorofila chl chla oxygen oxigeno river rio discharge descarga runoff caudal flow level nivel pressure presion anomaly anomalia enso nino oni mei soi nao pdo amo larvae larvas larval plankton plancton env ambiente";

    private const string OfTheFishery = $"{Vocabulary.Catch} {Vocabulary.Places} {SeriesHeader.Errors} effort esfuerzo esforco cpue lpue bt price precio value valor id code codigo lower upper start end surface superficie season estacion temporada";

    public static bool IsEnvironmental(Column column) => column.Words.HasAny(Names);

    /// <summary>The columns that date a row. A quarter serves as a month.</summary>
    public static Column[] Time(Table table)
    {
        Column[] time = [.. table.Columns.Where(column => column.Role is Role.Date or Role.Year or Role.Month or Role.Day && !IsEnvironmental(column) && !column.Words.HasAny(Vocabulary.Catch))];
        if (Array.Exists(time, column => column.Role is Role.Date or Role.Month)) return time;
        return time.Length > 0 && table.Columns.FirstOrDefault(column => ColumnRoles.NamesPeriod(column) && !column.Words.HasAny("week semana")) is { } period ? [.. time, period with { Role = Role.Month }] : time;
    }

    /// <summary>The numeric columns that are neither time nor the fishery's own figures.</summary>
    public static Column[] In(Table table) => [.. table.Columns.Where(column => column.Header.Length > 0 && IsNumeric(table.Sample(column)) && (IsEnvironmental(column)
        ? !column.Words.HasAny(Vocabulary.Catch)
        : column.Role is Role.Unknown or Role.Mean or Role.Index or Role.Count && !column.Words.HasAny(OfTheFishery) && !ColumnRoles.NamesPeriod(column) && !SeriesHeader.MayBeCatch(column)
            && column.Words is not (["index" or "indice"] or ["index" or "indice", [>= '0' and <= '9', ..]])))];

    /// <summary>Several values in a year are averaged by month, and then over the months. A year that lacks a month which others have is missing.</summary>
    public static EnvironmentFactor[] Read(TableReader reader, IEnumerable<Column> columns, SampleTime[] times) => [.. columns.Select(column =>
    {
        var values = Signed(reader, column);
        var months = Enumerable.Range(0, values.Length).Where(row => double.IsFinite(values[row])).GroupBy(row => (times[row].Year, times[row].Month), row => values[row]).ToLookup(month => month.Key.Year, month => month.Average());
        var most = months.Max(year => (int?)year.Count());
        return new EnvironmentFactor(column.Name, months.Where(year => year.Count() == most).ToDictionary(year => year.Key, year => year.Average()));
    })];

    private static bool IsNumeric(string[] cells) => 2 * cells.Count(cell => Spelt(cell).IsNumber) >= cells.Length;

    /// <summary>A negative number may have a typographic minus, a minus after it, or brackets.</summary>
    private static Numeral Spelt(string cell) => Numeral.Of(cell switch { ['(', .. var inner, ')'] => "-" + inner, [.. var size, '-'] => "-" + size, ['−' or '–', .. var size] => "-" + size, _ => cell });

    /// <summary>NaN where a cell is empty, or holds one of the negative codes by which climate records mean that.</summary>
    private static double[] Signed(TableReader reader, Column column)
    {
        var table = reader.Table;
        reader.Use(column, Role.Other);
        Numeral[] cells = [.. Enumerable.Range(0, table.Count).Select(row => Numeral.Of(table[row, column]) is { IsNumber: true } numeral ? numeral : Spelt(table.Text(row, column)))];
        var doubtful = Array.FindIndex(cells, cell => cell.IsAmbiguous && cell.WithPoint > 0);
        var mark = reader.Options.Decimal ?? (doubtful >= 0 ? DecimalMarks.Decide(reader, [column], counts: false, doubtful, column) : null);
        double[] values = [.. cells.Select((cell, row) => cell.IsNumber ? cell.Under(mark ?? (cell.WithPoint > cell.WithComma ? DecimalMark.Point : DecimalMark.Comma))
            : Words.IsMissing(table.Text(row, column)) ? double.NaN : throw reader.Fault(row, column, "not-a-number", table.Text(row, column)))];

        var lowest = values.Where(value => double.IsFinite(value) && !IsCode(value)).DefaultIfEmpty().Min();
        if (Array.FindIndex(values, value => IsCode(value) && value < 2 * lowest) is >= 0 and var coded)
        {
            reader.Notes.Add(Check.Warning("factor-missing-code", values[coded], table.At(coded, column)));
            values = Array.ConvertAll(values, value => IsCode(value) && value < 2 * lowest ? double.NaN : value);
        }
        MissingCodes.InCounts(reader, [column], [values]);
        return values;

        static bool IsCode(double value) => value is -9.99 or -99 or -99.9 or -99.99 or -999 or -999.9 or -999.99 or -9999;
    }
}
