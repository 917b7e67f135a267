namespace Cardumen.Advice;

public enum CatchRule
{
    Rfb,
    Rb,
    Chr,
    HockeyStick,
}

/// <summary>What the ICES rules for stocks without an assessment go by. Each series is by year, and may have gaps.</summary>
/// <param name="Index">Of biomass.</param>
/// <param name="LastAdvice">Or, the first time, the recent catch.</param>
public sealed record RuleData(IReadOnlyDictionary<int, double> Index, IReadOnlyDictionary<int, double> Catches, double LastAdvice)
{
    /// <summary>The mean length of the catch over that expected when F = M.</summary>
    public IReadOnlyDictionary<int, double> LengthRatios { get; init; } = new Dictionary<int, double>();

    /// <summary>By default 1.4 times the lowest index. Once set, it is kept in later years.</summary>
    public double? Trigger { get; init; }
}

/// <summary>A rule's advice and its parts. A part that the rule lacks is null.</summary>
/// <param name="Uncapped">Before the limits on change.</param>
/// <param name="Trend">r: the mean of the last two years' index over that of the three before.</param>
/// <param name="Pressure">f: the last ratio of mean lengths.</param>
/// <param name="Safeguard">b: the last index over the trigger, at most 1.</param>
/// <param name="HarvestRate">The mean of catch over index in the years when f was above 1.</param>
public sealed record RuleAdvice(
    CatchRule Rule, double Catch, double Uncapped, double? Trend, double? Pressure, double Safeguard, double Multiplier, double Trigger, double? HarvestRate, IReadOnlyList<Check> Checks);

/// <summary>The rfb, rb and chr rules (Fischer et al. 2020, 2022; ICES 2025), and a hockey stick on B/Bmsy.</summary>
public static class CatchRules
{
    private const double TriggerOverLowest = 1.4, MostCut = 0.7, MostRise = 1.2;

    /// <summary>The rule that ICES tested for a growth coefficient K, which may be unknown.</summary>
    public static CatchRule For(double? k, bool hasLengths) => !hasLengths ? CatchRule.Rb : k switch { < 0.32 => CatchRule.Rfb, < 0.45 => CatchRule.Chr, _ => CatchRule.Rb };

    /// <summary>rfb: A·r·f·b·m. rb: A·r·b·m. chr: I·H·b·m. While b = 1, the advice stays within −30% and +20% of A.</summary>
    /// <param name="multiplier">m; by default 0.5, or for rfb 0.95 if K is below 0.2 and otherwise 0.9.</param>
    public static Outcome<RuleAdvice> Run(CatchRule rule, RuleData data, double? k = null, double? multiplier = null)
    {
        if (rule == CatchRule.HockeyStick) throw new ArgumentOutOfRangeException(nameof(rule), "The hockey stick works from B/Bmsy, not from an index.");
        if ((Guard.Positive(data.LastAdvice, "A") ?? Guard.Positive(multiplier ?? 1, "m") ?? Guard.Positive(data.Trigger ?? 1, "I")
            ?? data.Index.Values.Select(value => Guard.Positive(value, "I")).FirstOrDefault(found => found is not null)) is { } problem) return problem;
        if (data.Index.Count == 0) return Problem.BadInput("rule-needs-index");
        if (rule != CatchRule.Rb && data.LengthRatios.Count == 0) return Problem.BadInput("rule-needs-lengths");

        var last = data.Index.Keys.Max();
        var (trigger, m) = (data.Trigger ?? (TriggerOverLowest * data.Index.Values.Min()), multiplier ?? (rule != CatchRule.Rfb ? 0.5 : k < 0.2 ? 0.95 : 0.9));
        var (b, r) = (Math.Min(1, data.Index[last] / trigger), rule == CatchRule.Chr ? null : Mean(last - 1, last) / Mean(last - 4, last - 2));
        if (rule != CatchRule.Chr && r is null) return Problem.NoResult("rule-needs-five-years", last - 4, last);
        var f = rule == CatchRule.Rfb ? data.LengthRatios.MaxBy(year => year.Key).Value : (double?)null;
        int[] good = [.. data.LengthRatios.Where(year => year.Value > 1 && data.Index.ContainsKey(year.Key) && data.Catches.ContainsKey(year.Key)).Select(year => year.Key)];
        if (rule == CatchRule.Chr && good.Length == 0) return Problem.NoResult("rule-no-target-years");
        var rate = rule == CatchRule.Chr ? good.Average(year => data.Catches[year] / data.Index[year]) : (double?)null;

        var uncapped = ((rate * data.Index[last]) ?? (data.LastAdvice * r!.Value * (f ?? 1))) * b * m;
        var advice = b < 1 ? uncapped : Math.Clamp(uncapped, MostCut * data.LastAdvice, MostRise * data.LastAdvice);
        return new RuleAdvice(rule, advice, uncapped, r, f, b, m, trigger, rate, [.. Checks()]);

        double? Mean(int from, int to) => data.Index.Where(year => year.Key >= from && year.Key <= to).Average(year => (double?)year.Value);

        IEnumerable<Check> Checks()
        {
            if (advice != uncapped) yield return Check.Note("rule-capped", uncapped, advice);
            yield return Check.That(b >= 1, "rule-safeguard", data.Index[last], trigger);
            if (r is not null && data.Index.Keys.Count(year => year > last - 5) < 5) yield return Check.Warning("rule-index-gaps", last - 4, last);
            if (data.Trigger is null && data.Index.Count < 10) yield return Check.Warning("rule-short-index", data.Index.Count);
            if (data.Catches.Count > 0 && data.Catches.Keys.Max() > last + 1) yield return Check.Warning("rule-old-index", last, data.Catches.Keys.Max());
            if (f is not null && data.LengthRatios.Keys.Max() < last - 2) yield return Check.Warning("rule-old-lengths", data.LengthRatios.Keys.Max(), last);
            if (k is { } known && (rule == CatchRule.Rb ? known >= 0.45 : For(known, hasLengths: true) != rule)) yield return Check.Warning("rule-outside-k", known);
            if (rule == CatchRule.Rb) yield return Check.Note("rule-rb-falls");
        }
    }

    /// <summary>F/Fmsy under the hockey stick: 1 from the trigger up, in proportion to B/Bmsy below it, and 0 below the limit.</summary>
    public static double HockeyStick(double bOverBmsy, double trigger = 0.5, double limit = 0.3) => bOverBmsy < limit ? 0 : Math.Min(1, bOverBmsy / trigger);
}
