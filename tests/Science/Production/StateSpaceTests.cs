using Cardumen.Numerics;
using Cardumen.Production;
using MathNet.Numerics.Distributions;

namespace Cardumen.Tests.Science.Production;

public class StateSpaceTests
{
    private static readonly Resampling Quick = new(800);

    /// <summary>With a gap in the catch, a year without fishing, and a second index, late in the year and with errors of its own.</summary>
    private static IndexedCatch Awkward()
    {
        var series = SimulatedFishery.Draw(1).Series;
        var other = new AbundanceIndex("b", [.. series.Years.Select(year => year % 3 == 0 ? null : (double?)(2 + Math.Sin(year)))])
        {
            TimeOfYear = 0.7,
            LogErrors = [.. series.Years.Select(year => (double?)(0.1 + (0.01 * (year % 5))))],
            ErrorFactors = [.. series.Years.Select(year => (double?)(1 + (0.2 * (year % 2))))],
        };
        return IndexedCatch.Of(CatchSeries.Create(series.FirstYear, series.Catch.Select((caught, t) => t == 4 ? null : t == 9 ? 0 : caught), null, [series.Indices[0], other]).Value, null).Value;
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(false, 0.15)]
    [InlineData(true, 1)]
    public void The_adjoint_matches_finite_differences(bool jabba, double size)
    {
        var data = Awkward();
        var density = new StateSpaceDensity(data, jabba ? ProductionPriors.Jabba(data.Series) with { Shape = new(1.5, 0.3) } : ProductionPriors.For(data.Series));
        var random = new RandomStream(1);
        var x = Array.ConvertAll(density.Start(size, 0.8), value => value + (0.2 * random.Normal()));
        var (gradient, spare) = (new double[x.Length], new double[x.Length]);
        density.Evaluate(x, gradient);
        Assert.All(Enumerable.Range(0, x.Length), i => Assert.Equal(LeastSquares.Derivative(at => density.Evaluate(at, spare), x, i), gradient[i], 1e-3 + (1e-5 * Math.Abs(gradient[i]))));
    }

    [Fact]
    public void The_change_of_variables_leaves_the_model_as_written()
    {
        var series = SimulatedFishery.Draw(1).Series;
        var priors = new ProductionPriors(new(0.2, 0.5), new(series.Catch.Max().Value * 2, 0.5), new(0.5, 0.3)) { Shape = new(1.5, 0), HarvestChange = null };
        var (density, random) = (new StateSpaceDensity(IndexedCatch.Of(series, null).Value, priors), new RandomStream(2));
        double[] gaps = [.. Enumerable.Range(0, 3).Select(_ => Array.ConvertAll(density.Start(1, 0.2), value => value + (0.1 * random.Normal()))).Select(x => density.Evaluate(x, new double[x.Length]) + Plain(x))];
        Assert.All(gaps, gap => Assert.Equal(gaps[0], gap, 1e-5));

        // The log density of the states from library distributions, and the triangular Jacobian by differences.
        double Plain(double[] x)
        {
            var stock = density.Describe(x);
            var total = Normal.PDFLn(Math.Log(0.2), 0.5, Math.Log(stock.Fmsy)) + Normal.PDFLn(Math.Log(priors.Msy.Centre), 0.5, Math.Log(stock.Msy)) + Normal.PDFLn(Math.Log(0.5), 0.3, Math.Log(stock.InitialDepletion))
                + Precision(priors.ProcessError, stock.ProcessError) + Precision(priors.IndexError, stock.IndexErrors[0]);
            for (var t = 0; t <= series.Count; t++)
            {
                var expected = t == 0 ? stock.InitialDepletion * stock.K : stock.Biomass[t - 1] + stock.Curve.Value.Growth(stock.Biomass[t - 1]) - stock.Catch[t - 1];
                total += Normal.PDFLn(Math.Log(expected), stock.ProcessError, Math.Log(stock.Biomass[t])) + Math.Log(LeastSquares.Derivative(at => Math.Log(density.Describe(at).Biomass[t]), x, density.Leading + t));
                if (t < series.Count && series.Indices[0].Values[t] is { } seen) total += Normal.PDFLn(Math.Log(stock.Catchability[0] * stock.Biomass[t]), double.Hypot(stock.IndexErrors[0], 0.05), Math.Log(seen));
            }
            return total;
        }

        static double Precision(PrecisionPrior prior, double sd) => Gamma.PDFLn(prior.Shape, prior.Rate, 1 / (sd * sd)) - (2 * Math.Log(sd));
    }

