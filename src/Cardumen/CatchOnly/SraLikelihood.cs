using Cardumen.Numerics;
using Cardumen.Production;

namespace Cardumen.CatchOnly;

/// <summary>
/// The most probable r, K, catchabilities and depletions together. Each prior, process error and value of an index is a
/// normal deviate, so this is least squares; the indices' errors are found by expectation-maximisation.
/// The parameters are logarithms: each year's depletion, r, K, then each index's q·K.
/// </summary>
internal sealed class SraLikelihood
{
    private const double LeastIndexError = 0.05, Floor = 1e-3;
    private const int Rounds = 12;

    private readonly SraModel model;
    private readonly double[] errors;
    private readonly int n;
    private readonly LeastSquaresFit fit;

    public SraLikelihood(SraModel model, CancellationToken cancellation)
    {
        (this.model, n, errors) = (model, model.Years, [.. model.Indices.Select(_ => model.Options.IndexError ?? SraModel.UsualIndexError)]);
        var (deviates, start) = (Deviates(), Start());
        Interval[] bounds = [.. start.Select((value, i) => i < n ? new Interval(Math.Log(Floor), Math.Log(3)) : new(value - 12, value + 12))];
        for (var round = 1; ; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            fit = LeastSquares.Fit(deviates, (p, deviate) => deviate(p), fit?.Values ?? start, bounds);
            // Large deviates slow the search, and a fresh start often settles it.
            if (fit.Grade == FitGrade.NotConverged && round < 4) continue;
            if (model.Options.IndexError is not null || fit.Variance is null || round == Rounds) break;
            var next = Array.ConvertAll(model.Observations, IndexError);
            if (next.Zip(errors).All(pair => Math.Abs(Math.Log(pair.First / pair.Second)) < 0.02)) break;
            next.CopyTo(errors, 0);
        }
    }

    public FitGrade Grade => fit.Grade;

    public Estimate Summary(Func<SurplusProduction, double[], double> quantity)
    {
        return Estimate.Within(Log(fit.Values), Estimate.Z95 * ErrorOf(Log)).Map(Math.Exp);

        double Log(double[] p) => Math.Log(quantity(new(Math.Exp(p[n]), Math.Exp(p[n + 1]), model.Options.Shape), Array.ConvertAll(p[..n], Math.Exp)));
    }

    /// <summary>The deviates have a variance of one, whatever their sum of squares.</summary>
    private double ErrorOf(Func<double[], double> function) => fit.ErrorOf(function) * Math.Sqrt(fit.Squares.DegreesOfFreedom / fit.Squares.Rss);

    private double Residual(double[] p, SraObservation value) => value.Log - p[n + 2 + value.Index] - p[value.Year];

    private double IndexError(SraObservation[] index) =>
        Math.Sqrt(Math.Max(LeastIndexError * LeastIndexError, index.Average(value => Math.Pow(Residual(fit.Values, value), 2) + Math.Pow(ErrorOf(p => Residual(p, value)), 2) - value.Variance)));

    private Func<double[], double>[] Deviates() =>
    [
        p => SraModel.Deviate(model.Options.FirstDepletion, p[0]), p => SraModel.Deviate(model.Options.LastDepletion, p[n - 1]), p => SraModel.Deviate(model.R, p[n]), p => SraModel.Deviate(model.K, p[n + 1]),
        .. Enumerable.Range(0, n - 1).Select(t => (Func<double[], double>)(p => ProcessDeviate(p, t))),
        .. model.Observations.SelectMany(index => index).Select(value => (Func<double[], double>)(p => Residual(p, value) / Math.Sqrt(Math.Pow(errors[value.Index], 2) + value.Variance))),
    ];

    /// <summary>A catch larger than the stock leaves a little of it, smoothly, so that the search can find its way back.</summary>
    private double ProcessDeviate(double[] p, int t)
    {
        var (next, sd) = (model.Next(Math.Exp(p[t]), t, Math.Exp(p[n]), Math.Exp(p[n + 1])), model.Options.ProcessError.Centre);
        return (p[t + 1] - Math.Log(next >= Floor ? next : Floor / (2 - (next / Floor))) + (sd * sd / 2)) / sd;
    }

    /// <summary>The priors' own stock, made larger until it bears the catches.</summary>
    private double[] Start()
    {
        var (k, path) = (model.K.Centre / 1.5, new double[n]);
        for (var tries = 0; tries < 30 && !(path.Min() > 0.1 * path[0]); tries++)
        {
            (k, path[0]) = (k * 1.5, model.Options.FirstDepletion.Centre);
            for (var t = 1; t < n; t++) path[t] = Math.Max(Floor, model.Next(path[t - 1], t - 1, model.R.Centre, k));
        }
        return [.. path.Select(depletion => Math.Log(depletion)), Math.Log(model.R.Centre), Math.Log(k), .. model.Observations.Select(index => index.Average(value => value.Log - Math.Log(path[value.Year])))];
    }
}
