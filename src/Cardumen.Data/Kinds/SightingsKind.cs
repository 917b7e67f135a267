using Cardumen.Abundance;
using Cardumen.Data.Cells;
using Cardumen.Data.Tables;

namespace Cardumen.Data.Kinds;

/// <summary>A row for each sighting, or for each transect with its count; lengths and distances are read into kilometres.</summary>
internal sealed class SightingsKind() : DataKind<IReadOnlyList<Transect>>("sightings", rank: 257, "transect-name", "transect-effort", "sighting-distance", "sighting-animals")
{
    private const string Transects = "transect transects transecto transectos transecta";
    private const string Searched = "length longitud largo comprimento effort esfuerzo recorrido recorrida searched covered";
    private const string Animals = $"animals animales group grupo cluster school cardumen sightings avistamientos seen vistos observados {Vocabulary.Frequency} {Vocabulary.Numbers}";

    public override object?[][] TemplateExample => [["A", 12, 35, 2], ["A", 12, 140, 1], ["B", 9.5, null, null], ["C", 11, 60, 3]];

    public override bool Matches(Table table, ReadOptions options) =>
        Name(table) is not null && Length(table) is { } length && (Distance(table) ?? Count(table)) is not null && !table.MeasuresFish(length, Count(table));

    protected override IReadOnlyList<Transect> Read(TableReader reader)
    {
        reader.RequireOneSurvey();
        var (table, length, across, count) = (reader.Table, Length(reader.Table)!, Distance(reader.Table), Count(reader.Table));
        if (table.Find(StudyColumns.Strata) is { } stratum && reader.Groups(stratum) is [var first, var second, ..]) throw reader.Fault(second.First(), stratum, "sightings-stratified", stratum.Name, first.Key);
        var (lengths, distances, counts) = (HeaderUnit.Distance.Read(reader, length, Role.Effort), across is null ? null : HeaderUnit.Width.Read(reader, across, Role.Locality), count is null ? null : reader.Numbers(count, Role.Count));
        return [.. reader.Groups(Name(table)!).Select(rows => new Transect(rows.Key, reader.Shared(length, lengths, rows), [.. rows.Select(At).Where(sighting => sighting.Animals > 0)]))];

        // A row without a distance or a count is a transect on which nothing was seen.
        Sighting At(int row) => counts?[row] >= 0 ? new(counts[row], distances?[row] ?? double.NaN)
            : distances is null || (counts is not null && distances[row] >= 0) ? throw reader.Fault(row, count!, "survey-blank") : new(distances[row] >= 0 ? 1 : 0, distances[row]);
    }

    private static Column? Name(Table table) => table.Headed(Transects, without: $"{Searched} km distance distancia");

    /// <summary>A bare "length" is a fish's, unless it is in kilometres or miles.</summary>
    private static Column? Length(Table table) => table.Columns.FirstOrDefault(column => column.Words.HasAny(Searched) && !column.Words.HasAny("cm mm")
        && (column.Role != Role.Length || column.Words.HasAny(Transects) || HeaderUnit.Distance.FactorOf(column.Words) is not null));

    private static Column? Distance(Table table) => table.Headed("perpendicular distance distancia", without: $"{Searched} radial");

    private static Column? Count(Table table) => table.Headed(Animals, without: $"{Transects} id");
}

internal abstract partial class DataKind
{
    public static readonly SightingsKind Sightings = new();
}
