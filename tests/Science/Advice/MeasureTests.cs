using Cardumen.Advice;
using Cardumen.Growth;
using Cardumen.Lengths;
using Cardumen.Production;
using Cardumen.Selectivity;
using Cardumen.Yield;

namespace Cardumen.Tests.Science.Advice;

public class MeasureTests
{
    private static readonly Ogive Gear = Ogive.From50And95(18, 23).Value;

    /// <summary>Three ages of weight 1, 2 and 3 with F = 0.5 and M = 0.2, the first immature.</summary>
    private static readonly FishingPattern Ages = new([.. Enumerable.Range(1, 3).Select(age => new FishedClass(age, age, 1, [0.5], age) { Maturity = age > 1 ? 1 : 0, Price = age })], [], 0.2, 1000);

    [Fact]
    public void Effort_and_mesh_end_where_Thompson_and_Bell_do_and_get_there_as_the_transition_does() => ForSeeds(8, random =>
    {
        var (pattern, effort, mesh) = (ByLength(random.Between(0.15, 1.2), random.Between(0.5, 2.5)), random.Between(0.3, 1.6), random.Between(1, 1.5));
        var changed = pattern.WithMesh(Gear, Gear.MovedTo(18 * mesh)).WithEffort(effort);
        var outlook = One(new SteadyStock(pattern, byLength: true, gear: Gear), new() { Effort = effort, Mesh = mesh });
        Close(new Equilibrium(changed).Yield / new Equilibrium(pattern).Yield, outlook.LongTermCatch.Value, 1e-4);
        Close((new Equilibrium(changed).SpawningBiomass / new Equilibrium(pattern, 0).SpawningBiomass).Value, outlook.LongTermStatus.Value, 1e-4);
        AllClose(Transition.Between(pattern, changed, 3).Select(year => year.RelativeYield), outlook.Catches.Take(3).Select(year => year.Value), 0.03);
    });

    [Fact]
    public void No_change_changes_nothing()
    {
        var outlook = One(new SteadyStock(ByLength(0.4, 1), byLength: true, spr: 0.27), new(), new() { Steepness = 0.7 });
        Assert.All(outlook.Catches.Concat(outlook.Stocks), year => Close(1, year.Value));
        Close(0.27, outlook.LongTermStatus.Value);
        Assert.Equal((0, null), (outlook.YearsToRecover, outlook.YearsToRebuild));
    }

    [Fact]
    public void An_age_limit_by_hand()
    {
        // Age 1 is put back and 40% of it dies, so its Z falls from 0.7 to 0.4 and exp(0.3) times as many reach age 2.
        var outlook = One(new SteadyStock(Ages, byLength: false), new() { SizeLimit = 2 }, new(ReleaseMortality: 0.4));
        var (s, gain) = (Math.Exp(-0.7), Math.Exp(0.3));
        var (older, all) = ((2 * s) + (3 * s * s), 1 + (2 * s) + (3 * s * s));
        AllClose([older / all, ((2 * s * gain) + (3 * s * s)) / all, gain * older / all], outlook.Catches.Take(3).Select(year => year.Value));
        Close(gain * ((4 * s) + (9 * s * s)) / (1 + (4 * s) + (9 * s * s)), outlook.LongTermValue.Value);
        Close(gain, outlook.LongTermStock.Value);
        Assert.Null(outlook.YearsToRecover);
    }

    [Fact]
    public void Closures_are_cuts_in_effort_but_for_what_is_displaced_and_the_fish_that_stay()
    {
        var stock = new SteadyStock(Ages, byLength: false);
        Close(One(stock, new() { Effort = 0.875 }).LongTermCatch.Value, One(stock, new() { ClosedMonths = 3 }, new(Displacement: 0.5)).LongTermCatch.Value);
        Close(1, One(stock, new() { ClosedShare = 0.3 }, new(Displacement: 1, Residence: 0)).LongTermCatch.Value);
        var sedentary = One(stock, new() { ClosedShare = 0.3 }, new(Displacement: 0, Residence: 1));
        Close(0.7, sedentary.LongTermCatch.Value);
        Close(0.3 + (0.7 * stock.Status), sedentary.LongTermStatus.Value);
    }

