using Cardumen.Data.Cells;

namespace Cardumen.Data.Tables;

/// <summary>Field sheets, merged cells and pivot tables give a date or a name once, and leave it blank in the rows below.</summary>
internal static class AsAbove
{
    /// <summary>Fills such columns in the table's grid, and says so.</summary>
    public static Check[] Fill(Table table)
    {
        Column[] sparse = [.. table.Columns.Where(column => NamesBlocks(column) && IsWrittenOnce(table, column))];
        if (sparse.Length == 0) return [];
        var (grid, written) = (table.Grid, sparse.ToDictionary(column => column.Index, _ => 0));
        grid.Rewrite((row, column) =>
        {
            if (!written.TryGetValue(column, out var above) || Array.BinarySearch(table.Rows, row) < 0) return grid[row, column];
            return grid[grid[row, column].IsEmpty ? above : written[column] = row, column];
        }, sparse[^1].Index + 1);
        return [Check.Warning("blanks-as-above", [Array.ConvertAll(sparse, column => column.Name)])];
    }

    /// <summary>A blank age, sex or amount is one that was not taken, and is never filled.</summary>
    private static bool NamesBlocks(Column column) =>
        column.Role is Role.Date or Role.Year or Role.Month or Role.Day or Role.Stock or Role.Fleet or Role.Sample || (column.Role == Role.Other && column.Words.HasAny(Vocabulary.Places));

    /// <summary>Whoever repeats a value in the next row, or leaves few blanks, means "unknown" by a blank.</summary>
    private static bool IsWrittenOnce(Table table, Column column)
    {
        var blanks = 0;
        for (var row = 0; row < table.Count; row++)
        {
            if (table[row, column].IsEmpty ? blanks++ == row : row > 0 && table[row, column].SequenceEqual(table[row - 1, column])) return false;
        }
        // "Catch, trawl" heads amounts, whatever its words.
        return blanks > 1 && 2 * blanks >= table.Count && (column.Role is not (Role.Fleet or Role.Sample or Role.Stock or Role.Other) || column.Words.Length == 1 || table.SampleNumbers(column) is null);
    }
}
