using Cardumen.Advice;
using Cardumen.Analyses.Advice;
using Cardumen.Analyses.Cohorts;
using Cardumen.Analyses.Integrated;
using Cardumen.Integrated;
using Cardumen.Numerics;
using Cardumen.Status;

namespace Cardumen.Analyses.Assessment;

/// <summary>The line of the integrated model, which fits the catch at age and every index together.</summary>
internal static class IntegratedLine
{
    public static Line Follow(Request request)
    {
        var (result, limits, data) = (request.Result, Assess.BiomassLimitsOf(request), request.Job.Data);
        // A series often starts before the ages do. Naming the years lets the model leave the rest to the production model.
        var years = new Choices { { AgeInputs.CatchYears, SeriesData.HasCatches(data) ? RangeSetting.Write(new Interval(1000, 3000)) : null } };
        var (chain, method) = (new Chain(request), new IntegratedFitMethod());
        var choices = new Choices(years, request.Given(AgeInputs.Own)) { { IntegratedFitMethod.Quick, true } };
        // The verdict hangs on Bmsy, and so on a steepness that few series can tell.
        if (chain.ChoicesOf(method).Of(ModelSettings.Steepness) is null)
        {
            choices = new(choices, new Choices { { ModelSettings.Steepness, Fallbacks.UsualSteepness }, { ModelSettings.SteepnessSd, Fallbacks.UsualSteepnessSd } });
            result.Check(Check.Note("steepness-prior", Fallbacks.UsualSteepness, Fallbacks.UsualSteepnessSd));
        }
        var model = chain.Step(method, choices);
        var (fit, step) = (model.Fit, result.Steps[^1]);
        BiomassLine.Adopt(result, step, "f_fmsy", "msy", "ssb", "f", "spr");

        var ratio = step.Find("b_bmsy")?.Estimate;
        var sources = Sources.Ages | (data.Has(DataKind.TuningIndices) ? Sources.IndexByAge : 0) | (fit.Data.Surveys.Any(survey => survey.Unit != IndexUnit.Numbers) ? Sources.Index : 0);
        var evidence = new Evidence(EvidenceKind.Integrated, sources, ratio, fit.Data.LastYear) { Unreliable = ratio is null || result.Checks.Exists(check => check.Code == "integrated-no-index") };
        if (ratio is null || fit.Terminal.Msy is not { } msy) return BiomassLine.Of(request, evidence, null, null, new Phrase("need.better-index"));

        BiomassLine.Figures(result, [.. fit.Years.Select(year => (year.Year, year.Ssb.Map(ssb => ssb / msy.Ssb), year.MeanF.Value / msy.MeanF))],
            model.KobeDraws, limits);
        return BiomassLine.Of(request, evidence, ProspectsOf(model, msy, limits), null, new Phrase("need.surer-mortality"));
    }

    /// <summary>The measures speak of SPR, so the limit and target are the SPRs whose steady states have the verdict's B/Bmsy.</summary>
    private static Prospects? ProspectsOf(FittedModel model, MsyPoint msy, BiomassLimits limits)
    {
        var (now, last) = (model.Fit.Terminal, model.Fit.Years[^1]);
        if (last.Catch == 0 || Solve.Root(f => now.SteadyState(f).Ssb - (limits.Overexploited * msy.Ssb), 0, 20) is not { } atLimit) return null;
        return new(Stock(now, now.ApicalF), Prospects.Thin(model.Draws, draw => draw.Spr, draw => Stock(draw, draw.ApicalF)), Stock(now, atLimit).Status, msy.Spr)
        {
            Catch = new("catch", new(last.Catch), model.Mass),
            Steepness = model.Fit.Steepness.Value,
            Checks = [Check.Note("measures-from-steady-state")],
        };

        static SteadyStock Stock(TerminalStock stock, double f) => new(stock.Pattern.WithEffort(f), byLength: false);
    }
}
