using Cardumen.Data.Cells;
using Cardumen.Data.Series;
using Cardumen.Data.Tables;

namespace Cardumen.Data.Kinds;

/// <summary>One value of an index.</summary>
/// <param name="Sigma">NaN if it is not given.</param>
/// <param name="Place">Of the value, as <paramref name="YearPlace"/> is of its year.</param>
internal sealed record IndexValue(string Series, int Year, double Value, double Sigma, Place Place, Place YearPlace);

/// <summary>Indices of abundance by year alone: a column for each, or a row for each value with the name of its series.</summary>
internal sealed class YearlyIndicesKind() : DataKind<IReadOnlyList<IndexValue>>("yearly-indices", rank: 895, "model-series", "year", "model-value", "model-sigma")
{
    public override object?[][] TemplateExample => [["A", 2022, 310, 0.2], ["A", 2023, 284, 0.2], ["B", 2023, 1.7, 0.3]];

    /// <summary>Whether it has any, perhaps beside a catch.</summary>
    public static bool AreIn(Table table) => table.Has(Role.Year) && Values(table).Length > 0 && !(NamesIn(table) is { } names && table.Sample(names).Any(name => SeriesLayout.PartNamed(name) == SeriesPart.Catch));

    public override bool Matches(Table table, ReadOptions options) => !table.Has(Role.Age) && AreIn(table) && !LengthColumns.AreIn(table, options) && !StockRecruit.Matches(table, options)
        && !table.Columns.Any(column => SeriesHeader.PartOf(column) == SeriesPart.Catch || SeriesHeader.MayBeCatch(column));

    protected override IReadOnlyList<IndexValue> Read(TableReader reader)
    {
        reader.RequireOneStock();
        var (table, all, seen) = (reader.Table, new List<IndexValue>(), new HashSet<(string, int)>());
        var (year, columns) = (table.Find(Role.Year)!, Values(table));
        var (years, names) = (FleetCatchesKind.Years(reader, year), NamesIn(table) is { } series ? reader.Texts(series, Role.Fleet) : null);
        foreach (var column in columns)
        {
            var values = reader.Numbers(column, Role.Index);
            var sigmas = FleetCatchesKind.Sigmas(reader, table.Columns.FirstOrDefault(one => OwnerOf(one, table, columns) == column), values);
            foreach (var (row, value) in values.Index().Where(one => !double.IsNaN(one.Item)))
            {
                var name = names is null ? column.Name : columns.Length == 1 ? names.Texts[names.OfRow[row]] : $"{names.Texts[names.OfRow[row]]} {column.Name}";
                if (value == 0) throw reader.Fault(row, column, "integrated-zero-index", name, years[row]);
                if (!seen.Add((name, years[row]))) throw reader.Fault(row, year, "year-repeated", years[row]);
                all.Add(new(name, years[row], value, sigmas[row], table.At(row, column), table.At(row, year)));
            }
        }
        return all;
    }

    /// <summary>An error belongs to the index that its header names, or else to the one before it. SPiCT's factors on the error are not errors.</summary>
    private static Column? OwnerOf(Column error, Table table, Column[] indices)
    {
        if (SeriesHeader.PartOf(error) != SeriesPart.Error || error.Words.HasAny($"{Vocabulary.Catch} stdevfac")) return null;
        string[] named = [.. error.Words.Where(word => !word.IsIn($"{SeriesHeader.Errors} log ln % of de del"))];
        return Array.FindAll(indices, index => named.Length > 0 && named.All(index.Words.Contains)) is [var only] ? only
            : Array.FindLast(indices, index => index.Index < error.Index) ?? (indices is [var one] && !table.Columns.Any(column => SeriesHeader.PartOf(column) == SeriesPart.Catch) ? one : null);
    }

    private static Column? NamesIn(Table table) => table.Columns.FirstOrDefault(column => column.Words is ["series" or "serie"] || (column.Words is ["survey" or "crucero" or "fleet" or "flota" or "index" or "indice"] && table.SampleNumbers(column) is null));

    private static Column[] Values(Table table) => NamesIn(table) is not null && table.Columns.FirstOrDefault(column => column.Words is ["value" or "valor"]) is { } value ? [value]
        : [.. table.Columns.Where(column => SeriesHeader.PartOf(column) == SeriesPart.Index && table.SampleNumbers(column) is not null)];
}

internal abstract partial class DataKind
{
    public static readonly YearlyIndicesKind YearlyIndices = new();
}
