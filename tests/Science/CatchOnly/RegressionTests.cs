using Cardumen.CatchOnly;
using Cardumen.Production;

namespace Cardumen.Tests.Science.CatchOnly;

public class RegressionTests
{
    [ReferenceFact]
    public void The_panel_regression_matches_datalimited()
    {
        var training = new PanelTraining(AssessedStocks.All, withLargestCatch: true);
        var fit = training.Fit().Value;
        Expect.Close(AssessedStocks.Panel.Expected["residual_sd"], fit.ResidualSd);
        Assert.All(AssessedStocks.Rows(AssessedStocks.Panel, "expected-coefficients.csv"), cells => Expect.Close(AssessedStocks.Number(cells[^2]).Value, fit.Coefficients[string.Join(',', cells[..^2])]));
        foreach (var rows in AssessedStocks.Rows(AssessedStocks.Panel, "expected-predictions.csv").GroupBy(cells => AssessedStocks.Named(cells[0])))
        {
            Expect.AllClose(rows.Select(cells => AssessedStocks.Number(cells[^2]).Value), Predicted(fit));
            Expect.AllClose(rows.Select(cells => AssessedStocks.Number(cells[^1]).Value), Predicted(training.Fit(Array.IndexOf(AssessedStocks.All, rows.Key)).Value));

            IEnumerable<double> Predicted(PanelRegression regression) => regression.Predict(rows.Key.Series, rows.Key.Category).Value.Select(year => year.BOverBmsy.Value);
        }
    }

    [ReferenceFact]
    public void The_shipped_panel_is_what_a_refit_gives() =>
        Assert.All(Command.Result("catch panel --refit", AssessedStocks.Panel.PathOf("ram-stocks.csv")).Json["tables"]["coefficients"]["rows"].AsArray(),
            row => Expect.Close(row["value"], PanelRegression.Shipped.Coefficients[(string)row["regression_term"]]));

    /// <summary>With few pairs, to be quick. The docs have the scores at the full number.</summary>
    [ReferenceFact]
    public void On_stocks_left_out_the_ensemble_beats_its_members_and_its_intervals_hold()
    {
        var stocks = EnsembleTraining.Run(AssessedStocks.All, new(200)).Value.LeftOut;
        var ensemble = StatusScore.Of(stocks.Select(stock => (stock.Grouped, stock.Recent)));
        Assert.True(ensemble.Coverage >= 0.9);
        foreach (var method in stocks.SelectMany(stock => stock.Members, (stock, member) => (member.Method, Pair: (new Estimate(member.Recent), stock.Recent))).GroupBy(one => one.Method, one => one.Pair))
        {
            Assert.True(ensemble.MedianError < StatusScore.Of(method).MedianError && ensemble.RightSide > StatusScore.Of(method).RightSide, $"{method.Key}: {ensemble}");
        }
    }

    [Fact]
    public void The_ensemble_is_never_sure_and_ignores_the_unit()
    {
        var (tonnes, kilograms) = (Run(1), Run(1000));
        Expect.Close(tonnes.BOverBmsy.Value, kilograms.BOverBmsy.Value, 1e-9);
        Assert.InRange(1, tonnes.BOverBmsy.Lower.Value, tonnes.BOverBmsy.Upper.Value);
        Assert.InRange(2 * CmsyTests.Known().Depletion[^1], tonnes.BOverBmsy.Lower.Value, tonnes.BOverBmsy.Upper.Value);
        Expect.Warns(tonnes.Checks, "catch-only-error-ensemble");

        static EnsembleStatus Run(double unit) => CatchEnsemble.Shipped.Run(CmsyTests.Known(unit).Series, Resilience.Medium, resampling: new(2000)).Value;
    }

    [ReferenceFact]
    public void The_phases_are_those_of_the_guides_figure_11()
    {
        var reference = new Case("books/arreguin-figure11-catch-phases");
        var run = Command.Result("catch phases", reference.PathOf("catch.csv"));
        Expect.Close(reference.Expected["peak_year"], run.Estimate("peak_year"));
        Assert.Equal(reference.Expected["phase"].AsArray().Select(phase => (string)phase), run.Json["tables"]["years"]["rows"].AsArray().Select(row => (string)row["phase"]));
    }
}
