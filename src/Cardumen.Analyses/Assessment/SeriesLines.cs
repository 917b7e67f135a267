using Cardumen.Advice;
using Cardumen.Analyses.Advice;
using Cardumen.Analyses.CatchOnly;
using Cardumen.Analyses.Production;
using Cardumen.CatchOnly;
using Cardumen.Data.Series;
using Cardumen.Production;
using Cardumen.Status;

namespace Cardumen.Analyses.Assessment;

/// <summary>The two lines of a yearly series: a production model where there is an index or effort, and the catches alone.</summary>
internal static class SeriesLines
{
    public static Line WithIndex(Request request)
    {
        var (result, limits) = (request.Result, Assess.BiomassLimitsOf(request));
        var fit = Fit(request);
        BiomassLine.Adopt(result, result.Steps[^1], "f_fmsy", "msy", "biomass");
        var series = fit.Series;
        BiomassLine.Figures(result, [.. series.Years.Select((year, t) => (year, fit.Of(stock => stock.BOverBmsy(t)), fit.Of(stock => stock.FOverFmsy(t)).Value))], fit.Draws.Select(stock => (stock.BOverBmsy(^1), stock.FOverFmsy(^1))), limits);

        var flat = Warned("production-contrast");
        var evidence = new Evidence(EvidenceKind.Production, Sources.Catches | Sources.Index, fit.BOverBmsy, series.LastYear) { Unreliable = !fit.Trusted, NeedsCompany = flat };
        var best = Stock(fit.Of(stock => stock.Fmsy).Value, fit.Msy.Value, fit.Of(stock => stock.Curve!.Value.Shape).Value, fit.BOverBmsy.Value, series.Catch[^1]!.Value, fit.Of(NextRatio).Value);
        var draws = Prospects.Thin(fit.Draws, stock => stock.FOverFmsy(^1), stock => new BiomassStock(stock.Curve!.Value, stock.Biomass[^1], stock.Catch[^1] / stock.Biomass[^2], stock.Catch[^1]));
        return BiomassLine.Of(request, evidence, ProspectsOf(best, draws, series, limits, flat), null,
            [.. flat || Warned("production-misfit") ? (Phrase[])[new("need.longer-index")] : [], new("need.lengths"), .. Resilience(result)]);

        bool Warned(string code) => result.Checks.Exists(check => check.Code == code && check.Level >= CheckLevel.Warning);
    }

    /// <summary>The state-space model, as a step, on all the indices that the files hold.</summary>
    public static StateSpaceFit Fit(Request request) => ChainOn(request, SeriesData.Catches(request)).Step(new StateSpaceMethod(), request.Given(SeriesInputs.Settings));

    /// <summary>B/Bmsy at the start of the year after the last catch.</summary>
    public static double NextRatio(ProductionDraw stock) => stock.Biomass[^1] / stock.Bmsy;

    /// <summary>The ensemble speaks for the catches, since its error is known. The phases and CMSY are shown beside it.</summary>
    public static Line CatchAlone(Request request)
    {
        var (result, limits, years) = (request.Result, Assess.BiomassLimitsOf(request), request.Given(SeriesInputs.Settings));
        var chain = ChainOn(request, SeriesData.Catches(request));
        var status = chain.Step(new EnsembleMethod(), years).Status!;
        var step = result.Steps[^1];
        var resilience = step.Settings.GetValueOrDefault(Life.Resilience.Key) is string word ? ResilienceWords.Parse(word) : null;
        chain.TryStep(new PhasesMethod(), years);
        if (resilience is not null) chain.TryStep(new CmsyMethod(), years);
        BiomassLine.Adopt(result, step, "b_bmsy_prior", "msy");

        var evidence = new Evidence(EvidenceKind.CatchOnly, Sources.Catches, status.BOverBmsy, status.Year) { NeedsCompany = true };
        var prospects = Guess(request, status, SeriesData.Peek(request.Job).Value, (resilience ?? Cardumen.Production.Resilience.Medium).RangeOfR(), limits);
        return BiomassLine.Of(request, evidence, prospects, status.Prior, [new("need.biomass-index"), new("need.lengths"), .. Resilience(result)]);
    }

    private static Chain ChainOn(Request request, CatchTable table) => new(request) { Data = { [DataKind.CatchSeries] = table } };

    private static Phrase[] Resilience(ResultDocument result) => result.Steps.Exists(step => step.Settings.ContainsKey(Life.Resilience.Key)) ? [] : [new("need.resilience")];

    /// <summary>Schaefer stocks with the ensemble's status and MSY, and any r of the species' range.</summary>
    private static Prospects? Guess(Request request, EnsembleStatus status, CatchSeries series, Interval r, BiomassLimits limits)
    {
        if (status.Msy is not { Lower: { } lower, Upper: { } upper } msy) return null;
        var (last, errorOfMsy) = (series.Catch[^1]!.Value, Math.Log(upper / lower) / (2 * Estimate.Z95));
        (double R, double Msy, double Ratio) best = (r.AtLog(0.5), msy.Value, status.BOverBmsy.Value);
        var draws = (request.Resampling(1000) with { Progress = null }).Run(random => (r.AtLog(random.NextDouble()), msy.Value * Math.Exp(errorOfMsy * random.Normal()), best.Ratio * Math.Exp(status.LogError * random.Normal())));
        request.Result.Estimate("f_fmsy", Estimate.FromDraws(Fishing(best), draws.Select(Fishing)));
        return ProspectsOf(Schaefer(best), Prospects.Thin(draws, Fishing, Schaefer), series, limits, doubtful: true);

        double Fishing((double R, double Msy, double Ratio) stock) => last / (stock.Msy * stock.Ratio);

        // The stock cannot be above K, which is twice Bmsy.
        BiomassStock Schaefer((double R, double Msy, double Ratio) stock) => Stock(stock.R / 2, stock.Msy, SurplusProduction.SchaeferShape, Math.Min(stock.Ratio, 2), last, Math.Min(stock.Ratio, 2));
    }

    /// <param name="ratio">B/Bmsy in the year of the last catch, as <paramref name="next"/> is a year later.</param>
    private static BiomassStock Stock(double fmsy, double msy, double shape, double ratio, double lastCatch, double next) =>
        new(new(fmsy * shape, msy / fmsy / SurplusProduction.BmsyOverK(shape), shape), next * msy / fmsy, lastCatch / (ratio * msy / fmsy), lastCatch);

    /// <summary>A closed fishery has no catch for the measures to change.</summary>
    private static Prospects? ProspectsOf(BiomassStock best, ManagedStock[] draws, CatchSeries series, BiomassLimits limits, bool doubtful) =>
        series.Catch[^1] is > 0 and var last ? new(best, draws, limits.Overexploited, 1, doubtful) { Catch = new("catch", new(last), series.Unit) } : null;
}
