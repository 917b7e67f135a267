using Cardumen.Numerics;

namespace Cardumen.Tests.Science.Numerics;

public class HindsightTests
{
    [Fact]
    public void Two_runs_among_ten_residuals_are_too_few()
    {
        // Five of each sign: mean 6, variance 20/9, so z = -2.683.
        Assert.Equal(0.003645, RunsTest.Probability([1, 1, 1, 1, 1, -1, -1, -1, -1, -1]).Value, 6);
        Assert.Equal(1 - 0.003645, RunsTest.Probability([1, -1, 1, -1, 1, -1, 1, -1, 1, -1]).Value, 6);
        Assert.Equal(1 / 32.0, RunsTest.Probability([1, 2, 1, 2, 1, 2]));
        Assert.Null(RunsTest.Probability([1, -1, 1]));
    }

    [Fact]
    public void Rho_and_MASE_by_hand()
    {
        Assert.Equal(0.05, Hindsight.MohnsRho([(120, 100), (45, 50)]).Value, 12);
        Assert.Equal(0.5, Hindsight.Mase([(10, 11, 8), (6, 8, 10)]).Value, 12);
        Assert.Equal(0.5, Hindsight.Mase([(1, 1.05, 1)], floor: 0.1).Value, 12);
        Assert.Null(Hindsight.Mase([(1, 1.05, 1)]));
    }
}
