using Cardumen.Effort;

namespace Cardumen.Analyses.Effort;

internal sealed class StandardiseMethod() : Method<StandardEffort>("effort.standardise")
{
    private static readonly ChoiceSetting<Form> Variant = new("variant");

    private enum Form
    {
        FishingPower,
        Relative,
        LogLinear,
    }

    public override string Source => "Doi 1975, §5.6.1-5.6.2; Sparre & Venema 1997, §9.6; Gavaris 1980";

    public override string Example => "examples/simulated-catch-and-effort.csv";

    public override IReadOnlyList<DataKind> Takes => [DataKind.FishingRecords];

    public override IReadOnlyList<Setting> Settings => [Variant, EffortReport.Standard];

    protected override StandardEffort Run(Request request, ResultDocument result)
    {
        var (records, unit, _) = request.Read(DataKind.FishingRecords);
        var gearsAlone = records.DistinctBy(record => (record.Area, record.Season, record.Vessel)).Count() == 1;
        var form = request.Find(Variant) ?? (gearsAlone ? Form.FishingPower : Form.LogLinear);
        var fit = (form switch
        {
            Form.Relative => RelativeEffort.Run(records),
            Form.FishingPower => FishingPower.Run(records, request.Find(EffortReport.Standard)),
            _ => LogLinearEffort.Run(records, request.Find(EffortReport.Standard), request.Job.Cancellation),
        }).Value;
        request.Chose(Variant, Variant.Write(form));
        if (fit.Standard is { Length: > 0 } standard)
        {
            request.Chose(EffortReport.Standard, standard);
            result.Check(Check.Note("effort-in-units-of", standard));
        }
        if (!gearsAlone && form != Form.LogLinear) result.Check(Check.Note("effort-gears-only"));

        var (years, last) = (fit.Years, fit.Years[^1]);
        result.Estimate("effort", last.Effort).Estimate("index", last.Index).Estimate("catch", last.Catch, unit).Check(fit.Checks);
        result.Table("years", years).Column("year", y => y.Year).Column("catch", y => y.Catch, unit).Column("index", y => y.Index).Column("effort", y => y.Effort).Column("nominal_rate", y => y.Nominal);
        result.Series(years.Select(y => (y.Year, y.Catch, y.Effort, y.Index)), unit);
        if (fit.Rates.Count > 0) result.Table("effects", fit.Rates).Column("factor", r => new Term("by_" + Wording.CodeOf(r.Factor))).Column("level", r => r.Level).Column("relative_rate", r => r.Rate);
        if (fit.Gears.Count > 0) Gears(fit.Gears, form == Form.Relative ? "relative_rate" : "fishing_power", unit, result);

        if (years.Count > 1)
        {
            // The recorded rate is in mixed units, so only its course can be compared.
            var scale = years.Average(y => y.Nominal is null ? null : y.Index?.Value) / years.Average(y => y.Index is null ? null : y.Nominal);
            result.Figure("index", chart => chart.Against("index", years.Select(y => (y.Year, y.Index, y.Nominal * scale))));
            result.Figure("effort", chart => chart.Against("effort", years.Select(y => (y.Year, y.Effort, y.Catch / (y.Nominal * scale)))));
        }
        if (fit.Rates.Count is > 0 and <= 60)
        {
            result.Figure("effects", chart => chart.X("relative_rate").Y(new Axis(null, Names: [.. fit.Rates.Select(r => new Phrase("effort.standardise.level", new Term("by_" + Wording.CodeOf(r.Factor)), r.Level))]))
                .Upright(null, 1, Tone.Grey).Estimates(null, fit.Rates.Select((r, i) => ((double)i, r.Rate))));
        }
        if (fit.Residuals.Count > 0)
        {
            result.Figure("residuals", chart => chart.X("fitted_rate").Y("standard_residual").Level(null, 0, Tone.Grey).Plot(Mark.Points, null, fit.Residuals.Where((_, i) => i % ((fit.Residuals.Count / 3000) + 1) == 0)));
        }
        return fit;
    }

    private static void Gears(IReadOnlyList<GearYear> gears, string ratio, string? unit, ResultDocument result)
    {
        result.Table("gears", gears).Column("year", g => g.Year).Column("gear", g => EffortReport.Named(g.Gear)).Column("catch", g => g.Catch, unit).Column("recorded_effort", g => g.Effort)
            .Column("catch_rate", g => g.Rate).Column(ratio, g => g.Ratio);
        if (gears.DistinctBy(g => g.Year).Count() < 2) return;
        result.Figure("gears", chart =>
        {
            chart.Years(gears.Select(g => g.Year!.Value)).Y(ratio);
            foreach (var (i, gear) in gears.Where(g => g.Ratio is not null).GroupBy(g => g.Gear).Take(14).Index())
            {
                chart.Plot(i < 7 ? Mark.Line : Mark.Dashes, new Phrase("common.as-is", gear.Key), gear.Select(g => ((double)g.Year!, g.Ratio!.Value)), Chart.Nth(i));
            }
        });
    }
}
