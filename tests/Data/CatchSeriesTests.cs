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

    private static CatchTable Read(string text) => (CatchTable)new DataSet([DataFile.From("x.csv", Encoding.UTF8.GetBytes(text)).Value]).Read(DataKind.CatchSeries).Data;
}
