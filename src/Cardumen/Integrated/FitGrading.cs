using Cardumen.Integrated.Model;
using Cardumen.Numerics;

namespace Cardumen.Integrated;

/// <summary>Grades a fit by its gradient, its Hessian and the limits of its parameters, and says what to try (Carvalho et al. 2021).</summary>
internal static class FitGrading
{
    /// <summary>Parameters have no bounds, but a logarithm this uncertain is on its way to infinity.</summary>
    private const double RunawayError = 10;

    /// <summary>A stock known only within a factor of 50 is not known.</summary>
    private const double UnknownScale = 2;

    /// <summary>Past it, fewer than one fish in a hundred outlives the year.</summary>
    private const double HighestF = 5;

    /// <param name="hasHessian">Whether one was asked for.</param>
    public static (FitGrade Grade, Check Check) Of(IntegratedFit fit, bool settled, bool hasHessian)
    {
        var (layout, errors) = (fit.Layout, fit.Errors);
        if (layout.Estimated.Length == 0) return (FitGrade.Converged, Check.Note("integrated-all-held"));
        var isFlat = fit.LargestGradient < (errors is null ? 1e-2 : 1e-4);
        if (!double.IsFinite(fit.Objective) || !(isFlat || (settled && fit.LargestGradient < 0.1))) return (FitGrade.NotConverged, new("integrated-gradient", CheckLevel.Fail, [fit.LargestGradient]));

        var (h, f) = (Steepness.Of(fit.Point[ModelLayout.LogitH]), Spans.Largest(fit.Model.Stock.F));
        if (f < 1e-3 || errors?.Of(fit.Summary.Ssb(layout.Data.Years - 1)) > UnknownScale) return (FitGrade.NotIdentified, new("integrated-scale", CheckLevel.Fail, []));
        if (layout.Estimated.Contains(ModelLayout.LogitH) && h is > 0.998 or < 0.202) return (FitGrade.AtBound, Check.Warning("integrated-steepness-bound", Math.Round(h, 2)));
        if (f > HighestF) return (FitGrade.AtBound, Check.Warning("integrated-f-bound", f, layout.Data.FirstYear + (Array.IndexOf(fit.Model.Stock.F, f) / layout.Data.Ages)));
        if (!hasHessian) return (FitGrade.Converged, Check.That(true, "integrated-converged", fit.LargestGradient));

        var runaway = Runaway(fit);
        if (runaway.Length > 0 && Array.TrueForAll(runaway, key => key.Name is "sel" or "sel_dev")) return (FitGrade.AtBound, Check.Warning("integrated-selectivity-bound", [Names(runaway)]));
        return errors is null || runaway.Length > 0 ? (FitGrade.NotIdentified, new("integrated-hessian", CheckLevel.Fail, []))
            : isFlat ? (FitGrade.Converged, Check.That(true, "integrated-converged", fit.LargestGradient))
            : (FitGrade.NotConverged, new("integrated-gradient", CheckLevel.Fail, [fit.LargestGradient]));
    }

    /// <summary>Without a Hessian's inverse, a parameter that has run far from its start is the likely cause.</summary>
    public static ParameterKey[] Runaway(IntegratedFit fit) => [.. fit.Layout.Estimated
        .Where((i, k) => fit.Errors is null ? fit.Layout.Keys[i].Name == "sel" && Math.Abs(fit.Point[i] - fit.Layout.Start[i]) > 3 : fit.Errors.Parameters[k] > RunawayError).Select(i => fit.Layout.Keys[i])];

    public static string[] Names(IEnumerable<ParameterKey> keys) => [.. keys.Take(6).Select(key => string.Join(' ', $"{key.Name} {key.Year} {key.Index} {key.Gear}".Split(' ', StringSplitOptions.RemoveEmptyEntries)))];
}
