using Cardumen.Advice;

namespace Cardumen.Tests.Science.Advice;

/// <summary>Expected values are those printed for Western Channel plaice in the vignette of cat3advice (Fischer 2025).</summary>
public class CatchRuleTests
{
    private static readonly RuleData Plaice = new(
        new Dictionary<int, double> { [2007] = 0.28033723, [2016] = 1.3579990, [2017] = 1.3323659, [2018] = 1.1327596, [2019] = 0.8407277, [2020] = 0.5996326, [2021] = 1.0284297 },
        new Dictionary<int, double> { [2016] = 2631, [2019] = 2091, [2021] = 1615 }, 1742);

    [Fact]
    public void Plaice_by_the_rfb_and_rb_rules()
    {
        var rfb = CatchRules.Run(CatchRule.Rfb, WithLengths(344.25), k: 0.1).Value;
        AllClose([0.738718062, 0.927225456, 1, 0.95, 1219.4], [rfb.Trend.Value, rfb.Pressure.Value, rfb.Safeguard, rfb.Multiplier, rfb.Catch]);
        Assert.Equal((1134, 0.39), (Math.Round(rfb.Uncapped), Math.Round(rfb.Trigger, 2)));
        var rb = CatchRules.Run(CatchRule.Rb, Plaice).Value;
        AllClose([1742 * 0.738718062 * 0.5, 1219.4], [rb.Uncapped, rb.Catch]);
    }

    [Fact]
    public void Plaice_by_the_chr_rule()
    {
        var chr = CatchRules.Run(CatchRule.Chr, WithLengths(330), k: 0.35).Value;
        AllClose([2212.270208, 1219.4], [chr.HarvestRate.Value, chr.Catch]);
        Assert.Equal(1138, Math.Round(chr.Uncapped));
        Refuses(CatchRules.Run(CatchRule.Chr, WithLengths(344.25)), "rule-no-target-years");
    }

    [Fact]
    public void Below_the_trigger_the_cut_has_no_limit_and_a_rise_always_has()
    {
        var low = CatchRules.Run(CatchRule.Rb, Plaice with { Trigger = 2 * 1.0284297 }).Value;
        Close(1742 * 0.738718062 * 0.5 * 0.5, low.Catch);
        Warns(low.Checks, "rule-safeguard");
        Close(1.2 * 1742, CatchRules.Run(CatchRule.Rfb, WithLengths(150), k: 0.25).Value.Catch);
    }

    [Theory]
    [InlineData(0.1, true, CatchRule.Rfb)]
    [InlineData(0.32, true, CatchRule.Chr)]
    [InlineData(0.45, true, CatchRule.Rb)]
    [InlineData(0.1, false, CatchRule.Rb)]
    public void Growth_picks_the_rule(double k, bool lengths, CatchRule rule) => Assert.Equal(rule, CatchRules.For(k, lengths));

    [Fact]
    public void Thin_data_are_warned_of_or_refused()
    {
        Warns(CatchRules.Run(CatchRule.Rb, Plaice).Value.Checks, "rule-short-index");
        Warns(CatchRules.Run(CatchRule.Rb, Without(2018)).Value.Checks, "rule-index-gaps");
        Warns(CatchRules.Run(CatchRule.Rb, Without(2020, 2021)).Value.Checks, "rule-old-index");
        Warns(CatchRules.Run(CatchRule.Rfb, WithLengths(330), k: 0.4).Value.Checks, "rule-outside-k");
        Warns(CatchRules.Run(CatchRule.Rfb, Plaice with { LengthRatios = new Dictionary<int, double> { [2010] = 1 } }).Value.Checks, "rule-old-lengths");
        Refuses(CatchRules.Run(CatchRule.Rb, Without(2017, 2018, 2019)), "rule-needs-five-years");
        Refuses(CatchRules.Run(CatchRule.Rfb, Plaice), "rule-needs-lengths");

        static RuleData Without(params int[] years) => Plaice with { Index = Plaice.Index.Where(year => !years.Contains(year.Key)).ToDictionary() };
    }

    [Fact]
    public void The_hockey_stick() => AllClose([0, 0.6, 0.8, 1, 1], new[] { 0.29, 0.3, 0.4, 0.5, 2 }.Select(ratio => CatchRules.HockeyStick(ratio)));

    private static RuleData WithLengths(double reference) =>
        Plaice with { LengthRatios = new Dictionary<int, double> { [2016] = 333.1876 / reference, [2019] = 339.8752 / reference, [2021] = 319.1974 / reference } };
}
