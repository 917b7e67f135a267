using Cardumen.Abundance;
using Cardumen.Mortality;
using Cardumen.Numerics;
using MathNet.Numerics.Distributions;

namespace Cardumen.Tests.Science.Abundance;

public class DirectEstimateTests
{
    [Fact]
    public void A_trawl_survey_recovers_the_biomass() => RepeatedSampling.Recovers((1200 * 3) + (2000 * 1.6) + (1600 * 0.5), random => SweptArea.Run(
        [.. new[] { (1200, 3), (2000, 1.6), (1600, 0.5) }.Select(s => new TrawlStratum("", s.Item1, [.. Enumerable.Range(0, 15).Select(_ =>
            random.Between(0.03, 0.05) is var swept ? new Haul(0.5 * swept * Gamma.Sample(random, 0.7, 0.7 / s.Item2), swept) : null)]))], retained: 0.5).Value.Biomass);

    [Fact]
    public void A_minute_of_latitude_is_a_mile_and_one_of_longitude_less() =>
        Expect.AllClose([1.852, 0.926, 1.852], [Haul.Distance(10, 5, 10 + (1 / 60.0), 5), Haul.Distance(-60, -5, -60, -5 - (1 / 60.0)), Haul.Distance(0, 180 - (1 / 120.0), 0, -180 + (1 / 120.0))]);

    [Theory]
    [InlineData(5000, 300, 300)]
    [InlineData(1000, 400, 300)]
    [InlineData(3000, 100, 900)]
    public void One_census_recovers_the_population(int fish, int marked, int caught) =>
        RepeatedSampling.Recovers(fish, random => By(RecaptureEstimator.Chapman, [new(marked, caught, random.Marked(fish, marked, caught))]), surveys: 1000);

    [Fact]
    public void Lost_and_unreported_marks_are_allowed_for() => RepeatedSampling.Recovers(5000, random => MarkRecapture.Run(
        [new(500, 400, Binomial.Sample(random, 0.75, random.Marked(5000, 400, 400)))], loss: 0.2, reporting: 0.75).Value.Estimates[(int)RecaptureEstimator.Chapman].Abundance, surveys: 1000);

    [Theory]
    [InlineData(RecaptureEstimator.Schnabel, 6, 100)]
    [InlineData(RecaptureEstimator.Schnabel, 20, 30)]
    public void Several_censuses_recover_the_population(RecaptureEstimator estimator, int occasions, int caught) => RepeatedSampling.Recovers(2000, random =>
    {
        var (censuses, marked) = (new List<Census>(), 0);
        while (censuses.Count < occasions)
        {
            censuses.Add(new(marked, caught, random.Marked(2000, marked, caught)));
            marked += caught - (int)censuses[^1].Recaptured;
        }
        return By(estimator, censuses);
    }, bias: 0.03, surveys: 1000);

    [Theory]
    [InlineData(RemovalModel.Leslie, false)]
    [InlineData(RemovalModel.Delury, true)]
    public void Depletion_recovers_the_initial_stock(RemovalModel model, bool midPeriod) => RepeatedSampling.Recovers(5000, random =>
    {
        var (periods, left) = (new List<FishedPeriod>(), 5000.0);
        while (periods.Count < 12)
        {
            var effort = random.Between(30, 50);
            periods.Add(new("", random.Poisson(left * (1 - Math.Exp(-0.002 * effort * Math.Exp(0.1 * random.Normal())))), effort));
            left -= periods[^1].Catch;
        }
        return RemovalFit.Run(periods, model, midPeriod).Value.Initial;
    });

    [Fact]
    public void Catch_and_effort_recover_the_stock() => RepeatedSampling.Recovers(10_000, random =>
    {
        var rates = StockRates.From(MortalityOnEffort.Run([.. Enumerable.Range(1, 10).Select(i => new EffortPeriod("", 5 * i, 0.3 + (0.1 * i) + (0.08 * random.Normal())))]).Value);
        return EffortAbundance.Run([new("", 10_000 * 0.6 / 0.9 * (1 - Math.Exp(-0.9)), 30)], rates).Value.Periods[0].Initial;
    });

