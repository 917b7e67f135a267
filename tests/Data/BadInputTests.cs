using System.IO.Compression;
using System.Text;
using Cardumen.Reports.Writers;

namespace Cardumen.Tests.Data;

public class BadInputTests
{
    [Theory]
    [InlineData("length,count\n10,5\n11,-3\n12,4\n", "row 3", "column 2", "negative")]
    [InlineData("length,count\n10,5\n11,many\n12,4\n", "row 3", "column 2", "\"many\"")]
    [InlineData("length,count\nabout 10,5\n11,3\n12,4\n13,1\n", "row 2", "column 1", "about 10")]
    [InlineData("x10,5\n11,3\n12,4\n13,1\n", "row 1", "column 1")]
    [InlineData("length,count\n10,5\n11,3\n12,1O\n", "row 4", "1O")]
    [InlineData("length\n10\n11\n11\nabc\n", "row 5", "abc")]
    [InlineData("length,count\n10,5\n11,#DIV/0!\n12,4\n", "row 3", "#DIV/0!")]
    [InlineData("length,count\n10,5\n11,inf\n12,4\n", "row 3")]
    [InlineData("length,count\n10,5\n,3\n12,4\n", "row 3", "needs a value")]
    [InlineData("length,2020,2021\n10,5,1\n11,3,1\n11,4,1\n", "row 4", "twice")]
    [InlineData("length,count\n10-12,5\n11-13,3\n", "row 3", "overlaps")]
    [InlineData("length,count\n10,1\n12,1\n14,1\n17,1\n18,1\n20,1\n22,1\n24,1\n26,1\n", "row 5", "out of step")]
    [InlineData("length,count\n2024-06-12,5\n12-18,3\n18-24,3\n", "row 2", "format the column as text")]
    [InlineData("length,count\n1,5\n2,3\n3,3\n9000,1\n", "row 5", "2000")]
    [InlineData("length,count\n10,\"5\n11,3\n12,4\n", "row 2", "quotation")]
    [InlineData("length,count\n10,5\n10,5,3\n11,4\n12,4\n", "row 3", "decimal comma")]
    [InlineData("length\n1e17\n1e17\n", "row 2", "too large")]
    [InlineData("lower,upper,F\n-,12,0.1\n-,18,0.2\n", "row 2", "needs a value")]
    [InlineData("a \t b\nc d\n", "no known table")]
    [InlineData("length,count\n10,0\n11,0\n", "no fish")]
    [InlineData("length,count\n", "no data")]
    [InlineData("", "empty")]
    [InlineData("name,colour\nAna,red\n", "--length-column")]
    [InlineData("length (in),count\n10,5\n11,3\n", "cm or mm")]
    [InlineData("date,length\n2024-01-15,10\n2024-02-30,11\n", "row 3", "2024-02-30")]
    [InlineData("date,length\n2024-01-15,10\n,11\n", "row 3", "needs a value")]
    [InlineData("date,length\n25/01/2024,10\n26/01/2024,10\n01/27/2024,11\n", "row 4", "order")]
    [InlineData("length,2024-01-15,2024-13-45,2024-03-15\n10,1,1,1\n11,1,1,1\n", "column 3", "2024-13-45")]
    [InlineData("\0\0\u0002\u0003\u0004\0\0\0", "not a table")]
    public void The_message_names_the_place_and_the_cause(string table, params string[] words) => Command.On(table, "inspect").Fails(2, ["stdin", .. words]);

    [Theory]
    [InlineData("length,01/02/2024,03/04/2024\n10,1,1\n11,2,2\n", "--date-order dmy", 6)]
    [InlineData("length;count\n10;1.234\n11;2.500\n", "--decimal comma", 3734)]
    [InlineData("length,count\n10,1.234\n11,25\n", "--decimal point", 26.234)]
    [InlineData("12,5\n13,1\n12,5\n", "--count-column B", 11)]
    [InlineData("LT,LH,n\n10,9,1\n11,10,2\n", "--length-column", 3, "LH")]
    [InlineData("date,length,cuantos\n2024,1,2\n2024,2,2\n2024,3,2\n2024,4,2\n2024,5,2\n2024,6,2\n2024,7,2\n2024,8,2\n", "--count-column", 16, "cuantos")]
    public void A_doubt_is_refused_with_the_option_that_settles_it(string table, string option, double fish, params string[] value)
    {
        Command.On(table, "inspect").Fails(2, option);
        Close(fish, Command.On(table, "inspect " + option, value).Estimate("fish"));
    }

