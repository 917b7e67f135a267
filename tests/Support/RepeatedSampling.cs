using Cardumen.Numerics;

namespace Cardumen.Tests.Support;

/// <summary>Samples a known population again and again.</summary>
internal static class RepeatedSampling
{
    /// <summary>The estimates' mean must be near the truth, and their 95% intervals must hold it 92 to 98 times in a hundred. No interval is a miss.</summary>
    public static void Recovers(double truth, Func<RandomStream, Estimate> survey, double bias = 0.02, int surveys = 2000)
    {
        var estimates = new Resampling(surveys) { Threads = 1 }.Run(survey);
        var (error, covered) = ((estimates.Average(e => e.Value) / truth) - 1, estimates.Average(e => e.Lower <= truth && truth <= e.Upper ? 1.0 : 0));
        Assert.True(Math.Abs(error) <= bias && covered is >= 0.92 and <= 0.98, $"Bias {error:P1}, coverage {covered:P1}.");
    }

    /// <summary>Without replacement.</summary>
    public static double[] Take(this Random random, double[] population, int count)
    {
        var drawn = new HashSet<int>();
        while (drawn.Count < count) drawn.Add(random.Next(population.Length));
        return [.. drawn.Select(i => population[i])];
    }

    /// <summary>How many of some fish drawn without replacement have a mark.</summary>
    public static int Marked(this Random random, int population, int marked, int drawn)
    {
        var found = 0;
        for (var i = 0; i < drawn; i++) found += random.Next(population - i) < marked - found ? 1 : 0;
        return found;
    }
}
