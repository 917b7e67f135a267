using Cardumen.Production;

namespace Cardumen.Analyses.Production;

/// <summary>What every model of biomass through time reports: status, the fit to the indices, hindsight and the outlook.</summary>
internal static class ProductionReport
{
    public static void Write(Request request, ProductionFit fit)
    {
        var result = request.Result;
        result.Check(fit.Checks);
        Status(result, fit);
        Indices(result, fit);
        if (request.Get(ProductionInputs.Peels) is > 0 and var peels && fit.Trusted) Hindsight(result, fit, ProductionRetrospective.Run(fit, peels));
        if (fit.Trusted && fit.Draws is [{ Curve: not null }, ..]) Outlook(request, fit);
    }

    private static void Status(ResultDocument result, ProductionFit fit)
    {
        var (series, unit) = (fit.Series, fit.Series.Unit);
        var years = series.Years.Select((year, t) => (Year: year, Catch: series.Catch[t]!.Value, Biomass: fit.Of(stock => stock.Biomass[t]), B: fit.Of(stock => stock.BOverBmsy(t)), F: fit.Of(stock => stock.FOverFmsy(t)))).ToArray();
        result.Estimate("b_bmsy", years[^1].B).Estimate("f_fmsy", years[^1].F).Estimate("msy", fit.Msy, unit);
        if (fit.Probability(stock => stock.BOverBmsy(^1) < 1) is { } low) result.Estimate("p_below_bmsy", low).Estimate("p_above_fmsy", fit.Probability(stock => stock.FOverFmsy(^1) > 1));
        result.Estimate("biomass", years[^1].Biomass, unit).Estimate("harvest_rate", fit.Of(stock => stock.Catch[^1] / stock.Biomass[^2])).Estimate("depletion", fit.Of(stock => stock.Biomass[^2] / stock.K))
            .Estimate("bmsy", fit.Of(stock => stock.Bmsy), unit).Estimate("fmsy", fit.Of(stock => stock.Fmsy), Units.PerYear).Estimate("carrying_capacity", fit.Of(stock => stock.K), unit)
            .Estimate("initial_depletion", Free(fit.Of(stock => stock.InitialDepletion)));
        var curved = fit is not ObservationErrorFit { Model: DelayDifference };
        if (curved) result.Estimate("r", fit.Of(stock => stock.Curve!.Value.R), Units.PerYear).Estimate("shape", Free(fit.Of(stock => stock.Curve!.Value.Shape)));

        result.Table("years", years)
            .Column("year", y => y.Year).Column("catch", y => y.Catch, unit).Column("biomass", y => y.Biomass, unit).Column("b_bmsy", y => y.B).Column("f_fmsy", y => y.F)
            .Column("surplus", (_, t) => fit.Of(stock => stock.Biomass[t + 1] - stock.Biomass[t] + stock.Catch[t]).Value, unit);
        result.Figure("kobe", chart => chart.Kobe([.. years.Select(y => (y.Year, y.B.Value, y.F.Value))], fit.Trusted ? fit.Draws.Select(stock => (stock.BOverBmsy(^1), stock.FOverFmsy(^1))) : null));
        result.Figure("biomass", chart => chart.Years(series.Years).Y("b_bmsy").FromZero().Level(null, 1).Band(null, years.Select(y => ((double)y.Year, y.B))));
        result.Figure("fishing", chart => chart.Years(series.Years).Y("f_fmsy").FromZero().Level(null, 1).Band(null, years.Select(y => ((double)y.Year, y.F)), Tone.Vermilion));
        result.Figure("catch", chart => chart.Years(series.Years).Y("catch", unit).FromZero()
            .Band("msy", [(series.FirstYear, fit.Msy), (series.LastYear, fit.Msy)], Tone.Green, Mark.Dashes).Plot(Mark.Line, "observed", years.Select(y => ((double)y.Year, y.Catch)), Tone.Black));
        if (!curved || !fit.Trusted || fit.Draws.Count == 0) return;
        result.Figure("cloud", chart => chart.X("carrying_capacity", unit).Y("r", Units.PerYear)
            .Plot(Mark.Points, "draws", fit.Draws.Where((_, i) => i % ((fit.Draws.Count / 800) + 1) == 0).Select(stock => (stock.K, stock.Curve!.Value.R)), Tone.Sky)
            .Plot(Mark.Diamonds, "best", [(fit.Of(stock => stock.K).Value, fit.Of(stock => stock.Curve!.Value.R).Value)], Tone.Black));
    }

