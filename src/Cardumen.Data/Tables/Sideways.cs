using System.Globalization;
using System.Text;
using Cardumen.Data.Cells;

namespace Cardumen.Data.Tables;

/// <summary>A table with its classes across the top and a sample in each row.</summary>
internal static class Sideways
{
    private const string Beyond = "plus plusgroup larger longer bigger older over above more mas mayor mayores mais maiores";
    private const string Fillers = "gp grp group grupo age ages edad edades year years ano anos cm mm y o e ou and or";

    /// <summary>Turned so that it reads like any other table; null if it is not such a table.</summary>
    public static Table? Turn(Table table)
    {
        Column[] classes = [.. table.Columns.Where(column => column.Role is Role.Unknown or Role.Length && ClassLabel.Parse(column.Header) is not null)];
        Column[] names = [.. table.Columns.TakeWhile(column => !classes.Contains(column))];
        if (table.HeaderRow is not { } header || classes.Length < 4 || names.Length == 0 || table.Count == 0 || table.Count > Limits.Columns) return null;
        Column[] when = [.. names.Where(column => column.Role is Role.Date or Role.Year or Role.Month or Role.Day or Role.Sample).OrderBy(column => column.Role)];
        if (!table.Has(Role.Month) && Array.Find(names, ColumnRoles.NamesPeriod) is { } period) when = [.. when, period with { Role = Role.Month }];
        if (when.Length == 0 && DateText.Parse(table.Text(0, names[0])) is not null) when = [names[0]];
        if (when.Length == 0) return null;
        if (when[0].Role == Role.Date) when = [when[0]];
        else if (when.Length > 1) when = [.. when.Where(column => column.Role != Role.Sample)];

        var (first, second) = (ClassLabel.Parse(classes[0].Header)!, ClassLabel.Parse(classes[1].Header)!);
        var words = names.SelectMany(column => column.Words).Concat(classes[0].Words).ToArray();
        var ages = words.HasAny("age edad idade") || (first.From <= 3 && second.From - first.From == 1 && classes.Length <= 25 && !words.HasAny(Vocabulary.Length + " cm mm"));
        Column[] samples = [.. Enumerable.Range(0, table.Count).Select(row => Column.Headed(table.Rows[row], string.Join('-', when.Select(column => RowSamples.Part(table.Text(row, column), column, when) ?? table.Text(row, column)))))];
        var dates = DateSeries.Of(Array.ConvertAll(samples, sample => sample.Header)).Texts;
        Column[] beyond = [.. table.Columns.Where(column => column.Index > classes[^1].Index && column.Role is Role.Unknown or Role.Length or Role.Age && table.SampleNumbers(column) is not null)];
        List<Check> notes = [.. table.Notes];
        if (beyond is [var open, ..] && open.Index == classes[^1].Index + 1 && OpenClass(open, classes) is { } label)
        {
            var text = Encoding.UTF8.GetBytes(label);
            table.Grid.Rewrite((row, column) => row == header && column == open.Index ? text : table.Grid[row, column]);
            notes.Add(new("last-class-open", ages ? CheckLevel.Note : CheckLevel.Warning, [open.Name, label]));
            (classes, beyond) = ([.. classes, open], beyond[1..]);
        }
        notes.Add(Check.Note("on-its-side", table.Columns.Count - classes.Length - when.Length));
        notes.AddRange(beyond.Select(column => Check.Warning("not-a-class", column.Name)));
        return new(table.Grid, header, [new(header, "", words, ages ? Role.Age : Role.Length), .. samples.Select((s, i) => s with { Role = DateText.Parse(dates[i]) is null ? Role.Unknown : Role.Dated })],
            [.. table.Columns.Where(column => column.Index >= classes[0].Index && column.Index <= classes[^1].Index).Select(column => column.Index)], notes, Transposed: true);
    }

    /// <summary>For "+gp", "larger" or "7 and older", the open class that follows the others in step; null for any other header.</summary>
    private static string? OpenClass(Column column, Column[] classes)
    {
        var next = Math.Round((2 * ClassLabel.Parse(classes[^1].Header)!.From) - ClassLabel.Parse(classes[^2].Header)!.From, 6).ToString(CultureInfo.InvariantCulture);
        var isOpen = (column.Header.Contains('+') || column.Words.HasAny(Beyond)) && column.Words.All(word => word == next || word.IsIn(Beyond) || word.IsIn(Fillers));
        return isOpen && !double.IsInfinity(ClassLabel.Parse(classes[^1].Header)!.To) ? next + "+" : null;
    }
}
