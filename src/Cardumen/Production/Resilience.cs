namespace Cardumen.Production;

/// <summary>How fast a species recovers from fishing (Musick 1999), as FishBase and SeaLifeBase list it.</summary>
public enum Resilience
{
    VeryLow,
    Low,
    Medium,
    High,
}

internal static class ResilienceRanges
{
    /// <summary>The range of the intrinsic rate of increase r, per year (Froese et al. 2017).</summary>
    public static Interval RangeOfR(this Resilience resilience) => resilience switch
    {
        Resilience.VeryLow => new(0.015, 0.1),
        Resilience.Low => new(0.05, 0.5),
        Resilience.Medium => new(0.2, 0.8),
        _ => new(0.6, 1.5),
    };
}
