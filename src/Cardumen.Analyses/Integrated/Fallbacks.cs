using Cardumen.Integrated;
using Cardumen.Integrated.Model;
using Cardumen.Numerics;

namespace Cardumen.Analyses.Integrated;

/// <summary>What takes the place of a default that runs to a limit. The user's own choices stand, and each change is reported.</summary>
internal static class Fallbacks
{
    /// <summary>For data that cannot tell: near the middle of the estimates for marine fish (Myers, Bowen and Barrowman 1999).</summary>
    public const double UsualSteepness = 0.75;
    public const double UsualSteepnessSd = 0.1;

    public static IntegratedFit Apply(IntegratedFit fit, Request request)
    {
        // Rows of selectivity, and a held F, belong to the forms as they are.
        var isTied = fit.Options.Parameters.Any(one => one.Key.Name is "sel" or "sel_dev" || (one.Key.Name is "log_f" or "log_q" && !one.Value.Estimated));
        if (!isTied) fit = WithSurveysThatSettle(request.Gave(ModelSettings.Form) ? fit : WithFormThatSettles(fit, request), request.Result);
        return WithSteepnessHeldIn(fit, request.Result);
    }

    /// <summary>A logistic over whole ages often sharpens into a step. Where the user has named no form, the free one with a flat top takes its place.</summary>
    private static IntegratedFit WithFormThatSettles(IntegratedFit fit, Request request)
    {
        var isStep = fit.Model.Stock.Gears.Any(gear => gear.U.Take(fit.Data.Ages).Count(share => share is > 0.01 and < 0.99) < 2);
        if (!isStep || fit.Grade == FitGrade.Converged || fit.Options.Selectivity.Varying is [_, ..]) return fit;
        var flat = (int)Math.Ceiling((fit.Options with { MeanFAges = null }).MeanFAgesOf(fit.Data).To);
        var free = IntegratedFit.Run(fit.Data, fit.Options with { Selectivity = fit.Options.Selectivity with { Form = AgeSelection.Free, FlatFrom = flat } }, fit.Work).Value;
        if (!free.IsUsable) return fit;
        request.Chose(ModelSettings.Form, ModelSettings.Form.Write(AgeSelection.Free));
        request.Chose(ModelSettings.FlatFrom, (double)flat);
        request.Result.Check(Check.Note("integrated-form-changed", flat));
        return free;
    }

    /// <summary>A survey that sees all its ages alike sends a logistic's midpoint to zero. The free form with a flat top can say the same.</summary>
    private static IntegratedFit WithSurveysThatSettle(IntegratedFit fit, ResultDocument result)
    {
        GearLayout[] stuck = [.. fit.Layout.Surveys.OfType<GearLayout>().Where(gear => gear.Form is not null && !fit.Options.Gears.ContainsKey(gear.Name) && HasRunAway(fit, gear))];
        if (fit.Grade == FitGrade.Converged || stuck.Length == 0) return fit;
        var gears = fit.Options.Gears.ToDictionary();
        foreach (var gear in stuck) gears[gear.Name] = new(AgeSelection.Free) { FlatFrom = gear.FirstAge + (gear.Ages / 2) };
        var free = IntegratedFit.Run(fit.Data, fit.Options with { Gears = gears }, fit.Work).Value;
        if (!free.IsUsable || stuck.Any(gear => HasRunAway(free, gear))) return fit;
        result.Check(stuck.Select(gear => Check.Note("integrated-survey-form-changed", gear.Name, gears[gear.Name].FlatFrom!)));
        return free;

        static bool HasRunAway(IntegratedFit one, GearLayout gear) => FitGrading.Runaway(one).Any(key => key.Name == "sel" && key.Gear == gear.Name);
    }

    /// <summary>Most series cannot tell steepness. Where the user has left it open and it runs to a limit, a prior takes over, with a warning.</summary>
    private static IntegratedFit WithSteepnessHeldIn(IntegratedFit fit, ResultDocument result)
    {
        if (fit.Options.Steepness is not null || fit.Options.Parameters.ContainsKey(fit.Layout.Keys[ModelLayout.LogitH]) || fit.Grade == FitGrade.Converged || fit.Steepness.Value is > 0.21 and < 0.99) return fit;
        result.Check(Check.Warning("integrated-steepness-assumed", Math.Round(fit.Steepness.Value, 2), UsualSteepness, UsualSteepnessSd));
        return IntegratedFit.Run(fit.Data, fit.Options with { Steepness = UsualSteepness, SteepnessSd = UsualSteepnessSd }, fit.Work).Value;
    }
}
