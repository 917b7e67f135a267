using Cardumen.Production;

namespace Cardumen.Analyses.Production;

/// <summary>What the methods that fit an equilibrium curve report alike. Each words "catch" and "effort" in its own section.</summary>
internal static class EquilibriumReport
{
    public static void Curves(this ResultDocument result, EquilibriumFit fit, string? unit)
    {
        var chosen = fit.Chosen;
        result.Estimate("msy", chosen.Msy, unit).Estimate("effort_msy", chosen.EffortAtMsy).Estimate("cpue_msy", chosen.RateAtMsy);
        foreach (var curve in fit.Curves) result.Estimate("msy_" + Wording.CodeOf(curve.Model), curve.Msy, unit);
        result.Check(fit.Checks);
        result.Table("models", fit.Curves).Column("model", c => Name(c)).Column("msy", c => c.Msy, unit).Column("effort_msy", c => c.EffortAtMsy).Column("intercept", c => c.Line.Intercept)
            .Column("slope", c => c.Line.Slope).Column("intercept_se", c => c.Line.InterceptError).Column("slope_se", c => c.Line.SlopeError).Column("r_squared", c => c.Line.RSquared);

        var most = fit.Points.Max(point => point.Effort);
        var efforts = new Interval(0, Math.Clamp(2 * chosen.EffortAtMsy.Value, 1.1 * most, 3 * most));
        result.Figure("yield", chart =>
        {
            chart.X("effort", range: efforts).Y("catch", unit).Plot(Mark.Points, "observed", fit.Points.Select(p => (p.Effort, p.Catch)), Tone.Black);
            foreach (var curve in fit.Curves) chart.Curve(Name(curve), efforts, curve.YieldAt, Chart.Nth((int)curve.Model));
            if (efforts.Contains(chosen.EffortAtMsy.Value)) chart.Estimates(new Phrase("name.msy"), [(chosen.EffortAtMsy.Value, chosen.Msy)], Chart.Nth((int)chosen.Model), Mark.Diamonds);
        });
        result.Figure("cpue", chart =>
        {
            chart.X("effort").Y("cpue").Plot(Mark.Points, "observed", fit.Points.Select(p => (p.Effort, p.Rate)), Tone.Black);
            foreach (var curve in fit.Curves) chart.Curve(Name(curve), new(0, 1.1 * most), curve.RateAt, Chart.Nth((int)curve.Model));
        });
    }

    public static TableBuilder<YieldPoint> Worksheet(this TableBuilder<YieldPoint> table, EquilibriumFit fit, string? unit) => table
        .Column("catch", p => p.Catch, unit).Column("effort", p => p.Effort).Column("cpue", p => p.Rate).Column("ln_cpue", p => Math.Log(p.Rate))
        .Column("sustainable_yield", p => fit.Chosen.YieldAt(p.Effort), unit).Column("f_fmsy", p => p.Effort / fit.Chosen.EffortAtMsy.Value);

    private static Term Name(EquilibriumCurve curve) => new("equilibrium_" + Wording.CodeOf(curve.Model));
}
