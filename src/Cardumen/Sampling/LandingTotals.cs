using Cardumen.Lengths;

namespace Cardumen.Sampling;

/// <summary>The ways to break a survey's totals down, which combine.</summary>
[Flags]
public enum Breakdown
{
    None = 0,
    Species = 1,
    Stratum = 2,
    Month = 4,
}

/// <summary>The landings of a species, stratum and month; where one of them is null, of all. Catch is in kilograms.</summary>
/// <param name="Cpue">Catch over the effort of all trips, with or without that species.</param>
/// <param name="Share">Of the catch of all species.</param>
public sealed record LandingTotal(
    string? Species, string? Stratum, SampleTime? Month, int Visits, int Interviews,
    StratifiedTotal Catch, StratifiedTotal Value, StratifiedTotal Effort, StratifiedTotal Trips, StratifiedTotal Cpue, StratifiedTotal CatchPerTrip, StratifiedTotal Share);

/// <summary>
/// Total catch, effort and value from a survey of landings stratified by place and month (Sparre and Venema 1997, 7.4-7.5).
/// Rates are ratios of totals, with the variance of y − R·x over X² (Cochran 1977, 6.11). Strata without a visit are in no total.
/// </summary>
public sealed class LandingTotals
{
    private readonly Part[] ofAll, ofSpecies;

    private LandingTotals(IReadOnlyList<SurveyStratum> strata)
    {
        (Strata, Raised) = (strata, [.. strata.Where(stratum => stratum.Visits.Count > 0).Select(stratum => new RaisedStratum(stratum))]);
        string[] species = [.. Raised.SelectMany(stratum => stratum.Catches.Select(group => group.Key)).Distinct()];
        var parts = Raised.SelectMany(stratum => PartsOf(stratum, species)).ToLookup(part => part.Species is null);
        (ofAll, ofSpecies) = ([.. parts[true]], [.. parts[false].GroupBy(part => part.Species).OrderByDescending(group => group.Sum(part => part.Catch.Value)).SelectMany(group => group)]);
        Species = [.. ofSpecies.Select(part => part.Species!).Distinct()];
        Whole = By(Breakdown.None)[0];
        Degrees = Raised.Sum(stratum => Math.Max(1, stratum.Stratum.Visits.Count - 1));
        Checks = [.. Doubts()];
    }

    public IReadOnlyList<SurveyStratum> Strata { get; }

    /// <summary>The largest catch first.</summary>
    public IReadOnlyList<string> Species { get; }

    public LandingTotal Whole { get; }

    /// <summary>Visits less strata: the usual degrees of freedom of the whole survey. Each total carries Satterthwaite's, which are fewer.</summary>
    public int Degrees { get; }

    public IReadOnlyList<Check> Checks { get; }

    internal RaisedStratum[] Raised { get; }

    public static Outcome<LandingTotals> Run(IReadOnlyList<SurveyStratum> strata) =>
        !strata.Any(stratum => stratum.Visits.Any(visit => visit.Trips.Count > 0)) ? Problem.BadInput("survey-no-trips")
        : strata.Where(stratum => stratum.Visits.Count > 0).Select(Validate).FirstOrDefault(one => one is not null) is { } problem ? problem
        : new LandingTotals(strata);

    public IReadOnlyList<LandingTotal> By(Breakdown breakdown) =>
    [
        .. (breakdown.HasFlag(Breakdown.Species) ? ofSpecies : ofAll)
            .GroupBy(part => (part.Species, Stratum: breakdown.HasFlag(Breakdown.Stratum) ? part.In.Stratum.Name : null, Month: breakdown.HasFlag(Breakdown.Month) ? part.In.Stratum.Month : null))
            .Select(group => Add(group.Key.Species, group.Key.Stratum, group.Key.Month, [.. group])),
    ];

    private static Problem? Validate(SurveyStratum stratum)
    {
        var (size, sampled) = stratum.SiteDays is { } days ? (days, stratum.Visits.Count) : (stratum.Trips ?? double.NaN, stratum.Visits.Sum(visit => visit.Trips.Count));
        if (!(size > 0 && double.IsFinite(size))) return Problem.BadInput("survey-no-size", stratum.Label);
        if (sampled > size) return Problem.BadInput(stratum.SiteDays is null ? "survey-more-trips" : "survey-more-visits", stratum.Label, sampled, size);
        if (stratum.Visits.FirstOrDefault(visit => stratum.SiteDays is null ? visit.Trips.Count == 0 : !(visit.Landed >= visit.Trips.Count && double.IsFinite(visit.Landed)) || (visit.Landed > 0 && visit.Trips.Count == 0)) is { } odd)
        {
            return Problem.BadInput("survey-visit-counts", stratum.Label, odd.Site, odd.Trips.Count, odd.Landed);
        }
        return stratum.Visits.SelectMany(visit => visit.Trips).Select(trip => Guard.NotNegative(trip.Effort, "f"))
            .Concat(stratum.Catches.Select(one => Guard.NotNegative(one.Weight, "C") ?? Guard.NotNegative(one.Value, "V"))).FirstOrDefault(one => one is not null);
    }

