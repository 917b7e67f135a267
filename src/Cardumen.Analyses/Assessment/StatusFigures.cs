using Cardumen.Lengths;
using Cardumen.Status;

namespace Cardumen.Analyses.Assessment;

/// <summary>The tables and figures of the diagnosis.</summary>
internal static class StatusFigures
{
    public static void Add(StockStatus status, ResultDocument result)
    {
        var (limits, unit) = (status.Limits, status.Found.Lengths.Measured.Unit.Symbol());
        if (status.Draws.Shares.Count > 0)
        {
            result.Table("doubt", status.Draws.Shares).Column("source", part => part.Source).Column("variance_share", part => part.Share);
            result.Figure("spr", chart => chart.SprDraws([.. status.Draws.States.Select(state => state.Spr)], status.Central.Spr, limits));
        }

        if (status.Years.Length > 0)
        {
            result.Table("years", status.Years)
                .Column("year", y => y.Year).Column("z", y => y.Z, Units.PerYear).Column("f", y => y.F, Units.PerYear).Column("spr", y => y.Spr)
                .Column("probability_overexploited", y => y.Odds.Unreliable ? null : y.Odds.Overexploited).Column("verdict", y => status.Odds.Unreliable ? Verdict.Undetermined : y.Odds.Verdict);
            result.Figure("years", chart => chart.Years(status.Years.Select(y => y.Year)).Y("spr", range: new(0, 1.02))
                .Level("spr-low", limits.Overexploited, Tone.Vermilion).Level("spr-high", limits.Underexploited, Tone.Blue).Estimates(null, status.Years.Select(y => ((double)y.Year, y.Spr)), Tone.Black));
        }

        var scenarios = status.Scenarios.OrderBy(s => s.Curve).ThenBy(s => s.M).ToArray();
        result.Table("scenarios", scenarios)
            .Column("linf", s => s.Growth.Linf, unit).Column("k", s => s.Growth.K, Units.PerYear).Column("estimator", s => new Term(s.Estimator)).Column("counted", s => s.Counts)
            .Column("m", s => s.M, Units.PerYear).Column("f", s => s.State?.Rates.F, Units.PerYear).Column("exploitation_rate", s => s.State?.Rates.ExploitationRate)
            .Column("spr", s => s.State?.Spr).Column("verdict", s => s.State is null ? new Term("m_above_z") : limits.Judge(s.State.Spr));
        result.Figure("scenarios", chart =>
        {
            List<string> order = [.. scenarios.Select(s => s.Estimator).Distinct()];
            chart.X("spr", range: new(0, 1)).Y(new Axis(null, Names: [.. order.Select(id => new Term(id))])).Zones(limits, new(-1, order.Count))
                .Plot(Mark.Rings, "rivals", Dots(s => s.Curve > 0), Tone.Black).Plot(Mark.Diamonds, "best-growth", Dots(s => s.Curve == 0), Tone.Black);

            IEnumerable<(double, double)> Dots(Func<Scenario, bool> which) => scenarios.Where(s => s.State is not null && which(s)).Select(s => (s.State!.Spr, (double)order.IndexOf(s.Estimator)));
        });
    }

    /// <summary>The draws of SPR as a histogram, over the zones of the verdicts.</summary>
    public static Chart SprDraws(this Chart chart, double[] draws, double best, SprLimits limits)
    {
        Box[] bins = [.. draws.CountBy(spr => Math.Min(24, (int)(25 * spr))).Select(bin => new Box(new(bin.Key / 25.0, (bin.Key + 1) / 25.0), new(0, bin.Value / (double)draws.Length)))];
        var height = new Interval(0, 1.1 * bins.Max(bin => bin.Y.To));
        return chart.X("spr", range: new(0, 1)).Y("share_of_draws", range: height).Zones(limits, height).Bars(null, bins, Tone.Grey).Upright("best-estimate", best);
    }

    /// <param name="full">Where the stock is fully exploited.</param>
    public static Chart Zones(this Chart chart, Interval full, double most, Interval height) => chart
        .Bars(Verdict.Overexploited, [new(new(0, full.From), height)], Tone.Vermilion, faint: true)
        .Bars(Verdict.FullyExploited, [new(full, height)], Tone.Green, faint: true)
        .Bars(Verdict.Underexploited, [new(new(full.To, most), height)], Tone.Blue, faint: true);

    private static Chart Zones(this Chart chart, SprLimits limits, Interval height) => chart.Zones(new(limits.Overexploited, limits.Underexploited), 1, height);
}
