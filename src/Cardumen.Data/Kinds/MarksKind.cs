using Cardumen.Abundance;
using Cardumen.Data.Cells;
using Cardumen.Data.Tables;

namespace Cardumen.Data.Kinds;

/// <summary>Fish marked, caught and recaptured: one row for a single census, or a row for each occasion in order of time.</summary>
internal sealed class MarksKind() : DataKind<IReadOnlyList<Census>>("mark-recapture", rank: 255, "marks-occasion", "marks-released", "marks-caught", "marks-recaptured")
{
    private const string Marked = "marked marks tagged tags released marcados marcadas marcas liberados liberadas liberacion soltados";
    private const string Recaptured = "recaptured recaptures recapture recaps recovered recapturados recapturadas recaptura recapturas recuperados recuperadas";

    public override object?[][] TemplateExample => [[1, 500, 820, 41]];

    public override bool Matches(Table table, ReadOptions options) => Columns(table) is not null && !table.MeasuresFish();

    protected override IReadOnlyList<Census> Read(TableReader reader)
    {
        reader.RequireOneStock();
        var (marks, catches, recaptures) = Columns(reader.Table)!.Value;
        if (reader.Table.Find("occasion ocasion sample muestreo") is { } occasion) reader.Use(occasion, Role.Sample);
        var (caught, recaptured) = (reader.Required(catches, Role.Count), reader.Required(recaptures, Role.Count));
        var marked = marks is null ? caught : reader.Numbers(marks, Role.Count);
        // What is released on the last of several occasions is never needed.
        if (Array.FindIndex(marked, double.IsNaN) is >= 0 and var blank && (blank == 0 || blank < marked.Length - 1)) throw reader.Fault(blank, marks!, "missing-value");
        if (caught.Length == 1) return marks is null ? throw reader.Fault(0, catches, "marks-lacking") : [new(marked[0], caught[0], recaptured[0])];

        var rows = Enumerable.Range(0, caught.Length).ToArray();
        if (marks?.Words.HasAny("large libres libertad cumulative acumulados previous previos") == true || (marked[0] == 0 && caught[0] > 0 && marked.Order().SequenceEqual(marked)))
        {
            reader.Notes.Add(Check.Note("marks-at-large"));
            return [.. rows.Select(row => new Census(marked[row], caught[row], recaptured[row]))];
        }
        if (recaptured[0] > 0) throw reader.Fault(0, recaptures, "marks-first-occasion");
        var onlyNew = marks is not null && (marks.Words.HasAny("new newly nuevos nuevas") || !Array.Exists(rows, row => caught[row] > 0 && marked[row] > caught[row] - recaptured[row]));
        reader.Notes.Add(onlyNew ? Check.Note("marks-new") : marks is null ? Check.Note("marks-all-returned") : Check.Note("marks-returned"));
        var (censuses, atLarge) = (new List<Census>(), 0.0);
        foreach (var row in rows)
        {
            censuses.Add(new(atLarge, caught[row], recaptured[row]));
            atLarge += marked[row] - (onlyNew ? 0 : recaptured[row]);
        }
        return censuses;
    }

    /// <summary>By words, or by Seber's letters M, n and m, or Ricker's M, C and R.</summary>
    private static (Column? Marked, Column Caught, Column Recaptured)? Columns(Table table)
    {
        if (table.Headed(Recaptured, without: $"date fecha {Vocabulary.Percent} rate tasa") is { } recaptured
            && table.Columns.FirstOrDefault(column => column != recaptured && column.Words.HasAny($"{StudyColumns.Caught} examined examinados revisados") && !column.Words.HasAny(Marked)) is { } caught)
        {
            return (table.Columns.FirstOrDefault(column => column != recaptured && column.Words.HasAny(Marked) && column.Role != Role.Date), caught, recaptured);
        }
        return table.Columns.Count <= 4 && Letter("M") is { } m && (Letter("n"), Letter("m"), Letter("C"), Letter("R")) is var letters
            ? letters switch { ({ } n, { } again, _, _) => (m, n, again), (_, _, { } c, { } r) => (m, c, r), _ => null } : null;

        Column? Letter(string header) => table.Columns.FirstOrDefault(column => column.Header == header);
    }
}

internal abstract partial class DataKind
{
    public static readonly MarksKind MarksAndRecaptures = new();
}
