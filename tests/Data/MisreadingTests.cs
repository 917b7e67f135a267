using Cardumen.Reports.Writers;

namespace Cardumen.Tests.Data;

/// <summary>Plausible spreadsheets that invite a wrong reading. Each is read rightly, warned of or refused.</summary>
public class MisreadingTests
{
    /// <summary>200 and 100 fish, in the classes 10, 12 … 24.</summary>
    private static readonly int[] A = [4, 17, 41, 62, 44, 19, 11, 2], B = [1, 4, 12, 25, 30, 18, 7, 3];

    [Theory]
    [InlineData("Talla,fi,Fi", "L,A,sum", "derived-left-out")]
    [InlineData("Talla,Fi,fi", "L,sum,A", "derived-left-out")]
    [InlineData("Talla,Frecuencia,Frec. mayores", "L,A,rest", "derived-left-out")]
    [InlineData("Talla,Frecuencia,Frec. ac.", "L,A,sum", "columns-unused")]
    [InlineData("Talla,Frecuencia,Talla x Frecuencia", "L,A,product", "derived-left-out")]
    [InlineData("Talla,Frecuencia,Frec. rel.", "L,A,share", "multiple-left-out")]
    [InlineData("Talla,hi,fi,Fi,Hi", "L,share,A,sum,sum-share", "multiple-left-out")]
    [InlineData("Talla,fi,%", "L,A,share", "columns-unused")]
    [InlineData("Length,Raised number,Number", "L,raised,A", "multiple-left-out")]
    [InlineData("Length,Raised number,Number measured", "L,B,A", "raised-left-out")]
    public void A_column_worked_out_from_the_counts_adds_no_fish(string header, string cells, string check)
    {
        var result = Command.On(Classes(header, cells), "inspect");
        Assert.Equal([200], result.Column("samples", "fish"));
        Assert.NotNull(result.Level(check));
    }

    [Theory]
    [InlineData("Talla,Ene-23,Feb-23,2023", "L,A,B,both")]
    [InlineData("Talla,2023,Ene,Feb", "L,both,A,B")]
    [InlineData("Talla,Ene,Feb,Año", "L,A,B,both")]
    [InlineData("Talla,Ene,Feb,Trim 1", "L,A,B,both")]
    [InlineData("Talla,Ambos,Paita,Ilo", "L,both,A,B")]
    [InlineData("Talla,No. machos,Hembras", "L,A,B")]
    [InlineData("Talla,Puerto Lopez,Manta", "L,A,B")]
    [InlineData("Talla,Lance 1,Lance 2", "L,A,B")]
    [InlineData("Talla,Agos,Sept", "L,A,B")]
    [InlineData("Talla,Ene,,Feb,\n,n,%,n,%", "L,A,share,B,B")]
    public void Each_sample_is_read_once(string header, string cells) => Assert.Equal([200, 100], Command.On(Classes(header, cells), "inspect").Column("samples", "fish"));

    [Fact]
    public void Sums_and_factors_start_again_in_each_sample_of_a_long_table()
    {
        var rows = new[] { (Month: 1, Counts: A, Factor: 7), (Month: 2, Counts: B, Factor: 31) }
            .SelectMany(s => s.Counts.Select((count, i) => $"2024-0{s.Month},{10 + (2 * i)},{count},{s.Counts[..(i + 1)].Sum()},{s.Factor * count}"));
        Assert.Equal([200, 100], Command.On(string.Join('\n', rows.Prepend("date,length,n,running n,catch")), "inspect").Column("samples", "fish"));
    }

    [Fact]
    public void Real_samples_are_never_taken_for_derived_ones() => ForSeeds(150, random =>
    {
        var (size, columns) = (random.Next(3, 200), random.Next(2, 7));
        int[][] counts = [.. Enumerable.Range(0, 10).Select(_ => new int[columns])];
        for (var fish = 0; fish < size * columns; fish++) counts[random.Next(5) + random.Next(6)][fish % columns]++;
        var table = string.Join('\n', counts.Select((row, i) => $"{10 + i},{string.Join(',', row)}").Prepend("talla," + string.Join(',', Enumerable.Range(1, columns).Select(k => $"Lance {k}"))));
        Assert.Equal(size * columns, Command.On(table, "inspect").Estimate("fish"));
    });

    [Fact]
    public void Numbers_left_out_are_a_warning_that_says_how_to_count_them()
    {
        var table = Classes("Talla,N Paita,Ilo", "L,A,B");
        Assert.Equal("warning", Command.On(table, "inspect").Level("numbers-left-out"));
        Assert.Equal(300, Command.On(table, "inspect --count-column B,C").Estimate("fish"));
        Assert.Equal("warning", Command.On(Classes("Talla,Verano,Oct,Nov", "L,raised,A,B"), "inspect").Level("numbers-left-out"));
    }

