using Cardumen.Advice;

namespace Cardumen.Analyses.Advice;

internal sealed record Compared(Option Option, MeasureOutlook Outlook);

/// <summary>The measures as a manager reads them: changes from today, in percent.</summary>
/// <param name="rows">No change comes first.</param>
internal sealed class MeasuresReport(Prospects prospects, MeasureResponse response, Compared[] rows)
{
    private readonly string status = prospects.Best is SteadyStock ? "spr" : "b_bmsy";

    /// <summary>
    /// Of the measures that make overexploitation less likely than not, the one that costs least at first; null if none does or none is needed.
    /// Never a quota, which looks safer than it is where there are no bad years.
    /// </summary>
    public static Compared? Mildest(Compared[] rows) =>
        rows[0].Outlook.Risk >= 0.5 ? rows.Where(row => row.Outlook.Risk < 0.5 && row.Option.Measure.Quota is null).MaxBy(row => row.Outlook.FirstYears.Value) : null;

    public void Write(ResultDocument result)
    {
        var own = Array.Find(rows, row => row.Option.IsOwn);
        var (option, outlook) = own ?? Mildest(rows) ?? rows[1];
        result.Estimates.Add(new("first_year_change", Change(outlook.Catches[0]), Units.Percent) { Lead = new("measure.featured", option.Label) });
        result.Estimate("long_term_change", Change(outlook.LongTermCatch), Units.Percent)
            .Estimate("years_to_recover", outlook.YearsToRecover, Units.Years).Estimate("risk", 100 * outlook.Risk, Units.Percent)
            .Estimate("years_to_rebuild", outlook.YearsToRebuild, Units.Years).Estimate("long_term_" + status, outlook.LongTermStatus);
        if (double.IsFinite(outlook.LongTermValue.Value)) result.Estimate("value_change", Change(outlook.LongTermValue), Units.Percent);
        if (prospects.Catch is { Estimate: not null } now) result.Estimate("present_catch", now.Estimate, now.Unit);
        result.Check(Checks());

        result.Table("measures", rows, headline: true).Column("measure", row => row.Option.Label).Code("kind", row => row.Option.Code)
            .Column("first_year_change", row => Change(row.Outlook.Catches[0]).Value, Units.Percent).Column("first_years_change", row => Change(row.Outlook.FirstYears).Value, Units.Percent)
            .Column("long_term_change", row => Change(row.Outlook.LongTermCatch), Units.Percent).Column("value_change", row => Change(row.Outlook.LongTermValue).Value, Units.Percent)
            .Column("catch_rate_change", row => Change(row.Outlook.LongTermCatchRate).Value, Units.Percent).Column("years_to_recover", row => row.Outlook.YearsToRecover)
            .Column("long_term_" + status, row => row.Outlook.LongTermStatus.Value).Column("risk", row => 100 * row.Outlook.Risk, Units.Percent);

        result.Figure("catches", chart => Paths(chart.Y("relative_catch"), row => row.Catches));
        result.Figure("stocks", chart => Paths(chart.Y("relative_stock"), row => row.Stocks));
        result.Figure("featured", chart => chart.X("years_after").Y("over_present").Level(null, 1, Tone.Grey)
            .Band(new Phrase("measure.catch-under", option.Label), FromToday(outlook.Catches)).Band(new Phrase("name.relative_stock"), FromToday(outlook.Stocks), Tone.Green));
        result.Figure("balance", chart => chart.X("change_in_catch", Units.Percent).Y(new Axis(null, Names: [.. rows.Select(row => row.Option.Label)])).Upright(null, 0, Tone.Grey)
            .Estimates("first-years", rows.Select((row, i) => (i - 0.15, Change(row.Outlook.FirstYears))), Tone.Vermilion)
            .Estimates("long-term", rows.Select((row, i) => (i + 0.15, Change(row.Outlook.LongTermCatch))), Tone.Blue, Mark.Diamonds));
    }

    /// <summary>Rounding leaves no change as exactly none.</summary>
    private static Estimate Change(Estimate ratio) => ratio.Map(x => Math.Round(100 * (x - 1), 6) + 0.0);

    private static IEnumerable<(double, Estimate)> FromToday(IReadOnlyList<Estimate> years) => years.Select((year, i) => (i + 1.0, year)).Prepend((0, new(1, 1, 1)));

    private void Paths(Chart chart, Func<MeasureOutlook, IReadOnlyList<Estimate>> part)
    {
        Tone[] tones = [Tone.Grey, Tone.Blue, Tone.Sky, Tone.Vermilion, Tone.Green, Tone.Orange, Tone.Purple];
        foreach (var (i, (option, outlook)) in rows.Index())
        {
            (double, double)[] points = [.. FromToday(part(outlook)).Select(year => (year.Item1, year.Item2.Value))];
            chart.X("years_after").Plot(i < tones.Length || option.IsOwn ? Mark.Line : Mark.Dashes, option.Label, points, option.IsOwn ? Tone.Black : tones[i < tones.Length ? i : i - tones.Length + 1]);
            if (option.IsOwn) chart.Plot(Mark.Points, null, points, Tone.Black);
        }
    }

    private IEnumerable<Check> Checks()
    {
        if (prospects.Doubtful) yield return Check.Warning("measures-doubtful");
        foreach (var check in prospects.Checks) yield return check;
        if (rows[0].Outlook.Risk is null) yield return Check.Note("measures-no-risk");
        else if (rows[0].Outlook.Risk >= 0.5) yield return Check.That(Mildest(rows) is not null, "measures-suffice");
        if (prospects.Best is not SteadyStock) yield return Check.Note("measures-by-biomass");
        else yield return response.Steepness is { } steepness ? Check.Note("measures-steepness", steepness) : Check.Note("measures-constant-recruits");
        if (rows[0].Outlook.Risk is not null) yield return Check.Note("measures-risk-limit", new Phrase("name." + status), prospects.Limit, prospects.Target);
        var (quota, outlook) = Array.Find(rows, row => row.Option.Code == "quota")!;
        if (outlook.LongTermCatch.Value < 0.95 * quota.Measure.Quota) yield return Check.Warning("quota-not-filled", quota.Label);
    }
}
