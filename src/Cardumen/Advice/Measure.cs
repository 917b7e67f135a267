namespace Cardumen.Advice;

/// <summary>One or more regulations, kept for good from next year (Doi 1975, 10). A new one changes nothing.</summary>
public sealed record Measure
{
    /// <summary>A fleet that is free to fill a quota grows to at most this multiple of the present effort.</summary>
    internal const double MostEffortForQuota = 2;

    /// <summary>Over the present effort; null leaves it unregulated.</summary>
    public double? Effort { get; init; }

    /// <summary>Over the present catch. Fishing stops once it is taken.</summary>
    public double? Quota { get; init; }

    public double ClosedMonths { get; init; }

    /// <summary>The share of the grounds that is closed.</summary>
    public double ClosedShare { get; init; }

    /// <summary>Smaller fish are put back: a length or, for a stock by age, an age.</summary>
    public double? SizeLimit { get; init; }

    /// <summary>Over the present mesh size, to which the lengths retained are in proportion.</summary>
    public double Mesh { get; init; } = 1;

    /// <summary>The effort that is spent, or under a quota the most that can be.</summary>
    internal double EffortUnder(MeasureResponse response) =>
        (Effort ?? (Quota is null ? 1 : MostEffortForQuota)) * (1 - ((1 - response.Displacement) * ClosedMonths / 12)) * (1 - ((1 - response.Displacement) * ClosedShare));

    internal Problem? Validate() => Guard.NotNegative(Effort ?? 0, "effort") ?? Guard.NotNegative(Quota ?? 0, "quota") ?? Guard.NotNegative(SizeLimit ?? 0, "limit") ?? Guard.NotNegative(Mesh - 1, "mesh − 1")
        ?? (ClosedMonths == 0 ? null : Guard.Proportion(ClosedMonths / 12, "months/12")) ?? (ClosedShare == 0 ? null : Guard.Proportion(ClosedShare, "share"));
}

/// <summary>How fishers and fish answer a measure. No assessment tells these, and the defaults are middling guesses.</summary>
/// <param name="Displacement">The share of the effort in closed months or grounds that moves to the open ones.</param>
/// <param name="Residence">The share of the fish in closed grounds that never leave them.</param>
/// <param name="ReleaseMortality">The share of the fish put back that die.</param>
public sealed record MeasureResponse(double Displacement = 0.5, double Residence = 0.75, double ReleaseMortality = 0.3)
{
    /// <summary>Of Beverton and Holt's curve; null for recruitment that does not depend on the spawners.</summary>
    public double? Steepness { get; init; }

    /// <summary>What a unit of weight fetches in fish twice as heavy, as a ratio. It takes the place of the stock's own prices.</summary>
    public double? PricePremium { get; init; }

    internal Problem? Validate() => Share(Displacement, "displacement") ?? Share(Residence, "residence") ?? Share(ReleaseMortality, "release mortality")
        ?? Guard.Positive(PricePremium ?? 1, "premium") ?? Guard.Positive((Steepness ?? 1) - 0.2, "h − 0.2") ?? Share(Steepness ?? 1, "h");

    private static Problem? Share(double value, string symbol) => value is 0 or 1 ? null : Guard.Proportion(value, symbol);
}
