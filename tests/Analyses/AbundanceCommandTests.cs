namespace Cardumen.Tests.Analyses;

public class AbundanceCommandTests
{
    private const string Hauls = "stratum,area (km2),haul,swept area (km2),catch (kg)\n";

    [ReferenceFact]
    public void Stratified_landings()
    {
        var reference = new Case("sampling/stratified-landings");
        var (run, expected) = (Command.Result("sampling stratified --interval design", reference.PathOf("trips.csv")), reference.Expected);
        foreach (var (theirs, ours) in new[] { ("total_catch", "total"), ("total_hours", "total_effort"), ("mean_per_trip", "mean"), ("kg_per_hour", "ratio") })
        {
            Expect.Close(expected[theirs], run.Estimate(ours));
            Expect.Close(expected["se_" + theirs], run.Estimate(ours + "_se"));
        }
        Expect.AllClose(expected["total_catch_ci95"], [run.Estimate("total", "lower").Value, run.Estimate("total", "upper").Value]);
        Expect.AllClose(expected["by_stratum"].AsArray().Select(s => (double)s["se"]).Order(), run.Column("strata", "total_se").Order());
        Expect.AllClose(expected["neyman_shares"].AsObject().Select(s => (double)s.Value).Order(), run.Column("allocation", "neyman_share").Order());
        Command.Run("sampling stratified", new Case("sampling/two-stage-landings").PathOf("trips.csv")).Fails(2);
    }

    [ReferenceFact]
    public void Doi_s_tables_of_sample_size()
    {
        var reference = new Case("books/doi-tables-a1-a2-sample-size");
        var run = Command.Result("sampling size", reference.PathOf("sample_cells.csv"));
        Assert.All(["n", "n_exact"], column => Expect.AllClose(reference.Expected[column], run.Column("plans", column)));
    }

    [ReferenceTheory]
    [InlineData("single", "--variant petersen", "petersen", "ci95_wilson")]
    [InlineData("single", "", "chapman", "")]
    [InlineData("single", "--variant ricker", "ricker", "")]
    [InlineData("single", "--variant bailey", "bailey", "")]
    [InlineData("multiple", "", "schnabel", "ci95")]
    [InlineData("multiple", "--variant schnabel-chapman", "schnabel_chapman", "ci95")]
    [InlineData("multiple", "--variant schumacher", "schumacher_eschmeyer", "ci95")]
    public void Bluegill_and_pike(string census, string options, string key, string interval)
    {
        var reference = new Case("sampling/mark-recapture");
        var (run, expected) = (Command.Result($"abundance tagging {options}", reference.PathOf(census + "_census.csv")), reference.Expected[key]);
        Expect.Close(expected["N"], run.Estimate("abundance"));
        if (expected["se"] is { } error) Expect.Close(error, run.Estimate("standard_error"));
        if (interval != "") Expect.AllClose(expected[interval], Limits(run));
    }

    /// <summary>Poisson's limits of 9 are half of χ² = 8.230746 and 34.169607. The case's lower one is 4.115381, which moves its upper limit of N by 0.005.</summary>
    [Fact]
    public void Chapman_s_interval_of_the_bluegill_by_hand() =>
        Expect.AllClose([(197 * 91 / 18.0848035) - 1, (197 * 91 / 5.115373) - 1], Limits(Command.On("marked,caught,recaptured\n196,90,9\n", "abundance tagging")));

    /// <summary>Poisson's lower limit of 1 is −ln 0.975.</summary>
    [Fact]
    public void One_recapture_leaves_a_very_high_upper_limit() =>
        Expect.Close(-10_000 / Math.Log(0.975), Limits(Command.On("marked,caught,recaptured\n100,100,1\n", "abundance tagging"))[1]);

    [Fact]
    public void A_curve_fitted_to_a_second_table_gives_the_recruits_and_their_error()
    {
        // R = A/(1 + 0.01·A), with a scatter of 5%, and M leaves no survivors worth counting.
        using var scratch = new Scratch();
        var run = Command.Result("abundance project --initial 100 --m 20 --m-cv 0 --initial-cv 0 --recruit-age 1 --curve beverton-holt", scratch.Write("catch.csv", "year,catch\n2020,10\n"),
            scratch.Write("broods.csv", "spawners,recruits\n25,21\n25,19.05\n100,52.5\n100,47.62\n300,78.75\n300,71.43\n400,84\n400,76.19\n"));
        Expect.Close(50, run.Estimate("abundance"), 1e-3);
        Assert.InRange(run.Estimate("abundance", "upper").Value, 54, 60);
    }

