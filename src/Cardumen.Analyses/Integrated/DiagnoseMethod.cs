using Cardumen.Integrated;
using Cardumen.Integrated.Diagnostics;

namespace Cardumen.Analyses.Integrated;

internal sealed class DiagnoseMethod() : IntegratedMethod<FittedModel>("integrated.diagnose", Peels, Starts)
{
    public static readonly CountSetting Peels = new("peels", 0, 20, 5);

    private static readonly CountSetting Starts = new("jitter", 0, 1000, 10);

    public override string Source => "Carvalho et al. 2021; Mohn 1999; Francis 2011; Kell et al. 2021";

    public static void Write(ResultDocument result, FittedModel model, Retrospective retrospective)
    {
        IntegratedFit[] fits = [model.Fit, .. retrospective.Peels.Where(peel => peel.IsUsable)];
        result.Check(retrospective.Checks);
        if (fits.Length == 1) return;
        result.Estimate("mohn_rho_ssb", retrospective.RhoSsb).Estimate("mohn_rho_f", retrospective.RhoMeanF).Estimate("mohn_rho_recruits", retrospective.RhoRecruits);
        result.Table("retrospective", fits).Column("peel", fit => model.Fit.Data.Years - fit.Data.Years).Column("year", fit => fit.Data.LastYear).Column("objective", fit => fit.Objective)
            .Column("ssb", fit => fit.Years[^1].Ssb.Value, model.Mass).Column("f", fit => fit.Years[^1].MeanF.Value, Units.PerYear).Column("recruits", fit => fit.Years[^1].Recruits.Value, model.Numbers);
        result.Figure("retrospective_ssb", chart => Peeled(chart.Y("ssb", model.Mass), year => year.Ssb));
        result.Figure("retrospective_f", chart => Peeled(chart.Y("f", Units.PerYear), year => year.MeanF));

        void Peeled(Chart chart, Func<ModelYear, Estimate> quantity)
        {
            ModelYear[] recent = [.. model.Fit.Years.TakeLast(15 + retrospective.Peels.Count)];
            chart.Years(recent.Select(year => year.Year)).Band("all_years", recent.Select(year => ((double)year.Year, quantity(year))), Tone.Black);
            foreach (var (k, peel) in fits.Skip(1).Index())
            {
                (double, double)[] line = [.. peel.Years.Where(year => year.Year >= recent[0].Year).Select(year => ((double)year.Year, quantity(year).Value))];
                chart.Plot(Mark.Line, new Phrase("common.as-is", peel.Data.LastYear), line, Chart.Nth(k % 6)).Plot(Mark.Points, null, [line[^1]], Chart.Nth(k % 6));
            }
        }
    }

    protected override FittedModel Run(Request request, ResultDocument result)
    {
        var model = FittedModel.Of(request);
        var (fit, peels) = (model.Fit, request.Get(Peels));
        result.Estimate("max_gradient", fit.LargestGradient).Estimate("ssb", fit.Years[^1].Ssb, model.Mass);
        ResidualReport.Write(result, model, FitResiduals.Of(fit));
        Write(result, model, Jitter.Run(fit, fit.Work with { Draws = request.Get(Starts), Seed = request.Job.Seed, Progress = request.Job.Progress }));
        if (!fit.IsUsable) return model;

        Write(result, model, Retrospective.Run(fit, peels));
        if (Hindcast.Run(fit, peels) is { Predictions.Count: > 0 } hindcast) Write(result, hindcast);
        if (R0Profile.Run(fit) is { } profile) Write(result, model, profile);
        var weighted = Reweighting.Run(fit);
        result.Table("reweighting", FitResiduals.Of(fit).Compositions).Column("series", ages => FittedModel.NameOf(ages.Name)).Column("francis_weight", (_, k) => weighted.Factors[k]);
        if (!weighted.Fit.IsUsable) return model;
        var change = weighted.Fit.Terminal.Ssb / fit.Terminal.Ssb;
        result.Estimate("ssb_reweighted", weighted.Fit.Years[^1].Ssb, model.Mass).Check(Check.That(change is > 0.8 and < 1.25, "integrated-weights-matter", change));
        return model;
    }

    private static void Write(ResultDocument result, FittedModel model, Jitter jitter)
    {
        result.Check(jitter.Checks);
        if (jitter.Trials.Count == 0) return;
        result.Table("jitter", jitter.Trials).Column("trial", (_, k) => k + 1).Column("objective", trial => trial.Objective).Column("ssb", trial => trial.Years[^1].Ssb.Value, model.Mass).Column("max_gradient", trial => trial.LargestGradient);
    }

    private static void Write(ResultDocument result, Hindcast hindcast)
    {
        var surveys = hindcast.Predictions.GroupBy(one => one.Survey).ToArray();
        result.Estimate("mase", hindcast.Mase()).Check(hindcast.Checks);
        result.Table("hindcast", surveys).Column("series", survey => survey.Key).Column("observations", survey => survey.Count()).Column("mase", survey => hindcast.Mase(survey.Key));
        result.Figure("hindcast", chart => chart.Years(hindcast.Predictions.Select(one => one.Year)).Y("prediction_error").Level(null, 0)
            .Plot(Mark.Rings, "naive", hindcast.Predictions.Select(one => (one.Year + 0.1, Math.Log(one.Before / one.Observed))), Tone.Grey)
            .Plot(Mark.Points, "model", hindcast.Predictions.Select(one => (one.Year - 0.1, Math.Log(one.Predicted / one.Observed)))));
    }

    private static void Write(ResultDocument result, FittedModel model, R0Profile profile)
    {
        result.Check(profile.Checks);
        var table = result.Table("profile", profile.R0).Column("r0", r0 => r0, model.Numbers).Column("rise", (_, i) => profile.Total[i]);
        foreach (var source in profile.Sources) table.Column(Wording.CodeOf(source.Part), (_, i) => source.Rise[i], label: new("common.as-is", source.Name is "" ? source.Part : new object[] { source.Part, source.Name }));
        result.Figure("profile", chart =>
        {
            chart.X("r0", model.Numbers).Y("rise").Level("significant", R0Profile.Significant, Tone.Grey).Plot(Mark.Line, "total", Near(i => profile.Total[i]), Tone.Black);
            foreach (var (k, part) in profile.Sources.GroupBy(source => source.Part).Index())
            {
                double[] rise = [.. profile.R0.Select((_, i) => part.Sum(source => source.Rise[i]))];
                chart.Plot(Mark.Line, part.Key, Near(i => rise[i] - rise.Min()), Chart.Nth(k));
            }
        });

        IEnumerable<(double, double)> Near(Func<int, double> rise) => profile.R0.Index().Where(one => profile.Near.Contains(one.Item)).Select(one => (one.Item, rise(one.Index)));
    }
}
