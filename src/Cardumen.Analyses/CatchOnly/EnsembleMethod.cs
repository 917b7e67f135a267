using Cardumen.Analyses.Production;
using Cardumen.CatchOnly;
using Cardumen.Production;

namespace Cardumen.Analyses.CatchOnly;

/// <param name="Status">Null only after a refit that names no stock.</param>
internal sealed record EnsembleResult(CatchEnsemble Ensemble, EnsembleStatus? Status);

internal sealed class EnsembleMethod() : Method<EnsembleResult>("catch.ensemble")
{
    private static readonly Tone[] Tones = [Tone.Green, Tone.Orange, Tone.Purple, Tone.Grey, Tone.Sky];

    public override string Source => "Anderson et al. 2017; Free et al. 2020; Arreguín 2021";

    public override string Example => "examples/simulated-yearly-catch.csv --resilience medium";

    public override IReadOnlyList<DataKind> Takes => SeriesInputs.Kinds;

    public override IReadOnlyList<Setting> Settings => [Life.Resilience, RegressionInputs.Group, RegressionInputs.Refit, .. SeriesInputs.Settings];

    protected override EnsembleResult Run(Request request, ResultDocument result)
    {
        var training = request.Get(RegressionInputs.Refit) ? EnsembleTraining.Run(request.AssessedStocks(), CmsyMethod.Work(request, 0)).Value : null;
        var ensemble = training?.Ensemble ?? CatchEnsemble.Shipped;
        var status = training is not null && request.Job.Project.Stock is null ? null : Predict(request, result, ensemble);
        if (training is not null) RefitReport.Write(result, training);
        return new(ensemble, status);
    }

    private static EnsembleStatus Predict(Request request, ResultDocument result, CatchEnsemble ensemble)
    {
        var (series, resilience) = (request.CompleteSeries(), request.FindResilience());
        var status = ensemble.Run(series, resilience ?? Resilience.Medium, request.FindGroup(ensemble.Panel), CmsyMethod.Work(request, 0)).Value;
        result.Check(status.Checks);
        if (resilience is null) result.Check(Check.Warning("resilience-assumed"));
        if (request.Profile() is var given && (given.R ?? given.FirstDepletion ?? given.IntermediateDepletion ?? given.LastDepletion) is not null) result.Check(Check.Note("ensemble-priors-unused"));
        result.NoteUnusedIndex(series);

        result.Estimate("b_bmsy", status.BOverBmsy).Estimate("b_bmsy_recent", status.Recent).Estimate("b_bmsy_prior", status.Prior)
            .Estimate("probability_below_bmsy", status.ProbabilityBelowBmsy).Estimate("log_error", status.LogError).Estimate("msy", status.Msy, series.Unit);
        result.Table("members", status.Members).Column("catch_only_method", m => m.Method).Column("b_bmsy", m => m.Years[^1].BOverBmsy).Column("b_bmsy_recent", m => m.Recent);
        var years = result.Table("years", series.Years).Column("year", year => year).Column("catch", (_, t) => series.Catch[t], series.Unit)
            .Column("b_bmsy", year => year > series.LastYear - CatchEnsemble.RecentYears ? status.BOverBmsy : null);
        foreach (var member in status.Members)
        {
            years.Column(Wording.CodeOf(member.Method), year => member.Years.FirstOrDefault(y => y.Year == year)?.BOverBmsy.Value, label: new("common.as-is", member.Method));
        }

        result.Figure("status", chart =>
        {
            chart.Years([series.FirstYear, series.LastYear + 2]).Y("b_bmsy").Level(null, 1);
            foreach (var member in status.Members) chart.Plot(Mark.Dashes, member.Method, member.Years.Select(y => ((double)y.Year, y.BOverBmsy.Value)), Tones[(int)member.Method]);
            chart.Band("ensemble", [(series.LastYear - CatchEnsemble.RecentYears + 1, status.BOverBmsy), (series.LastYear, status.BOverBmsy)]).Priors([(series.LastYear + 1, status.Prior)]);
        });
        result.Figure("catch_only_catch", chart => chart.Catches(series, status.Msy));
        return status;
    }
}
