namespace Cardumen.Data.Grids;

/// <summary>
/// What the workbook library does not say of a sheet. It gives a cell with an error, or with a formula that was never computed,
/// as empty, which would pass for "no fish"; and it takes a cell that is only coloured for a part of the table.
/// </summary>
internal sealed class SheetSurvey
{
    /// <summary>The text of such cells, by their row from 1 and their column from 0.</summary>
    public Dictionary<(int Row, int Column), string> Faults { get; } = [];

    /// <summary>How far the values reach; null if that was not looked for.</summary>
    public (int Rows, int Columns)? Extent { get; set; }
}