    [Fact]
    public void A_short_season_by_hand()
    {
        // F = 2 for a quarter of a year, M = 0.2: E = 2/2.2·(1 − exp(−0.55)), or 1 − exp(−0.5) as a pulse.
        var (steady, pulse) = (Season(pulse: false), Season(pulse: true));
        Expect.AllClose([260.01643, 200, 150.01643, 129.12034], [steady.Initial.Value, steady.Mean.Value, steady.Final.Value, steady.Next.Value], 1e-5);
        Expect.AllClose([254.14941, 154.14941, 154.14941 * Math.Exp(-0.2)], [pulse.Initial.Value, pulse.Final.Value, pulse.Next.Value]);

        static PeriodAbundance Season(bool pulse) => EffortAbundance.Run([new("", 100, 20)], new(0.1, 0.2), 0.25, pulse).Value.Periods[0];
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Transects_recover_the_density(bool line) => RepeatedSampling.Recovers(0.8, random =>
    {
        Transect[] transects = [.. Enumerable.Range(0, 20).Select(i => 10 + i).Select(length => new Transect("", length,
            [.. Enumerable.Range(0, (int)random.Poisson(0.4 * 2 * length * Gamma.Sample(random, 5, 5))).Select(_ => new Sighting(1 + random.Poisson(1), random.NextDouble()))
                .Where(s => random.NextDouble() < (line ? Math.Exp(-s.Distance * s.Distance / 0.18) : 0.4))]))];
        return (line ? TransectSurvey.Line(transects) : TransectSurvey.Strip(transects, 1, 0.4)).Value.Density;
    }, surveys: 1000);

    [Theory]
    [InlineData(0.15)]
    [InlineData(0.3)]
    public void Combined_estimates_recover_the_stock(double between) => RepeatedSampling.Recovers(1000, random =>
        CombinedAbundance.Weighted([.. new[] { 0.1, 0.15, 0.2, 0.25, 0.3 }.Select(cv => new AbundanceEstimate("", 1000 * Math.Exp(double.Hypot(cv, between) * random.Normal()), cv))]).Value.Abundance);

    [Fact]
    public void Combining_by_hand()
    {
        var (agreeing, apart) = (CombinedAbundance.Weighted([new("a", 100, 0.1), new("b", 110, 0.2)]).Value, CombinedAbundance.Weighted([new("a", 100, 0.1), new("b", 400, 0.1)]).Value);
        Expect.AllClose([100 * Math.Pow(1.1, 0.2), 0.8, 200, Math.Sqrt((Math.Pow(Math.Log(4), 2) / 2) - 0.01)], [agreeing.Abundance.Value, agreeing.Weights[0], apart.Abundance.Value, apart.Between.Value]);
        Expect.Passes(agreeing.Checks, "estimates-agree");
        Expect.Warns(apart.Checks, "estimates-agree");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_replacement_yield_leaves_the_stock_as_it_was(bool continuous) => Expect.ForSeeds(20, random =>
    {
        var history = new StockHistory(1000, random.Between(0.05, 0.3), [0], Renewal.Known([random.Between(300, 900)])) { Continuous = continuous };
        Expect.Close(1000, StockTrajectory.Run(history with { Catches = [StockTrajectory.Run(history).Value.Years[0].Replacement.Value] }).Value.Years[1].Stock.Value);
    });

    [Fact]
    public void Recruits_come_from_the_stock_of_some_years_before()
    {
        // Half survive, and half the stock of two years before is recruited.
        var years = StockTrajectory.Run(new(100, Math.Log(2), [20, 10, 0], Renewal.Rates([0.5], age: 2)) { YearsAhead = 1, FutureHarvestRate = 0.2 }).Value.Years;
        Expect.AllClose([100, 90, 90, 90, 81, 18], [.. years.Select(y => y.Stock.Value), years[3].Catch.Value]);
    }

    [Fact]
    public void A_projection_s_interval_is_that_of_its_initial_stock()
    {
        var last = StockTrajectory.Run(new(1000, 0.2, [0, 0], Renewal.Known([0])) { InitialCv = 0.1 }, resampling: new Resampling(4000)).Value.Years[^1].Stock;
        Expect.AllClose([670.32 / 1.216, 670.32 * 1.216], [last.Lower.Value, last.Upper.Value], 0.015);
    }

    [Fact]
    public void Each_check_fires_on_a_bad_case()
    {
        Expect.Warns(SweptArea.Run([new("a", 100, [new(1, 1), new(1, 1), new(50, 1)])]).Value.Checks, "swept-one-haul");
        Expect.Warns(MarkRecapture.Run([new(50, 50, 3)]).Value.Checks, "recaptures-enough");
        Expect.Warns(MarkRecapture.Run([new(100, 100, 30), new(200, 100, 20), new(300, 100, 10)]).Value.Checks, "marks-steady");
        Expect.Warns(Removals(100, 120, 90, 95).Checks, "removal-decline");
        Expect.Warns(Removals(100, 98, 96, 94).Checks, "removal-share");
        Expect.Warns(Removals(200, 100, 62, 50, 44, 41, 40, 39).Checks, "removal-straight");
        Expect.Warns(Removals(500, 20, 10, 10, 30, 5).Checks, "removal-below-catch");
        Expect.Warns(EffortAbundance.Run([new("", 100, 20)], new(1e-5, 0.2)).Value.Checks, "effort-plausible");
        Expect.Warns(EffortAbundance.Run([new("", 100, 20)], new(0.01, 0.2, QError: 0.01)).Value.Checks, "effort-unbounded");
        Assert.All(["detection-flat", "sightings-enough", "one-transect"], code => Expect.Warns(Distances(7, 8, 9, 10).Checks, code));
        Expect.Warns(Distances([.. Enumerable.Range(0, 80).Select(i => i < 50 ? 0.0 : i)]).Checks, "detection-fits");
        Expect.Warns(CombinedAbundance.Mean([new("a", 1), new("b", 3)]).Value.Checks, "estimates-close");

        var falling = StockTrajectory.Run(new(100, 0.2, [45, 45], Renewal.Known([10])) { InitialCv = 0.3, YearsAhead = 2, FutureCatch = 45 }, 2000, new(200)).Value;
        Assert.All(["catch-replaced", "forecast-runs-out", "projection-draws-dropped"], code => Expect.Warns(falling.Checks, code));
        Expect.Refuses(StockTrajectory.Run(new(100, 0.2, [60, 60], Renewal.Known([10]))), "stock-cannot-yield");

        static RemovalFit Removals(params double[] catches) => RemovalFit.Run([.. catches.Select(c => new FishedPeriod("", c, 1))]).Value;

        static TransectSurvey Distances(params double[] distances) => TransectSurvey.Line([new("a", 10, [.. distances.Select(x => new Sighting(1, x))])]).Value;
    }

    private static Estimate By(RecaptureEstimator estimator, IReadOnlyList<Census> censuses) => MarkRecapture.Run(censuses).Value.Estimates.Single(e => e.Estimator == estimator).Abundance;
}
