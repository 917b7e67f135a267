using System.Numerics;
using System.Runtime.CompilerServices;

namespace Cardumen.Production;

/// <summary>
/// Pella and Tomlinson's (1969) surplus production, P = r·B·(1 − (B/K)^(m−1))/(m − 1).
/// The shape m = 2 is Schaefer's (1954) model, and the limit m = 1 is Fox's (1970), P = −r·B·ln(B/K).
/// </summary>
/// <param name="R">Per year.</param>
/// <param name="K">The carrying capacity, in the unit of the catch.</param>
public readonly record struct SurplusProduction(double R, double K, double Shape = SurplusProduction.SchaeferShape)
{
    public const double SchaeferShape = 2;
    public const double FoxShape = 1;

    public double Bmsy => K * BmsyOverK(Shape);

    /// <summary>The yearly catch over biomass that gives MSY.</summary>
    public double Fmsy => R / Shape;

    public double Msy => Fmsy * Bmsy;

    public static SurplusProduction Schaefer(double r, double k) => new(r, k);

    public static SurplusProduction Fox(double r, double k) => new(r, k, FoxShape);

    public static double BmsyOverK(double shape) => IsFox(shape) ? 1 / Math.E : Math.Pow(shape, -1 / (shape - 1));

    /// <summary>The shape whose Bmsy/K is a share between 0.01 and 0.95.</summary>
    public static double ShapeFor(double bmsyOverK)
    {
        var (low, high) = (1e-3, 200.0);
        for (var i = 0; i < 60; i++)
        {
            var middle = Math.Sqrt(low * high);
            (low, high) = BmsyOverK(middle) < bmsyOverK ? (middle, high) : (low, middle);
        }
        return low;
    }

    /// <summary>A year's surplus production at a biomass.</summary>
    public double Growth(double biomass) => R * K * RelativeGrowth(biomass / K, Shape);

    /// <summary>Production over r·K, at a depletion B/K.</summary>
    internal static double RelativeGrowth(double depletion, double shape) =>
        shape == SchaeferShape ? depletion * (1 - depletion)
        : depletion <= 0 ? 0
        : IsFox(shape) ? -depletion * Math.Log(depletion)
        : depletion * (1 - Math.Pow(depletion, shape - 1)) / (shape - 1);

    /// <summary>The same for Schaefer's shape, at several depletions at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Vector<float> SchaeferGrowth(Vector<float> depletion) => depletion * (Vector<float>.One - depletion);

    /// <summary>The derivative of <see cref="RelativeGrowth"/> in the depletion.</summary>
    internal static double RelativeSlope(double depletion, double shape) =>
        shape == SchaeferShape ? 1 - (2 * depletion)
        : IsFox(shape) ? -Math.Log(depletion) - 1
        : (1 - (shape * Math.Pow(depletion, shape - 1))) / (shape - 1);

    private static bool IsFox(double shape) => Math.Abs(shape - FoxShape) < 1e-8;
}
