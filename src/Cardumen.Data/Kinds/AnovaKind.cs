using Cardumen.Data.Tables;

namespace Cardumen.Data.Kinds;

/// <summary>A nested analysis of variance as a report prints it: a line each for sites, boats and fish.</summary>
internal sealed class AnovaKind() : DataKind<IReadOnlyList<(double SumOfSquares, double Degrees)>>("anova", rank: 220, "anova-source", "anova-squares", "anova-degrees")
{
    public override object?[][] TemplateExample => [["1", 0.558, 3], ["2", 1.107, 12], ["3", 7.753, 144]];

    public override bool Matches(Table table, ReadOptions options) => Squares(table) is not null && Degrees(table) is not null;

    protected override IReadOnlyList<(double SumOfSquares, double Degrees)> Read(TableReader reader)
    {
        if (reader.Table.Columns[0] is var source && source != Squares(reader.Table) && source != Degrees(reader.Table)) reader.Use(source, Role.Grouping);
        return [.. reader.Required(Squares(reader.Table)!, Role.Sd).Zip(reader.Required(Degrees(reader.Table)!, Role.Number))];
    }

    private static Column? Squares(Table table) => table.Find("sum suma soma") is { } sum && sum == table.Find("squares sq cuadrados quadrados") ? sum : table.Find("ss sc");

    private static Column? Degrees(Table table) => table.Find("df gl freedom libertad liberdade");
}

internal abstract partial class DataKind
{
    public static readonly AnovaKind Anova = new();
}
