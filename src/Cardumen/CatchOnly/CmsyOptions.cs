using Cardumen.Production;

namespace Cardumen.CatchOnly;

public enum CmsyVariant
{
    /// <summary>The authors' revision of 2019.</summary>
    Cmsy2019,

    /// <summary>Froese et al. (2017).</summary>
    Cmsy2017,

    /// <summary>Martell and Froese (2013).</summary>
    CatchMsy2013,
}

/// <summary>What is known of a stock. A range left null comes from the variant's rules. Depletion is B/K.</summary>
public sealed record CmsyOptions
{
    public CmsyVariant Variant { get; init; }

    /// <summary>Needed unless <see cref="R"/> is given.</summary>
    public Resilience? Resilience { get; init; }

    public Interval? R { get; init; }

    public Interval? FirstDepletion { get; init; }

    public int? IntermediateYear { get; init; }

    public Interval? IntermediateDepletion { get; init; }

    public Interval? LastDepletion { get; init; }

    internal Problem? Validate(CatchSeries series)
    {
        if (R is null && Resilience is null) return Problem.BadInput("option-needs-resilience");
        if (R is { } r && !(r.From > 0 && r.Width > 0 && r.To <= 3)) return Problem.BadInput("cmsy-range", "r", r, 3);
        foreach (var depletion in (Interval?[])[FirstDepletion, IntermediateDepletion, LastDepletion])
        {
            if (depletion is { } range && !(range.From >= 0 && range.Width > 0 && range.To <= 1.5)) return Problem.BadInput("cmsy-range", "B/K", range, 1.5);
        }
        return IntermediateYear < series.FirstYear || IntermediateYear > series.LastYear ? Problem.BadInput("cmsy-year", IntermediateYear, series.FirstYear, series.LastYear) : null;
    }
}
