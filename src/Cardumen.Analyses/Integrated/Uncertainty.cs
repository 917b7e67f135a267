using Cardumen.Integrated;

namespace Cardumen.Analyses.Integrated;

/// <summary>Where a fit's intervals and draws come from: the normal approximation or, on request, the posterior.</summary>
internal static class Uncertainty
{
    private const int UsualDraws = 500;

    private static readonly FlagSetting Posterior = new("posterior");
    private static readonly CountSetting ChainDraws = new("draws", 50, 20_000, UsualDraws);

    public static Setting[] Settings => [Posterior, ChainDraws, Request.Bootstrap];

    public static (FittedModel Model, IReadOnlyList<ModelYear> Years) Of(Request request, FittedModel model)
    {
        var (fit, result) = (model.Fit, request.Result);
        if (!request.Get(Posterior)) return (model with { Draws = fit.Draws(request.Resampling(UsualDraws) with { Progress = null }) }, fit.Years);

        var sampled = IntegratedPosterior.Sample(fit, fit.Work with { Draws = request.Get(ChainDraws), Seed = request.Job.Seed, Progress = request.Job.Progress });
        if (sampled.ValueOrNull is not { } posterior)
        {
            result.Check(Check.Warning("integrated-not-sampled"));
            return (model, fit.Years);
        }
        result.Estimate("r_hat", posterior.RHat).Estimate("min_ess", posterior.EffectiveDraws).Check(posterior.Checks);
        var length = posterior.Draws.Count / posterior.Chains;
        if (length == 0) return (model, posterior.Years);
        model = model with { Draws = posterior.Draws, IsSampled = true };
        result.Checks.RemoveAll(check => check.Code == FitChecks.VagueSteepness);
        result.Check([.. FitChecks.OfSteepness(model.Steepness()), Check.Note("integrated-medians")]);
        result.Table("draws", posterior.Draws).Column("chain", (_, i) => (i / length) + 1).Column("draw", (_, i) => (i % length) + 1)
            .Column("ssb", stock => stock.Ssb, model.Mass).Column("f", stock => stock.ApicalF * stock.MeanSelectivity, Units.PerYear).Column("b_bmsy", stock => stock.Ssb / stock.Msy?.Ssb).Column("f_fmsy", stock => stock.ApicalF / stock.Msy?.F);
        result.Figure("chains", chart =>
        {
            chart.X("draw").Y("ssb", model.Mass);
            foreach (var (k, chain) in posterior.Draws.Chunk(length).Index()) chart.Plot(Mark.Points, new Phrase("integrated-words.chain", k + 1), chain.Select((stock, i) => (i + 1.0, stock.Ssb)).Where((_, i) => i % ((length / 500) + 1) == 0), Chart.Nth(k));
        });
        return (model, posterior.Years);
    }
}
