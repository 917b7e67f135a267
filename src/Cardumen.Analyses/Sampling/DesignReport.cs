using Cardumen.Sampling;

namespace Cardumen.Analyses.Sampling;

/// <summary>A design's numbers, what it promises for each target, and its isovariance and isocost curves (Arreguín 2021, figures 2 and A.2).</summary>
internal static class DesignReport
{
    private const int MostCurves = 4;

    public static void Write(ResultDocument result, SurveyDesign design, DesignGoal goal)
    {
        var oneSite = design.Targets[0].Kind == TargetKind.SpeciesShare;
        if (oneSite) result.Estimate("design_boats", design.AllVisits).Estimate("design_fish", design.Boats);
        else result.Estimate("design_visits", design.AllVisits).Estimate("design_boats", design.Boats);
        if (design.Choices.Fish > 0) result.Estimate("design_fish", design.Choices.Fish);
        result.Estimate("design_cost", design.Cost).Estimate("design_precision", design.Targets.Select((_, t) => design.Precision(t)).Max());
        result.Table("targets", design.Targets).Column("species", t => t.Species is "" ? null : t.Species).Column("target", t => t.Kind)
            .Column("cv", (t, i) => t.Margin(design.Variances[i], 1)).Column("precision", (_, i) => design.Precision(i));
        if (design.AllVisits < 10) result.Check(Check.Note("design-few-units", design.AllVisits));

        result.Figure("isocost", chart =>
        {
            var (boats, level) = (new Interval(1, Math.Max(10, 3 * design.Boats)), goal.Budget is null ? 1 : design.Shortfall(goal));
            chart.X(oneSite ? "design_fish" : "design_boats", range: boats with { From = 0 }).Y(oneSite ? "design_boats" : "design_visits", range: new(0, 2.5 * design.AllVisits));
            // The curve of a target that a few visits would satisfy lies along the axis.
            var hardest = design.Targets.Index().OrderByDescending(one => Need(one.Index)).Where((one, i) => i == 0 || (i < MostCurves && Need(one.Index) > 0.03 * design.Shortfall(goal)));
            foreach (var (i, (t, target)) in hardest.Index())
            {
                chart.Curve(target.Species is "" ? target.Kind : new Phrase("series.isovariance-of", target.Kind, target.Species), boats, m => design.VisitsFor(t, level * goal.VarianceOf(target), m, design.Choices.Fish), Chart.Nth(i));
            }
            chart.Curve("isocost", boats, m => design.Cost / design.Choices.Costs.OfVisit(m, design.Choices.Fish), Tone.Black, Mark.Dashes).Plot(Mark.Diamonds, "design", [(design.Boats, design.AllVisits)], Tone.Black);
        });

        double Need(int t) => design.Variances[t] / goal.VarianceOf(design.Targets[t]);
    }

    /// <summary>Boats against fish at the design's visits, for its first target of size. That variance is linear in 1/m, so two values of m give the curve.</summary>
    public static void BoatsAndFish(ResultDocument result, SurveyDesign design)
    {
        if (design.Targets.Index().FirstOrDefault(one => one.Item.Kind == TargetKind.MeanSize) is not (var t, not null)) return;
        result.Figure("boats_fish", chart =>
        {
            var (costs, fish) = (design.Choices.Costs, new Interval(1, 3 * design.Choices.Fish));
            chart.X("design_fish", range: fish with { From = 0 }).Y("design_boats", range: new(0, 3 * design.Boats))
                .Curve("isovariance", fish, o => (Visits(1, o) - Visits(double.PositiveInfinity, o)) / (design.AllVisits - Visits(double.PositiveInfinity, o)))
                .Curve("isocost", fish, o => (costs.OfVisit(design.Boats, design.Choices.Fish) - costs.Site) / (costs.Boat + (costs.Fish * o)), Tone.Black, Mark.Dashes)
                .Plot(Mark.Diamonds, "design", [(design.Choices.Fish, design.Boats)], Tone.Black);
        });

        double Visits(double boats, double fish) => design.VisitsFor(t, design.Variances[t], boats, fish);
    }

    /// <summary>The columns that the importer reads back as a frame.</summary>
    public static TableBuilder<FrameSite> Frame(TableBuilder<FrameSite> table) =>
        table.Column("site", s => s.Site?.Text).Column("stratum", s => s.Stratum!.Text).Column("boats", s => s.Boats).Column("days", s => s.Days).Column("activity", s => s.Activity);
}
