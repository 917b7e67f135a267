using System.Text;
using Cardumen.Cli;

namespace Cardumen.Tests.Analyses;

public class AssessTests
{
    private const string Truth = "--linf 50 --k 0.6 --m 0.9 --m-cv 0.05 --l50 30";
    private const string Quick = "assess --bootstrap 100 ";

    [Fact]
    public void The_guides_sample_runs_the_whole_chain_and_is_honest_about_it()
    {
        var result = Command.Result("assess examples/arreguin-lengths.csv");
        Assert.Equal(
            [
                "growth.fit", "lengths.modes", "lengths.age-key", "mortality.catch-curve", "mortality.mean-size", "mortality.natural", "mortality.exploitation", "yield.per-recruit",
                "cohort.jones", "yield.thompson-bell", "status.lbspr", "status.indicators", "advice.measures",
            ],
            result.Json["steps"].AsArray().Select(step => (string)step["method"]));
        // The errata: the verdict flips with M, and K is not settled.
        Assert.Equal("undetermined", Verdict(result));
        Assert.Equal("warning", result.Level("verdict-robust"));
        Assert.True(result.Column("scenarios", "k").Distinct().Count() > 1);
        Assert.All(["isometry-assumed", "maturity-assumed", "m-assumed", "no-catch"], code => Assert.Equal("note", result.Level(code)));
        Assert.All(["spr", "k", "z", "f", "relative_yield_per_recruit", "biomass_ratio"], key => Assert.True(result.Estimate(key, "lower") < result.Estimate(key, "upper")));
        Close(1, result.Column("doubt", "variance_share").Sum());
        Close(result.Estimate("f").Value, result.Step("mortality.exploitation").Estimate("f"));
    }

    [Theory]
    [InlineData(0.15, "underexploited")]
    [InlineData(2.5, "overexploited")]
    public void A_known_stock_gets_its_true_verdict(double fOverM, string verdict)
    {
        var simulated = Stocks.Typical(0.6, fOverM).Sampled(Stocks.Monthly(24));
        var result = Command.On(simulated.ToCsv(), Quick + Truth);
        Assert.Equal(verdict, Verdict(result));
        Assert.InRange(simulated.Spr, result.Estimate("spr", "lower").Value, result.Estimate("spr", "upper").Value);
        Assert.Equal([2020, 2021], result.Column("years", "year"));
        Assert.Equal("warning", result.Level("not-raised"));
        Assert.Equal((50, 0.6, 0.9), (result.Estimate("linf"), result.Estimate("k"), result.Estimate("m")));
    }

    [Fact]
    public void Biomass_comes_only_with_the_catch_and_in_proportion_to_it()
    {
        const string Line = Quick + "examples/arreguin-lengths.csv --linf 60 --k 0.563 --m 0.52 --weight-a 0.0062 --weight-b 2.92";
        var without = Command.Result(Line);
        Assert.DoesNotContain(without.Json["steps"].AsArray().Append(without.Json), part => part["estimates"]["biomass"] is not null || part["estimates"]["msy"] is not null);
        var with = Command.Result(Line + " --total-catch 100");
        Close(100, with.Estimate("yield"));
        Close(3 * with.Estimate("biomass").Value, Command.Result(Line + " --total-catch 300").Estimate("biomass"));
    }

    [Fact]
    public void Side_tables_are_used_and_the_samples_raised()
    {
        var result = Command.Result(Quick + "examples/simulated-lengths.csv examples/simulated-landings.csv examples/simulated-maturity.csv examples/doi-length-weight.csv");
        Assert.Null(result.Level("not-raised"));
        Assert.Null(result.Level("file-unused"));
        Close(result.Step("lengths.maturity").Estimate("l50").Value, (double)result.Step("status.lbspr").Json["settings"]["l50"]);
        Close(result.Step("lengths.weight").Estimate("weight_b").Value, (double)result.Step("cohort.jones").Json["settings"]["weight_b"]);
        Close(File.ReadLines("examples/simulated-landings.csv").Skip(1).Sum(line => double.Parse(line.Split(',')[1], null)), result.Estimate("yield"), 0.03);
    }

