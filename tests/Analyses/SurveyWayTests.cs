using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Cardumen.Tests.Analyses;

public class SurveyWayTests
{
    private const string Trips = "date,site,trip,trips landed,site-days in stratum,hours,species,catch_kg,price\n";

    [Theory]
    [InlineData("docs/sampling.md")]
    [InlineData("docs/es/muestreo.md")]
    public void Both_pages_give_the_steps_that_are_tested(string page) => Assert.Equal(Steps("docs/sampling.md").Select(Bare), Steps(page).Select(Bare));

    [Fact]
    public void The_documented_steps_lead_from_a_pilot_to_tonnes()
    {
        using var scratch = new Scratch();
        // No step reads the reports of the fourth and the last, which take longest to draw.
        Command[] steps = [.. Steps("docs/sampling.md").Select(line => Command.Result("", [.. line.Replace(" --out out/4", "").Replace(" --out out/6", "").Split(' ').Skip(1).Select(word => word.StartsWith("out/", StringComparison.Ordinal) ? scratch[word] : word)]))];

        // The strata are the coast's kinds of site, and the design is the one that the bundled survey followed.
        Assert.Equal(Coast.Sites.Select(site => $"{site.Name} {(char)('A' + site.Kind)}").Order(), Rows(steps[0], "sites").Select(row => $"{row["site"]} {row["stratum"]}").Order());
        Assert.Equal(File.ReadAllLines("examples/coast-design.csv"), File.ReadAllLines(scratch["out/2/tables/design.csv"]));
        Assert.Equal(["species_spelling", "trip_repeated", "length_unlikely", "weight_unlikely", "visit_not_made"], Rows(steps[3], "entry_flags").Select(row => (string)row["entry_fault"]));
        Assert.Equal("warning", steps[3].Level("entry-as-typed"));

        // A workbook in either language, filled without errors, is flagged for nothing and gives the coast's catches.
        foreach (var name in (string[])["workbook.xlsx", "libro.xlsx"])
        {
            var blank = scratch["out/3/" + name];
            Command.Run("sampling landings --lang en", blank).Fails(2, "Fill in");
            var raised = Command.Result("sampling landings", scratch.Write(name, CoastBooks.Fill(File.ReadAllBytes(blank), (int)steps[2].Estimate("interviews"), (int)steps[2].Estimate("fish"))));
            Assert.DoesNotContain(raised.Json["checks"].AsArray(), check => (string)check["level"] == "warning");
            Assert.All(Coast.Species.Index(), one => Close(Coast.Usual.Catch(one.Index), Catch(raised, one.Item.Name), one.Index < 3 ? 0.12 : 0.3));
        }
        Close(Coast.Usual.Catch(0), Catch(steps[4], "Pargo"), 0.12);

        // Catch over F is the biomass that the gear can take, and the young are a little more.
        var biomass = steps[5].Json["estimates"]["biomass"];
        Assert.Equal("t", (string)biomass["unit"]);
        Assert.InRange(Coast.Usual.Catch(0) / 1000 / Coast.Species[0].Stock.F, (double)biomass["lower"], (double)biomass["upper"]);
        Close(Catch(steps[4], "Pargo") / 1000, steps[5].Step("cohort.jones").Estimate("yield"), 0.05);
    }

    [ReferenceFact]
    public void Two_stage_landings_match_R_survey()
    {
        var (known, run) = Run("sampling/two-stage-landings", "sampling landings", "trips.csv");
        Totals(known, run);
        Assert.Equal("warning", run.Level("survey-few-degrees"));
    }

    [ReferenceFact]
    public void Trips_drawn_one_by_one_match_R_survey()
    {
        var (known, run) = Run("sampling/stratified-landings", "sampling landings", "trips.csv");
        Totals(known, run);
    }

    [ReferenceTheory]
    [InlineData("", "sites_10pct_at_95pct")]
    [InlineData("--cv 0.1", "sites_10pct_standard_error")]
    [InlineData("--variance 0.02", "sites_V0_002")]
    public void Annex_1_matches_as_corrected(string goal, string sites)
    {
        var (known, run) = Run("books/arreguin-annex1-three-stage", $"sampling multistage --mean 998 {goal}", "anova.csv");
        AllClose(known["mean_squares"], run.Column("anova", "mean_square"));
        AllClose(known["components_site_boat_fish"], run.Column("anova", "component"));
        AllClose(known["interval_g"], [run.Estimate("geometric_mean", "lower").Value, run.Estimate("geometric_mean", "upper").Value]);
        Assert.All(["variance_of_mean", "fish_per_boat", "boats_per_site", "variance_one_site"], key => Close(known[key], run.Estimate(key)));
        Close(known[sites], run.Estimate("sites"));
        Assert.Equal("warning", run.Level("anova-few-sites"));
    }

