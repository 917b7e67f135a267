using Cardumen.Sampling;

namespace Cardumen.Analyses.Sampling;

internal sealed class MultistageMethod() : Method<SurveyDesign>("sampling.multistage")
{
    private static readonly NumberSetting Mean = new("mean");

    public override string Source => "Arreguín 2021, annex 1; Cochran 1977";

    public override string Example => "examples/arreguin-anova.csv --mean 998";

    public override IReadOnlyList<DataKind> Takes => [.. FieldSurvey.Kinds, DataKind.Anova, DataKind.Sites];

    public override IReadOnlyList<Setting> Settings => [.. PilotDesign.Settings, Mean];

    protected override SurveyDesign Run(Request request, ResultDocument result)
    {
        var (goal, costs, log) = (DesignSettings.GoalOf(request), DesignSettings.CostsOf(request), request.Get(PilotDesign.Scale) == PilotDesign.SizeScale.Log10);
        var pilot = request.Has(DataKind.Anova) ? null : new PilotDesign(request);
        var species = pilot is null ? "" : pilot.Named() is { } named ? named is [var one] ? one : throw Problem.BadInput("pilot-one-species").Raise() : pilot.Amounts[0].Species;
        if (pilot?.Amounts.Length > 1 && !request.Gave(PilotDesign.Species)) result.Check(Check.Note("pilot-species-chosen", species));
        var anova = pilot is not null ? pilot.Analyse(species, pilot.Visits)?.ValueOrNull
            : NestedAnova.FromTable(request.Read(DataKind.Anova), log ? Math.Log10(request.Find(Mean) ?? double.NaN) : request.Get(Mean)).Value;

        SurveyDesign design;
        if (pilot is null)
        {
            DesignTarget[] targets = [DesignTarget.OfMeanSize([(anova!, 1, 1)], species, log ? null : anova!.Mean)];
            design = SurveyDesign.Run(targets, new([double.PositiveInfinity], PilotDesign.BoatsFor(request), PilotDesign.FishFor(request, [anova!], costs), costs, request.Get(DesignSettings.Months)), goal).Value;
            DesignReport.Write(result, design, goal);
        }
        else
        {
            design = pilot.Design([species], costs, goal);
        }
        DesignReport.BoatsAndFish(result, design);
        if (anova is null) return design;

        result.Estimate(log ? "geometric_mean" : "mean", log ? anova.MeanEstimate.Map(mean => Math.Pow(10, mean)) : anova.MeanEstimate, pilot?.SizeUnit).Estimate("variance_of_mean", anova.VarianceOfMean)
            .Estimate("variance_sites", anova.Sites.Component).Estimate("variance_boats", anova.Boats.Component).Estimate("variance_fish", anova.Fish.Component)
            .Estimate("boats_per_site", anova.BestBoats(costs)).Estimate("fish_per_boat", anova.BestFish(costs)).Check(anova.Checks);
        if (design is { Targets: [var target], Visits.Count: 1 } && (request.Find(DesignSettings.Boats) ?? Math.Ceiling(anova.BestBoats(costs))) is >= 1 and < 1e6 and var boats)
        {
            // The annex's own arithmetic: boats rounded up, and then the sites in fractions.
            var ofOne = anova.VarianceOfOneSite(boats, design.Choices.Fish);
            result.Estimate("variance_one_site", ofOne).Estimate("sites", (goal.Budget / costs.OfVisit(boats, design.Choices.Fish)) ?? ofOne / (log ? 1 : anova.Mean * anova.Mean) / goal.VarianceOf(target));
        }
        result.Table("anova", [("among_sites", anova.Sites), ("among_boats", anova.Boats), ("among_fish", anova.Fish)])
            .Column("source", s => new Term(s.Item1)).Column("sum_of_squares", s => s.Item2.SumOfSquares).Column("df", s => s.Item2.Degrees).Column("mean_square", s => s.Item2.MeanSquare).Column("component", s => s.Item2.Component);
        return design;
    }
}
