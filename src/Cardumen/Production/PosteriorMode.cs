using Cardumen.Numerics;

namespace Cardumen.Production;

/// <summary>Where a sampler starts: the best of some damped Newton searches, with the Hessian by differences of the exact gradient.</summary>
internal sealed class PosteriorMode(Objective objective, int size) : ILikelihood
{
    private const double Step = 1e-6;

    public IReadOnlyList<Interval> Bounds { get; } = [.. Enumerable.Repeat(new Interval(-30, 30), size)];

    /// <returns>The mode, and the lower triangle of the Hessian there.</returns>
    public static (double[] Mode, double[,] Hessian) Find(Objective objective, IReadOnlyList<double[]> starts)
    {
        var size = starts[0].Length;
        var (search, hessian) = (new PosteriorMode(objective, size), new double[size, size]);
        var mode = starts.Select(start => FisherScoring.Maximise(search, start, iterations: 60, tolerance: 1e-3)).MaxBy(fit => fit.LogLikelihood)!.Parameters;
        search.Evaluate(mode, new double[size], hessian);
        return (mode, hessian);
    }

    public double Evaluate(double[] parameters, double[]? gradient = null, double[,]? information = null)
    {
        var (slopes, moved) = (new double[size], new double[size]);
        var value = objective(parameters, slopes);
        for (var i = 0; gradient is not null && information is not null && i < size; i++)
        {
            double[] beside = [.. parameters];
            beside[i] += Step;
            objective(beside, moved);
            gradient[i] = -slopes[i];
            for (var j = 0; j <= i; j++) information[i, j] = (moved[j] - slopes[j]) / Step;
            // Damping scales the diagonal, so it must be positive even far from the mode.
            information[i, i] = Math.Abs(information[i, i]);
        }
        return -value;
    }
}