    [Fact]
    public void The_hake_with_its_open_class_is_overfished_as_the_book_finds()
    {
        var result = Command.Result(Quick + "examples/senegal-hake.csv --linf 130 --k 0.1 --m 0.28 --weight-a 1e-5 --weight-b 3");
        Assert.Equal("overexploited", Verdict(result));
        Close(12977, result.Estimate("yield"), 0.1);
    }

    [Theory]
    [InlineData("nslca")]
    [InlineData("elefan")]
    public void The_classical_chain_takes_Z_from_the_catch_curve(string method)
    {
        var result = Command.Result($"{Quick}examples/simulated-lengths.csv --growth-method {method}");
        Close(result.Step("growth." + method).Estimate("k").Value, result.Estimate("k"));
        Close(result.Step("mortality.catch-curve").Estimate("z").Value, result.Estimate("z"));
    }

    [Theory]
    [InlineData("--linf 50 --k 0.6 --m 0.2", "m-over-k")]
    [InlineData("--linf 50 --k 0.6 --l50 12", "maturity-over-linf")]
    [InlineData("--linf 50 --k 0.6 --m 0.9 --longevity 30", "longevity-fits")]
    [InlineData("--linf 100 --k 0.2", "no-large-fish")]
    [InlineData("--linf 40 --k 0.9", "within-linf")]
    [InlineData("--linf 50 --k 0.6 --m 1.9", "given-m-above-z")]
    [InlineData("--bootstrap 0", "no-draws")]
    public void Contradictions_are_warned_of(string options, string check) => Assert.Equal("warning", Command.Result("assess examples/simulated-lengths.csv " + options).Level(check));

    [Fact]
    public void A_short_life_is_warned_of_and_a_dome_shaped_gear_blocks_the_verdict()
    {
        Assert.Equal("warning", Command.On(Stocks.Typical(1.8).Sampled().ToCsv(), Quick).Level("short-lived"));
        var gillnet = Command.On((Stocks.Typical(0.6, 0.2) with { EscapeLength = 27 }).Sampled().ToCsv(), Quick + Truth);
        Assert.Equal("warning", gillnet.Level("dome-shaped-gear"));
        Assert.Equal("undetermined", Verdict(gillnet));
    }

    [Fact]
    public void A_watched_run_shows_progress_and_an_interrupt_stops_it_with_nothing_written()
    {
        using var scratch = new Scratch();
        using var stop = new CancellationTokenSource();
        var errors = new Watcher(stop);
        var terminal = new Terminal(() => Stream.Null, Stream.Null, errors) { IsWatched = true, Patience = TimeSpan.Zero, Interrupt = stop.Token };
        Assert.Equal(130, Commands.Run(["assess", "examples/simulated-lengths.csv", "--out", scratch["out"]], terminal));
        Assert.Matches(@"Working \[#* +\] +\d+%[\s\S]*Stopped", Encoding.UTF8.GetString(errors.ToArray()));
        Assert.False(Directory.Exists(scratch["out"]));
    }

    [Theory]
    [InlineData("--l95 40", "--l95 has no effect without --l50")]
    [InlineData("--k-prior 0.5 --growth-method nslca", "--k-prior has no effect")]
    [InlineData("--total-catch 12,500", "12500")]
    [InlineData("--l50 360", "in the data's unit")]
    public void A_value_that_cannot_be_used_is_refused(string options, string reason) => Command.Run($"{Quick}examples/arreguin-lengths.csv {options}").Fails(2, reason);

    private static string Verdict(Command result) => (string)result.Succeeded().Json["status"]["verdict"];

    /// <summary>Presses Ctrl+C at the first sight of the progress bar.</summary>
    private sealed class Watcher(CancellationTokenSource stop) : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer)
        {
            base.Write(buffer);
            stop.Cancel();
        }
    }
}
