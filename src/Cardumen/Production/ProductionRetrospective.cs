using Cardumen.Numerics;

namespace Cardumen.Production;

/// <summary>The status in each year as it would have been estimated in an earlier last year.</summary>
public sealed record ProductionPeel(int LastYear, IReadOnlyList<double> BOverBmsy, IReadOnlyList<double> FOverFmsy);

/// <summary>An index's value beside its prediction from the indices before it and the catches up to it.</summary>
/// <param name="Before">The value before it, which is the naive prediction.</param>
public sealed record IndexHindcast(string Index, int Year, double Observed, double Predicted, double Before);

/// <summary>Refits without the last years' indices: whether the status drifts, and whether the model predicts (Carvalho et al. 2021).</summary>
/// <param name="RhoOfB">Mohn's rho of B/Bmsy, as <paramref name="RhoOfF"/> is of F/Fmsy.</param>
/// <param name="Mase">The hindcasts' mean absolute scaled error, on logarithms.</param>
public sealed record ProductionRetrospective(IReadOnlyList<ProductionPeel> Peels, IReadOnlyList<IndexHindcast> Hindcasts, double? RhoOfB, double? RhoOfF, double? Mase, IReadOnlyList<Check> Checks)
{
    /// <summary>The Fmsy above which a stock is judged by the limits for short-lived species.</summary>
    private const double ShortLived = 0.3;

    /// <summary>A refit that fails is left out, and counted in a warning.</summary>
    public static ProductionRetrospective Run(ProductionFit fit, int peels = 5)
    {
        var (paths, hindcasts) = (new List<ProductionPeel>(), new List<IndexHindcast>());
        for (var peel = 1; peel <= peels; peel++)
        {
            if (fit.Data.Peeled(peel) is not { } data || fit.Refit(data) is not { Trusted: true } shorter) continue;
            var next = fit.Series.Count - peel;
            paths.Add(new(fit.Series.Years[next - 1], Path((stock, t) => stock.BOverBmsy(t)), Path((stock, t) => stock.FOverFmsy(t))));
            foreach (var (i, kept) in shorter.Series.Indices.Index())
            {
                var whole = fit.Series.Indices.First(index => index.Values.Take(next).SequenceEqual(kept.Values.Take(next)));
                if (whole.Values[next] is { } seen) hindcasts.Add(new(whole.Name, fit.Series.Years[next], seen, shorter.Expected(i, next).Value, kept.Values.OfType<double>().Last()));
            }

            double[] Path(Func<ProductionDraw, int, double> ratio) => [.. Enumerable.Range(0, next).Select(t => shorter.Of(stock => ratio(stock, t)).Value)];
        }

        var (rhoOfB, rhoOfF) = (Rho(path => path.BOverBmsy, (stock, t) => stock.BOverBmsy(t)), Rho(path => path.FOverFmsy, (stock, t) => stock.FOverFmsy(t)));
        var mase = Hindsight.Mase(hindcasts.Select(one => (Math.Log(one.Observed), Math.Log(one.Predicted), Math.Log(one.Before))), floor: 0.1);
        var usual = Hindsight.UsualRho(fit.Of(stock => stock.Fmsy).Value > ShortLived);
        List<Check> checks = paths.Count < peels ? [Check.Warning("production-peels-lost", peels - paths.Count, peels)] : [];
        if (rhoOfB is { } rho) checks.Add(Check.That(usual.Contains(rho), "production-drift", rho, usual));
        if (mase is { } error) checks.Add(Check.That(error < 1, "production-skill", error, hindcasts.Count));
        return new(paths, hindcasts, rhoOfB, rhoOfF, mase, checks);

        // A year without a catch has no ratio of F.
        double? Rho(Func<ProductionPeel, IReadOnlyList<double>> path, Func<ProductionDraw, int, double> ratio) =>
            Hindsight.MohnsRho(paths.Select(one => (Shortened: path(one)[^1], Full: fit.Of(stock => ratio(stock, path(one).Count - 1)).Value)).Where(pair => pair.Full > 0));
    }
}
