using Cardumen.Advice;
using Cardumen.Analyses.Assessment;
using MathNet.Numerics.Statistics;

namespace Cardumen.Analyses.Advice;

/// <summary>The hockey stick, on a B/Bmsy and MSY that the user gives or on the draws of a production model.</summary>
internal static class HockeyStickAdvice
{
    private static readonly NumberSetting Biomass = new("b-bmsy", below: 10);
    private static readonly NumberSetting Msy = new("msy", below: 1e12);
    private static readonly NumberSetting Trigger = new("b-trigger", byDefault: 0.5, below: 3);
    private static readonly NumberSetting Limit = new("b-limit", byDefault: 0.3, below: 3, closed: true);
    private static readonly NumberSetting Percentile = new("percentile", byDefault: 35, above: 1, below: 50, closed: true);

    public static readonly Setting[] Status = [Biomass, Msy];
    public static readonly Setting[] Settings = [.. Status, Trigger, Limit, Percentile, Life.Resilience];

    public static Estimate Write(Request request)
    {
        var (result, trigger, limit) = (request.Result, request.Get(Trigger), request.Get(Limit));
        if (limit > trigger) throw Problem.BadInput("option-order", Limit.Option, Trigger.Option).Raise();
        var (draws, unit) = Status.Any(request.Gave) || !SeriesData.HasCatches(request.Job.Data) ? Given(request) : Fitted(request);
        var advice = Estimate.FromDraws(draws.Select(Catch).Quantile(draws.Length > 1 ? request.Get(Percentile) / 100 : 0.5), draws.Select(Catch));
        var biomass = Of(draw => draw.Biomass);

        result.Estimates.Add(new("advice", advice, unit) { Lead = new("rule.lead-hockey-stick") });
        result.Estimate("advised_f_fmsy", Of(draw => Fishing(draw.Biomass))).Estimate("next_b_bmsy", biomass).Estimate("msy", Of(draw => draw.Msy), unit);
        result.Check(Check.That(biomass.Value >= trigger, "rule-above-trigger", biomass.Value, trigger));
        result.Table("hockey_stick", new Interval(0.1, 1.5).Steps(15)).Column("b_bmsy", b => b).Column("f_fmsy", b => Fishing(b)).Column("catch", b => Catch((b, Of(draw => draw.Msy).Value)), unit);
        result.Figure("hockey_stick", chart =>
        {
            var most = Math.Max(2, 1.05 * Math.Max(trigger, biomass.Upper ?? biomass.Value));
            chart.X("b_bmsy", range: new(0, most)).Y("f_fmsy", range: new(0, 1.2)).Plot(Mark.Line, "rule", [(0, 0), (limit, 0), (limit, Fishing(limit)), (trigger, 1), (most, 1)])
                .Plot(Mark.Line, null, [(biomass.Lower ?? biomass.Value, Fishing(biomass.Value)), (biomass.Upper ?? biomass.Value, Fishing(biomass.Value))], Tone.Vermilion)
                .Plot(Mark.Diamonds, "stock", [(biomass.Value, Fishing(biomass.Value))], Tone.Vermilion);
        });
        return advice;

        double Fishing(double ratio) => CatchRules.HockeyStick(ratio, trigger, limit);

        // C = F·B = (F/Fmsy)·(B/Bmsy)·MSY.
        double Catch((double Biomass, double Msy) draw) => Fishing(draw.Biomass) * draw.Biomass * draw.Msy;

        Estimate Of(Func<(double Biomass, double Msy), double> part) => Estimate.FromDraws(draws.Select(part).Median(), draws.Select(part));
    }

    private static ((double Biomass, double Msy)[] Draws, string? Unit) Fitted(Request request)
    {
        var fit = SeriesLines.Fit(request);
        request.Result.Check(request.Result.Steps[^1].Warnings);
        return fit.Trusted ? ([.. fit.Draws.Select(stock => (SeriesLines.NextRatio(stock), stock.Msy))], fit.Series.Unit) : throw Problem.NoResult("rule-fit-failed").Raise();
    }

    private static ((double Biomass, double Msy)[] Draws, string? Unit) Given(Request request)
    {
        request.Result.Check(Check.Note("rule-status-exact"));
        return ([(request.Get(Biomass), request.Get(Msy))], null);
    }
}
