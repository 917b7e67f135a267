using Cardumen.Integrated.Model;
using Cardumen.Numerics;

namespace Cardumen.Integrated;

/// <param name="Parameters">Those estimated, those of selectivity counting only as far as the data rather than their penalties set them.</param>
/// <param name="Aic">Twice the objective, less the penalties on selectivity, plus twice the parameters; null for a fit that failed.</param>
public sealed record FormFit(AgeSelection Form, IntegratedFit Fit, double Parameters, double? Aic);

/// <summary>The same data and options under other forms of the fleets' selectivity, the best first.</summary>
public sealed record FormComparison(IReadOnlyList<FormFit> Forms, IReadOnlyList<Check> Checks)
{
    /// <summary>The gap in AIC past which a model has essentially no support (Burnham and Anderson 2002).</summary>
    private const double NoSupport = 10;

    /// <summary>Where the fit's selectivity changes over time, every parameter of each rival does, in the same way.</summary>
    public static FormComparison Run(IntegratedFit fit, IEnumerable<AgeSelection> forms)
    {
        var (own, isUniform) = (fit.Options.Selectivity.Form, fit.Layout.Fleets.All(gear => gear.Model.Form == fit.Options.Selectivity.Form));
        AgeSelection[] rivals = [.. forms.Distinct().Where(form => form != own || !isUniform)];
        var fits = fit.Work.Each(rivals, form => IntegratedFit.Run(fit.Data, Under(fit, form), fit.Work with { Threads = 1 }).ValueOrNull is { } rival ? Scored(form, rival) : null);
        var chosen = Scored(own, fit);
        FormFit[] all = [.. fits.OfType<FormFit>().Prepend(chosen).OrderBy(one => one.Aic ?? double.PositiveInfinity)];
        if (all[0].Aic is not { } best) return new(all, []);

        double[] ssb = [.. all.Where(one => one.Aic <= best + NoSupport).Select(one => one.Fit.Terminal.Ssb)];
        var (age, unseen) = FitChecks.UnseenSpawners(all[0].Fit);
        return new(all, [
            .. all[0] != chosen && unseen > FitChecks.MostUnseen ? [Check.Warning("integrated-best-form-unseen", all[0].Form, unseen, age)] : Array.Empty<Check>(),
            Check.That(chosen.Aic <= best + NoSupport, "integrated-better-form", all[0].Form, (chosen.Aic - best) ?? double.NaN, fit.Terminal.Ssb / all[0].Fit.Terminal.Ssb),
            Check.That(ssb.Max() <= 1.3 * ssb.Min(), "integrated-form-matters", new Interval(ssb.Min(), ssb.Max()), ssb.Length)]);
    }

    /// <summary>Under a penalty with Hessian P, the effective number of parameters is n − tr(H⁻¹·P). For the steps that is n − Σ var(step)/σ².</summary>
    private static FormFit Scored(AgeSelection form, IntegratedFit fit)
    {
        var (layout, sigma) = (fit.Layout, fit.Options.SigmaWalk);
        var penalised = layout.Estimated.Index().Where(one => sigma > 0 && layout.Gears.Any(gear => one.Item >= gear.PenalisedSteps.Start.Value && one.Item < gear.PenalisedSteps.End.Value));
        var parameters = fit.EstimatedParameters - SetBySmoothing(fit) - penalised.Sum(one => Math.Min(1, Math.Pow((fit.Errors?.Parameters[one.Index] ?? 0) / sigma, 2)));
        return new(form, fit, parameters, fit.IsUsable ? 2 * (fit.Objective - fit.Part(ObjectivePart.Walk) - fit.Part(ObjectivePart.Curvature) + parameters) : null);
    }

    /// <summary>The curvature penalty's P is what the Hessian loses without it.</summary>
    private static double SetBySmoothing(IntegratedFit fit)
    {
        if (fit.Options.SigmaCurve == 0 || fit.Errors is not { } errors) return 0;
        var rough = new ModelSearch(new(new(fit.Data, fit.Options with { SigmaCurve = 0 })), fit.Point, fit.Layout.Estimated);
        var hessian = new Newton(rough.NewObjective, fit.Work).Slopes(rough.Free, fit.EstimatedParameters);
        return fit.Layout.Estimated.Index().Where(one => fit.Layout.Keys[one.Item].Name is "sel" or "sel_dev").Sum(one => 1 - errors.Factor.Solve(hessian[one.Index])[one.Index]);
    }

    /// <summary>One form's parameters mean nothing to another, and neither do the starts of F that go with them.</summary>
    private static IntegratedOptions Under(IntegratedFit fit, AgeSelection form)
    {
        var (options, fleets) = (fit.Options, fit.Layout.Fleets.Select(gear => gear.Name).ToArray());
        return options with
        {
            Selectivity = Changed(options.Selectivity),
            Gears = options.Gears.ToDictionary(gear => gear.Key, gear => fit.Data.Fleets.Any(fleet => fleet.Name == gear.Key) ? Changed(gear.Value) : gear.Value),
            Parameters = options.Parameters.Where(one => !one.Value.Estimated && !(one.Key.Name is "sel" or "sel_dev" && fleets.Contains(one.Key.Gear))).ToDictionary(),
        };

        SelectivityModel Changed(SelectivityModel model) => model with { Form = form, Varying = model.Varying is [] ? [] : null };
    }
}