    [ReferenceTheory]
    [InlineData("doi-ex11-tagging-sea-bream")]
    [InlineData("doi-tagging-kemps-ridley")]
    public void Doi_s_tagging(string name)
    {
        var reference = new Case("books/" + name);
        var run = Command.Result("abundance tagging --variant doi", reference.PathOf("tagging.csv"));
        foreach (var (theirs, ours) in new[] { ("N", "abundance"), ("p", "marked_share"), ("cv", "cv"), ("exploitation_rate", "harvest_rate") }) Expect.Close(reference.Expected[theirs], run.Estimate(ours));
        Expect.AllClose(reference.Expected["N_interval_95"], Limits(run));
        Expect.Close(reference.Expected["N_chapman"], run.Column("estimators", "abundance")[2]);
        if (reference.Expected["N_wild"] is { } wild) Expect.Close(wild, run.Column("estimators", "unmarked")[0]);
    }

    [ReferenceTheory]
    [InlineData("", "leslie")]
    [InlineData("--ricker", "leslie_ricker")]
    [InlineData("--variant delury", "delury")]
    [InlineData("--variant delury --ricker", "delury_ricker")]
    public void Smallmouth_bass(string options, string key)
    {
        var reference = new Case("sampling/depletion-smallmouth-bass");
        var (run, expected) = (Command.Result($"abundance depletion {options}", reference.PathOf("removals.csv")), reference.Expected[key]);
        foreach (var (theirs, ours) in new[] { ("N0", "abundance"), ("se_N0", "standard_error"), ("q", "q"), ("se_q", "q_se") }) Expect.Close(expected[theirs], run.Estimate(ours));
        Expect.AllClose(expected["N0_ci95"], Limits(run));
    }

    [ReferenceTheory]
    [InlineData("")]
    [InlineData("--q 0.0103637709 --net-m -0.324003949")]
    public void Doi_s_exercise_15(string options)
    {
        var reference = new Case("books/doi-ex15-abundance-from-effort");
        var run = Command.Result($"abundance from-effort {options}", reference.PathOf("periods.csv"));
        foreach (var (theirs, ours) in new[] { ("E", "harvest_rate"), ("N_start", "n_start"), ("N_mean", "n_mean"), ("N_end", "n_end") }) Expect.AllClose(reference.Expected[theirs], run.Column("periods", ours));
        Expect.Close(reference.Expected["index_to_numbers"], run.Estimate("index_to_numbers"));
    }

    [ReferenceFact]
    public void Doi_s_exercise_16()
    {
        var reference = new Case("books/doi-ex16-transient-stock");
        var run = Command.Result("abundance project --initial 8467.78 --m 0.04583453626 --bootstrap 0", reference.PathOf("series.csv"));
        Expect.AllClose(reference.Expected["N"], run.Column("years", "stock"));
        Expect.AllClose(reference.Expected["depletion"], run.Column("years", "depletion"));
        // The first year's is zero but for the rounding of M.
        Assert.All(reference.Expected["replacement_yield"].AsArray().Zip(run.Column("years", "replacement_yield")), pair => Assert.Equal((double)pair.First, pair.Second, 1e-5));
    }

    /// <summary>Each haul sweeps 0.02778 km², and they average 1 t/km² over 100 km².</summary>
    [Theory]
    [InlineData("lance;área barrida (ha);captura (kg)\n1;2,778;55,56\n2;2,778;0\n", "--area 100")]
    [InlineData("haul,catch (t)\n1,0.05556\n2,0\n", "--area 100 --speed 3 --duration 30 --headrope 20")]
    [InlineData("estrato,área (km²),lance,velocidad (nudos),duración (h),abertura (m),captura (kg)\nA,100,1,3,0.5,10,55.56\na,,2,3,0.5,10,0\nB,50,,,,,\n", "")]
    [InlineData("haul,distance (nm),headrope length (m),weight (kg)\n1,1.5,20,55.56\n2,1.5,20,0\n", "--area 100")]
    [InlineData("haul,start lat,start lon,end lat,end lon,catch (kg)\n1,-5,-81,-5.025,-81,55.56\n2,-6,-81,-6.025,-81,0\n", "--area 100 --width 10")]
    [InlineData("haul,distance (nm),door spread (m),wing spread (m),catch (kg)\n1,1.5,45,10,55.56\n2,1.5,45,10,0\n", "--area 100")]
    [InlineData("lance,distancia (mn),abertura vertical (m),abertura horizontal (m),captura (kg)\n1,1.5,2,10,55.56\n2,1.5,2,10,0\n", "--area 100")]
    [InlineData("haul,wind speed (kn),speed (kn),duration (min),swept width (ft),catch (kg)\n1,12,3,30,32.8083990,55.56\n2,9,3,30,32.8083990,0\n", "--area 100")]
    [InlineData("haul,swept area (ha),species,catch (kg)\n1,2.778,cod,9\n1,2.778,hake,111.12\n2,2.778,cod,4\n3,2.778,,0\n4,2.778,cod,1\n", "--area 100 --species Hake")]
    [InlineData("year,haul,swept area (ha),species,catch (kg)\n2020,1,2.778,hake,55.56\n2021,1,2.778,cod,4\n", "--area 100 --species hake")]
    public void Hauls_are_read_in_any_units(string table, string options) => Expect.Close(100, Command.On(table, $"abundance swept-area {options}").Estimate("biomass"));