    [Theory]
    [InlineData("Fecha,No. de pez,LT (cm)", "{0},{2},{1}")]
    [InlineData("Fecha,N°,LT (cm)", "{0},{2},{1}")]
    [InlineData("Fecha,N° ejemplar,LT (cm)", "{0},10{2}7,{1}")]
    [InlineData("Date,Tag no,Length (cm)", "{0},{1}3,{1}")]
    [InlineData("Fecha,No. anzuelo,LT (cm)", "{0},5,{1}")]
    [InlineData("Fecha,Marca,Talla", "{0},{2}07,{1}")]
    [InlineData("Date,Catch,Length (cm)", "{0},200,{1}", "count-not-assumed")]
    [InlineData("Date,No. of traps,Length (cm)", "{0},{2}0,{1}", "count-not-assumed")]
    [InlineData("Date,Distance from shore,Length (cm)", "{0},3,{1}")]
    [InlineData("Date,Days from landing,Length (cm)", "{0},3,{1}")]
    [InlineData("Fecha,Longitud hasta la horquilla", "{0},{1}")]
    [InlineData("Date,Mesh size (mm),Fork (cm)", "{0},60,{1}")]
    [InlineData("Date,Sample size,Length", "{0},6,{1}")]
    [InlineData("Data source,Date,Length", "market,{0},{1}")]
    [InlineData("Fecha de digitación,Fecha,Talla", "2024-12-20,{0},{1}", "date-column-assumed")]
    [InlineData("Fecha,Talla,Estadio", "{0},{1},Desovado total")]
    [InlineData("Fecha,Talla,Medida", "{0},{1},Total")]
    [InlineData("Fecha,Talla,Nombre", "{0},{1},pez {2}", "names-pooled")]
    public void Single_fish_are_counted_once_and_by_their_own_length(string header, string row, params string[] warnings)
    {
        var result = Command.On(Fish(header, row), "inspect");
        Assert.Equal([6, 6], result.Column("samples", "fish"));
        Close(23, result.Estimate("mean_length"));
        Assert.Equal(warnings, Warnings(result));
    }

    [Theory]
    [InlineData("2024.01,2024.1,2024.12", "2024-01 2024-10 2024-12", true)]
    [InlineData("2024.25,2024.5,2024.75", "2024-04-01 2024-07-02 2024-10-01", false)]
    [InlineData("22-Jan,22-Jul,23-Jan", "2022-01 2022-07 2023-01", true)]
    [InlineData("nov-22,dic-22,ene-23", "2022-11 2022-12 2023-01", false)]
    [InlineData("Jan 22,Jul 22,Jan 23", "2022-01 2022-07 2023-01", false)]
    [InlineData("Jan 15,Feb 12,Mar 18", "  ", true)]
    [InlineData("Nov 15,Dec 15,Jan 15", "  ", true)]
    [InlineData("15-Jan,15-Feb,15-Mar", "  ", false)]
    [InlineData("2011/12,2012/13,2013/14", "2011 2012 2013", true)]
    [InlineData("2009-2010,2010-2011,2011-2012", "2009 2010 2011", true)]
    [InlineData("2009-10,2009-11,2009-12", "2009-10 2009-11 2009-12", false)]
    [InlineData("11/23,12/23,01/24", "2023-11 2023-12 2024-01", true)]
    [InlineData("2023-Q3,2023-Q4,I trimestre 2024", "2023-08 2023-11 2024-02", false)]
    [InlineData("Mes 1,Mes 2,Mes 3", "  ", true)]
    [InlineData("2021,,2023\n,Ene,Jul,Ene", "2021-01 2021-07 2023-01", false)]
    public void Dates_are_read_as_a_series(string headers, string dates, bool doubtful)
    {
        var result = Command.On(Classes("Talla," + headers, "L,A,B,raised"), "inspect");
        Assert.Equal(dates, Dates(result));
        Assert.Equal(200, result.Column("samples", "fish")[0]);
        Assert.Equal(doubtful ? ["dates-assumed"] : [], Warnings(result));
    }

