using System.Globalization;
using System.Text.Json.Nodes;

namespace Cardumen.Tests.Analyses;

public class ProductionModelTests
{
    [ReferenceTheory]
    [InlineData("albacore")]
    [InlineData("hake")]
    [InlineData("lobster")]
    public void The_dynamic_model_matches_Polacheck_Hilborn_and_Punts_stocks(string stock)
    {
        var reference = new Case("production/schaefer-observation-error-" + stock);
        foreach (var (time, option) in new[] { ("start", ""), ("mid", "--index-time 0.5") })
        {
            var (run, expected) = (Command.Result($"production dynamic --bootstrap 0 --peels 0 {option}", reference.PathOf("data.csv")), reference.Expected[time]);
            Expect.Close(expected["sum_squares"], run.Estimate("sum_of_squares"), 1e-4);
            foreach (var (theirs, ours) in new[] { ("r", "r"), ("K", "carrying_capacity"), ("q", "q"), ("sigma", "index_error"), ("MSY", "msy"), ("neg_log_likelihood", "objective"), ("B_K_last_year", "depletion") })
            {
                Expect.Close(expected[theirs], run.Estimate(ours), 0.002);
            }
            Expect.AllClose(reference.Column("expected-biomass.csv", $"B_{time}_fit")[..^1], run.Column("years", "biomass"), 0.002);
            Assert.Equal("pass", run.Level("production-converged"));
        }
    }

    [ReferenceTheory]
    [InlineData("albacore", "Schaefer")]
    [InlineData("albacore", "Fox")]
    [InlineData("albacore", "Pella")]
    [InlineData("bigeye", "Schaefer")]
    [InlineData("bigeye", "Fox")]
    [InlineData("bigeye", "Pella")]
    public void The_state_space_model_matches_JABBA(string stock, string variant)
    {
        var reference = new Case("production/jabba-" + stock);
        var options = stock == "albacore" ? "--r-range 0.1126-0.7993 --capacity-range 48.895-1278.2 --index-error 0.05 --catch-error 0" : "--process-shape 0.001 --process-rate 0.001";
        var run = Command.Result($"production state-space --priors jabba --peels 0 --variant {variant} {options}", reference.PathOf("data.csv"));
        var (expected, tolerance) = (reference.Expected[variant]["long_run"] ?? reference.Expected[variant]["jabba"], reference.Json["tolerance"]);
        (string, string, string)[] quantities =
        [
            ("r", "r", "r_K_q_Bmsy_Fmsy"), ("K", "carrying_capacity", "r_K_q_Bmsy_Fmsy"), ("q", "q", "r_K_q_Bmsy_Fmsy"), ("Bmsy", "bmsy", "r_K_q_Bmsy_Fmsy"), ("Fmsy", "fmsy", "r_K_q_Bmsy_Fmsy"),
            ("MSY", "msy", "MSY"), ("B_Bmsy_last", "b_bmsy", "status"), ("F_Fmsy_last", "f_fmsy", "status"),
        ];
        Assert.All(quantities, quantity =>
        {
            var (theirs, ours, group) = quantity;
            Expect.Close(expected[theirs]["median"], run.Estimate(ours), (double)tolerance["medians"][group]);
            Expect.Close(expected[theirs]["q2.5"], run.Estimate(ours, "lower"), (double)tolerance["interval_limits"]);
            Expect.Close(expected[theirs]["q97.5"], run.Estimate(ours, "upper"), (double)tolerance["interval_limits"]);
        });
        Expect.AllClose(reference.Column("expected-series.csv", "B_Bmsy_" + variant), run.Column("years", "b_bmsy"), (double)tolerance["medians"]["status"]);
        Assert.True(run.Estimate("min_ess") > 400 && run.Estimate("max_rhat") < 1.01);
    }

    [ReferenceTheory]
    [InlineData("albacore")]
    [InlineData("hake")]
    [InlineData("lobster")]
    public void With_Schaefers_curve_it_falls_within_SPiCTs_limits(string stock)
    {
        var reference = new Case("production/spict-" + stock);
        var run = Command.Result("production state-space --variant schaefer --peels 0", reference.PathOf("data.csv"));
        Assert.Multiple(() => Within(reference.Expected["MSYs"], "msy"), () => Within(reference.Expected["B_Bmsy_start_of_last_year"], "b_bmsy"));
        Assert.Equal("warning", run.Level("production-vague-prior"));

        void Within(JsonNode limits, string key) => Assert.InRange(run.Estimate(key).Value, (double)limits["lower"], (double)limits["upper"]);
    }

    [Fact]
    public void Effort_stands_in_for_an_index_and_a_missing_catch_is_not_zero()
    {
        // Schaefer's stock with r = 0.4, K = 1000 and q = 0.001 on the mean biomass of the year.
        var (biomass, table) = (1000.0, "year,catch,effort\n");
        for (var t = 0; t < 28; t++)
        {
            var caught = biomass * (t <= 18 ? 0.02 + (0.018 * t) : 0.1);
            var next = biomass + (0.4 * biomass * (1 - (biomass / 1000))) - caught;
            (table, biomass) = (table + string.Create(CultureInfo.InvariantCulture, $"{1990 + t},{(t == 5 ? null : caught):0.000},{caught / (0.0005 * (biomass + next)):0.000}\n"), next);
        }

        var run = Command.On(table, "production dynamic --bootstrap 0 --peels 0");
        Expect.AllClose([100, 200], [run.Estimate("msy").Value, run.Estimate("effort_msy").Value], 0.005);
        Assert.Equal(("warning", "note"), (run.Level("series-interpolated"), run.Level("production-from-effort")));
        Expect.Close(100, Command.On(table, "production state-space --resilience medium --variant schaefer --draws 800 --peels 0").Estimate("msy"), 0.1);
    }

    [Theory]
    [InlineData("state-space --r-range 0-0.5", "--r-range")]
    [InlineData("state-space --first-depletion 40-80", "--first-depletion")]
    [InlineData("dynamic --variant fox --shape 3", "--shape")]
    [InlineData("delay-difference --m 0.3", "--k")]
    public void A_bad_setting_is_named(string line, string option) => Command.Run($"production {line} examples/simulated-catch-and-indices.csv --lang en").Fails(2, option);
}
