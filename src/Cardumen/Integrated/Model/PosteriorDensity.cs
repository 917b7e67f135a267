using Cardumen.Numerics;
using Cardumen.Selectivity;

namespace Cardumen.Integrated.Model;

/// <summary>
/// The objective with the posterior's priors, in coordinates that a sampler can cross. The data fix each year's recruits, so their deviations
/// must undo any change in the curve, along a ridge that bends with steepness. Here a deviation is measured from the optimum's curve instead,
/// at the optimum's spawners. That is a shear, whose Jacobian is 1.
/// </summary>
internal sealed class PosteriorDensity
{
    private const double SelectivitySd = 2;

    private readonly IntegratedFit fit;
    private readonly ModelSearch search;
    private readonly int logR0, logitH;
    private readonly int[] selectivity;
    private readonly (int At, double Parents, double Recruits)[] yearClasses;

    public PosteriorDensity(IntegratedFit fit)
    {
        var (layout, free) = (fit.Layout, fit.Layout.Estimated);
        (this.fit, search, logR0, logitH) = (fit, new(fit.Summary, fit.Point, free), Array.IndexOf(free, ModelLayout.LogR0), Array.IndexOf(free, ModelLayout.LogitH));
        selectivity = [.. Enumerable.Range(0, free.Length).Where(k => layout.Keys[free[k]].Name == "sel")];
        yearClasses = [.. Enumerable.Range(1, fit.Data.Years - 1).Select(y => (At: Array.IndexOf(free, layout.RecruitmentDeviation(y)), Parents: fit.Model.Stock.Ssb[Math.Max(0, y - fit.Data.FirstAge)]))
            .Where(one => one.At >= 0).Select(one => (one.At, one.Parents, fit.Terminal.Curve.At(one.Parents)))];
        Optimum = search.Free;
    }

    /// <summary>The fit's, where both sets of coordinates agree.</summary>
    public double[] Optimum { get; }

    /// <summary>For one thread. Given room after the gradient, it writes the stock's summary there.</summary>
    public Objective NewObjective()
    {
        var (objective, x) = (search.NewObjective(), new double[Optimum.Length]);
        return (z, gradient) =>
        {
            var h = Steepness.Of(logitH >= 0 ? z[logitH] : fit.Point[ModelLayout.LogitH]);
            var (alpha, beta) = Steepness.Constants(Math.Exp(logR0 >= 0 ? z[logR0] : fit.Point[ModelLayout.LogR0]), h, fit.Layout.Phi0);
            z.CopyTo(x);
            foreach (var (at, parents, recruits) in yearClasses) x[at] -= Math.Log(alpha * parents / (beta + parents) / recruits);
            var value = objective(x, gradient);

            var (byLogAlpha, byLogBeta) = (0.0, 0.0);
            foreach (var (at, parents, _) in yearClasses) (byLogAlpha, byLogBeta) = (byLogAlpha - gradient[at], byLogBeta + (gradient[at] * beta / (beta + parents)));
            var (byLogR0, byLogit) = Steepness.Back(h, byLogAlpha, byLogBeta);
            if (logR0 >= 0) gradient[logR0] += byLogR0;
            if (logitH >= 0) gradient[logitH] += byLogit;
            return value + Priors(z, gradient);
        };
    }

    private double Priors(ReadOnlySpan<double> z, Span<double> gradient)
    {
        var value = 0.0;
        foreach (var k in selectivity)
        {
            var distance = (z[k] - Optimum[k]) / SelectivitySd;
            (value, gradient[k]) = (value + (distance * distance / 2), gradient[k] + (distance / SelectivitySd));
        }
        if (logitH < 0 || fit.Options.Steepness is not null) return value;
        var share = Ogive.Expit(z[logitH]);
        gradient[logitH] += (2 * share) - 1;
        return value - Math.Log(share * (1 - share));
    }
}
