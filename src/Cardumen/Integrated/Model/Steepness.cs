using Cardumen.Recruitment;
using Cardumen.Selectivity;

namespace Cardumen.Integrated.Model;

/// <summary>Beverton and Holt's curve by its steepness h, the share of R0 that a fifth of the unfished spawners give (Mace and Doonan 1988).</summary>
internal static class Steepness
{
    public static double Of(double logit) => 0.2 + (0.8 * Ogive.Expit(logit));

    /// <summary>A steepness of 1 is taken a hair below, where the curve still has a slope.</summary>
    public static double Logit(double h) => Math.Log((h - 0.2) / Math.Max(1e-9, 1 - h));

    /// <summary>dh by d logit.</summary>
    public static double Slope(double h) => (h - 0.2) * (1 - h) / 0.8;

    /// <summary>R = α·S/(β + S).</summary>
    /// <param name="phi0">The unfished spawning biomass for each recruit.</param>
    public static (double Alpha, double Beta) Constants(double r0, double h, double phi0) => (4 * h * r0 / ((5 * h) - 1), r0 * phi0 * Math.Max(1e-12, 1 - h) / ((5 * h) - 1));

    /// <summary>Carries derivatives by ln α and ln β back to log_R0 and logit_h.</summary>
    public static (double ByLogR0, double ByLogit) Back(double h, double byLogAlpha, double byLogBeta) => (byLogAlpha + byLogBeta, (-byLogAlpha * Slope(h) / (h * ((5 * h) - 1))) - byLogBeta);

    public static RecruitmentCurve Curve(double r0, double h, double phi0)
    {
        var (alpha, beta) = Constants(r0, h, phi0);
        return new(RecruitmentForm.BevertonHolt, alpha / beta, 1 / beta);
    }
}
