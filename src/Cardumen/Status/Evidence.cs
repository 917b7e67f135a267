using Cardumen.Numerics;

namespace Cardumen.Status;

internal enum EvidenceKind
{
    Lengths,
    Vpa,
    Xsa,
    Integrated,
    Production,
    CatchOnly,
}

/// <summary>The data from which a line of evidence learns the stock's state.</summary>
[Flags]
internal enum Sources
{
    Lengths = 1,

    /// <summary>The history of yearly catches, which mostly reaches further back than their ages.</summary>
    Catches = 2,
    Ages = 4,
    IndexByAge = 8,
    Index = 16,
}

/// <summary>The values of B/Bmsy that part the verdicts. The defaults are those of FAO (2011).</summary>
internal sealed record BiomassLimits(double Overexploited = 0.8, double Underexploited = 1.2)
{
    public Verdict Judge(double ratio) => ratio < Overexploited ? Verdict.Overexploited : ratio > Underexploited ? Verdict.Underexploited : Verdict.FullyExploited;

    /// <summary>For a lognormal ratio.</summary>
    public VerdictOdds Odds(double median, double logSd)
    {
        var (over, under) = (Gaussian.Below(Math.Log(Overexploited / median) / logSd), Gaussian.Below(Math.Log(median / Underexploited) / logSd));
        return new(under, 1 - over - under, over);
    }
}

/// <summary>What one kind of data says of a stock.</summary>
/// <param name="Ratio">B/Bmsy, or its usual proxy: SPR over its target. Null when the line could not get so far.</param>
/// <param name="Year">The last year of its data, if they are dated.</param>
internal sealed record Evidence(EvidenceKind Kind, Sources Sources, Estimate? Ratio, int? Year)
{
    /// <summary>Stands for a line's own log error when it has no interval.</summary>
    private const double UsualError = 0.5;

    /// <summary>For a line whose own draws give its probabilities.</summary>
    public VerdictOdds? OwnOdds { get; init; }

    /// <summary>Set when the line's checks say that its numbers mean little.</summary>
    public bool Unreliable { get; init; }

    /// <summary>Set when the line is mostly its prior, so that it can give no verdict by itself.</summary>
    public bool NeedsCompany { get; init; }

    /// <summary>The log error that the line's own interval admits.</summary>
    public double OwnError => Ratio is { Lower: > 0 and { } lower, Upper: { } upper } && upper > lower ? Math.Log(upper / lower) / (2 * Estimate.Z95) : UsualError;

    /// <summary>The further log error that this kind of line made on simulated stocks: the benchmark "evidence", on its development stocks.</summary>
    public double MeasuredError => Kind switch
    {
        EvidenceKind.Lengths => 0.4,
        EvidenceKind.Vpa => 0.35,
        EvidenceKind.Xsa => 0.5,
        EvidenceKind.Integrated => 0.45,
        EvidenceKind.Production => 0.3,
        // The ensemble's own interval is its measured error already.
        _ => 0,
    };

    public double Error => double.Hypot(OwnError, MeasuredError);

    /// <summary>The ratio, with each side of its interval widened by the measured error.</summary>
    public Estimate? Whole => Ratio is { Value: > 0 and var value } ? new(value, value / Reach(Ratio.Lower), value * Reach(Ratio.Upper)) : null;

    /// <summary>What it would say alone.</summary>
    public VerdictOdds OddsAlone(BiomassLimits limits) =>
        (OwnOdds ?? (Ratio is { Value: > 0 } ? limits.Odds(Ratio.Value, Error) : VerdictOdds.From([], new()))) is var odds && (Unreliable || NeedsCompany) ? odds with { Unreliable = true } : odds;

    private double Reach(double? limit) => Math.Exp(double.Hypot(limit is > 0 and { } known ? Math.Log(known / Ratio!.Value) : Estimate.Z95 * OwnError, Estimate.Z95 * MeasuredError));
}
