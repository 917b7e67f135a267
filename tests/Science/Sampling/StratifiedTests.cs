using Cardumen.Numerics;
using Cardumen.Sampling;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Cardumen.Tests.Science.Sampling;

public class StratifiedTests
{
    /// <summary>Trips of three kinds of site. A tenth catch nothing, and the rest are as skewed as an exponential distribution.</summary>
    private static readonly double[][] Coast = [.. new[] { (900, 150.0), (1400, 45.0), (300, 12.0) }.Select((stratum, h) => new RandomStream(7, h) is var random
        ? Enumerable.Range(0, stratum.Item1).Select(_ => random.NextDouble() < 0.1 ? 0 : Gamma.Sample(random, 1, 1 / stratum.Item2)).ToArray() : [])];

    private static readonly PlannedStratum[] Pilot = [.. Coast.Select((trips, h) => new PlannedStratum($"{h}", trips.Length, trips.StandardDeviation(), 1 + (3 * h)))];

    [Fact]
    public void Two_strata_by_hand()
    {
        // Variances: 10²·0.7·4/3 and 20²·0.9·50/2.
        var sample = StratifiedSample.Run([new("a", 10, [2, 4, 6]), new("b", 20, [5, 15])]).Value;
        Expect.AllClose([240, 9093.333333, 8, 1.020793], [sample.Total.Value, sample.Total.Variance, sample.Mean.Value, sample.Total.Degrees]);
        Assert.Equal(3, sample.DesignDegrees);
    }

    [Fact]
    public void Strata_with_one_sample_or_none_are_reported()
    {
        var sample = StratifiedSample.Run([new("a", 10, [2, 4, 6]), new("lone", 5, [8]), new("census", 1, [3]), new("empty", 4, [])]).Value;
        Expect.AllClose([83, 4, 0], [sample.Total.Value, sample.Strata[1].StandardDeviation, sample.Strata[2].Total.Variance]);
        Assert.Equal(["strata-left-out: empty", "strata-variance-borrowed: lone"], sample.Checks.Select(check => $"{check.Code}: {check.Values[0]}"));

        var alone = StratifiedSample.Run([new("a", 10, [2])]).Value;
        Assert.Null(alone.Total.NotNegative().Upper);
        Expect.Warns(alone.Checks, "strata-no-variance");
        Expect.Refuses(StratifiedSample.Run([new("a", 1, [2, 3])]), "stratum-oversampled");
    }

    [Theory]
    [InlineData(40, 25, 15, false)]
    [InlineData(40, 25, 15, true)]
    [InlineData(10, 40, 30, true)]
    public void The_total_is_recovered(int first, int second, int third, bool skewed) => RepeatedSampling.Recovers(Coast.Sum(trips => trips.Sum()),
        random => Survey(random, [first, second, third]).Total is var total && skewed ? total.Skewed() : total.NotNegative());

    [Fact]
    public void A_design_reaches_the_precision_that_it_promised()
    {
        var (truth, plan) = (Coast.Sum(trips => trips.Sum()), StratifiedAllocation.ForMargin(Pilot, AllocationRule.Optimal, 20_000).Value);
        Assert.InRange(plan.Margin, 19_700, 20_000);
        RepeatedSampling.Recovers(truth, random => Estimate.Within(Survey(random, plan.Samples).Total.Value, 20_000));
    }

    [Fact]
    public void Neyman_s_whole_numbers_beat_every_other_allocation()
    {
        var plan = StratifiedAllocation.ForSamples(Pilot, AllocationRule.Neyman, 30).Value;
        var others = from a in Enumerable.Range(2, 25)
                     from b in Enumerable.Range(2, 27 - a)
                     select Pilot.Zip([a, b, 30 - a - b], (s, n) => s.Size * (s.Size - n) * s.StandardDeviation * s.StandardDeviation / n).Sum();
        Expect.Close(others.Min(), plan.Variance);
    }

    [Fact]
    public void Allocations_keep_to_their_limits()
    {
        Assert.Equal([5, 45], StratifiedAllocation.ForSamples([new("small", 5, 1000), new("large", 100, 1)], AllocationRule.Neyman, 50).Value.Samples);
        Assert.Equal([40, 20], StratifiedAllocation.ForBudget([new("cheap", 1000, 1), new("dear", 1000, 1, 4)], AllocationRule.Optimal, 120).Value.Samples);
        Expect.Refuses(StratifiedAllocation.ForSamples(Pilot, AllocationRule.Neyman, 5), "allocation-few-samples");
        Expect.Refuses(StratifiedAllocation.ForBudget(Pilot, AllocationRule.Neyman, 5), "allocation-small-budget");
    }

    [Fact]
    public void A_simple_sample_reaches_the_precision_that_it_promised()
    {
        var trips = Coast[0];
        var n = (int)SampleSize.OfMean(trips.Mean(), trips.StandardDeviation(), trips.Length).Value.ForMargin(20);
        RepeatedSampling.Recovers(trips.Mean(), random => Estimate.Within(random.Take(trips, n).Mean(), 20));
    }

    [Fact]
    public void Sample_sizes_by_hand()
    {
        // t(17) = 2.110 gives 4.97, and t(16) = 2.120 gives 5.14.
        Assert.Equal(18, SampleSize.OfMean(50, 10).Value.ForMargin(5));
        Assert.Equal((385, 278), (SampleSize.OfProportion(0.5).Value.ForMargin(0.05), SampleSize.OfProportion(0.5, 1000).Value.ForMargin(0.05)));
        // Doi's table A1: 826 of 10,000 give a CV of 0.1 when a tenth are marked.
        Expect.Close(1000, SampleSize.Tags(10_000, 826, 0.1).Value.Value, 0.002);
    }

    private static StratifiedSample Survey(Random random, IReadOnlyList<int> samples) =>
        StratifiedSample.Run([.. Coast.Select((trips, h) => new SampledStratum($"{h}", trips.Length, random.Take(trips, samples[h])))]).Value;
}
