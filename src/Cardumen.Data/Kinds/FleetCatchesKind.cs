using Cardumen.Data.Cells;
using Cardumen.Data.Series;
using Cardumen.Data.Tables;
using Cardumen.Production;

namespace Cardumen.Data.Kinds;

/// <summary>A fleet's catch in weight in one year. NaN where a cell is blank.</summary>
/// <param name="Place">Of the catch.</param>
internal sealed record FleetTotal(string Fleet, int Year, double Catch, double Sigma, double SampleSize, Place Place);

internal sealed record FleetCatches(IReadOnlyList<FleetTotal> Rows, string? Unit);

/// <summary>The yearly catches of the integrated model, with their errors and the effective size of each year's age sample.</summary>
internal sealed class FleetCatchesKind() : DataKind<FleetCatches>("fleet-catches", rank: 890, "year", "catch", "model-sigma", "model-n-eff")
{
    public override object?[][] TemplateExample => [[2021, 1250, 0.05, 100], [2022, 1410, 0.05, 60], [2023, 1180, 0.1, 0]];

    public static Column? SampleSizeColumn(Table table) => table.Columns.FirstOrDefault(column => column.Words.HasAny("neff eff ess effective efectivo efectiva efetivo") && !column.Words.HasAny("effort esfuerzo"));

    /// <summary>A standard deviation of the logarithm, from a column of them or of coefficients of variation; NaN where there is none.</summary>
    /// <param name="indices">The values that they belong to. A bare "SE" may be in their unit.</param>
    public static double[] Sigmas(TableReader reader, Column? column, double[]? indices = null)
    {
        if (column is null) return [.. reader.Table.Rows.Select(_ => double.NaN)];
        var values = Array.ConvertAll(reader.Numbers(column, Role.Uncertainty), value => column.Words.HasAny("%") ? value / 100 : value);
        var isRelative = column.Words.HasAny("cv");
        if (indices is not null && !column.Words.HasAny("cv % sigma") && !StandardErrors.AreOfLogarithm(column, [.. values.Zip(indices)], reader.Notes))
        {
            (values, isRelative) = ([.. values.Zip(indices, (error, index) => index > 0 ? error / index : double.NaN)], true);
        }
        if (Array.FindIndex(values, value => value is 0 or > 3) is >= 0 and var row) throw reader.Fault(row, column, "integrated-sigma", reader.Table.Text(row, column));
        return isRelative ? Array.ConvertAll(values, AbundanceIndex.LogErrorOf) : values;
    }

    public static int[] Years(TableReader reader, Column column)
    {
        var years = reader.Required(column, Role.Year);
        return Array.FindIndex(years, year => !double.IsInteger(year) || year > 9999) is >= 0 and var row ? throw reader.Fault(row, column, "not-a-date", reader.Table.Text(row, column)) : Array.ConvertAll(years, year => (int)year);
    }

    public override bool Matches(Table table, ReadOptions options) => table.Has(Role.Year) && !table.Has(Role.Age) && Part(table, SeriesPart.Catch) is not null && !LengthColumns.AreIn(table, options)
        && (SampleSizeColumn(table) is not null || (table.Find("sigma") is not null && Part(table, SeriesPart.Index) is null));

    protected override FleetCatches Read(TableReader reader)
    {
        reader.RequireOneStock();
        var (table, seen) = (reader.Table, new HashSet<(string, int)>());
        var (year, caught) = (table.Find(Role.Year)!, Part(table, SeriesPart.Catch)!);
        var (years, catches, fleets) = (Years(reader, year), reader.Numbers(caught, Role.Catch), table.Find(Role.Fleet) is { } fleet ? reader.Texts(fleet, Role.Fleet) : null);
        var sizes = SampleSizeColumn(table) is { } size ? reader.Numbers(size, Role.Count) : null;
        var sigmas = Sigmas(reader, table.Find("sigma") ?? (Part(table, SeriesPart.Index) is null ? Part(table, SeriesPart.Error) : null));
        return new([.. years.Select((one, row) => (fleets?.Texts[fleets.OfRow[row]] ?? "") is var name && seen.Add((name, one))
            ? new FleetTotal(name, one, catches[row], sigmas[row], sizes?[row] ?? double.NaN, table.At(row, caught)) : throw reader.Fault(row, year, "year-repeated", one))], SeriesHeader.UnitOf(caught));
    }

    private static Column? Part(Table table, SeriesPart part) => table.Columns.FirstOrDefault(column => SeriesHeader.PartOf(column) == part);
}

internal abstract partial class DataKind
{
    public static readonly FleetCatchesKind FleetCatches = new();
}
