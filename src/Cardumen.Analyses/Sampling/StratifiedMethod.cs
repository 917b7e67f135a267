using Cardumen.Analyses.Stats;
using Cardumen.Data.Cells;
using Cardumen.Data.Tables;
using Cardumen.Sampling;

namespace Cardumen.Analyses.Sampling;

internal sealed class StratifiedMethod() : Method<IReadOnlyList<PlannedStratum>>("sampling.stratified")
{
    private static readonly TextSetting Per = new("per", "NAME");
    private static readonly ChoiceSetting<Limits> Interval = new("interval", Limits.Satterthwaite);
    private static readonly CountSetting Samples = new("samples", 2, 1_000_000);
    private static readonly NumberSetting Budget = new("budget", below: 1e15);
    private static readonly NumberSetting RelativeError = new("relative-error", above: 1e-3, below: 1);

    private enum Limits
    {
        Satterthwaite,
        Design,
        Log,
    }

    public override string Source => "Sparre & Venema 1997, §7.2-7.3; Cochran 1977";

    public override string Example => "examples/simulated-stratified.csv --relative-error 0.1";

    public override IReadOnlyList<DataKind> Takes => [DataKind.StratifiedSample];

    public override IReadOnlyList<Setting> Settings => [NumberInputs.Column, Per, Interval, Samples, Budget, RelativeError];

    protected override IReadOnlyList<PlannedStratum> Run(Request request, ResultDocument result)
    {
        var data = request.Read(DataKind.StratifiedSample);
        var sample = data.Summaries?.All(s => s.Sampled == 0) == true ? null : Estimates(request, result, data);
        PlannedStratum[] pilot = [.. (sample?.AsPilot() ?? [.. data.Summaries!.Select(s => new PlannedStratum(s.Name, s.Size, s.StandardDeviation))]).Zip(data.Strata, (s, rows) => s with { Cost = rows.Cost ?? 1 })];
        if (sample is null || double.IsFinite(sample.Total.Variance)) Allocate(request, result, pilot, data.Strata[0].Cost is not null, sample, sample?.Total.Value ?? data.Summaries!.Sum(s => s.Size * s.Mean));
        return pilot;
    }

    private static StratifiedSample Estimates(Request request, ResultDocument result, StratifiedData data)
    {
        var (numbers, way) = (data.Variables, request.Get(Interval));
        // A column of catches that holds no numbers must be refused, and not passed over for the effort.
        var column = data.Summaries is not null ? null : NumberInputs.Choose(request, NumberInputs.Column, numbers,
            numbers.Measured.Where(one => one.Words.HasAny(Vocabulary.Catch)).Concat(numbers.Table.All(Role.Catch).Except(numbers.Columns).Where(one => numbers.Table.Sample(one).Any(cell => cell.Any(char.IsAsciiDigit)))).Concat(numbers.Measured.OrderBy(IsEffort)));
        var observed = column is null ? null : Observed(data, column);
        var sample = (observed is null ? StratifiedSample.FromSummaries(data.Summaries!) : StratifiedSample.Run(observed)).Value;
        var signed = observed?.Any(s => s.Values.Any(value => value < 0)) == true;
        if (column is not null) result.Check(Check.Note("stratified-column", column.Name));
        result.Estimate("total", Of(sample.Total, way)).Estimate("total_se", sample.Total.StandardError).Estimate("mean", Of(sample.Mean, way)).Estimate("mean_se", sample.Mean.StandardError)
            .Estimate("cv", sample.Total.Cv).Estimate("degrees", Degrees(sample.Total, way)).Check(sample.Checks);
        if (sample.Total.Variance == 0 && sample.Strata.Any(s => s.Sampled > 0 && s.Sampled < s.Size)) result.Check(Check.Warning("stratified-no-spread"));
        if (way != Limits.Log && !signed && sample.Total.Cv > 0.15) result.Check(Check.Note("stratified-skewed", sample.Total.Cv));
        if (observed is not null && (request.Gave(Per) || numbers.Measured.Any(one => one != column && IsEffort(one))))
        {
            var efforts = Observed(data, NumberInputs.Choose(request, Per, numbers, numbers.Measured.Where(one => one != column && IsEffort(one))), optional: !request.Gave(Per));
            if (efforts.Zip(observed).All(pair => pair.First.Values.Count == pair.Second.Values.Count))
            {
                var (effort, ratio) = (StratifiedSample.Run(efforts).Value.Total, StratifiedSample.Ratio(observed, efforts).Value);
                result.Estimate("total_effort", Of(effort, way)).Estimate("total_effort_se", effort.StandardError).Estimate("ratio", Of(ratio, way)).Estimate("ratio_se", ratio.StandardError);
            }
            else result.Check(Check.Warning("stratified-no-ratio"));
        }

        result.Table("strata", sample.Strata).Column("stratum", s => s.Name).Column("size", s => s.Size).Column("samples", s => s.Sampled).Column("mean", s => s.Mean).Column("sd", s => s.StandardDeviation)
            .Column("total", s => Own(s)).Column("total_se", s => s.Total.StandardError);
        result.Table("intervals", Enum.GetValues<Limits>()).Column("interval", one => Interval.Write(one)).Column("degrees", one => Degrees(sample.Total, one)).Column("total", one => Of(sample.Total, one));
        result.Figure("strata", chart => chart.X("total").Y(new Axis(null, Names: [.. sample.Strata.Select(s => s.Name)])).Estimates(null, sample.Strata.Select((s, i) => ((double)i, Own(s)))));
        return sample;

        double Degrees(StratifiedTotal total, Limits one) => one == Limits.Design ? sample.DesignDegrees : total.Degrees;

        Estimate Own(StratumEstimate stratum) => Of(stratum.Total, way == Limits.Log ? way : Limits.Satterthwaite);

        Estimate Of(StratifiedTotal total, Limits one) => (total with { Degrees = Degrees(total, one) }) is var with && signed ? with.Symmetric() : one == Limits.Log ? with.Skewed() : with.NotNegative();

        static bool IsEffort(Column one) => one.Words.HasAny(StudyColumns.Efforts) && !one.Words.HasAny($"{StudyColumns.Rates} {Vocabulary.Catch}");
    }

