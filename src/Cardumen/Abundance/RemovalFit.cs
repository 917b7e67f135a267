using Cardumen.Numerics;
using Cardumen.Stats;

namespace Cardumen.Abundance;

public enum RemovalModel
{
    /// <summary>C/f = q·N0 − q·ΣC.</summary>
    Leslie,

    /// <summary>ln(C/f) = ln(q·N0) − q·Σf.</summary>
    Delury,
}

/// <summary>The initial size of a closed stock, from how its catch per effort falls as it is fished down (Doi 1975, 7.7; Ricker 1975, ch. 6).</summary>
/// <param name="Initial">With the interval of the delta method.</param>
/// <param name="Points">Of the regression, for each period; NaN where there was no effort.</param>
public sealed record RemovalFit(Estimate Initial, double StandardError, Estimate Q, double Removed, StraightLine Line, IReadOnlyList<(double X, double Y)> Points, IReadOnlyList<Check> Checks)
{
    public Estimate Remaining => Initial.Map(initial => Math.Max(0, initial - Removed));

    public Estimate HarvestRate => Initial.Map(initial => Removed / Math.Max(Removed, initial));

    /// <param name="periods">In order of time.</param>
    /// <param name="model">Which line to fit.</param>
    /// <param name="midPeriod">Ricker's form: each period adds half its own catch or effort to those before it.</param>
    public static Outcome<RemovalFit> Run(IReadOnlyList<FishedPeriod> periods, RemovalModel model = RemovalModel.Leslie, bool midPeriod = false)
    {
        var (leslie, points, sum) = (model == RemovalModel.Leslie, new List<(double X, double Y)>(), 0.0);
        foreach (var period in periods)
        {
            if (!(period.Catch >= 0 && (period.Effort > 0 || (period.Effort == 0 && period.Catch == 0)))) return Problem.BadInput("removal-incomplete", period.Label);
            if (!leslie && period.Cpue == 0) return Problem.BadInput("removal-zero-catch", period.Label);
            var own = leslie ? period.Catch : period.Effort;
            points.Add((sum + (midPeriod ? own / 2 : 0), leslie ? period.Cpue : Math.Log(period.Cpue)));
            sum += own;
        }
        var fished = points.FindAll(p => double.IsFinite(p.Y));
        if (fished.Count < 3) return Problem.BadInput("too-few-points", fished.Count, 3);
        var line = StraightLine.Fit(fished, p => p.X, p => p.Y);
        if (line is not { Slope: < 0 }) return Problem.NoResult("removal-no-decline", line?.Slope ?? 0);

        var (q, removed) = (Estimate.Within(-line.Slope, line.T95 * line.SlopeError), periods.Sum(p => p.Catch));
        var initial = (leslie ? line.Intercept : Math.Exp(line.Intercept)) / q.Value;
        var (error, bend) = (line.ErrorOf(leslie ? 1 / q.Value : initial, initial / q.Value), Curvature.P(fished, line));
        var estimate = q.Lower > 0 ? Estimate.Within(initial, line.T95 * error) : new(initial);
        List<Check> checks = [Check.That(q.Lower > 0, "removal-decline", line.RSquared), Check.That(bend >= 0.05, "removal-straight", bend)];
        checks.Add(initial < removed ? Check.Warning("removal-below-catch", initial, removed) : Check.That(removed >= 0.4 * initial, "removal-share", removed / initial));
        if (initial >= removed && estimate.Lower < removed) checks.Add(Check.Note("removal-floor", removed));
        return new RemovalFit(estimate, error, q, removed, line, points, checks);
    }
}
