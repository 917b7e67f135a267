using Cardumen.Data.Cells;
using Cardumen.Data.Tables;

namespace Cardumen.Data.Kinds;

internal sealed record ProportionPlan(double Cv, double Proportion, double Population);

/// <summary>Proportions to estimate, each with the coefficient of variation wanted, as in Doi's tables A1 and A2.</summary>
internal sealed class SamplePlansKind() : DataKind<IReadOnlyList<ProportionPlan>>("proportion-plans", rank: 290, "plan-cv", "plan-proportion", "plan-population")
{
    public override object?[][] TemplateExample => [[0.05, 0.5, 1000], [0.1, 0.2, null]];

    public override bool Matches(Table table, ReadOptions options) => table.Columns.Count <= 4 && table.Find("cv") is not null && Proportion(table) is not null && !table.MeasuresFish();

    protected override IReadOnlyList<ProportionPlan> Read(TableReader reader)
    {
        var table = reader.Table;
        var sizes = table.Find("n population poblacion") is { } size
            ? reader.Numbers(size, Role.Number, (_, text) => text == "∞" || Words.Of(text).HasAny("inf infinite infinity infinito infinita") ? double.NaN : null) : null;
        return [.. Shares(table.Find("cv")!).Zip(Shares(Proportion(table)!)).Select((plan, row) => new ProportionPlan(plan.First, plan.Second, sizes?[row] >= 0 ? sizes[row] : double.PositiveInfinity))];

        IEnumerable<double> Shares(Column column) => reader.Required(column, Role.Index).Select(share => column.Words.HasAny("%") ? share / 100 : share);
    }

    private static Column? Proportion(Table table) => table.Headed("p proportion proporcion", without: "cv");
}

internal abstract partial class DataKind
{
    public static readonly SamplePlansKind ProportionPlans = new();
}
