using Cardumen.Advice;
using Cardumen.Analyses.Production;
using Cardumen.Data;

namespace Cardumen.Analyses.Advice;

/// <summary>Next year's catch by one rule, beside that of each other index rule that the data allow.</summary>
internal sealed class RulesMethod() : Method<Estimate>("advice.rules")
{
    private static readonly ChoiceSetting<CatchRule> Rule = new("rule");
    private static readonly NumberSetting Multiplier = new("multiplier", below: 2);

    public override string Source => "Fischer et al. 2020, 2022; ICES 2025";

    public override string Example => "examples/simulated-snapper-catch.csv examples/simulated-snapper-lengths.csv --linf 70 --k 0.22";

    public override IReadOnlyList<DataKind> Takes => SeriesInputs.Kinds;

    public override bool NeedsData => false;

    public override IReadOnlyList<Setting> Settings => [Rule, .. RuleInputs.Settings, Multiplier, .. HockeyStickAdvice.Settings, .. SeriesInputs.Settings];

    public override IReadOnlyList<Setting> Requires(DataSet data) => data.Has(DataKind.CatchSeries) ? [] : HockeyStickAdvice.Status;

    protected override Estimate Run(Request request, ResultDocument result)
    {
        var asked = request.Find(Rule) ?? (HockeyStickAdvice.Status.Any(request.Gave) ? CatchRule.HockeyStick : null);
        if (asked == CatchRule.HockeyStick)
        {
            request.Chose(Rule, Rule.Write(CatchRule.HockeyStick));
            return HockeyStickAdvice.Write(request);
        }

        var (data, unit, lengths) = RuleInputs.Read(request);
        var k = request.Find(Life.K);
        var rule = asked ?? CatchRules.For(k, data.LengthRatios.Count > 0);
        request.Chose(Rule, Rule.Write(rule));
        if (k is null && data.LengthRatios.Count > 0) result.Check(Check.Warning("rule-lacks-k"));
        var advice = CatchRules.Run(rule, data, k, request.Find(Multiplier)).Value;
        var last = data.Index.Keys.Max();

        result.Estimates.Add(new("advice", new(advice.Catch), unit) { Lead = new("rule.lead", new Phrase("choice." + Rule.Write(rule)), last) });
        result.Estimate("advice_change", 100 * ((advice.Catch / data.LastAdvice) - 1), Units.Percent).Estimate("last_advice", data.LastAdvice, unit).Estimate("index_trigger", advice.Trigger).Check(advice.Checks);
        if (lengths is not null) result.Estimate("reference_length", lengths.Reference, lengths.Unit);
        result.Table("rules", new[] { CatchRule.Rfb, CatchRule.Chr, CatchRule.Rb }.Select(other => other == rule ? advice : CatchRules.Run(other, data, k).ValueOrNull).OfType<RuleAdvice>(), headline: true)
            .Column("rule", a => Rule.Write(a.Rule)).Column("used", a => a.Rule == rule).Column("r", a => a.Trend).Column("f", a => a.Pressure).Column("target_harvest_rate", a => a.HarvestRate)
            .Column("b", a => a.Safeguard).Column("m", a => a.Multiplier).Column("uncapped", a => a.Uncapped, unit).Column("advice", a => a.Catch, unit);
        result.Table("years", data.Index.Keys.Union(data.LengthRatios.Keys).Order()).Column("year", y => y).Column("catch", y => In(data.Catches, y), unit).Column("index", y => In(data.Index, y))
            .Column("catch_over_index", y => In(data.Catches, y) / In(data.Index, y)).Column("mean_length", y => In(data.LengthRatios, y) * lengths?.Reference, lengths?.Unit).Column("f", y => In(data.LengthRatios, y));

        result.Figure("index", chart =>
        {
            chart.Years(data.Index.Keys).Y("index").Level("trigger", advice.Trigger, Tone.Vermilion).Plot(Mark.Line, null, Points(data.Index)).Plot(Mark.Points, "observed", Points(data.Index));
            if (advice.Trend is not null) chart.Plot(Mark.Line, "means", Mean(last - 4, last - 2), Tone.Orange).Plot(Mark.Line, null, Mean(last - 1, last), Tone.Orange);
        });
        result.Figure("advice", chart => chart.Years([.. data.Catches.Keys, data.Catches.Keys.Max() + 1]).Y("catch", unit)
            .Bars("catch", data.Catches.Select(year => new Box(new(year.Key - 0.4, year.Key + 0.4), new(0, year.Value)))).Plot(Mark.Diamonds, "advice", [(data.Catches.Keys.Max() + 1, advice.Catch)], Tone.Vermilion));
        if (data.LengthRatios.Count > 1) result.Figure("pressure", chart => chart.Years(data.LengthRatios.Keys).Y("f", range: new(0.6, 1.4)).Level(null, 1).Plot(Mark.Points, null, Points(data.LengthRatios)));
        return new(advice.Catch);

        (double, double)[] Mean(int from, int to) => data.Index.Where(year => year.Key >= from && year.Key <= to).Average(year => year.Value) is var mean ? [(from - 0.4, mean), (to + 0.4, mean)] : [];

        static double? In(IReadOnlyDictionary<int, double> series, int year) => series.TryGetValue(year, out var value) ? value : null;

        static IEnumerable<(double, double)> Points(IReadOnlyDictionary<int, double> series) => series.OrderBy(year => year.Key).Select(year => ((double)year.Key, year.Value));
    }
}
