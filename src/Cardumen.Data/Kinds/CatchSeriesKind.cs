using Cardumen.Data.Series;
using Cardumen.Data.Tables;

namespace Cardumen.Data.Kinds;

/// <summary>One stock in one year, with its first index. A missing catch is null, never zero.</summary>
internal sealed record CatchYear(string Stock, int Year, double? Catch, double? Index, double? Effort);

/// <summary>Yearly catches of one stock or many, wide or long, perhaps with effort and indices of abundance.</summary>
internal sealed class CatchSeriesKind() : DataKind<CatchTable>("catch-series", rank: 900, "year", "catch", "index", "effort")
{
    public override object?[][] TemplateExample => [[2021, 1250, 3.1, 400], [2022, 1410, 2.8, 500], [2023, 1180, null, 520]];

    public override bool Matches(Table table, ReadOptions options) =>
        !table.Has(Role.Age) && SeriesLayout.Of(table) is { } layout && !LengthColumns.AreIn(table, options) && !(layout.Names is { } names && YearlyIndices.Matches(table, options) && !NamesCatch(table, names))
        && !(layout.IsGuess && All.Any(kind => (kind.Rank < Rank || kind == StockRecruit) && kind != Lengths && kind.Matches(table, options)));

    protected override CatchTable Read(TableReader reader)
    {
        var layout = SeriesLayout.Of(reader.Table)!;
        if (layout.IsGuess) reader.Notes.Add(Check.Note("series-catch-assumed", [layout.Columns.Where(column => column.Part == SeriesPart.Catch).Take(6).Select(column => column.Values.Name).ToArray()]));
        reader.Notes.AddRange(layout.Notes);
        var whole = Outcome.Of(() => new SeriesReader(reader, layout).Read());
        if (whole.Succeeded || layout.Stock is null || reader.Texts(layout.Stock, Role.Stock) is not { Texts.Count: > 1 } stocks) return new(whole.Value);

        foreach (var column in layout.Columns) reader.Use(column.Values, SeriesHeader.RoleOf(column.Part));
        return new([.. Enumerable.Range(0, reader.Table.Count).GroupBy(row => stocks.Texts[stocks.OfRow[row]], row => reader.Table.Rows[row]).SelectMany(Alone)]);

        List<StockSeries> Alone(IGrouping<string, int> rows)
        {
            var one = Outcome.Of(() => new SeriesReader(new(reader.Table with { Rows = [.. rows] }, reader.Options with { Where = null }), layout).Read());
            return one.ValueOrNull ?? [new(rows.Key, one.Problem!, null, new(), [])];
        }
    }

    /// <summary>A long table of indices alone lies beside the catches, and is no rival to them.</summary>
    private static bool NamesCatch(Table table, Column names) => Enumerable.Range(0, table.Count).Select(row => table.Text(row, names)).Distinct().Any(name => SeriesLayout.PartNamed(name) == SeriesPart.Catch);
}

internal abstract partial class DataKind
{
    public static readonly CatchSeriesKind CatchSeries = new();
}
