using Cardumen.Analyses.Stats;
using Cardumen.Sampling;

namespace Cardumen.Analyses.Sampling;

internal sealed class SizeMethod() : Method<Estimate>("sampling.size")
{
    private static readonly ChoiceSetting<Aim> Variant = new("variant");
    private static readonly NumberSetting Mean = new("mean", below: 1e11);
    private static readonly NumberSetting Deviation = new("sd", below: 1e11);
    private static readonly NumberSetting Proportion = new("proportion", below: 1);
    private static readonly NumberSetting Population = new("population", above: 1, below: 1e15);
    private static readonly NumberSetting Examined = new("catch", below: 1e15);
    private static readonly NumberSetting RelativeError = new("relative-error", byDefault: 0.1, above: 1e-4, below: 1);
    private static readonly NumberSetting Error = new("error", below: 1e11);
    private static readonly NumberSetting Cv = new("cv", above: 1e-4, below: 1);
    private static readonly CountSetting Samples = new("samples", 2, 1_000_000_000);

    private static readonly double[] UsualErrors = [0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5];

    private enum Aim
    {
        Mean,
        Total,
        Proportion,
        Tags,
    }

    public override string Source => "Arreguín 2021, eq. 1; Doi 1975, I.3; Sparre & Venema 1997, §7.1";

    public override string Example => "--mean 45 --sd 30 --population 600 --relative-error 0.1";

    public override IReadOnlyList<DataKind> Takes => [DataKind.Numbers, DataKind.ProportionPlans];

    public override bool NeedsData => false;

    public override IReadOnlyList<Setting> Settings => [Variant, Mean, Deviation, Proportion, Population, Examined, RelativeError, Error, Cv, Samples, NumberInputs.Column, NumberInputs.Frequency];

    protected override Estimate Run(Request request, ResultDocument result)
    {
        if (request.Find(DataKind.ProportionPlans) is { } plans) return Tabulate(plans, result);
        if (Array.FindAll<Setting>([RelativeError, Error, Cv, Samples], request.Gave) is [var first, var second, ..]) request.OneOf(first, second);
        var aim = request.Find(Variant) ?? (request.Gave(Examined) ? Aim.Tags : request.Gave(Proportion) ? Aim.Proportion : Aim.Mean);
        request.Chose(Variant, Variant.Write(aim));
        return aim == Aim.Tags ? Tags(request, result) : Plan(request, result, aim);
    }

    private static Estimate Plan(Request request, ResultDocument result, Aim aim)
    {
        var population = aim == Aim.Total ? request.Get(Population) : request.Find(Population) ?? double.PositiveInfinity;
        var pilot = aim != Aim.Proportion && request.Job.Data.Files.Count > 0 ? NumberInputs.Describe(request).Sample : null;
        var mean = aim == Aim.Proportion ? request.Get(Proportion) : Math.Abs(pilot?.Mean.Value ?? (request.Gave(Error) || request.Gave(Samples) ? request.Find(Mean) ?? double.NaN : request.Get(Mean)));
        if (mean == 0 && !request.Gave(Error)) throw Problem.BadInput("not-positive", "|x̄|", mean).Raise();
        var (deviation, scale) = (aim == Aim.Proportion ? new(0) : pilot?.StandardDeviation ?? new(request.Get(Deviation)), aim == Aim.Total ? population : 1);
        var (size, samples) = (Of(deviation.Value), request.Find(Samples) is { } given ? new Estimate(given) : deviation.Map(s => Needed(Of(s))));
        var (n, margin) = (samples.Value, size.Margin(samples.Value));
        if (n > Math.Ceiling(population)) throw Problem.BadInput("sample-above-population", n, population).Raise();

        result.Estimate("samples", samples).Estimate("expected", Estimate.Within(mean, margin).Map(value => scale * (size.IsProportion ? Math.Clamp(value, 0, 1) : value)))
            .Estimate("error", scale * margin).Estimate("relative_error", margin / mean).Estimate("cv", size.StandardError(n) / mean);
        if (pilot is not null) result.Estimate("sd", deviation).Estimate("pilot_relative_error", size.Margin(pilot.Count) / mean).Check(Check.That(pilot.Count >= 30, "size-pilot", pilot.Count));
        if (size.IsProportion) result.Check(Check.That(n * Math.Min(mean, 1 - mean) >= 5, "size-cases", n * Math.Min(mean, 1 - mean)));
        else if (size.Deviation > 0.5 * mean) result.Check(Check.That(n > 28 + (100 * Math.Pow(size.Deviation / mean, 2)) || n >= population, "size-skewed", size.Deviation / mean));
        result.Table("precision", mean > 0 ? UsualErrors.Select(share => share * mean) : [margin / 2, margin, 2 * margin])
            .Column("relative_error", error => error / mean).Column("error", error => scale * error).Column("samples", error => size.ForMargin(error));
        result.Figure("precision", chart => chart.X("samples").Y("error")
            .Curve(null, new(Math.Max(2, n / 5), Math.Min(population, 4 * n)), count => scale * size.Margin(count)).Plot(Mark.Diamonds, "plan", [(n, scale * margin)], Tone.Vermilion));
        return samples;

        SampleSize Of(double s) => (aim == Aim.Proportion ? SampleSize.OfProportion(mean, population) : SampleSize.OfMean(mean, s, population)).Value;

        double Needed(SampleSize one) => request.Find(Cv) is { } cv ? one.ForError(cv * mean) : one.ForMargin(request.Find(Error) / scale ?? request.Get(RelativeError) * mean);
    }

