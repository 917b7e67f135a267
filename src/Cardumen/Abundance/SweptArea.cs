using Cardumen.Sampling;

namespace Cardumen.Abundance;

/// <param name="Swept">The area that the net swept, in the unit of the strata's areas.</param>
public sealed record Haul(double Catch, double Swept)
{
    public const double KilometresInMile = 1.852;

    /// <summary>Catch per unit of area.</summary>
    public double Density => Catch / Swept;

    /// <summary>Kilometres between two positions in degrees: D = 60·√(Δlat² + Δlon²·cos²(mean lat)) nautical miles (Sparre and Venema 1997, 13.5).</summary>
    public static double Distance(double fromLatitude, double fromLongitude, double toLatitude, double toLongitude) =>
        60 * KilometresInMile * double.Hypot(toLatitude - fromLatitude, Math.IEEERemainder(toLongitude - fromLongitude, 360) * Math.Cos(double.DegreesToRadians((fromLatitude + toLatitude) / 2)));
}

public sealed record TrawlStratum(string Name, double Area, IReadOnlyList<Haul> Hauls);

/// <summary>Biomass from a stratified trawl survey (Sparre and Venema 1997, 13.6-13.7): B = Σ A·mean(Cw/a)/X1, in the unit of the catches.</summary>
/// <param name="Sample">Of the densities, already divided by X1.</param>
public sealed record SweptArea(StratifiedSample Sample, IReadOnlyList<Check> Checks)
{
    public Estimate Biomass => Sample.Total.Skewed();

    /// <param name="strata">Every stratum of the survey's area, with hauls or not.</param>
    /// <param name="retained">X1, the share of the fish in the net's path that it catches.</param>
    public static Outcome<SweptArea> Run(IReadOnlyList<TrawlStratum> strata, double retained = 1)
    {
        if ((Guard.Positive(retained, "X1") ?? strata.SelectMany(s => s.Hauls).Select(h => Guard.NotNegative(h.Catch, "Cw") ?? Guard.Positive(h.Swept, "a")).FirstOrDefault(one => one is not null)) is { } problem) return problem;
        if (strata.FirstOrDefault(s => s.Area > 0 && s.Hauls.Sum(h => h.Swept) > s.Area) is { } small) return Problem.BadInput("swept-beyond-stratum", small.Name, small.Hauls.Sum(h => h.Swept), small.Area);
        return StratifiedSample.Run([.. strata.Select(s => new SampledStratum(s.Name, s.Area, [.. s.Hauls.Select(h => h.Density / retained)]))], finite: false).Then<SweptArea>(sample =>
        {
            if (sample.Total.Value == 0) return Problem.NoResult("swept-nothing-caught");
            var largest = strata.SelectMany(s => s.Hauls.Select(h => s.Area * h.Density / retained / s.Hauls.Count)).Max() / sample.Total.Value;
            return new SweptArea(sample, [.. sample.Checks, Check.That(largest <= 0.25, "swept-one-haul", largest)]);
        });
    }

    /// <summary>The hauls, by Neyman's allocation, that would give the biomass within this share of itself (13.7).</summary>
    public Outcome<StratifiedAllocation> HaulsFor(double relativeError) => StratifiedAllocation.ForMargin(Sample.AsPilot(), AllocationRule.Neyman, relativeError * Sample.Total.Value, finite: false);
}
