using Cardumen.Analyses.Production;
using Cardumen.Forecasting;

namespace Cardumen.Analyses.Forecasting;

internal sealed class AnalogueMethod() : Method<AnalogueForecast>("forecast.analogue")
{
    private static readonly CountSetting Analogues = new("analogues", 1, 50);
    private static readonly CountSetting Window = new("window", 1, 20);

    public override string Source => "Doi 1975, §11.5; Lorenz 1969";

    public override string Example => "examples/simulated-catch-and-environment.csv";

    public override IReadOnlyList<DataKind> Takes => [.. ForecastInputs.Kinds, DataKind.Environment];

    public override IReadOnlyList<Setting> Settings => [Analogues, Window, ForecastInputs.Factors, ForecastInputs.MinLag, .. SeriesInputs.Settings];

    protected override AnalogueForecast Run(Request request, ResultDocument result)
    {
        var data = request.Catches(yearly: true);
        var options = new AnalogueOptions(request.Find(Analogues), request.Find(Window), request.Get(ForecastInputs.MinLag));
        var fit = AnalogueForecast.Run(data.Catch, request.FactorsFor(data), options, request.Job.Cancellation).Value;

        result.Forecast(data, [fit.Forecast], fit.Skill);
        var compared = new Term(!fit.UsesFactors ? "like_in_catch" : fit.UsesCatch ? "like_in_both" : "like_in_factors");
        result.Check([Check.Note("forecast-analogues", compared, fit.Window, new Term(fit.ByChange ? "lends_change" : "lends_catch")), .. fit.Checks]);
        result.Table("analogues", fit.Analogues).Column("year", a => a.Year).Column("distance", a => a.Distance).Column("weight", a => a.Weight).Column("catch", a => a.Catch, data.Unit).Column("suggests", a => a.Suggests, data.Unit);
        result.Figure("analogues", chart =>
        {
            var (series, back) = (data.Catch, Math.Max(3, fit.Window));
            chart.X(new Axis(new("name.years_before"), Range: new(-back - 0.2, 0.2), Years: true)).Y("catch", data.Unit);
            foreach (var (i, analogue) in fit.Analogues.Take(6).Index()) chart.Plot(Mark.Dashes, new Phrase("common.as-is", analogue.Year), LeadUp(analogue.Year), Chart.Nth(i));
            chart.Plot(Mark.Line, "present", LeadUp(fit.Forecast.Period.Year), Tone.Black).Estimates("forecast", [(0, fit.Forecast.Catch)], Tone.Black, Mark.Diamonds);

            IEnumerable<(double, double)> LeadUp(int year) => Enumerable.Range(-back, back + 1).Select(lag => ((double)lag, series.Values.ElementAtOrDefault(year + lag - series[0].Year) ?? double.NaN));
        });
        return fit;
    }
}
