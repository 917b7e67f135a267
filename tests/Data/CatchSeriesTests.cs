using System.Text;
using Cardumen.Data;
using Cardumen.Data.Kinds;
using Cardumen.Data.Series;
using Cardumen.Production;

namespace Cardumen.Tests.Data;

public class CatchSeriesTests
{
    [Theory]
    [InlineData("year,catch,index\n2001,10,4\n2002,,3\n2003,30,\n")]
    [InlineData("Año;Captura (t);CPUE (kg/día)\n2003;30;\n2001;10;4\n2002;s/d;3\n")]
    [InlineData("Year,Landings,Catch per unit effort\n2001,10,4\n2002,NA,3\n2003,30,NA\n")]
    [InlineData("\"Stock\",\"yr\",\"ct\",\"bt\",,\n\"A\",2001,10,4,,\n\"A\",2002,\"NA\",3,,\n\"A\",2003,30,\"NA\",,\n")]
    [InlineData("timeC,obsC,timeI1,obsI1\n2001,10,2001.5,4\n2003,30,2002.5,3\n")]
    [InlineData("time,catch,Bottom trawl\n2001,10,4\n2002,,3\n2003,30,\n")]
    [InlineData("time,series,value\n2001,catch,10\n2003,catch,30\n2001.5,survey A,4\n2002.5,survey A,3\n")]
    [InlineData("año,variable,valor\n2001,captura,10\n2001,CPUE,4\n2002,CPUE,3\n2003,captura,30\n")]
    [InlineData("time,series,value\n2001,catch,4\n2001.5,catch,6\n2002,catch,7\n2003,catch,10\n2003.5,catch,20\n2001,I,4\n2002,I,3\n")]
    [InlineData("temporada;captura;CPUE\n2001/02;10;4\n2002/03;;3\n2003/04;30;\n")]
    [InlineData("year,catch,cpue\n2001-2002,10,4\n2002-2003,,3\n2003*,30,\n")]
    [InlineData("year,catch value (USD),catch limit (t),catch (t),cpue\n2001,900,50,10,4\n2002,800,50,,3\n2003,700,50,30,\n")]
    [InlineData("año,captura (t),valor total de la captura,captura (kg/viaje)\n2001,10,900,4\n2002,,800,3\n2003,30,700,\n")]
    [InlineData("stock,year,landings,discards,catch,cpue\nA,2001,7,3,10,4\nA,2002,,,,3\nA,2003,20,10,30,\n")]
    [InlineData("year,catch,cpue,price index,El Niño index,effort index\n2001,10,4,100,-0.5,1\n2002,,3,105,1,1\n2003,30,,110,2,1\n")]
    [InlineData("año,mes,captura,cpue\n2001,ene,4,3\n2001,feb,6,5\n2002,ene,7,3\n2003,ene,10,\n2003,feb,20,\n")]
    public void Every_layout_gives_the_same_series(string text)
    {
        var series = Assert.Single(Read(text).Stocks).Series.Value;
        Assert.Equal(2001, series.FirstYear);
        Assert.Equal([10, null, 30], series.Catch);
        Assert.Equal([4, 3, null], Assert.Single(series.Indices).Values);
    }

    [Theory]
    [InlineData("stock,year,catch\nhake,2001,1\nsole,2001,5\nsole,2002,6\n")]
    [InlineData("year,hake,sole\n2001,1,5\n2002,2,6\n2003,2,6\n2004,2,6\n2005,2,6\n")]
    [InlineData("species,2001,2002,2003,2004,2005\nhake,1,2,3,4,5\nsole,5,6,,,\n")]
    public void Stocks_may_be_rows_or_columns(string text) => Assert.Equal([5, 6], Read(text).Find("Sole").Series.Value.Catch.Take(2));

    [Theory]
    [InlineData("cv", 0.2, 0.198042)]
    [InlineData("CV (%)", 20, 0.198042)]
    [InlineData("se", 0.2, 0.2)]
    [InlineData("se", 10, 0.198042)]
    public void An_error_goes_with_its_own_index(string header, double error, double logError)
    {
        var indices = Read(FormattableString.Invariant($"year,catch,index_a,index_b,{header} b\n2001,1,7,50,{error}\n2002,1,8,,\n")).Stocks[0].Series.Value.Indices;
        Assert.Null(indices[0].LogErrors);
        Expect.Close(logError, indices[1].LogErrors[0], 1e-5);
    }

    [Theory]
    [InlineData("catch", "")]
    [InlineData("Captura (kg)", "kg")]
    [InlineData("Catch (1000 t)", "10³ t")]
    public void The_header_gives_the_unit(string header, string unit) => Assert.Equal(unit, Read($"year,{header}\n2001,1\n2002,2\n").Stocks[0].Series.Value.Unit ?? "");

    [Theory]
    [InlineData("stock,year,catch trawl,catch gillnet\nA,2001,1,2\nA,2002,1,2\n", "series-catch-left-out")]
    [InlineData("year,landings,discards\n2001,1,2\n2002,1,2\n", "series-catch-left-out")]
    [InlineData("year,catch,effort trawl,effort gillnet\n2001,1,2,3\n2002,1,2,3\n", "series-effort-left-out")]
    [InlineData("year,catch,discards,landings\n2001,3,2,1\n2002,3,2,1\n", "")]
    [InlineData("year,catch trawl,catch gillnet,total catch\n2001,1,2,3\n2002,1,2,3\n", "")]
    public void A_part_of_the_fishery_is_not_left_out_in_silence(string text, string code) =>
        Assert.Equal(code, SeriesLayout.Of(Open(text).Tables[0].Table).Notes.SingleOrDefault(note => note.Level == CheckLevel.Warning)?.Code ?? "");

