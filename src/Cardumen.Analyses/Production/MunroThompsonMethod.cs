using Cardumen.Production;

namespace Cardumen.Analyses.Production;

internal sealed class MunroThompsonMethod() : Method<MunroThompson>("production.munro-thompson")
{
    private static readonly ChoiceSetting<EquilibriumModel> Variant = new("variant", EquilibriumModel.Fox);

    public override string Source => "Sparre & Venema 1997, §9.5; Munro & Thompson 1983";

    public override string Example => "examples/simulated-fishing-grounds.csv";

    public override IReadOnlyList<DataKind> Takes => [DataKind.FishingRecords];

    public override IReadOnlyList<Setting> Settings => [Variant];

    protected override MunroThompson Run(Request request, ResultDocument result)
    {
        var (records, unit, perSurface) = request.Read(DataKind.FishingRecords);
        var plot = MunroThompson.Run(records, request.Get(Variant)).Value;
        result.Curves(plot.Fit, unit);
        if (plot.Surface is { } surface)
        {
            result.Estimate("total_msy", plot.Fit.Chosen.Msy.Map(msy => msy * surface), unit).Estimate("total_effort_msy", plot.Fit.Chosen.EffortAtMsy.Map(effort => effort * surface));
        }
        else if (!perSurface)
        {
            result.Check(Check.Warning("munro-no-surface"));
        }
        result.Table("grounds", plot.Fit.Points).Column("ground", p => p.Label).Worksheet(plot.Fit, unit);
        return plot;
    }
}
