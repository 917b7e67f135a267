using Cardumen.Numerics;

namespace Cardumen.Production;

public enum MsyFormula
{
    Gulland,
    Cadima,
    Schaefer,
    Fox,
}

/// <summary>What is known of a stock: its biomass before fishing, or one year's mean biomass with the yield or Z. Weights are in one unit.</summary>
/// <param name="M">Per year.</param>
public sealed record RoughStock(double M)
{
    public double? VirginBiomass { get; init; }

    public double? Biomass { get; init; }

    /// <summary>A year's catch; if null it is (Z − M)·B.</summary>
    public double? Yield { get; init; }

    public double? Z { get; init; }

    /// <summary>Fmsy/M. The classic formulas take 1, which is too high for most stocks (Beddington and Cooke 1983).</summary>
    public double FmsyOverM { get; init; } = 1;

    public double MCv { get; init; } = 0.2;

    public double BiomassCv { get; init; } = 0.3;
}

/// <summary>
/// First guesses at MSY (Sparre and Venema 1997, 9.2-9.4 and 13.8), with Fm = Fmsy = x·M. Gulland (1971): Fm·Bv/2. Cadima: (Y + Fm·B)/2.
/// Garcia, Sparre and Csirke (1989), through one point of an equilibrium curve: Schaefer (Fm·B)²/(2·Fm·B − Y) and Fox Fm·B·exp(Y/(Fm·B) − 1).
/// </summary>
/// <param name="Estimates">By each formula that applies, with intervals from lognormal errors in M and the biomass.</param>
/// <param name="Yield">Given, or from Z.</param>
/// <param name="Curves">The surplus production that the last two formulas imply.</param>
public sealed record RoughMsy(IReadOnlyDictionary<MsyFormula, Estimate> Estimates, double? Yield, Estimate? FOverFmsy, IReadOnlyDictionary<MsyFormula, SurplusProduction> Curves, IReadOnlyList<Check> Checks)
{
    public static Outcome<RoughMsy> Run(RoughStock stock, Resampling? resampling = null)
    {
        var problem = Guard.Positive(stock.M, "M") ?? Guard.Positive(stock.FmsyOverM, "Fmsy/M") ?? Guard.Positive(stock.VirginBiomass ?? 1, "Bv") ?? Guard.Positive(stock.Biomass ?? 1, "B")
            ?? Guard.NotNegative(stock.Yield ?? (stock.Z - stock.M) ?? 0, stock.Yield is null ? "Z − M" : "Y") ?? Guard.NotNegative(stock.MCv, "CV") ?? Guard.NotNegative(stock.BiomassCv, "CV");
        if (problem is not null) return problem;
        if (stock.Biomass is null ? stock.VirginBiomass is null : (stock.Yield ?? stock.Z) is null) return Problem.BadInput("rough-needs-biomass");

        var draws = (resampling ?? Resampling.None).Run(random =>
        {
            var (m, biomass) = (Math.Exp(AbundanceIndex.LogErrorOf(stock.MCv) * random.Normal()), Math.Exp(AbundanceIndex.LogErrorOf(stock.BiomassCv) * random.Normal()));
            return stock with { M = stock.M * m, Biomass = stock.Biomass * biomass, VirginBiomass = stock.VirginBiomass * biomass };
        });
        var estimates = Enum.GetValues<MsyFormula>().Where(formula => Msy(stock, formula) is not null).ToDictionary(formula => formula, formula => Spread(one => Msy(one, formula))!);
        var (pressure, fmsy) = (Spread(Pressure), stock.FmsyOverM * stock.M);
        var curves = new Dictionary<MsyFormula, SurplusProduction>();
        if (estimates.TryGetValue(MsyFormula.Schaefer, out var schaefer)) curves[MsyFormula.Schaefer] = SurplusProduction.Schaefer(2 * fmsy, 2 * schaefer.Value / fmsy);
        if (estimates.TryGetValue(MsyFormula.Fox, out var fox)) curves[MsyFormula.Fox] = SurplusProduction.Fox(fmsy, Math.E * fox.Value / fmsy);

        List<Check> checks = [Check.Warning("rough-first-guess")];
        if (pressure is not null) checks.Add(Check.That(pressure.Value <= 1, "rough-fishing-light", pressure.Value));
        if (pressure?.Value >= 2) checks.Add(Check.Note("rough-no-schaefer"));
        if (stock.Biomass > stock.VirginBiomass) checks.Add(Check.Warning("rough-above-virgin"));
        if (pressure?.Value > 10) return Problem.NoResult("rough-yield-too-large", pressure.Value);
        return new RoughMsy(estimates, YieldOf(stock), pressure, curves, checks);

        // A formula that breaks down in more draws than an interval's tail holds has no upper limit.
        Estimate? Spread(Func<RoughStock, double?> of) => of(stock) is not { } value ? null
            : Estimate.FromDraws(value, draws.Count(draw => of(draw) is null) < 0.025 * draws.Length ? draws.Select(draw => of(draw) ?? double.MaxValue) : []);
    }

    private static double? YieldOf(RoughStock stock) => stock.Yield ?? (stock.Z is { } z ? Math.Max(0, z - stock.M) * stock.Biomass : null);

    private static double? Pressure(RoughStock stock) => YieldOf(stock) / (stock.FmsyOverM * stock.M * stock.Biomass);

    private static double? Msy(RoughStock stock, MsyFormula formula) => stock.FmsyOverM * stock.M * (formula, Pressure(stock)) switch
    {
        (MsyFormula.Gulland, _) => stock.VirginBiomass / 2,
        (MsyFormula.Cadima, { } u) => stock.Biomass * (1 + u) / 2,
        (MsyFormula.Schaefer, < 2 and { } u) => stock.Biomass / (2 - u),
        (MsyFormula.Fox, { } u) => stock.Biomass * Math.Exp(u - 1),
        _ => null,
    };
}
