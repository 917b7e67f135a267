using Cardumen.Integrated;

namespace Cardumen.Analyses.Integrated;

internal sealed class ProjectMethod() : IntegratedMethod<StockProjection>("integrated.project", [MeanF, Catch, Effort, Years, .. Uncertainty.Settings])
{
    public const int UsualYears = 3;

    private static readonly NumberSetting MeanF = new("f", Units.PerYear, below: 5, closed: true);
    private static readonly NumberSetting Catch = new("catch", below: 1e15, closed: true);
    private static readonly NumberSetting Effort = new("f-multiplier", byDefault: 1, below: 20, closed: true);
    private static readonly CountSetting Years = new("years", 2, 30, UsualYears);

    public override string Source => "Quinn & Deriso 1999; Patterson et al. 2001";

    public override string Example => Folder + " --f-multiplier 0.8";

    /// <summary>The table of catch options, with the user's own first.</summary>
    public static StockProjection[] WriteOptions(Request request, FittedModel model, int years, CatchOption? chosen = null)
    {
        var (fit, stock, result) = (model.Fit, model.Fit.Terminal, request.Result);
        (Phrase Name, CatchOption? Option)[] options =
        [
            (new("catch-option.chosen"), chosen),
            (new("catch-option.none"), new(HeldSteady.Catch, 0)),
            .. ((double[])[0.5, 0.75, 1, 1.25]).Select(times => (times == 1 ? new Phrase("catch-option.same-f") : new("catch-option.times", times), fit.Years[^1].ApicalF > 0 ? new CatchOption(HeldSteady.Effort, times) : null)),
            (new("catch-option.msy"), model.Msy() is { } msy ? new(HeldSteady.MeanF, msy.MeanF) : null),
            (new("catch-option.f01"), stock.F01 is { } f01 ? new(HeldSteady.MeanF, f01 * stock.MeanSelectivity) : null),
            (new("catch-option.same-catch"), fit.Years[^1].Catch > 0 ? new(HeldSteady.Catch, fit.Data.Fleets.Select(fleet => fleet.Years[^1].Catch).Aggregate((a, b) => a + b) ?? fit.Years[^1].Catch) : null),
        ];
        options = Array.FindAll(options, one => one.Option is not null);
        var all = fit.Work.Each(options, one => StockProjection.Run(fit, model.Draws, one.Option!, years, request.Job.Seed)).Select(outcome => outcome.Value).ToArray();
        var (next, last) = (fit.Data.LastYear + 1, fit.Data.LastYear + years);
        result.Table("catch_options", all).Column("option", (_, k) => options[k].Name).Column("f", one => one.Years[0].MeanF.Value, Units.PerYear, label: new("name.f_in", next))
            .Column("catch", one => one.Years[0].Catch, model.Mass, label: new("name.catch_in", next)).Column("ssb", one => one.Years[^1].Ssb, model.Mass, label: new("name.ssb_in", last))
            .Column("p_ssb_falls", one => one.SsbFalls).Column("p_below_bmsy", one => one.Years[^1].BelowBmsy).Column("p_below_limit", one => one.Years[^1].BelowLimit).Column("p_above_fmsy", one => one.Years[0].AboveFmsy)
            .Column("p_shortfall", one => Array.Exists(all, any => any.Shortfall > 0) ? one.Shortfall : null);

        // The curve's mean recruitment is a poor guide if the recent years have all fallen to one side of it.
        var recent = Math.Exp(fit.Parameters.Where(one => one.Key.Name == "rec_dev").TakeLast(10).Average(one => one.Value));
        result.Check(Check.That(recent is > 0.67 and < 1.5, "integrated-recent-recruits", recent));
        return all;
    }

    protected override StockProjection Run(Request request, ResultDocument result)
    {
        request.OneOf(MeanF, Catch);
        request.OneOf(MeanF, Effort);
        request.OneOf(Catch, Effort);
        var (model, past) = Uncertainty.Of(request, FittedModel.Of(request));
        CatchOption option = request.Find(MeanF) is { } f ? new(HeldSteady.MeanF, f) : request.Find(Catch) is { } weight ? new(HeldSteady.Catch, weight) : new(HeldSteady.Effort, request.Get(Effort));
        if (option.Held == HeldSteady.Effort && past[^1].ApicalF == 0) throw Problem.BadInput("option-no-last-f", past[^1].Year).Raise();
        var projection = WriteOptions(request, model, request.Get(Years), option)[0];
        var (years, msy) = (projection.Years, model.Msy());
        result.Estimate("catch", years[0].Catch, model.Mass).Estimate("f", years[0].MeanF, Units.PerYear).Estimate("ssb", years[^1].Ssb, model.Mass).Estimate("p_ssb_falls", projection.SsbFalls).Estimate("p_below_limit", years[^1].BelowLimit);
        if (option.Held == HeldSteady.Catch) result.Check(Check.That(projection.Shortfall <= 0.05, "integrated-shortfall", projection.Shortfall));
        result.Table("years", years).Column("year", year => year.Year).Column("f", year => year.MeanF, Units.PerYear).Column("catch", year => year.Catch, model.Mass).Column("ssb", year => year.Ssb, model.Mass)
            .Column("recruits", year => year.Recruits, model.Numbers).Column("p_below_bmsy", year => year.BelowBmsy).Column("p_below_limit", year => year.BelowLimit).Column("p_above_fmsy", year => year.AboveFmsy);
        result.Figure("projected_ssb", chart => Ahead(chart.Y("ssb", model.Mass), year => year.Ssb, year => year.Ssb, "ssb_msy", msy?.Ssb));
        result.Figure("projected_catch", chart => Ahead(chart.Y("catch", model.Mass), year => new(year.Catch), year => year.Catch, "msy", msy?.Yield));
        return projection;

        void Ahead(Chart chart, Func<ModelYear, Estimate> before, Func<ProjectedYear, Estimate> after, string reference, double? level)
        {
            ModelYear[] recent = [.. past.TakeLast(15)];
            chart.Years([recent[0].Year, years[^1].Year]).Band("estimate", recent.Select(year => ((double)year.Year, before(year))))
                .Band("projected", years.Select(year => ((double)year.Year, after(year))).Prepend((recent[^1].Year, before(recent[^1]))), Tone.Vermilion);
            if (level is { } at) chart.Level(new Phrase("name." + reference), at);
        }
    }
}