    /// <summary>A stratum whose only row is blank has no sample. Any other blank may be a zero or a lost record, so the user must say.</summary>
    private static SampledStratum[] Observed(StratifiedData data, Column column, bool optional = false)
    {
        var values = data.Variables.Values(column);
        return [.. data.Strata.Select(s => !optional && s.Rows.Length > 1 && Array.FindIndex(s.Rows, row => double.IsNaN(values[row])) is >= 0 and var blank
            ? throw Problem.BadInput("survey-blank").At(data.Variables.Table.At(s.Rows[blank], column)).Raise()
            : new SampledStratum(s.Name, s.Size, [.. s.Rows.Select(row => values[row]).Where(double.IsFinite)]))];
    }

    private static void Allocate(Request request, ResultDocument result, PlannedStratum[] pilot, bool priced, StratifiedSample? sample, double total)
    {
        if (Array.FindAll<Setting>([Samples, Budget, RelativeError], request.Gave) is [var first, var second, ..]) request.OneOf(first, second);
        if ((request.Gave(Budget) && !priced) || (request.Gave(RelativeError) && !(Math.Abs(total) > 0))) throw (request.Gave(Budget) ? Problem.BadInput("allocation-needs-costs") : Problem.BadInput("allocation-needs-means")).Raise();
        var designs = Enum.GetValues<AllocationRule>().Where(rule => priced || rule != AllocationRule.Optimal).Select(rule => (Name: new Phrase("series." + Wording.CodeOf(rule)), Key: Wording.CodeOf(rule), Plan: Plan(rule).Value)).ToArray();

        var best = designs[^1].Plan;
        result.Estimate("planned_samples", best.Total).Estimate("planned_error", best.Margin).Estimate("planned_relative_error", best.Margin / Math.Abs(total));
        var table = result.Table("allocation", pilot).Column("stratum", s => s.Name).Column("sd", s => s.StandardDeviation).Column("cost", s => priced ? s.Cost : null).Column("neyman_share", (_, h) => designs[1].Plan.Shares[h]);
        foreach (var (name, key, plan) in designs) table.Column(key, (_, h) => plan.Samples[h], label: name);
        result.Table("designs", designs).Column("design", d => d.Name).Column("samples", d => d.Plan.Total).Column("cost", d => priced ? d.Plan.Cost : null)
            .Column("total_se", d => Math.Sqrt(d.Plan.Variance)).Column("relative_error", d => d.Plan.Margin / Math.Abs(total));
        result.Figure("allocation", chart =>
        {
            chart.X(new Axis(null, Names: [.. pilot.Select(s => s.Name)])).Y("samples");
            var width = 0.8 / designs.Length;
            foreach (var (i, design) in designs.Index()) chart.Bars(design.Name, design.Plan.Samples.Select((n, h) => new Box(new(h - 0.4 + (i * width), h - 0.4 + ((i + 1) * width)), new(0, n))), Chart.Nth(i));
        });

        Outcome<StratifiedAllocation> Plan(AllocationRule rule) => request.Find(Budget) is { } budget ? StratifiedAllocation.ForBudget(pilot, rule, budget)
            : request.Find(RelativeError) is { } share ? StratifiedAllocation.ForMargin(pilot, rule, share * Math.Abs(total))
            : StratifiedAllocation.ForSamples(pilot, rule, sample is null ? request.Get(Samples) : request.Find(Samples) ?? Math.Clamp(sample.Strata.Sum(s => s.Sampled), Math.Min(2 * pilot.Length, 1_000_000), 1_000_000));
    }
}
