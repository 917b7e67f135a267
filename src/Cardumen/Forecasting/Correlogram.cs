using MathNet.Numerics.Distributions;

namespace Cardumen.Forecasting;

/// <summary>A series' correlation with itself at lags 1, 2… (Doi 1975, 11.3).</summary>
public sealed record Correlogram(IReadOnlyList<double> Correlations, int Observed)
{
    /// <summary>Pure noise stays within this, either way, at 95% of the lags.</summary>
    public double Limit => Estimate.Z95 / Math.Sqrt(Observed);

    /// <param name="values">NaN where missing.</param>
    internal static Correlogram Of(double[] values, int lags) => new([.. Enumerable.Range(1, lags).Select(lag => At(values, lag))], values.Count(double.IsFinite));

    /// <summary>Zero for a series that does not vary.</summary>
    internal static double At(double[] values, int lag)
    {
        var (mean, products, squares) = (values.Where(double.IsFinite).DefaultIfEmpty().Average(), 0.0, 0.0);
        for (var t = 0; t < values.Length; t++)
        {
            if (double.IsNaN(values[t])) continue;
            squares += Math.Pow(values[t] - mean, 2);
            if (t >= lag && !double.IsNaN(values[t - lag])) products += (values[t] - mean) * (values[t - lag] - mean);
        }
        return squares > 1e-18 ? products / squares : 0;
    }

    /// <summary>The probability of correlations as large in the residuals of a right model with some ARMA terms (Ljung and Box 1978).</summary>
    internal double LjungBox(int terms) => 1 - ChiSquared.CDF(
        Math.Max(1, Correlations.Count - terms), Observed * (Observed + 2.0) * Correlations.Select((r, i) => r * r / Math.Max(1, Observed - i - 1)).Sum());
}
