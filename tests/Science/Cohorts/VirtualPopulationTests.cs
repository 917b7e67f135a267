using Cardumen.Cohorts;
using Cardumen.Growth;
using Cardumen.Lengths;
using Cardumen.Numerics;
using Cardumen.Yield;

namespace Cardumen.Tests.Science.Cohorts;

public class VirtualPopulationTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(0.25)]
    public void The_true_terminal_F_recovers_the_stock(double step) => Expect.ForSeeds(10, random =>
    {
        var truth = new AgedStock(random, step: step, f: random.Between(0.05, 4));
        var stock = VirtualPopulationAnalysis.Run(truth.Catch, truth.Terminal).Value;
        Expect.AllClose(truth.N.Cells, stock.Survivors.Cells);
        Expect.AllClose(truth.F.Cells, stock.F.Cells);
    });

    [Fact]
    public void Projected_forwards_it_returns_its_catches_zeros_and_high_F_included() => Expect.ForSeeds(40, random =>
    {
        var caught = new AgedStock(random).Catch;
        caught = (caught with { Numbers = new(caught.Years, caught.Ages, (y, a) => random.NextDouble() < 0.2 ? 0 : caught.Numbers[y, a]) }).WithPlusGroup(7);
        var stock = VirtualPopulationAnalysis.Run(caught, new TerminalF(random.Between(0.01, 8))).Value;
        Assert.All(stock.Survivors.Cells.Concat(stock.F.Cells), value => Assert.True(value >= 0));
        for (var y = 0; y < caught.Years; y++)
        {
            for (var a = 0; a < caught.Ages; a++)
            {
                Expect.Close(caught.Numbers[y, a], AgedStock.Baranov(stock.Survivors[y, a], stock.F[y, a], caught.M[y, a], 1));
                if (y > 0 && a is > 0 and < 6) Expect.Close(stock.Survivors[y - 1, a - 1] * Math.Exp(-stock.F[y - 1, a - 1] - caught.M[y - 1, a - 1]), stock.Survivors[y, a]);
            }
        }
    });

    [Fact]
    public void Thompson_and_Bell_at_the_present_F_returns_the_yield() => Expect.ForSeeds(20, random =>
    {
        var caught = new AgedStock(random, years: 1).Catch;
        caught = random.Next(2) == 0 ? caught.WithPlusGroup(6) : caught with { Limits = [0, 0.25, 0.5, 1, 2, 3, 5, 6] };
        var stock = VirtualPopulationAnalysis.Run(caught, new TerminalF(random.Between(0.1, 2))).Value;
        Expect.Close(caught.Yield(0).Value, ThompsonBell.Run(stock.RecentPattern()).Value.Present.Yield);
    });

    [Fact]
    public void Fleets_add_up_and_the_unit_of_catch_changes_only_the_numbers() => Expect.ForSeeds(10, random =>
    {
        var truth = new AgedStock(random);
        var (caught, part) = (truth.Catch, new AgeMatrix(14, 7, (y, a) => random.NextDouble() * truth.Catch.Numbers[y, a]));
        var stock = VirtualPopulationAnalysis.Run(caught with { Fleets = [new("a", part), new("b", new(14, 7, (y, a) => caught.Numbers[y, a] - part[y, a]))] }, new TerminalF(0.4)).Value;
        Expect.AllClose(stock.F.Cells, stock.FleetF(0).Cells.Zip(stock.FleetF(1).Cells, (a, b) => a + b));

        var (thousands, survey) = (caught with { Numbers = caught.Numbers.Times(1e-3) }, truth.Survey(random, 0.2));
        Same(stock, VirtualPopulationAnalysis.Run(thousands, new TerminalF(0.4)).Value);
        Same(ExtendedSurvivors.Run(caught, survey).Value.Population, ExtendedSurvivors.Run(thousands, survey).Value.Population);

        static void Same(VirtualPopulation single, VirtualPopulation scaled)
        {
            Expect.AllClose(single.F.Cells, scaled.F.Cells);
            Expect.AllClose(single.Survivors.Cells, scaled.Survivors.Times(1e3).Cells);
        }
    });

    [Fact]
    public void A_tied_F_is_that_of_the_age_before()
    {
        // With one F at the last two ages, their catches fall by exp(−Z).
        Expect.Close(Math.Log(25 / 8.0) - 0.2, VirtualPopulationAnalysis.Run(Cohort(269, 69, 25, 8), new(0.5) { TiedToPreviousAge = true }).Value.F[0, 3]);
        Expect.Refuses(VirtualPopulationAnalysis.Run(Cohort(269, 69, 25, 24), new(0.5) { TiedToPreviousAge = true }), "tie-has-no-root");
        var truth = new AgedStock(new(1));
        Expect.AllClose(truth.F.Cells, VirtualPopulationAnalysis.Run(truth.Catch, truth.Terminal with { Oldest = [9], TiedToPreviousAge = true }).Value.F.Cells);
    }

    [Fact]
    public void An_iterated_F_is_the_mean_of_the_years_before()
    {
        var f = VirtualPopulationAnalysis.Run(new AgedStock(new(2)).Catch, new(0.5) { IteratedOver = 2 }).Value.F;
        Expect.AllClose(Enumerable.Range(0, 7).Select(a => (f[11, a] + f[12, a]) / 2), Enumerable.Range(0, 7).Select(a => f[13, a]));
    }

    [Fact]
    public void An_age_seldom_caught_takes_its_F_from_all_years()
    {
        // Since year 11, the youngest age was caught only once, from a cohort that was not seen again.
        var whole = new AgedStock(new(2)).Catch;
        var sparse = whole with { Numbers = new(whole.Years, whole.Ages, (y, a) => (y, a) is (11, 0) or (13, 1) ? 0 : whole.Numbers[y, a]) };
        var f = VirtualPopulationAnalysis.Run(sparse, new(0.5) { IteratedOver = 2 }).Value.F;
        Expect.Close(Enumerable.Range(0, 12).Average(y => f[y, 0]), f[13, 0]);
    }

    [Fact]
    public void Each_check_fires_on_a_bad_case()
    {
        Expect.Warns(Checks(Cohort(1000, 100, 10), Depletion.Jones), "pope-by-age");
        Expect.Passes(Checks(Cohort(100, 60, 30), Depletion.Jones), "pope-by-age");
        Expect.Warns(Checks(Cohort(10, 9, 8)), "terminal-f");
        Expect.Passes(Checks(Cohort(599, 860, 1071, 269, 69, 25, 8)), "terminal-f");
        Expect.Warns(Checks(Cohort(100, 60, 0)), "cohort-ends-empty");
        Expect.Warns(VirtualPopulationAnalysis.Run(Cohort(10, 8, 6), new(0.02)).Value.Checks, "catch-tells-little");
        var caught = new AgedStock(new(3)).Catch;
        Expect.Warns(Checks(caught), "terminal-f-years");
        Expect.Passes(Checks(caught with { Landings = [.. Enumerable.Range(0, 14).Select(y => 1000 * caught.Yield(y).Value)] }), "sum-of-products");
        Expect.Warns(Checks(caught with { Landings = [.. Enumerable.Range(0, 14).Select(y => (y == 5 ? 1.3 : 1) * caught.Yield(y).Value)] }), "sum-of-products");
        Expect.Refuses(VirtualPopulationAnalysis.Run(caught, new(0)), "catch-without-f");
        Expect.Refuses(VirtualPopulationAnalysis.Run(Cohort(0, 0, 0), new(0.5)), "no-catch-at-age");

        static IReadOnlyList<Check> Checks(CatchAtAge caught, Depletion depletion = Depletion.Exact) => VirtualPopulationAnalysis.Run(caught, new(0.5), depletion).Value.Checks;
    }

    [Fact]
    public void Effort_recovers_the_stock_with_or_without_catchability()
    {
        var truth = new AgedStock(new(4));
        var (known, unknown) = (EffortTuning.Run(truth.Catch, truth.F).Value, EffortTuning.Run(truth.Catch, truth.Effort, 0.5 * truth.Effort.Average()).Value);
        Expect.AllClose(truth.N.Cells, known.Population.Survivors.Cells);
        Expect.AllClose(truth.N.Cells, unknown.Population.Survivors.Cells);
        Expect.Close(1, unknown.Vulnerability(3, 2));
        Expect.Passes(known.Population.Checks, "vulnerability-near-one");
        Expect.Warns(EffortTuning.Run(truth.Catch, truth.F.Times(0.05)).Value.Population.Checks.Concat(EffortTuning.Run(truth.Catch, truth.F.Times(8)).Value.Population.Checks), "vulnerability-near-one");
    }

    [Fact]
    public void XSA_recovers_a_simulated_stock_and_its_intervals_mostly_cover_it()
    {
        var (errors, covered) = (new List<double>(), 0);
        Expect.ForSeeds(20, random =>
        {
            var truth = new AgedStock(random);
            var fit = ExtendedSurvivors.Run(truth.Catch, truth.Survey(random, 0.25)).Value;
            var (actual, estimate) = (truth.N.SumOverAges(13), Estimate.FromDraws(fit.Population.Survivors.SumOverAges(13), fit.Bootstrap(new Resampling(100)).Select(draw => draw.Survivors.SumOverAges(13))));
            errors.Add(Math.Log(estimate.Value / actual));
            covered += estimate.Lower < actual && actual < estimate.Upper ? 1 : 0;
        });
        Assert.InRange(errors.Average(), -0.1, 0.1);
        Assert.InRange(errors.Average(Math.Abs), 0, 0.2);
        Assert.InRange(covered, 16, 20);
    }

    [Fact]
    public void XSA_says_when_its_indices_tell_little()
    {
        var truth = new AgedStock(new(5));
        Expect.Warns(ExtendedSurvivors.Run(truth.Catch, truth.Survey(new(1), 1.5), new() { ShrinkageError = 0.5 }).Value.Population.Checks, "xsa-noisy-indices");
        Expect.Warns(ExtendedSurvivors.Run(truth.Catch, truth.Survey(new(1), 0.2), new() { ShrinkageError = 0.05 }).Value.Population.Checks, "xsa-shrinkage");
        Expect.Refuses(ExtendedSurvivors.Run(truth.Catch, truth.Survey(new(1), 0.2)[..7]), "no-usable-index");
        var unfished = truth.Catch with { Numbers = new(14, 7, (y, a) => a == 0 ? 0 : truth.Catch.Numbers[y, a]) };
        Expect.Warns(ExtendedSurvivors.Run(unfished, [.. truth.Survey(new(1), 0.2).Where(index => index.Age > 1)]).Value.Population.Checks, "cohort-unseen");
        Assert.InRange(ExtendedSurvivors.Run(unfished, truth.Survey(new(1), 0)).Value.Population.Survivors[13, 0] / truth.N[13, 0], 0.7, 1.1);
    }

    [Fact]
    public void Slicing_keeps_every_fish_and_refuses_to_cut_an_open_class()
    {
        Expect.ForSeeds(20, random => Expect.Close(Books.Hake.Total,
            AgeSlicing.Run(Books.Hake, new(random.Between(100, 160), random.Between(0.05, 0.2), random.Between(-1, 1)), step: random.Next(1, 5) / 4.0).Value.Numbers(Books.Hake).Sum()));
        Expect.Refuses(AgeSlicing.Run(Books.Hake, new VonBertalanffy(130, 0.1), plusAge: 14), "slice-in-open-class");
        Expect.Warns(AgeSlicing.Run(Books.Hake, new VonBertalanffy(130, 0.03)).Value.Checks, "slices-within-class");
    }

    private static CatchAtAge Cohort(params double[] catches) =>
        new([.. Enumerable.Range(0, catches.Length + 1).Select(a => (double)a)], new(1, catches.Length, (_, a) => catches[a]), new(1, catches.Length, (_, _) => 0.2));
}
