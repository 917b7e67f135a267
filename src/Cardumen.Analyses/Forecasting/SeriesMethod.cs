using System.Globalization;
using Cardumen.Analyses.Growth;
using Cardumen.Analyses.Production;
using Cardumen.Forecasting;

namespace Cardumen.Analyses.Forecasting;

internal sealed class SeriesMethod() : Method<SeriesForecast>("forecast.series")
{
    private static readonly ChoiceSetting<SeriesModel> Variant = new("variant");
    private static readonly CountSetting Horizon = new("horizon", 1, 20);
    private static readonly OrderSetting Order = new("order", "p,d,q", new(5, 2, 5));
    private static readonly OrderSetting SeasonalOrder = new("seasonal-order", "P,D,Q", new(2, 1, 2));
    private static readonly ChoiceSetting<Transform> Scale = new("transform");

    public override string Source => "Doi 1975, §11.3; Box & Jenkins 1970; Prista et al. 2011";

    public override string Example => "examples/simulated-monthly-catch.csv";

    public override IReadOnlyList<DataKind> Takes => ForecastInputs.Kinds;

    public override IReadOnlyList<Setting> Settings => [Variant, Horizon, Order, SeasonalOrder, Scale, .. SeriesInputs.Settings];

    protected override SeriesForecast Run(Request request, ResultDocument result)
    {
        var data = request.Catches(yearly: false);
        var (series, unit) = (data.Catch, data.Unit);
        var options = new SeriesOptions { Model = request.Find(Variant), YearsAhead = request.Find(Horizon), Transform = request.Find(Scale) };
        if (options.Model != SeriesModel.Components) options = options with { Order = Order.In(request), SeasonalOrder = series.PerYear > 1 ? SeasonalOrder.In(request) : null };
        var fit = SeriesForecast.Run(series, options, request.Job.Cancellation).Value;

        // The choices go in a note and not in the settings, where a later run would take them as given and overstate its skill.
        var scale = new Term("scale_" + Wording.CodeOf(fit.Transform));
        result.Check(fit.Model == SeriesModel.Arima ? Check.Note("forecast-arima", series.PerYear > 1 ? $"{fit.Order}{fit.SeasonalOrder}[{series.PerYear}]" : $"{fit.Order}", scale)
            : Check.Note("forecast-components", fit.Cycles.Count, fit.Order.P, scale));
        result.Forecast(data, fit.Forecasts, fit.Skill);
        if (series.PerYear > 1) result.Estimate("forecast_year", fit.Forecasts.TakeWhile(f => f.Period.Time < series[series.Count].Time + 0.99).Sum(f => f.Catch.Value), unit);
        result.Estimate("trend", fit.Trend.Map(change => 100 * change), "%/year").Estimate("cycle_period", fit.Cycles.Count > 0 ? fit.Cycles[0].Years : null, Units.Years).Check(fit.Checks);

        result.Table(series.PerYear == 1 ? "years" : "months", fit.Steps).Periods(s => s.Period).Column("catch", s => s.Catch, unit).Column("moving_average", s => s.MovingAverage, unit)
            .Column("trend_line", s => s.Trend, unit).Column("trend_and_cycles", s => fit.Cycles.Count > 0 ? s.TrendAndCycles : null, unit).Column("fitted", s => s.Fitted, unit);
        if (fit.Cycles.Count > 0) result.Table("cycles", fit.Cycles).Column("cycle_period", c => c.Years, Units.Years).Column("amplitude", c => 100 * c.Amplitude, "%");
        if (fit.Terms.Count > 0) result.Parameters(fit.Terms);
        result.Table("correlogram", fit.Remainder.Correlations).Column("lag", (_, i) => i + 1).Column("autocorrelation", r => r).Column("residual_autocorrelation", (_, i) => fit.Residuals.Correlations[i]);
        Figures(series, unit, fit, result);
        return fit;
    }

    private static void Figures(TimeSeries series, string? unit, SeriesForecast fit, ResultDocument result)
    {
        result.Figure("components", chart =>
        {
            chart.Time(series[0], series[series.Count - 1]).Y("catch", unit).Observed(series)
                .Plot(Mark.Line, new Phrase("name.moving_average"), fit.Steps.Select(s => (s.Period.Time, s.MovingAverage ?? double.NaN)), Tone.Orange)
                .Plot(Mark.Dashes, new Phrase("name.trend_line"), fit.Steps.Select(s => (s.Period.Time, s.Trend)), Tone.Black);
            if (fit.Cycles.Count > 0) chart.Plot(Mark.Line, new Phrase("name.trend_and_cycles"), fit.Steps.Select(s => (s.Period.Time, s.TrendAndCycles)), Tone.Green);
        });
        if (fit.Periodogram is [var shortest, .., var longest])
        {
            result.Figure("periodogram", chart =>
            {
                chart.X("cycle_period", Units.Years, new(shortest.Years, longest.Years)).Y("variance_share").Plot(Mark.Line, null, fit.Periodogram);
                foreach (var cycle in fit.Cycles) chart.Upright(null, cycle.Years.Value, Tone.Green);
            });
        }
        result.Figure("correlogram", chart => chart.X(new Axis(new("name.lag"), Range: new(0.4, fit.Remainder.Correlations.Count + 0.6), Years: true)).Y("autocorrelation", range: new(-1, 1))
            .Bars("remainder", Bars(fit.Remainder, -0.35)).Bars("model-errors", Bars(fit.Residuals, 0), Tone.Vermilion).Level(null, fit.Remainder.Limit, Tone.Grey).Level(null, -fit.Remainder.Limit, Tone.Grey));

        static IEnumerable<Box> Bars(Correlogram of, double shift) => of.Correlations.Select((r, i) => new Box(new(i + 1 + shift, i + 1.35 + shift), new(Math.Min(0, r), Math.Max(0, r))));
    }

    /// <summary>Three whole numbers, as in "1,1,0".</summary>
    private sealed class OrderSetting(string name, string placeholder, ArimaOrder most) : Setting(name)
    {
        public override string Placeholder => placeholder;

        public override object Parse(string text) => Read(text) is { } order ? $"{order.P},{order.D},{order.Q}" : throw Refuse("option-not-an-order", text, most.ToString());

        public ArimaOrder? In(Request request)
        {
            if (request.Given(this).Of(this) is not string text) return null;
            request.Chose(this, text);
            return Read(text);
        }

        private ArimaOrder? Read(string text) =>
            Array.ConvertAll(text.Split(",; ()".ToCharArray(), StringSplitOptions.RemoveEmptyEntries), part => int.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out var n) ? n : int.MaxValue) is [var p, var d, var q]
            && p <= most.P && d <= most.D && q <= most.Q ? new(p, d, q) : null;
    }
}
