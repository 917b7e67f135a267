using Cardumen.Data.Cells;
using Cardumen.Data.Survey;
using Cardumen.Data.Tables;
using Cardumen.Lengths;

namespace Cardumen.Data.Kinds;

/// <summary>A table of fish, by row. Weights are in grams, blanks are NaN, and what has no column is null.</summary>
/// <param name="Count">For a tally of lengths.</param>
internal sealed record FishRecords(SurveyRows Rows, Categories? Species, double[]? Length, LengthUnit Unit, double[]? Weight, double[]? Count);

/// <summary>Fish with the trip that they came from. A table of one species is chiefly a sample of lengths or weights, so it has a kind of its own, ranked after those.</summary>
internal sealed class TripFishKind(string id, int rank, bool mixed, params string[] columns) : DataKind<FishRecords>(id, rank, columns)
{
    public override object?[][] TemplateExample => mixed
        ? [["2025-01-14", "La Caleta", 1, "Pargo", 31.5, 420], ["2025-01-14", "La Caleta", 1, "Pargo", 27, null], ["2025-01-14", "La Caleta", 1, "Sierra", 44, 610]]
        : [["La Caleta", 1, 31.5], ["La Caleta", 1, 27], ["La Caleta", 2, 35], ["El Faro", 1, 24.5]];

    public override bool Matches(Table table, ReadOptions options) => table.Trip() is not null && table.Catches().Length == 0 && table.SampleSize() is null && table.Find(Role.Sd) is null
        && (table.Has(Role.Length) || options.LengthColumn is not null || table.Has(Role.Weight)) && mixed == (options.Where is null && HasSeveralSpecies(table));

    protected override FishRecords Read(TableReader reader)
    {
        var table = reader.Table;
        Column? length = reader.Options.LengthColumn is { } name ? table.Named(name) : table.Find(Role.Length), weight = table.Columns.FirstOrDefault(column => column.Role == Role.Weight && column != table.SampleWeight());
        var (lengths, weights) = (reader.Optional(length, Role.Length), reader.Optional(weight, Role.Weight));
        if (weight is not null && WeighedFishKind.UnitOf(weight) is null && length is not null) reader.Notes.Add(Check.Warning("fish-grams-assumed", weight.Name));
        var toGrams = weight is not null && WeighedFishKind.UnitOf(weight) == WeightUnit.Kg ? 1000 : 1;
        // Field sheets often have 0 for a fish that was not weighed.
        for (var row = 0; row < weights?.Length; row++) weights[row] = weights[row] > 0 ? toGrams * weights[row] : double.NaN;


        double[] some = [.. (lengths ?? []).Where(double.IsFinite).Take(5000).Order()];
        return new(SurveyRows.Read(reader), table.Species() is { } species ? reader.Texts(species, Role.Stock) : null,
            lengths, some.Length > 0 ? LengthColumns.Unit(reader, length!, some[(int)(0.95 * some.Length)]) : LengthUnit.Centimetre, weights, Counts(reader));
    }

    /// <summary>Beside single fish, "Fish" or "No." more likely numbers the rows.</summary>
    private static double[]? Counts(TableReader reader)
    {
        var table = reader.Table;
        if (table.Find(Role.Count) is not { } column || !(column.Words.HasAny(Vocabulary.Frequency) || !(table.Has(Role.Weight) || ColumnRoles.ListsFish(table)))) return null;
        var (counts, sum) = (reader.Required(column, Role.Count), 0.0);
        return Array.FindIndex(counts, count => !double.IsInteger(count) || (sum += count) > Limits.Rows) is >= 0 and var row ? throw reader.Fault(row, column, "fish-not-counted", table.Text(row, column)) : counts;
    }

    private static bool HasSeveralSpecies(Table table) =>
        table.Species() is { } species && (table.Count == 0 || Enumerable.Range(1, table.Count - 1).Any(row => !table[row, species].SequenceEqual(table[0, species]) && !Words.Same(table.Text(row, species), table.Text(0, species))));
}

internal abstract partial class DataKind
{
    public static readonly TripFishKind SurveyFish = new("survey-fish", rank: 390, mixed: true, "survey-date", "survey-site", "survey-trip", "survey-species", "survey-length", "survey-weight");

    public static readonly TripFishKind PilotFish = new("pilot-fish", rank: 965, mixed: false, "survey-site", "survey-boat", "survey-length");
}
