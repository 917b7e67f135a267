using Cardumen.Effort;

namespace Cardumen.Analyses.Effort;

internal sealed class EffectiveMethod() : Method<EffectiveEffort>("effort.effective")
{
    private static readonly FlagSetting UnfishedEmpty = new("unfished-empty");

    public override string Source => "Doi 1975, §5.6.3";

    public override string Example => "examples/simulated-catch-and-effort.csv";

    public override IReadOnlyList<DataKind> Takes => [DataKind.FishingRecords];

    public override IReadOnlyList<Setting> Settings => [UnfishedEmpty, EffortReport.Standard];

    protected override EffectiveEffort Run(Request request, ResultDocument result)
    {
        var (records, unit, _) = request.Read(DataKind.FishingRecords);
        var fit = EffectiveEffort.Run(records, request.Get(UnfishedEmpty), request.Find(EffortReport.Standard)).Value;
        var last = fit.Years[^1];
        result.Estimate("effective_effort", last.Effective).Estimate("intensity", last.Intensity).Estimate("concentration", last.Concentration)
            .Estimate("index", last.Density).Estimate("abundance_index", last.Abundance).Check(fit.Checks);
        Worksheet(result.Table("years", fit.Years));
        result.Series(fit.Years.Select(y => (y.Year, y.Catch, y.Effective, (Estimate?)y.Density)), unit);
        if (fit.Seasons.Count > 0) Worksheet(result.Table("seasons", fit.Seasons));
        result.Table("subareas", fit.Subareas).Column("year", a => a.Year).Column("season", a => EffortReport.Named(a.Season)).Column("subarea", a => a.Name).Column("surface", a => a.Surface)
            .Column("catch", a => a.Catch, unit).Column("recorded_effort", a => a.Effort).Column("catch_rate", a => a.Density).Column("abundance_index", a => a.Density * a.Surface);

        if (fit.Years.Count > 1)
        {
            result.Figure("index", chart => chart.Against("index", fit.Years.Select(y => (y.Year, (Estimate?)y.Density, y.Catch / y.Effort))));
            result.Figure("effort", chart => chart.Against("effective_effort", fit.Years.Select(y => (y.Year, y.Effective, y.Effort))));
        }
        result.Figure("subareas", chart =>
        {
            var areas = fit.Subareas.Where(a => a.Year == last.Year && a.Density is not null).GroupBy(a => a.Name).ToArray();
            chart.X("catch_rate").Y("effort_per_surface");
            foreach (var (i, area) in areas.Index())
            {
                chart.Plot(Mark.Points, areas.Length <= 7 ? new Phrase("common.as-is", area.Key) : null, area.Select(a => (a.Density!.Value, a.Effort!.Value / a.Surface)), areas.Length <= 7 ? Chart.Nth(i) : Tone.Blue);
            }
        });
        return fit;

        void Worksheet(TableBuilder<EffectivePeriod> table) => table.Column("year", p => p.Year).Column("season", p => EffortReport.Named(p.Season)).Column("catch", p => p.Catch, unit)
            .Column("recorded_effort", p => p.Effort).Column("abundance_index", p => p.Abundance).Column("index", p => p.Density).Column("effective_effort", p => p.Effective)
            .Column("intensity", p => p.Intensity).Column("concentration", p => p.Concentration).Column("share_fished", p => p.Covered);
    }
}
