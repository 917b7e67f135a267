using Cardumen.Effort;
using Cardumen.Numerics;

namespace Cardumen.Tests.Science.Effort;

public class EffortTests
{
    [Fact]
    public void Fishing_power_follows_Dois_equations_17_to_19()
    {
        // A catches 2 a unit and B 0.5, so k = 0.25; all 300 were caught by 150 of A's units. In 2001 A did not fish.
        var fit = FishingPower.Run([Gear(2000, "A", 200, 100), Gear(2000, "B", 60, 120), Gear(2000, "C", 40, null), Gear(2001, "B", 30, 80)], "a").Value;
        AllClose([150, 20], fit.Years.Select(year => year.Effort.Value));
        Close(0.25, fit.Rates.Single(rate => rate.Level == "B").Rate.Value);
        Assert.Contains(fit.Checks, check => check.Code == "power-borrowed");
        Refuses(FishingPower.Run([Gear(2000, "A", 200, 100)], "B"), "effort-no-such-gear");
    }

    [Fact]
    public void Gears_are_compared_only_on_the_same_ground()
    {
        var fit = FishingPower.Run([Gear(2000, "A", 900, 100, "rich"), Gear(2000, "A", 20, 10, "poor"), Gear(2000, "B", 50, 50, "poor"), Gear(2000, "C", 5, 5, "far")]).Value;
        Close(0.5, fit.Rates.Single(rate => rate.Level == "B").Rate.Value);
        Warns(fit.Checks, "power-not-compared");
    }

    [Fact]
    public void Unlike_units_are_joined_by_relative_catch_rates()
    {
        // Relative rates 1.5, 0.5 and 1.2, 0.8 give R = (30·1.5 + 60·1.2)/90 = 1.3 and (20·0.5 + 40·0.8)/60 = 0.7; the whole catches are 130 and 140.
        var fit = RelativeEffort.Run([Gear(1, "A", 30, 10), Gear(2, "A", 20, 20), Gear(1, "B", 60, 1000), Gear(2, "B", 40, 1000), Gear(1, "C", 40, null), Gear(2, "C", 80, null)]).Value;
        AllClose([100 / 150.0, 200 / 150.0], fit.Years.Select(year => year.Effort.Value));
        Close(1.3 / 0.7, fit.Years[0].Index.Value / fit.Years[1].Index.Value);
    }

