using Cardumen.Analyses.Production;
using Cardumen.Forecasting;

namespace Cardumen.Analyses.Forecasting;

internal sealed class CorrelationMethod() : Method<CorrelationForecast>("forecast.correlation")
{
    private static readonly CountSetting MaxLag = new("max-lag", 0, 30);

    public override string Source => "Doi 1975, §11.2; Pyper & Peterman 1998";

    public override string Example => "examples/simulated-catch-and-environment.csv";

    public override IReadOnlyList<DataKind> Takes => [DataKind.TimeSeries, DataKind.Environment];

    public override IReadOnlyList<Setting> Settings => [ForecastInputs.Factors, ForecastInputs.MinLag, MaxLag, .. SeriesInputs.Settings];

    protected override CorrelationForecast Run(Request request, ResultDocument result)
    {
        var data = request.Catches(yearly: true);
        var (factors, shortest) = (request.FactorsFor(data), request.Get(ForecastInputs.MinLag));
        var longest = request.Find(MaxLag) ?? Math.Max(4, shortest);
        request.Chose(MaxLag, (double)longest);
        var fit = CorrelationForecast.Run(data.Catch, factors, shortest, longest, request.Job.Cancellation).Value;

        result.Forecast(data, [fit.Forecast], fit.Skill);
        var strongest = fit.Effects[0];
        result.Estimate("lag", strongest.Lag, Units.Years).Estimate("correlation", fit.Correlations.FirstOrDefault(c => (c.Factor, c.Lag) == (strongest.Factor, strongest.Lag))?.R);
        result.Check([Check.Note("forecast-regression", fit.Effects.Select(effect => effect.Factor).ToArray(), fit.Kept, fit.CarriesOver), .. fit.Checks]);
        result.Table("factors", fit.Effects).Column("factor", e => e.Factor).Column("lag", e => e.Lag, Units.Years).Column("effect", e => e.Effect.Map(change => 100 * change), "%");
        var components = result.Table("components", fit.Shares).Column("component", (_, k) => k + 1).Column("variance_share", share => share).Column("used", (_, k) => k < fit.Kept);
        foreach (var effect in fit.Effects) components.Column("loading", (_, k) => effect.Loadings[k], label: new("name.loading", effect.Factor));
        result.Table("correlations", fit.Correlations).Column("factor", c => c.Factor).Column("lag", c => c.Lag, Units.Years).Column("correlation", c => c.R);

        var series = data.Catch;
        result.Figure("fit", chart => chart.Time(series[0], series[series.Count - 1]).Y("catch", data.Unit).Observed(series).Plot(Mark.Dashes, "fitted", fit.Fitted.Select(f => ((double)f.Year, f.Catch)), Tone.Vermilion));
        result.Figure("correlations", chart =>
        {
            var shown = fit.Correlations.GroupBy(c => c.Factor).OrderByDescending(factor => factor.Max(c => Math.Abs(c.R.Value))).Take(7).ToArray();
            chart.X(new Axis(new("name.lag"), Units.Years, new(shortest - 0.6, longest + 0.6), Years: true)).Y("correlation", range: new(-1, 1)).Level(null, 0, Tone.Grey);
            foreach (var (i, factor) in shown.Index()) chart.Estimates(new Phrase("common.as-is", factor.Key), factor.Select(c => (c.Lag + (0.1 * (i - ((shown.Length - 1) / 2.0))), c.R)), Chart.Nth(i));
        });
        var factor = factors.First(one => one.Name == strongest.Factor);
        result.Figure("scatter", chart => chart.X(new Axis(new("name.factor_before", factor.Name, strongest.Lag))).Y("catch", data.Unit)
            .Plot(Mark.Points, "observed", series.Values.Select((value, t) => (factor.At(series[t].Year - strongest.Lag), value ?? double.NaN)))
            .Estimates("forecast", [(factor.At(fit.Forecast.Period.Year - strongest.Lag), fit.Forecast.Catch)], Tone.Vermilion, Mark.Diamonds));
        return fit;
    }
}
