using MathNet.Numerics.Distributions;

namespace Cardumen.Sampling;

/// <summary>An estimated total, the variance of that estimate (NaN where the sample gives none) and the variance's degrees of freedom.</summary>
public sealed record StratifiedTotal(double Value, double Variance, double Degrees)
{
    public double StandardError => Math.Sqrt(Variance);

    /// <summary>The coefficient of variation of the estimate.</summary>
    public double Cv => StandardError / Math.Abs(Value);

    /// <summary>Half the width of the 95% interval.</summary>
    public double Margin => Variance == 0 ? 0 : T95(Degrees) * StandardError;

    /// <summary>The sum of independent estimates, with ν = (Σv)² / Σ(v²/ν) (Satterthwaite 1946; Cochran 1977, eq. 5.16).</summary>
    public static StratifiedTotal Sum(IEnumerable<StratifiedTotal> parts)
    {
        double value = 0, variance = 0, spread = 0, degrees = 0;
        foreach (var part in parts)
        {
            (value, variance, degrees) = (value + part.Value, variance + part.Variance, degrees + part.Degrees);
            if (part.Variance > 0) spread += part.Variance * part.Variance / part.Degrees;
        }
        return new(value, variance, variance > 0 ? variance * variance / spread : degrees);
    }

    public StratifiedTotal Times(double factor) => new(Value * factor, Variance * factor * factor, Degrees);

    /// <summary>value ± t·se.</summary>
    public Estimate Symmetric() => Estimate.Within(Value, Margin);

    /// <summary>value ± t·se for an amount that cannot be negative.</summary>
    public Estimate NotNegative() => Symmetric().Map(limit => Math.Max(0, limit));

    /// <summary>value × exp(± t·CV): catches are skewed, and a sample that misses the large ones understates both the total and its error.</summary>
    public Estimate Skewed() => Value > 0 ? Estimate.Within(0, Margin / Value).Map(log => Value * Math.Exp(log)) : NotNegative();

    /// <summary>Student's t for a 95% interval; NaN without degrees of freedom.</summary>
    internal static double T95(double degrees) => degrees > 1e5 ? Estimate.Z95 : degrees > 0 ? StudentT.InvCDF(0, 1, degrees, 0.975) : double.NaN;
}
