using Cardumen.Analyses.Advice;
using Cardumen.Status;

namespace Cardumen.Analyses.Assessment;

/// <summary>What the lines that estimate B/Bmsy have in common. Their steps hold the detail, and they add only the figures and words of a first page.</summary>
internal static class BiomassLine
{
    /// <summary>An F/Fmsy beyond these is clearly on one side of 1.</summary>
    public const double LightFishing = 0.8, HeavyFishing = 1.2;

    /// <summary>Takes up the chief results and the warnings of the line's main step.</summary>
    public static void Adopt(ResultDocument result, ResultDocument step, params string[] keys)
    {
        result.Estimates.AddRange(keys.Select(step.Find).OfType<NamedEstimate>());
        result.Repeated.AddRange(step.Tables.Where(table => table.Key == "years"));
        result.Check(step.Warnings);
    }

    public static void Figures(ResultDocument result, IReadOnlyList<(int Year, Estimate Biomass, double Fishing)> years, IEnumerable<(double B, double F)> draws, BiomassLimits limits)
    {
        result.Figure("stock", chart => chart.Years(years.Select(year => year.Year)).Y("b_bmsy").Level("b-low", limits.Overexploited, Tone.Vermilion).Level("b-high", limits.Underexploited, Tone.Blue)
            .Band(null, years.Select(year => ((double)year.Year, year.Biomass)), Tone.Black));
        result.Figure("kobe", chart => chart.Kobe([.. years.Select(year => (year.Year, year.Biomass.Value, year.Fishing))], draws));
    }

    public static Line Of(Request request, Evidence evidence, Prospects? prospects, Estimate? prior, params IEnumerable<Phrase> needs)
    {
        var (limits, result) = (Assess.BiomassLimitsOf(request), request.Result);
        var (odds, fishing) = (evidence.OddsAlone(limits), evidence.Kind == EvidenceKind.CatchOnly ? null : result.Find("f_fmsy")?.Estimate?.Value);
        result.Diagnosis = new(odds, [.. Findings()], [.. Confidence()], [.. EvidenceWords.Advice(odds.Verdict, Pressure())], [.. needs]);
        return new(evidence, result, prospects) { Prior = prior };

        IEnumerable<Phrase> Findings()
        {
            if (evidence.Ratio is { } ratio) yield return new("finding.biomass", evidence.Year!, ratio.Value, limits.Overexploited, limits.Underexploited);
            if (fishing is { } f) yield return new("finding.fishing", f);
            if (prior is { Lower: { } lower, Upper: { } upper }) yield return new("finding.prior", prior.Value, lower, upper);
        }

        IEnumerable<Phrase> Confidence()
        {
            yield return evidence.Kind == EvidenceKind.CatchOnly ? new("confidence.catch-alone") : evidence.NeedsCompany ? new("confidence.no-contrast") : EvidenceWords.Degree(odds);
            if (evidence.Whole is { Lower: { } lower, Upper: { } upper }) yield return new("confidence.stock-interval", lower, upper);
        }

        IEnumerable<Phrase> Pressure() => evidence.NeedsCompany ? [] : fishing > HeavyFishing ? [new("advice.overfishing", 1 - (1 / fishing.Value))] : fishing < LightFishing ? [new("advice.rebuilding")] : [];
    }
}
