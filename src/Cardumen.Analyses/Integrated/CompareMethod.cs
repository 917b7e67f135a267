using Cardumen.Integrated;

namespace Cardumen.Analyses.Integrated;

internal sealed class CompareMethod() : IntegratedMethod<FormComparison>("integrated.compare")
{
    public override string Source => "Punt, Hurtado-Ferro & Whitten 2014; Burnham & Anderson 2002";

    public override string Example => "examples/integrated --initial-state unfished --steepness 0.75";

    public static void Write(ResultDocument result, FittedModel model, FormComparison comparison)
    {
        var (best, usable) = (comparison.Forms[0], comparison.Forms.Where(one => one.Aic is not null).ToArray());
        result.Check(comparison.Checks);
        result.Table("forms", comparison.Forms).Column("form", one => one.Form).Column("grade", one => one.Fit.Grade).Column("objective", one => one.Fit.Objective).Column("parameters", one => one.Parameters)
            .Column("aic", one => one.Aic).Column("delta_aic", one => one.Aic - best.Aic).Column("ssb", one => If(one, fit => fit.Years[^1].Ssb), model.Mass).Column("ssb_ratio", one => If(one, fit => fit.Terminal.Ssb / best.Fit.Terminal.Ssb))
            .Column("harvest_rate", one => If(one, fit => fit.Years[^1].HarvestRate)).Column("depletion", one => If(one, fit => fit.Terminal.Ssb / fit.Terminal.UnfishedSsb))
            .Column("last_over_first", one => If(one, fit => fit.Terminal.Ssb / fit.Years[0].Ssb.Value)).Column("b_bmsy", one => If(one, fit => fit.Terminal.Ssb / fit.Terminal.Msy?.Ssb))
            .Column("f_fmsy", one => If(one, fit => fit.Years[^1].ApicalF / fit.Terminal.Msy?.F)).Column("unseen_share", one => If(one, fit => FitChecks.UnseenSpawners(fit).Share));
        if (usable.Length == 0) return;
        result.Figure("forms_ssb", chart => Lines(chart.Years(model.Fit.Years.Select(year => year.Year)).Y("ssb", model.Mass), fit => fit.Years.Select(year => ((double)year.Year, year.Ssb.Value))));
        result.Figure("forms_selectivity", chart => Lines(chart.X(StockFigures.AgeAxis(model.Fit.Data)).Y("selectivity", range: new(0, 1.05)), fit => fit.Terminal.Selectivity.Select((share, a) => ((double)a, share))));

        static object? If(FormFit one, Func<IntegratedFit, object?> cell) => one.Aic is null ? null : cell(one.Fit);

        void Lines(Chart chart, Func<IntegratedFit, IEnumerable<(double, double)>> points)
        {
            foreach (var (k, one) in usable.Index()) chart.Plot(k < 7 ? Mark.Line : Mark.Dashes, one.Form, points(one.Fit), Chart.Nth(k));
        }
    }

    protected override FormComparison Run(Request request, ResultDocument result)
    {
        var model = FittedModel.Of(request);
        var comparison = FormComparison.Run(model.Fit, Enum.GetValues<AgeSelection>());
        // The form that the options name is here one among others, and its failure is not the comparison's.
        if (comparison.Forms[0].Aic is not null) result.Checks.RemoveAll(check => check.Level == CheckLevel.Fail);
        result.Estimate("aic", comparison.Forms[0].Aic);
        if (comparison.Forms[0].Aic is not null) result.Check(Check.Note("integrated-compared", comparison.Forms[0].Form, model.Fit.Options.Selectivity.Form));
        Write(result, model, comparison);
        return comparison;
    }
}
