using Cardumen.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Cardumen.Tests.Science.Numerics;

public class SamplerTests
{
    private const double Rho = 0.9;

    [Theory]
    [InlineData(12, false, false)]
    [InlineData(12, true, true)]
    [InlineData(100, true, false)]
    public void Draws_a_correlated_normal_of_unlike_scales(int size, bool withHessian, bool refine)
    {
        var precision = Precision(size);
        var posterior = new Nuts { Hessian = withHessian ? precision : null, Refine = refine }.Sample(() => Quadratic(precision), new double[size], new(1000)).Value;

        double[] Standard(int i) => [.. posterior.Draws.Select(draw => draw[i] / Scale(i))];
        Assert.All(Enumerable.Range(0, size), i => Assert.InRange(Standard(i).Mean(), -0.1, 0.1));
        Assert.All(Enumerable.Range(0, size), i => Assert.InRange(Standard(i).StandardDeviation(), 0.92, 1.08));
        Assert.InRange(Correlation.Pearson(Standard(3), Standard(4)), Rho - 0.02, Rho + 0.02);
        Assert.All(posterior.Checks(Mixing.Worst(Enumerable.Range(0, 12).Select(i => posterior.MixingOf(draw => draw[i])))), check => Assert.Equal(CheckLevel.Pass, check.Level));
    }

    [Fact]
    public void Draws_a_skewed_distribution_into_its_tails()
    {
        var posterior = new Nuts().Sample(() => LogGamma, [0], new(10_000)).Value;
        Assert.All([0.025, 0.5, 0.975], share => Assert.InRange(Gamma.CDF(2, 1, Math.Exp(posterior.Draws.Select(draw => draw[0]).Quantile(share))), share - 0.01, share + 0.01));
        Assert.InRange(posterior.Draws.Average(draw => Math.Exp(draw[0])), 1.97, 2.03);
    }

    [Fact]
    public void Keeps_inside_the_support_and_counts_the_divergences_at_its_edge()
    {
        static double HalfNormal(ReadOnlySpan<double> x, Span<double> gradient) => (gradient[0] = x[0]) < 0 ? double.NaN : x[0] * x[0] / 2;

        var posterior = new Nuts().Sample(() => HalfNormal, [1], new(4000)).Value;
        Assert.InRange(posterior.Draws.Average(draw => draw[0]), Math.Sqrt(2 / Math.PI) - 0.04, Math.Sqrt(2 / Math.PI) + 0.04);
        Expect.Warns(posterior.Checks(posterior.MixingOf(draw => draw[0])), "divergences");
        Expect.Refuses(new Nuts().Sample(() => HalfNormal, [-1], new(10)), "sampler-start");
    }

    [Fact]
    public void The_draws_depend_on_the_seed_and_not_on_the_threads()
    {
        static double[] Run(int seed, int threads) => [.. new Nuts(WarmUp: 100).Sample(() => LogGamma, [0], new(50, seed) { Threads = threads }).Value.Draws.Select(draw => draw[0])];

        Assert.Equal(Run(1, 1), Run(1, 4));
        Assert.NotEqual(Run(1, 1), Run(2, 1));
    }

    [Fact]
    public void Runs_on_until_it_has_enough_and_stops_when_cancelled()
    {
        Assert.Equal(800, new Nuts { Enough = sofar => sofar.Count > 500 }.Sample(() => LogGamma, [0], new(50)).Value.Count);
        Assert.ThrowsAny<OperationCanceledException>(() => new Nuts().Sample(() => LogGamma, [0], new(50) { Cancellation = new(true) }));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.8)]
    public void The_effective_size_of_an_autoregression_is_known(double rho) =>
        Expect.Close(20_000 * (1 - rho) / (1 + rho), Mixing.Of(Autoregressions(rho)).BulkEss, 0.12);

    [Fact]
    public void R_hat_sees_a_chain_that_differs_in_place_or_spread_or_drifts()
    {
        var chains = Autoregressions(0);
        Assert.True(Mixing.Of(chains).Agree);
        Func<double, int, double>[] faults = [(x, _) => x + 0.5, (x, _) => 2 * x, (x, i) => x + ((i - 2500) / 2500.0)];
        Assert.All(faults, fault => Assert.False(Mixing.Of([.. chains[1..], [.. chains[0].Select(fault)]]).Agree));

        var stuck = Mixing.Of([.. Enumerable.Range(0, 4).Select(chain => Enumerable.Repeat((double)chain, 100).ToArray())]);
        Assert.True(stuck.Failed);
        Assert.All(["chains-agree", "effective-draws"], code => Expect.Warns(new Posterior([[[0]]], 0, 0, 0).Checks(stuck), code));
    }

    /// <summary>The logarithm of a gamma variable of shape 2.</summary>
    private static double LogGamma(ReadOnlySpan<double> x, Span<double> gradient)
    {
        gradient[0] = Math.Exp(x[0]) - 2;
        return Math.Exp(x[0]) - (2 * x[0]);
    }

    private static double Scale(int i) => Math.Pow(10, (i % 4) - 2);

    /// <summary>Of a stationary first-order autoregression, scaled.</summary>
    private static double[,] Precision(int size)
    {
        var precision = new double[size, size];
        for (var i = 0; i < size; i++)
        {
            precision[i, i] = (i == 0 || i == size - 1 ? 1 : 1 + (Rho * Rho)) / (1 - (Rho * Rho)) / (Scale(i) * Scale(i));
            if (i > 0) precision[i, i - 1] = precision[i - 1, i] = -Rho / (1 - (Rho * Rho)) / (Scale(i) * Scale(i - 1));
        }
        return precision;
    }

    private static Objective Quadratic(double[,] tridiagonal) => (x, gradient) =>
    {
        for (var i = 0; i < x.Length; i++)
        {
            gradient[i] = 0;
            for (var j = Math.Max(0, i - 1); j < Math.Min(x.Length, i + 2); j++) gradient[i] += tridiagonal[i, j] * x[j];
        }
        return Spans.Dot(x, gradient) / 2;
    };

    private static double[][] Autoregressions(double rho) => new Resampling(4).Run(random =>
    {
        var x = random.Normal();
        return Enumerable.Range(0, 5000).Select(_ => x = (rho * x) + (Math.Sqrt(1 - (rho * rho)) * random.Normal())).ToArray();
    });
}
