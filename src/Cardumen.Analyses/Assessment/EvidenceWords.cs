using Cardumen.Status;

namespace Cardumen.Analyses.Assessment;

/// <summary>The diagnosis from several lines of evidence, for a reader who is no scientist.</summary>
internal static class EvidenceWords
{
    public static Diagnosis Diagnose(Synthesis synthesis, BiomassLimits limits, IReadOnlyList<Line> lines)
    {
        Line[] counted = [.. synthesis.Counted.Select(one => lines.First(line => ReferenceEquals(line.Evidence, one.Line)))];
        Diagnosis[] own = [.. counted.Select(line => line.Document.Diagnosis!)];
        Phrase[] needs = [.. own.Concat(lines.Select(line => line.Document.Diagnosis!)).SelectMany(one => one.DataNeeds.Index()).OrderBy(need => need.Index).Select(need => need.Item)
            .Where(need => !IsMet(need, lines)).DistinctBy(need => need.Key == "need.surer-mortality" ? "need.mortality" : need.Key).Take(3)];
        return own switch
        {
            [] => new(synthesis.Odds, [new("finding.no-line")], [new("confidence.no-spr")], [.. Advice(Verdict.Undetermined, [])], needs),
            [var only] => only with { Findings = [.. lines.Count > 1 ? (Phrase[])[new("finding.one-line", Line.NameOf(synthesis.Counted.First().Line.Kind))] : [], .. only.Findings], DataNeeds = needs },
            _ => new(synthesis.Odds, [.. Findings(synthesis, limits)], [.. Confidence(synthesis)], [.. Advice(synthesis.Odds.Verdict, Remarks(counted))], needs),
        };
    }

    /// <summary>The verdict is on the stock's size, so the present fishing may call for other advice than the verdict's own.</summary>
    /// <param name="remarks">What the lines advise, the weightiest first. Only what does not follow from their own verdicts is kept.</param>
    public static IEnumerable<Phrase> Advice(Verdict verdict, IEnumerable<Phrase> remarks)
    {
        var pressure = remarks.FirstOrDefault(remark => remark.Key is "advice.overfishing" or "advice.rebuilding");
        var (heavy, light) = (pressure?.Key == "advice.overfishing", pressure?.Key == "advice.rebuilding");
        if (verdict == Verdict.Overexploited && light) yield return pressure!;
        else if (verdict == Verdict.Overexploited || !heavy) yield return new(verdict == Verdict.Underexploited ? "advice.underexploited-by-age" : "advice." + Wording.CodeOf(verdict));
        if (heavy) yield return pressure!;
        if (remarks.FirstOrDefault(remark => remark.Key == "advice.few-spawners") is { } few && verdict != Verdict.Overexploited) yield return few;
        if (remarks.FirstOrDefault(remark => remark.Key is "advice.small-fish" or "advice.small-fish-assumed") is { } small && verdict != Verdict.Underexploited) yield return small;
    }

    /// <summary>How sure a verdict from a ratio and its error is.</summary>
    public static Phrase Degree(VerdictOdds odds) =>
        new(odds.Verdict == Verdict.Undetermined ? "confidence.low" : odds.Of(odds.Verdict) >= 0.9 ? "confidence.chance-high" : "confidence.chance-moderate", odds.Of(odds.Likeliest), State(odds.Likeliest));

    /// <summary>That fishing is light enough already is said only if no line finds otherwise. The catches alone cannot tell.</summary>
    private static IEnumerable<Phrase> Remarks(Line[] counted)
    {
        var agreed = Array.TrueForAll(counted, line => line.Evidence.Kind == EvidenceKind.CatchOnly
            || (line.IsReport ? line.Evidence.Ratio!.Value >= 1 : line.Document.Find("f_fmsy")?.Estimate?.Value < BiomassLine.LightFishing));
        return counted.SelectMany(line => line.Document.Diagnosis!.Advice).Where(remark => agreed || remark.Key != "advice.rebuilding");
    }

    private static IEnumerable<Phrase> Findings(Synthesis synthesis, BiomassLimits limits)
    {
        yield return new("finding.together", synthesis.Ratio!.Value, limits.Overexploited, limits.Underexploited);
        foreach (var (line, _, weight) in synthesis.Counted) yield return new("finding.line", Line.NameOf(line.Kind), line.Ratio!.Value, weight);
    }

    private static IEnumerable<Phrase> Confidence(Synthesis synthesis)
    {
        yield return synthesis.Odds.Unreliable ? new("confidence.opposite") : Degree(synthesis.Odds);
        yield return new("confidence.stock-interval", synthesis.Ratio!.Lower!.Value, synthesis.Ratio.Upper!.Value);
        yield return synthesis.Conflict is var (low, high) ? new("confidence.lines-disagree", Line.NameOf(low.Kind), Line.NameOf(high.Kind)) : new("confidence.lines-agree");
    }

    /// <summary>One line may ask for data that another has.</summary>
    private static bool IsMet(Phrase need, IReadOnlyList<Line> lines) => need.Key switch
    {
        "need.lengths" => lines.Any(line => line.Evidence.Sources.HasFlag(Sources.Lengths)),
        "need.biomass-index" or "need.index" => lines.Any(line => (line.Evidence.Sources & (Sources.Index | Sources.IndexByAge)) != 0),
        _ => false,
    };

    private static Phrase State(Verdict verdict) => new("state." + Wording.CodeOf(verdict));
}
