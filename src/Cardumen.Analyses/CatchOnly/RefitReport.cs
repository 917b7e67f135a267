using Cardumen.CatchOnly;

namespace Cardumen.Analyses.CatchOnly;

/// <summary>The scores and coefficients of an ensemble fitted again.</summary>
internal static class RefitReport
{
    public static void Write(ResultDocument result, EnsembleTraining training)
    {
        var (stocks, ensemble) = (training.LeftOut, training.Ensemble);
        var median = new Estimate(Quantiles.Of(stocks.Select(stock => stock.Recent))(0.5));
        (object Name, StatusScore Score)[] scores =
        [
            (new Term("ensemble_grouped"), StatusScore.Of(stocks.Select(stock => (stock.Grouped, stock.Recent)))),
            (new Term("ensemble_ungrouped"), StatusScore.Of(stocks.Select(stock => (stock.Ungrouped, stock.Recent)))),
            (new Term("ensemble_last_year"), StatusScore.Of(stocks.Select(stock => (stock.InLastYear, stock.Last)))),
            .. stocks.SelectMany(stock => stock.Members, (stock, member) => (member.Method, Pair: (RecentOf(member), stock.Recent)))
                .GroupBy(one => one.Method, one => one.Pair).OrderBy(method => method.Key).Select(method => ((object)method.Key, StatusScore.Of(method))),
            (new Term("same_for_all"), StatusScore.Of(stocks.Select(stock => (median, stock.Recent)))),
        ];
        result.Estimate("median_error", scores[0].Score.MedianError).Estimate("right_side", scores[0].Score.RightSide).Estimate("coverage", scores[0].Score.Coverage);
        result.Table("scores", scores).Column("catch_only_method", s => s.Name).Column("stocks", s => s.Score.Stocks).Column("median_error", s => s.Score.MedianError)
            .Column("right_side", s => s.Score.RightSide).Column("rank_correlation", s => s.Score.RankCorrelation).Column("coverage", s => s.Score.Coverage);
        result.Table("left_out", stocks).Column("stock", s => s.Stock).Column("assessed", s => s.Recent).Column("grouped", s => s.Grouped).Column("ungrouped", s => s.Ungrouped);

        IReadOnlyDictionary<string, double>[] models = [ensemble.Panel.Coefficients, ensemble.Grouped, ensemble.Ungrouped];
        result.Table("coefficients", models.SelectMany(model => model.Keys).Distinct()).Column("regression_term", term => term)
            .Column("panel", term => Of(0, term)).Column("grouped", term => Of(1, term)).Column("ungrouped", term => Of(2, term));
        result.Figure("left_out", chart => chart.X("assessed").Y("grouped").Level(null, 1).Upright(null, 1).Plot(Mark.Points, null, stocks.Select(stock => (stock.Recent, stock.Grouped.Value))));

        double? Of(int model, string term) => models[model].TryGetValue(term, out var value) ? value : null;
    }

    /// <summary>With the mean of the years' limits for its interval.</summary>
    private static Estimate RecentOf(EnsembleMember member)
    {
        var years = member.Years.TakeLast(CatchEnsemble.RecentYears).ToArray();
        return new(member.Recent, years.Average(year => year.BOverBmsy.Lower), years.Average(year => year.BOverBmsy.Upper));
    }
}
