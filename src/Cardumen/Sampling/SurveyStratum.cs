using Cardumen.Lengths;

namespace Cardumen.Sampling;

/// <summary>A length, and a weight in grams. Either is NaN if it was not taken.</summary>
public readonly record struct MeasuredFish(double Length, double Weight = double.NaN);

/// <summary>The kilograms of one species that a trip landed, their value, and the fish measured from them.</summary>
public sealed record TripCatch(string Species, double Weight, double Value = 0)
{
    public IReadOnlyList<MeasuredFish> Fish { get; init; } = [];

    /// <summary>Of the fish measured, in kilograms; 0 if they were not weighed together.</summary>
    public double SampleWeight { get; init; }
}

/// <summary>An interview. A trip that caught nothing has no catches, and counts like any other.</summary>
public sealed record SampledTrip(double Effort, IReadOnlyList<TripCatch> Catches);

/// <summary>A day at a site: how many trips landed, and those interviewed. A day on which none landed counts too.</summary>
public sealed record SiteVisit(string Site, double Landed, IReadOnlyList<SampledTrip> Trips);

/// <summary>A stratum in one month, and its visits: perhaps none. Its size is given by <see cref="SiteDays"/> or else by <see cref="Trips"/>.</summary>
public sealed record SurveyStratum(string Name, SampleTime? Month, IReadOnlyList<SiteVisit> Visits)
{
    /// <summary>Sites times fishing days: the units from which the visits were drawn.</summary>
    public double? SiteDays { get; init; }

    /// <summary>All its trips, from a frame of boats. The trips landed at each visit are then not used.</summary>
    public double? Trips { get; init; }

    internal string Label => $"{Name} {Month}".Trim();

    internal IEnumerable<TripCatch> Catches => Visits.SelectMany(visit => visit.Trips).SelectMany(trip => trip.Catches);
}
