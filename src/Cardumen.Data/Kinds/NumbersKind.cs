using Cardumen.Data.Cells;
using Cardumen.Data.Tables;

namespace Cardumen.Data.Kinds;

/// <summary>Columns of numbers, read only when asked for, so that a bad cell in one does not stop work on another.</summary>
/// <param name="Columns">Those that hold numbers.</param>
internal sealed record NumberTable(Table Table, IReadOnlyList<Column> Columns, ReadOptions Options)
{
    /// <summary>The columns that hold measurements, as against dates and serial numbers; all of them if none does.</summary>
    public Column[] Measured => Columns.Where(column => column.Role is not (Role.Year or Role.Month or Role.Day or Role.Date or Role.Sample) && !IsSerial(column)).ToArray() is [_, ..] some ? some : [.. Columns];

    public static NumberTable Of(TableReader reader, params Column?[] but) =>
        new(reader.Table, [.. reader.Table.Columns.Except(but).OfType<Column>().Where(column => reader.Table.SampleNumbers(column) is [_, ..]).Select(column => reader.Use(column, Role.Index))], reader.Options with { Where = null });

    /// <summary>NaN where a cell is empty.</summary>
    public double[] Values(Column column) => new TableReader(Table, Options).Signed(column, Role.Index);

    private bool IsSerial(Column column) => column.Words.HasAny("id") || (Table.SampleNumbers(column) is { Length: > 2 } numbers && numbers.Index().All(one => one.Item == one.Index + 1));
}

/// <summary>
/// Any table of numbers, for the statistics. A file is opened before its method is known, so this kind lets through a text file or a named sheet
/// that no other kind knows; but it refuses to be read as data, as that file would have been, unless its headers say "variable". Only <see cref="Any"/> reads it.
/// </summary>
internal sealed class NumbersKind() : DataKind<NumberTable>("numbers", rank: 1000, "variable-id", "variable-x", "variable-y")
{
    public override object?[][] TemplateExample => [[1, 1.5, 12], [2, 2.1, 17], [3, 3.4, 26]];

    public override bool Matches(Table table, ReadOptions options) => IsDeclared(table)
        || ((table.Grid.Origin.Sheet is null || options.Sheet is not null) && !All.Any(kind => kind != this && kind.Matches(table, options)) && table.Columns.Any(column => table.SampleNumbers(column) is [_, _, ..]));

    /// <summary>The numbers of a table of whatever kind.</summary>
    public Reading Any(DataTable table)
    {
        var reader = new TableReader(table.Table, table.File.Options);
        return new(table.File, this, NumberTable.Of(reader), reader);
    }

    protected override NumberTable Read(TableReader reader) => IsDeclared(reader.Table) ? NumberTable.Of(reader)
        : throw Problem.BadInput("table-not-recognised", [reader.Table.Columns.Select(column => column.Name).Take(12).ToArray()]).At(reader.Table.Grid.Origin).Raise();

    private static bool IsDeclared(Table table) => table.Find("variable") is not null && table.Columns.All(column => column.Words is ["variable", ..] or ["id"]);
}

internal abstract partial class DataKind
{
    public static readonly NumbersKind Numbers = new();
}
