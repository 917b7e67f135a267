namespace Cardumen.Status;

/// <summary>Whether a line of evidence counts towards the verdict, or why it does not.</summary>
internal enum Standing
{
    Counted,
    Unreliable,
    Outdated,

    /// <summary>Another line uses all its data, and more.</summary>
    Covered,
}

/// <param name="Weight">Its share of the verdict.</param>
internal sealed record WeighedLine(Evidence Line, Standing Standing, double Weight);

/// <summary>Lines of evidence made into one verdict: their log ratios are averaged with weights of 1/error², as docs/assessment.md sets out.</summary>
/// <param name="Ratio">B/Bmsy; null when no line counts.</param>
/// <param name="Conflict">The two counted lines that disagree most, the lower first; null when none do.</param>
internal sealed record Synthesis(IReadOnlyList<WeighedLine> Lines, Estimate? Ratio, VerdictOdds Odds, (Evidence Low, Evidence High)? Conflict)
{
    public const int MostYearsBehind = 5;

    /// <summary>Between the errors of lines with different data, which still share a life history and a reference point.</summary>
    private const double Correlation = 0.3;

    public IEnumerable<WeighedLine> Counted => Lines.Where(line => line.Standing == Standing.Counted).OrderByDescending(line => line.Weight);

    public static Synthesis Of(IReadOnlyList<Evidence> lines, BiomassLimits limits)
    {
        Evidence[] sound = [.. lines.Where(line => line is { Unreliable: false, Ratio.Value: > 0 })];
        Evidence[] current = [.. sound.Where(line => !(line.Year < sound.Max(other => other.Year) - MostYearsBehind))];
        Evidence[] counted = [.. current.Where(line => !Array.Exists(current, other => other.Sources != line.Sources && other.Sources.HasFlag(line.Sources)))];
        var total = counted.Sum(Precision);
        WeighedLine[] weighed = [.. lines.Select(line => counted.Contains(line) ? new WeighedLine(line, Standing.Counted, Weight(line))
            : new(line, current.Contains(line) ? Standing.Covered : sound.Contains(line) ? Standing.Outdated : Standing.Unreliable, 0))];
        if (counted.Length == 0) return new(weighed, null, VerdictOdds.From([], new()), null);
        if (counted is [var only]) return new(weighed, only.Whole, only.OddsAlone(limits), null);

        // Lines that scatter more than their errors allow widen the result by Birge's (1932) ratio.
        var mean = counted.Sum(line => Weight(line) * Log(line));
        var scatter = counted.Sum(line => Math.Pow((Log(line) - mean) / line.Error, 2)) / (counted.Length - 1);
        var error = Math.Sqrt(Math.Max(1, scatter) * counted.Sum(a => counted.Sum(b => Weight(a) * Weight(b) * a.Error * b.Error * (a.Sources == b.Sources ? 1 : Correlation))));
        (Evidence Low, Evidence High)[] conflicts = [.. counted.SelectMany(low => counted.Select(high => (low, high))).Where(pair => AreOpposite(pair) || AreApart(pair)).OrderByDescending(Distance)];
        var odds = limits.Odds(Math.Exp(mean), error) with { Unreliable = Array.Exists(conflicts, AreOpposite) };
        return new(weighed, Estimate.Within(mean, Estimate.Z95 * error).Map(Math.Exp), odds, conflicts.Length > 0 ? conflicts[0] : null);

        // Lines on the very same data share one vote.
        double Precision(Evidence line) => 1 / (line.Error * line.Error * counted.Count(other => other.Sources == line.Sources));

        double Weight(Evidence line) => Precision(line) / total;

        bool AreOpposite((Evidence Low, Evidence High) pair) => pair.Low.OddsAlone(limits).Verdict == Verdict.Overexploited && pair.High.OddsAlone(limits).Verdict == Verdict.Underexploited;

        bool AreApart((Evidence Low, Evidence High) pair) => Distance(pair) > Estimate.Z95 && limits.Judge(pair.Low.Ratio!.Value) != limits.Judge(pair.High.Ratio!.Value);
    }

    private static double Log(Evidence line) => Math.Log(line.Ratio!.Value);

    private static double Distance((Evidence Low, Evidence High) pair) => (Log(pair.High) - Log(pair.Low)) / double.Hypot(pair.Low.Error, pair.High.Error);
}