    private static void Indices(ResultDocument result, ProductionFit fit)
    {
        var years = fit.Series.Years;
        result.Estimate("q", fit.Indices[0].Catchability).Estimate("index_error", fit.Of(stock => stock.IndexErrors[0]));
        if (fit.Data.FromEffort) result.Estimate("effort_msy", fit.Of(stock => stock.Fmsy / stock.Catchability[0]));
        result.Table("indices", fit.Indices)
            .Column("index", one => one.Index.Name).Column("values", one => one.Index.Observed).Column("time_of_year", one => one.Index.TimeOfYear).Column("q", one => one.Catchability)
            .Column("index_error", (_, i) => fit.Of(stock => stock.IndexErrors[i])).Column("rmse", one => one.Rmse).Column("runs_p", one => one.RunsProbability);
        result.Table("fits", fit.Indices.SelectMany(one => Seen(one).Select(t => (One: one, T: t))))
            .Column("index", row => row.One.Index.Name).Column("year", row => years[row.T]).Column("observed", row => row.One.Index.Values[row.T])
            .Column("fitted", row => row.One.Fitted[row.T].Value).Column("residual", row => row.One.Residuals[row.T]);
        result.Figure("indices", chart =>
        {
            chart.Years(years).Y("relative_index").FromZero();
            foreach (var (i, one) in fit.Indices.Index())
            {
                var (scale, seen) = (Scale(fit, one), Seen(one));
                chart.Band(null, Enumerable.Range(seen[0], seen[^1] - seen[0] + 1).Select(t => ((double)years[t], one.Fitted[t].Map(value => value / scale))), Chart.Nth(i))
                    .Plot(Mark.Points, Label(one), seen.Select(t => ((double)years[t], one.Index.Values[t]!.Value / scale)), Chart.Nth(i));
            }
        });
        result.Figure("residuals", chart =>
        {
            chart.Years(years).Y("residual").Level(null, 0);
            foreach (var (i, one) in fit.Indices.Index()) chart.Plot(Mark.Points, Label(one), Seen(one).Select(t => ((double)years[t], one.Residuals[t]!.Value)), Chart.Nth(i));
        });
    }

    private static void Hindsight(ResultDocument result, ProductionFit fit, ProductionRetrospective past)
    {
        result.Check(past.Checks);
        if (past.Peels.Count == 0) return;
        var years = fit.Series.Years;
        result.Estimate("mohns_rho", past.RhoOfB).Estimate("mohns_rho_f", past.RhoOfF).Estimate("mase", past.Mase);
        result.Table("retrospective", past.Peels).Column("year", peel => peel.LastYear).Column("b_bmsy", peel => peel.BOverBmsy[^1]).Column("f_fmsy", peel => peel.FOverFmsy[^1]);
        result.Figure("retrospective", chart =>
        {
            chart.Years(years).Y("b_bmsy").FromZero().Level(null, 1).Band("all-years", years.Select((year, t) => ((double)year, fit.Of(stock => stock.BOverBmsy(t)))), Tone.Black);
            foreach (var (i, peel) in past.Peels.Index())
            {
                chart.Plot(Mark.Line, new Phrase("common.as-is", peel.LastYear), peel.BOverBmsy.Select((ratio, t) => ((double)years[t], ratio)), Chart.Nth(i)).Plot(Mark.Points, null, [(peel.LastYear, peel.BOverBmsy[^1])], Chart.Nth(i));
            }
        });
        if (past.Hindcasts.Count == 0) return;
        result.Table("hindcasts", past.Hindcasts.OrderBy(one => one.Year)).Column("index", one => one.Index).Column("year", one => one.Year).Column("observed", one => one.Observed).Column("predicted", one => one.Predicted);
        result.Figure("hindcasts", chart =>
        {
            var shown = years.TakeLast(past.Peels.Count + 7).ToArray();
            chart.Years(shown).Y("relative_index").FromZero();
            foreach (var (i, one) in fit.Indices.Index().Where(pair => past.Hindcasts.Any(made => made.Index == pair.Item.Index.Name)))
            {
                var scale = Scale(fit, one);
                chart.Plot(Mark.Line, Label(one), Seen(one).Where(t => years[t] >= shown[0]).Select(t => ((double)years[t], one.Index.Values[t]!.Value / scale)), Chart.Nth(i))
                    .Plot(Mark.Diamonds, null, past.Hindcasts.Where(made => made.Index == one.Index.Name).Select(made => ((double)made.Year, made.Predicted / scale)), Chart.Nth(i));
            }
        });
    }