    [Fact]
    public void Gears_that_never_overlap_are_refused()
    {
        FishingRecord[] records = [Gear(1, "A", 30, 10), Gear(2, "A", 20, 20), Gear(3, "B", 60, 10), Gear(4, "B", 40, 10)];
        Refuses(RelativeEffort.Run(records), "effort-no-common-years");
        Refuses(LogLinearEffort.Run(records), "effort-confounded");
        Warns(FishingPower.Run(records).Value.Checks, "effort-years-blank");
        Warns(LogLinearEffort.Run(records[..2]).Value.Checks, "effort-no-replicates");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_log_linear_model_sees_a_decline_that_a_moving_fleet_hides(bool zeros)
    {
        var fits = Enumerable.Range(0, 20).Select(seed => LogLinearEffort.Run(Trips(seed, zeros), "A").Value).ToArray();
        Close(Math.Exp(-0.7), fits.Average(fit => fit.Years[^1].Index.Value / fit.Years[0].Index.Value), 0.08);
        Close(0.3, fits.Average(fit => fit.Rates.Single(rate => rate.Level == "B").Rate.Value), 0.05);
        var held = fits.SelectMany(fit => fit.Years.Select((year, t) => Math.Exp(fit.Years.Average(one => Math.Log(one.Index.Value)) - (0.1 * (t - 3.5))) is var truth && year.Index.Lower < truth && truth < year.Index.Upper));
        Assert.InRange(held.Count(holds => holds) / 160.0, 0.88, 1);
        Assert.True(fits.Average(fit => fit.Years[^1].Nominal / fit.Years[0].Nominal) > 0.8);
    }

    [Fact]
    public void Units_do_not_matter_and_a_gear_that_drifts_is_named()
    {
        var trips = Trips(1, zeros: true);
        FishingRecord[] rescaled = [.. trips.Select(trip => trip with { Catch = trip.Catch * 1000, Effort = trip.Effort * (trip.Gear == "B" ? 24 : 1) })];
        FishingRecord[] creeping = [.. Trips(1, zeros: false).Select(trip => trip with { Catch = trip.Catch * (trip.Gear == "B" ? Math.Exp(0.2 * (trip.Year.Value - 2000)) : 1) })];
        foreach (var run in (Func<FishingRecord[], Outcome<StandardEffort>>[])[records => FishingPower.Run(records, "A"), RelativeEffort.Run, records => LogLinearEffort.Run(records, "A")])
        {
            AllClose(run(trips).Value.Years.Select(year => year.Effort.Value), run(rescaled).Value.Years.Select(year => year.Effort.Value), 1e-5);
            Warns(run(creeping).Value.Checks, "effort-trends-agree");
        }
    }

    [Fact]
    public void A_missing_catch_leaves_its_year_without_a_total()
    {
        var fit = FishingPower.Run([Gear(1, "A", 30, 10), Gear(1, "B", null, 20)]).Value;
        Assert.True(fit.Years[0] is { Catch: null, Effort: null, Index.Value: 3 });
        Warns(fit.Checks, "effort-catch-missing");
        Warns(FishingPower.Run([Gear(1, "A", 3, 1) with { Season = "dry" }, Gear(1, "A", 3, 1) with { Season = "wet" }, Gear(2, "A", 3, 1) with { Season = "dry" }]).Value.Checks, "effort-years-in-part");
    }

    [Fact]
    public void Effective_effort_follows_Dois_equations_27_to_31()
    {
        // Densities 4 and 1 on surfaces 10 and 30 give N′ = 70 and φ′ = 1.75; the catch is 350.
        FishingRecord[] records = [Gear(1, "", 320, 80, "a") with { Surface = 10 }, Gear(1, "", 30, 30, "b") with { Surface = 30 }];
        var year = EffectiveEffort.Run(records).Value.Years[0];
        AllClose([70, 1.75, 200, 5, 200 / 110.0], [year.Abundance.Value, year.Density.Value, year.Effective.Value, year.Intensity.Value, year.Concentration.Value]);
        Close(400, EffectiveEffort.Run([.. records.Select(one => one with { Season = "dry" }), .. records.Select(one => one with { Season = "wet", Catch = one.Catch / 2 })]).Value.Years[0].Effective.Value);

        FishingRecord[] unfished = [.. records, Gear(1, "", 0, 0, "c") with { Surface = 40 }];
        Close(140, EffectiveEffort.Run(unfished).Value.Years[0].Abundance.Value);
        Close(70, EffectiveEffort.Run(unfished, unfishedEmpty: true).Value.Years[0].Abundance.Value);
        Warns(EffectiveEffort.Run(unfished).Value.Checks, "effort-grounds-covered");
        Warns(EffectiveEffort.Run([.. records.Select(one => one with { Surface = null })]).Value.Checks, "effort-equal-areas");
        Refuses(EffectiveEffort.Run([.. records, records[0] with { Surface = 11 }]), "effort-surface");
    }

    [Fact]
    public void The_interval_of_the_density_holds_the_truth()
    {
        var random = new RandomStream(1);
        var years = EffectiveEffort.Run([.. Enumerable.Range(0, 1600).Select(i => Gear(i / 8, "", (i % 2 == 0 ? 30 : 10) * (1 + (0.2 * random.Normal())), 10, $"{i % 2}"))]).Value.Years;
        Assert.InRange(years.Count(year => year.Density.Lower < 2 && year.Density.Upper > 2) / 200.0, 0.9, 0.99);
    }

    private static FishingRecord Gear(int year, string gear, double? caught, double? effort, string area = "") => new(year, caught, effort) { Gear = gear, Area = area };

    /// <summary>The stock falls 10% a year while the fleet moves to a ground three times as rich. With zeros, schools are met at random.</summary>
    private static FishingRecord[] Trips(int seed, bool zeros)
    {
        var random = new RandomStream(seed);
        return [.. Enumerable.Range(0, 800).Select(i =>
        {
            var (t, rich, small) = (i / 100, random.NextDouble() < 0.15 + (0.1 * (i / 100)), i % 2 == 0);
            var mean = Math.Exp(-0.1 * t) * (rich ? 3 : 1) * (small ? 0.3 : 1);
            return Gear(2000 + t, small ? "B" : "A", 5 * (zeros ? random.Poisson(2 * mean) / 2 : mean) * Math.Exp(0.3 * random.Normal()), 5, rich ? "rich" : "poor");
        })];
    }
}
