using Cardumen.Numerics;

namespace Cardumen.Tests.Science.Numerics;

public class RegressionTests
{
    [Fact]
    public void Principal_components_match_prcomp_in_R()
    {
        double[][] rows = [.. File.ReadLines("examples/simulated-catch-and-environment.csv").Skip(1).Select(line => line.Split(',')[2..].Select(double.Parse).ToArray())];
        var components = PrincipalComponents.Of(rows, standardise: true);
        AllClose([1.9370174, 0.9975048, 0.0654778], components.Variances, 1e-5);
        AllClose([-0.70613755, 0.70619503, -0.05155915], components.Loadings[0]);
        Close(1.9370174, components.Scores.Sum(scores => scores[0] * scores[0]) / (rows.Length - 1));
    }

    [Fact]
    public void Points_on_a_line_have_one_component()
    {
        var components = PrincipalComponents.Of([[0, 0, 7], [3, 4, 7], [6, 8, 7]]);
        AllClose([0.6, 0.8, 0], Assert.Single(components.Loadings));
        AllClose([-5, 0, 5], components.Scores.Select(scores => scores[0]));
    }

    [Fact]
    public void A_regression_on_one_term_is_the_straight_line()
    {
        (double X, double Y)[] points = [(1, 2.1), (2, 3.9), (4, 8.4), (5, 9.7), (7, 14.5)];
        var (line, model) = (StraightLine.Fit(points, p => p.X, p => p.Y), LinearModel.Fit(points, p => [1, p.X], p => p.Y));
        Close(line.SlopeEstimate().Upper.Value, model.Coefficient(1).Upper);
        Close(line.At(3) + (line.T95 * line.ErrorOf(1, 3)), model.Mean([1, 3]).Upper);
        Assert.Null(LinearModel.Fit(points, p => [1, p.X, 2 * p.X], p => p.Y));
    }
}
