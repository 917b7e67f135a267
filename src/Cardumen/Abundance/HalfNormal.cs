using Cardumen.Numerics;
using MathNet.Numerics.Integration;

namespace Cardumen.Abundance;

/// <summary>The chance of seeing a group at a distance x from the line, g(x) = exp(−x²/2σ²), out to a half-width w (Buckland et al. 2001, ch. 3).</summary>
/// <param name="Sigma">Infinite where sightings do not thin out with distance.</param>
/// <param name="Width">w, in the unit of the distances.</param>
public sealed record HalfNormal(double Sigma, double Width)
{
    /// <summary>The half-width of the strip that would hold as many groups as were seen: μ = ∫g.</summary>
    public double EffectiveWidth => Within(Width);

    public double At(double distance) => Math.Exp(-Math.Pow(distance / Sigma, 2) / 2);

    /// <summary>By maximum likelihood, which here gives the curve the data's mean square distance.</summary>
    internal static HalfNormal Fit(IReadOnlyList<double> distances, double width)
    {
        var meanSquare = distances.Average(x => x * x);
        var steepness = Solve.Root(k => new HalfNormal(width / k, width).Moment(2) - meanSquare, 0, 2 * width / Math.Sqrt(meanSquare));
        return new(width / (steepness ?? 0), width);
    }

    /// <summary>The squared coefficient of variation of μ from n sightings, by Fisher's information.</summary>
    internal double RelativeVariance(int sightings) => 1 / (sightings * ((Moment(4) / Math.Pow(Moment(2), 2)) - 1));

    /// <summary>The largest gap between the observed and fitted distributions of distance.</summary>
    internal double Misfit(IReadOnlyList<double> distances) =>
        distances.Order().Select((x, i) => Math.Abs((Within(x) / EffectiveWidth) - ((i + 0.5) / distances.Count))).Max() + (0.5 / distances.Count);

    private double Within(double distance) => double.IsFinite(Sigma) ? Sigma * (Gaussian.Below(distance / Sigma) - 0.5) / Gaussian.Density(0) : distance;

    private double Moment(int power) => GaussLegendreRule.Integrate(x => Math.Pow(x, power) * At(x), 0, Math.Min(Width, 9 * Sigma), 32) / EffectiveWidth;
}
