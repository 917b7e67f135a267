using Cardumen.Cohorts;
using Cardumen.Integrated;
using Cardumen.Integrated.Diagnostics;
using Cardumen.Integrated.Model;
using Cardumen.Integrated.Simulation;
using Cardumen.Numerics;
using static Cardumen.Tests.Science.Integrated.IntegratedStocks;

namespace Cardumen.Tests.Science.Integrated;

public class IntegratedModelTests
{
    public static TheoryData<AgeSelection> Forms => [.. Enum.GetValues<AgeSelection>()];

    [Theory]
    [MemberData(nameof(Forms))]
    public void The_gradient_is_the_objectives_slope_with_every_feature(AgeSelection form) => Expect.ForSeeds(6, random =>
    {
        var data = Everything(random, firstAge: random.Next(3));
        data = data with { Fleets = [data.Fleets[0] with { Years = [.. data.Fleets[0].Years.Select((year, y) => y == 3 ? year with { Catch = 0 } : y == 5 ? new(null, 0, 0) : year)] }, data.Fleets[1]] };
        SelectivityModel[] changes = [new(form), new(form) { Varying = null }, new(form) { Varying = [2], Autocorrelation = 0.6 }, new(form) { Varying = null, Blocks = [2003, 2006] }];
        var layout = new ModelLayout(data, new()
        {
            Selectivity = changes[random.Next(4)],
            Gears = new Dictionary<string, SelectivityModel> { ["ages"] = new(form) },
            InitialState = (InitialState)random.Next(2),
            SigmaCurve = 2,
            SigmaF = 0.5,
            Steepness = 0.7,
            SteepnessSd = 0.1,
        });
        double[] x = [.. layout.Start.Select(start => (double.IsNaN(start) ? -3 : start) + random.Between(-0.1, 0.1))];
        var (model, gradient) = (new ModelObjective(layout), new double[x.Length]);
        model.Evaluate(x, gradient);
        Assert.All(layout.Estimated, i => Assert.Equal((At(i, 1e-5) - At(i, -1e-5)) / 2e-5, gradient[i], 1e-5 * Math.Max(10, Math.Abs(gradient[i]))));

        double At(int i, double step) => model.Evaluate([.. x.Select((value, k) => k == i ? value + step : value)], new double[x.Length]);
    });

    [Theory]
    [MemberData(nameof(Forms))]
    public void Every_form_recovers_its_own_stock_from_precise_data(AgeSelection form)
    {
        var (options, precise) = (Plain.With(form), new KnownStock { SigmaCatch = 0.01, SigmaIndex = 0.02, SampleSize = 20_000 });
        var truth = Truth(options, stock: precise);
        var fit = Observation.Of(truth).Fit(options);
        Assert.Equal(FitGrade.Converged, fit.Grade);
        Expect.AllClose(truth.Years.Select(year => year.Ssb.Value), fit.Years.Select(year => year.Ssb.Value), 0.1);
    }

    [Fact]
    public void Intervals_hold_the_truth_of_simulated_stocks()
    {
        var held = Enumerable.Range(1, 100).Count(seed => Truth(seed: seed) is var truth && Observation.Of(truth, seed).Fit().Years[^1].Ssb is var ssb && ssb.Lower <= truth.Terminal.Ssb && truth.Terminal.Ssb <= ssb.Upper);
        Assert.InRange(held, 88, 99);
    }

