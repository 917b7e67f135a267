using Cardumen.Numerics;
using MathNet.Numerics.Distributions;

namespace Cardumen.Stats;

/// <summary>Whether points bend away from their straight line.</summary>
internal static class Curvature
{
    /// <summary>The two-sided probability of the t of a term in x²; 1 where the points are too few to tell, or lie on the line.</summary>
    public static double P(IReadOnlyList<(double X, double Y)> points, StraightLine line)
    {
        var centre = points.Average(p => p.X);
        if (points.Count < 5 || line.RSquared > 1 - 1e-9 || points.DistinctBy(p => p.X).Count() < 3) return 1;
        var square = StraightLine.Fit(points, p => p.X, p => Math.Pow(p.X - centre, 2))!;
        var partial = Math.Min(1 - 1e-12, StraightLine.Fit(points, p => Math.Pow(p.X - centre, 2) - square.At(p.X), p => p.Y - line.At(p.X))?.RSquared ?? 0);
        return OfCorrelation(partial, points.Count - 3);
    }

    /// <summary>The two-sided probability of an r² this large between unrelated variables.</summary>
    public static double OfCorrelation(double rSquared, int degrees) => rSquared >= 1 ? 0 : 2 * StudentT.CDF(0, 1, degrees, -Math.Sqrt(rSquared * degrees / (1 - rSquared)));
}