    [Fact]
    public void Areas_may_be_a_table_of_their_own()
    {
        using var scratch = new Scratch();
        var hauls = scratch.Write("hauls.csv", "stratum,haul,swept (km2),catch (kg)\nA,1,0.1,100\nA,2,0.1,300\n");
        var run = Command.Result("abundance swept-area", hauls, scratch.Write("areas.csv", "stratum,area (km2)\nA,50\nB,70\n"));
        Assert.Equal((100, "warning"), (Math.Round(run.Estimate("biomass").Value), run.Level("strata-left-out")));
        Command.Run("abundance swept-area --lang en", hauls, scratch.Write("other.csv", "stratum,area (km2)\nB,70\n")).Fails(2, "haul 1 is in stratum \"A\"", "row 2");
    }

    /// <summary>Σ n·M / Σ m = (20·10 + 30·28)/8.</summary>
    [Theory]
    [InlineData("caught,recaptured\n10,0\n20,2\n30,6\n")]
    [InlineData("día,capturados,recapturados,marcados\n1,10,0,10\n2,20,2,18\n3,30,6,\n")]
    [InlineData("M,C,R\n0,10,0\n10,20,2\n28,30,6\n")]
    public void Marks_are_read_in_any_layout(string table) => Expect.Close(130, Command.On(table, "abundance tagging").Estimate("abundance"));

    [Theory]
    [InlineData("pass,catch\n1,80\n2,40\n3,20\n", "abundance depletion", "abundance", 160)]
    [InlineData("date,catch,effort\n2025-01-02,20,1\n2024-12-31,80,1\n2025-01-01,40,1\n", "abundance depletion", "abundance", 160)]
    [InlineData("transecto,longitud (km),animales\n1,10,3\n2,30,0\n3,10,7\n", "abundance sightings --half-width 100 --detection 0.5 --area 10", "abundance", 20)]
    [InlineData("método,biomasa,inferior,superior\nA,100,50,200\nB,400,200,800\n", "abundance combine", "abundance", 200)]
    [InlineData("year,catch,recruits\n2020,20,30\n2021,10,5\n", "abundance project --initial 100 --m 0.693147181", "abundance", 35)]
    [InlineData("stratum,N,n,mean,sd\na,10,3,4,2\nb,20,2,10,7\n", "sampling stratified", "total", 240)]
    [InlineData("estrato,tamaño,desviación\na,100,2\nb,200,7\n", "sampling stratified --samples 40", "planned_samples", 40)]
    [InlineData("weight (kg)\n40\n50\n60\n", "sampling size --error 5", "samples", 18)]
    [InlineData("length,n\n10.5,1\n11.5,3\n", "stats describe", "mean", 11.25)]
    [InlineData("año;anomalía\n2020;-1,5\n2021;0,5\n2022;-2\n", "stats describe", "mean", -1)]
    [InlineData("year,effort,cpue\n2020,1,9\n2021,3,5\n2022,4,3\n", "stats regress", "slope", -2)]
    [InlineData("actividad,desde,hasta,semanas\nA,1,2,3\nB,1,3,1\nC,2,4,5\nD,3,4,2\n", "plan schedule", "duration", 8)]
    [InlineData("task,days,after\nFrame survey,3,\nBuy nets,4,-\nSample,5,frame survey; Buy nets\n", "plan schedule", "duration", 9)]
    public void Other_layouts_by_hand(string table, string command, string key, double expected) => Expect.Close(expected, Command.On(table, command).Estimate(key));

