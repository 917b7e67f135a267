using Cardumen.Abundance;

namespace Cardumen.Analyses.Abundance;

internal sealed class MarkRecaptureMethod() : Method<MarkRecapture>("abundance.tagging")
{
    private static readonly ChoiceSetting<RecaptureEstimator> Variant = new("variant");
    private static readonly NumberSetting TagLoss = new("tag-loss", byDefault: 0, below: 0.95, closed: true);
    private static readonly NumberSetting Reporting = new("reporting", byDefault: 1, above: 0.01, below: 1, closed: true);

    public override string Source => "Doi 1975, §6.6.2, 7.3; Ricker 1975; Seber 1982";

    public override string Example => "examples/simulated-marks.csv";

    public override IReadOnlyList<DataKind> Takes => [DataKind.MarksAndRecaptures];

    public override IReadOnlyList<Setting> Settings => [Variant, TagLoss, Reporting];

    protected override MarkRecapture Run(Request request, ResultDocument result)
    {
        var fit = MarkRecapture.Run(request.Read(DataKind.MarksAndRecaptures), request.Get(TagLoss), request.Get(Reporting)).Value;
        var single = fit.Censuses is [var only] ? only : null;
        var wanted = request.Find(Variant) ?? (single is null ? RecaptureEstimator.Schnabel : RecaptureEstimator.Chapman);
        var chosen = fit.Estimates.FirstOrDefault(e => e.Estimator == wanted)
            ?? throw Problem.BadInput("estimator-unsuited", Variant.Write(wanted), fit.Censuses.Count, fit.Estimates.Select(e => Variant.Write(e.Estimator)).ToArray()).Raise();
        request.Chose(Variant, Variant.Write(wanted));

        result.Estimate("abundance", chosen.Abundance).Estimate("standard_error", chosen.StandardError).Check(fit.Checks);
        if (single is not null) result.Estimate("cv", MarkRecapture.Cv(single)).Estimate("marked_share", single.Recaptured / single.Caught).Estimate("harvest_rate", fit.HarvestRate);
        result.Check(request.Get(TagLoss) > 0 || request.Get(Reporting) < 1 ? Check.Note("marks-corrected", (1 - request.Get(TagLoss)) * request.Get(Reporting)) : Check.Note("marks-all-seen"));
        if (wanted == RecaptureEstimator.Schumacher) result.Check(Check.Note("schumacher-narrow"));
        result.Table("estimators", fit.Estimates).Column("estimator", e => Variant.Write(e.Estimator)).Column("abundance", e => e.Abundance).Column("standard_error", e => e.StandardError)
            .Column("unmarked", e => e.Abundance.Value - single?.Marked * (1 / request.Get(Reporting)));
        result.Table("occasions", fit.Censuses).Column("occasion", (_, i) => i + 1).Column("marked", c => c.Marked).Column("caught", c => c.Caught).Column("recaptured", c => c.Recaptured)
            .Column("pairs", c => c.Marked * c.Caught).Column("expected", c => single is null ? c.Marked * c.Caught / chosen.Abundance.Value : null);
        if (single is null)
        {
            result.Figure("shares", chart => chart.X("marked").Y("marked_share")
                .Band("fitted", new Interval(0, fit.Censuses.Max(c => c.Marked)).Steps(2).Select(marked => (marked, chosen.Abundance.Map(n => marked / n))), Tone.Vermilion)
                .Plot(Mark.Points, "observed", fit.Censuses.Select(c => (c.Marked, c.Recaptured / c.Caught))));
        }
        result.Figure("estimators", chart => chart.X("abundance").Y(new Axis(null, Names: [.. fit.Estimates.Select(e => Variant.Write(e.Estimator))])).Estimates(null, fit.Estimates.Select((e, i) => ((double)i, e.Abundance))));
        return fit;
    }
}
