using Cardumen.Numerics;
using Cardumen.Sampling;

namespace Cardumen.Tests.Science.Sampling;

public class LandingSurveyTests
{
    [Fact]
    public void Over_every_possible_sample_the_total_and_its_variance_are_unbiased()
    {
        double[][] days = [[0, 4, 11], [7, 2, 0, 30], [], [5, 9]];
        var outcomes = (
            from pair in Pairs(days.Length)
            from first in Samples(days[pair.A])
            from second in Samples(days[pair.B])
            select (Chance: 1.0 / (6 * Samples(days[pair.A]).Length * Samples(days[pair.B]).Length), Total: Total(first, second))).ToArray();
        Close(68, outcomes.Sum(one => one.Chance * one.Total.Value));
        Close(outcomes.Sum(one => one.Chance * Math.Pow(one.Total.Value - 68, 2)), outcomes.Sum(one => one.Chance * one.Total.Variance));

        static (int A, int B)[] Pairs(int n) => [.. from a in Enumerable.Range(0, n) from b in Enumerable.Range(0, a) select (a, b)];

        static SiteVisit[] Samples(double[] day) => day.Length == 0 ? [Visit(0)] : [.. Pairs(day.Length).Select(pair => Visit(day.Length, day[pair.A], day[pair.B]))];

        static StratifiedTotal Total(params SiteVisit[] visits) => LandingTotals.Run([new("A", null, visits) { SiteDays = 4 }]).Value.Whole.Catch;
    }

    /// <summary>Coverage from 400 surveys has a standard error of 1.1%; the benchmark "survey-study" runs more.</summary>
    [Fact]
    public void Repeated_surveys_of_a_known_coast_are_unbiased_and_cover() => Assert.All(CoastStudy.Estimators(400, visits: 4, boats: 5, fish: 10), line =>
    {
        Assert.True(Math.Abs(line.Bias) < 3 * line.BiasError, $"{line}");
        Assert.True(line.Coverage is >= 0.92 and <= 0.98, $"{line}");
    });

    [Fact]
    public void A_design_keeps_the_precision_that_it_promised() => Assert.All(CoastStudy.Promises(300, pilotMonths: 12, monthlyVisits: 2, precision: 0.15).Kept, share => Assert.InRange(share, 0.92, 0.99));

    [Fact]
    public void Lone_and_missing_visits_are_reported()
    {
        var totals = LandingTotals.Run([new("A", null, [Visit(4, 10, 0), Visit(2, 5, 5)]) { SiteDays = 10 }, new("B", null, [Visit(2, 3, 3)]) { SiteDays = 5 }, new("C", null, [])]).Value;
        Close(150 + 30, totals.Whole.Catch.Value);
        Warns(totals.Checks, "survey-one-visit");
        Warns(totals.Checks, "survey-unsampled");
        Assert.Null(totals.By(Breakdown.Stratum)[1].Catch.Skewed().Lower);
        Assert.True(totals.Whole.Catch.Variance > totals.By(Breakdown.Stratum)[0].Catch.Variance);
    }

    [Fact]
    public void Impossible_counts_are_refused()
    {
        Refuses(LandingTotals.Run([new("A", null, [Visit(1, 2, 3)]) { SiteDays = 9 }]), "survey-visit-counts");
        Refuses(LandingTotals.Run([new("A", null, [Visit(1, 2), Visit(1, 2)]) { SiteDays = 1 }]), "survey-more-visits");
        Refuses(LandingTotals.Run([new("A", null, [Visit(1, 2)])]), "survey-no-size");
        Refuses(LandingTotals.Run([]), "survey-no-trips");
    }

    [Fact]
    public void Lengths_are_raised_by_weight_and_lent_to_unmeasured_catch()
    {
        var measured = new TripCatch("x", 10) { Fish = [new(20.2), new(20.7), new(30)], SampleWeight = 0.5 };
        var totals = LandingTotals.Run([
            new("A", null, [new("", 2, [new(1, [measured]), new(1, [new("x", 30)])])]) { SiteDays = 1 },
            new("B", null, [Visit(1, 5)]) { SiteDays = 1 }]).Value;
        var lengths = LandedLengths.Run(totals, "x", 10, correctBias: false).Value;
        AllClose([2 * 45 / 0.5, 45 / 0.5], [lengths.In(0).Value, lengths.In(1).Value]);
        Close(45_000, (180 * lengths.Relation.WeightAt(25)) + (90 * lengths.Relation.WeightAt(35)));
        Warns(lengths.Checks, "landed-borrowed");
    }

