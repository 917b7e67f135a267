namespace Cardumen.Tests.Analyses;

public class CatchOnlyCommandTests
{
    private const string Example = "examples/simulated-yearly-catch.csv";

    private static readonly string[] Rows = [.. File.ReadLines(Example).Skip(1)];
    private static readonly string TwoStocks = "stock,year,catch,resilience\n" + string.Concat(Rows.Select(row => $"hake,{row},Media\nsole,{row}0,quick\n"));

    [Fact]
    public void A_file_of_several_stocks_needs_one_chosen()
    {
        Command.On(TwoStocks, "catch cmsy --lang en").Fails(2, "hake, sole", "--stock");
        Command.On(TwoStocks, "catch cmsy --lang en --stock cod").Fails(2, "cod", "hake, sole");
        Command.On(TwoStocks, "catch cmsy --lang en --stock sole").Fails(2, "row 3", "quick");
        Assert.Equal(Command.Result("catch cmsy --resilience MEDIUM", Example).Estimate("msy"), Command.On(TwoStocks, "catch cmsy --stock hake").Estimate("msy"));
    }

    [Theory]
    [InlineData("catch cmsy", "--resilience")]
    [InlineData("catch cmsy --resilience moderate", "moderate")]
    [InlineData("catch cmsy --resilience low --intermediate-year 2000", "together")]
    [InlineData("catch panel --species-group whales", "whales")]
    [InlineData("catch ensemble --refit", "b_bmsy")]
    [InlineData("catch phases --start-year 2050", "2050")]
    public void What_is_missing_or_unknown_is_named(string line, string word) => Command.Run(line + " --lang en", Example).Fails(2, word);

    [Fact]
    public void A_missing_catch_is_not_zero()
    {
        var gap = Command.On("year,catch\n" + string.Join('\n', Rows.Where((_, t) => t != 20)) + "\n2024,NA", "catch cmsy --resilience medium");
        var catches = gap.Column("years", "catch");
        Assert.Equal((40, (catches[19] + catches[21]) / 2), (catches.Length, catches[20]));
        Assert.Equal(("warning", "note"), (gap.Level("series-interpolated"), gap.Level("series-trimmed")));
        Command.On("year,catch\n" + string.Join('\n', Rows.Where((_, t) => t is < 10 or > 16)), "catch cmsy --resilience medium --lang en").Fails(2, "1994");
    }

    [Fact]
    public void An_index_gives_a_catchability_and_points_to_a_better_method()
    {
        var run = Command.On("year,catch,effort\n" + string.Join('\n', Rows.Select(row => row + ",100")), "catch cmsy --resilience medium");
        Assert.Equal("warning", run.Level("catch-only-index-unused"));
        Expect.Close(Math.Exp(run.Column("years", "catch").Zip(run.Column("years", "biomass"), (caught, biomass) => Math.Log(caught / 100 / biomass)).Average()), run.Estimate("catchability"));
    }

    [Fact]
    public void A_survey_later_than_the_catches_is_not_dropped_in_silence()
    {
        var text = "year,catch,survey\n" + string.Concat(Rows.Select(row => row + ",5\n")) + "2024,,1\n";
        Assert.Equal("warning", Command.On(text, "catch phases").Level("series-index-later"));
    }

    /// <summary>A Schaefer stock held at Bmsy gives MSY from its first year.</summary>
    [Fact]
    public void Stock_reduction_warns_that_an_old_fishery_was_not_unfished()
    {
        var (text, biomass) = ("year,catch,index\n", 500.0);
        for (var t = 0; t < 30; t++)
        {
            var caught = biomass * (t < 5 ? 0.2 : t < 17 ? 0.32 : 0.12);
            text += FormattableString.Invariant($"{1990 + t},{caught:0.0},{biomass / 100:0.00}\n");
            biomass += (0.4 * biomass * (1 - (biomass / 1000))) - caught;
        }
        const string Line = "catch sra --resilience medium --last-depletion-mean 0.5 --last-depletion-cv 0.5";
        Assert.Equal("warning", Command.On(text, Line).Level("sra-start"));
        Expect.Close(100, Command.On(text, Line + " --first-depletion-mean 0.5").Estimate("msy"), 0.1);
    }

    [Fact]
    public void A_refit_reports_its_scores_in_words()
    {
        var rows = from seed in Enumerable.Range(0, 42)
                   from year in Cardumen.Production.SimulatedFishery.Draw(seed).Years.TakeLast(12)
                   select FormattableString.Invariant($"s{seed},{year.Year},{year.Totals.Catch:0},{year.Status:0.00}\n");
        using var scratch = new Scratch();
        File.WriteAllText(scratch["stocks.csv"], "stock,year,catch,b_bmsy\n" + string.Concat(rows));
        Assert.Equal(42, Command.Result("catch ensemble --refit --lang es --out", scratch["out"], scratch["stocks.csv"]).Column("scores", "stocks")[0]);
        Assert.Contains("Stocks", File.ReadAllText(scratch["out/report.html"]));
    }

    [Fact]
    public void The_ensemble_says_when_it_assumes_a_resilience() => Assert.Equal("warning", Command.Result("catch ensemble --species-group atunes", Example).Level("resilience-assumed"));
}