    [Fact]
    public void Recovers_a_known_stock_and_projects_it()
    {
        var (series, status) = SchaeferStocks.FallAndRecovery(noise: 0.1);
        var fit = StateSpaceFit.Run(series, ProductionPriors.For(series, Resilience.Medium) with { Shape = new(2, 0) }).Value;
        Expect.Close(status, fit.BOverBmsy.Value, 0.15);
        Assert.InRange(SchaeferStocks.Truth.Msy, fit.Msy.Lower.Value, fit.Msy.Upper.Value);
        Assert.All(["chains-agree", "effective-draws", "production-contrast", "production-one-way", "production-prior-conflict"], code => Expect.Passes(fit.Checks, code));

        var (closed, heavy) = (CatchProjection.Run(fit, 0, 30).Value, CatchProjection.Run(fit, 200, 30).Value);
        Expect.Close(2, closed.BOverBmsy[^1].Value, 0.05);
        Assert.True(closed.AboveBmsy > 0.99 && heavy.BelowHalfBmsy > 0.99);
    }

    [Fact]
    public void Neither_the_units_nor_the_threads_change_the_draws()
    {
        var series = SchaeferStocks.FallAndRecovery(noise: 0.1).Series;
        var inGrams = CatchSeries.Create(series.FirstYear, series.Catch.Select(caught => caught * 1e6), null, [new("i", [.. series.Indices[0].Values.Select(value => value / 37)])]).Value;
        var (one, other) = (Fit(series, 1), Fit(inGrams, 4));
        Expect.Close(one.BOverBmsy.Value, other.BOverBmsy.Value, 1e-9);
        Expect.Close(one.Msy.Upper.Value * 1e6, other.Msy.Upper, 1e-9);

        static StateSpaceFit Fit(CatchSeries series, int threads) => StateSpaceFit.Run(series, ProductionPriors.For(series), Quick with { Threads = threads }).Value;
    }

    [Fact]
    public void Warns_of_a_flat_series_and_of_a_prior_that_the_data_reject()
    {
        var random = new RandomStream(3);
        var flat = CatchSeries.Create(2000, Enumerable.Repeat<double?>(100, 20), null, [new("i", [.. Enumerable.Range(0, 20).Select(t => t < 16 ? Math.Exp(0.15 * random.Normal()) : (double?)null)])]).Value;
        var checks = StateSpaceFit.Run(flat, ProductionPriors.For(flat), Quick).Value.Checks;
        Assert.All(["production-contrast", "production-index-old"], code => Expect.Warns(checks, code));
        Assert.Contains(checks, check => check.Code == "production-prior-led");

        var series = SchaeferStocks.FallAndRecovery(noise: 0.05).Series;
        var tooSmall = StateSpaceFit.Run(series, ProductionPriors.For(series, Resilience.Medium) with { K = new(100, 0.02), R = new(0.4, 0.05), Shape = new(2, 0) }, Quick).Value;
        Assert.All(["production-prior-conflict", "production-heavy-harvest"], code => Expect.Warns(tooSmall.Checks, code));
    }

    [Fact]
    public void A_lopsided_prior_has_the_quantiles_of_its_density()
    {
        var prior = new LogNormalPrior(2, 0.5) { SdAbove = 0.1 };
        var slope = 0.0;
        var cells = new Interval(-4, 4).Steps(16_001).Select(log => (Value: Math.Exp(log), Mass: Math.Exp(-prior.Penalty(log, ref slope)))).ToArray();
        Expect.AllClose([0.025, 0.5, 0.975], new[] { prior.Range.Lower.Value, prior.Range.Value, prior.Range.Upper.Value }.Select(limit => cells.Where(cell => cell.Value < limit).Sum(cell => cell.Mass) / cells.Sum(cell => cell.Mass)), 0.005);
    }

    [Fact]
    public void The_simulated_stock_rests_at_its_equilibria()
    {
        var stock = SimulatedFishery.Draw(5).Stock;
        Assert.All([0, stock.Fmsy], f => Expect.AllClose(stock.Equilibrium(f), stock.Next(stock.Equilibrium(f), f, luck: 1)));
        Assert.All([0.9, 1.1], share => Assert.True(stock.Totals(stock.Equilibrium(share * stock.Fmsy), share * stock.Fmsy).Catch < stock.AtMsy.Catch));
    }
}