    [Fact]
    public void Two_fleets_and_a_survey_with_ages_are_told_apart()
    {
        var one = Truth(stock: new() { SigmaCatch = 0.01, SigmaIndex = 0.03, SampleSize = 10_000 });
        var (plan, fleet) = (one.Data, one.Data.Fleets[0]);
        plan = plan with
        {
            Fleets = [fleet with { Name = "young" }, fleet with { Name = "old" }],
            Surveys = [new("survey", 1, 10, IndexUnit.Numbers, 0.4, plan.Surveys[0].Years) { Compositions = [.. plan.Surveys[0].Years.Select(year => new SurveyAges(year.Year, [.. Enumerable.Repeat(1.0, 10)], 10_000))] }],
        };
        var options = Plain with { Gears = new Dictionary<string, SelectivityModel> { ["young"] = new(AgeSelection.Normal) } };
        var values = one.Parameters.Where(p => p.Key.Name != "sel").SelectMany(p => p.Key.Name == "log_f" ? ((string[])["young", "old"]).Select(gear => (p.Key with { Gear = gear }, p.Value - 0.5)) : [(p.Key, p.Value)])
            .Concat([Sel("young", 1, 2.5), Sel("young", 2, 1), Sel("old", 1, 5), Sel("old", 2, 2), Sel("survey", 1, 1.8), Sel("survey", 2, 1.5)]);
        var truth = plan.Fit(options with { Parameters = values.ToDictionary(p => p.Item1, p => new ParameterChoice(p.Item2, false)) });

        var fit = Observation.Of(truth).Fit(options);
        Expect.AllClose([2.5, 1, 5, 2, 1.8, 1.5], fit.Parameters.Where(p => p.Key.Name == "sel").Select(p => Math.Exp(p.Value)), 0.03);
        Expect.Close(truth.Terminal.Ssb, fit.Terminal.Ssb, 0.05);

        static (ParameterKey, double) Sel(string gear, int number, double value) => (new("sel", null, $"{number}", gear), Math.Log(value));
    }

    [Fact]
    public void Blocks_step_once_and_autoregression_returns_to_its_mean()
    {
        var data = Sample();
        var blocks = Held(new(AgeSelection.Logistic) { Varying = [1], Blocks = [2005] }, 2005);
        Assert.Equal([3, 3, 6, 6], ((int[])[0, 9, 10, 29]).Select(y => A50(blocks, y)), (a, b) => Math.Abs(a - b) < 1e-9);

        // A step of ln 2 with ρ = ½ leaves ln 2/2, then ln 2/4.
        var returning = Held(new(AgeSelection.Logistic) { Varying = [1], Autocorrelation = 0.5 }, 2005);
        Expect.AllClose([3, 6, 3 * Math.Sqrt(2), 3 * Math.Pow(2, 0.25)], ((int[])[9, 10, 11, 12]).Select(y => A50(returning, y)));

        IntegratedFit Held(SelectivityModel model, int year) => data.Fit(Plain with
        {
            Selectivity = model,
            Parameters = new ModelLayout(data, Plain with { Selectivity = model }).Keys.ToDictionary(key => key, key => new ParameterChoice(key is { Name: "sel", Index: "1" } ? Math.Log(3) : key.Name == "sel_dev" && key.Year == year ? Math.Log(2) : null, false)),
        });

        // Logits are linear in age, and cross zero at a50.
        static double A50(IntegratedFit fit, int y) => fit.Model.Stock.Gears[0].U[(y * 10)..].Take(2).Select(u => Math.Log(u / (1 - u))).ToArray() is [var one, var two] ? 1 - (one / (two - one)) : 0;
    }

    [Fact]
    public void A_tight_prior_on_steepness_is_nearly_a_fixed_value()
    {
        var (data, prior) = (Sample(), Plain with { Steepness = 0.6 });
        Assert.Equal(data.Fit(prior).Objective, data.Fit(prior with { SteepnessSd = 0.001 }).Objective, 0.01);
        var steepness = data.Fit(prior with { SteepnessSd = 0.001 }).Steepness;
        Expect.Close(2 * 1.96 * 0.001, steepness.Upper - steepness.Lower, 0.01);
    }

    [Fact]
    public void Results_do_not_depend_on_the_units_or_the_threads()
    {
        var (data, varying) = (Sample(), Plain with { Selectivity = new(AgeSelection.Free) { Varying = null }, SigmaCurve = 0.5 });
        var (fit, kilos) = (data.Fit(), data.WithCatches((year, _) => year with { Catch = 1e6 * year.Catch }).WithIndices(_ => 1e-7).Fit());
        Expect.Close(1e6 * fit.Terminal.Ssb, kilos.Terminal.Ssb);
        Expect.Close(fit.Objective, kilos.Objective);
        Assert.Equal(IntegratedFit.Run(data, varying, new(0) { Threads = 1 }).Value.Years, IntegratedFit.Run(data, varying, new(0) { Threads = 3 }).Value.Years);
    }