    private static Estimate Tags(Request request, ResultDocument result)
    {
        var (population, examined) = (request.Get(Population), request.Get(Examined));
        var cv = request.Find(Cv) ?? (request.Find(Error) / population ?? request.Get(RelativeError)) / Estimate.Z95;
        var tags = SampleSize.Tags(population, examined, cv).Value;
        var recaptures = tags.Value * examined / population;
        result.Estimate("tags", tags).Estimate("recaptures", recaptures).Estimate("cv", cv).Estimate("relative_error", cv * Estimate.Z95).Check(Check.That(recaptures >= Cardumen.Abundance.MarkRecapture.EnoughRecaptures, "recaptures-enough", recaptures));
        result.Table("precision", UsualErrors).Column("relative_error", share => share).Column("tags", share => For(share)).Column("recaptures", share => For(share) * examined / population);
        result.Figure("precision", chart => chart.X("tags").Y("relative_error")
            .Plot(Mark.Line, null, new Interval(0.5, 2.5).Steps(80).Select(times => times * cv * Estimate.Z95).Select(share => (For(share), share)))
            .Plot(Mark.Diamonds, "plan", [(tags.Value, cv * Estimate.Z95)], Tone.Vermilion));
        return tags;

        double For(double relativeError) => SampleSize.Tags(population, examined, relativeError / Estimate.Z95).Value.Value;
    }

    private static Estimate Tabulate(IReadOnlyList<ProportionPlan> plans, ResultDocument result)
    {
        var rows = plans.Select(plan => (Plan: plan, Size: SampleSize.OfProportion(plan.Proportion, plan.Population).Value,
            Error: Guard.Positive(plan.Cv, "CV") is { } problem ? throw problem.Raise() : plan.Cv * plan.Proportion)).ToArray();
        var most = new Estimate(rows.Max(row => row.Size.ForError(row.Error)));
        result.Estimate("most_samples", most);
        result.Table("plans", rows).Column("cv", r => r.Plan.Cv).Column("proportion", r => r.Plan.Proportion).Column("population", r => r.Plan.Population)
            .Column("n", r => r.Size.AsTabled(r.Error)).Column("n_exact", r => r.Size.Exact(r.Error)).Column("samples", r => r.Size.ForError(r.Error));
        result.Figure("plans", chart => chart.X("proportion").Y("samples").Plot(Mark.Points, null, rows.Select(r => (r.Plan.Proportion, r.Size.ForError(r.Error)))));
        return most;
    }
}
