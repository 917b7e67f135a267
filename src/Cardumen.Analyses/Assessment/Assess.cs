using Cardumen.Analyses.Advice;
using Cardumen.Analyses.Cohorts;
using Cardumen.Analyses.Growth;
using Cardumen.Analyses.Lengths;
using Cardumen.Data;
using Cardumen.Status;

namespace Cardumen.Analyses.Assessment;

/// <summary>From any mix of data to a diagnosis, with its uncertainty carried to the verdict, and on to the measures that a manager can take.</summary>
internal sealed class Assess() : Method<Diagnosis>("assess")
{
    public static readonly ChoiceSetting<GrowthWay> GrowthMethod = new("growth-method", GrowthWay.Fit);

    private static readonly NumberSetting SprLow = new("spr-low", byDefault: new SprLimits().Overexploited, below: 1);
    private static readonly NumberSetting SprHigh = new("spr-high", byDefault: new SprLimits().Underexploited, below: 1);
    private static readonly NumberSetting BiomassLow = new("b-low", byDefault: new BiomassLimits().Overexploited, below: 3);
    private static readonly NumberSetting BiomassHigh = new("b-high", byDefault: new BiomassLimits().Underexploited, below: 3);

    public enum GrowthWay
    {
        Fit,
        Elefan,
        Nslca,
    }

    public override string Source => "Arreguín 2021; Sparre & Venema 1997; Hordyk et al. 2016";

    public override string Example => "examples/arreguin-lengths.csv --out out";

    public override IReadOnlyList<DataKind> Takes => [DataKind.Lengths, DataKind.CatchAtAge, DataKind.CatchSeries];

    public override IReadOnlyList<Setting> Settings =>
        [.. Life.All, GrowthMethod, FitMethod.LinfPrior, FitMethod.KPrior, MaturityMethod.MatureFrom, CohortInputs.TotalCatch, CohortInputs.TerminalExploitation,
            .. AgeSteps.Settings, .. Production.SeriesInputs.Settings, SprLow, SprHigh, BiomassLow, BiomassHigh, Request.Bootstrap];

    public static SprLimits SprLimitsOf(Request request) => Ordered(request, SprLow, SprHigh, (low, high) => new SprLimits(low, high));

    public static BiomassLimits BiomassLimitsOf(Request request) => Ordered(request, BiomassLow, BiomassHigh, (low, high) => new BiomassLimits(low, high));

    /// <summary>For a part of the assessment that writes a document of its own.</summary>
    public static Request RequestFor(Job job, ResultDocument document) => new(job, Methods.Assess, job.Project.ChoicesFor(Methods.Assess)) { Result = document };

    /// <summary>Makes the assessment as the first step of another method, and repeats its warnings.</summary>
    public static Prospects ProspectsFor(Request request)
    {
        var (result, job) = (request.Result, request.Job with { Project = request.Job.Project.With(Methods.Assess, request.Given(Methods.Assess.Settings)) });
        var (document, prospects) = Lines.Follow(RequestFor(job, result)).Report(job);
        foreach (var (key, value) in request.Given(Methods.Assess.Settings).Where(choice => document.Steps.Exists(step => step.Settings.ContainsKey(choice.Key)))) document.Settings.TryAdd(key, value);
        result.Steps.Add(document);
        result.Inputs.AddRange(document.Inputs);
        result.Check([Check.Note("measures-after-assessment", document.Diagnosis!.Odds.Verdict), .. document.Warnings]);
        return prospects ?? throw Problem.NoResult("measures-need-assessment").Raise();
    }

    public override IReadOnlyList<Setting> Requires(DataSet data) => AgeInputs.AreTheData(data) ? AgeInputs.Requires(data) : [];

    protected override Diagnosis Run(Request request, ResultDocument result)
    {
        var (document, prospects) = Lines.Follow(request).Report(request.Job);
        request.Result = document;
        if ((document.Basis = prospects) is null) document.Check(Check.Note("step-skipped", new Phrase("advice.measures.title"), Problem.NoResult("measures-need-assessment")));
        else Advise(new(RequestFor(request.Job with { Progress = null }, document)), new() { Prospects = prospects }, document);
        return document.Diagnosis!;
    }

    private static void Advise(Chain chain, MeasuresMethod measures, ResultDocument document)
    {
        var rows = chain.TryStep(measures, without: Life.All, level: chain.ChoicesOf(measures).Count > 0 ? CheckLevel.Warning : CheckLevel.Note);
        if (document.Diagnosis is not { Odds.Verdict: Verdict.Overexploited } diagnosis || rows is null || MeasuresReport.Mildest(rows) is not var (option, outlook)) return;
        Phrase[] guess = option.Measure.ClosedShare > 0 && chain.ChoicesOf(measures).Of(MeasureChoices.Residence) is null ? [new("advice.mildest-guess", new Cardumen.Advice.MeasureResponse().Residence)] : [];
        document.Diagnosis = diagnosis with { Advice = [.. diagnosis.Advice, new("advice.mildest", option.Label, outlook.Catches[0].Value, outlook.LongTermCatch.Value), .. guess] };
    }

    private static T Ordered<T>(Request request, NumberSetting low, NumberSetting high, Func<double, double, T> limits) =>
        request.Get(low) < request.Get(high) ? limits(request.Get(low), request.Get(high)) : throw Problem.BadInput("option-order", low.Option, high.Option).Raise();
}
