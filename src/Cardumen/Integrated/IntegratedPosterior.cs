using Cardumen.Integrated.Model;
using Cardumen.Numerics;
using MathNet.Numerics.Statistics;

namespace Cardumen.Integrated;

/// <summary>
/// The posterior of a fit, by the no-U-turn sampler. The objective's penalties are the priors. So that it is proper, steepness without
/// a prior is uniform from 0.2 to 1, and each selectivity parameter is normal about its optimum with a standard deviation of 2.
/// </summary>
/// <param name="Years">Medians and credible intervals; the model's catch and apical F stay the optimum's.</param>
/// <param name="Draws">Chain after chain, each in the order drawn. Empty if the chains failed to mix.</param>
/// <param name="RHat">The highest among the parameters, and <paramref name="EffectiveDraws"/> the lowest.</param>
public sealed record IntegratedPosterior(IReadOnlyList<ModelYear> Years, IReadOnlyList<TerminalStock> Draws, int Chains, double RHat, double EffectiveDraws, IReadOnlyList<Check> Checks)
{
    /// <param name="run">Its draws are those of each of four chains, which are lengthened if they are too few.</param>
    public static Outcome<IntegratedPosterior> Sample(IntegratedFit fit, Resampling run) => Outcome.Of(() =>
    {
        if (fit is not { Grade: FitGrade.Converged, EstimatedParameters: > 0 and var count }) throw Problem.NoResult("integrated-unusable", fit.Convergence.Check).Raise();

        // The priors move the mode, and steepness most of all, so the sampler's metric is taken anew.
        var density = new PosteriorDensity(fit);
        var newton = new Newton(density.NewObjective, fit.Work);
        var mode = newton.Minimise(density.Optimum, 1e-6).Point;
        var (slopes, hessian) = (newton.Slopes(mode, count), new double[count, count]);
        for (var i = 0; i < count; i++)
        {
            for (var j = 0; j <= i; j++) hessian[i, j] = slopes[i][j];
        }
        var sampler = new Nuts(WarmUp: 300) { Hessian = hessian, Acceptance = 0.9, Enough = so => Worst(so) is { Agree: true, Plenty: true } };
        var posterior = sampler.Sample(density.NewObjective, mode, run).Value;

        var (mixing, objective, outputs) = (Worst(posterior), density.NewObjective(), new double[count + fit.Summary.Count]);
        double[][] summaries = [.. posterior.Draws.Select(draw =>
        {
            objective(draw, outputs);
            return outputs[count..];
        })];
        return new IntegratedPosterior(
            fit.YearsFrom(output => mixing.Failed ? new(Math.Exp(fit.Values[output])) : Credible(Array.ConvertAll(summaries, values => Math.Exp(values[output])))),
            mixing.Failed ? [] : [.. summaries.Select(values => new TerminalStock(fit.Summary, values))], sampler.Chains, mixing.RHat, mixing.Ess, [.. posterior.Checks(mixing)]);

        Mixing Worst(Posterior so) => Mixing.Worst(Enumerable.Range(0, count).Select(k => so.MixingOf(draw => draw[k])));

        static Estimate Credible(double[] values) => Estimate.FromDraws(values.Median(), values);
    });
}
