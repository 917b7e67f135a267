using Cardumen.Data.Cells;
using Cardumen.Data.Survey;
using Cardumen.Data.Tables;
using Cardumen.Sampling;

namespace Cardumen.Data.Kinds;

internal sealed record MixedSamples(IReadOnlyList<string> Species, IReadOnlyList<MixedSample> Boats);

/// <summary>Unsorted samples of mixed catches: a row for each boat, with the fish sampled and a column for each species; or a row for each boat and species.</summary>
internal sealed class MixedSamplesKind() : DataKind<MixedSamples>("mixed-samples", rank: 560, "survey-boat", "mixed-fish", "mixed-first", "mixed-second", "mixed-weight")
{
    public override object?[][] TemplateExample => [[1, 50, 12, 30, 0.42], [2, 50, 20, 21, 0.36], [3, 40, 9, 25, 0.47]];

    public override bool Matches(Table table, ReadOptions options) =>
        table.Trip() is not null && table.Catches().Length == 0 && table.Columns.All(column => column.Role != Role.Length) && (IsLong(table) || (table.SampleSize() is not null && Wide(table).Length > 0));

    protected override MixedSamples Read(TableReader reader)
    {
        var (table, rows) = (reader.Table, SurveyRows.Read(reader));
        var (weights, sizes) = (table.Find(Role.Weight) is { } weight ? reader.Required(weight, Role.Weight) : null, IsLong(table) ? null : reader.Required(table.SampleSize()!, Role.Count));
        var toKilograms = weights is not null && WeighedFishKind.UnitOf(table.Find(Role.Weight)!) == WeightUnit.G ? 0.001 : 1;
        if (weights is not null && WeighedFishKind.UnitOf(table.Find(Role.Weight)!) is null) reader.Notes.Add(Check.Warning("landings-kilograms-assumed", table.Find(Role.Weight)!.Name));
        // A weight that is no mean is that of the row's fish together.
        var isMean = table.Find(Role.Weight)?.Words.HasAny("mean average medio promedio") == true;
        double Kilograms(int row, double fish) => (weights?[row] ?? double.NaN) * toKilograms * (isMean ? fish : 1);

        if (sizes is not null)
        {
            var counts = reader.Numbers(Wide(table), Role.Count);
            return new([.. Wide(table).Select(column => column.Name)], [.. sizes.Select((fish, row) => new MixedSample(fish, Array.ConvertAll(counts, one => one[row] > 0 ? one[row] : 0), Kilograms(row, fish) / fish))]);
        }
        var (species, numbers) = (SurveyRows.Labels(reader, table.Species(), Role.Stock), reader.Required(Count(table)!, Role.Count));
        return new([.. species.Names.Skip(1).Select(name => name!.Text)], [.. Enumerable.Range(0, table.Count).GroupBy(row => rows.TripOfRow[row]).Select(boat =>
        {
            var sums = new double[species.Names.Count];
            foreach (var row in boat) sums[species.At(row)] += numbers[row];
            return new MixedSample(sums.Sum(), sums[1..], boat.Sum(row => Kilograms(row, numbers[row])) / sums.Sum());
        })]);
    }

    private static bool IsLong(Table table) => table.Species() is { } species && table.SampleNumbers(species) is null && Count(table) is not null;

    private static Column? Count(Table table) => table.All(Role.Count).LastOrDefault();

    private static Column[] Wide(Table table) =>
        [.. table.Columns.Where(column => column.Role is Role.Unknown or Role.Stock or Role.Count && column != table.SampleSize() && column != table.Trip() && table.SampleNumbers(column) is not null)];
}

internal abstract partial class DataKind
{
    public static readonly MixedSamplesKind MixedSamples = new();
}
