using Cardumen.Numerics;
using Cardumen.Production;

namespace Cardumen.Tests.Science.Production;

public class ObservationErrorTests
{
    [Fact]
    public void Recovers_each_curve_and_the_starting_depletion_from_exact_data()
    {
        var fox = ObservationErrorFit.Run(SchaeferStocks.FallAndRecovery(0, growth: b => -0.25 * b * Math.Log(b / 1000)).Series, new SurplusModel(1)).Value;
        Expect.Close(250 / Math.E, fox.Msy.Value, 1e-4);

        var series = SchaeferStocks.FallAndRecovery(0, growth: b => 0.6 * b * (1 - Math.Pow(b / 1000, 2)) / 2, first: 600).Series;
        var pella = ObservationErrorFit.Run(series, new SurplusModel(null) { InitialDepletion = null }).Value.Best;
        Expect.AllClose([0.6, 1000, 3, 0.6, 0.002], [pella.Curve.Value.R, pella.K, pella.Curve.Value.Shape, pella.InitialDepletion, pella.Catchability[0]], 1e-3);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.15)]
    public void The_delay_difference_model_is_an_age_structured_stock(double earlierHarvest)
    {
        // Weights on Ford's line, recruits at age 3, and a steady harvest before the series.
        const double M = 0.25, Rho = 0.8, Ratio = 0.6, H = 0.7;
        double[] weights = [.. Enumerable.Range(0, 150).Select(a => Ratio + ((1 - Ratio) * (1 - Math.Pow(Rho, a + 1)) / (1 - Rho)))];
        double[] numbers = [.. weights.Select((_, a) => 100 * Math.Exp(-M * a))];
        var k = numbers.Zip(weights, (n, w) => n * w).Sum();
        var (escaped, biomass) = (new List<double> { k, k }, new List<double>());
        for (var t = -600; t < 30; t++)
        {
            var (now, left) = (numbers.Zip(weights, (n, w) => n * w).Sum(), 1 - (t < 0 ? earlierHarvest : SchaeferStocks.HarvestRate(t)));
            if (t >= 0) biomass.Add(now);
            escaped.Add(now * left);
            numbers = [100 * 4 * H * escaped[^3] / (((1 - H) * k) + (((5 * H) - 1) * escaped[^3])), .. numbers[..^1].Select(n => n * left * Math.Exp(-M))];
        }

        var model = new DelayDifference(M, Rho, Ratio, 3) { Steepness = null, InitialDepletion = earlierHarvest == 0 ? 1 : null };
        var best = ObservationErrorFit.Run(SchaeferStocks.Series(biomass, b => b / 7), model).Value.Best;
        Expect.AllClose([k, H, .. biomass], [best.K, best.Steepness.Value, .. best.Biomass.SkipLast(1)], 1e-4);
    }

    [Fact]
    public void Fords_line_passes_through_the_growth_curve()
    {
        var model = DelayDifference.FromGrowth(0.3, 0.2, 4);
        var (first, second) = (Math.Pow(1 - Math.Exp(-0.8), 3), Math.Pow(1 - Math.Exp(-1), 3));
        var alpha = first * (1 - (model.Rho * model.WeightRatio));
        Expect.AllClose([second, 1], [alpha + (model.Rho * first), alpha / (1 - model.Rho)]);
    }

    [Fact]
    public void The_true_model_holds_its_truth_and_has_no_drift()
    {
        var (series, status) = SchaeferStocks.FallAndRecovery(0.1);
        var fit = ObservationErrorFit.Run(series, new SurplusModel(), new Resampling(200)).Value;
        Assert.InRange(status, fit.BOverBmsy.Lower.Value, fit.BOverBmsy.Upper.Value);
        Assert.InRange(100, fit.Msy.Lower.Value, fit.Msy.Upper.Value);
        Assert.DoesNotContain(fit.Checks, check => check.Level >= CheckLevel.Warning);

        var exact = ProductionRetrospective.Run(ObservationErrorFit.Run(SchaeferStocks.FallAndRecovery(0).Series, new SurplusModel()).Value);
        Assert.Equal([2016, 2015, 2014, 2013, 2012], exact.Peels.Select(peel => peel.LastYear));
        Assert.All([exact.RhoOfB.Value, exact.RhoOfF.Value, exact.Mase.Value], score => Assert.Equal(0, score, 1e-3));
    }

    [Fact]
    public void A_late_collapse_of_the_index_shows_in_the_residuals_and_in_hindsight()
    {
        var series = SchaeferStocks.FallAndRecovery(0.02).Series;
        var broken = CatchSeries.Create(1990, series.Catch, null, [new("i", [.. series.Indices[0].Values.Select((value, t) => t < 24 ? value : value * 0.2)])]).Value;
        var fit = ObservationErrorFit.Run(broken, new SurplusModel()).Value;
        Expect.Warns(fit.Checks, "production-runs");
        Assert.All(["production-drift", "production-skill"], code => Expect.Warns(ProductionRetrospective.Run(fit).Checks, code));
    }

    [Fact]
    public void Warns_of_a_one_way_trip_a_noisy_index_and_a_stock_fished_from_the_start()
    {
        Expect.Warns(ObservationErrorFit.Run(SchaeferStocks.FallAndRecovery(0.05, years: 19).Series, new SurplusModel()).Value.Checks, "production-one-way");
        Expect.Warns(ObservationErrorFit.Run(SchaeferStocks.FallAndRecovery(0.5).Series, new SurplusModel()).Value.Checks, "production-misfit");
        Expect.Warns(ObservationErrorFit.Run(SchaeferStocks.FallAndRecovery(0.05).Series.Between(2000, 2020).Value, new SurplusModel()).Value.Checks, "production-start");
    }

    [Fact]
    public void Warns_of_indices_that_disagree_or_are_too_short_and_of_a_fit_at_its_bound()
    {
        var series = SchaeferStocks.FallAndRecovery(0.05).Series;
        var index = series.Indices[0];
        AbundanceIndex[] indices = [index, new("opposed", [.. index.Values.Select(value => (double?)Math.Pow(value.Value, -0.2))]), new("short", [.. index.Values.Select((value, t) => t < 2 ? value : null)])];
        var checks = ObservationErrorFit.Run(CatchSeries.Create(1990, series.Catch, null, indices).Value, new SurplusModel()).Value.Checks;
        Assert.All(["production-indices-opposed", "production-index-dropped"], code => Expect.Warns(checks, code));

        var barren = ObservationErrorFit.Run(SchaeferStocks.FallAndRecovery(0.01, years: 12, growth: b => -0.05 * (1000 - b)).Series, new SurplusModel(), new Resampling(50)).Value;
        Expect.Warns(barren.Checks, "production-converged");
        Assert.Null(barren.BOverBmsy.Lower);
        Expect.Warns(ProductionRetrospective.Run(barren, peels: 8).Checks, "production-peels-lost");
    }

    [Fact]
    public void Refuses_what_it_cannot_fit()
    {
        var catches = Enumerable.Repeat<double?>(100, 12).ToArray();
        Expect.Refuses(Fit(), "production-needs-index");
        Expect.Refuses(Fit(new AbundanceIndex("i", [.. catches.Select((_, t) => t < 4 ? 1.0 : (double?)null)])), "production-short-index");
        Expect.Refuses(Fit(new AbundanceIndex("i", [.. catches.Select((_, t) => (double?)(1 + (0.1 * t)))])), "production-no-scale");

        Outcome<ObservationErrorFit> Fit(params AbundanceIndex[] indices) => ObservationErrorFit.Run(CatchSeries.Create(2000, catches, null, indices).Value, new SurplusModel());
    }
}
