namespace Cardumen.Production;

/// <summary>One possible stock: a best fit, a bootstrap refit or a draw from a posterior. Biomass and MSY are in the unit of the catch.</summary>
/// <param name="Fmsy">A harvest rate: the year's catch over the biomass at its start.</param>
/// <param name="Biomass">At the start of each year, and of the year after the last.</param>
/// <param name="Catchability">Of each index.</param>
public sealed record ProductionDraw(double K, double Bmsy, double Fmsy, IReadOnlyList<double> Biomass, IReadOnlyList<double> Catch, IReadOnlyList<double> Catchability)
{
    internal ProductionDraw(SurplusProduction curve, IReadOnlyList<double> biomass, IReadOnlyList<double> catches, IReadOnlyList<double> catchability)
        : this(curve.K, curve.Bmsy, curve.Fmsy, biomass, catches, catchability) => Curve = curve;

    /// <summary>Null for the delay-difference model.</summary>
    public SurplusProduction? Curve { get; }

    /// <summary>Of the delay-difference model's recruitment.</summary>
    public double? Steepness { get; init; }

    /// <summary>The B/K expected in the first year.</summary>
    public double InitialDepletion { get; init; }

    /// <summary>The standard deviation of the logarithm of biomass about the model's step; zero without process error.</summary>
    public double ProcessError { get; init; }

    /// <summary>The estimated standard deviation of each index's logarithm.</summary>
    public IReadOnlyList<double> IndexErrors { get; init; } = [];

    public double Msy => Fmsy * Bmsy;

    public double BOverBmsy(Index year) => Biomass[year.GetOffset(Catch.Count)] / Bmsy;

    public double FOverFmsy(Index year) => Catch[year] / Biomass[year.GetOffset(Catch.Count)] / Fmsy;
}
