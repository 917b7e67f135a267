using System.Globalization;
using System.Text;
using Cardumen.Analyses.Projects;
using Cardumen.Data.Cells;
using Cardumen.Data.Projects;
using Cardumen.Lengths;
using Cardumen.Sampling;

namespace Cardumen.Analyses.Sampling;

/// <summary>A survey's catch at length: its tables and figure, and for each species a project that "assess" opens as it is.</summary>
internal static class LandedStocks
{
    /// <summary>Within the output folder, with a folder for each species.</summary>
    public const string Folder = "stocks";

    private const string DataName = "catch-at-length.csv";
    private const int MostDrawn = 4;

    private static readonly FlagSetting PlainRaising = new("plain-raising");

    public static Setting[] Settings => [PlainRaising, .. Life.Weights];

    public static void Write(Request request, LandingTotals totals, LengthUnit unit)
    {
        var (result, symbol, stocks) = (request.Result, unit.Symbol(), new List<LandedLengths>());
        var width = request.Job.Data.Files.Select(file => file.Options.ClassWidth).Max() ?? (1 / unit.InCentimetres(1));
        string[] measured = [.. totals.Species.Where(species => totals.Raised.Any(stratum => stratum.Catches[species].Any(one => one.Catch.Fish.Count > 0)))];
        foreach (var species in measured)
        {
            var raised = LandedLengths.Run(totals, species, width, unit, Relation(request, totals, measured, unit), !request.Get(PlainRaising));
            if (raised.Succeeded) stocks.Add(raised.Value);
            result.Check(raised.Succeeded ? raised.Value.Checks : [Check.Warning("landed-skipped", raised.Problem)]);
        }
        if (stocks.Count == 0) return;

        string[] folders = [.. stocks.Select((stock, i) => $"{Folder}/{(string.Join('-', Words.Of(stock.Species)) is { Length: > 0 and < 80 } name ? name : $"{i + 1}")}")];
        result.Table("stocks", stocks)
            .Column("species", s => s.Species).Column("measured", s => s.Measured).Column("numbers", s => s.Total.Skewed()).Column("numbers_se", s => s.Total.StandardError)
            .Column("weight_a", s => s.Relation.A).Column("weight_b", s => s.Relation.B).Column("project", (_, i) => folders[i]);
        result.Table("classes", stocks.SelectMany(stock => stock.Classes.Select((one, k) => (stock.Species, Class: one, Numbers: stock.In(k)))).Where(row => row.Numbers.Value > 0))
            .Column("species", r => r.Species).Column("lower", r => r.Class.Lower, symbol).Column("upper", r => r.Class.Upper, symbol).Column("numbers", r => r.Numbers.Skewed()).Column("numbers_se", r => r.Numbers.StandardError);
        result.Table("catch_at_length", stocks.SelectMany(stock => stock.Strata.SelectMany(cell => stock.Classes.Select((one, k) => (stock.Species, cell.Stratum, Class: one, Numbers: cell.Numbers[k])))).Where(row => row.Numbers.Value > 0))
            .Column("species", r => r.Species).Column("stratum", r => r.Stratum.Name).Column("month", r => r.Stratum.Month?.ToString()).Column("lower", r => r.Class.Lower, symbol).Column("upper", r => r.Class.Upper, symbol)
            .Column("numbers", r => r.Numbers.Value).Column("numbers_se", r => r.Stratum.Visits.Count > 1 ? r.Numbers.StandardError : null);
        result.Figure("lengths", chart =>
        {
            chart.X("length", symbol).Y("numbers", "thousands");
            foreach (var (i, stock) in stocks.Take(MostDrawn).Index())
            {
                // A class seen in one or two trips has an interval that would dwarf the figure.
                chart.Band(new Phrase("common.as-is", stock.Species), stock.Classes.Select((one, k) => (one.Midpoint, stock.In(k).Times(0.001).NotNegative())), Chart.Nth(i));
            }
        });

        foreach (var (stock, folder) in stocks.Zip(folders))
        {
            var life = new Choices { { Life.WeightA, stock.Relation.A }, { Life.WeightB, stock.Relation.B }, { Life.WeightIn, Life.WeightIn.Write(WeightUnit.G) } };
            var project = new ProjectFile(stock.Species, 1, [new(DataName, new Dictionary<string, object> { ["decimal"] = "point" })], new Dictionary<string, IReadOnlyDictionary<string, object>> { [Project.LifeSection] = life });
            result.Files[$"{folder}/{ProjectFile.FileName}"] = Encoding.UTF8.GetBytes(project.ToToml(string.Join("\n# ", Enum.GetValues<Language>().Select(language => Wording.In(language)["report.project-comment"]))));
            result.Files[$"{folder}/{DataName}"] = ByMonth(stock);
        }
        var months = totals.Raised.DistinctBy(stratum => stratum.Stratum.Month).Count();
        result.Check(Check.That(months >= 12, "landed-whole-year", months), Check.Note("landed-next", folders[0]));
    }

    /// <summary>The user's relation, in grams, which can be of one species only.</summary>
    private static LengthWeight? Relation(Request request, LandingTotals totals, string[] measured, LengthUnit unit)
    {
        if (request.Find(Life.WeightA) is null) return null;
        if (measured.Length > 1) throw Problem.BadInput("landed-one-relation", [measured]).Raise();
        var weighing = request.WeighingAt(totals.Strata.SelectMany(stratum => stratum.Catches).SelectMany(one => one.Fish).Average(fish => fish.Length), unit);
        return weighing.Relation with { A = weighing.Relation.A * weighing.Grams };
    }

    /// <summary>A header of thousands caught is how the importer knows a total catch from a sample.</summary>
    private static byte[] ByMonth(LandedLengths stock)
    {
        var (unit, dated) = (stock.Classes.Unit.Symbol(), stock.Strata[0].Stratum.Month is not null);
        var csv = new StringBuilder($"{(dated ? "month," : "")}lower ({unit}),upper ({unit}),catch (thousands)\n");
        foreach (var month in stock.Strata.GroupBy(cell => cell.Stratum.Month).OrderBy(group => group.Key?.DecimalYear))
        {
            var date = month.Key is null ? "" : month.Key.Year >= 1000 ? $"{month.Key}," : $"{month.Key.Month},";
            foreach (var (k, one) in stock.Classes.Index()) csv.Append(CultureInfo.InvariantCulture, $"{date}{one.Lower:0.######},{one.Upper:0.######},{month.Sum(cell => cell.Numbers[k].Value) / 1000:0.0000000}\n");
        }
        return Encoding.UTF8.GetBytes(csv.ToString());
    }
}
