using Cardumen.Analyses.Cohorts;
using Cardumen.Data;
using Cardumen.Integrated;
using Cardumen.Integrated.Simulation;

namespace Cardumen.Analyses.Integrated;

internal sealed class SimulateMethod() : IntegratedMethod<IntegratedData>("integrated.simulate", Years, Ages, SelectionAge, PeakF, Request.Bootstrap)
{
    private static readonly KnownStock Usual = new();
    private static readonly CountSetting Years = new("years", 10, Limits.Years, Usual.Years);
    private static readonly CountSetting Ages = new("ages", 4, 60, Usual.Ages);
    private static readonly NumberSetting SelectionAge = new("selection-age", Units.Years, Usual.SelectionAge, below: 60);
    private static readonly NumberSetting PeakF = new("peak-f", Units.PerYear, Usual.PeakF, above: 0.01, below: 3);

    public override string Source => "Deroba et al. 2015";

    public override string Example => "--selectivity double-normal --initial-state unfished --steepness 0.75 --bootstrap 20";

    public override bool NeedsData => false;

    public override IReadOnlyList<Setting> Requires(DataSet data) => data.Has(DataKind.CatchAtAge) ? base.Requires(data) : [];

    protected override IntegratedData Run(Request request, ResultDocument result)
    {
        var isKnown = request.Job.Data.Files.Count == 0;
        var (model, options) = isKnown ? Known(request) : FittedModel.Of(request) is var fitted ? (fitted, fitted.Fit.Options) : default;
        var truth = model.Fit;
        if (!truth.IsUsable) throw Problem.NoResult("integrated-unusable", truth.Convergence.Check).Raise();
        var data = Observation.Of(truth, request.Job.Seed);
        foreach (var (name, bytes) in ModelTables.Files(data)) result.Files["simulated/" + name] = bytes;
        result.Estimate("ssb", truth.Terminal.Ssb, model.Mass).Estimate("f", truth.Years[^1].MeanF.Value, Units.PerYear).Estimate("b_bmsy", truth.Terminal.Ssb / truth.Terminal.Msy?.Ssb).Check(Check.Note("integrated-simulated"));

        var replicates = request.Resampling(isKnown ? 0 : 100);
        var test = replicates.Draws > 0 ? SelfTest.Run(truth, options, replicates).Value : null;
        if (test is not null) result.Estimate("bias", test.Bias).Estimate("coverage", test.Years[^1].Coverage).Check(test.Checks);
        result.Table("years", truth.Years).Column("year", year => year.Year).Column("ssb", year => year.Ssb.Value, model.Mass).Column("f", year => year.MeanF.Value, Units.PerYear).Column("recruits", year => year.Recruits.Value, model.Numbers)
            .Column("catch", (_, y) => data.Fleets.Sum(fleet => fleet.Years[y].Catch), model.Mass).Column("recovered_ssb", (_, y) => test?.Years[y].Ssb, model.Mass).Column("coverage", (_, y) => test?.Years[y].Coverage);
        result.Figure("truth", chart => chart.Years(truth.Years.Select(year => year.Year)).Y("ssb", model.Mass).Band(test is null ? null : "recovered", test?.Years.Select(year => ((double)year.Year, year.Ssb)) ?? [])
            .Plot(Mark.Dashes, "truth", truth.Years.Select(year => ((double)year.Year, year.Ssb.Value)), Tone.Black));
        return data;
    }

    private static (FittedModel Model, IntegratedOptions Options) Known(Request request)
    {
        var stock = new KnownStock
        {
            Years = request.Get(Years),
            Ages = request.Get(Ages),
            SelectionAge = request.Get(SelectionAge),
            PeakF = request.Get(PeakF),
            M = request.Find(Life.M) ?? Usual.M,
            K = request.Find(Life.K) ?? Usual.K,
            MaturityAge = request.Find(AgeInputs.MaturityAge) ?? Usual.MaturityAge,
            SigmaCatch = request.Get(FleetInputs.SigmaCatch),
            SigmaIndex = request.Get(SurveyInputs.SigmaIndex),
            SampleSize = request.Get(FleetInputs.SampleSize),
        };
        var options = ModelSettings.Read(request, stock.Blank());
        return (new(stock.Realise(options, request.Job.Seed).Value, "thousands", "t"), options);
    }
}
