using Cardumen.Numerics;

namespace Cardumen.Integrated.Diagnostics;

/// <summary>The fit again from starts scattered about its optimum, in search of a better one.</summary>
public sealed record Jitter(IntegratedFit Fit, IReadOnlyList<IntegratedFit> Trials)
{
    private const double Same = 1e-3;

    public int Returned => Trials.Count(trial => Math.Abs(trial.Objective - Fit.Objective) <= Same);

    public int Better => Trials.Count(trial => trial.Objective < Fit.Objective - Same);

    public IEnumerable<Check> Checks => Trials.Count > 0 ? [Check.That(Better == 0 && 2 * Returned >= Trials.Count, "integrated-jitter", Returned, Trials.Count, Better)] : [];

    public static Jitter Run(IntegratedFit fit, Resampling starts) => new(fit, starts.Run(fit.Restarted));
}
