using Cardumen.Integrated.Diagnostics;

namespace Cardumen.Analyses.Integrated;

/// <summary>How the model meets the catches, the indices and the age compositions.</summary>
internal static class ResidualReport
{
    /// <summary>More lines than this in one figure cannot be told apart.</summary>
    private const int SeriesPerFigure = 4;

    /// <summary>One fish at an age where none is expected would shrink every other circle to nothing.</summary>
    private const double LargestCircle = 4;

    public static void Write(ResultDocument result, FittedModel model, FitResiduals residuals)
    {
        var (data, years) = (model.Fit.Data, model.Fit.Years.Select(year => year.Year).ToArray());
        if (model.Fit.IsUsable) result.Check(residuals.Checks);
        (string Source, FittedSeries Series, double? Weight)[] sources =
            [.. residuals.Catches.Select(series => ("catch", series, (double?)null)), .. residuals.Indices.Select(series => ("index", series, (double?)null)), .. residuals.Compositions.Select(ages => ("composition", ages.MeanAge, ages.Weight))];
        result.Table("sources", sources.Where(one => one.Series.Values.Count > 0)).Column("source", one => new Term(one.Source)).Column("series", one => one.Series.Name is "" ? null : one.Series.Name).Column("observations", one => one.Series.Values.Count)
            .Column("log_q", one => one.Source == "index" ? model.Fit.Model.Surveys[data.Surveys.ToList().FindIndex(survey => survey.Name == one.Series.Name)].LogQ : null)
            .Column("rmse", one => one.Source == "composition" ? null : one.Series.LogError).Column("residual_sd", one => one.Series.Spread)
            .Column("runs_p", one => one.Source == "catch" ? null : one.Series.RunsProbability).Column("francis_weight", one => one.Weight);
        if (residuals.Indices.Count > 0)
        {
            result.Table("indices", residuals.Indices.SelectMany(series => series.Values.Select(value => (series.Name, Value: value)))).Column("series", one => one.Name).Column("year", one => one.Value.Year)
                .Column("observed", one => one.Value.Observed).Column("fitted", one => one.Value.Expected).Column("residual", one => one.Value.Residual);
        }

        result.Figure("catch_fit", chart => Fits(chart.Years(years).Y("catch", model.Mass), residuals.Catches, _ => 1));
        foreach (var (k, some) in residuals.Indices.Chunk(SeriesPerFigure).Index())
        {
            result.Figure(Nth("index_fit", k), chart => Fits(chart.Years(some.SelectMany(series => series.Values.Select(value => value.Year))).Y("relative_index"), some, series => series.Values.Average(value => value.Observed)));
        }
        if (residuals.Indices.Count > 0)
        {
            result.Figure("index_residuals", chart => chart.Years(residuals.Indices.SelectMany(series => series.Values.Select(value => value.Year))).Y(new Axis(null, Names: [.. residuals.Indices.Select(series => series.Name)]))
                .Bubbles(new Phrase("integrated-words.largest", residuals.Indices.SelectMany(series => series.Values).Max(value => Math.Abs(value.Residual))), residuals.Indices.SelectMany((series, k) => series.Values.Select(value => ((double)value.Year, (double)k, value.Residual)))));
        }
        result.Figure("mean_age_fit", chart => Fits(chart.Years(years).Y("mean_age", Units.Years), [.. residuals.Compositions.Select(ages => ages.MeanAge)], _ => 1));
        result.Figure("composition_fit", chart =>
        {
            chart.X(StockFigures.AgeAxis(data)).Y("share");
            foreach (var (k, ages) in residuals.Compositions.Index())
            {
                var byAge = ages.Shares.GroupBy(share => (double)share.Age - data.FirstAge).ToArray();
                chart.Plot(Mark.Rings, null, byAge.Select(age => (age.Key, age.Average(share => share.Observed))), Chart.Nth(k))
                    .Plot(Mark.Line, FittedModel.NameOf(ages.Name), byAge.Select(age => (age.Key, age.Average(share => share.Expected))), Chart.Nth(k));
            }
        });
        foreach (var (k, ages) in residuals.Compositions.Index())
        {
            result.Figure(Nth("composition_residuals", k), chart => chart.Years(ages.Shares.Select(share => share.Year)).Y(StockFigures.AgeAxis(data))
                .Bubbles(new Phrase("integrated-words.largest-of", FittedModel.NameOf(ages.Name), ages.Shares.Select(share => Math.Abs(share.Residual)).DefaultIfEmpty().Max()),
                    ages.Shares.Select(share => ((double)share.Year, (double)share.Age - data.FirstAge, Math.Clamp(share.Residual, -LargestCircle, LargestCircle)))));
        }
    }

    private static string Nth(string key, int index) => index == 0 ? key : $"{key}_{index + 1}";

    private static void Fits(Chart chart, IReadOnlyList<FittedSeries> all, Func<FittedSeries, double> scale)
    {
        foreach (var (k, series) in all.Index().Where(one => one.Item.Values.Count > 0))
        {
            var unit = scale(series);
            chart.Plot(Mark.Rings, null, series.Values.Select(value => ((double)value.Year, value.Observed / unit)), Chart.Nth(k))
                .Plot(Mark.Line, FittedModel.NameOf(series.Name), series.Values.Select(value => ((double)value.Year, value.Expected / unit)), Chart.Nth(k));
        }
    }
}