    [Theory]
    [InlineData("length,count\n10,5\n11,\n12,4\n", "blank-counts")]
    [InlineData("length,sex\n10,F\nNA,F\n10,M\n11,F\n", "rows-without-value")]
    [InlineData("length\n10\n11\n12\n13\n14\n15\n16\n17\n", "looks-like-classes")]
    [InlineData("length\n20\n22\n21\n22\n20\n23\n21\n22\n20\n22\n21\n22\n20\n23\n21\n22\n20\n22\n21\n22\n210\n", "length-outlier")]
    [InlineData("length,2020,2020\n10,5,1\n11,3,1\n", "date-repeated")]
    public void A_suspicious_reading_is_a_warning(string table, string check) => Assert.Equal("warning", Command.On(table, "inspect").Level(check));

    [Fact]
    public void Files_past_the_limits_are_refused()
    {
        using var scratch = new Scratch();
        using (var huge = File.Create(scratch["huge.csv"])) huge.SetLength(201L << 20);
        Command.Run("inspect", scratch["huge.csv"]).Fails(2, "huge.csv", "200 MB");
        Command.Piped(Encoding.ASCII.GetBytes("length\n" + new StringBuilder().Insert(0, "1\n", 5_000_001)), "inspect -").Fails(2, "5000000");

        using (var zip = ZipFile.Open(scratch["packed.xlsx"], ZipArchiveMode.Create))
        {
            using var entry = zip.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open();
            for (var i = 0; i < 201; i++) entry.Write(new byte[1 << 20]);
        }
        Command.Run("inspect", scratch["packed.xlsx"]).Fails(2, "200 MB");
    }

    [Theory]
    [InlineData("<c r=\"B3\" t=\"e\"><f>1/0</f><v>#DIV/0!</v></c>", "#DIV/0!")]
    [InlineData("<c r=\"B3\"><f>2+2</f><v></v></c>", "=2+2")]
    public void A_workbooks_error_cell_is_not_taken_for_no_fish(string cell, string shown)
    {
        var sheet = new Sheet("Datos");
        foreach (var row in new object[][] { ["talla", "n"], [10, 1], [11, 777], [12, 1] }) sheet.Add(row);
        var bytes = new MemoryStream();
        bytes.Write(Sheets.ToXlsx([sheet]));
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Update, leaveOpen: true))
        {
            using var part = zip.GetEntry("xl/worksheets/sheet1.xml").Open();
            var xml = System.Text.RegularExpressions.Regex.Replace(new StreamReader(part).ReadToEnd(), "<c[^>]*><v>777</v></c>", cell);
            part.SetLength(0);
            part.Write(Encoding.UTF8.GetBytes(xml));
        }
        Command.Piped(bytes.ToArray(), "inspect -").Fails(2, "Datos", "row 3", "column 2", shown);
        Command.Piped(bytes.ToArray()[..200], "inspect -").Fails(2, "damaged");
    }

    [Fact]
    public void No_damage_to_a_file_gives_anything_but_a_result_or_a_message() => ForSeeds(600, random =>
    {
        var files = Directory.GetFiles("examples", "*.csv").Order().ToArray();
        var text = new StringBuilder(File.ReadAllText(files[random.Next(files.Length)]));
        string[] pieces = [",", "\n", "\"", "-", "+", ".", "0", "1e9", ";", " ", "total", "2020", "NA", "\t", "ene", "999"];
        for (var edits = random.Next(1, 6); edits > 0 && text.Length > 0; edits--)
        {
            var at = random.Next(random.Next(2) == 0 ? text.Length : Math.Min(text.Length, 60));
            text.Remove(at, Math.Min(text.Length - at, random.Next(10) == 0 ? random.Next(400) : random.Next(3))).Insert(at, pieces[random.Next(pieces.Length)]);
        }
        var result = Command.On(text.ToString(), "inspect");
        Assert.True(result.Code is 0 or 2, $"{result.Errors}\n{text}");
    });
}
