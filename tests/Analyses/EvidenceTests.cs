using Cardumen.Analyses.Assessment;
using Cardumen.Analyses.Catalogue;
using Cardumen.Reports.Documents;
using Cardumen.Reports.Messages;
using Cardumen.Status;

namespace Cardumen.Tests.Analyses;

/// <summary>The snapper was simulated at a B/Bmsy of 0.56, with an MSY of 797 t.</summary>
public class EvidenceTests
{
    private const string Quick = "assess --bootstrap 40 --lang en ";
    private const string Catch = "examples/simulated-snapper-catch.csv ", Lengths = "examples/simulated-snapper-lengths.csv ", Ages = "examples/simulated-snapper-ages.csv ";
    private const string Life = "--linf 70 --k 0.22 --m 0.3 --l50 38 --growth-method elefan ";

    private static readonly string[][] Rows = [.. File.ReadLines(Catch.Trim()).Skip(1).Select(line => line.Split(','))];
    private static readonly string CatchAlone = Table("year,catch (t)", row => $"{row[0]},{row[1]}");

    [Fact]
    public void Every_kind_of_data_gives_a_line_and_together_they_find_the_truth()
    {
        using var scratch = new Scratch();
        Command.Run(Quick + Catch + Lengths + Ages + Life + "--resilience medium --lang es --out", scratch.Folder).Succeeded();
        var result = new Command(0, File.ReadAllText(scratch["result.json"]), "");
        Assert.Equal(["lengths", "vpa", "integrated", "production", "catch_only"], Cells(result, "kind"));
        Assert.Equal("covered", Cells(result, "standing")[^1]);
        Close(100, result.Column("evidence", "weight").Sum());
        Assert.Equal("overexploited", result.Json["status"]["probabilities"].AsObject().MaxBy(state => (double)state.Value).Key);
        Assert.InRange(0.56, result.Estimate("b_bmsy", "lower").Value, result.Estimate("b_bmsy", "upper").Value);
        Assert.InRange(797, result.Estimate("msy", "lower").Value, result.Estimate("msy", "upper").Value);
        Assert.Equal("advice.measures", (string)result.Json["steps"].AsArray()[^1]["method"]);
        Assert.All(["file-unused", "option-unused", "line-failed"], code => Assert.Null(result.Level(code)));
        // What lengths with a catch gave before there were other lines.
        Assert.All(["spr", "linf", "z", "biomass"], key => Assert.NotNull(result.Estimate(key)));
        Assert.NotEmpty(result.Column("scenarios", "spr"));
    }

    [Fact]
    public void Numbers_and_warnings_name_their_line_and_one_that_does_not_count_is_silent()
    {
        var result = Command.Result(Quick + Catch + Ages);
        Assert.Equal(["covered", "counted", "counted", "covered"], Cells(result, "standing"));
        Assert.Equal(["together", "integrated", "vpa"], ((string[])["b_bmsy", "ssb", "ssb_over_highest"]).Select(key => (string)result.Json["estimates"][key]["line"]));
        Assert.Equal(result.Step("integrated.fit").Estimate("ssb"), result.Estimate("ssb"));
        Assert.DoesNotContain(result.Json["checks"].AsArray(), check => (string)check["line"] == "vpa" && (string)check["level"] == "warning");
        Assert.Contains(result.Json["checks"].AsArray(), check => (string)check["code"] == "steepness-prior" && ((string)check["message"]).StartsWith("Integrated model. The ", StringComparison.Ordinal));

        var page = Command.Run(Quick + Catch + Ages).Output;
        Assert.Contains("\nTogether\n  B/Bmsy", page);
        Assert.DoesNotContain("its highest", page);
    }

    [Fact]
    public void A_long_table_of_indices_and_a_models_output_are_no_rivals_of_the_catches()
    {
        using var scratch = new Scratch();
        scratch.Write("catch.csv", Table("year,catch (t),sigma,n_eff", row => $"{row[0]},{row[1]},0.05,100"));
        scratch.Write("index.csv", Table("series,year,value", row => $"cpue,{row[0]},{row[2]}"));
        scratch.Write("old-fit.csv", Table("year,ssb,recruits,predicted_catch", row => $"{row[0]},{row[2]},{row[1]},5"));
        var result = Command.Result(Quick, scratch.Folder);
        Assert.Null(result.Level("line-failed"));
        Assert.Equal(["catch.csv", "index.csv"], result.Json["inputs"].AsArray().Select(input => (string)input["file"]).Distinct());
        Close(Command.Result(Quick + Catch).Estimate("b_bmsy").Value, result.Estimate("b_bmsy"));
    }