    [Fact]
    public void Variance_components_are_recovered_from_unequal_numbers()
    {
        var random = new RandomStream(1);
        NestedAnova[] fits = [.. Enumerable.Range(0, 600).Select(_ => NestedAnova.Run(Enumerable.Range(0, 12).Select(site => 2 * random.Normal()).ToArray().Select((effect, site) =>
            Enumerable.Range(0, 1 + (site % 4)).Select(boat => effect + (1.5 * random.Normal())).ToArray().Select((mean, boat) => Enumerable.Range(0, 2 + (5 * boat)).Select(_ => mean + (3 * random.Normal())).ToArray()))).Value)];
        AllClose([4, 2.25, 9], [fits.Average(fit => fit.Sites.Component.Value), fits.Average(fit => fit.Boats.Component.Value), fits.Average(fit => fit.Fish.Component.Value)], 0.08);
        Assert.InRange(fits.Average(fit => fit.MeanEstimate is { Lower: <= 0, Upper: >= 0 } ? 1.0 : 0), 0.92, 0.98);
    }

    [Fact]
    public void A_design_for_mean_size_is_the_cheapest_and_keeps_its_promise()
    {
        var (anova, costs, random) = (NestedAnova.FromTable([(0.558, 3), (1.107, 12), (7.753, 144)]).Value, new SamplingCosts(5250, 725, 3), new RandomStream(2));
        var design = SurveyDesign.Run([DesignTarget.OfMeanSize([(anova, 1, 1)], "x")], new([double.PositiveInfinity], [.. Enumerable.Range(1, 20)], 58, costs), new(0.1)).Value;
        Close(Enumerable.Range(1, 20).Min(m => costs.OfVisit(m, 58) * Math.Ceiling(anova.VarianceOfOneSite(m, 58) * Math.Pow(1.959964 / Math.Log10(1.1), 2))), design.Cost);
        Assert.InRange(Enumerable.Range(0, 1000).Average(_ => Math.Abs(Mean(design.AllVisits, anova.Sites, () => Mean(design.Boats, anova.Boats, () => Mean(58, anova.Fish, () => 0)))) <= Math.Log10(1 + design.Precision(0)) ? 1.0 : 0), 0.93, 0.97);

        double Mean(int count, VarianceSource source, Func<double> within) => Enumerable.Range(0, count).Average(_ => (Math.Sqrt(source.Component.Value) * random.Normal()) + within());
    }

    [Fact]
    public void One_target_gets_the_allocation_of_Neyman()
    {
        // Every trip is interviewed, so the days' totals are all the variance.
        double[][] days = [[10, 30, 80], [5, 6, 9], [100, 160, 20]];
        SurveyStratum[] pilot = [.. days.Select((totals, h) => new SurveyStratum($"{h}", null, [.. totals.Select(total => Visit(1, total))]) { SiteDays = 100 * (h + 1) })];
        var design = SurveyDesign.Run([DesignTarget.OfCatch(pilot, "x").Value], new([100, 200, 300], [1], 0, new(1, 0, 0)), new() { Budget = 60 }).Value;
        var neyman = StratifiedAllocation.ForSamples([.. days.Select((totals, h) => new PlannedStratum("", 100 * (h + 1), MathNet.Numerics.Statistics.Statistics.StandardDeviation(totals)))], AllocationRule.Neyman, 60).Value;
        Assert.Equal(neyman.Samples, design.Visits);
        // So small a pilot is given 3 degrees of freedom, for which t is 3.1824.
        Close(3.1824 * Math.Sqrt(neyman.Variance) / days.Select((totals, h) => 100 * (h + 1) * totals.Average()).Sum(), design.Precision(0), 1e-4);
        Refuses(SurveyDesign.Run(design.Targets, design.Choices, new() { Budget = 5 }), "design-small-budget");
    }