    [Theory]
    [InlineData("marked,caught,recaptured\n100,90,0\n", "abundance tagging", 1, "no marked fish was recaptured", "above 3004")]
    [InlineData("marked,caught,recaptured\n100,90,9\n80,70,5\n", "abundance tagging", 2, "separate experiments", "row 2")]
    [InlineData("day,catch,effort\n1,10,1\n2,12,1\n3,15,1\n", "abundance depletion", 1, "does not fall", "slope")]
    [InlineData(Hauls + "A,100,1,0.1,5\n,100,2,0.1,7\n", "abundance swept-area", 2, "haul 2 has no stratum", "row 3")]
    [InlineData(Hauls + "A,100,1,0.1,5\nA,100,2,0.1,\n", "abundance swept-area", 2, "Write 0", "row 3")]
    [InlineData(Hauls + "A,100,1,0.1,5\nA,110,2,0.1,7\n", "abundance swept-area", 2, "100 and 110", "row 3")]
    [InlineData("haul,swept (km2),species,catch (kg)\n1,0.1,cod,5\n2,0.1,hake,7\n", "abundance swept-area --area 9", 2, "cod, hake", "--species")]
    [InlineData("haul,swept (km2),species,catch (kg)\n1,0.1,cod,5\n2,0.1,hake,7\n3,0.1,,7\n", "abundance swept-area --area 9 --species cod", 2, "without a species", "row 4")]
    [InlineData("haul,swept (km2),catch (kg)\n1,0.1,5\n2,0.1,7\n", "abundance swept-area --area 9 --species cod", 2, "no haul", "cod")]
    [InlineData("stratum,trips in stratum,hours,catch (kg)\nA,10,4,5 kg\nA,10,6,7 kg\n", "sampling stratified", 2, "5 kg", "row 2")]
    [InlineData("task,duration,after\nA,1,\nB,2,A; D\nC,3,B\nD,1,C\n", "plan schedule", 2, "in a circle", "B → C → D → B")]
    [InlineData("task,duration,after\nA,1,\nB,2,Z\n", "plan schedule", 2, "\"B\"", "\"Z\"")]
    [InlineData("year,catch\n2020,5\n2022,7\n", "abundance project --initial 100 --m 0.2 --recruits 10", 2, "2022 follows 2020", "row 3")]
    [InlineData("year,effort,cpue\n2020,1,9\n2021,3,5\n", "assess", 2, "cardumen", "ength")]
    [InlineData("weight (kg)\n40\n50\n60\n", "inspect", 2, "no known table", "weight")]
    public void Bad_data_get_a_reason(string table, string command, int code, string says, string also) => Command.On(table, command + " --lang en").Fails(code, says, also);

    [Theory]
    [InlineData(Hauls + "A,100,1,0.1,5\nA,100,1,0.1,7\nA,100,2,1,7\n", "abundance swept-area", "haul-repeated swept-unusual swept-all-retained")]
    [InlineData("year,species,haul,swept,catch (kg)\n2020,a,1,0.1,5\n2021,a,2,0.1,7\n", "abundance swept-area --area 9 --where species=a", "hauls-zeros-lost survey-years-pooled survey-unit-assumed")]
    [InlineData("haul,distance (km),door spread (m),catch (kg)\n1,3,45,5\n2,3,45,7\n", "abundance swept-area --area 9", "swept-between-doors")]
    [InlineData("transect,effort (km),species,count\n1,10,a,3\n2,30,b,1\n", "abundance sightings --half-width 100 --where species=a", "survey-zeros-lost")]
    [InlineData("year,catch,effort\n2022,80,1\n2021,40,1\n2020,20,1\n", "abundance depletion", "removal-yearly periods-out-of-order")]
    [InlineData("week,catch,effort\n1,80,1\n2,40,1\n", "abundance from-effort --q 0.1 --m 0.3", "effort-periods-as-years")]
    [InlineData("transect,effort (km),count\n1,10,3\n2,30,0\n", "abundance sightings --half-width 100", "strip-all-seen transects-enough")]
    [InlineData("method,estimate,cv\nA,100,0.1\nB,120,\n", "abundance combine", "estimates-unweighted")]
    [InlineData("catch (kg)\n1\n2\n30\n", "sampling size --relative-error 0.5", "size-pilot size-skewed")]
    [InlineData("x,y\n1,2\n2,\n3,5\n4,9\n", "stats regress --at 10", "numbers-blank-rows regress-extrapolated")]
    [InlineData("task,days,longest,after\nA,5,20,\nB,5,20,A\n", "plan schedule", "plan-on-time")]
    [InlineData("stratum,trips in stratum,catch\nA,10,0\nA,10,0\n", "sampling stratified", "stratified-no-spread")]
    [InlineData("stratum,trips in stratum,catch,hours\nA,10,4,1\nA,10,0,\n", "sampling stratified", "stratified-no-ratio")]
    [InlineData("year,catch (t),recruits\n2020,20,30\n", "abundance project --initial 100 --m 0.2", "history-units-differ")]
    [InlineData("value,frequency\n1,2.5\n2,4.1\n", "stats describe", "describe-not-counts")]
    public void Doubtful_data_get_a_warning(string table, string command, string codes) => Assert.All(codes.Split(' '), code => Assert.Equal("warning", Command.On(table, command).Level(code)));

    private static double[] Limits(Command run) => [run.Estimate("abundance", "lower").Value, run.Estimate("abundance", "upper").Value];
}