    [Theory]
    [InlineData(",2021,2023\nTalla,Ene,Ene\n10,1,2\n12,3,4\n", "2021-01 2023-01")]
    [InlineData("Año:,2022\nTalla,Dic,Ene\n10,1,2\n12,3,4\n", "2022-12 2023-01")]
    [InlineData("Talla,Ene-24,,Feb-24,\n,M,H,M,H\n10,1,2,3,4\n12,3,4,1,1\n", "2024-01 2024-01 2024-02 2024-02")]
    [InlineData("Año,Mes,Talla,N\n22,1,10,5\n22,1,12,3\n23,1,10,5\n", "2022-01 2023-01")]
    [InlineData("Año,Mes,Fecha,Talla\n2023,1,20,30\n2023,2,3,31\n", "2023-01-20 2023-02-03")]
    [InlineData("Year,Quarter,Length,Number\n2023,1,10,5\n2023,1,12,3\n2023,Q4,10,5\n", "2023-02 2023-11")]
    [InlineData("Año,Trimestre,10,12,14,16\n2023,I,1,2,3,4\n2023,III,4,3,2,1\n", "2023-02 2023-08")]
    [InlineData("Año,Talla,Ene,Feb\n2022,10,1,2\n2022,12,3,4\n2023,10,5,6\n2023,12,7,9\n", "2022-01 2022-02 2023-01 2023-02")]
    [InlineData("Enero 2023\nTalla,N\n10,1\n12,2\nTotal,3\n\nMarzo 2023\nTalla,N\n10,3\n14,4\n", "2023-01 2023-03")]
    public void A_date_may_be_written_in_parts(string table, string dates) => Assert.Equal(dates, Dates(Command.On(table, "inspect")));

    [Fact]
    public void Sheets_named_by_dates_are_joined_and_keep_their_places()
    {
        var result = Command.Piped(Book(("Ene 2024", 5), ("Feb 2024", 7), ("Total", 12)), "inspect - --json");
        Assert.Equal("2024-01 2024-02", Dates(result));
        Assert.Equal([6, 8], result.Column("samples", "fish"));
        Command.Piped(Book(("Enero", 5), ("Febrero", -7), ("Marzo", 1)), "inspect -").Fails(2, "Febrero", "row 3", "negative");
        Command.Piped(Book(("Pargo 2023", 5), ("Mero 2024", 7)), "lengths regroup -").Fails(2, "--sheet");
        Command.Piped(Book(("Enero", 5), ("Febrero", 7), ("Mrzo", 1)), "lengths regroup -").Fails(2, "--sheet");

        static byte[] Book(params (string Name, int Count)[] sheets) => Sheets.ToXlsx([.. sheets.Select(one =>
        {
            var sheet = new Sheet(one.Name);
            foreach (var row in new object[][] { ["Talla", "N"], [10, 1], [12, one.Count] }) sheet.Add(row);
            return sheet;
        })]);
    }

    [Theory]
    [InlineData("N,200,100")]
    [InlineData("Total,200,100\nTalla media,16.4,17.4\nDesv. est.,2.8,2.7")]
    public void Rows_of_statistics_are_left_out(string footer) => Assert.Equal(300, Command.On(Classes("Talla,Ene,Feb", "L,A,B") + "\n" + footer, "inspect").Estimate("fish"));

    [Theory]
    [InlineData("Tallas de anchoveta (mm)\n\nTalla,N\n100,2\n110,9\n", "mm")]
    [InlineData("Talla,N\n100,2\n110,9\n\nNota: tallas en mm\n", "mm")]
    [InlineData("Red con malla de 38 mm\n\nTalla,N\n10,2\n11,9\n", "cm")]
    [InlineData("Length,Unit,Number\n100,mm,2\n110,mm,9\n", "mm")]
    [InlineData("Length,Length unit,Number\n100,mm,2\n110,mm,9\n", "mm")]
    public void The_unit_may_be_given_outside_the_header(string table, string unit) =>
        Assert.Equal(unit, (string)Command.On(table, "inspect").Succeeded().Json["estimates"]["mean_length"]["unit"]);

    [Fact]
    public void A_first_class_open_below_is_as_wide_as_the_next()
    {
        var result = Command.On("Talla,N\n<12,2\n12-14,9\n14-16,5\n", "lengths regroup");
        Assert.Equal([10, 12, 14], result.Column("classes", "lower"));
        Assert.Equal([2, 9, 5], result.Column("classes", "count"));
        Assert.Equal("warning", result.Level("first-class-closed"));
    }

