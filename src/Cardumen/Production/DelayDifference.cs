using Cardumen.Growth;
using Cardumen.Numerics;
using Cardumen.Selectivity;

namespace Cardumen.Production;

/// <summary>
/// The model of Deriso (1980) and Schnute (1985): B(t+1) = (1 + ρ)·s(t)·B(t) − ρ·s(t)·s(t−1)·B(t−1) − ρ·ω·s(t)·R(t) + R(t+1), with s = e^−M·(1 − C/B).
/// The catch is taken at the start of the year. R is the weight of the recruits, by Beverton and Holt's curve on the biomass that escaped when they were born.
/// </summary>
/// <param name="Rho">The slope of Ford's line for weight, w(a+1) = α + ρ·w(a).</param>
/// <param name="WeightRatio">ω: the weight on that line a year before recruitment, over the weight at recruitment.</param>
/// <param name="RecruitmentAge">In years. Fish become catchable and mature at once.</param>
public sealed record DelayDifference(double M, double Rho, double WeightRatio, int RecruitmentAge) : BiomassModel
{
    public const double UsualSteepness = 0.75;

    /// <summary>The error of a given steepness, as a standard deviation of the logit of its place between 0.2 and 1: 0.75 stands for 0.49 to 0.92.</summary>
    private const double SteepnessError = 0.7;

    /// <summary>The recruitment at a fifth of the unfished stock, over the unfished recruitment; null to estimate it.</summary>
    public double? Steepness { get; init; } = UsualSteepness;

    /// <summary>The coefficient of variation of M, which the bootstrap carries into the intervals.</summary>
    public double MCv { get; init; } = 0.2;

    internal override (Interval Productivity, Interval Own) Bounds => (new(Steepness ?? 0.25, Steepness ?? 0.99), default);

    /// <summary>With the Ford line that gives the curve's weights at recruitment, a year later and at full size.</summary>
    /// <param name="k">Von Bertalanffy's growth coefficient, per year.</param>
    /// <param name="b">The exponent of weight on length.</param>
    public static DelayDifference FromGrowth(double m, double k, int recruitmentAge, double t0 = 0, double b = 3)
    {
        var growth = new VonBertalanffy(1, k, t0);
        var (recruit, later) = (Math.Pow(growth.LengthAt(recruitmentAge), b), Math.Pow(growth.LengthAt(recruitmentAge + 1), b));
        var rho = recruit < 1 ? (1 - later) / (1 - recruit) : 0;
        return new(m, rho, rho > 0 ? (1 - ((1 - rho) / recruit)) / rho : 0, recruitmentAge);
    }

    internal override Problem? Validate() =>
        Guard.Positive(M, "M") ?? Guard.Positive(RecruitmentAge, "k") ?? Guard.NotNegative(MCv, "CV(M)")
        ?? (Rho is >= 0 and <= 1 && WeightRatio <= 1 && double.IsFinite(WeightRatio) ? null : Problem.BadInput("delay-growth", Rho, WeightRatio))
        ?? (Steepness is null or (> 0.2 and <= 1) ? null : Problem.BadInput("delay-steepness", Steepness));

    internal override bool Path(Jet k, Jet productivity, Jet depletion, Jet own, double[] catches, Jet[] biomass)
    {
        var (h, natural, start) = (productivity, Math.Exp(-M), HarvestRateAt(depletion, productivity));
        var (unfishedRecruits, survived, escaped) = (k / PerRecruit(default), (new Jet(1) - start) * natural, new Jet[catches.Length]);
        biomass[0] = k * depletion;
        var (before, recruits, escapedBefore) = (biomass[0], biomass[0] / PerRecruit(start), biomass[0] * (new Jet(1) - start));
        for (var t = 0; t < catches.Length; t++)
        {
            escaped[t] = biomass[t] + -catches[t];
            if (!(escaped[t].Value > 0)) return false;
            var (survival, parents) = (escaped[t] / biomass[t] * natural, (t + 1 >= RecruitmentAge ? escaped[t + 1 - RecruitmentAge] : escapedBefore) / k);
            var next = unfishedRecruits * h * parents * 4 / (new Jet(1) - h + (((h * 5) + -1) * parents));
            biomass[t + 1] = (survival * ((biomass[t] * (1 + Rho)) - (survived * before * Rho) - (recruits * (Rho * WeightRatio)))) + next;
            (before, survived, recruits) = (biomass[t], survival, next);
        }
        return true;
    }

    internal override ProductionDraw Describe(double k, double productivity, double own, double[] biomass, double[] catches, double[] catchability)
    {
        var fmsy = Solve.Maximum(rate => rate * SteadyDepletion(new(rate), new(productivity)).Value, new(0, 0.95));
        return new(k, k * SteadyDepletion(new(fmsy), new(productivity)).Value, fmsy, biomass, catches, catchability) { Steepness = productivity };
    }

    internal override BiomassModel Perturbed(RandomStream random) => this with
    {
        M = M * Math.Exp(AbundanceIndex.LogErrorOf(MCv) * random.Normal()),
        Steepness = Steepness is < 1 and var h ? 0.2 + (0.8 * Ogive.Expit(Ogive.Logit((h - 0.2) / 0.8) + (SteepnessError * random.Normal()))) : Steepness,
    };

    /// <summary>The steady biomass for each unit weight of recruits: (1 − ρ·ω·s)/((1 − s)·(1 − ρ·s)).</summary>
    private Jet PerRecruit(Jet harvestRate)
    {
        var (one, survival) = (new Jet(1), (new Jet(1) - harvestRate) * Math.Exp(-M));
        return (one - (survival * (Rho * WeightRatio))) / ((one - survival) * (one - (survival * Rho)));
    }

    /// <summary>B/K under a steady harvest rate; negative where the stock would die out.</summary>
    private Jet SteadyDepletion(Jet harvestRate, Jet h) =>
        ((h * 4 * PerRecruit(harvestRate) / PerRecruit(default)) - ((new Jet(1) - h) / (new Jet(1) - harvestRate))) / ((h * 5) + -1);

    /// <summary>The steady harvest rate that holds a depletion. A last Newton step gives it its derivatives.</summary>
    private Jet HarvestRateAt(Jet depletion, Jet h)
    {
        var rate = depletion.Value >= 1 ? 0 : Solve.Root(u => SteadyDepletion(new(u), new(h.Value)).Value - depletion.Value, 0, 0.999) ?? 0.999;
        var slope = SteadyDepletion(Jet.Parameter(rate, 0), new(h.Value)).Slopes[0];
        return new(rate, (depletion - SteadyDepletion(new(rate), h)).Slopes / slope);
    }
}