    [Fact]
    public void A_year_without_fishing_has_no_F_and_an_unknown_catch_needs_a_walk()
    {
        var closed = Sample().WithCatches((year, y) => y is 12 or 29 ? year with { Catch = 0 } : year).Fit();
        Assert.Equal((FitGrade.Converged, 0, 0), (closed.Grade, closed.Years[12].MeanF.Value, closed.Years[^1].Catch));
        Assert.True(closed.Terminal.Msy.Yield > 0);

        var unknown = Sample().WithCatches((year, y) => y == 12 ? new(null, 0, 0) : year);
        Expect.Refuses(IntegratedFit.Run(unknown, Plain), "integrated-year-without-catch");
        Expect.Close(Truth().Years[12].Catch, unknown.Fit(Plain with { SigmaF = 0.2 }).Years[12].Catch, 0.5);
    }

    [Fact]
    public void Every_option_survives_a_peel_and_a_change_of_form()
    {
        var held = new ParameterKey("rec_dev", 2000);
        var fit = Sample().Fit(Plain with { Selectivity = new(AgeSelection.Logistic) { Varying = [1], Blocks = [2005, 2023] }, Steepness = 0.6, SigmaR = 0.45, Parameters = new Dictionary<ParameterKey, ParameterChoice> { [held] = new(0.3, false) } });
        IntegratedFit[] refits = [.. Retrospective.Run(fit, 3).Peels, .. FormComparison.Run(fit, [AgeSelection.Gamma]).Forms.Select(one => one.Fit), Reweighting.Run(fit).Fit];
        Assert.Equal([2023, 2022, 2021], refits.Take(3).Select(peel => peel.Data.LastYear));
        Assert.All(refits, refit =>
        {
            Assert.Equal((0.6, 0.45, 0.3), (Math.Round(refit.Steepness.Value, 9), refit.Options.SigmaR, refit.Parameters.Single(p => p.Key == held).Value));
            Assert.Equal(refit.Data.LastYear >= 2023 ? [2005, 2023] : [2005], refit.Parameters.Where(p => p.Key.Name == "sel_dev").Select(p => p.Key.Year.Value).Distinct());
        });
    }

    [Fact]
    public void A_projection_at_Fmsy_settles_at_MSY_and_a_closure_leaves_only_M()
    {
        var fit = Sample().Fit();
        var (msy, closed) = (fit.Terminal.Msy, StockProjection.Run(fit, [], new(HeldSteady.Catch, 0), 2).Value.Years);
        var settled = StockProjection.Run(fit, [], new(HeldSteady.MeanF, msy.MeanF), 300).Value.Years[^1];
        Expect.Close(msy.Yield, settled.Catch.Value);
        Expect.Close(msy.Ssb, settled.Ssb.Value);

        // Ages 3 to 9 two years on were ages 1 to 7, and lived through the last year's F and two years of M.
        var spawners = Enumerable.Range(0, 10).Sum(a => fit.Survivors[29, a] * Math.Exp(-fit.F[29, a] - 0.5) * Fecundity(Math.Min(9, a + 2))) + (closed[0].Recruits.Value * Math.Exp(-0.25) * Fecundity(1)) + (closed[1].Recruits.Value * Fecundity(0));
        Expect.Close(spawners, closed[1].Ssb.Value);
        Assert.Equal((0, 0), (closed[0].Catch.Value, closed[0].MeanF.Value));

        double Fecundity(int a) => fit.Data.StockWeight[29, a] * fit.Data.Maturity[29, a];
    }

    [Fact]
    public void A_quota_is_taken_if_it_can_be_and_risk_grows_with_it()
    {
        var fit = Sample().Fit();
        var draws = fit.Draws(new(200));
        StockProjection[] quotas = [.. ((double[])[0.3, 1.3, 50]).Select(times => StockProjection.Run(fit, draws, new(HeldSteady.Catch, times * fit.Terminal.Msy.Yield), 4).Value)];
        Expect.Close(0.3 * fit.Terminal.Msy.Yield, quotas[0].Years[2].Catch.Value);
        Assert.Equal((0, 1), (quotas[0].Shortfall, quotas[2].Shortfall));
        Assert.True(quotas[0].SsbFalls < 0.2 && quotas[1].SsbFalls > 0.7 && quotas[2].Years[^1].BelowLimit == 1);
    }

