using Cardumen.Analyses.Production;
using Cardumen.CatchOnly;

namespace Cardumen.Analyses.CatchOnly;

/// <param name="Years">Empty after a refit that names no stock.</param>
internal sealed record PanelResult(PanelRegression Regression, IReadOnlyList<PredictedYear> Years);

internal sealed class PanelMethod() : Method<PanelResult>("catch.panel")
{
    private static readonly FlagSetting LargestCatch = new("with-largest-catch");

    public override string Source => "Costello et al. 2012; Anderson et al. 2017; Arreguín 2021";

    public override string Example => "examples/simulated-yearly-catch.csv --species-group demersal";

    public override IReadOnlyList<DataKind> Takes => SeriesInputs.Kinds;

    public override IReadOnlyList<Setting> Settings => [RegressionInputs.Group, RegressionInputs.Refit, LargestCatch, .. SeriesInputs.Settings];

    protected override PanelResult Run(Request request, ResultDocument result)
    {
        var refit = request.Get(RegressionInputs.Refit);
        var regression = refit ? PanelRegression.Fit(request.AssessedStocks(), request.Get(LargestCatch)).Value : PanelRegression.Shipped;
        var years = refit && request.Job.Project.Stock is null ? [] : Predict(request, result, regression);
        result.Check(refit ? [MeasuredError.OfRefit] : [MeasuredError.OfPanel, Check.Note("panel-coefficients")]);
        result.Estimate("log_error", regression.ResidualSd);
        result.Table("coefficients", regression.Coefficients).Column("regression_term", c => c.Key).Column("value", c => c.Value);
        return new(regression, years);
    }

    private static IReadOnlyList<PredictedYear> Predict(Request request, ResultDocument result, PanelRegression regression)
    {
        var (series, prior) = (request.CompleteSeries(), CatchEnsemble.Shipped.Prior);
        var years = regression.Predict(series, request.FindGroup(regression)).Value;
        result.Check(CatchHistory.Of(series).Value.Checks);
        result.NoteUnusedIndex(series);
        result.Estimate("b_bmsy", years[^1].BOverBmsy).Estimate("b_bmsy_prior", prior);
        result.Table("years", years).Column("year", y => y.Year).Column("catch", y => y.Catch, series.Unit).Column("b_bmsy", y => y.BOverBmsy);
        result.Figure("status", chart => chart.Years([years[0].Year, series.LastYear + 1]).Y("b_bmsy").Level(null, 1)
            .Band("catch-only-estimate", years.Select(y => ((double)y.Year, y.BOverBmsy))).Priors([(series.LastYear + 1, prior)]));
        return years;
    }
}
