using Cardumen.Effort;
using Cardumen.Production;

namespace Cardumen.Tests.Science.Production;

public class EquilibriumTests
{
    [ReferenceTheory]
    [InlineData("java-trawl")]
    [InlineData("mauritius-emperor")]
    public void Schaefer_and_Fox_match_TropFishR(string name)
    {
        var reference = new Case("production-equilibrium/" + name);
        foreach (var (row, model) in ((string[])["schaefer", "fox"]).Index())
        {
            var (expected, result) = (reference.Expected[model], Command.Result($"production equilibrium --variant {model}", reference.PathOf("catch_effort.csv")));
            Close(expected["MSY"], result.Estimate("msy"));
            Close(expected["fMSY"], result.Estimate("effort_msy"));
            foreach (var (theirs, ours) in ((string, string)[])[("intercept", "intercept"), ("slope", "slope"), ("se_intercept", "intercept_se"), ("se_slope", "slope_se"), ("r2", "r_squared")])
            {
                Close(expected["regression"][theirs], result.Column("models", ours)[row]);
            }
            Assert.Equal("warning", result.Level("equilibrium-assumed"));
        }
    }

    [Fact]
    public void A_parabola_is_recovered_from_pooled_species_and_from_averaged_effort()
    {
        // Y = f·(10 − f/10) peaks at 250 when f = 50.
        double?[] effort = [10, 70, 30, 90, 50, 20];
        var pooled = EquilibriumProduction.Pool([Series(effort, f => 0.3 * f * (10 - (f / 10))), Series(effort, f => f == 30 ? null : 0.7 * f * (10 - (f / 10)))]).Value;
        var fit = EquilibriumProduction.Run(pooled).Value;
        AllClose([250, 50, 5], [fit.Chosen.Msy.Value, fit.Chosen.EffortAtMsy.Value, fit.Points.Count]);
        var lagged = CatchSeries.Create(2000, effort.Select((f, t) => f * (10 - ((f + effort[Math.Max(0, t - 1)]) / 20))), effort).Value;
        Close(250, EquilibriumProduction.Run(lagged, yearsAveraged: 2).Value.Chosen.Msy.Value);
        Refuses(EquilibriumProduction.Pool([pooled, Series([1, 2, 3], f => f)]), "equilibrium-pool-efforts");
    }

    [Fact]
    public void Poor_series_are_warned_of_or_refused()
    {
        var checks = EquilibriumProduction.Run(Series([10, 11, 12, 13, 14], f => f * (10 - (f / 10) + (f % 2)))).Value.Checks;
        Assert.All(["equilibrium-one-way", "equilibrium-contrast", "equilibrium-top-seen", "equilibrium-rate-falls"], code => Warns(checks, code));
        Warns(EquilibriumProduction.Run(Series([10, 70, 30, 90, 50], _ => 100)).Value.Checks, "equilibrium-explains-catch");
        Refuses(EquilibriumProduction.Run(Series([1, 2, 3], f => f * f)), "equilibrium-rate-rises");
        Refuses(EquilibriumProduction.Run(Series([1, 2, 3], f => 0.1 * f)), "equilibrium-rate-rises");
        Refuses(EquilibriumProduction.Run(Series([2, 2, 2], f => f)), "equilibrium-one-effort");
        Refuses(EquilibriumProduction.Run(CatchSeries.Create(2000, [1, 2, 3]).Value), "equilibrium-needs-effort");
    }

    [Fact]
    public void Munro_and_Thompsons_plot_works_per_unit_of_surface()
    {
        // Y/f = 3·exp(−f/2) a unit of surface peaks at 6/e when f = 2.
        FishingRecord[] grounds = [.. Enumerable.Range(1, 4).Select(f => new FishingRecord(null, 10 * f * f * 3 * Math.Exp(-f / 2.0), 10 * f * f) { Area = $"{f}", Surface = 10 * f })];
        var plot = MunroThompson.Run([.. grounds, new(null, null, 4) { Area = "unknown", Surface = 9 }]).Value;
        AllClose([6 / Math.E, 2, 100], [plot.Fit.Chosen.Msy.Value, plot.Fit.Chosen.EffortAtMsy.Value, plot.Surface.Value]);
        Warns(plot.Fit.Checks, "munro-grounds-left-out");
    }

    [Fact]
    public void The_rough_formulas_match_a_hand_calculation()
    {
        var rough = RoughMsy.Run(new(0.5) { VirginBiomass = 2000, Biomass = 1000, Z = 0.75 }).Value;
        AllClose([500, 375, 250_000 / 750.0, 500 * Math.Exp(-0.5)], rough.Estimates.Values.Select(one => one.Value));
        Assert.All(rough.Curves.Values, curve => Close(250, curve.Growth(1000)));
        Close(200, RoughMsy.Run(new(0.5) { VirginBiomass = 2000, FmsyOverM = 0.4 }).Value.Estimates[MsyFormula.Gulland].Value);

        var heavy = RoughMsy.Run(new(0.5) { Biomass = 1000, Yield = 1100, VirginBiomass = 900 }).Value;
        Assert.DoesNotContain(MsyFormula.Schaefer, heavy.Estimates.Keys);
        Assert.All(["rough-fishing-light", "rough-above-virgin"], code => Warns(heavy.Checks, code));
        Refuses(RoughMsy.Run(new(0.5) { Biomass = 1000 }), "rough-needs-biomass");
        Refuses(RoughMsy.Run(new(0.5) { Biomass = 1000, Z = 0.4 }), "negative");
        Refuses(RoughMsy.Run(new(0.5) { Biomass = 1000, Yield = 250_000 }), "rough-yield-too-large");
    }

    private static CatchSeries Series(double?[] effort, Func<double?, double?> yield) => CatchSeries.Create(2000, effort.Select(yield), effort).Value;
}
