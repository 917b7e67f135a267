namespace Cardumen.Numerics;

/// <summary>Scores of what a model said before the last years' data came.</summary>
internal static class Hindsight
{
    /// <summary>Mohn's (1999) rho: the mean relative gap between each shortened fit's last year and the full fit in that year.</summary>
    public static double? MohnsRho(IEnumerable<(double Shortened, double Full)> peels) => peels.Average(peel => (double?)((peel.Shortened / peel.Full) - 1));

    /// <summary>The values of rho that are no cause for concern (Hurtado-Ferro et al. 2015).</summary>
    public static Interval UsualRho(bool shortLived) => shortLived ? new(-0.22, 0.30) : new(-0.15, 0.20);

    /// <summary>
    /// The mean absolute error of some predictions over that of repeating the value before (Hyndman and Koehler 2006): below 1 is skill.
    /// Null without predictions, or when the series never moves.
    /// </summary>
    /// <param name="floor">The least mean naive error, for a flat series: 0.1 on a log scale in Carvalho et al. (2021).</param>
    public static double? Mase(IEnumerable<(double Observed, double Predicted, double Before)> steps, double floor = 0)
    {
        var all = steps.ToArray();
        return all.Length > 0 && Math.Max(floor, all.Average(step => Math.Abs(step.Observed - step.Before))) is > 0 and var naive ? all.Average(step => Math.Abs(step.Observed - step.Predicted)) / naive : null;
    }
}
