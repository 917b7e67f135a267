using Cardumen.Analyses.Cohorts;
using Cardumen.Integrated;

namespace Cardumen.Analyses.Integrated;

/// <summary>The fitted stock in pictures.</summary>
internal static class StockFigures
{
    public static void Add(ResultDocument result, FittedModel model, IReadOnlyList<ModelYear> years)
    {
        var (fit, data, msy) = (model.Fit, model.Fit.Data, model.Msy());
        result.Figure("ssb", chart => Through(chart.Y("ssb", model.Mass), year => year.Ssb, "ssb_msy", msy?.Ssb));
        result.Figure("f", chart => Through(chart.Y("f", Units.PerYear), year => year.MeanF, "fbar_msy", msy?.MeanF));
        result.Figure("recruits", chart => Through(chart.Y("recruits", model.Numbers), year => year.Recruits, "r0", model.R0().Value));
        if (msy is { } best)
        {
            result.Figure("kobe", chart => chart.Kobe([.. years.Select(year => (year.Year, year.Ssb.Value / best.Ssb, year.MeanF.Value / best.MeanF))], model.KobeDraws));
        }
        result.Figure("stock_recruit", chart => chart.X("ssb", model.Mass).Y("recruits", model.Numbers).Curve("recruitment_curve", new(0, 1.05 * years.Max(year => year.Ssb.Value)), fit.Terminal.Curve.At, Tone.Vermilion)
            .Plot(Mark.Points, "year_classes", years.Zip(years.Skip(data.FirstAge), (parents, young) => (parents.Ssb.Value, young.Recruits.Value))));
        result.Figure("selectivity", chart =>
        {
            var tone = 0;
            chart.X(AgeAxis(data)).Y("selectivity", range: new(0, 1.05));
            foreach (var (k, gear) in fit.Layout.Fleets.Index())
            {
                var selectivity = fit.Selectivity(k);
                // Of a selectivity that changes, a few years spread through the series.
                var shown = gear.Varying.Length == 0 ? [0] : gear.Model.Blocks.Count > 0 ? [0, .. gear.StepYears] : Array.ConvertAll(new Interval(0, data.Years - 1).Steps(data.Fleets.Count > 1 ? 2 : 5), y => (int)y);
                foreach (var y in shown) chart.Plot(Mark.Line, shown.Length > 1 ? new Phrase("common.as-is", $"{gear.Name} {data.FirstYear + y}".Trim()) : FittedModel.NameOf(gear.Name), ByAge(0, data.Ages, a => selectivity[y, a]), Chart.Nth(tone++));
            }
            foreach (var (survey, seen) in data.Surveys.Zip(fit.Model.Surveys).Where(one => one.Second.OwnGear is not null))
            {
                var selectivity = fit.SelectivityOf(seen.OwnGear!, survey.Ages);
                chart.Plot(Mark.Dashes, FittedModel.NameOf(survey.Name), ByAge(survey.FirstAge - data.FirstAge, survey.Ages, a => selectivity[0, a]), Chart.Nth(tone++));
            }
            chart.Plot(Mark.Dashes, "maturity", ByAge(0, data.Ages, a => data.Maturity[data.Years - 1, a]), Tone.Grey);
        });
        if (data.Fleets.Count > 1 || fit.Layout.Fleets[0].Varying.Length > 0)
        {
            result.Figure("selectivity_by_year", chart => chart.Years(years.Select(year => year.Year)).Y(AgeAxis(data))
                .Bubbles(null, years.SelectMany((year, y) => Enumerable.Range(0, data.Ages).Select(a => ((double)year.Year, (double)a, fit.F[y, a] / year.ApicalF)))));
        }

        void Through(Chart chart, Func<ModelYear, Estimate> quantity, string reference, double? level)
        {
            chart.Years(years.Select(year => year.Year)).Band("estimate", years.Select(year => ((double)year.Year, quantity(year))));
            if (level is { } at) chart.Level(new Phrase("name." + reference), at);
        }

        static IEnumerable<(double, double)> ByAge(int first, int count, Func<int, double> value) => Enumerable.Range(0, count).Select(a => ((double)first + a, value(a)));
    }

    public static Axis AgeAxis(IntegratedData data) => PopulationFigures.AgeAxis([.. Enumerable.Range(data.FirstAge, data.Ages).Select(age => (double)age), double.PositiveInfinity]);
}
