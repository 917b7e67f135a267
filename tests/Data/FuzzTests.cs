using System.Globalization;
using System.IO.Compression;
using System.Text;
using Cardumen.Analyses.Projects;
using Cardumen.Data;
using Cardumen.Data.Cells;
using Cardumen.Data.Projects;
using Cardumen.Reports.Messages;

namespace Cardumen.Tests.Data;

/// <summary>No damage to a file gives anything but a reading or a problem that can be worded. CARDUMEN_FUZZ multiplies the cases.</summary>
public class FuzzTests
{
    private const string Catches = "Catch in numbers\n1 2\n2001 2003\n1 3\n1\n50 40 20\n60 30 22\n70 45 15\n";
    private const string Surveys = "Tuning\n102\nNorth\n2001 2002\n1 1 0.5 0.6\n1 2\n1 8 4\n1 9 -1\nSouth\n2002 2003\n1 1 0 1\n2 3\n2.5 7 3\n0 5 2\n";

    private static readonly int Times = int.Parse(Environment.GetEnvironmentVariable("CARDUMEN_FUZZ") ?? "1", CultureInfo.InvariantCulture);

    private static readonly string[] Pieces =
    [
        "", "", "0", "0", "1", "-1", "0.5", "1,5", "1.234", "999", "2020", "1500", "2200", "45000", "1e9", "1e17", "1e-300", "99999999999", "٣", "NA", "-", "+", ".", "#REF!", "total", "Total 2020", "ene", "Q5", "semana 53",
        "10-12", "12-10", "84+", "<5", "+gp", "3 kg", "2024-02-29", "01/02/03", "31/12", "2009/10", "2024.13", "year", "age", "length", "date", "mes", "stock", "fleet", "catch", "cpue", "n", "F", "M", "peso", "%", "mm",
        ",", ";", "\t", " ", "\n", "\r", "\"", "\0", "\u0001", "\u00A0", "\u2028", "😀", "=", "[", "]", "{0}", "true",
    ];

    [Theory]
    [MemberData(nameof(Specimens.Names), MemberType = typeof(Specimens))]
    public void Tables(string name) => Try(40, name, random =>
    {
        var rows = Specimens.Tables[name].Take(random.Next(2) == 0 ? 8 : 40).Select(row => row.ToList()).ToList();
        for (var edits = random.Next(1, 4); edits > 0 && rows.Count > 0; edits--) Spoil(rows, random);
        var text = Specimens.Text(rows, ",,;\t"[random.Next(4)]);
        return Encoding.UTF8.GetBytes(random.Next(4) == 0 ? Spoil(text, random) : text);
    });

    [Fact]
    public void Dates() => Try(1500, "dates.csv", random =>
    {
        string[] parts = ["0", "1", "02", "12", "13", "24", "29", "31", "53", "99", "100", "1500", "2024", "2200", "9999", "45000", "202401", "ene", "Feb", "Q", "T", "IV", "mes", "semana", "X", "10:30", ""];
        var (shape, joint) = (random.GetItems(parts, random.Next(1, 4)), "/-., "[random.Next(5)]);
        string[] dates = [.. Enumerable.Range(0, random.Next(1, 6)).Select(_ => string.Join(joint, shape.Select(part => random.Next(3) == 0 ? Pick(parts, random) : part)))];
        _ = DateText.Parse(Spoil(dates[0], random));
        return Specimens.Csv(random.Next(3) switch
        {
            0 => [["length", .. dates], ["10", .. dates.Select(_ => "3")], ["11", .. dates.Select(_ => "4")]],
            1 => [[Pick(["date", "year", "month", "quarter", "week"], random), "length"], .. dates.Select(date => (string[])[date, "12"])],
            _ => (string[][])[["year", "month", "day", "length"], .. dates.Select(date => (string[])[.. date.Split(joint).Concat(["1", "1"]).Take(3), "12"])],
        }, ';');
    });

    [Theory]
    [InlineData("cn.dat", Catches)]
    [InlineData("survey.dat", Surveys)]
    public void Lowestoft_files(string name, string text) => Try(600, name, random => Encoding.UTF8.GetBytes(Spoil(text, random)));

    [Fact]
    public void Old_workbooks() => Try(300, "book.xls", random =>
    {
        var bytes = File.ReadAllBytes($"tests/Data/Files/{Pick(["clean", "error"], random)}.xls");
        for (var edits = random.Next(1, 6); edits > 0; edits--) bytes[random.Next(4, random.Next(3) == 0 ? 100 : bytes.Length)] = Pick<byte>([0, 1, 2, 127, 254, 255, (byte)random.Next()], random);
        return random.Next(10) == 0 ? bytes[..random.Next(bytes.Length)] : bytes;
    });

