using Cardumen.Reports.Writers;

namespace Cardumen.Tests.Analyses;

public class IntegratedCommandTests
{
    private const string Fit = "integrated fit --quick --bootstrap 0 --steepness 0.75 --lang en";

    private static readonly double Objective = Command.Result(Fit, "examples/integrated").Estimate("objective").Value;

    [Theory]
    [InlineData("indices.csv", "biomass,2001,2.10192", "biomass,2001,0", "indices.csv", "row 3", "column 3", "zero")]
    [InlineData("indices.csv", "biomass,2001,", "biomass,2031,", "indices.csv", "row 3", "column 2", "2031")]
    [InlineData("indices.csv", "biomass,2001,", "biomass,2000,", "indices.csv", "row 3", "2000")]
    [InlineData("indices.csv", "biomass,2001,", "acoustic,2001,", "indices.csv", "row 3", "acoustic")]
    [InlineData("indices.csv", "2.10192,0.2", "2.10192,0", "indices.csv", "row 3", "column 4")]
    [InlineData("series.csv", "biomass,2,10", "biomass,2,14", "series.csv", "row 2", "column 3", "14")]
    [InlineData("series.csv", "numbers", "eggs", "series.csv", "row 3", "eggs")]
    [InlineData("catch.csv", "1996,2222.34,0.05,100", "1996,,,0", "catch.csv", "row 3", "1996", "--sigma-f")]
    [InlineData("catch.csv", "1996,2222.34", "1996,0", "catch.csv", "row 3", "zero")]
    [InlineData("catch.csv", "1996,2222.34,0.05,100\n", "", "catch.csv", "1996")]
    [InlineData("catch.csv", "1996,", "1990,", "catch.csv", "row 3", "1990")]
    [InlineData("at_age.csv", "1995,2,196.28,0.44067,0.30113,0.095,0.25,0,0\n", "", "at_age.csv", "1995", "2")]
    [InlineData("at_age.csv", "1995,2,196.28,", "1995,2,,", "at_age.csv", "row 3", "column 3")]
    public void A_bad_cell_is_named_before_any_fitting(string file, string old, string changed, params string[] words)
    {
        using var scratch = Copy();
        Assert.Contains(old, File.ReadAllText(scratch[file]));
        scratch.Write(file, File.ReadAllText(scratch[file]).Replace(old, changed));
        Command.Run(Fit, scratch.Folder).Fails(2, words);
    }

    [Theory]
    [InlineData("--varying 3", "--varying", "3")]
    [InlineData("--varying one", "--varying", "one")]
    [InlineData("--fbar 4-18", "--fbar")]
    [InlineData("--flat-from 40", "--flat-from", "40")]
    [InlineData("--blocks 1980", "--blocks", "1980")]
    [InlineData("--blocks 2005 --autocorrelation 0.5", "--blocks", "--autocorrelation")]
    [InlineData("--gear-selectivity trawl=free", "trawl")]
    public void A_bad_option_is_named(string options, params string[] words) => Command.Run($"{Fit} {options}", "examples/integrated").Fails(2, words);

    [Fact]
    public void One_workbook_or_semicolons_and_decimal_commas_give_the_same_fit()
    {
        using var scratch = new Scratch();
        var sheets = new List<Sheet>();
        foreach (var path in Directory.GetFiles("examples/integrated"))
        {
            scratch.Write("text/" + Path.GetFileName(path), File.ReadAllText(path).Replace(',', ';').Replace('.', ','));
            sheets.Add(new(Path.GetFileNameWithoutExtension(path)));
            foreach (var line in File.ReadLines(path)) sheets[^1].Add([.. line.Split(',').Select(cell => double.TryParse(cell, out var number) ? (object)number : cell)]);
        }
        Expect.Close(Objective, Command.Result(Fit, scratch["text"]).Estimate("objective"), 1e-9);
        Expect.Close(Objective, Command.Result(Fit, scratch.Write("all.xlsx", Sheets.ToXlsx(sheets))).Estimate("objective"), 1e-9);
    }

    [Fact]
    public void A_table_of_parameters_holds_them_and_a_fits_own_reads_back()
    {
        using var scratch = Copy();
        scratch.Write("parameters.csv", "name,year,index,estimated,start\nlog_R0,,,0,9.5\nlog_f,2001,,1,-2.5\n");
        var held = Command.Result(Fit, scratch.Folder, "--out", scratch["out"]);
        Expect.Close(Math.Exp(9.5), held.Estimate("r0"));
        Assert.True(held.Estimate("objective") > Objective);

        File.Copy(scratch["out/tables/parameters.csv"], scratch["parameters.csv"], overwrite: true);
        Expect.Close(held.Estimate("objective").Value, Command.Result(Fit, scratch.Folder).Estimate("objective"));
        scratch.Write("parameters.csv", "name,year,index,estimated,start\nlog_f,1901,,0,-2\n");
        Command.Run(Fit, scratch.Folder).Fails(2, "parameters.csv", "row 2", "log_f 1901");
    }