    [Theory]
    [InlineData("N° de lanchas")]
    [InlineData("fishing days")]
    [InlineData("Índice de esfuerzo")]
    public void Boats_or_days_are_effort(string header) =>
        Assert.Equal([5, 2], Assert.Single(Read($"year,catch,{header}\n2001,100,20\n2002,80,40\n").Stocks[0].Series.Value.IndicesOrCpue).Values);

    [Fact]
    public void Fleets_add_their_catches_and_keep_their_own_catch_rates()
    {
        const string Rows = "year,fleet,catch,effort\n2001,trawl,100,10\n2001,line,20,40\n2002,trawl,90,10\n2002,line,,40\n2003,trawl,60,20\n";
        var stock = Assert.Single(Read(Rows).Stocks);
        var series = stock.Series.Value;
        Assert.Equal([120, null, 60], series.Catch);
        Assert.Null(series.Effort);
        Assert.Equal([10, 9, 3, 0.5, null, null], series.Indices.SelectMany(index => index.Values));
        Assert.Equal("series-fleets-uneven", Assert.Single(stock.Notes).Code);
        Assert.Equal("series-year-repeated", Outcome.Of(() => Read(Rows + "2003,trawl,60,20\n")).Problem.Code);
    }

    [Fact]
    public void Two_short_years_running_are_both_missing()
    {
        var rows = from year in Enumerable.Range(2001, 6) from month in Enumerable.Range(1, year is 2003 or 2004 ? 11 : 12) select $"{year},{month},2\n";
        Assert.Equal([24, 24, null, null, 24, 24], Read("year,month,catch\n" + string.Concat(rows)).Stocks[0].Series.Value.Catch);
    }

    [Theory]
    [InlineData("series-catch-spike", 50, 60, 70, 650, 60, 55, 50, 45)]
    [InlineData("series-catch-step", 50, 60, 70, 65, 60, 55_000, 50_000, 45_000)]
    [InlineData("series-last-year-low", 50, 60, 70, 65, 60, 55, 50, 12)]
    [InlineData("", 1, 5, 40, 200, 90, 30, 12, 6)]
    public void A_slip_of_the_record_is_warned_of(string code, params int[] catches) =>
        Assert.Equal(code, CatchJumps.In(CatchSeries.Create(2000, catches.Select(one => (double?)one)).Value).SingleOrDefault()?.Code ?? "");

    [Fact]
    public void A_bad_cell_stops_only_its_own_stock()
    {
        var table = Read("stock,year,catch\na,2001,1\na,2002,2\na,2003,2\nb,2001,3\nb,2002,much\nc,2001,1\nc,2001,2\n");
        Assert.Equal([null, "not-a-number", "series-year-repeated"], table.Stocks.Select(stock => stock.Series.Problem?.Code));
        Assert.Equal(6, table.Stocks[1].Series.Problem.Place.Row);
    }

    [Fact]
    public void Short_gaps_are_interpolated_and_long_ones_refused()
    {
        Assert.Equal([1, 2, 3, 4, 5, 5, 5, 5, 5, 5], CatchSeries.Create(2000, [1, null, null, 4, 5, 5, 5, 5, 5, 5]).Value.Interpolated().Value.CompleteCatch().Value);
        Expect.Refuses(CatchSeries.Create(2000, [1, null, null, 4]).Value.Interpolated(), "series-gaps");
        Expect.Refuses(CatchSeries.Create(2000, [0, null]), "series-no-catch");
        Expect.Refuses(CatchSeries.Create(2000, [1, -1]), "negative");
    }

    [Theory]
    [InlineData("VERY LOW", Resilience.VeryLow)]
    [InlineData("Muy baja", Resilience.VeryLow)]
    [InlineData("very-low", Resilience.VeryLow)]
    [InlineData("media", Resilience.Medium)]
    [InlineData("mid", null)]
    public void Resilience_is_read_in_either_language(string word, Resilience? expected) => Assert.Equal(expected, ResilienceWords.Parse(word));

    [Theory]
    [InlineData(2, 500, 0.2)]
    [InlineData(1, 367.879441, 0.4)]
    [InlineData(3, 577.350269, 0.133333333)]
    public void Production_peaks_at_Bmsy(double shape, double bmsy, double fmsy)
    {
        var model = new SurplusProduction(0.4, 1000, shape);
        Expect.AllClose([bmsy, fmsy, bmsy * fmsy, bmsy * fmsy, shape], [model.Bmsy, model.Fmsy, model.Msy, model.Growth(bmsy), SurplusProduction.ShapeFor(bmsy / 1000)]);
        Assert.Equal(0, SurplusProduction.RelativeSlope(bmsy / 1000, shape), 6);
    }

    [ReferenceTheory]
    [InlineData("cmsy-2017-mediterranean", "Belo_bel_AD", 0.19)]
    [InlineData("cmsy-2019-northeast-atlantic", "cod-farp", 0.34)]
    public void The_ID_file_of_CMSY_is_read_as_it_is(string name, string stock, double lowestR)
    {
        var profiles = (Dictionary<string, StockProfile>)new DataSet([DataFile.Open(new Case("catch-only/" + name).PathOf("id.csv")).Value]).Read(DataKind.StockProfiles).Data;
        Assert.Equal((4, lowestR, Resilience.Medium), (profiles.Count, profiles[stock].R.Value.From, profiles[stock].Resilience.Value.Value));
    }

    private static CatchTable Read(string text) => (CatchTable)new DataSet([Open(text)]).Read(DataKind.CatchSeries).Data;

    private static DataFile Open(string text) => DataFile.From("x.csv", Encoding.UTF8.GetBytes(text)).Value;
}
