using Cardumen.Cli;

namespace Cardumen.Tests.Cli;

public sealed class BatchTests : IDisposable
{
    private const string Curve = "--method mortality.catch-curve --points 1-5";

    private readonly Scratch scratch = new();

    /// <summary>Five stocks whose numbers fall by a known Z, as files, a folder and a project; and one that is spoilt.</summary>
    public BatchTests()
    {
        foreach (var (i, name) in ((string[])["a.csv", "b.csv", "c/ages.csv", "d/ages.csv", "e.csv"]).Index()) scratch.Write("in/" + name, "age,count\n" + Ages(0.1 * (i + 1)));
        scratch.Write("in/d/cardumen.toml", "format = 1\nstock = \"=Dorado\"\n[[inputs]]\nfile = \"ages.csv\"\n");
        scratch.Write("in/bad.csv", "age,count\n1,5\n2,many\n3,1\n");
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Each_stock_has_its_row_and_a_bad_one_stops_no_other()
    {
        var result = Batch("--out", scratch["out"]);
        Assert.Equal(["a", "b", "bad", "c", "=Dorado", "e"], Texts(result, "stocks", "stock"));
        AllClose([0.1, 0.2, 0.3, 0.4, 0.5], result.Column("stocks", "z").Where(double.IsFinite));
        Assert.Equal((5, 1), (result.Estimate("assessed"), result.Estimate("failed")));
        Assert.Contains(Texts(result, "remarks", "message"), message => message.Contains("bad.csv, row 3", StringComparison.Ordinal));
        Assert.Contains("\n'=Dorado,", File.ReadAllText(scratch["out/tables/stocks.csv"]));
        Assert.True(File.Exists(scratch["out/results.xlsx"]));
        Assert.Contains("Dorado", Command.Run($"batch {Curve} --lang es", scratch["in"]).Succeeded().Output);
    }

    [Fact]
    public void A_file_of_several_species_is_several_stocks()
    {
        var file = scratch.Write("all.csv", "species,age,count\n" + Ages(0.3, "\"Hake, north\",") + Ages(0.7, "Sole,"));
        AllClose([0.3, 0.7], Command.Result($"batch {Curve}", file).Column("stocks", "z"));
    }

    [Fact]
    public void Catch_series_share_one_table_of_resilience_and_get_the_numbers_of_single_runs()
    {
        var rows = Specimens.Tables["simulated-stocks.csv"].Where(row => row[0] is "stock" or "Croaker" or "Grouper").Select(row => row[..3]);
        var catches = scratch.Write("catches/catches.csv", Specimens.Text([.. rows, ["Spoilt", "2020", "many"]]));
        var profiles = scratch.Write("catches/id.csv", "stock,resilience\nGrouper,low\nCroaker,medium\n");
        var result = Command.Result("batch --method catch.cmsy", scratch["catches"], "--out", scratch["out"]);
        Assert.Equal(["assessed", "assessed", "failed"], Texts(result, "stocks", "outcome"));
        Assert.Equal(Command.Result("catch cmsy --stock Grouper", catches, profiles).Estimate("b_bmsy"), result.Column("stocks", "b_bmsy")[1]);
        Assert.Contains("Grouper", File.ReadAllText(scratch["out/figures/kobe.svg"]));
    }

    [Fact]
    public void A_second_run_computes_only_what_is_missing_or_changed()
    {
        string[] output = ["--out", scratch["in/out"]];
        var first = Batch(output);
        Assert.Contains("6 of 6", Batch(output).Errors);

        var saved = Directory.GetFiles(scratch["in/out/by-stock"]).Order().ToArray();
        File.Delete(saved[0]);
        File.WriteAllBytes(saved[1], File.ReadAllBytes(saved[1])[..300]);
        var resumed = Batch(output);
        Assert.Contains("4 of 6", resumed.Errors);
        Assert.Equal(first.Output, resumed.Output);

        scratch.Write("in/c/ages.csv", "age,count\n" + Ages(0.9));
        var changed = Batch(output);
        Assert.Contains("5 of 6", changed.Errors);
        Close(0.9, changed.Column("stocks", "z")[3]);
        Assert.DoesNotContain(" of 6", Batch([.. output, "--seed", "2"]).Errors);
        Assert.DoesNotContain(" of 6", Command.Result("batch --method mortality.catch-curve --points 1-4 --seed 2", [scratch["in"], .. output]).Errors);
    }

    [Fact]
    public void Shards_and_their_merge_give_the_numbers_of_one_run()
    {
        foreach (var name in (string[])["hake", "sole", "tuna"]) scratch.Write($"lengths/{name}.csv", File.ReadAllText("examples/arreguin-lengths.csv") + (name == "sole" ? "59,1\n" : ""));
        string[] same = [scratch["lengths"], .. "--linf 60 --k 0.56 --bootstrap 30".Split(' ')], output = [.. same, "--out", scratch["out"]];
        Command.Result("batch --shard 2/2 --lang es --threads 1", output);
        Command.Run("batch --merge", output).Fails(1, "2 of 3", "hake, tuna");
        Command.Result("batch --shard 1/2", output);
        Assert.False(File.Exists(scratch["out/result.json"]));

        var merged = Command.Result("batch --merge", output);
        Assert.Equal(Command.Result("batch --threads 3", same).Output, merged.Output);
        Assert.Equal(Command.Result("assess", [scratch["lengths/hake.csv"], .. same[1..]]).Estimate("spr", "upper"), merged.Column("stocks", "spr_upper")[0]);
        Assert.NotEmpty(Directory.GetFiles(scratch["out/figures"], "kobe*.png"));
        Assert.Equal("warning", merged.Level("batch-common-warning"));
    }

    [Fact]
    public void An_interrupted_run_says_how_to_go_on()
    {
        var errors = new MemoryStream();
        Assert.Equal(130, Commands.Run(["batch", scratch["in"], "--out", scratch["out"]], new(() => Stream.Null, Stream.Null, errors) { Interrupt = new(canceled: true) }));
        Assert.Contains("same command", System.Text.Encoding.UTF8.GetString(errors.ToArray()));
    }

    [Theory]
    [InlineData("--shard 0/2", "1/8")]
    [InlineData("--shard 1/2", "--out")]
    [InlineData("--method cohort.jnes", "cohort.jones")]
    [InlineData("--points 1-5", "--points")]
    public void Bad_usage_is_refused(string options, string word) => Command.Run("batch " + options, scratch["in"]).Fails(2, word);

    [Fact]
    public void No_input_is_overwritten()
    {
        Command.Run("batch", scratch["in"], "--out", scratch["in"]).Fails(2, "--out");
        var book = scratch.Write("results.xlsx", Specimens.Workbook(Specimens.Tables["doi-availability.csv"]));
        Command.Run("batch --method inspect", book, "--out", scratch.Folder).Fails(2, "overwrite");
    }

    [Fact]
    public void A_batch_with_no_result_fails() => Assert.Equal(1, Command.Run("batch --method lengths.weight", scratch["in"]).Code);

    private static string Ages(double z, string lead = "") => string.Concat(Enumerable.Range(1, 5).Select(age => FormattableString.Invariant($"{lead}{age},{1000 * Math.Exp(-z * age)}\n")));

    private static IEnumerable<string> Texts(Command result, string table, string column) => result.Json["tables"][table]["rows"].AsArray().Select(row => (string)row[column]);

    private Command Batch(params string[] more) => Command.Result("batch " + Curve, [scratch["in"], .. more]);
}
