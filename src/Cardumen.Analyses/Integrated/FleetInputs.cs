using Cardumen.Analyses.Cohorts;
using Cardumen.Cohorts;
using Cardumen.Data.AtAge;
using Cardumen.Data.Cells;
using Cardumen.Data.Series;
using Cardumen.Integrated;
using MathNet.Numerics.Statistics;

namespace Cardumen.Analyses.Integrated;

/// <summary>The fleets of the integrated model: each one's catch at age, and its catch in weight from a table or else as numbers times weights.</summary>
internal sealed class FleetInputs
{
    public static readonly NumberSetting SigmaCatch = new("sigma-catch", byDefault: 0.1, above: 1e-4, below: 3);
    public static readonly NumberSetting SampleSize = new("n-eff", byDefault: 50, below: 1e5);

    private const int MostStrays = 5;

    private readonly Request request;
    private readonly AgeInputs ages;
    private readonly int firstYear;
    private readonly Dictionary<(string Fleet, int Year), FleetTotal> totals = [];

    public FleetInputs(Request request, AgeInputs ages)
    {
        var (caught, names) = (ages.Catch, ages.Tables.Fleets.ToArray());
        (this.request, this.ages, firstYear) = (request, ages, (int)caught.FirstYear!.Value);
        var weight = caught.CatchWeight ?? caught.StockWeight!;
        FleetAtAge[] fleets = caught.Fleets.Count > 0 ? [.. caught.Fleets] : [new(names[0], caught.Numbers)];
        var stated = ReadTotals(names);
        Fleets = [.. fleets.Select(fleet => Fleet(fleet, fleets.Length > 1 && !request.Gave(AgeInputs.PlusAge) ? ages.Tables.WeightIn(fleet.Name) ?? weight : weight))];

        // The model's numbers are in the catch's unit over the weights'. That is the table's unit only if its numbers add up to the catch.
        var ratio = Fleets[0].Years.Select((year, y) => year.Catch / Products(Fleets[0].Numbers, Fleets[0].Weight, y)).OfType<double>().Where(double.IsFinite).Median();
        (Numbers, Mass) = ratio is > 0.5 and < 2 ? (ages.Numbers, ages.Mass ?? stated) : (null, stated);
        if (request.Job.Data.Has(DataKind.FleetCatches)) request.Result.Check(Fleets.SelectMany(StrayCatches).Take(MostStrays));
        int[] closed = [.. Enumerable.Range(0, caught.Years).Where(y => Array.TrueForAll(Fleets, fleet => fleet.Years[y].Catch == 0)).Select(y => firstYear + y)];
        if (closed.Length > 0) request.Result.Check(Check.Warning("integrated-closed-years", [closed]));
    }

    public FishingFleet[] Fleets { get; }

    public string? Numbers { get; }

    public string? Mass { get; }

    /// <summary>The first cell that should have held a year's catch.</summary>
    public Place? PlaceOfMissing(int year) => Array.Find(Fleets, fleet => fleet.Years[year - firstYear].Catch is null) is { } fleet
        ? totals.GetValueOrDefault((fleet.Name, year))?.Place ?? ages.Tables.PlaceOf(Quantity.Catch, year, fleet.Name) : null;

    private static double Products(AgeMatrix numbers, AgeMatrix weight, int year) => Enumerable.Range(0, numbers.Ages).Sum(a => numbers[year, a] * weight[year, a]);

    /// <summary>
    /// The model meets any catch by moving that year's F, so a slip of a digit leaves no residual. But where the numbers at age were raised
    /// to the catch, in whatever unit, their weight keeps in step with it from year to year. Numbers that are only samples tell nothing.
    /// </summary>
    private IEnumerable<Check> StrayCatches(FishingFleet fleet)
    {
        var years = fleet.Years.Select((year, y) => (Year: firstYear + y, Log: Math.Log((year.Catch ?? 0) / Products(fleet.Numbers, fleet.Weight, y)))).Where(one => double.IsFinite(one.Log)).ToArray();
        var usual = years.Select(one => one.Log).Median();
        var scatter = years.Select(one => Math.Abs(one.Log - usual)).Median();
        return years.Where(one => scatter < 0.1 && Math.Abs(one.Log - usual) > Math.Log(2))
            .Select(one => Check.Warning("integrated-catch-strays", one.Year, Math.Exp(one.Log - usual), totals[(fleet.Name, one.Year)].Place));
    }

