using Cardumen.Numerics;

namespace Cardumen.Production;

public enum EquilibriumModel
{
    Schaefer,
    Fox,
}

/// <summary>A catch and its catch rate, against the effort that the stock is taken to be in balance with.</summary>
public sealed record YieldPoint(string Label, double Effort, double Catch, double Rate);

/// <summary>
/// Sustainable yield against effort (Sparre and Venema 1997, 9.1). Schaefer: Y/f = a + b·f, MSY = −a²/4b at f = −a/2b.
/// Fox: ln(Y/f) = c + d·f, MSY = −exp(c − 1)/d at f = −1/d, without a correction for the logarithm.
/// </summary>
public sealed record EquilibriumCurve(EquilibriumModel Model, StraightLine Line)
{
    public Estimate Msy => IsFox ? LogNormal(-Math.Exp(A - 1) / B, 1, -1 / B) : LogNormal(-A * A / (4 * B), 2 / A, -1 / B);

    public Estimate EffortAtMsy => IsFox ? LogNormal(-1 / B, 0, -1 / B) : LogNormal(-A / (2 * B), 1 / A, -1 / B);

    public Estimate RateAtMsy => IsFox ? LogNormal(Math.Exp(A - 1), 1, 0) : LogNormal(A / 2, 1 / A, 0);

    /// <summary>Whether the catch rate falls beyond doubt. If not, the curve may have no top, and nothing gets an interval.</summary>
    public bool Falls => Line.SlopeEstimate().Upper < 0;

    private bool IsFox => Model == EquilibriumModel.Fox;

    private double A => Line.Intercept;

    private double B => Line.Slope;

    public double RateAt(double effort) => IsFox ? Math.Exp(Line.At(effort)) : Math.Max(0, Line.At(effort));

    public double YieldAt(double effort) => effort * RateAt(effort);

    /// <summary>By the delta method on the logarithm, given its derivatives in the intercept and the slope.</summary>
    private Estimate LogNormal(double value, double byIntercept, double bySlope) =>
        Estimate.Within(0, Falls ? Line.T95 * Line.ErrorOf(byIntercept, bySlope) : double.NaN).Map(log => value * Math.Exp(log));
}

/// <summary>The two equilibrium curves through some points: years of one fishery, or fishing grounds side by side.</summary>
/// <param name="Curves">Those whose catch rate falls with effort.</param>
public sealed record EquilibriumFit(IReadOnlyList<YieldPoint> Points, EquilibriumCurve Chosen, IReadOnlyList<EquilibriumCurve> Curves, IReadOnlyList<Check> Checks)
{
    internal static Outcome<EquilibriumFit> Of(IReadOnlyList<YieldPoint> points, EquilibriumModel model, params IEnumerable<Check> checks)
    {
        if (points.Count < 3) return Problem.BadInput("equilibrium-too-few", points.Count);
        var efforts = new Interval(points.Min(point => point.Effort), points.Max(point => point.Effort));
        if (efforts.Width <= 1e-9 * efforts.To) return Problem.NoResult("equilibrium-one-effort");
        EquilibriumCurve[] curves = [.. Enum.GetValues<EquilibriumModel>()
            .Select(form => new EquilibriumCurve(form, StraightLine.Fit(points, point => point.Effort, point => form == EquilibriumModel.Fox ? Math.Log(point.Rate) : point.Rate)!))
            .Where(curve => curve.RateAt(efforts.To) < (1 - 1e-9) * curve.RateAt(efforts.From))];
        if (Array.Find(curves, curve => curve.Model == model) is not { } chosen) return Problem.NoResult("equilibrium-rate-rises");

        // Effort divides the catch rate, so a catch that ignores effort also gives a falling line (Sissenwine 1978).
        var (explained, average) = (points.Sum(point => Math.Pow(point.Catch - (chosen.RateAt(point.Effort) * point.Catch / point.Rate), 2)), points.Average(point => point.Catch));
        return new EquilibriumFit(points, chosen, curves,
        [
            .. checks,
            Check.That(chosen.Falls, "equilibrium-rate-falls", chosen.Line.RSquared),
            Check.That(explained < points.Sum(point => Math.Pow(point.Catch - average, 2)), "equilibrium-explains-catch"),
            Check.That(chosen.EffortAtMsy.Value >= efforts.From && chosen.EffortAtMsy.Value <= efforts.To, "equilibrium-top-seen", chosen.EffortAtMsy.Value, efforts),
            Check.That(efforts.To >= 2 * efforts.From, "equilibrium-contrast", efforts),
        ]);
    }
}
