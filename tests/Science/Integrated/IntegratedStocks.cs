using Cardumen.Cohorts;
using Cardumen.Integrated;
using Cardumen.Integrated.Simulation;

namespace Cardumen.Tests.Science.Integrated;

/// <summary>Simulated stocks for the integrated model, and ways to spoil their data.</summary>
internal static class IntegratedStocks
{
    public static readonly IntegratedOptions Plain = new() { InitialState = InitialState.Unfished, Steepness = 0.75 };

    public static IntegratedFit Truth(IntegratedOptions options = null, int seed = 1, KnownStock stock = null) => (stock ?? new()).Realise(options ?? Plain, seed).Value;

    public static IntegratedData Sample(IntegratedOptions options = null, int seed = 1, KnownStock stock = null) => Observation.Of(Truth(options, seed, stock), seed);

    public static IntegratedFit Fit(this IntegratedData data, IntegratedOptions options = null) => IntegratedFit.Run(data, options ?? Plain).Value;

    public static IntegratedOptions With(this IntegratedOptions options, AgeSelection form) => options with { Selectivity = new(form) };

    public static IntegratedData WithIndices(this IntegratedData data, Func<int, double> factor) =>
        data with { Surveys = [.. data.Surveys.Select(survey => survey with { Years = [.. survey.Years.Select(one => one with { Value = one.Value * factor(one.Year - data.FirstYear) })] })] };

    public static IntegratedData WithCatches(this IntegratedData data, Func<FleetYear, int, FleetYear> change) => data with { Fleets = [data.Fleets[0] with { Years = [.. data.Fleets[0].Years.Select(change)] }] };

    /// <summary>Two fleets, a survey with its own ages, a catch per unit of effort, and spawning within the year: a plan, with made-up observations.</summary>
    public static IntegratedData Everything(Random random, int firstAge, int years = 9, int ages = 6)
    {
        return new(2000, firstAge, Table(0.15, 0.5), Table(0.2, 2), new(years, ages, (_, a) => firstAge + a == 0 ? 0 : Math.Min(1, 0.1 + (a / 4.0))), [Fleet("A"), Fleet("B")],
        [
            new("ages", firstAge + 1, firstAge + ages - 1, IndexUnit.Numbers, 0.3, Index()) { Compositions = [.. Enumerable.Range(2001, years - 1).Select(year => new SurveyAges(year, [.. Enumerable.Range(0, ages - 1).Select(_ => random.Between(0, 9))], 40))] },
            new("cpue", firstAge, firstAge + ages - 1, IndexUnit.VulnerableBiomass, 0.5, Index()) { Fleet = 1, EstimatesQ = true },
            new("biomass", firstAge + 2, firstAge + 3, IndexUnit.Biomass, 0, Index()),
        ])
        { FBeforeSpawning = Table(0, 0.6), MBeforeSpawning = Table(0, 0.6) };

        AgeMatrix Table(double from, double to) => new(years, ages, (_, _) => random.Between(from, to));

        FishingFleet Fleet(string name) => new(name, [.. Enumerable.Range(0, years).Select(_ => new FleetYear(random.Between(50, 150), 0.1, 60))], Table(0, 30), Table(0.2, 2));

        SurveyYear[] Index() => [.. Enumerable.Range(2001, years - 2).Select(year => new SurveyYear(year, random.Between(1, 3), 0.25))];
    }
}
