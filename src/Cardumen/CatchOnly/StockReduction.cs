using Cardumen.Numerics;
using Cardumen.Production;

namespace Cardumen.CatchOnly;

/// <param name="Catchability">q in index = q·B.</param>
/// <param name="Residuals">ln(observed/fitted), in the years that have a value.</param>
public sealed record SraIndex(AbundanceIndex Index, Estimate Catchability, IReadOnlyList<(int Year, double Value)> Residuals);

/// <summary>A resampled stock, with its depletion in the last year.</summary>
public sealed record SraDraw(SurplusProduction Stock, double LastDepletion);

/// <summary>Medians of the draws, or the likelihood's most probable values. K, MSY and biomass are in the unit of the catch.</summary>
/// <param name="Draws">Empty for the likelihood.</param>
/// <param name="EffectiveSize">Null for the likelihood.</param>
public sealed record SraFit(Estimate R, Estimate K, Estimate Msy, IReadOnlyList<RebuiltYear> Years, IReadOnlyList<SraIndex> Indices, IReadOnlyList<SraDraw> Draws, double? EffectiveSize, IReadOnlyList<Check> Checks);

/// <summary>
/// Stochastic stock reduction (Kimura et al. 1984; Walters et al. 2006) in the manner of sraplus (Ovando et al. 2021):
/// B' = (B + P(B) − C)·exp(e), with Pella and Tomlinson's production P. Without an index, effort gives one as catch over effort.
/// </summary>
public static class StockReduction
{
    public const int UsualDraws = 100_000;

    /// <summary>A drawn stock that passes this B/K has no weight.</summary>
    public const double HighestDepletion = 1.25;

    /// <summary>An index of fewer years hardly moves the priors.</summary>
    private const int FewestIndexYears = 5;

    public static bool HasIndex(CatchSeries series) => series.IndicesOrCpue.Any(index => index.Observed >= FewestIndexYears);

    public static Outcome<SraFit> Run(CatchSeries series, SraOptions options, Resampling? resampling = null) =>
        options.Validate() ?? CatchHistory.Of(series).Then(history => Run(series, history, options, resampling is { Draws: > 0 } ? resampling : (resampling ?? Resampling.None) with { Draws = UsualDraws }));

    private static Outcome<SraFit> Run(CatchSeries series, CatchHistory history, SraOptions options, Resampling resampling)
    {
        var (model, scale) = (new SraModel(series, history, options), history.Largest);
        if (options.Variant == SraVariant.Likelihood)
        {
            if (!HasIndex(series)) return Problem.BadInput("sra-needs-index", FewestIndexYears);
            var mode = new SraLikelihood(model, resampling.Cancellation);
            return Describe(mode.Summary, [], null, Check.That(mode.Grade == FitGrade.Converged, "sra-convergence", mode.Grade));
        }
        if (SraResampling.Run(model, resampling) is not { EffectiveSize: >= 10 } sample) return Problem.NoResult("sra-no-draws", resampling.Draws);
        SraDraw[] draws = [.. sample.Kept.Select(draw => new SraDraw(draw.Stock with { K = draw.Stock.K * scale }, draw.Depletion[^1]))];
        return Describe(sample.Summary, draws, sample.EffectiveSize, Check.That(sample.EffectiveSize >= 200, "sra-effective-size", Math.Round(sample.EffectiveSize)));

        SraFit Describe(SraSummary of, SraDraw[] kept, double? effectiveSize, Check grade)
        {
            RebuiltYear[] years = [.. series.Years.Select(In)];
            SraIndex[] indices = [.. model.Observations.Select(Fitted)];
            var (r, msy) = (of((stock, _) => stock.R), of((stock, _) => stock.Msy * scale));
            var start = ProductionChecks.UnfishedStart("sra-start", options.FirstDepletion.Centre, series, msy.Value);
            return new(r, of((stock, _) => stock.K * scale), msy, years, indices, kept, effectiveSize,
                [grade, Check.That(Math.Abs(SraModel.Deviate(model.R, Math.Log(r.Value))) < 2.5, "sra-r-within-prior", r.Value, model.R.Range), .. HasIndex(series) ? IndexChecks(indices, years[^1].Depletion, options, start) : [MeasuredError.OfSra, .. history.Checks]]);

            RebuiltYear In(int year, int t)
            {
                var (caught, depletion, biomass) = (series.Catch[t]!.Value, of((_, path) => path[t]), of((stock, path) => path[t] * stock.K * scale));
                return new(year, caught, depletion, biomass, depletion.Map(x => x / SurplusProduction.BmsyOverK(options.Shape)), of((stock, path) => 1 / (path[t] * stock.K * scale * stock.Fmsy)).Map(rate => rate * caught));
            }

            SraIndex Fitted(SraObservation[] index, int i)
            {
                var level = index.Average(value => value.Log - Math.Log(years[value.Year].Depletion.Value));
                return new(model.Indices[i], of((stock, path) => Math.Exp(index.Average(value => value.Log - Math.Log(path[value.Year]))) / (stock.K * scale)),
                    [.. index.Select(value => (series.Years[value.Year], value.Log - level - Math.Log(years[value.Year].Depletion.Value)))]);
            }
        }
    }

    private static IEnumerable<Check> IndexChecks(SraIndex[] indices, Estimate last, SraOptions options, Check? start)
    {
        yield return MeasuredError.OfSraWithIndex;
        yield return Check.Note("sra-first-depletion", options.FirstDepletion.Range);
        if (start is not null) yield return start;
        if (last is { Lower: { } lower, Upper: { } upper })
        {
            var left = Math.Log(upper / lower) / (2 * Estimate.Z95 * options.LastDepletion.Sd);
            yield return Check.That(left < 0.7, "sra-learnt", left);
        }
        foreach (var (index, _, residuals) in indices)
        {
            var (error, range) = (Math.Sqrt(residuals.Average(residual => residual.Value * residual.Value)), index.Values.Max()!.Value / index.Values.Min()!.Value);
            yield return Check.That(error <= 0.3 && !(RunsTest.Probability(residuals.Select(residual => residual.Value)) < 0.05), "sra-index-fit", index.Name, error);
            if (indices.Length == 1) yield return Check.That(range >= 2, "sra-index-contrast", range);
        }
    }
}
