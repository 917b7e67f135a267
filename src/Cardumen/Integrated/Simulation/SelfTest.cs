using Cardumen.Numerics;
using MathNet.Numerics.Statistics;

namespace Cardumen.Integrated.Simulation;

/// <summary>How one year's spawning biomass came back from the replicates.</summary>
/// <param name="Ssb">Their median, and the range of 95% of them.</param>
/// <param name="Coverage">The share of their intervals that hold the truth.</param>
public sealed record RecoveredYear(int Year, double TrueSsb, Estimate Ssb, double Coverage);

/// <summary>Fits the model to many sets of data drawn from a stock taken as true (Deroba et al. 2015).</summary>
public sealed record SelfTest(IReadOnlyList<RecoveredYear> Years, int Converged, int Replicates)
{
    /// <summary>The median relative error of the last year's spawning biomass.</summary>
    public double Bias => (Years[^1].Ssb.Value / Years[^1].TrueSsb) - 1;

    public IEnumerable<Check> Checks =>
        [Check.That(Math.Abs(Bias) <= 0.15 && Years[^1].Coverage >= 0.8, "integrated-self-test", Bias, Years[^1].Coverage), Check.That(Converged >= 0.8 * Replicates, "integrated-replicates", Converged, Replicates)];

    /// <param name="options">Of the fits, which start afresh. They may differ from the truth's, to see what a wrong model costs.</param>
    public static Outcome<SelfTest> Run(IntegratedFit truth, IntegratedOptions options, Resampling replicates)
    {
        IReadOnlyList<ModelYear>[] fits = [.. replicates.Run(random => IntegratedFit.Run(Observation.Of(truth, random), options, replicates with { Threads = 1 }).ValueOrNull is { Grade: FitGrade.Converged } fit ? fit.Years : null).OfType<IReadOnlyList<ModelYear>>()];
        return fits.Length == 0 ? Problem.NoResult("integrated-no-replicate", replicates.Draws) : new SelfTest([.. truth.Years.Select((year, y) => new RecoveredYear(
            year.Year, year.Ssb.Value, Estimate.FromDraws(fits.Select(fit => fit[y].Ssb.Value).Median(), fits.Select(fit => fit[y].Ssb.Value)),
            fits.Count(fit => fit[y].Ssb.Lower <= year.Ssb.Value && year.Ssb.Value <= fit[y].Ssb.Upper) / (double)fits.Length))], fits.Length, replicates.Draws);
    }
}