    [Fact]
    public void Workbooks() => Try(100, "book.xlsx", random =>
    {
        var bytes = new MemoryStream();
        bytes.Write(Specimens.Workbook(Specimens.Tables["senegal-hake.csv"]));
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Update, leaveOpen: true))
        {
            using var part = zip.GetEntry(Pick(["xl/worksheets/sheet1.xml", "xl/worksheets/sheet1.xml", "xl/workbook.xml", "xl/styles.xml"], random)).Open();
            var xml = Spoil(new StreamReader(part).ReadToEnd(), random);
            part.SetLength(0);
            part.Write(Encoding.UTF8.GetBytes(xml));
        }
        return bytes.ToArray();
    });

    [Fact]
    public void Projects()
    {
        const string Path = "tests/Data/Files/format-1/cardumen.toml";
        string[] lines = ["[[inputs]]", "inputs = [1]", "[assess]", "[[assess]]", "[life_history.m]", "m = [[1], {a = 2}]", "m = nan", "k = 1979-05-27", "seed = -1", "file = \"\"", "file = \"\\u0000\"", "file = \".\"", "where = \"=\"", "encoding = \"utf-7\"", "sheet = {}", "\"\" = 1"];
        Try(600, random =>
        {
            var text = File.ReadAllLines(Path).ToList();
            text.Insert(random.Next(text.Count), Pick(lines, random));
            return Encoding.UTF8.GetBytes(random.Next(2) == 0 ? string.Join('\n', text) : Spoil(File.ReadAllText(Path), random));
        }, bytes => Say(Outcome.Of(() => Project.From(ProjectFile.Parse(bytes, new(Path)).Value, Path, [], DataFile.Open)).Problem));
    }

    private static void Try(int cases, string name, Func<Random, byte[]> make) => Try(cases, make, bytes =>
    {
        var file = DataFile.From(name, bytes);
        Say(file.Problem);
        foreach (var (table, kind) in file.ValueOrNull?.Tables.SelectMany(table => table.Kinds.Select(kind => (table, kind))) ?? [])
        {
            var reading = Outcome.Of(() => table.Read(kind));
            Say(reading.Problem ?? (object)reading.Value.How.Notes);
        }
    });

    private static void Try(int cases, Func<Random, byte[]> make, Action<byte[]> read) => ForSeeds(cases * Times, random =>
    {
        var bytes = make(random);
        if (Record.Exception(() => read(bytes)) is { } fault) Assert.Fail($"{Encoding.UTF8.GetString(bytes.AsSpan(0, Math.Min(bytes.Length, 600))).Replace('\n', '¶')}\n{fault}");
    });

    private static void Say(object message) => Assert.All(Enum.GetValues<Language>(), language => Wording.In(language).Say(message));

    private static T Pick<T>(T[] items, Random random) => items[random.Next(items.Length)];

    private static string Spoil(string original, Random random)
    {
        var text = new StringBuilder(original);
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var at = random.Next(text.Length + 1);
            text.Remove(at, Math.Min(text.Length - at, random.Next(random.Next(10) == 0 ? 200 : 4))).Insert(at, Pick(Pieces, random));
        }
        return text.ToString();
    }

    /// <summary>The slips of someone editing a sheet.</summary>
    private static void Spoil(List<List<string>> rows, Random random)
    {
        var row = random.Next(3) == 0 ? 0 : random.Next(rows.Count);
        var (column, piece) = (random.Next(rows[row].Count), Pick(Pieces, random));
        var reaching = rows.FindAll(cells => cells.Count > column);
        switch (random.Next(10))
        {
            case 0: rows.Insert(random.Next(rows.Count + 1), [.. rows[row]]); break;
            case 1: rows.RemoveRange(row, random.Next(2) == 0 ? 1 : rows.Count - row); break;
            case 2: reaching.ForEach(cells => cells.RemoveAt(column)); break;
            case 3: reaching.ForEach(cells => cells.Add(cells[column])); break;
            case 4: reaching.Skip(random.Next(1, 3)).ToList().ForEach(cells => cells[column] = piece); break;
            case 5: rows.Reverse(1, rows.Count - 1); break;
            case 6: rows.ForEach(cells => cells.Insert(0, cells == rows[0] ? piece : Pick(["1", "2", "A", ""], random))); break;
            case > 6 when column < rows[row].Count: rows[row][column] = piece; break;
        }
    }
}