    [Fact]
    public void Catch_at_age_an_index_and_life_history_are_enough()
    {
        using var scratch = new Scratch();
        scratch.Write("edades.csv", string.Join('\n', File.ReadLines("examples/integrated/at_age.csv").Skip(1).Select(line => string.Join(',', line.Split(',')[..3])).Prepend("Año,Edad,Captura (miles)")));
        scratch.Write("crucero.csv", string.Join('\n', File.ReadLines("examples/integrated/indices.csv").Where(line => line.StartsWith("biomass", StringComparison.Ordinal)).Select(line => string.Join(',', line.Split(',')[1..3])).Prepend("Año,Biomasa")));
        var fit = Command.Result("integrated fit --quick --selectivity double-normal --m 0.25 --linf 100 --k 0.25 --t0 -0.5 --weight-a 0.003 --weight-b 3 --maturity-age 4", scratch.Folder);
        Assert.All(["integrated-errors-assumed", "integrated-index-assumed"], code => Assert.Equal("note", fit.Level(code)));

        // The simulated stock's F in its last year was 0.173.
        Assert.InRange(0.173, fit.Estimate("f", "lower").Value, fit.Estimate("f", "upper").Value);
        Command.Run("integrated fit --m 0.25 --maturity-age 4 --lang en", scratch.Folder).Fails(2, "weight");
    }

    [Fact]
    public void A_survey_by_age_serves_as_an_index_for_each_age_or_as_one_with_compositions()
    {
        string[] files = ["examples/simulated-catch-at-age.csv", "examples/simulated-survey.csv"];
        var (xsa, byAge, pooled) = (Command.Result("cohort xsa --bootstrap 0", files), Command.Result(Fit, files), Command.Result(Fit + " --survey-compositions", files));
        Assert.All([byAge, pooled], fit => Expect.Close(xsa.Estimate("ssb").Value, fit.Estimate("ssb"), 0.25));
        Assert.Contains(pooled.Json["tables"]["objective"]["rows"].AsArray(), row => (string)row["component"] == "survey_composition");
    }

    [Fact]
    public void Fleets_in_the_tables_are_fitted_apart_and_their_simulated_data_read_back()
    {
        using var scratch = Copy();
        foreach (var (file, column) in new[] { ("at_age.csv", 2), ("catch.csv", 1) })
        {
            var lines = File.ReadAllLines(scratch[file]);
            scratch.Write(file, string.Join('\n', lines[1..].SelectMany(line => new[] { Half("Norte", line), Half("Sur", line) }).Prepend("fleet," + lines[0])));

            string Half(string fleet, string line) => $"{fleet},{string.Join(',', line.Split(',').Select((cell, i) => i == column ? $"{double.Parse(cell, null) / 2}" : cell))}";
        }
        var split = Command.Result(Fit + " --n-eff 50 --sigma-catch 0.0707107", scratch.Folder);
        Expect.Close(Command.Result(Fit, "examples/integrated").Estimate("ssb").Value, split.Estimate("ssb"), 1e-4);

        Command.Run("integrated simulate --bootstrap 0 --steepness 0.75 --gear-selectivity sur=gamma", scratch.Folder, "--out", scratch["out"]).Succeeded();
        Assert.NotNull(Command.Result(Fit + " --gear-selectivity Sur=gamma", scratch["out/simulated"]).Estimate("ssb", "lower"));
    }

    [Fact]
    public void Steepness_that_the_data_cannot_tell_gets_a_prior_and_a_warning()
    {
        Assert.Equal("warning", Command.Result("integrated fit --quick examples/integrated").Level("integrated-steepness-vague"));

        // With so much variation expected, the fall in recruits is no evidence of a curve.
        var fit = Command.Result("integrated fit --quick examples/integrated --sigma-r 3");
        Assert.Equal("warning", fit.Level("integrated-steepness-assumed"));
        Assert.InRange(fit.Estimate("steepness").Value, 0.6, 0.99);
    }

    [Fact]
    public void A_catch_of_zero_can_be_projected_and_one_too_large_is_warned_of()
    {
        var closed = Command.Result("integrated project examples/integrated --steepness 0.75 --catch 0");
        Assert.Equal([0, 0, 0], closed.Column("years", "catch"));
        Assert.Equal("warning", Command.Result("integrated project examples/integrated --steepness 0.75 --catch 9000").Level("integrated-shortfall"));
    }