    [ReferenceFact]
    public void Annex_2_matches_as_corrected()
    {
        var (known, run) = Run("books/arreguin-annex2-species-proportion", "sampling species --boat-fraction 0.25 --fish-fraction 0.1 --catch-kg 4000", "boats.csv");
        Assert.All([("p", "share"), ("var_p", "share_variance"), ("var_w", "weight_variance"), ("cov_pw", "covariance"), ("N", "numbers"), ("var_N", "numbers_variance")],
            pair => Close(known[pair.Item1], run.Column("species", pair.Item2)[0]));
        Close(known["w"], run.Estimate("mean_weight"));
    }

    [Fact]
    public void Trips_and_days_without_catch_count()
    {
        var run = Command.On(Trips + "2025-01-03,A,1,6,30,4,cod,10,2\n2025-01-03,A,2,6,30,6,,0,\n2025-01-09,A,,0,30,,,,\n2025-01-20,A,1,1,30,5,cod,6,3\n", "sampling landings");
        AllClose([10 * (30 + 0 + 6), 10 * 7, 10 * (30 + 5), 10 * (60 + 18), 36 / 35.0], ((string[])["total_catch", "total_trips", "total_effort", "total_value", "cpue"]).Select(key => run.Estimate(key).Value));
    }

    [Fact]
    public void A_frame_of_boats_raises_trips_that_were_not_counted()
    {
        using var scratch = new Scratch();
        string[] files = [scratch.Write("trips.csv", "fecha;puerto;viaje;captura (kg)\n2025-04-03;Ancón;1;10,5\n2025-04-03;ancon;2;0\n2025-04-20;Chala;1;19,5\n"),
            scratch.Write("sites.csv", "Puerto,Estrato,Embarcaciones\nAncón,N,12\nChala,N,8\nIlo,S,5\n")];
        Command.Run("sampling landings", files).Fails(2, "--activity");
        var run = Command.Result("sampling landings --activity 0.5 --days 20", files);
        Close(20 * 20 * 0.5 * 10, run.Estimate("total_catch"));
        Assert.Equal("warning", run.Level("survey-unsampled"));
        Assert.Equal("warning", Command.Result("sampling landings --activity 0.5", files).Level("survey-days-assumed"));
    }

    [Theory]
    [InlineData("1,9,30,4,cod,10,2", "trip_repeated", 30, 20)]
    [InlineData("1,9,30,4,cod,7,2", "trip_number_shared", 27, 27)]
    [InlineData("2,9,30,4,cod-,5,2", "species_spelling", 50 / 3.0, 50 / 3.0)]
    [InlineData("2,9,30,4,,5,2", "species_blank", 50 / 3.0, 50 / 3.0)]
    [InlineData("2,9,30,4,cod,,2", "catch_blank", 20, 20)]
    [InlineData("2,9,30,,cod,5,2", "effort_blank", 50 / 3.0, 50 / 3.0)]
    [InlineData("2,9,30,4,cod,5,", "price_blank", 50 / 3.0, 50 / 3.0)]
    public void A_doubtful_row_is_flagged_and_changed_only_on_request(string row, string fault, double typed, double mended)
    {
        var table = $"{Trips}2025-01-03,A,1,9,30,4,cod,10,2\n2025-01-03,A,3,9,30,5,cod,10,2\n2025-01-03,A,{row}\n";
        var run = Command.On(table, "sampling landings");
        Assert.Equal((fault, 4), Rows(run, "entry_flags").Select(flag => ((string)flag["entry_fault"], (int)flag["entry_row"])).Single());
        AllClose([typed, mended], [run.Estimate("catch_per_trip").Value * 2, Command.On(table, "sampling landings --mend").Estimate("catch_per_trip").Value * 2]);
    }

