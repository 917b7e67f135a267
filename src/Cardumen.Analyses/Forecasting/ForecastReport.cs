using Cardumen.Forecasting;

namespace Cardumen.Analyses.Forecasting;

/// <summary>What every forecast reports: the catch to come, and how the method did in past years.</summary>
internal static class ForecastReport
{
    public static void Forecast(this ResultDocument result, TimeSeriesData data, IReadOnlyList<Prediction> forecasts, ForecastSkill skill)
    {
        var (series, unit) = (data.Catch, data.Unit);
        result.Estimate("forecast", forecasts[0].Catch, unit).Estimate("skill", skill.Skill).Estimate("mase", skill.Mase).Estimate("years_tried", skill.Years);
        result.Check(Check.Note("forecast-for", forecasts[0].Period.ToString()));
        result.Table("forecast", forecasts).Periods(f => f.Period).Column("forecast", f => f.Catch, unit);

        // Months are legible for about twelve years.
        var first = series.PerYear == 1 ? 0 : Math.Max(0, series.Count - (12 * series.PerYear));
        result.Figure("forecast", chart =>
        {
            chart.Time(series[first], forecasts[^1].Period).Y("catch", unit).Observed(series, first);
            var ahead = forecasts.Select(f => (f.Period.Time, f.Catch));
            if (series.PerYear == 1) chart.Estimates("forecast", ahead, Tone.Vermilion, Mark.Diamonds);
            else chart.Band("forecast", ahead, Tone.Vermilion);
        });
        if (skill.Trials is not [var earliest, ..] trials) return;

        result.Table("trials", trials).Periods(t => t.Period).Column("catch", t => t.Observed, unit).Column("forecast", t => t.Forecast, unit).Column("year_before", t => t.LastYear, unit)
            .Column("forecast_error", t => t.Error, unit).Column("naive_error", t => t.NaiveError, unit);
        result.Figure("trials", chart => chart.Time(earliest.Period, trials[^1].Period).Y("catch", unit)
            .Band("past-forecast", trials.Select(t => (t.Period.Time, t.Forecast)), Tone.Vermilion)
            .Plot(Mark.Dashes, "year-before", trials.Select(t => (t.Period.Time, t.LastYear)), Tone.Grey)
            .Plot(Mark.Points, "what-happened", trials.Select(t => (t.Period.Time, t.Observed))));
    }

    public static TableBuilder<T> Periods<T>(this TableBuilder<T> table, Func<T, Period> period) => table.Column("year", row => period(row).Year).Column("calendar_month", row => period(row).Month);

    public static Chart Time(this Chart chart, Period from, Period to) =>
        from.Month is null ? chart.Years([from.Year, to.Year]) : chart.X(new Axis(new("name.date"), Range: new(from.Time - 0.15, to.Time + 0.15), Dates: true));

    /// <summary>The catches, joined only where none is missing between them.</summary>
    public static Chart Observed(this Chart chart, TimeSeries series, int first = 0)
    {
        var (points, run) = (new List<(double, double)>(), new List<(double, double)>());
        for (var t = first; t <= series.Count; t++)
        {
            if (t < series.Count && series.Values[t] is { } value)
            {
                run.Add((series[t].Time, value));
                continue;
            }
            chart.Plot(Mark.Line, series.PerYear > 1 && t == series.Count ? "observed" : null, run);
            if (series.PerYear == 1 || run.Count == 1) points.AddRange(run);
            run.Clear();
        }
        return chart.Plot(Mark.Points, series.PerYear == 1 ? "observed" : null, points);
    }
}