    private static IEnumerable<Part> PartsOf(RaisedStratum stratum, string[] species)
    {
        var all = Array.ConvertAll(stratum.Trips, trip => trip.Catches.Sum(one => one.Weight));
        double[][] divisors = [Array.ConvertAll(stratum.Trips, trip => trip.Effort), Array.ConvertAll(stratum.Trips, _ => 1.0), all];
        var totals = Array.ConvertAll(divisors, divisor => stratum.Total(divisor));
        var both = new double[all.Length];

        yield return Of(null, all, Array.ConvertAll(stratum.Trips, trip => trip.Catches.Sum(one => one.Value)));
        foreach (var name in species) yield return Of(name, stratum.Amounts(name, one => one.Weight), stratum.Amounts(name, one => one.Value));

        Part Of(string? name, double[] weights, double[] values)
        {
            var caught = stratum.Total(weights);
            return new(stratum, name, caught, stratum.Total(values), Over(0), Over(1), Over(2));

            // 2·cov(y, x) = var(y + x) − var(y) − var(x).
            Divisor Over(int k)
            {
                for (var j = 0; j < both.Length; j++) both[j] = weights[j] + divisors[k][j];
                return new(totals[k], (stratum.Total(both).Variance - caught.Variance - totals[k].Variance) / 2);
            }
        }
    }

    private static LandingTotal Add(string? species, string? stratum, SampleTime? month, Part[] parts)
    {
        var (visits, caught) = (parts.Sum(part => part.In.Stratum.Visits.Count), parts.Sum(part => part.Catch.Value));
        return new(species, stratum, month, visits, parts.Sum(part => part.In.Trips.Length), Sum(part => part.Catch), Sum(part => part.Value), Sum(part => part.Effort.Total), Sum(part => part.Trips.Total),
            Ratio(part => part.Effort), Ratio(part => part.Trips), Ratio(part => part.All));

        StratifiedTotal Sum(Func<Part, StratifiedTotal> of) => StratifiedTotal.Sum(parts.Select(of)) is var sum && visits == 1 && parts[0].In.Stratum.SiteDays != 1 ? sum with { Variance = double.NaN } : sum;

        StratifiedTotal Ratio(Func<Part, Divisor> of)
        {
            var below = parts.Sum(part => of(part).Total.Value);
            var ratio = caught / below;
            return Sum(part => part.Catch with { Variance = Math.Max(0, part.Catch.Variance - (2 * ratio * of(part).Covariance) + (ratio * ratio * of(part).Total.Variance)) }).Times(1 / below);
        }
    }

    private IEnumerable<Check> Doubts()
    {
        SurveyStratum[] empty = [.. Strata.Where(stratum => stratum.Visits.Count == 0)], lone = [.. Strata.Where(stratum => stratum.Visits.Count == 1 && stratum.SiteDays != 1)];
        yield return Check.That(empty.Length == 0, "survey-unsampled", empty.Length, Strata.Count, Labels(empty));
        yield return Check.That(lone.Length == 0, "survey-one-visit", lone.Length, Strata.Count, Labels(lone));
        if (Whole.Catch.Margin > 1.1 * (Whole.Catch with { Degrees = Degrees }).Margin) yield return Check.Warning("survey-few-degrees", Degrees, Whole.Catch.Degrees, Whole.Catch.Skewed());

        var interviews = Raised.Sum(stratum => stratum.Trips.Length);
        var blanks = Raised.Sum(stratum => stratum.Trips.Count(trip => !trip.Catches.Any(one => one.Weight > 0)));
        yield return blanks > 0 ? Check.Note("survey-zero-trips", blanks, interviews) : Check.Note("survey-no-zero-trips");
    }

    internal static string[] Labels(IEnumerable<SurveyStratum> strata) => [.. strata.Take(9).Select((stratum, i) => i < 8 ? stratum.Label : "…")];

    /// <summary>What a catch is divided by, and the covariance of the two totals.</summary>
    private readonly record struct Divisor(StratifiedTotal Total, double Covariance);

    private sealed record Part(RaisedStratum In, string? Species, StratifiedTotal Catch, StratifiedTotal Value, Divisor Effort, Divisor Trips, Divisor All);
}
