namespace Cardumen.Tests.Analyses;

public class AdviceTests
{
    private const string Series = "year,catch,index\n2019,90,2\n2020,100,5\n2021,100,4\n2022,110,3\n2023,120,4\n2024,130,4.8\n";
    private const string TableOfF = "age,f,weight,maturity,price\n1,0.2,0.1,0,1\n2,0.8,0.4,0.5,2\n3,0.8,0.9,1,3\n4+,0.8,1.6,1,3\n";

    [Fact]
    public void An_assessment_ends_with_options_that_agree_with_its_verdict()
    {
        var result = Command.Result("assess examples/simulated-catch-at-age.csv --bootstrap 100");
        var measures = result.Step("advice.measures");
        Assert.Equal("advice.measures", (string)result.Json["steps"].AsArray()[^1]["method"]);
        Close(result.Estimate("spr").Value, measures.Column("measures", "long_term_spr")[0]);
        Close(0.4, measures.Column("measures", "long_term_spr")[1], 1e-4);
        Close(100 * (double)result.Json["status"]["probabilities"]["overexploited"], measures.Column("measures", "risk")[0]);
    }

    [Fact]
    public void Measures_on_a_table_of_F_match_Thompson_and_Bell()
    {
        var (measures, bell) = (Command.On(TableOfF, "advice measures --m 0.2 --effort 0.6"), Command.On(TableOfF, "yield thompson-bell --m 0.2 --effort 0.6"));
        Close(100 * (bell.Estimate("long_term_yield").Value - 1), measures.Estimate("long_term_change"), 1e-3);
        Close(100 * (bell.Estimate("long_term_value").Value - 1), measures.Estimate("value_change"), 1e-3);
        Assert.True(measures.Estimate("long_term_change", "lower") < measures.Estimate("long_term_change", "upper"));
        Assert.Equal("together", (string)Command.On(TableOfF, "advice measures --m 0.2 --effort 0.6 --age-limit 2").Json["tables"]["measures"]["rows"].AsArray()[^1]["kind"]);
    }

    [Theory]
    [InlineData("--size-limit 30", "--age-limit")]
    [InlineData("--quota 500", "--quota-share")]
    [InlineData("--age-limit 9", "above the last class")]
    public void A_measure_that_does_not_suit_the_data_is_refused(string option, string reason) => Command.On(TableOfF, "advice measures --m 0.2 --lang en " + option).Fails(2, reason);

    [Fact]
    public void The_rules_by_hand()
    {
        // r = 4.4/4, and the last three catches average 120.
        var rb = Command.On(Series, "advice rules");
        Assert.Equal("rb", (string)rb.Json["settings"]["rule"]);
        AllClose([120 * 1.1 * 0.5, 120 * 0.7], [rb.Column("rules", "uncapped")[0], rb.Estimate("advice").Value]);
        Close(100 * 1.1 * 0.9 * 0.95, Command.On(Series, "advice rules --k 0.15 --mean-length 36 --reference-length 40 --last-advice 100").Estimate("advice"));
        Assert.Equal("warning", Command.On(Series, "advice rules --last-advice 100000").Level("rule-advice-is-caught"));
        Command.On(Series, "advice rules --k 0.15 --mean-length 360 --reference-length 40 --lang en").Fails(2, "unit");
        Command.On("year,catch\n2020,1\n2021,2\n", "advice rules --lang en").Fails(2, "index");
        Close(0.8 * 0.4 * 1000, Command.Result("advice rules --b-bmsy 0.4 --msy 1000").Estimate("advice"));
    }

    [Fact]
    public void The_length_ratio_by_hand()
    {
        // Lc is 25, so L(F=M) = 0.75·25 + 0.25·65 = 35, and the mean from that class up is 35.
        using var scratch = new Scratch();
        var result = Command.Result("advice rules --linf 65 --k 0.25", scratch.Write("c.csv", Series), scratch.Write("l.csv", "lower,upper,count\n10,20,50\n20,30,300\n30,40,500\n40,50,100\n50,60,100\n"));
        AllClose([35, 120 * 1.1 * 0.9], [result.Estimate("reference_length").Value, result.Estimate("advice").Value]);
    }
}
