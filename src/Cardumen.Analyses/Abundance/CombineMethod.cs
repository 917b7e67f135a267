using Cardumen.Abundance;

namespace Cardumen.Analyses.Abundance;

internal sealed class CombineMethod() : Method<CombinedAbundance>("abundance.combine")
{
    private static readonly ChoiceSetting<Way> Variant = new("variant");

    private enum Way
    {
        Weighted,
        Mean,
    }

    public override string Source => "Doi 1975, §7.10; Paule & Mandel 1982; Hartung & Knapp 2001";

    public override string Example => "examples/simulated-estimates.csv";

    public override IReadOnlyList<DataKind> Takes => [DataKind.AbundanceEstimates];

    public override IReadOnlyList<Setting> Settings => [Variant];

    protected override CombinedAbundance Run(Request request, ResultDocument result)
    {
        var estimates = request.Read(DataKind.AbundanceEstimates);
        var way = request.Find(Variant) ?? (estimates.All(e => e.Cv > 0) ? Way.Weighted : Way.Mean);
        var combined = (way == Way.Weighted ? CombinedAbundance.Weighted(estimates) : CombinedAbundance.Mean(estimates)).Value;
        request.Chose(Variant, Variant.Write(way));
        if (way == Way.Mean && !request.Gave(Variant)) result.Check(new Check("estimates-unweighted", estimates.Any(e => e.Cv > 0) ? CheckLevel.Warning : CheckLevel.Note, []));

        result.Estimate("abundance", combined.Abundance).Estimate("mean", estimates.Average(e => e.Value)).Estimate("spread", estimates.Max(e => e.Value) / estimates.Min(e => e.Value)).Check(combined.Checks);
        if (way == Way.Weighted) result.Estimate("between", combined.Between).Estimate("inconsistency", combined.Inconsistency);
        result.Table("estimates", estimates).Column("method", e => e.Name).Column("estimate", e => e.Interval).Column("cv", e => e.Cv).Column("share", (_, i) => combined.Weights[i]).Column("ratio", e => e.Value / combined.Abundance.Value);
        result.Figure("estimates", chart => chart.X("estimate").Y(new Axis(null, Names: [.. estimates.Select(e => e.Name), new Phrase("name.abundance")]))
            .Upright(null, combined.Abundance.Value, Tone.Grey).Estimates(null, estimates.Select((e, i) => ((double)i, e.Interval)))
            .Estimates(null, [(estimates.Count, combined.Abundance)], Tone.Vermilion, Mark.Diamonds));
        return combined;
    }
}