    [Fact]
    public void Catches_alone_stand_beside_their_prior_and_give_no_verdict()
    {
        var result = Command.On(CatchAlone, Quick);
        Assert.Equal(("undetermined", "warning"), (Verdict(result), result.Level("catch-only-error-ensemble")));
        Assert.All(["value", "lower", "upper"], part => Close(result.Step("catch.ensemble").Estimate("b_bmsy", part).Value, result.Estimate("b_bmsy", part)));
        Close(result.Estimate("b_bmsy_prior").Value, result.Column("evidence", "prior").Single());
        Assert.Equal("warning", result.Step("advice.measures").Level("measures-doubtful"));
    }

    [Fact]
    public void An_index_counts_the_same_in_a_file_of_its_own()
    {
        using var scratch = new Scratch();
        scratch.Write("catch.csv", CatchAlone);
        scratch.Write("index.csv", Table("year,cpue", row => $"{row[0]},{row[2]}"));
        var (joined, apart) = (Command.Result(Quick + Catch), Command.Result(Quick, scratch.Folder));
        Assert.Equal(["counted", "covered"], Cells(joined, "standing"));
        Close(joined.Step("production.state-space").Estimate("b_bmsy").Value, apart.Estimate("b_bmsy"));
        Assert.Null(apart.Level("file-unused"));
        Assert.Equal(Command.Result("production dynamic --bootstrap 0 " + Catch).Estimate("msy"), Command.Result("production dynamic --bootstrap 0", scratch.Folder).Estimate("msy"));
    }

    [Fact]
    public void Each_sheet_of_a_workbook_is_listed_as_used_or_as_left_out()
    {
        using var scratch = new Scratch();
        var book = Specimens.WorkbookOf([["year", "catch (t)"], .. Rows.Select(row => row[..2])], [["year", "cpue"], .. Rows.Select(row => new[] { row[0], row[2] })], Specimens.Tables["simulated-recaptures.csv"]);
        var result = Command.Result(Quick, scratch.Write("all.xlsx", book));
        Assert.Collection(result.Json["inputs"].AsArray(), input => Assert.Contains("Hoja1", (string)input["reading"]), input => Assert.Contains("Hoja2", (string)input["reading"]));
        Assert.EndsWith(": Hoja3.", (string)result.Json["checks"].AsArray().Single(check => (string)check["code"] == "sheet-unused")["message"]);
    }

    [Fact]
    public void Monthly_landings_are_added_up_by_year()
    {
        var halves = Table("month,catch (t)", row => FormattableString.Invariant($"{row[0]}-03,{int.Parse(row[1], null) / 2.0}\n{row[0]}-09,{int.Parse(row[1], null) / 2.0}")) + "\n2025-03,1";
        Close(Command.On(CatchAlone, Quick).Estimate("b_bmsy").Value, Command.On(halves, Quick).Estimate("b_bmsy"));
    }

    [Fact]
    public void A_line_that_fails_is_reported_and_the_others_stand()
    {
        var gaps = Table("year,catch (t)", row => $"{row[0]},{(row[0][2] == '0' ? "" : row[1])}");
        var result = Command.On(gaps, Quick + "examples/simulated-catch-at-age.csv");
        Assert.Equal("warning", result.Level("line-failed"));
        Assert.Equal(Command.Result(Quick + "examples/simulated-catch-at-age.csv").Estimate("spr"), result.Estimate("spr"));
        Assert.NotEqual(0, Command.On(gaps, Quick).Code);
    }

    [Fact]
    public void A_better_M_is_asked_for_once()
    {
        var needs = Command.Result(Quick + Catch + Lengths + Ages + "--linf 70 --k 0.22 --growth-method elefan").Json["status"]["data_needs"].AsArray();
        Assert.Single(needs, need => ((string)need).Contains("natural mortality", StringComparison.Ordinal));
    }