    [Fact]
    public void The_posterior_of_good_data_is_near_the_normal_approximation_on_any_threads()
    {
        var fit = Sample(stock: new() { Years = 15, Ages = 6, SampleSize = 300, SigmaIndex = 0.1, PeakF = 0.7 }).Fit();
        var posterior = IntegratedPosterior.Sample(fit, new(400) { Threads = 2 }).Value;
        Assert.True(posterior is { RHat: < 1.01, EffectiveDraws: > 400 }, $"{posterior}");
        Expect.Close(fit.Years[^1].Ssb.Lower.Value, posterior.Years[^1].Ssb.Lower, 0.08);
        Expect.Close(fit.Years[^1].Ssb.Upper.Value, posterior.Years[^1].Ssb.Upper, 0.08);
        Assert.Equal(posterior.Years, IntegratedPosterior.Sample(fit, new(400) { Threads = 1 }).Value.Years);
    }

    [Fact]
    public void The_posterior_of_steepness_and_one_year_class_is_that_of_quadrature()
    {
        var stock = new KnownStock { Years = 15, Ages = 5, SampleSize = 10, SigmaIndex = 0.5, SigmaCatch = 0.5, PeakF = 1 };
        var (data, open) = (Sample(stock: stock), Plain with { Steepness = null });
        var truth = Truth(stock: stock).Parameters.Where(one => one.Key is not ({ Name: "logit_h" } or { Name: "rec_dev", Year: 2006 }));
        var fit = data.Fit(open with { Parameters = truth.ToDictionary(one => one.Key, one => new ParameterChoice(one.Value, false)) });
        var (model, x) = (new ModelObjective(fit.Layout), (double[])fit.Point.Clone());

        // The midpoint rule, over h itself, in which the prior is flat.
        var cells = Enumerable.Range(0, 80 * 80).Select(i =>
        {
            var h = 0.205 + (0.01 * (i / 80));
            (x[fit.Layout.Estimated[0]], x[fit.Layout.Estimated[1]]) = (Math.Log((h - 0.2) / (1 - h)), -3 + (0.075 * (i % 80)));
            return (Weight: Math.Exp(fit.Objective - model.Evaluate(x, new double[x.Length])), H: h, Ssb: model.Stock.Ssb[^1]);
        }).ToArray();
        var draws = IntegratedPosterior.Sample(fit, new(4000)).Value.Draws;
        Expect.Close(cells.Sum(cell => cell.Weight * cell.H) / cells.Sum(cell => cell.Weight), draws.Average(draw => Steepness.Of(draw.Values[fit.Summary.LogitH])), 0.01);
        Expect.Close(cells.Sum(cell => cell.Weight * cell.Ssb) / cells.Sum(cell => cell.Weight), draws.Average(draw => draw.Ssb), 0.01);
    }

    [Fact]
    public void The_samplers_coordinates_keep_the_gradient_exact()
    {
        var density = new PosteriorDensity(Sample().Fit(new()));
        var (objective, random) = (density.NewObjective(), new Random(3));
        double[] z = [.. density.Optimum.Select(value => value + random.Between(-0.2, 0.2))], gradient = new double[z.Length];
        objective(z, gradient);
        Assert.All(Enumerable.Range(0, z.Length), k => Assert.Equal((At(k, 1e-5) - At(k, -1e-5)) / 2e-5, gradient[k], 1e-4));

        double At(int k, double step) => objective([.. z.Select((value, i) => i == k ? value + step : value)], new double[z.Length]);
    }

    [Fact]
    public void Mature_recruits_and_zero_indices_are_refused()
    {
        var data = Everything(new(1), firstAge: 0);
        Expect.Refuses(IntegratedFit.Run(data with { Maturity = new AgeMatrix(data.Years, data.Ages, (_, _) => 0.5) }), "integrated-mature-recruits");
        Expect.Refuses(IntegratedFit.Run(data.WithIndices(y => y == 3 ? 0 : 1)), "integrated-zero-index");
        Expect.Refuses(IntegratedFit.Run(data.Peeled(5)), "integrated-too-few-years");
    }
}
