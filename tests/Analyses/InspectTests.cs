namespace Cardumen.Tests.Analyses;

public class InspectTests
{
    [Fact]
    public void A_stray_table_does_not_hide_how_the_rest_of_a_folder_is_read()
    {
        using var scratch = new Scratch();
        scratch.Write("catch.csv", "year,catch (t)\n2001,5\n2002,7\n2003,6\n");
        var stray = scratch.Write("a-retrospective.csv", "peel,year,ssb,recruits\n1,2001,50,7\n1,2002,40,6\n2,2001,52,8\n");
        var result = Command.Result("inspect", scratch.Folder);
        Assert.Equal((3, "warning", null), ((int)result.Estimate("years"), result.Level("table-unread"), result.Level("file-unused")));
        Command.Run("inspect", stray).Fails(2, "2001");
    }

    [Fact]
    public void Trips_and_days_are_not_called_fish()
    {
        var result = Command.On("date,site,stratum,site-days in stratum,trips landed\n2025-01-14,El Faro,A,124,17\n2025-01-23,La Caleta,A,124,9\n", "inspect");
        Assert.Equal(["number", "number"], result.Json["tables"]["columns"]["rows"].AsArray().Skip(3).Select(row => (string)row["read_as"]));
    }
}
