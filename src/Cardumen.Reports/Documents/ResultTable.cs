using Cardumen.Reports.Messages;

namespace Cardumen.Reports.Documents;

/// <param name="Cells">Numbers, estimates, booleans, terms, enums, phrases or the user's own text; null where there is none.</param>
internal sealed record ResultColumn(string Key, Phrase Label, string? Unit, object?[] Cells)
{
    /// <summary>A code by which programs know a row, and which people are not shown.</summary>
    public bool IsCode { get; init; }

    public bool IsNumeric => Array.TrueForAll(Cells, cell => cell is null or double or int or Estimate);
}

internal sealed record ResultTable(string Key, int Rows, List<ResultColumn> Columns)
{
    /// <summary>The answer itself, and no worksheet: it goes before the figures, and on the console with a diagnosis.</summary>
    public bool IsHeadline { get; init; }

    public IEnumerable<ResultColumn> Shown => Columns.Where(column => !column.IsCode);

    /// <summary>For files that hold one number in a cell: an interval becomes the columns KEY_lower and KEY_upper.</summary>
    public IEnumerable<ResultColumn> FlatColumns()
    {
        foreach (var column in Columns)
        {
            yield return column with { Cells = Array.ConvertAll(column.Cells, cell => cell is Estimate estimate ? estimate.Value : cell) };
            if (!Array.Exists(column.Cells, cell => cell is Estimate { Lower: not null })) continue;
            yield return new(column.Key + "_lower", new("report.lower-of", column.Label), column.Unit, Array.ConvertAll(column.Cells, cell => (object?)(cell as Estimate)?.Lower));
            yield return new(column.Key + "_upper", new("report.upper-of", column.Label), column.Unit, Array.ConvertAll(column.Cells, cell => (object?)(cell as Estimate)?.Upper));
        }
    }
}

internal sealed class TableBuilder<T>(ResultTable table, T[] rows)
{
    /// <summary>A column that has no value in any row is left out.</summary>
    /// <param name="label">For a column named after something in the data.</param>
    public TableBuilder<T> Column(string key, Func<T, int, object?> cell, string? unit = null, Phrase? label = null)
    {
        var cells = new object?[rows.Length];
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = cell(rows[i], i);
            if (cells[i] is double number ? !double.IsFinite(number) : cells[i] is Estimate estimate && !double.IsFinite(estimate.Value)) cells[i] = null;
        }
        var unique = key;
        for (var n = 2; table.Columns.Exists(column => column.Key == unique); n++) unique = $"{key}_{n}";
        if (Array.Exists(cells, value => value is not null)) table.Columns.Add(new(unique, label ?? new("name." + key), unit, cells));
        return this;
    }

    public TableBuilder<T> Code(string key, Func<T, string> code)
    {
        table.Columns.Add(new(key, new("common.as-is", key), null, [.. rows.Select(code)]) { IsCode = true });
        return this;
    }

    public TableBuilder<T> Column(string key, Func<T, object?> cell, string? unit = null, Phrase? label = null) => Column(key, (row, _) => cell(row), unit, label);
}
