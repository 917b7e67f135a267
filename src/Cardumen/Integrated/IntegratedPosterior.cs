using Cardumen.Integrated.Model;
using Cardumen.Numerics;
using Cardumen.Selectivity;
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
    private const double SelectivitySd = 2;

    /// <param name="run">Its draws are those of each of four chains, which are lengthened if they are too few.</param>
    public static Outcome<IntegratedPosterior> Sample(IntegratedFit fit, Resampling run) => Outcome.Of(() =>
    {
        if (fit is not { Grade: FitGrade.Converged, Errors: { } errors, EstimatedParameters: > 0 and var count }) throw Problem.NoResult("integrated-unusable", fit.Convergence.Check).Raise();
        var (search, hessian) = (new ModelSearch(fit.Summary, fit.Point, fit.Layout.Estimated), new double[count, count]);
        for (var i = 0; i < count; i++)
        {
            for (var j = 0; j <= i; j++) hessian[i, j] = errors.Slopes[i][j];
        }
        var sampler = new Nuts(WarmUp: 300) { Hessian = hessian, Acceptance = 0.85, Enough = so => Worst(so) is { Agree: true, Plenty: true } };
        var posterior = sampler.Sample(() => WithPriors(fit, search), search.Free, run).Value;

        var (mixing, objective, outputs) = (Worst(posterior), search.NewObjective(), new double[count + fit.Summary.Count]);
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

    private static Objective WithPriors(IntegratedFit fit, ModelSearch search)
    {
        var (objective, mode, free) = (search.NewObjective(), search.Free, fit.Layout.Estimated);
        var steepness = fit.Options.Steepness is null ? Array.IndexOf(free, ModelLayout.LogitH) : -1;
        int[] selectivity = [.. Enumerable.Range(0, free.Length).Where(k => fit.Layout.Keys[free[k]].Name == "sel")];
        return (x, gradient) =>
        {
            var value = objective(x, gradient);
            foreach (var k in selectivity)
            {
                var z = (x[k] - mode[k]) / SelectivitySd;
                (value, gradient[k]) = (value + (z * z / 2), gradient[k] + (z / SelectivitySd));
            }
            if (steepness < 0) return value;
            var share = Ogive.Expit(x[steepness]);
            gradient[steepness] += (2 * share) - 1;
            return value - Math.Log(share * (1 - share));
        };
    }
}
