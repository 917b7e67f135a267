using Cardumen.Numerics;

namespace Cardumen.Integrated.Diagnostics;

/// <summary>The fit again without its last year, its last two, and so on, with Mohn's rho over the peels that came to rest.</summary>
public sealed record Retrospective(IntegratedFit Full, IReadOnlyList<IntegratedFit> Peels)
{
    public double? RhoSsb => Rho(year => year.Ssb);

    public double? RhoMeanF => Rho(year => year.MeanF);

    public double? RhoRecruits => Rho(year => year.Recruits);

    public IEnumerable<Check> Checks
    {
        get
        {
            var (usual, failed) = (Hindsight.UsualRho(shortLived: Full.Data.M.RecentMean(Full.Data.Ages - 1, 1) >= 0.4), Peels.Count(peel => !peel.IsUsable));
            if (RhoSsb is { } rho) yield return Check.That(usual.Contains(rho), "integrated-retrospective", rho, usual);
            if (failed > 0) yield return Check.Warning("integrated-peels-failed", failed, Peels.Count);
        }
    }

    /// <param name="peels">Fewer are made if too few years would be left.</param>
    public static Retrospective Run(IntegratedFit fit, int peels = 5) => new(fit, fit.Work.Each(
        [.. Enumerable.Range(1, Math.Clamp(fit.Data.Years - IntegratedData.FewestYears, 0, peels)).Select(fit.Data.Peeled).Where(data => data.Validate() is null)], data => fit.Refit(data)));

    private double? Rho(Func<ModelYear, Estimate> quantity) =>
        Hindsight.MohnsRho(Peels.Where(peel => peel.IsUsable).Select(peel => (Shortened: quantity(peel.Years[^1]).Value, Full: quantity(Full.Years[peel.Data.Years - 1]).Value)).Where(one => one.Full > 0));
}
