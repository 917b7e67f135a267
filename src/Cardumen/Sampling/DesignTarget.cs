using MathNet.Numerics.Statistics;

namespace Cardumen.Sampling;

public enum TargetKind
{
    TotalCatch,
    MeanSize,
    SpeciesShare,
}

/// <summary>A quantity that a survey must estimate, and how its squared relative error depends on the design: Σ a/n − b over the strata.</summary>
public sealed class DesignTarget
{
    private readonly Func<int, double, double, double> ofOneVisit;
    private readonly double finite;

    private DesignTarget(string species, TargetKind kind, Func<int, double, double, double> ofOneVisit, double finite = 0) =>
        (Species, Kind, this.ofOneVisit, this.finite) = (species, kind, ofOneVisit, finite);

    public string Species { get; }

    public TargetKind Kind { get; }

    /// <summary>Whether the variance is that of log₁₀ of the quantity.</summary>
    public bool IsLogarithmic { get; private init; }

    /// <summary>
    /// The total catch of a species. The variance among a pilot's daily totals, less the part that came from interviewing only some trips, is S₁²;
    /// then V = Σ N²·(S₁² + mean of M²(1/m − 1/M)·s²)/n − N·S₁² (Cochran 1977, 11.7). The pilot only estimates this,
    /// so V is multiplied by (t/z)², with the pilot's degrees of freedom (Stein 1945), halved because daily catches have heavier tails than the normal.
    /// </summary>
    /// <param name="pilot">Each stratum with two visits or more, and the site-days of a month.</param>
    /// <param name="species">As the pilot names it.</param>
    public static Outcome<DesignTarget> OfCatch(IReadOnlyList<SurveyStratum> pilot, string species)
    {
        if (pilot.FirstOrDefault(stratum => stratum.Visits.Count < 2 || !(stratum.SiteDays > 0)) is { } thin) return Problem.BadInput("pilot-few-visits", thin.Name);
        var strata = pilot.Select(stratum =>
        {
            var days = stratum.Visits.Select(visit => (visit.Landed, Seen: visit.Trips.Count, Moments: visit.Trips.Select(trip => trip.Catches.Sum(one => one.Species == species ? one.Weight : 0)).MeanVariance())).ToArray();
            var usual = days.Where(day => day.Seen > 1).Select(day => day.Moments.Variance).DefaultIfEmpty().Average();
            double Within(double? boats) => days.Average(day => day.Seen == 0 ? 0 : day.Landed * Math.Max(0, (day.Landed / (boats ?? day.Seen)) - 1) * (day.Seen > 1 ? day.Moments.Variance : usual));

            var (mean, variance) = days.Select(day => day.Seen == 0 ? 0 : day.Landed * day.Moments.Mean).MeanVariance();
            return (Size: stratum.SiteDays!.Value, Mean: mean, Spread: new StratifiedTotal(0, stratum.SiteDays.Value * stratum.SiteDays.Value * variance, days.Length - 1), Among: Math.Max(0, variance - Within(null)), Within: (Func<double?, double>)Within);
        }).ToArray();
        var total = strata.Sum(stratum => stratum.Size * stratum.Mean);
        var scale = Math.Pow(StratifiedTotal.T95(Math.Max(3, StratifiedTotal.Sum(strata.Select(stratum => stratum.Spread)).Degrees / 2)) / (Estimate.Z95 * total), 2);
        return total > 0
            ? new DesignTarget(species, TargetKind.TotalCatch, (h, boats, _) => scale * Math.Pow(strata[h].Size, 2) * (strata[h].Among + strata[h].Within(boats)), scale * strata.Sum(stratum => stratum.Size * stratum.Among))
            : Problem.NoResult("pilot-no-catch", species);
    }

    /// <summary>The mean size of a species (Arreguín 2021, annex 1), without correction for a finite population.</summary>
    /// <param name="strata">The components of each, its weight in the mean, and the share of its trips that have fish to measure.</param>
    /// <param name="species">Its name.</param>
    /// <param name="mean">Null if the components are those of log₁₀ of the size.</param>
    public static DesignTarget OfMeanSize(IReadOnlyList<(NestedAnova Anova, double Weight, double Present)> strata, string species, double? mean = null)
    {
        var divisor = strata.Sum(stratum => stratum.Weight) * (mean ?? 1);
        return new(species, TargetKind.MeanSize, (h, boats, fish) => strata[h].Weight > 0 ? Math.Pow(strata[h].Weight / divisor, 2) * strata[h].Anova.VarianceOfOneSite(boats * strata[h].Present, fish) : 0) { IsLogarithmic = mean is null };
    }

    /// <summary>A species' share of the fish at one site (Arreguín 2021, annex 2). There boats take the place of visits, and fish that of boats.</summary>
    /// <param name="share">From a pilot.</param>
    /// <param name="boats">All those of the site; may be infinite.</param>
    public static DesignTarget OfShare(SpeciesShare share, double boats) => new(
        share.Species, TargetKind.SpeciesShare, (_, fish, _) => (share.AmongBoats + (share.WithinBoats / fish)) / Math.Pow(share.Share.Value, 2), share.AmongBoats / (boats * Math.Pow(share.Share.Value, 2)));

    /// <summary>The error, as a share of the value, that some standard errors amount to.</summary>
    public double Margin(double variance, double deviate) => deviate * Math.Sqrt(Math.Max(0, variance)) is var error && IsLogarithmic ? Math.Pow(10, error) - 1 : error;

    internal double VarianceFor(double margin, double deviate) => Math.Pow((IsLogarithmic ? Math.Log10(1 + margin) : margin) / deviate, 2);

    /// <summary>The a of each stratum and b, for a survey of some months.</summary>
    internal (double[] A, double B) Terms(int strata, double boats, double fish, int months) => ([.. Enumerable.Range(0, strata).Select(h => ofOneVisit(h, boats, fish) / months)], finite / months);
}
