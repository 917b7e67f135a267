namespace Cardumen.Tests.Analyses;

public class EffortAndForecastTests
{
    private const string Records = "examples/simulated-catch-and-effort.csv";
    private const string WithFactors = "examples/simulated-catch-and-environment.csv";

    [Fact]
    public void The_log_linear_model_matches_lm_in_R()
    {
        var result = Command.Result($"effort standardise {Records} --standard-gear trawl");
        var gillnet = result.Json["tables"]["effects"]["rows"].AsArray().Single(row => (string)row["level"] == "gillnet");
        AllClose([0.2385774, 0.2239509, 0.2541592], ((string[])["", "_lower", "_upper"]).Select(part => (double)gillnet["relative_rate" + part]));
        Close(0.4902261, result.Estimate("index") / result.Column("years", "index")[0]);
    }

    [Theory]
    [InlineData("standardise")]
    [InlineData("standardise --variant relative")]
    [InlineData("effective")]
    public void The_series_is_read_back_by_a_production_model(string method)
    {
        using var scratch = new Scratch();
        var result = Command.Result($"effort {method} {Records} --lang es --out", scratch.Folder);
        var production = Command.Result("production equilibrium", scratch["tables/series.csv"]);
        AllClose(result.Column("series", "index"), production.Column("years", "cpue"));
        Assert.Null(production.Level("columns-unused"));
    }

    [Theory]
    [InlineData("year,gear,catch,effort\n2000,A,200,100\n2000,B,60,120\n2000,C,40,\n")]
    [InlineData("Año;Arte;Captura (t);Esfuerzo (días/año)\n2000;A;150;75\n2000;a;50;25\n2000;B;60,0;120\n2000;C;40;\n")]
    [InlineData("gear,catch,cpue\nA,200,2\nB,100,0.5\n")]
    [InlineData("year,catch trawl (t),effort trawl (hours),catch traps (t),effort traps,total catch (t)\n2000,200,100,60,120,300\n")]
    [InlineData("date,fleet,landings,days fished\n2000-03-14,A,200,100\n2000-03-20,B,100,120\n")]
    public void Layouts_of_catch_and_effort_agree(string table) => Close(150, Command.On(table, "effort standardise").Estimate("effort"));

    [Theory]
    [InlineData("subarea,area,catch,effort\n1,10,320,80\n2,30,30,30\n")]
    [InlineData("year,area,area size,catch,effort\n2000,a,10,320,80\n2000,b,30,30,30\n")]
    [InlineData("Zona;Área (km2);Captura;Esfuerzo\nNorte;10;320;80\nSur;30;30;30\n")]
    public void Layouts_of_subareas_agree(string table) => Close(200, Command.On(table, "effort effective").Estimate("effective_effort"));

    [Theory]
    [InlineData("site,yield per km2,effort per km2\na,90,10\nb,210,30\nc,160,80\n")]
    [InlineData("yield (t/km2),canoes/km2\n90,10\n210,30\n160,80\n")]
    [InlineData("parish,shelf area (km2),catch,canoes\na,2,180,20\nb,1,210,30\nc,10,1600,800\n")]
    public void Layouts_of_grounds_agree(string table) => Close(250, Command.On(table, "production munro-thompson --variant schaefer").Estimate("msy"));

    [Fact]
    public void Species_are_pooled_only_when_asked()
    {
        const string Table = "year,species,catch,effort\n2000,a,50,10\n2000,b,40,10\n2001,a,110,30\n2001,b,100,30\n2002,a,150,80\n2002,b,10,80\n";
        Close(250, Command.On(Table, "production equilibrium --pool").Estimate("msy"));
        Command.On(Table, "production equilibrium --lang en").Fails(2, "--stock");
    }

