using Cardumen.CatchOnly;
using Cardumen.Production;

namespace Cardumen.Tests.Science.CatchOnly;

public class StockReductionTests
{
    private static readonly SraOptions Vague = new(new(0.3, 0.4), new(0.3, 0.9));

    [ReferenceTheory]
    [InlineData(SraVariant.Tuned, "tuned")]
    [InlineData(SraVariant.Plain, "plain")]
    public void Matches_sraplus(SraVariant variant, string name)
    {
        var hake = new Case("catch-only/sraplus-sir-hake");
        var series = CatchSeries.Create(1965, hake.Column("catch.csv", "catch").Cast<double?>()).Value;
        var fit = StockReduction.Run(series, new(new(0.4, 0.25), SraOptions.WithMean(0.5, 0.2)) { Variant = variant }).Value;
        Mean("r", draw => draw.Stock.R);
        Mean("K", draw => draw.Stock.K);
        Mean("MSY", draw => draw.Stock.Msy);
        Mean("B_K_last", draw => draw.LastDepletion);
        Mean("B_Bmsy_last", draw => draw.LastDepletion * draw.Stock.K / draw.Stock.Bmsy);
        Mean("U_Umsy_last", draw => series.Catch[^1].Value / (draw.LastDepletion * draw.Stock.K) / draw.Stock.Fmsy);
        Expect.Warns(fit.Checks, "catch-only-error-sra");

        void Mean(string key, Func<SraDraw, double> value) => Expect.Close(hake.Expected[name][key]["mean"], fit.Draws.Average(value), (double)hake.Json["tolerance"][name][key]);
    }

    [Theory]
    [InlineData(SraVariant.Likelihood)]
    [InlineData(SraVariant.Plain)]
    public void An_index_recovers_a_known_stock_in_any_unit(SraVariant variant)
    {
        var (series, depletion) = CmsyTests.Known();
        var options = Vague with { Variant = variant, K = new(1500, 0.5), ProcessError = new(0.03, 0.2) };
        var fit = StockReduction.Run(series, options, new(30_000)).Value;
        Expect.Close(100, fit.Msy.Value, 0.1);
        Expect.Close(depletion[^1], fit.Years[^1].Depletion.Value, 0.15);
        Assert.InRange(0.02, fit.Indices[0].Catchability.Lower.Value, fit.Indices[0].Catchability.Upper.Value);
        Expect.Passes(fit.Checks, "sra-learnt");
        Expect.Warns(fit.Checks, "sra-index-error");
        Expect.Close(1000 * fit.Msy.Value, StockReduction.Run(CmsyTests.Known(1000).Series, options with { K = new(1.5e6, 0.5) }, new(30_000) { Threads = 1 }).Value.Msy.Value, 1e-5);
    }

    [Fact]
    public void Tuned_draws_follow_the_prior_in_effect()
    {
        var options = Vague with { LastDepletion = new(0.3, 0.4) };
        Expect.Close(0.3 * Math.Exp(0.16), options.LastInEffect.Centre);
        Expect.Close(options.LastInEffect.Centre, StockReduction.Run(CatchSeries.Create(1980, CmsyTests.Known().Series.Catch).Value, options, new(40_000)).Value.Years[^1].Depletion.Value, 0.05);
    }

    [Fact]
    public void Poor_data_are_flagged_or_refused()
    {
        var (series, likelihood) = (CmsyTests.Known().Series, Vague with { Variant = SraVariant.Likelihood });
        Expect.Warns(With(t => 1 + (0.01 * (t % 2))), "sra-index-contrast");
        // Only an absurd r makes a stock go up and down each year.
        Expect.Warns(With(t => t % 2 == 0 ? 1 : 4), "sra-r-within-prior");
        Expect.Warns(With(t => t % 8 < 4 ? 1 : 4), "sra-index-fit");
        Expect.Warns(StockReduction.Run(series, likelihood with { LastDepletion = new(0.3, 0.02) }).Value.Checks, "sra-learnt");
        Expect.Warns(StockReduction.Run(CatchSeries.Create(1980, series.Catch).Value, Vague, new(300)).Value.Checks, "sra-effective-size");
        Expect.Refuses(StockReduction.Run(series, Vague with { K = new(50, 0.1) }, new(1000)), "sra-no-draws");
        Expect.Refuses(StockReduction.Run(CatchSeries.Create(1980, series.Catch).Value, likelihood), "sra-needs-index");

        IEnumerable<Check> With(Func<int, double?> index) => StockReduction.Run(CatchSeries.Create(1980, series.Catch, indices: [new("x", [.. Enumerable.Range(0, 40).Select(index)])]).Value, likelihood).Value.Checks;
    }
}
