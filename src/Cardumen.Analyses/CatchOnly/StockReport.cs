using Cardumen.CatchOnly;
using Cardumen.Production;

namespace Cardumen.Analyses.CatchOnly;

/// <summary>The table and figures of a stock rebuilt from its catches, with its status always beside its prior.</summary>
internal static class StockReport
{
    public static TableBuilder<RebuiltYear> Years(this ResultDocument result, IReadOnlyList<RebuiltYear> years, string? unit) => result.Table("years", years)
        .Column("year", y => y.Year).Column("catch", y => y.Catch, unit).Column("biomass", y => y.Biomass, unit).Column("b_bmsy", y => y.BOverBmsy).Column("f_fmsy", y => y.FOverFmsy);

    /// <param name="priors">Of B/Bmsy, by year.</param>
    public static void StatusFigures(this ResultDocument result, IReadOnlyList<RebuiltYear> years, IEnumerable<(int Year, Estimate Range)> priors)
    {
        result.Figure("catch_only_status", chart => chart.Years(years.Select(y => y.Year)).Y("b_bmsy").Level(null, 1)
            .Band("catch-only-estimate", years.Select(y => ((double)y.Year, y.BOverBmsy))).Priors(priors));
        // The upper limit runs far off when the stock may be near nothing.
        result.Figure("catch_only_fishing", chart => chart.Years(years.Select(y => y.Year)).Y("f_fmsy", range: new(0, Math.Max(2, 1.6 * years.Max(y => y.FOverFmsy.Value)))).Level(null, 1)
            .Band("catch-only-estimate", years.Select(y => ((double)y.Year, y.FOverFmsy))));
        result.Figure("kobe", chart => chart.Kobe([.. years.Select(y => (y.Year, y.BOverBmsy.Value, y.FOverFmsy.Value))])
            .Plot(Mark.Dashes, "catch-only-last-prior", priors.TakeLast(1).Where(prior => prior.Year == years[^1].Year)
                .SelectMany(prior => (double[])[prior.Range.Lower!.Value, prior.Range.Upper!.Value]).Select(b => (b, years[^1].FOverFmsy.Value)), Tone.Vermilion));
    }

    public static Chart Priors(this Chart chart, IEnumerable<(int Year, Estimate Range)> priors) =>
        chart.Estimates("catch-only-prior", priors.Select(prior => ((double)prior.Year, prior.Range)), Tone.Vermilion, Mark.Diamonds);

    public static Chart Catches(this Chart chart, CatchSeries series, Estimate? msy)
    {
        // The upper limit of MSY runs far off when the stock may be hardly fished, and would flatten the catches.
        var top = 3 * Math.Max(series.Catch.Max() ?? 0, msy?.Value ?? 0);
        chart.Years(series.Years).Y("catch", series.Unit, msy?.Upper > top ? new(0, top) : null);
        if (msy is not null) chart.Band("catch-only-msy", [(series.FirstYear, msy), (series.LastYear, msy)], Tone.Green);
        return chart.Plot(Mark.Points, "observed", series.Years.Zip(series.Catch, (year, caught) => ((double)year, caught ?? double.NaN)), Tone.Black);
    }

    /// <summary>Each index over its catchability, on the biomass.</summary>
    public static void IndexFigure(this ResultDocument result, IReadOnlyList<RebuiltYear> years, IReadOnlyList<(AbundanceIndex Index, Estimate Q)> indices, string? unit)
    {
        if (indices.Count == 0) return;
        result.Estimate("catchability", indices[0].Q);
        result.Table("indices", indices).Column("abundance_index", i => i.Index.Name).Column("catchability", i => i.Q);
        result.Figure("catch_only_index", chart =>
        {
            chart.Years(years.Select(y => y.Year)).Y("biomass", unit).Band("catch-only-estimate", years.Select(y => ((double)y.Year, y.Biomass)));
            foreach (var (i, (index, q)) in indices.Index())
            {
                chart.Plot(Mark.Points, new Phrase("common.as-is", index.Name), years.Zip(index.Values, (y, value) => ((double)y.Year, value / q.Value ?? double.NaN)), Chart.Nth(i + 1));
            }
        });
    }

    /// <summary>About a thousand of some pairs, with r on a logarithmic axis.</summary>
    public static Chart Cloud(this Chart chart, IReadOnlyList<SurplusProduction> pairs, Interval priorR, string? unit) => chart
        .X("intrinsic_rate", Units.PerYear, new(0.9 * Math.Min(priorR.From, pairs.Min(pair => pair.R)), 1.1 * Math.Max(priorR.To, pairs.Max(pair => pair.R))), log: true).Y("carrying_capacity", unit)
        .Plot(Mark.Points, "catch-only-viable", pairs.Where((_, i) => i % ((pairs.Count / 1000) + 1) == 0).Select(pair => (pair.R, pair.K)), Tone.Sky);

    public static Chart Cross(this Chart chart, Estimate r, Estimate k) => chart
        .Plot(Mark.Line, null, [(r.Lower ?? r.Value, k.Value), (r.Upper ?? r.Value, k.Value)], Tone.Black).Estimates("catch-only-estimate", [(r.Value, k)], Tone.Black, Mark.Diamonds);
}
