using System.Runtime.CompilerServices;

namespace Cardumen.Data.Grids;

/// <summary>
/// CSV and its kin, split as spreadsheets split them: a quote counts only at the start of a cell.
/// Parsers that honour a quote anywhere join the rows between two inch marks without a word.
/// </summary>
internal static class DelimitedText
{
    private const int SampleBytes = 32 * 1024;

    private static ReadOnlySpan<byte> Marks => ",;\t| \n"u8;

    public static Grid Read(byte[] bytes, Place origin, ReadOptions options)
    {
        var (text, encoding) = TextDecoding.ToUtf8(bytes, options.Encoding, origin);
        text = TextDecoding.Tidy(text);
        var declared = text is [(byte)'s', (byte)'e', (byte)'p', (byte)'=', var mark, (byte)'\r' or (byte)'\n', ..] ? Marks.IndexOf(mark) : -1;
        var separator = options.Separator ?? (declared >= 0 ? (Separator)declared : Detect(text, origin, options));
        var grid = new Grid(origin, text == bytes ? new byte[text.Length] : text) { Separator = separator, Encoding = encoding };
        var lines = Math.Min(Limits.Rows, Math.Max(text.AsSpan().Count((byte)'\n'), text.AsSpan().Count((byte)'\r'))) + 1;
        grid.Reserve(lines, lines + (int)Math.Min(text.AsSpan().Count(Marks[(int)separator]), Math.Min(Limits.Cells, (long)lines * Limits.Columns)));
        return Split(text, Marks[(int)separator], grid) is { } row ? throw Problem.BadInput("unclosed-quote").At(origin with { Row = row }).Raise() : grid;
    }

    /// <summary>The first separator that splits most rows. The comma comes late, since it may be a decimal mark.</summary>
    private static Separator Detect(byte[] text, Place origin, ReadOptions options)
    {
        var sample = text.AsSpan(0, Math.Min(text.Length, SampleBytes));
        if (text.Length > SampleBytes && sample.LastIndexOfAny("\r\n"u8) is > 0 and var end) sample = sample[..end];
        foreach (var separator in (Separator[])[Separator.Tab, Separator.Semicolon, Separator.Bar, Separator.Comma, Separator.Space])
        {
            var mark = Marks[(int)separator];
            if (!sample.Contains(mark)) continue;
            var grid = new Grid(origin);
            Split(sample, mark, grid);
            var split = Enumerable.Range(0, grid.Rows).Count(row => grid.Width(row) > 1 && (separator != Separator.Space || grid[row, 1] is [>= (byte)'0' and <= (byte)'9', ..]));
            if (separator == Separator.Comma && split > 0 && IsOneColumnOfDecimals(grid, options)) return Separator.None;
            // Columns of fish end at different rows, and a short row may have lost its separators.
            if (2 * split >= grid.Rows || (separator != Separator.Space && split >= 3 && grid.Width(0) > 1 && grid.Width(1) > 1)) return separator;
            // Rows that end in a separator have an empty last column.
            if (separator != Separator.Space && 2 * (sample.Count([mark, (byte)'\n']) + sample.Count([mark, (byte)'\r'])) >= grid.Rows) return separator;
        }
        return Separator.None;
    }

    /// <summary>"12,5" on a line of its own is one length or, as easily, five fish of length 12.</summary>
    private static bool IsOneColumnOfDecimals(Grid grid, ReadOptions options)
    {
        int[] body = [.. Enumerable.Range(0, grid.Rows).Where(row => IsDigits(grid[row, 0]))];
        if (body.Length == 0 || !Array.TrueForAll(body, row => grid.Width(row) == 1 || (grid.Width(row) == 2 && IsDigits(grid[row, 1])))) return false;
        if (options.CountColumn is not null || (body[0] > 0 && grid.Width(body[0] - 1) > 1)) return false;
        if (options.Decimal is { } mark) return mark == DecimalMark.Comma;
        // The classes of a table never repeat.
        if (body.DistinctBy(row => grid.Text(row, 0)).Count() == body.Length && Array.TrueForAll(body, row => grid.Width(row) == 2)) return false;
        var example = body.First(row => grid.Width(row) == 2 || row == body[^1]);
        if (body[0] > 0 || Array.Exists(body, row => grid.Width(row) == 1)) return true;
        throw Problem.BadInput("comma-ambiguous", string.Join(',', grid.Texts(example))).At(grid.Origin with { Row = grid.RowNumber(example) }).Raise();

        static bool IsDigits(ReadOnlySpan<byte> cell) => !cell.IsEmpty && !cell.ContainsAnyExceptInRange((byte)'0', (byte)'9');
    }

    /// <summary>Fills the grid, and gives the row of a quote that is never closed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int? Split(ReadOnlySpan<byte> text, byte separator, Grid grid)
    {
        for (int at = 0, row = 1; at < text.Length; at++)
        {
            while (at < text.Length && text[at] == ' ') at++;
            var start = at;
            var quoted = at < text.Length && text[at] == '"' ? Quoted(text, separator, ref at) : -1;
            if (quoted == int.MaxValue) return row;
            while (at < text.Length && text[at] != separator && text[at] != '\n' && text[at] != '\r') at++;

            if (quoted < 0) grid.Add(text[start..at]);
            else if (text[(start + 1)..quoted] is var inside && !inside.Contains((byte)'"')) grid.Add(inside);
            else grid.Add(Grid.Decode(inside).Replace("\"\"", "\"", StringComparison.Ordinal));

            if (at + 1 < text.Length && text[at] == '\r' && text[at + 1] == '\n') at++;
            if (at + 1 == text.Length && text[at] == separator && separator != '\n') grid.Add([]);
            if (at + 1 >= text.Length || text[at] is (byte)'\n' or (byte)'\r') grid.EndRow(row++);
        }
        return null;
    }

    /// <summary>Moves past a quoted cell and gives its closing quote: −1 if more text follows it, the largest int if it swallows rows.</summary>
    private static int Quoted(ReadOnlySpan<byte> text, byte separator, ref int at)
    {
        var close = at + 1;
        while (close < text.Length && (text[close] != '"' || (close + 1 < text.Length && text[close + 1] == '"'))) close += text[close] == '"' ? 2 : 1;
        if (close >= text.Length) return int.MaxValue;
        var after = close + 1;
        while (separator != ' ' && after < text.Length && text[after] == ' ') after++;
        if (after < text.Length && text[after] != separator && text[after] is not ((byte)'\n' or (byte)'\r'))
        {
            return text[at..close].ContainsAny((byte)'\n', (byte)'\r') ? int.MaxValue : -1;
        }
        at = after;
        return close;
    }
}
