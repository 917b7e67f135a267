using System.Runtime.CompilerServices;
using System.Text;
using Cardumen.Data.Cells;
using Cardumen.Data.Grids;

namespace Cardumen.Data.Tables;

/// <summary>A column's distinct texts, the first row of each, and which of them each row has.</summary>
internal sealed record Categories(List<string> Texts, List<int> FirstRows, int[] OfRow);

/// <summary>One reading of a table. It turns columns into values, and keeps what each was taken for and what the user should know.</summary>
internal sealed class TableReader
{
    public TableReader(Table table, ReadOptions options)
    {
        (Table, Options, Notes) = (table, options, [.. table.Notes]);
        foreach (var condition in options.Where?.Split(',', StringSplitOptions.TrimEntries) ?? []) Keep(condition);
        if (Table.Count == 0) throw Problem.BadInput("no-rows").At(table.Grid.Origin).Raise();
    }

    public Table Table { get; private set; }

    public ReadOptions Options { get; }

    public List<Check> Notes { get; }

    public Dictionary<int, Role> Used { get; } = [];

    public Layout? Layout { get; set; }

    /// <summary>Finds the cell of a length, for a problem that a method meets later.</summary>
    public Func<double, Place>? PlaceOfLength { get; set; }

    public Column Use(Column column, Role role)
    {
        Used[column.Index] = role;
        return column;
    }

    /// <summary>Gives the columns the roles that their cells suggest, for a table whose headers do not say.</summary>
    public void Rename(Column[] columns)
    {
        Table = Table with { Columns = columns };
        if (Table.Find(Role.Length) is { } guessed) Notes.Add(new("length-column-assumed", guessed.Header.Length > 0 ? CheckLevel.Warning : CheckLevel.Note, [guessed.Name]));
    }

    public ProblemException Fault(int row, Column column, string code, params object[] values) => Problem.BadInput(code, values).At(Table.At(row, column)).Raise();

    /// <summary>A value in every row.</summary>
    public double[] Required(Column column, Role role)
    {
        var values = Numbers(column, role);
        return Array.FindIndex(values, double.IsNaN) is >= 0 and var row ? throw Fault(row, column, "missing-value") : values;
    }

    /// <summary>NaN where a cell is empty. No quantity in a table is negative.</summary>
    /// <param name="other">Gives the value of a cell that is not a number, or null.</param>
    public double[] Numbers(Column column, Role role, Func<int, string, double?>? other = null) => Numbers([column], role, other)[0];

    /// <summary>Several columns of one quantity, which share a decimal mark.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[][] Numbers(IReadOnlyList<Column> columns, Role role, Func<int, string, double?>? other = null)
    {
        var values = new double[columns.Count][];
        var (mark, most) = (default(DecimalMark?), role is Role.Length or Role.Lower or Role.Upper or Role.Age ? Limits.LengthOrAge : double.PositiveInfinity);
        for (var k = 0; k < values.Length; k++)
        {
            var column = Use(columns[k], role);
            values[k] = new double[Table.Count];
            for (var row = 0; row < values[k].Length; row++)
            {
                var cell = Table[row, column];
                var numeral = Numeral.Of(cell);
                if (numeral.IsAmbiguous) mark ??= Options.Decimal ?? DecimalMarks.Decide(this, columns, role is Role.Count or Role.Number, row, column);
                values[k][row] = numeral.IsNumber ? numeral.Under(mark ?? DecimalMark.Point) : cell.IsEmpty ? double.NaN : FromText(row, column, other);
                if (values[k][row] < 0) throw Fault(row, column, "negative-value", Table.Text(row, column));
                if (values[k][row] > most) throw Fault(row, column, "not-a-length-or-age", Table.Text(row, column));
            }
        }
        return values;
    }

