using Cardumen.Numerics;
using Cardumen.Production;

namespace Cardumen.CatchOnly;

/// <summary>The stock at the start of a year, and that year's fishing.</summary>
/// <param name="Depletion">B/K.</param>
public sealed record RebuiltYear(int Year, double Catch, Estimate Depletion, Estimate Biomass, Estimate BOverBmsy, Estimate FOverFmsy);

/// <summary>K, MSY and biomass are in the unit of the catch. The intervals are the method's own, and far too narrow: see <see cref="CatchEnsemble"/>.</summary>
/// <param name="Smoothed">The catch that drives the runs.</param>
/// <param name="Viable">The pairs that have a trajectory within the priors.</param>
public sealed record CmsyFit(
    CmsyPriors Priors, Estimate R, Estimate K, Estimate Msy, IReadOnlyList<RebuiltYear> Years, IReadOnlyList<double> Smoothed,
    IReadOnlyList<SurplusProduction> Viable, int Trajectories, IReadOnlyList<int> PairsByPass, IReadOnlyList<Check> Checks)
{
    /// <summary>q in index = q·B, as a geometric mean over the years that have the index; null if none has.</summary>
    public Estimate? Catchability(AbundanceIndex index, Interval? years = null)
    {
        (double Index, Estimate Biomass)[] known = [.. Years.Zip(index.Values).Where(year => year.Second is not null && years?.Contains(year.First.Year) != false).Select(year => (year.Second!.Value, year.First.Biomass))];
        return known.Length == 0 ? null : new(With(biomass => biomass.Value), With(biomass => biomass.Upper!.Value), With(biomass => biomass.Lower!.Value));

        double With(Func<Estimate, double> part) => Math.Exp(known.Average(year => Math.Log(year.Index / part(year.Biomass))));
    }
}

/// <summary>
/// Catch-MSY and CMSY (Martell and Froese 2013; Froese et al. 2017): the pairs of r and K under which a Schaefer stock
/// could have given the catches and stayed within prior ranges of depletion.
/// </summary>
public static class Cmsy
{
    /// <param name="resampling">Its draws are the pairs of the first pass; with none, as many as the authors take.</param>
    public static Outcome<CmsyFit> Run(CatchSeries series, CmsyOptions options, Resampling? resampling = null) =>
        options.Validate(series) ?? CatchHistory.Of(series).Then(history => Run(series, history, options, resampling ?? Resampling.None));

    internal static double[] Smooth(CatchHistory history, CmsyVariant variant) =>
        variant == CmsyVariant.Cmsy2019 ? history.KernelMean(3) : variant == CmsyVariant.Cmsy2017 ? history.TrailingMean() : history.Shares;

    private static Outcome<CmsyFit> Run(CatchSeries series, CatchHistory history, CmsyOptions options, Resampling resampling)
    {
        var (variant, scale, smoothed) = (options.Variant, history.Largest, Smooth(history, options.Variant));
        var priors = CmsyPriors.For(history, smoothed, options);
        var search = new CmsySearch(history, smoothed, priors, variant, resampling);
        if (search.Trajectories < CmsySearch.FewestTrajectories || search.Viable.Count < 2) return Problem.NoResult("cmsy-no-viable", priors.R, priors.FirstDepletion, priors.IntermediateYear, priors.IntermediateDepletion, priors.LastDepletion);

        var found = CmsyEstimates.Of(search.Viable, variant, priors.R);
        var (best, depletion) = (SurplusProduction.Schaefer(found.R.Value, found.K.Value * scale), found.Depletion(history.Count));
        return new CmsyFit(
            priors, found.R, found.K.Map(k => k * scale), found.Msy.Map(msy => msy * scale), [.. depletion.Select(In)], Array.ConvertAll(smoothed, share => share * scale),
            search.Viable.ConvertAll(pair => SurplusProduction.Schaefer(pair.R, pair.K * scale)), search.Trajectories, search.PairsByPass, [.. Checks(search, priors, depletion[^1], variant), .. history.Checks]);

        RebuiltYear In(Estimate share, int t) => new(
            series.Years[t], series.Catch[t]!.Value, share, share.Map(x => x * best.K), share.Map(x => x * best.K / best.Bmsy),
            share.Map(x => series.Catch[t]!.Value / (x * best.K) / (best.Fmsy * (variant == CmsyVariant.CatchMsy2013 ? 1 : Math.Min(1, x / CmsySearch.Depensation)))));
    }

    private static IEnumerable<Check> Checks(CmsySearch search, CmsyPriors priors, Estimate last, CmsyVariant variant)
    {
        yield return MeasuredError.OfCmsy;
        yield return MeasuredError.Learnt(last, priors.LastDepletion);
        yield return Check.That(search.Viable.Count >= 200, "cmsy-viable", search.Viable.Count);
        if (search.ErrorsDoubled) yield return Check.Warning("cmsy-errors-doubled");
        if (search.IntermediateDropped) yield return Check.Warning("cmsy-intermediate-dropped", priors.IntermediateYear, priors.IntermediateDepletion);
        if (last.Value < CmsySearch.Depensation && variant != CmsyVariant.CatchMsy2013) yield return Check.Note("cmsy-reduced-fmsy", last.Value / CmsySearch.Depensation);
    }
}
