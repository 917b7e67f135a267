using System.Runtime.CompilerServices;
using Cardumen.Data.Cells;
using Cardumen.Data.Grids;

namespace Cardumen.Data.Tables;

/// <summary>Finds the table in a grid. Every row that it leaves out is named in a note.</summary>
internal static class TableFinder
{
    /// <summary>Null when the grid has neither a known header nor a number.</summary>
    public static Table? Find(Grid grid)
    {
        if (TableHead.Of(grid) is not { } head) return null;
        List<Check> notes = [];
        var titles = head.Row ?? head.FirstDataRow;
        if (titles > 0) notes.Add(Check.Note("title-rows", RowNumbers(grid, Enumerable.Range(0, titles)), Quote(grid, 0)));
        if (head.FirstDataRow == head.Row + 2) notes.Add(Check.Note("second-header-row", grid.RowNumber(head.FirstDataRow - 1), Quote(grid, head.FirstDataRow - 1)));

        var end = grid.Rows;
        while (end > head.FirstDataRow + 1 && IsText(grid, end - 1)) end--;
        // Text in the last rows is a footnote only when something sets it apart; otherwise it is a bad value.
        while (end < grid.Rows && !StartsFooter(grid, end)) end++;
        if (end < grid.Rows) notes.Add(Check.Note("footer-rows", RowNumbers(grid, Enumerable.Range(end, grid.Rows - end)), Quote(grid, end)));

        var summaries = new SummaryRows(grid, head.Headers);
        var (rows, skipped, filled) = Body(grid, head, end, summaries);
        if (summaries.Doubtful is [var doubtful, ..]) notes.Add(Check.Warning("total-rows-assumed", RowNumbers(grid, summaries.Doubtful), string.Join(", ", grid.Texts(doubtful).Take(6))));
        if (skipped.Count > 0) notes.Add(Check.Note("total-rows", RowNumbers(grid, skipped), Quote(grid, skipped[0])));

        Column[] columns = [.. Enumerable.Range(0, Math.Max(filled.Length, head.Headers.Length))
            .Select(index => Column.Headed(index, head.Headers.ElementAtOrDefault(index) ?? ""))
            .Where(column => column.Header.Length > 0 || filled.ElementAtOrDefault(column.Index))];
        var table = new Table(grid, head.Row, columns, rows, notes);
        if (head.Row is not null && grid.Separator == Separator.Comma && columns.LastOrDefault() is { Header: "" } extra && extra.Index >= head.Headers.Length && head.Headers.Length > 1
            && Enumerable.Range(0, rows.Length).Count(row => table[row, extra].IsEmpty) > rows.Length / 2)
        {
            // An unquoted decimal comma pushes the rest of its row one column along.
            var row = Enumerable.Range(0, rows.Length).First(r => !table[r, extra].IsEmpty);
            if (Numeral.Of(table[row, extra]).IsNumber)
            {
                if (grid.IsRagged) throw Problem.BadInput("row-too-long", grid.Width(rows[row]), head.Headers.Length).At(table.At(row, extra)).Raise();
                notes.Add(Check.Warning("numbers-without-header", table.At(row, extra)));
            }
        }
        notes.AddRange(AsAbove.Fill(table));
        if (Sideways.Turn(table) is { } turned) return turned;
        var blocks = head.Row is { } header ? Stack.Blocks(table, skipped.FindAll(row => Repeats(grid, row, header))) : null;
        return ColumnRoles.Settle(blocks ?? table);
    }

    /// <summary>At most eight row numbers, for a message.</summary>
    public static string[] RowNumbers(Grid grid, IEnumerable<int> rows) => [.. rows.Take(9).Select((row, i) => i < 8 ? $"{grid.RowNumber(row)}" : "…")];

    private static string Quote(Grid grid, int row) => grid.Texts(row).First(cell => cell.Length > 0);

    private static bool IsText(Grid grid, int row) => IsComment(grid, row) || !grid.Texts(row).Any(TableHead.IsValue);

    private static bool IsComment(Grid grid, int row) => Quote(grid, row) is var first
        && (first is ['`', ..] or ['#' or '*', ' ', ..] || (Words.Of(first) is [var word, ..] && word.IsIn("source fuente fonte note notes nota notas elaborado elaboracion")));

    private static bool StartsFooter(Grid grid, int row) =>
        IsComment(grid, row) || (row > 0 && (grid.RowNumber(row) > grid.RowNumber(row - 1) + 1 || Vocabulary.IsTotal(Words.Of(Quote(grid, row - 1)))));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int[] Rows, List<int> Skipped, bool[] Filled) Body(Grid grid, TableHead head, int end, SummaryRows summaries)
    {
        var (rows, count, skipped, filled) = (new int[Math.Max(0, end - head.FirstDataRow)], 0, new List<int>(), Array.Empty<bool>());
        for (var row = head.FirstDataRow; row < end; row++)
        {
            if (IsRemark(grid, row) || summaries.Includes(row) || (head.Row is { } header && Repeats(grid, row, header)))
            {
                skipped.Add(row);
                continue;
            }
            rows[count++] = row;
            if (grid.Width(row) > filled.Length) Array.Resize(ref filled, grid.Width(row));
            for (var column = 0; column < grid.Width(row); column++) filled[column] |= !grid[row, column].IsEmpty;
        }
        return (count == rows.Length ? rows : rows[..count], skipped, filled);
    }

    /// <summary>A note among the data.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsRemark(Grid grid, int row)
    {
        var column = 0;
        while (grid[row, column].IsEmpty) column++;
        return grid.Width(row) - column <= 2 && grid[row, column] is [(byte)'#', (byte)' ', ..] or [>= (byte)'A', .., (byte)':'] && IsComment(grid, row);
    }

    private static bool Repeats(Grid grid, int row, int header)
    {
        for (var column = 0; column < grid.Width(header); column++)
        {
            if (!grid[row, column].SequenceEqual(grid[header, column])) return false;
        }
        return true;
    }
}