    [Fact]
    public void Tables_that_do_not_agree_are_flagged_or_refused_by_row()
    {
        using var scratch = new Scratch();
        var (visits, trips) = ("date,site,trips landed,site-days in stratum\n2025-01-03,A,1,30\n2025-01-05,A,4,30\n", "date,site,trip,species,catch_kg,sample weight (kg)\n2025-01-03,A,1,cod,1,5\n2025-01-03,A,2,cod,9,\n");
        var fish = scratch.Write("fish.csv", "date,site,trip,species,length_cm\n2025-01-03,A,1,cod,30\n2025-01-03,A,1,hake,30\n");
        var run = Command.Result("sampling landings", scratch.Write("visits.csv", visits), scratch.Write("trips.csv", trips), fish);
        Assert.Equal(["fish_without_catch", "sample_weight_unlikely", "visit_without_interviews", "more_interviews_than_trips"], Rows(run, "entry_flags").Select(row => (string)row["entry_fault"]));
        Assert.Equal("warning", run.Level("landed-whole-year"));
        Command.Run("sampling landings --lang en", scratch["visits.csv"], scratch.Write("trips.csv", trips + "2025-01-04,A,1,cod,3,\n")).Fails(2, "row 4", "2025-01-04");
        Command.On(Trips + "2025-01-03,A,1,6,30,4,cod,10,2\n2025-01-03,A,2,7,30,6,cod,3,2\n", "sampling landings --lang en").Fails(2, "row 3", "must agree");
    }

    [Fact]
    public void Sampled_trips_are_never_taken_for_the_landings() =>
        Assert.DoesNotContain(Cardumen.Data.DataFile.Open("examples/coast-survey.xlsx").Value.Tables, table => table.Kinds.Contains(Cardumen.Data.Kinds.DataKind.Landings));

    [Fact]
    public void Sites_are_grouped_from_a_matrix_and_drawn_from_a_plain_frame()
    {
        Assert.Equal(["A", "A", "B", "B"], Rows(Command.On("site,Pargo,Lisa\na,90,10\nb,80,15\nc,5,60\nd,10,95\n", "sampling strata"), "sites").Select(row => (string)row["stratum"]));
        Assert.Equal(3, Command.On("site,boats\n<b>,9\nd,4\n", "sampling draw --start 2025-01 --months 1 --visits 3 --boats 2 --rest-days sáb,dom").Estimate("visits"));
        Command.On("site,boats\na,9\n", "sampling draw --start 2025-01").Fails(2, "--visits");
    }

    private static string[] Steps(string page) => [.. File.ReadAllLines(page).Where(line => Regex.IsMatch(line, @"^cardumen .* --out out/\d$"))];

    private static string Bare(string line) => line.Replace(" --lang es", "");

    private static JsonArray Rows(Command run, string table) => run.Succeeded().Json["tables"][table]["rows"].AsArray();

    private static double Catch(Command run, string species) => (double)Rows(run, "species").Single(row => (string)row["species"] == species)["catch"];

    private static (JsonNode Known, Command Run) Run(string name, string line, string file) => (new Case(name).Expected, Command.Result(line, new Case(name).PathOf(file)));

    private static void Totals(JsonNode known, Command run)
    {
        Assert.All([("total_catch", "total_catch"), ("se_total_catch", "se_total_catch"), ("df", "degrees"), ("total_hours", "total_effort"), ("mean_per_trip", "catch_per_trip"), ("kg_per_hour", "cpue")],
            pair => Close(known[pair.Item1], run.Estimate(pair.Item2)));
        AllClose(known["total_catch_ci95"], [run.Estimate("total_catch", "lower").Value, run.Estimate("total_catch", "upper").Value]);
        var t = (run.Estimate("total_catch", "upper") - run.Estimate("total_catch")) / run.Estimate("se_total_catch");
        Assert.All([("se_total_hours", "total_effort"), ("se_mean_per_trip", "catch_per_trip"), ("se_kg_per_hour", "cpue")], pair => Close(known[pair.Item1], (run.Estimate(pair.Item2, "upper") - run.Estimate(pair.Item2)) / t));
        AllClose(known["by_stratum"].AsArray().Select(one => (double)one["total"]), run.Column("strata", "catch"));
        AllClose(known["by_stratum"].AsArray().Select(one => (double)one["se"]), run.Column("strata", "catch_se"));
    }
}
