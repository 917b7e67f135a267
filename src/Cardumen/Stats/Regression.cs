using Cardumen.Numerics;

namespace Cardumen.Stats;

/// <summary>The curves that a transformation makes straight (Sparre and Venema 1997, 2.6).</summary>
public enum Linearisation
{
    /// <summary>y = a + b·x.</summary>
    None,

    /// <summary>ln y = a + b·ln x.</summary>
    Power,

    /// <summary>ln y = a + b·x.</summary>
    Exponential,

    /// <summary>y = a + b·ln x.</summary>
    Logarithmic,

    /// <summary>1/y = a + b/x.</summary>
    Reciprocal,
}

/// <summary>Ordinary or functional regression, and correlation (Sparre and Venema 1997, 2.4-2.6). Intercept and slope are those of the transformed line.</summary>
/// <param name="Line">The ordinary line, whichever was asked for.</param>
/// <param name="P">The two-sided probability of this correlation between unrelated variables.</param>
public sealed record Regression(Estimate Intercept, Estimate Slope, Estimate Correlation, double P, StraightLine Line, Linearisation Transform, bool Functional, IReadOnlyList<Check> Checks)
{
    /// <param name="functional">Ricker's (1973) geometric mean line, b′ = b/|r|, for error in both variables; its limits are Jolicoeur and Mosimann's (1968).</param>
    public static Outcome<Regression> Run(IReadOnlyList<(double X, double Y)> points, Linearisation transform = Linearisation.None, bool functional = false)
    {
        (double X, double Y)[] straight = [.. points.Select(p => (Across(transform, p.X), Up(transform, p.Y)))];
        if (Array.FindIndex(straight, p => !double.IsFinite(p.X + p.Y)) is >= 0 and var bad) return Problem.BadInput("regress-outside-transform", points[bad].X, points[bad].Y);
        if (points.Count < 3) return Problem.BadInput("too-few-points", points.Count, 3);
        if (StraightLine.Fit(straight, p => p.X, p => p.Y) is not { } line || straight.All(p => p.Y == straight[0].Y)) return Problem.NoResult("regress-constant");
        if (functional && line.RSquared < 1e-12) return Problem.NoResult("regress-no-direction");

        var (n, rSquared) = (points.Count, Math.Min(1, line.RSquared));
        var (r, p) = (Math.Sign(line.Slope) * Math.Sqrt(rSquared), Curvature.OfCorrelation(rSquared, n - 2));
        var (intercept, slope) = (Estimate.Within(line.Intercept, line.T95 * line.InterceptError), line.SlopeEstimate());
        if (functional)
        {
            var (b, meanX) = (line.Slope / Math.Abs(r), straight.Average(one => one.X));
            slope = Estimate.Within(0, line.T95 * line.SlopeError / Math.Abs(b)).Map(step => b * (Math.Sqrt((step * step) + 1) + step));
            // About the functional line, the residual variance is 2/(1 + |r|) times the ordinary one.
            intercept = Estimate.Within(line.At(meanX) - (b * meanX), line.T95 * Math.Sqrt((2 / (1 + Math.Abs(r)) * line.ResidualVariance / n) + Math.Pow(meanX * line.SlopeError, 2)));
        }
        var bend = Curvature.P(straight, line);
        return new Regression(intercept, slope, rSquared < 1 ? Estimate.Within(Math.Atanh(r), Estimate.Z95 / Math.Sqrt(n - 3)).Map(Math.Tanh) : new(r), p, line, transform, functional,
            [Check.That(p < 0.05, "regress-related", p), Check.That(bend >= 0.01, "regress-straight", bend)]);
    }

    public (double X, double Y) Straightened(double x, double y) => (Across(Transform, x), Up(Transform, y));

    /// <summary>The curve at x, in the data's units. The ordinary line has an interval: its own or, if asked, that of one new observation.</summary>
    public Estimate At(double x, bool ofOne = false)
    {
        var across = Across(Transform, x);
        var margin = Functional ? double.NaN : Line.T95 * Math.Sqrt(Math.Pow(Line.ErrorOf(1, across), 2) + (ofOne ? Line.ResidualVariance : 0));
        var y = Estimate.Within(Intercept.Value + (Slope.Value * across), margin);
        return Transform switch
        {
            Linearisation.Power or Linearisation.Exponential => y.Map(Math.Exp),
            Linearisation.Reciprocal => y.Lower * y.Upper > 0 ? y.Map(inverse => 1 / inverse) : new(1 / y.Value),
            _ => y,
        };
    }

    private static double Across(Linearisation transform, double x) => transform is Linearisation.Power or Linearisation.Logarithmic ? Math.Log(x) : transform == Linearisation.Reciprocal ? 1 / x : x;

    private static double Up(Linearisation transform, double y) => transform is Linearisation.Power or Linearisation.Exponential ? Math.Log(y) : transform == Linearisation.Reciprocal ? 1 / y : y;
}