    [Fact]
    public void Shares_and_numbers_are_unbiased_and_cover()
    {
        var random = new RandomStream(3);
        double[] boats = [.. Enumerable.Range(0, 60).Select(_ => Math.Round(400 * random.Between(0.15, 0.55)))];
        var (truth, weight) = (boats.Average() / 400, 0.5 - (0.3 * boats.Average() / 400));
        SpeciesShare[] shares = [.. Enumerable.Range(0, 1000).Select(_ => SpeciesShare.Run(["x"], [.. SurveyCalendar.Shuffled(60, random).Take(15).ToArray().Select(boat =>
            SurveyCalendar.Shuffled(400, random).Take(40).Count(fish => fish < boats[boat]) is var count ? new MixedSample(40, [count], 0.5 - (0.3 * count / 40)) : null)], 0.25, 0.1).Value[0])];
        Close(truth, shares.Average(one => one.Share.Value), 0.01);
        Close(1000 * truth / weight, shares.Average(one => one.NumbersIn(1000).Value), 0.01);
        Assert.InRange(shares.Average(one => Math.Abs(one.Share.Value - truth) <= one.Share.Margin ? 1.0 : 0), 0.92, 0.98);
        Assert.InRange(shares.Average(one => Math.Abs(one.NumbersIn(1000).Value - (1000 * truth / weight)) <= one.NumbersIn(1000).Margin ? 1.0 : 0), 0.92, 0.98);
    }

    [Fact]
    public void Trees_and_scaling_match_a_hand_calculation()
    {
        double[] line = [0, 1, 5, 11];
        var distances = Array.ConvertAll(line, a => Array.ConvertAll(line, b => Math.Abs(a - b)));
        AllClose([1, 4.5, 9], ClusterTree.Grow(distances, Linkage.Average).Select(merge => merge.Height));
        AllClose([1, 4.5 * Math.Sqrt(4 / 3.0), 9 * Math.Sqrt(1.5)], ClusterTree.Grow(distances, Linkage.Ward).Select(merge => merge.Height));
        AllClose([8 / 11.0, 0.75, 0.25, 0], ClusterTree.Silhouettes(distances, [0, 0, 0, 1]));

        // With two species, Bray-Curtis dissimilarity is the difference of their shares.
        var sites = SiteStrata.Run([.. line.Select(x => new PilotSite($"{x}", [[x, 20 - x]]))]).Value.Sites;
        AllClose([0, 0.05, 0.25, 0.55], sites.Select(site => Math.Abs(site.Scaling.X - sites[0].Scaling.X)));
    }

    [Fact]
    public void Sites_without_groups_are_doubted()
    {
        var random = new RandomStream(5);
        var found = SiteStrata.Run([.. Enumerable.Range(0, 15).Select(i => new PilotSite($"{i}", [.. Enumerable.Range(0, 6).Select(_ => Enumerable.Range(0, 10).Select(_ => random.NextDouble()).ToArray())]))], resampling: new(40)).Value;
        Warns(found.Checks, "sites-separate");
        Warns(found.Checks, "sites-doubtful");
        Refuses(SiteStrata.Run([new("a", [[1]]), new("b", [[2]]), new("c", [[3]])]), "sites-alike");
    }

    [Fact]
    public void Every_site_day_has_the_same_chance()
    {
        CalendarStratum[] strata = [new("A", [("a", 5), ("b", 50)], 10)];
        var draws = Enumerable.Range(0, 1000).Select(seed => SurveyCalendar.Draw(strata, new(2025, 2, 1), 1, seed, [DayOfWeek.Sunday]).Value.Visits).ToArray();
        var counts = draws.SelectMany(visits => visits).CountBy(visit => (visit.Site, visit.Date)).ToArray();
        Assert.Equal((48, 48), (counts.Length, draws[0][0].SiteDays));
        Assert.All(counts, count => Assert.InRange(count.Value, 208 - 52, 208 + 52));
        Assert.All(draws, visits => Assert.Equal(10, visits.DistinctBy(visit => (visit.Site, visit.Date)).Count()));
        Warns(SurveyCalendar.Draw([strata[0] with { Visits = 99 }], new(2025, 2, 1), 1).Value.Checks, "calendar-full");
        Warns(SurveyCalendar.Draw([strata[0] with { Visits = 1 }], new(2025, 2, 1), 1).Value.Checks, "calendar-one-visit");
    }

    [Theory]
    [InlineData("sierra", "siera", true)]
    [InlineData("pargo", "pagro", true)]
    [InlineData("lutjanus guttatus", "lutjanus gutatus", true)]
    [InlineData("species a", "species b", false)]
    [InlineData("sp 1", "sp 2", false)]
    [InlineData("lisa", "lisa blanca", false)]
    [InlineData("cod", "cob", false)]
    public void A_slip_of_spelling_is_told_from_another_species(string a, string b, bool slip) => Assert.Equal(slip, EntryErrors.IsSlip(a, b));

    private static SiteVisit Visit(double landed, params double[] catches) => new("", landed, [.. catches.Select(weight => new SampledTrip(1, weight > 0 ? [new("x", weight)] : []))]);
}
