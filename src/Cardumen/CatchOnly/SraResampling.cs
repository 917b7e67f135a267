using Cardumen.Numerics;
using Cardumen.Production;

namespace Cardumen.CatchOnly;

/// <summary>Sampling-importance-resampling (Rubin 1988): stocks drawn from the priors, kept by how well they meet the last depletion and any index.</summary>
/// <param name="EffectiveSize">Kish's, of the weights.</param>
internal sealed record SraResampling((SurplusProduction Stock, double[] Depletion)[] Kept, double EffectiveSize)
{
    private const int Resampled = 2000;
    private const double HighestFirst = 1.1, ClassWidth = 0.01;

    /// <summary>A class of fewer draws is weighted as if it had this many, or a stray draw would carry its whole share.</summary>
    private const int FewestInClass = 10;

    /// <summary>Null when no draw survives the catches.</summary>
    public static SraResampling? Run(SraModel model, Resampling resampling)
    {
        var (observations, error) = (model.Observations, model.Options.IndexError ?? SraModel.UsualIndexError);
        var draws = resampling.Run(random => Draw(model, random).Depletion is { } path
            ? (Last: path[^1], Allowed: path.Max() <= StockReduction.HighestDepletion, Fit: observations.Sum(index => LogLikelihood(index, path, error))) : default);
        int[] alive = [.. Enumerable.Range(0, draws.Length).Where(i => draws[i].Last > 0)];
        if (alive.Length == 0) return null;

        var best = alive.Max(i => draws[i].Fit);
        double[] weights = [.. Priors(model.Options, Array.ConvertAll(alive, i => (draws[i].Last, draws[i].Allowed))).Select((prior, j) => prior * Math.Exp(draws[alive[j]].Fit - best))];
        var (total, kept, reached) = (weights.Sum(), new List<(SurplusProduction, double[])>(), 0.0);
        if (!(total > 0)) return null;
        // Evenly spaced picks along the weights add less noise than random ones. A picked draw is made again from its own stream.
        for (var j = 0; j < alive.Length; j++)
        {
            for (reached += weights[j] / total * Resampled; kept.Count + 0.5 < reached;) kept.Add(Draw(model, new RandomStream(resampling.Seed, alive[j]))!);
        }
        return new([.. kept], 1 / weights.Sum(weight => Math.Pow(weight / total, 2)));
    }

    public Estimate Summary(Func<SurplusProduction, double[], double> quantity) => Quantiles.Of(Kept.Select(draw => quantity(draw.Stock, draw.Depletion))).Central();

    /// <summary>The path is null for a stock that dies out.</summary>
    private static (SurplusProduction Stock, double[]? Depletion) Draw(SraModel model, RandomStream random)
    {
        var (r, k, sd, path) = (From(model.R), From(model.K), From(model.Options.ProcessError), new double[model.Years]);
        var first = model.Options.FirstDepletion;
        path[0] = first.Centre * Math.Exp(first.Sd * Gaussian.Quantile(random.NextDouble() * Gaussian.Below(SraModel.Deviate(first, Math.Log(HighestFirst)))));
        for (var t = 1; t < path.Length; t++)
        {
            path[t] = model.Next(path[t - 1], t - 1, r, k) * Math.Exp(sd * (random.Normal() - (sd / 2)));
            if (path[t] is not (> 0 and < 1000)) return default;
        }
        return (new(r, k, model.Options.Shape), path);

        double From(LogNormalPrior prior) => prior.Centre * Math.Exp(prior.Sd * random.Normal());
    }

    /// <summary>A stock that outgrew its capacity has no weight of its own but, as in sraplus, shares that of its class when tuned.</summary>
    private static double[] Priors(SraOptions options, (double Last, bool Allowed)[] draws)
    {
        var plain = Array.ConvertAll(draws, draw => draw.Allowed ? Gaussian.Density(SraModel.Deviate(options.LastDepletion, Math.Log(draw.Last))) : 0);
        if (options.Variant == SraVariant.Plain) return plain;
        var tuned = Enumerable.Range(0, draws.Length).GroupBy(i => (int)(draws[i].Last / ClassWidth), i => plain[i]).ToDictionary(group => group.Key, group => group.Average() / Math.Max(FewestInClass, group.Count()));
        return Array.ConvertAll(draws, draw => tuned[(int)(draw.Last / ClassWidth)]);
    }

    /// <summary>At the best catchability for the path.</summary>
    private static double LogLikelihood(SraObservation[] index, double[] path, double error)
    {
        var (weights, sum, squares) = (0.0, 0.0, 0.0);
        foreach (var value in index)
        {
            var (weight, gap) = (1 / ((error * error) + value.Variance), value.Log - Math.Log(path[value.Year]));
            (weights, sum, squares) = (weights + weight, sum + (weight * gap), squares + (weight * gap * gap));
        }
        return -(squares - (sum * sum / weights)) / 2;
    }
}
