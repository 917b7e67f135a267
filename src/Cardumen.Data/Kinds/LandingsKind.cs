using Cardumen.Data.Cells;
using Cardumen.Data.Survey;
using Cardumen.Data.Tables;
using Cardumen.Lengths;

namespace Cardumen.Data.Kinds;

internal enum CatchUnit
{
    T,
    Kg,
}

/// <param name="Landings">With the catch in the file's unit, and sample weights in kilograms.</param>
/// <param name="Unit">Null when the header does not say.</param>
internal sealed record LandingsData(IReadOnlyList<Landing> Landings, CatchUnit? Unit);

/// <summary>Weight landed by date, month or year, perhaps by stratum or fleet. One catch a year and no more is a <see cref="CatchSeriesKind"/>.</summary>
internal sealed class LandingsKind() : DataKind<LandingsData>("landings", rank: 590, "landings-month", "landings-fleet", "catch", "landings-sample")
{
    private const string Sampled = "sample samples sampled muestra muestras muestreo muestreado muestreada amostra";
    private const string Strata = "stratum strata estrato estratos";
    private const string Tonnes = "t tm mt ton tons tonnes tonelada toneladas";

    public override object?[][] TemplateExample => [["2024-01", "A", 41.5, 96], ["2024-01", "B", 12, 54], ["2024-02", "A", 38.2, null]];

    public override bool Matches(Table table, ReadOptions options) =>
        CatchColumn(table) is not null && !table.Has(Role.Age) && !table.IsSampleOfTrips() && !LengthColumns.AreIn(table, options with { LengthColumn = null })
        && (table.Has(Role.Date) || table.Has(Role.Month) || SampleColumn(table) is not null || (GroupColumn(table) is { } group && table.Sample(group).Distinct().Count() > 1));

    public static CatchUnit? UnitOf(Column column) => column.Words.HasAny(Tonnes) ? CatchUnit.T : WeighedFishKind.UnitOf(column) == WeightUnit.Kg ? CatchUnit.Kg : null;

    /// <summary>The thousands or millions that a header declares.</summary>
    public static double ScaleOf(Column column) => column.Words.HasAny(Vocabulary.Millions) ? 1e6 : column.Words.HasAny(Vocabulary.Thousands) ? 1e3 : 1;

    /// <summary>Refuses a catch in numbers or pounds, which would be taken for tonnes.</summary>
    public static void RequireMetricWeight(Table table, Column column)
    {
        if (column.Words.HasAny("n number numbers numero individuos ind fish peces lb lbs libras pounds g gramos grams cajas boxes"))
        {
            throw Problem.BadInput("landings-unit", column.Header).At(table.AtHeader(column)).Raise();
        }
    }

    protected override LandingsData Read(TableReader reader)
    {
        reader.RequireOneStock();
        var (column, sampled, group) = (CatchColumn(reader.Table)!, SampleColumn(reader.Table), GroupColumn(reader.Table));
        RequireMetricWeight(reader.Table, column);
        if (reader.Table.Columns.Where(IsCatch).ToArray() is [_, var second, ..] several)
        {
            throw Problem.BadInput("landings-several-columns", [Array.ConvertAll(several, one => one.Name)]).At(reader.Table.AtHeader(second)).Raise();
        }
        reader.Rename([.. reader.Table.Columns.Select(one => one == group ? one with { Role = Role.Fleet } : one.Role == Role.Sample ? one with { Role = Role.Other } : one)]);

        var (keys, catches, weights) = (RowSamples.Read(reader), reader.Numbers(column, Role.Catch), sampled is null ? null : reader.Numbers(sampled, Role.Weight));
        var toKilograms = sampled is null ? 1 : UnitOf(sampled) == CatchUnit.T ? 1000 : WeighedFishKind.UnitOf(sampled) == WeightUnit.G ? 0.001 : 1;
        if (sampled is not null && UnitOf(sampled) is null && WeighedFishKind.UnitOf(sampled) is null) reader.Notes.Add(Check.Warning("landings-kilograms-assumed", sampled.Name));
        var (rows, scale) = (Enumerable.Range(0, catches.Length).ToLookup(row => double.IsFinite(catches[row])), ScaleOf(column));
        if (rows[false].Any()) reader.Notes.Add(Check.Warning("rows-without-value", rows[false].Count(), column.Name, reader.RowNumbers(rows[false])));
        return new([.. rows[true].Select(At)], UnitOf(column));

        Landing At(int row) => new(keys.Keys[keys.OfRow[row]].Time, keys.Keys[keys.OfRow[row]].Group, scale * catches[row], weights?[row] > 0 ? toKilograms * weights[row] : null);
    }

    private static bool IsCatch(Column column) => !column.Words.HasAny(Sampled) && column.Role switch
    {
        Role.Catch => !column.Words.HasAny("per por cpue"),
        Role.Count => column.Words.HasAny(Vocabulary.Catch),
        Role.Weight => column.Words.HasAny("landed desembarcado capturado"),
        _ => false,
    };

    private static Column? CatchColumn(Table table) => table.Columns.FirstOrDefault(IsCatch);

    private static Column? SampleColumn(Table table) => table.Columns.FirstOrDefault(column => column.Words.HasAny(Sampled) && (column.Role == Role.Weight || UnitOf(column) is not null));

    private static Column? GroupColumn(Table table) => table.Find(Role.Fleet) ?? table.Find(Strata);
}

internal abstract partial class DataKind
{
    public static readonly LandingsKind Landings = new();
}
