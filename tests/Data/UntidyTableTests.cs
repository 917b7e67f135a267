using System.Text;

namespace Cardumen.Tests.Data;

public class UntidyTableTests
{
    [Theory]
    [InlineData("date,length\n2024-01-15,10\n,12\n,11\n2024-02-15,14\n,13\n")]
    [InlineData("length;Año;Mes\n10;2024;1\n12\n11\n14;;2\n13\n")]
    [InlineData("port,date,length\nA,2024-01-15,10\n,,12\n,,11\n,2024-02-15,14\n,,13\nB,2024-02-15,30\n,,31\n", "--where", "port=A")]
    public void A_date_written_once_holds_for_the_rows_below(string table, params string[] options)
    {
        var result = Command.On(table, "inspect", options);
        Assert.Equal([3, 2], result.Column("samples", "fish"));
        Assert.Equal("warning", result.Level("blanks-as-above"));
    }

    [Theory]
    [InlineData("date,length\n2024-01-15,10\n2024-01-15,12\n,11\n,14\n,13\n", "row 4")]
    [InlineData("date,length\n,10\n2024-01-15,12\n,11\n,14\n", "row 2")]
    public void Any_other_blank_date_is_missing(string table, string row) => Command.On(table, "inspect").Fails(2, row, "needs a value");

    [Theory]
    [InlineData("year,1,2,3,4,+gp\n2020,100,80,50,20,10\n2021,110,70,40,22,9\n", 511)]
    [InlineData("year,1,2,3,4,5 and older,Total\n2020,100,80,50,20,10,260\n2021,110,70,40,22,9,251\n", 511)]
    [InlineData("date,10-12,12-14,14-16,16-18,mayores\n2024-01-15,3,9,7,4,5\n2024-02-15,2,8,9,5,6\n", 58)]
    public void A_last_class_headed_in_words_keeps_its_fish(string table, double fish) => Assert.Equal(fish, Command.On(table, "inspect").Estimate("fish"));

    [Theory]
    [InlineData("cohort vpa --m 0.2 --terminal-f 0.5")]
    [InlineData("mortality catch-curve")]
    public void An_age_that_heads_two_columns_is_named(string command) =>
        Command.On("year,1,2,3,3,4\n2020,100,80,50,20,10\n2021,110,70,40,22,9\n2022,90,85,45,21,8\n", command).Fails(2, "column 5", "twice");

    [Fact]
    public void An_old_workbooks_error_cell_is_not_taken_for_no_fish() => Command.Run("inspect tests/Data/Files/error.xls").Fails(2, "row 3", "column 2", "#DIV/0!");

    [Theory]
    [InlineData("#REF!")]
    [InlineData("about 0.35")]
    public void A_spoilt_first_row_does_not_pass_for_units(string cell) =>
        Command.On($"method,M\nPauly,{cell}\nThen,0.4\nHoenig,0.5\n", "mortality exploitation --z 1").Fails(2, "row 2", cell);

    [Fact]
    public void A_row_of_units_does_not_pass_for_the_headers() => Assert.Equal("note", Command.On("length (cm),codend,cover\ncm,-,-\n10,1,9\n11,5,5\n12,9,1\n", "inspect").Level("second-header-row"));

    [Fact]
    public void A_number_may_carry_its_headers_unit_and_no_other()
    {
        const string Table = "length (cm),weight (kg)\n20 cm,0.08 kg\n30 cm,0.27 kg\n40 cm,0.64 kg\n50 cm,1.25 ";
        Assert.Equal(4, Command.On(Table + "kg", "lengths weight").Estimate("fish"));
        Command.On(Table + "g", "lengths weight").Fails(2, "row 5");
    }

    [Fact]
    public void A_stray_number_in_a_saved_sheet_is_a_warning()
    {
        var result = Command.On("year,catch,,\n2020,5,,\n2021,7,,3.5\n2022,9,,", "inspect");
        Assert.Equal([21], result.Column("stocks", "total_catch"));
        Assert.Equal("warning", result.Level("numbers-without-header"));
    }

    [Fact]
    public void A_column_beside_yearly_catches_is_not_lengths() =>
        Command.On("year,catch,temperature\n2020,50,21.5\n2021,70,22.5\n2022,90,20.5\n", "lengths regroup --width 2").Fails(2, "length frequencies");

    [Fact]
    public void A_name_spelt_in_two_ways_is_one()
    {
        var result = Command.On("fleet,length,count\nCamarón,10,1\ncamaron.,11,2\nA-1,10,4\nA1,11,8\n", "inspect");
        Assert.Equal([3, 4, 8], result.Column("samples", "fish"));
        Assert.Equal("note", result.Level("spellings-joined"));
    }

    [Fact]
    public void A_Lowestoft_file_may_be_in_UTF_16() =>
        Assert.Equal(352, Command.Piped([0xFF, 0xFE, .. Encoding.Unicode.GetBytes("Catch\r\n1 2\r\n2001 2003\r\n1 3\r\n1\r\n50 40 20\r\n60 30 22\r\n70 45 15\r\n")], "inspect - --json").Estimate("fish"));

    [Fact]
    public void What_would_take_minutes_or_gigabytes_is_refused()
    {
        using var scratch = new Scratch();
        Command.Piped(Specimens.Workbook([["length"], .. Enumerable.Repeat<string[]>(["12"], 7000), [.. Enumerable.Repeat("x", 16_000)]]), "inspect -").Fails(2, "WQJ", "7002");
        Command.On("length,count\n10,1\n11," + new string('a', 200_000), "inspect").Fails(2, "row 3", "column 2", "longer");
        Command.Run("assess", scratch.Write("cardumen.toml", new string('#', 5 << 20))).Fails(2, "4 MB");
    }
}