    [Fact]
    public void Months_are_read_as_dates_or_across()
    {
        string[][] rows = [.. File.ReadLines("examples/simulated-monthly-catch.csv").Skip(1).Take(72).Select(line => line.Split(','))];
        string[] tables =
        [
            "year,month,catch\n" + string.Concat(rows.Select(row => string.Join(',', row) + "\n")),
            "Fecha;Desembarque (t)\n" + string.Concat(rows.Where(row => row[2].Length > 0).Reverse().Select(row => $"{row[0]}-{row[1].PadLeft(2, '0')};{row[2].Replace('.', ',')}\n")),
            "Año,Ene,Feb,Mar,Abr,May,Jun,Jul,Ago,Sep,Oct,Nov,Dic\n" + string.Concat(rows.Chunk(12).Select(year => $"{year[0][0]},{string.Join(',', year.Select(row => row[2]))}\n")),
        ];
        Assert.Single(tables.Select(table => Command.On(table, "forecast series --order 1,0,0 --seasonal-order 0,1,1").Estimate("forecast")).Distinct());
        Command.On(tables[0] + "2016,12,5\n", "forecast series --lang en").Fails(2, "row 74", "twice");
        Command.On(tables[0], "forecast series --order 1,1").Fails(2, "--order");
    }

    [Fact]
    public void A_stock_is_chosen_among_several()
    {
        var table = "species,year,catch,sst\n" + string.Concat(Enumerable.Range(0, 40).Select(i => $"{(i < 20 ? "cod" : "hake")},{2000 + (i % 20)},{(i < 20 ? 1 : 100) * (1 + (i % 2))},{i % 3}\n"));
        Close(100, Command.On(table, "forecast analogue --stock Hake").Estimate("forecast"));
        Command.On(table, "forecast analogue").Fails(2, "cod, hake");
    }

    [Theory]
    [InlineData("($1)")]
    [InlineData("$1-")]
    [InlineData("−$1")]
    public void A_negative_factor_may_be_spelt_as_in_accounts(string spelling) => Assert.Equal(
        Command.Result($"forecast correlation {WithFactors}").Estimate("forecast"),
        Command.On(System.Text.RegularExpressions.Regex.Replace(File.ReadAllText(WithFactors), @"-([\d.]+)", spelling), "forecast correlation").Estimate("forecast"));

    [Fact]
    public void These_kinds_take_first_place_only_for_tables_that_no_other_reads() => Assert.Equal(
        ["simulated-fishing-grounds.csv"],
        Directory.GetFiles("examples", "*.csv").Where(path => Cardumen.Data.DataFile.Open(path).ValueOrNull?.Tables[0].Kinds[0].Id is "catch-and-effort" or "environment" or "time-series").Select(Path.GetFileName).Order());

    [Fact]
    public void Quarters_are_seasons()
    {
        var table = "year,quarter,catch\n" + string.Concat(Enumerable.Range(0, 24).Select(t => $"{2000 + (t / 4)},{(t % 4) + 1},{(100 * ((t % 4) + 1)) + (t % 5)}\n"));
        AllClose([102, 202, 302, 402], Command.On(table, "forecast series").Column("forecast", "forecast"), 0.03);
    }

    [Fact]
    public void Factors_may_come_from_another_file_and_be_monthly()
    {
        using var scratch = new Scratch();
        string[][] rows = [.. File.ReadLines(WithFactors).Skip(1).Select(line => line.Split(','))];
        var catches = scratch.Write("catch.csv", "year,catch\n" + string.Concat(rows.Select(row => $"{row[0]},{row[1]}\n")));
        var rain = scratch.Write("rain.csv", "year,month,rain (mm)\n2030,1,-999\n" + string.Concat(rows.Select(row => $"{row[0]},1,{row[2]}\n{row[0]},7,{row[2]}\n")));
        var apart = Command.Result("forecast correlation", catches, rain);
        Close(Command.Result($"forecast correlation {WithFactors} --factors sst_anomaly").Estimate("forecast").Value, apart.Estimate("forecast"));
        Assert.Equal((2, "warning"), (apart.Estimate("lag"), apart.Level("factor-missing-code")));
        Command.Run("forecast correlation --lang en", catches).Fails(2, "environmental factors");
        Command.Run($"forecast analogue {WithFactors} --factors wind").Fails(2, "wind", "upwelling");
    }
}
