using Cardumen.Integrated.Model;
using Cardumen.Numerics;

namespace Cardumen.Integrated.Simulation;

/// <summary>New data from a stock taken as true: the same years, errors and sample sizes, with fresh noise.</summary>
public static class Observation
{
    public static IntegratedData Of(IntegratedFit truth, int seed = 1) => Of(truth, new RandomStream(seed, -1));

    internal static IntegratedData Of(IntegratedFit truth, RandomStream random) => truth.Data with
    {
        Fleets = [.. truth.Data.Fleets.Zip(truth.Model.Fleets, (fleet, model) => Observe(fleet, model, random))],
        Surveys = [.. truth.Data.Surveys.Zip(truth.Model.Surveys, (survey, model) => survey with
        {
            Years = [.. survey.Years.Select((year, row) => year with { Value = model.Available[row] * Math.Exp(model.LogQ + (year.Sigma * random.Normal())) })],
            Compositions = model.OwnGear is null ? [] : [.. survey.Compositions.Select((year, row) => year with { Numbers = Sample(model.Ages, row, survey.Ages, random) })],
        })],
    };

    /// <summary>The sample's numbers are raised to the catch, as real ones are.</summary>
    private static FishingFleet Observe(FishingFleet fleet, CatchLikelihood model, RandomStream random)
    {
        FleetYear[] years = [.. fleet.Years.Select((year, y) => year.Catch > 0 ? year with { Catch = model.Yield[y] * Math.Exp(year.Sigma * random.Normal()) } : year)];
        double[][] samples = [.. years.Select((_, y) => Sample(model.Ages, y, fleet.Numbers.Ages, random))];
        double[] raising = [.. samples.Select((fish, y) => fish.Select((count, a) => count * fleet.Weight[y, a]).Sum() is > 0 and var weight ? (years[y].Catch ?? weight) / weight : 0)];
        return fleet with { Years = years, Numbers = new(years.Length, fleet.Numbers.Ages, (y, a) => raising[y] * samples[y][a]) };
    }

    /// <summary>Multinomial, as one binomial after another.</summary>
    private static double[] Sample(Compositions compositions, int row, int ages, RandomStream random)
    {
        var (fish, left, rest) = (new double[ages], (int)Math.Min(1e5, Math.Ceiling(compositions.SampleSizes[row])), 1.0);
        for (var a = 0; a < ages && left > 0; rest -= compositions.Expected(row, a++))
        {
            left -= (int)(fish[a] = a == ages - 1 ? left : MathNet.Numerics.Distributions.Binomial.Sample(random, Math.Clamp(compositions.Expected(row, a) / Math.Max(rest, 1e-300), 0, 1), left));
        }
        return fish;
    }
}