    /// <returns>Their unit.</returns>
    private string? ReadTotals(string[] fleets)
    {
        var lastYear = firstYear + ages.Catch.Years - 1;
        if (request.Job.Data.Read(DataKind.FleetCatches) is not { } reading) return fleets.Length == 1 ? ReadLandings(fleets[0]) : null;
        var table = (FleetCatches)request.Record(reading);
        foreach (var row in table.Rows)
        {
            var fleet = fleets.Length == 1 && table.Rows.All(other => other.Fleet == row.Fleet) ? fleets[0]
                : Array.Find(fleets, name => Words.Same(name, row.Fleet)) ?? throw Problem.BadInput("integrated-no-such-fleet", row.Fleet, fleets).At(row.Place).Raise();
            if ((row.Year < firstYear || row.Year > lastYear) && !request.Gave(AgeInputs.CatchYears)) throw Problem.BadInput("integrated-year-outside", row.Year, firstYear, lastYear).At(row.Place).Raise();
            totals[(fleet, row.Year)] = row;
        }
        foreach (var fleet in fleets)
        {
            var lacking = Enumerable.Range(firstYear, ages.Catch.Years).FirstOrDefault(year => !totals.ContainsKey((fleet, year)), -1);
            if (lacking >= 0) throw Problem.BadInput("integrated-year-lacking", lacking).At(reading.How.Table.Grid.Origin).Raise();
        }
        return table.Unit;
    }

    /// <summary>A plain series of landings serves only if it has every year that the catch at age has.</summary>
    private string? ReadLandings(string fleet)
    {
        var table = request.Job.Data.Tables.Where(one => one.Kinds[0] == DataKind.CatchSeries).Select(one => one.Read(DataKind.CatchSeries)).ToArray() is [var reading] ? (CatchTable)request.Record(reading) : null;
        if (table is { Stocks.Count: > 1 }) throw Problem.BadInput("integrated-several-stocks").At(new(request.Result.Inputs[^1].File)).Raise();
        var series = table?.Stocks[0].Series.Value;
        double[] landed = [.. Enumerable.Range(0, ages.Catch.Years).Select(y => series is null ? ages.Catch.Landings?[y] ?? double.NaN : series.Catch.ElementAtOrDefault(firstYear + y - series.FirstYear) ?? double.NaN)];
        if (Array.TrueForAll(landed, double.IsNaN)) return null;
        if (landed.Index().FirstOrDefault(one => double.IsNaN(one.Item) && !ages.Tables.IsGap(fleet, firstYear + one.Index), (-1, 0)).Item1 is >= 0 and var lacking)
        {
            request.Result.Check(Check.Warning("integrated-landings-unused", firstYear + lacking));
            return null;
        }
        request.Result.Check((ages.Catch with { Landings = landed }).SumOfProducts().Prepend(Check.Note("integrated-landings-used")));
        foreach (var (y, weight) in landed.Index()) totals[(fleet, firstYear + y)] = new(fleet, firstYear + y, weight, double.NaN, double.NaN, ages.Tables.PlaceOf(Quantity.Catch, firstYear + y)!);
        return series?.Unit;
    }

    private FishingFleet Fleet(FleetAtAge fleet, AgeMatrix weight) => new(fleet.Name, [.. Enumerable.Range(0, fleet.Numbers.Years).Select(y =>
    {
        var (row, products) = (totals.GetValueOrDefault((fleet.Name, firstYear + y)), Products(fleet.Numbers, weight, y));
        var total = row?.Catch ?? (ages.Tables.IsGap(fleet.Name, firstYear + y) ? double.NaN : products);
        if (total == 0 && products > 0) throw Problem.BadInput("integrated-zero-catch", firstYear + y).At(row!.Place).Raise();
        return new FleetYear(double.IsNaN(total) ? null : total, total > 0 ? request.Stated(SigmaCatch, row?.Sigma) : 0, fleet.Numbers.SumOverAges(y) > 0 ? request.Stated(SampleSize, row?.SampleSize) : 0);
    })], fleet.Numbers, weight);
}
