namespace Cardumen.Integrated.Diagnostics;

/// <summary>The fit after Francis's (2011) weights have been applied to the sample sizes, three times over.</summary>
/// <param name="Factors">On the sample sizes, in the order of <see cref="FitResiduals.Compositions"/>.</param>
public sealed record Reweighting(IntegratedFit Fit, IReadOnlyList<double> Factors)
{
    private const int Rounds = 3;

    /// <summary>A selectivity that changes can follow the mean age ever more closely as its weight grows, so a weight may at most double.</summary>
    private const double Most = 2;

    public static Reweighting Run(IntegratedFit fit)
    {
        var (data, latest, factors) = (fit.Data, fit, Enumerable.Repeat(1.0, fit.Layout.Gears.Count()).ToArray());
        for (var round = 1; round <= Rounds; round++)
        {
            factors = [.. FitResiduals.Of(latest).Compositions.Zip(factors, (ages, factor) => Math.Min(Most, factor * (ages.Weight ?? 1)))];
            latest = latest.Refit(data with
            {
                Fleets = [.. data.Fleets.Select((fleet, k) => fleet with { Years = [.. fleet.Years.Select(year => year with { SampleSize = factors[k] * year.SampleSize })] })],
                Surveys = [.. data.Surveys.Select((survey, k) => fit.Layout.Surveys[k] is not { } gear ? survey
                    : survey with { Compositions = [.. survey.Compositions.Select(year => year with { SampleSize = factors[fit.Layout.Gears.ToList().IndexOf(gear)] * year.SampleSize })] })],
            }, errors: round == Rounds);
        }
        return new(latest, factors);
    }
}
