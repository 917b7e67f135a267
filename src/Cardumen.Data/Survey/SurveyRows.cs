using System.Runtime.CompilerServices;
using Cardumen.Data.Cells;
using Cardumen.Data.Tables;
using Cardumen.Lengths;

namespace Cardumen.Data.Survey;

/// <summary>A name as it was typed, which equals another whatever their case, accents and punctuation.</summary>
internal sealed record Label(string Text)
{
    public string Key { get; } = Words.Of(Text) is [_, ..] words ? string.Join(' ', words) : Text;

    public bool Equals(Label? other) => Key == other?.Key;

    public override int GetHashCode() => Key.GetHashCode(StringComparison.Ordinal);
}

/// <summary>When and where; null for what a table does not say.</summary>
/// <param name="Day">The name of an undated visit.</param>
internal sealed record VisitKey(SampleTime? Time, Label? Day, Label? Stratum, Label? Site)
{
    /// <summary>Only the parts that another table has too. A site's name needs no stratum.</summary>
    public VisitKey SharedWith(VisitKey other) => new(
        other.Time is null ? null : Time, other.Day is null ? null : Day, other.Stratum is null || (Site is not null && other.Site is not null) ? null : Stratum, other.Site is null ? null : Site);

    public override string ToString() => string.Join(' ', new[] { Time?.ToString(), Site?.Text ?? Stratum?.Text, Day?.Text }.OfType<string>());
}

/// <summary>The visit and trip that each row of a survey's table belongs to.</summary>
/// <param name="Trips">Each with its first row. A row whose trip is blank belongs to a trip without a name.</param>
internal sealed record SurveyRows(Table Table, IReadOnlyList<VisitKey> Visits, IReadOnlyList<(int Visit, Label? Name, int Row)> Trips, int[] TripOfRow)
{
    /// <summary>Without a column of trips, each row is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SurveyRows Read(TableReader reader)
    {
        var (table, dates) = (reader.Table, Dates(reader));
        Column? site = table.Site(), stratum = table.Stratum(), day = dates is null ? table.Day() : null, trip = table.Trip();
        var (days, strata, sites, names) = (Labels(reader, day, Role.Day), Labels(reader, stratum, Role.Grouping), Labels(reader, site, Role.Locality), Labels(reader, trip, Role.Sample));

        var (visits, trips, tripOfRow) = (new List<VisitKey>(), new List<(int, Label?, int)>(), new int[table.Count]);
        var (visitAt, tripAt) = (new Dictionary<(int, int, int, int), int>(), new Dictionary<(int, int), int>());
        var previous = (0, 0, 0, 0);
        for (var row = 0; row < tripOfRow.Length; row++)
        {
            var parts = (dates?.OfRow[row] ?? 0, days.At(row), strata.At(row), sites.At(row));
            if (trip is not null && row > 0 && parts == previous && names.At(row) == names.At(row - 1))
            {
                tripOfRow[row] = tripOfRow[row - 1];
                continue;
            }
            if (!visitAt.TryGetValue(previous = parts, out var visit))
            {
                visitAt[parts] = visit = visits.Count;
                visits.Add(new(dates?.Keys[parts.Item1].Time, Required(days, day, row), Required(strata, stratum, row), Required(sites, site, row)));
            }
            if (trip is not null && tripAt.TryGetValue((visit, names.At(row)), out tripOfRow[row])) continue;
            if (trip is not null) tripAt[(visit, names.At(row))] = trips.Count;
            tripOfRow[row] = trips.Count;
            trips.Add((visit, names.Of(row), row));
        }
        return new(table, visits, trips, tripOfRow);

        Label? Required(Labelled labels, Column? column, int row) => column is null ? null : labels.Of(row) ?? throw reader.Fault(row, column, "missing-value");
    }

    public int VisitOf(int row) => Trips[TripOfRow[row]].Visit;

    public Place PlaceOf(int row) => Table.Grid.PlaceOf(Table.Rows[row]);

    /// <summary>Spellings of one name share a number, and the first spelling stands for them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Labelled Labels(TableReader reader, Column? column, Role role)
    {
        if (column is null) return new([null], null);
        var (texts, numbers) = (reader.Texts(column, role), new Dictionary<Label, int>());
        List<Label?> labels = [null];
        var merged = texts.Texts.ConvertAll(text =>
        {
            if (Words.IsMissing(text)) return 0;
            var label = new Label(text);
            if (numbers.TryAdd(label, labels.Count)) labels.Add(label);
            return numbers[label];
        });
        for (var row = 0; row < texts.OfRow.Length; row++) texts.OfRow[row] = merged[texts.OfRow[row]];
        return new(labels, texts.OfRow);
    }

    /// <summary>Read from the columns of dates alone, since "Trips that day" is no day.</summary>
    private static RowSamples? Dates(TableReader reader)
    {
        var table = reader.Table;
        var parts = table.Has(Role.Date) ? table.All(Role.Date) : table.Identifying("month mes") is { } month ? new[] { table.Identifying("year ano anio"), month, table.Identifying("day dia") }.OfType<Column>().ToArray() : [];
        if (parts.Length == 0) return null;
        var dating = new TableReader(table with { Columns = parts, Notes = [] }, reader.Options with { Where = null });
        var dates = RowSamples.Read(dating);
        reader.Notes.AddRange(dating.Notes);
        foreach (var (index, role) in dating.Used) reader.Used[index] = role;
        return dates;
    }
}

/// <summary>A column's names, of which the first is the blank, and which of them each row has.</summary>
internal sealed record Labelled(IReadOnlyList<Label?> Names, int[]? OfRow)
{
    public int At(int row) => OfRow?[row] ?? 0;

    public Label? Of(int row) => Names[At(row)];
}