    [Fact]
    public void Recruitment_follows_Beverton_and_Holt()
    {
        var stock = new SteadyStock(ByLength(0.4, 1), byLength: true);
        var (flat, curved) = (One(stock, new() { Effort = 0.5 }), One(stock, new() { Effort = 0.5 }, new() { Steepness = 0.7 }));
        Close(flat.LongTermCatch.Value * Recruits(flat.LongTermStatus.Value) / Recruits(stock.Status), curved.LongTermCatch.Value, 1e-3);

        static double Recruits(double spr) => ((4 * 0.7) - (0.3 / spr)) / ((5 * 0.7) - 1);
    }

    [Fact]
    public void Schaefers_stock_by_hand()
    {
        // r = 0.4 and K = 1000, steady at B = 250 under a harvest rate of 0.3.
        var stock = new BiomassStock(new SurplusProduction(0.4, 1000), 250, 0.3, 75);
        var effort = MeasureComparison.EffortFor(stock, 1).Value;
        Close(2 / 3.0, effort, 1e-4);
        var outlook = One(stock, new() { Effort = 2 / 3.0 }, limit: 0.8);
        AllClose([50 / 75.0, 55 / 75.0], outlook.Catches.Take(2).Select(year => year.Value));
        Close(100 / 75.0, outlook.LongTermCatch.Value, 1e-4);
        Close(2, outlook.LongTermCatchRate.Value, 1e-4);
        // B runs 250, 275, 300, 324, 347, 368, 387, 405: a fifth of it passes 75 in the seventh year, at whose end it passes 400.
        Assert.Equal((6, 6), (outlook.YearsToRecover, outlook.YearsToRebuild));
        // 0.4·B·(1 − B/1000) = 64 at B = 800.
        Close(1.6, One(stock, new() { Quota = 64 / 75.0 }).LongTermStatus.Value, 1e-3);
        Assert.True(One(stock, new() { Quota = 1.2 }).LongTermStatus.Value < 0.01);
    }

    [Fact]
    public void Risk_is_the_share_of_draws_that_end_below_the_limit()
    {
        // A harvest rate h ends at B/Bmsy = 2·(1 − h/r), which is below 0.8 for h above 0.24.
        ManagedStock[] draws = [.. Enumerable.Range(0, 40).Select(i => new BiomassStock(new SurplusProduction(0.4, 1000), 500, 0.1025 + (0.005 * i), 100))];
        Assert.Equal([12 / 40.0, 0], MeasureComparison.Run(draws[20], draws, [new(), new() { Effort = 0.8 }], 0.8).Value.Select(outlook => outlook.Risk.Value));
    }

    [Fact]
    public void What_a_stock_cannot_try_is_refused()
    {
        var (ages, biomass) = (new SteadyStock(Ages, byLength: false), new BiomassStock(new SurplusProduction(0.4, 1000), 250, 0.3, 75));
        Refuses(MeasureComparison.Run(ages, [], [new() { Mesh = 1.2 }], 0.3), "mesh-needs-lengths");
        Refuses(MeasureComparison.Run(ages, [], [new() { SizeLimit = 30 }], 0.3), "size-limit-beyond");
        Refuses(MeasureComparison.Run(ages, [], [new() { ClosedMonths = 12 }], 0.3), "not-a-proportion");
        Refuses(MeasureComparison.Run(biomass, [], [new() { SizeLimit = 30 }], 0.8), "measure-needs-sizes");
        Refuses(MeasureComparison.Run(new SteadyStock(Ages.WithEffort(0), byLength: false), [], [new()], 0.3), "no-fishing");
    }

    private static MeasureOutlook One(ManagedStock stock, Measure measure, MeasureResponse response = null, double limit = 0.3) => MeasureComparison.Run(stock, [], [measure], limit, response).Value[0];

    private static FishingPattern ByLength(double k, double fOverM)
    {
        var classes = LengthClasses.FromLowerLimit(6, 2, 20);
        var fished = FishingPattern.ByLength(classes, [.. classes.Select(c => new[] { fOverM * 1.5 * k * Gear.Share(c.Midpoint) })], new VonBertalanffy(50, k), new LengthWeight(0.01, 3)).Value;
        return new FishingPattern(fished, [], 1.5 * k, 1000).WithMaturity(Ogive.From50And95(28, 32).Value);
    }
}
