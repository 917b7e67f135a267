namespace Cardumen.Tests.Analyses;

/// <summary>Tables that go from one method to the next, or come from a user, and could be misread.</summary>
public class YieldTableTests
{
    private const string Run = "yield thompson-bell --m 0.5";

    [Fact]
    public void Jones_worksheet_gives_what_the_catch_gives()
    {
        const string Life = " --linf 25 --k 0.4 --m 1";
        using var scratch = new Scratch();
        Command.Run("cohort jones examples/two-fleets.csv --terminal-f 1.4" + Life, "--out", scratch["jones"]).Succeeded();
        Close(
            Command.Result("yield thompson-bell examples/two-fleets.csv --terminal-f 1.4" + Life).Estimate("multiplier_msy").Value,
            Command.Result("yield thompson-bell" + Life, scratch["jones/tables/classes.csv"]).Estimate("multiplier_msy"), 1e-4);
    }

    [Fact]
    public void Corrected_lengths_read_back_as_the_corrected_numbers()
    {
        using var scratch = new Scratch();
        var corrected = Command.Result("lengths correct examples/arreguin-lengths.csv --lc 25 --lc75 28", "--out", scratch["out"]);
        Close(corrected.Estimate("corrected").Value, Command.Result("inspect", scratch["out/tables/classes.csv"]).Estimate("fish"));
    }

    [Fact]
    public void Spawners_are_counted_at_spawning_time_with_their_own_weight()
    {
        // Half of F comes before spawning, and the plus group spawns every year. M = F = 0.5.
        static double Spawners(double f) => Math.Exp(-f / 2) + (Math.Exp(-0.5 - f) * 4 * Math.Exp(-f / 2) / (1 - Math.Exp(-0.5 - f)));
        var result = Command.On("age,weight,f,maturity,spawner_weight,prespawning_f\n0,1,0,0,1,0.5\n1,2,0.5,1,1,0.5\n2+,3,0.5,1,4,0.5\n", Run);
        Close(Spawners(0.5) / Spawners(0), result.Estimate("spr"));
    }

    [Fact]
    public void A_table_that_ends_too_young_is_warned_of()
    {
        const string Table = "age,weight,f\n0,1,0.1\n1,2,0.5\n2,3,0.5\n";
        Assert.Equal("warning", Command.On(Table, Run).Level("fish-outlive-table"));
        Close(Command.On(Table.Replace("\n2,", "\n2+,"), Run).Estimate("yield").Value, Command.On(Table, Run + " --last-age plus").Estimate("yield"));
    }

    [Fact]
    public void A_price_for_a_kilogram_applies_to_weights_in_grams()
    {
        var result = Command.On("Edad;Peso (g);F;Precio ($/kg)\n0;20;0,1;2\n1;100;0,2;2\n2+;300;0,5;2\n", Run);
        Close(2 * result.Estimate("yield").Value / 1000, result.Estimate("value"));
    }

    [Theory]
    [InlineData(Run, "age,weight,F 2022,F 2023\n0,1,0.1,0.1\n1,2,0.5,0.4\n2+,3,0.5,0.4\n", "seems to be a year")]
    [InlineData("selectivity curve", "age,F mean,F trawl\n1,0.1,0.1\n2,0.3,0.3\n3,0.5,0.5\n4,0.5,0.5\n", "seems to be a year")]
    [InlineData("selectivity trawl", "length,codend,cover,cover sampling fraction\n10,1,9,0.25\n11,5,5,0.25\n12,9,1,0.25\n", "only part of a net")]
    [InlineData("selectivity trawl", "length,codend 1,cover 1,codend 2,cover 2\n10,1,9,2,8\n11,5,5,4,7\n12,9,1,8,3\n", "another haul")]
    public void Columns_that_would_change_the_answer_are_not_passed_over(string line, string table, string reason) => Command.On(table, line).Fails(2, reason);

    [Fact]
    public void A_last_class_in_words_is_not_lost_in_silence() =>
        Assert.Equal("warning", Command.On("date,10,12,14,16,others\n2024-01-15,3,9,7,4,5\n2024-02-15,2,8,9,5,6\n", "inspect").Level("not-a-class"));

    [Fact]
    public void A_mesh_may_be_written_with_a_fraction()
    {
        const string Rows = "\n16,12,1\n18,40,6\n20,55,21\n22,31,48\n24,9,50\n26,2,22\n";
        Assert.Equal(
            Command.On("length,mesh 2.5 in,mesh 3 in" + Rows, "selectivity gillnet").Succeeded().Json["estimates"].ToJsonString(),
            Command.On("length,mesh 2½ in,mesh 3 in" + Rows, "selectivity gillnet").Succeeded().Json["estimates"].ToJsonString());
    }
}