    [Fact]
    public void A_model_that_fails_does_not_fail_the_lines_that_stand()
    {
        var failed = Line(new(EvidenceKind.Integrated, Sources.Ages, null, 2020) { Unreliable = true });
        failed.Document.Check(new Check("integrated-hessian", CheckLevel.Fail, []));
        Assert.Equal(CheckLevel.Warning, Together(failed, Line(new(EvidenceKind.Production, Sources.Index, new(0.3, 0.2, 0.4), 2020))).Checks.Single().Level);
        Assert.Equal(CheckLevel.Fail, Together(failed).Checks.Single().Level);
    }

    [Theory]
    [InlineData(0.5, "advice.rebuilding")]
    [InlineData(1.1, "advice.overexploited")]
    public void Fishing_is_called_light_enough_only_if_every_line_finds_so(double other, string advice)
    {
        var (first, second) = (Line(new(EvidenceKind.Integrated, Sources.Ages, new(0.3, 0.25, 0.35), 2020), new Phrase("advice.rebuilding")), Line(new(EvidenceKind.Production, Sources.Index, new(0.3, 0.2, 0.4), 2020)));
        first.Document.Estimate("f_fmsy", 0.5);
        second.Document.Estimate("f_fmsy", other);
        Assert.Equal(advice, Together(first, second).Diagnosis.Advice.Single().Key);
    }

    [Fact]
    public void An_index_of_one_age_is_not_taken_for_the_biomass()
    {
        using var scratch = new Scratch();
        scratch.Write("catch.csv", CatchAlone);
        scratch.Write("series.csv", "series,age_min,age_max,unit\ncpue,2,9,biomass\nyoung,1,1,numbers\n");
        scratch.Write("index.csv", Table("series,year,value", row => $"cpue,{row[0]},{row[2]}\nyoung,{row[0]},{row[0][3]}1"));
        var result = Command.Result("production dynamic --bootstrap 0", scratch.Folder);
        Assert.Equal((Command.Result("production dynamic --bootstrap 0 " + Catch).Estimate("msy"), "note"), (result.Estimate("msy"), result.Level("index-of-one-age")));

        scratch.Write("index.csv", Table("series,year,value", row => $"young,{row[0]},{row[0][3]}1"));
        Assert.Equal(["catch_only"], Cells(Command.Result(Quick, scratch.Folder), "kind"));
    }

    [Fact]
    public void Lines_that_disagree_say_so()
    {
        // An M that is most of Z makes the lengths look hardly fished, and an index that collapses says otherwise.
        var collapse = Table("year,catch (t),cpue", row => FormattableString.Invariant($"{row[0]},{row[1]},{Math.Exp((1990 - int.Parse(row[0], null)) / 9.0):0.000}"));
        var result = Command.On(collapse, Quick + Lengths + Life.Replace("--m 0.3", "--m 0.48 --m-cv 0.05 --linf-cv 0.01", StringComparison.Ordinal));
        Assert.Equal(("undetermined", "warning"), (Verdict(result), result.Level("lines-agree")));
    }

    [Fact]
    public void The_hockey_stick_is_more_cautious_than_the_median()
    {
        const string Line = "advice rules --rule hockey-stick --resilience medium " + Catch;
        var (usual, median) = (Command.Result(Line), Command.Result(Line + "--percentile 50"));
        Assert.InRange(usual.Estimate("advice").Value, usual.Estimate("advice", "lower").Value, 0.99 * median.Estimate("advice").Value);
    }

    private static Line Line(Evidence evidence, params Phrase[] advice) => new(evidence, new(EvidenceReport.Section, "", 1) { Diagnosis = new(evidence.OddsAlone(new()), [], [], advice, []) }, null);

    private static ResultDocument Together(params Line[] lines) => new EvidenceReport(new(new([], new Dictionary<string, Choices>())), lines).Write().Document;

    private static string Table(string header, Func<string[], string> row) => string.Join('\n', Rows.Select(row).Prepend(header));

    private static string Verdict(Command result) => (string)result.Succeeded().Json["status"]["verdict"];

    private static string[] Cells(Command result, string column) => [.. result.Json["tables"]["evidence"]["rows"].AsArray().Select(row => (string)row[column])];
}
