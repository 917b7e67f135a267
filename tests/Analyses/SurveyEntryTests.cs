namespace Cardumen.Tests.Analyses;

/// <summary>Slips and headers that would change a survey's totals without a word.</summary>
public class SurveyEntryTests
{
    private const string Heading = "date,site,stratum,trip,trips landed,site-days in stratum,hours,species,catch_kg,price\n";

    [Theory]
    [InlineData("El Faro,A,1,14,60,7,cod,12,3", "")]
    [InlineData("El Faro,A,1,140,60,7,cod,12,3", "landed_too_many")]
    [InlineData("El Faro,A,1,14,60,70,cod,12,3", "effort_too_large")]
    [InlineData("El Faro,A,1,14,60,7,cod,12,30", "price_unlikely")]
    [InlineData("El Faro,A,1,14,60,7,cod,12,0.3", "price_unlikely")]
    [InlineData("El Faro,B,1,14,60,7,cod,12,3", "stratum_differs")]
    [InlineData("El Fro,A,1,14,60,7,cod,12,3", "site_spelling")]
    public void A_slip_in_a_visit_or_a_trip_is_flagged_by_row(string row, string fault)
    {
        var usual = string.Concat(Enumerable.Range(10, 12).Select(day => $"2025-01-{day},El Faro,A,1,{day},60,{4 + (day % 5)},cod,{day},{2 + (day % 3)}\n"));
        Assert.Equal(fault == "" ? [] : [(fault, 14)], Flags(Command.On($"{Heading}{usual}2025-01-25,{row}\n", "sampling landings")));
    }

    /// <summary>Every fish weighs 0.01·L³ grams, so two of 50 cm weigh 2.5 kg, and each trip's 25 kg are 20 fish.</summary>
    [Fact]
    public void A_sample_s_weight_is_checked_where_no_fish_was_weighed_singly()
    {
        using var scratch = new Scratch();
        int[] days = [.. Enumerable.Range(10, 10)];
        string[] files =
        [
            scratch.Write("trips.csv", "date,site,trip,trips landed,site-days in stratum,catch_kg,sample weight (kg)\n" + string.Concat(days.Select(day => $"2025-01-{day},A,1,1,10,25,{(day == 12 ? "0.25" : "2.5")}\n"))),
            scratch.Write("fish.csv", "date,site,trip,length_cm\n" + string.Concat(days.Concat(days).Select(day => $"2025-01-{day},A,1,50\n"))),
        ];
        Assert.Equal([("sample_weight_unlikely", 4)], Flags(Command.Result("sampling landings", files)));
        Close(200, Command.Result("sampling landings --mend", files).Column("stocks", "numbers")[0]);
    }

    /// <summary>Both trips of the stratum land 10 kg, and the column holds 3.</summary>
    [Theory]
    [InlineData("Price", 60)]
    [InlineData("Value per kg", 60)]
    [InlineData("Valor unitario", 60)]
    [InlineData("Valor", 6)]
    [InlineData("Precio total", 6)]
    [InlineData("Price (USD/t)", 0.06)]
    [InlineData("Precio por libra", 60 / 0.45359237)]
    public void Prices_are_told_from_values(string header, double value) => Close(value, Command.On(Priced(header), "sampling landings").Estimate("total_value"));

    [Fact]
    public void A_price_by_the_box_is_refused() => Command.On(Priced("Price per box"), "sampling landings --lang en").Fails(2, "no price by weight");

    [Fact]
    public void The_hour_of_departure_is_no_effort() => Assert.Null(Command.On(Priced("Departure (hours)"), "sampling landings").Json["estimates"]["total_effort"]);

    [Theory]
    [InlineData("species=cod", true)]
    [InlineData("site=P", true)]
    [InlineData("stratum=A", false)]
    public void Keeping_a_part_of_a_stratum_is_warned_of(string condition, bool warns) => Assert.Equal(warns, Command.On(
        Heading + "2025-01-03,P,A,1,6,60,4,cod,10,2\n2025-01-04,Q,A,1,6,60,4,hake,5,2\n", $"sampling landings --where {condition}").Json["checks"].AsArray().Any(check => (string)check["code"] == "survey-part-raised"));

    [Fact]
    public void A_calendar_keeps_to_the_budget_and_the_days_of_its_design()
    {
        using var scratch = new Scratch();
        var design = Command.Result("sampling species examples/coast-pilot.xlsx --budget 3000 --site-cost 60 --boat-cost 8 --fish-cost 1 --days 22 --out", scratch["design"]);
        var calendar = Command.Result("sampling draw --start 2025-01", scratch["design/tables/design.csv"]);
        Assert.Equal(design.Estimate("design_visits"), calendar.Estimate("visits"));
        Assert.Equal(("note", "warning"), (design.Level("design-one-month"), calendar.Level("calendar-every-day")));
    }

    private static string Priced(string header) => $"stratum,trips in stratum,trip,catch (kg),{header}\nA,2,1,10,3\nA,2,2,10,3\n";

    private static (string, int)[] Flags(Command run) => [.. run.Succeeded().Json["tables"]["entry_flags"]?["rows"].AsArray().Select(flag => ((string)flag["entry_fault"], (int)flag["entry_row"])) ?? []];
}