    /// <summary>Names that differ only in capitals, accents or a full stop are one, under its first spelling.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Categories Texts(Column column, Role role)
    {
        Use(column, role);
        var found = new Categories([], [], new int[Table.Count]);
        var known = new Dictionary<string, int>().GetAlternateLookup<ReadOnlySpan<char>>();
        var (buffer, names) = (new char[64], new Dictionary<string, int>());
        for (var row = 0; row < found.OfRow.Length; row++)
        {
            var cell = Table[row, column];
            if (row > 0 && cell.SequenceEqual(Table[row - 1, column]))
            {
                found.OfRow[row] = found.OfRow[row - 1];
                continue;
            }
            if (cell.Length > buffer.Length) buffer = new char[cell.Length];
            var text = buffer.AsSpan(0, Encoding.UTF8.GetChars(cell is [Grid.NumberTag, ..] ? cell[1..] : cell, buffer));
            if (known.TryGetValue(text, out found.OfRow[row])) continue;
            var spelling = text.ToString();
            if (text.Length > 1 && spelling.Any(char.IsLetter) && Words.Folded(spelling) is var name && !names.TryAdd(name, found.Texts.Count))
            {
                known[text] = found.OfRow[row] = names[name];
                if (!Notes.Exists(note => note.Code == "spellings-joined")) Notes.Add(Check.Note("spellings-joined", column.Name, found.Texts[names[name]], spelling));
                continue;
            }
            known[text] = found.OfRow[row] = found.Texts.Count;
            found.Texts.Add(spelling);
            found.FirstRows.Add(row);
        }
        return found;
    }

    /// <summary>Refuses a table of several species, which no method may pool.</summary>
    public void RequireOneStock()
    {
        // One species may have several common names, so a better column settles it.
        var columns = Table.All(Role.Stock);
        foreach (var column in columns.Where((one, i) => Vocabulary.IsCommonName(one.Words) ? Array.TrueForAll(columns, other => Vocabulary.IsCommonName(other.Words)) : i == 0 || Table.SampleNumbers(one) is null))
        {
            var stocks = Texts(column, Role.Stock);
            var other = stocks.Texts.FindIndex(text => text.Length > 0 && !Words.Same(text, stocks.Texts.Find(first => first.Length > 0)!));
            if (other >= 0) throw Fault(stocks.FirstRows[other], column, "several-stocks", stocks.Texts.Take(6).ToArray(), column.Name, stocks.Texts[0]);
        }
        if (columns.Length == 0 && Table.Columns.FirstOrDefault(column => column.Words is ["name" or "nombre" or "nome" or "fish" or "pez" or "peixe"] && Table.SampleNumbers(column) is null) is { } name
            && Texts(name, Role.Total).Texts is [var one, _, ..] names)
        {
            Notes.Add(Check.Warning("names-pooled", name.Name, names.Take(6).ToArray(), one));
        }
    }

    public string[] RowNumbers(IEnumerable<int> rows) =>
        Table.Transposed ? [.. rows.Take(8).Select(row => ColumnLetters.Of(Table.Rows[row]))] : TableFinder.RowNumbers(Table.Grid, rows.Select(row => Table.Rows[row]));

    private double FromText(int row, Column column, Func<int, string, double?>? other)
    {
        var text = Table.Text(row, column);
        if (Words.IsMissing(text)) return double.NaN;
        return other?.Invoke(row, text) ?? WithoutUnit(text, column)
            ?? throw Fault(row, column, StartsTable(row, column) ? "several-tables" : other is not null && DateText.Parse(text) is not null ? "class-is-a-date" : "not-a-number", text);
    }

    /// <summary>"0.19 kg" under a header that has the same unit.</summary>
    private double? WithoutUnit(string text, Column column) =>
        Words.Of(text) is [_, .., var unit] && unit.IsIn("cm mm g gr kg t %") && column.Words.Contains(unit) && text.EndsWith(unit, StringComparison.OrdinalIgnoreCase)
        && Numeral.Of(text[..^unit.Length].TrimEnd()) is { IsNumber: true } number && (!number.IsAmbiguous || Options.Decimal is not null) ? number.Under(Options.Decimal ?? DecimalMark.Point) : null;

    /// <summary>Whether the column's header comes again, in a row or just below it.</summary>
    private bool StartsTable(int row, Column column) => !Table.Transposed && Table.HeaderRow is { } header && Table.Grid.Text(header, column.Index) is [_, ..] text
        && Enumerable.Range(Table.Rows[row], 3).Any(next => next < Table.Grid.Rows && Table.Grid.Text(next, column.Index) == text);

    private void Keep(string condition)
    {
        if (condition.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, var value]) throw Problem.BadInput("bad-condition", condition).Raise();
        var column = Table.Named(name);
        var found = Texts(column, column.Role);
        var wanted = found.Texts.ConvertAll(text => Words.Same(text, value));
        if (!wanted.Contains(true)) throw Problem.BadInput("no-such-value", value, found.Texts.Take(8).ToArray()).At(Table.AtHeader(column)).Raise();
        var before = Table.Count;
        Table = Table with { Rows = [.. Table.Rows.Where((_, row) => wanted[found.OfRow[row]])] };
        Notes.Add(Check.Note("rows-selected", Table.Count, before, condition));
    }
}