    [Fact]
    public void A_list_of_results_in_the_folder_is_left_out_with_a_warning()
    {
        using var scratch = Copy();
        scratch.Write("theirs.csv", "name,year,index,optimum,se\nlog_R0,,,9.3,0.1\ninit_dev,,1,0.2,0.3\nrec_dev,1996,,0.4,0.2\n");
        var fit = Command.Result(Fit, scratch.Folder);
        Assert.Equal((Objective, "warning"), (fit.Estimate("objective").Value, fit.Level("file-unused")));
    }

    [Theory]
    [InlineData("1996,2222.34", false)]
    [InlineData("1996,22223.4", true)]
    [InlineData("1996,222.234", true)]
    public void A_slip_of_a_digit_in_one_catch_is_warned_of(string typed, bool warns)
    {
        using var scratch = Copy();
        scratch.Write("catch.csv", File.ReadAllText(scratch["catch.csv"]).Replace("1996,2222.34", typed));
        Assert.Equal(warns ? "warning" : null, Command.Result(Fit, scratch.Folder).Level("integrated-catch-strays"));
    }

    /// <summary>Every layout gives the two indices the example's errors, 0.2 and 0.3 in the logarithm.</summary>
    [Theory]
    [InlineData("year,biomass,recruits,sigma recruits,sigma biomass", "{0},{1},{2},0.3,0.2")]
    [InlineData("year,cv biomass,biomass,cv recruits,recruits", "{0},0.20201677,{1},0.30687829,{2}")]
    [InlineData("year,biomass,se,recruits,log se", "{0},{3},{4},{2},0.3")]
    [InlineData("year,biomass,se,recruits,sigma", "{0},{1},0.2,{2},0.3")]
    [InlineData("sigma,value,year,series", "0.2,{1},{0},biomass\n0.3,{2},{0},recruits index")]
    public void An_error_goes_with_its_own_index_on_its_own_scale(string header, string row)
    {
        using var scratch = Copy();
        var years = File.ReadLines(scratch["indices.csv"]).Skip(1).Select(line => line.Split(',')).GroupBy(cells => cells[1], cells => double.Parse(cells[2], null));
        scratch.Write("indices.csv", string.Join('\n', years.Select(year => string.Format(null, row, year.Key, year.First(), year.Last(), year.First() / 50, 0.20201677 * year.First() / 50)).Prepend(header.Replace("recruits", "recruits index"))));
        scratch.Write("series.csv", File.ReadAllText(scratch["series.csv"]).Replace("recruits", "recruits index"));
        Expect.Close(Objective, Command.Result(Fit, scratch.Folder).Estimate("objective"), 1e-7);
    }

    [Fact]
    public void A_value_cut_off_from_its_index_by_a_misspelling_is_warned_of()
    {
        using var scratch = Copy();
        scratch.Write("indices.csv", File.ReadAllText(scratch["indices.csv"]).Replace("biomass,2001", "bio mass,2001"));
        Assert.Equal("warning", Command.Result(Fit, scratch.Folder).Level("integrated-lone-values"));
    }

    [Fact]
    public void The_chains_mix_when_the_data_say_little_of_steepness()
    {
        var fit = Command.Result("integrated fit --quick --posterior examples/integrated");
        Assert.Equal("pass", fit.Level("chains-agree"));
        Expect.Close(MathNet.Numerics.Statistics.Statistics.Median(fit.Column("draws", "b_bmsy")), fit.Estimate("b_bmsy"));
    }

    [Fact]
    public void After_a_closed_year_there_is_no_F_to_multiply()
    {
        using var scratch = Copy();
        File.Delete(scratch["catch.csv"]);
        scratch.Write("at_age.csv", System.Text.RegularExpressions.Regex.Replace(File.ReadAllText(scratch["at_age.csv"]), @"(?m)^(2024,\d+),[\d.]+", "$1,0"));
        Command.Run("integrated project --steepness 0.75 --lang en", scratch.Folder).Fails(2, "2024", "--catch");
        Assert.Equal(500, Command.Result("integrated project --steepness 0.75 --catch 500", scratch.Folder).Estimate("catch").Value, 1e-3);
    }

    [Theory]
    [InlineData("biomass,2,10", false)]
    [InlineData("biomass,2,6", false)]
    [InlineData("biomass,2,7", true)]
    public void An_index_that_ends_inside_a_new_plus_group_is_warned_of(string ages, bool warns)
    {
        using var scratch = Copy();
        scratch.Write("series.csv", File.ReadAllText(scratch["series.csv"]).Replace("biomass,2,10", ages));
        Assert.Equal(warns ? "warning" : null, Command.Result(Fit + " --plus-age 7", scratch.Folder).Level("integrated-survey-short"));
    }

    private static Scratch Copy()
    {
        var scratch = new Scratch();
        foreach (var path in Directory.GetFiles("examples/integrated")) scratch.Write(Path.GetFileName(path), File.ReadAllText(path).ReplaceLineEndings("\n"));
        return scratch;
    }
}
