using Cardumen.Data.Cells;
using Cardumen.Data.Tables;

namespace Cardumen.Data.Kinds;

/// <summary>Consecutive years. A column that the table lacks is null.</summary>
/// <param name="Rates">Recruits for each adult.</param>
/// <param name="Adults">The parents of each year's recruits.</param>
internal sealed record HistoryData(int FirstYear, double[] Catches, double[]? Recruits, double[]? Rates, double[]? Adults);

/// <summary>A catch series, which it chiefly remains, perhaps with each year's recruits or rate of reproduction.</summary>
internal sealed class StockHistoryKind() : DataKind<HistoryData>("catch-and-recruits", rank: 965, "year", "history-catch", "history-recruits")
{
    public override object?[][] TemplateExample => [[2021, 1250, 1900], [2022, 1410, 1750], [2023, 1180, 2100]];

    public override bool Matches(Table table, ReadOptions options) => table.Has(Role.Year) && Catch(table) is not null && (Rates(table) ?? Recruits(table)) is not null && !table.MeasuresFish();

    protected override HistoryData Read(TableReader reader)
    {
        reader.RequireOneStock();
        var (table, year) = (reader.Table, reader.Table.Find(Role.Year)!);
        var (years, caught, rates) = (reader.Required(year, Role.Year), Catch(table) ?? throw Problem.BadInput("no-count-column").At(table.Grid.Origin).Raise(), Rates(table));
        if (table.Count > Limits.Years) throw reader.Fault(0, year, "too-many-years", table.Count, Limits.Years);
        int[] rows = [.. Enumerable.Range(0, table.Count).OrderBy(row => years[row])];
        if (Enumerable.Range(1, rows.Length - 1).FirstOrDefault(i => years[rows[i]] != years[rows[i - 1]] + 1) is > 0 and var gap)
        {
            throw reader.Fault(rows[gap], year, "history-year-gap", table.Text(rows[gap], year), table.Text(rows[gap - 1], year));
        }
        if (rates is null && Recruits(table) is { } young && (LandingsKind.UnitOf(young), LandingsKind.ScaleOf(young)) != (LandingsKind.UnitOf(caught), LandingsKind.ScaleOf(caught)))
        {
            reader.Notes.Add(Check.Warning("history-units-differ", young.Name, caught.Name));
        }
        return new((int)years[rows[0]], InOrder(caught, caught.Role)!, InOrder(rates is null ? Recruits(table) : null, Role.Count), InOrder(rates, Role.Index),
            InOrder(rates is null ? null : table.Columns.FirstOrDefault(column => column != rates && column.Words.HasAny("adults adultos spawners reproductores")), Role.Index));

        double[]? InOrder(Column? column, Role role) => column is not null && reader.Required(column, role) is var values ? Array.ConvertAll(rows, row => values[row]) : null;
    }

    private static Column? Catch(Table table) => table.Headed(Vocabulary.Catch, without: StudyColumns.Rates);

    private static Column? Rates(Table table) => table.Find("reproduction reproduccion reproducao");

    private static Column? Recruits(Table table) => table.Headed("recruits recruitment reclutas reclutamiento recrutas", without: StudyColumns.Rates);
}

internal abstract partial class DataKind
{
    public static readonly StockHistoryKind CatchAndRecruits = new();
}
