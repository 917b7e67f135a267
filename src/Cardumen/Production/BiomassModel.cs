using Cardumen.Numerics;

namespace Cardumen.Production;

/// <summary>Dynamics without process error, for <see cref="ObservationErrorFit"/>. Their four parameters are ln K, a productivity, ln(B1/K), and one of their own.</summary>
public abstract record BiomassModel
{
    private protected BiomassModel()
    {
    }

    /// <summary>B/K in the first year; null to estimate it.</summary>
    public double? InitialDepletion { get; init; } = 1;

    /// <summary>Of the second and fourth parameters. A range of no width fixes its parameter.</summary>
    internal abstract (Interval Productivity, Interval Own) Bounds { get; }

    internal abstract Problem? Validate();

    /// <summary>Fills the biomass at the start of each year and of the year after; false if some catch could not have been taken.</summary>
    internal abstract bool Path(Jet k, Jet productivity, Jet depletion, Jet own, double[] catches, Jet[] biomass);

    internal abstract ProductionDraw Describe(double k, double productivity, double own, double[] biomass, double[] catches, double[] catchability);

    /// <summary>With what it takes as given drawn from its uncertainty, for a bootstrap.</summary>
    internal virtual BiomassModel Perturbed(RandomStream random) => this;

    internal static Jet Log(Jet x) => new(Math.Log(x.Value), x.Slopes / x.Value);
}

/// <summary>B(t+1) = B + P(B) − C, with the <see cref="SurplusProduction"/> P.</summary>
/// <param name="Shape">2 for Schaefer's model and 1 for Fox's; null to estimate it.</param>
public sealed record SurplusModel(double? Shape = SurplusProduction.SchaeferShape) : BiomassModel
{
    internal override (Interval Productivity, Interval Own) Bounds => (new(Math.Log(0.005), Math.Log(2)), new(Math.Log(Shape ?? 0.3), Math.Log(Shape ?? 6)));

    internal override Problem? Validate() => Guard.Positive(Shape ?? 1, "m");

    internal override bool Path(Jet k, Jet productivity, Jet depletion, Jet own, double[] catches, Jet[] biomass)
    {
        // Fox's model is a limit, which a shape this near to 1 is within rounding of.
        var (r, bend) = (productivity.Exp(), own.Exp() + (Math.Abs(own.Value) < 1e-6 ? 2e-6 - 1 : -1));
        biomass[0] = k * depletion;
        for (var t = 0; t < catches.Length; t++)
        {
            var now = biomass[t];
            biomass[t + 1] = now + (r * now * (new Jet(1) - (bend * Log(now / k)).Exp()) / bend) + -catches[t];
            if (!(biomass[t + 1].Value > 0)) return false;
        }
        return true;
    }

    internal override ProductionDraw Describe(double k, double productivity, double own, double[] biomass, double[] catches, double[] catchability) =>
        new(new SurplusProduction(Math.Exp(productivity), k, Shape ?? Math.Exp(own)), biomass, catches, catchability);
}
