using Cardumen.Data.Cells;
using Cardumen.Data.Survey;
using Cardumen.Data.Tables;

namespace Cardumen.Data.Kinds;

/// <summary>A table of interviews, by row. Weights are in kilograms, blanks are NaN, and what has no column is null.</summary>
internal sealed record TripRecords(VisitRecords Visits, Categories? Species, double[] Catch, double[]? Value, double[]? Effort, string? EffortUnit, double[]? SampleWeight);

/// <summary>Sampled trips: a row for each trip and species, and one with a catch of 0 for a trip without any.</summary>
internal sealed class TripsKind() : DataKind<TripRecords>(
    "survey-trips", rank: 580, "survey-date", "survey-site", "survey-trip", "survey-hours", "survey-species", "survey-catch", "survey-price", "survey-sample")
{
    private const string Hours = "hours horas hrs";
    private const string Pound = "lb lbs pound libra";

    public override object?[][] TemplateExample =>
        [["2025-01-14", "La Caleta", 1, 6, "Pargo", 31.5, 4.2, 5.1], ["2025-01-14", "La Caleta", 1, 6, "Sierra", 12, 2.5, null], ["2025-01-14", "La Caleta", 2, 4.5, null, 0, null, null]];

    public override bool Matches(Table table, ReadOptions options) => table.Catches().Length > 0 && !table.Has(Role.Age) && !table.Has(Role.Length) && (table.Trip() is null
        ? table.IsSampleOfTrips() && table.Species() is null
        : table.IsSampleOfTrips() || (table.Site() ?? table.Stratum()) is not null || (table.Species() is not null && table.Has(Role.Date)));

    protected override TripRecords Read(TableReader reader)
    {
        var (table, catches) = (reader.Table, reader.Table.Catches());
        if (catches is [_, var second, ..]) throw Problem.BadInput("trips-several-catches", [Array.ConvertAll(catches, column => column.Name)]).At(table.AtHeader(second)).Raise();
        LandingsKind.RequireMetricWeight(table, catches[0]);
        var weights = Kilograms(reader, catches[0], Role.Catch);
        var (values, effort) = (Values(reader, weights), table.Find(Role.Effort) ?? table.Headed(Hours, without: "departure arrival start end salida llegada inicio fin"));
        // Only strata and months have sizes of their own to raise to.
        if (reader.Selections().FirstOrDefault(one => one.Column != table.Stratum() && one.Column.Role is not (Role.Year or Role.Month)).Condition is { } part)
        {
            reader.Notes.Add(Check.Warning("survey-part-raised", part));
        }
        return new(VisitRecords.Read(reader), table.Species() is { } species ? reader.Texts(species, Role.Stock) : null, weights, values, reader.Optional(effort, Role.Effort),
            effort?.Words.HasAny(Hours + " h") == true ? "h" : null, table.SampleWeight() is { } sample ? Kilograms(reader, sample, Role.Weight) : null);
    }

    /// <summary>Of each row's catch: from a column of values or, failing that, of prices. Either may be headed with the other's word.</summary>
    private static double[]? Values(TableReader reader, double[] weights)
    {
        Column[] money = [.. reader.Table.Columns.Where(column => column.Role == Role.Price || column.Words.HasAny("value valor revenue ingreso ingresos importe price precio preco"))];
        if (Array.Find(money, column => !IsPrice(column)) is { } value) return reader.Numbers(value, Role.Price);
        if (money is not [var price, ..]) return null;
        if (price.Words.HasAny("box boxes caja cajas piece pieza dozen docena")) throw Problem.BadInput("price-not-by-weight", price.Name).At(reader.Table.AtHeader(price)).Raise();
        var (values, kilograms) = (reader.Numbers(price, Role.Price), price.Words.HasAny(Pound) ? 1000 * HeaderUnit.Pound : LandingsKind.UnitOf(price) == CatchUnit.T ? 1000 : 1);
        for (var row = 0; row < values.Length; row++) values[row] *= weights[row] / kilograms;
        return values;

        static bool IsPrice(Column column) => !column.Words.HasAny("total") && (column.Words.HasAny($"price precio preco unit unitario kilo {Pound}") || LandingsKind.UnitOf(column) is not null);
    }

    private static double[] Kilograms(TableReader reader, Column column, Role role)
    {
        var (values, unit) = (reader.Numbers(column, role), WeighedFishKind.UnitOf(column));
        var factor = LandingsKind.ScaleOf(column) * (LandingsKind.UnitOf(column) == CatchUnit.T ? 1000 : unit == WeightUnit.G ? 0.001 : 1);
        if (unit is null && LandingsKind.UnitOf(column) is null) reader.Notes.Add(Check.Warning("landings-kilograms-assumed", column.Name));
        for (var row = 0; row < values.Length; row++) values[row] *= factor;
        return values;
    }
}

internal abstract partial class DataKind
{
    public static readonly TripsKind SurveyTrips = new();
}
