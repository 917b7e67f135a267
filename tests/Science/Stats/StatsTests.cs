using Cardumen.Numerics;
using Cardumen.Stats;

namespace Cardumen.Tests.Science.Stats;

public class StatsTests
{
    private static readonly double[] AnscombeX = [10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5];

    [Fact]
    public void A_sample_by_hand_with_and_without_frequencies() => Assert.All([Description.Of([2, 4, 4, 4, 5, 5, 7, 9]).Value, Description.Of([2, 4, 5, 7, 9], [1, 3, 2, 1, 1]).Value], sample =>
    {
        // s² = 32/7; from tables, t = 2.365 and χ² = 16.013 and 1.690.
        Expect.AllClose([5, 6.7878, 4.5, 0.65625, Math.Sqrt(32 / 16.013), Math.Sqrt(32 / 1.690)], [sample.Mean.Value, sample.Mean.Upper.Value, sample.Median, sample.Skewness, sample.StandardDeviation.Lower.Value, sample.StandardDeviation.Upper.Value], 2e-4);
        Expect.AllClose([8, 8], [sample.Classes.Sum(c => c.Observed), sample.Classes.Sum(c => c.Expected)]);
    });

    [Fact]
    public void A_mean_is_recovered() => RepeatedSampling.Recovers(20, random => Description.Of([.. Enumerable.Range(0, 8).Select(_ => 20 + (3 * random.Normal()))]).Value.Mean, surveys: 1000);

    [Fact]
    public void Rounded_normal_values_seldom_fail_the_test_and_skewed_ones_do()
    {
        Assert.InRange(new Resampling(400).Run(random => Description.Of([.. Enumerable.Range(0, 200).Select(_ => Math.Round(20 + (3 * random.Normal())))]).Value.NormalP).Count(p => p < 0.05), 8, 36);
        var stream = new RandomStream(1);
        Assert.All(["describe-normal", "describe-skewed"], code => Expect.Warns(Description.Of([.. Enumerable.Range(0, 150).Select(_ => Math.Exp(stream.Normal()))]).Value.Checks, code));
    }

    [Fact]
    public void Anscombe_s_first_two_sets_have_one_line_but_only_one_is_straight()
    {
        var straight = Regression.Run([.. AnscombeX.Zip([8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68])]).Value;
        var bent = Regression.Run([.. AnscombeX.Zip([9.14, 8.14, 8.74, 8.77, 9.26, 8.10, 6.13, 3.10, 9.13, 7.26, 4.74])]).Value;
        Assert.All([straight, bent], fit => Expect.AllClose([3, 0.5, 0.816, 0.5 + (2.262 * 0.118)], [fit.Intercept.Value, fit.Slope.Value, fit.Correlation.Value, fit.Slope.Upper.Value], 1e-3));
        Expect.Passes(straight.Checks, "regress-straight");
        Expect.Warns(bent.Checks, "regress-straight");
        Expect.Warns(Regression.Run([(1, 2), (2, 1), (3, 3), (4, 1)]).Value.Checks, "regress-related");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_functional_line_is_recovered_from_error_in_both_variables(bool slope) => RepeatedSampling.Recovers(slope ? 2 : 30, random =>
        Regression.Run([.. Enumerable.Range(0, 25).Select(_ => 5 + (3 * random.Normal())).Select(x => (x + random.Normal(), 30 + (2 * (x + random.Normal()))))], functional: true).Value is var fit && slope ? fit.Slope : fit.Intercept, surveys: 1000);

    [Theory]
    [InlineData(Linearisation.Power, 3, 12, 48, 192)]
    [InlineData(Linearisation.Exponential, 2, 4, 16, 256)]
    [InlineData(Linearisation.Logarithmic, 1, 2, 3, 4)]
    [InlineData(Linearisation.Reciprocal, 1, 2, 4, 8)]
    public void Each_transformation_straightens_its_curve(Linearisation transform, double at1, double at2, double at4, double at8) =>
        Expect.Close(at8, Regression.Run([(1, at1), (2, at2), (4, at4)], transform).Value.At(8).Value);
}