    [Theory]
    [InlineData("talla\n20\n22\n99\n21\n99\n99\n", "missing-code-suspected")]
    [InlineData("talla,n\n10,4\n11,999\n12,7\n", "missing-code-suspected")]
    [InlineData("talla\n20\n22\n21\n210\n220\n200\n230\n", "lengths-apart")]
    [InlineData("sexo,talla\nH,20\nM,22\nH,21\nPromedio,21\n", "total-rows-assumed")]
    [InlineData("talla,no\n20,7\n25,3\n21,9\n25,12\n21,5\n26,8\n20,4\n23,6\n", "count-assumed")]
    [InlineData("Año,Talla,Dic,Ene\n2022,10,1,2\n2022,12,3,4\n", "year-runs-on")]
    public void What_cannot_be_known_is_a_warning(string table, string check) => Assert.Contains(check, Warnings(Command.On(table, "inspect")));

    [Theory]
    [InlineData("Talla,Feb,Mar,Abr-May\n10,1,2,7\n12,4,3,1\n", "column 4", "Abr-May")]
    [InlineData("Talla,Ene-23,Feb-23,2023\n10,1,2,7\n12,4,3,9\n", "column 4", "twice")]
    [InlineData("Nombre común,Talla\npargo,30\nmero,31\n", "row 3", "--where")]
    [InlineData("Stock,Scientific name,Length\nNorth,Lutjanus guttatus,30\nNorth,Lutjanus peru,31\n", "row 3", "--where")]
    [InlineData("talla\n20\n999\n22\n999\n999\n", "row 3", "no data")]
    [InlineData("Length,Unit\n100,mm\n11,cm\n", "row 3", "one unit")]
    [InlineData("Length,Unit\n10,in\n11,in\n", "row 2", "cm or mm")]
    [InlineData("Trap size (cm),Body (cm)\n60,20\n60,21\n", "--length-column")]
    [InlineData("Talla,2022-01\n10,1\n12,2\n\nTalla,2023-01\n10,3\n12,4\n", "row 5", "another table")]
    [InlineData("Paita\nTalla,N\n10,1\n12,2\n\nIlo\nTalla,N\n10,3\n12,4\n", "row 6", "another table")]
    [InlineData("Talla,Ene,,Talla,Feb\n10,1,,14,2\n12,3,,16,4\n", "column 4", "another table")]
    public void What_would_be_wrong_is_refused(string table, params string[] words) => Command.On(table, "inspect").Fails(2, words);

    private static string Classes(string header, string cells) => string.Join('\n', A.Select((count, i) => string.Join(',', cells.Split(',').Select(cell => cell switch
    {
        "L" => 10 + (2 * i),
        "A" => count,
        "B" => B[i],
        "both" => count + B[i],
        "sum" => A[..(i + 1)].Sum(),
        "rest" => A[i..].Sum(),
        "product" => count * (10 + (2 * i)),
        "share" => Math.Round(count / 200.0, 2),
        "sum-share" => Math.Round(A[..(i + 1)].Sum() / 200.0, 2),
        _ => Math.Round(57.3 * count),
    }))).Prepend(header));

    [Fact]
    public void Headers_of_no_known_role_are_found_above_units_or_a_bad_cell()
    {
        const string Header = "marked at large,caught,recaptured\n", Rows = "50,90,9\n100,80,7\n";
        Assert.Equal(Command.On(Header + Rows, "abundance tagging").Estimate("abundance"), Command.On(Header + "n,n,n\n" + Rows, "abundance tagging").Estimate("abundance"));
        Command.On(Header + "#DIV/0!,70,3\n" + Rows, "abundance tagging --lang en").Fails(2, "row 2", "#DIV/0!");
    }

    [Fact]
    public void Classes_without_any_limit_are_refused() => Command.On("2024.13,Lower (cm),Upper (cm),F,Price\n2\n", "yield thompson-bell --lang en").Fails(2, "row 2");

    [Fact]
    public void Thousands_of_fish_are_described_as_such() =>
        Assert.Contains("fish: 6000;", (string)Command.On("length,catch (thousands)\n10,1\n12,3\n14,2\n", "inspect --lang en").Succeeded().Json["inputs"][0]["reading"]);

    /// <summary>Six fish in each of two months, with a mean of 23: the date, the length, and the fish's number in its sample.</summary>
    private static string Fish(string header, string row)
    {
        int[] lengths = [20, 25, 21, 27, 22, 23];
        return string.Join('\n', Enumerable.Range(0, 12).Select(i => string.Format(null, row, $"2024-0{1 + (i / 6)}-15", lengths[i % 6], 1 + (i % 6))).Prepend(header));
    }

    private static string Dates(Command result) => string.Join(' ', result.Succeeded().Json["tables"]["samples"]["rows"].AsArray().Select(row => (string)row["date"]));

    private static string[] Warnings(Command result) =>
        [.. result.Succeeded().Json["checks"].AsArray().Where(check => (string)check["level"] == "warning").Select(check => (string)check["code"])];
}
