using System.Globalization;
using System.Runtime.CompilerServices;

namespace Cardumen.Data.Grids;

/// <summary>
/// The cells of one sheet or text file, without its blank rows. They lie end to end in one UTF-8 buffer,
/// so that a million rows need no million strings.
/// </summary>
/// <param name="buffer">May be the very text that is being split, since a cell never lands past the place it came from.</param>
internal sealed class Grid(Place origin, byte[]? buffer = null)
{
    /// <summary>Starts a cell that a workbook stores as a number, to which no decimal mark applies.</summary>
    public const byte NumberTag = 1;

    private readonly List<(int Row, Place Origin)> sources = [];
    private byte[] text = buffer ?? new byte[4096];
    private int[] cellStarts = new int[256];
    private int[] rowStarts = new int[64];
    private int[] rowNumbers = new int[64];
    private int cells;
    private int? firstWidth;

    public Place Origin { get; } = origin;

    public int Rows { get; private set; }

    /// <summary>Whether the rows differ in their number of cells, empty ones included, as those that a program saves do not.</summary>
    public bool IsRagged { get; private set; }

    /// <summary>Null for a workbook.</summary>
    public Separator? Separator { get; init; }

    public string? Encoding { get; init; }

    /// <summary>Trimmed; empty beyond the row's last cell.</summary>
    public ReadOnlySpan<byte> this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var cell = rowStarts[row] + column;
            return cell < rowStarts[row + 1] ? text.AsSpan(cellStarts[cell], cellStarts[cell + 1] - cellStarts[cell]) : default;
        }
    }

    public static string Decode(ReadOnlySpan<byte> cell) => System.Text.Encoding.UTF8.GetString(cell is [NumberTag, ..] ? cell[1..] : cell);

    /// <summary>Up to the last cell that is not empty.</summary>
    public int Width(int row) => rowStarts[row + 1] - rowStarts[row];

    /// <summary>As a spreadsheet would number it.</summary>
    public int RowNumber(int row) => rowNumbers[row];

    /// <summary>The sheet and row, which in a grid joined from several are those that the user sees.</summary>
    public Place PlaceOf(int row) => (sources.FindLast(source => source.Row <= row).Origin ?? Origin) with { Row = RowNumber(row) };

    /// <summary>Says where the rows added from now on were.</summary>
    public void ComesFrom(Place sheet)
    {
        if (sources.Count == 0 || !ReferenceEquals(sources[^1].Origin, sheet)) sources.Add((Rows, sheet));
    }

    public string Text(int row, int column) => Decode(this[row, column]);

    public string[] Texts(int row)
    {
        var texts = new string[Width(row)];
        for (var column = 0; column < texts.Length; column++) texts[column] = Text(row, column);
        return texts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<byte> cell)
    {
        while (cell is [<= (byte)' ' and not NumberTag, ..]) cell = cell[1..];
        while (cell is [.., <= (byte)' ']) cell = cell[..^1];
        if (cell.Length > Limits.CellBytes) throw Problem.BadInput("cell-too-long").At(Origin with { Row = Rows > 0 ? rowNumbers[Rows - 1] + 1 : 1, Column = cells - rowStarts[Rows] + 1 }).Raise();
        if (cells - rowStarts[Rows] > Limits.Columns)
        {
            // One cell past the limit is enough to refuse the row by.
            if (cell.IsEmpty) return;
            cells--;
        }
        var end = cellStarts[cells];
        if (end + (long)cell.Length > text.Length) Array.Resize(ref text, (int)Math.Min(Limits.Bytes * 3, 2L * (end + cell.Length)));
        if (end + (long)cell.Length > text.Length) throw Problem.BadInput("file-too-large", Limits.Megabytes).At(Origin).Raise();
        if (cells + 2 > cellStarts.Length) Array.Resize(ref cellStarts, 2 * cellStarts.Length);
        cell.CopyTo(text.AsSpan(end));
        cellStarts[++cells] = end + cell.Length;
    }

    public void Add(string cell) => Add(TextDecoding.Tidy(System.Text.Encoding.UTF8.GetBytes(cell)));

    public void Add(double number)
    {
        Span<byte> cell = stackalloc byte[32];
        cell[0] = NumberTag;
        number.TryFormat(cell[1..], out var length, "G15", CultureInfo.InvariantCulture);
        Add(cell[..(length + 1)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EndRow(int number)
    {
        var width = cells - rowStarts[Rows];
        while (cells > rowStarts[Rows] && cellStarts[cells] == cellStarts[cells - 1]) cells--;
        if (cells == rowStarts[Rows]) return;
        IsRagged |= width != (firstWidth ??= width);
        if (cells - rowStarts[Rows] > Limits.Columns) throw Problem.BadInput("too-many-columns", Limits.Columns).At(Origin with { Row = number }).Raise();
        if (Rows > Limits.Rows) throw Problem.BadInput("too-many-rows", Limits.Rows).At(Origin with { Row = number }).Raise();
        if (Rows + 2 > rowStarts.Length)
        {
            Array.Resize(ref rowStarts, 2 * rowStarts.Length);
            Array.Resize(ref rowNumbers, rowStarts.Length);
        }
        rowNumbers[Rows] = number;
        rowStarts[++Rows] = cells;
    }

    /// <summary>Replaces every cell, row by row, with a text that may come from the old ones.</summary>
    /// <param name="width">How many cells to ask for even in a shorter row.</param>
    public void Rewrite(Func<int, int, ReadOnlySpan<byte>> cellAt, int width = 0)
    {
        var copy = new Grid(Origin);
        for (var row = 0; row < Rows; row++)
        {
            for (var column = 0; column < Math.Max(width, Width(row)); column++) copy.Add(cellAt(row, column));
            copy.EndRow(RowNumber(row));
        }
        (text, cellStarts, rowStarts, rowNumbers, cells) = (copy.text, copy.cellStarts, copy.rowStarts, copy.rowNumbers, copy.cells);
    }

    /// <summary>Makes room at once for a known size, which halves the peak memory of growing into it.</summary>
    public void Reserve(int rows, int cellCount)
    {
        Array.Resize(ref rowStarts, rows + 3);
        Array.Resize(ref rowNumbers, rows + 3);
        Array.Resize(ref cellStarts, cellCount + 3);
    }
}