    private static void Outlook(Request request, ProductionFit fit)
    {
        var (result, series, span) = (request.Result, fit.Series, request.Get(ProductionInputs.FutureYears));
        var (recent, asked) = (series.Catch.TakeLast(3).Average()!.Value, request.Find(ProductionInputs.FutureCatch));
        // A closed fishery's options are shares of MSY.
        var level = recent > 0 ? recent : fit.Msy.Value;
        double[] catches = [0, 0.5 * level, 0.75 * level, level, 1.25 * level, asked ?? level];
        CatchProjection[] options = [.. catches.Distinct().Order().Select(caught => CatchProjection.Run(fit, caught, span, request.Job.Seed).Value)];
        result.Table("projections", options)
            .Column("catch", one => one.Catch, series.Unit).Column("catch_ratio", one => recent > 0 ? one.Catch / recent : null).Column("year", _ => series.LastYear + 1 + span)
            .Column("b_bmsy", one => one.BOverBmsy[^1]).Column("p_above_bmsy", one => one.AboveBmsy).Column("p_below_half_bmsy", one => one.BelowHalfBmsy);
        result.Figure("projections", chart =>
        {
            var from = Math.Max(0, series.Count - 10);
            chart.Years([series.Years[from], series.LastYear + 1 + span]).Y("b_bmsy").FromZero().Level(null, 1)
                .Band(null, Enumerable.Range(from, series.Count + 1 - from).Select(t => ((double)series.FirstYear + t, fit.Of(stock => stock.Biomass[t] / stock.Bmsy))), Tone.Black);
            foreach (var (i, one) in options.Index())
            {
                var path = one.BOverBmsy.Select((ratio, t) => (series.LastYear + 1.0 + t, one.Catch == catches[^1] ? ratio : new(ratio.Value)));
                chart.Band(one.Catch == asked || recent == 0 ? new Phrase("common.as-is", one.Catch) : new Phrase("series.of-recent", one.Catch / recent), path, Chart.Nth(i));
            }
        });
    }

    /// <summary>A quantity that was fixed has no interval.</summary>
    private static Estimate Free(Estimate estimate) => estimate.Lower == estimate.Upper ? new(estimate.Value) : estimate;

    private static Chart FromZero(this Chart chart) => chart.Level(null, 0, Tone.Grey);

    private static int[] Seen(IndexFit one) => [.. Enumerable.Range(0, one.Residuals.Count).Where(t => one.Residuals[t] is not null)];

    /// <summary>The value of an index at Bmsy, by which all share one axis.</summary>
    private static double Scale(ProductionFit fit, IndexFit one) => one.Catchability.Value * fit.Of(stock => stock.Bmsy).Value;

    private static Phrase Label(IndexFit one) => new("common.as-is", one.Index.Name);
}
