namespace Cardumen.Integrated;

/// <summary>What a fit that converged can still get wrong.</summary>
internal static class FitChecks
{
    public const string VagueSteepness = "integrated-steepness-vague";
    public const double MostUnseen = 0.25;

    private const double BarelySelected = 0.2;

    public static IEnumerable<Check> Of(IntegratedFit fit)
    {
        var data = fit.Data;
        if (data.Surveys.All(survey => survey.Years.Count < 2)) yield return Check.Warning("integrated-no-index");
        else if (data.Surveys.Where(survey => survey is { Years.Count: 1, EstimatesQ: false }).Select(survey => survey.Name).ToArray() is [_, ..] lone) yield return Check.Warning("integrated-lone-values", [lone]);
        if (!fit.IsUsable) yield break;

        var (age, share) = UnseenSpawners(fit);
        yield return Check.That(share <= MostUnseen, "integrated-unseen-biomass", share, age, BarelySelected);
        foreach (var survey in data.Surveys.Where((one, k) => one.Unit == IndexUnit.VulnerableBiomass && fit.Layout.Surveys[k] is null && fit.Layout.Fleets[one.Fleet].Varying.Length > 0))
        {
            yield return Check.Warning("integrated-vulnerable-varying", survey.Name);
        }

        foreach (var check in OfSteepness(fit.Steepness)) yield return check;

        // Errors, and the correction of mean recruitment, hang on σR being about right.
        var spread = Math.Sqrt(2 * fit.Part(ObjectivePart.Recruitment) / (data.Years - 1)) * fit.Options.SigmaR;
        if (fit.EstimatedParameters > 0) yield return Check.That(spread / fit.Options.SigmaR is > 0.4 and < 1.4, "integrated-sigma-r", spread, fit.Options.SigmaR);
    }

    public static IEnumerable<Check> OfSteepness(Estimate h) => h is { Lower: { } low, Upper: { } high } && high - low > 0.5 ? [Check.Warning(VagueSteepness, new Interval(low, high))] : [];

    /// <summary>The last year's share of spawning biomass in the old ages that no fleet takes much of, and the first of those ages.</summary>
    public static (int Age, double Share) UnseenSpawners(IntegratedFit fit)
    {
        var (last, ages) = (fit.Data.Years - 1, fit.Data.Ages);
        var selectivity = fit.Data.Fleets.Select((_, fleet) => fit.Selectivity(fleet)).ToArray();
        var first = Enumerable.Range(0, ages).Last(a => Array.Exists(selectivity, gear => !(gear[last, a] < BarelySelected))) + 1;
        double[] spawners = [.. Enumerable.Range(0, ages).Select(a => fit.Survivors[last, a] * fit.Layout.Fecundity(last, a) * Math.Exp(-(fit.Data.FBeforeSpawning?[last, a] ?? 0) * fit.F[last, a]))];
        return (fit.Data.FirstAge + first, spawners[first..].Sum() / spawners.Sum());
    }
}
