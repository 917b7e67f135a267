using Cardumen.Cohorts;
using Cardumen.Data.Kinds;
using Cardumen.Data.Tables;

namespace Cardumen.Data.AtAge;

/// <summary>Joins the tables by year and age of all the files, on the years and ages of the catch. No cell is ever guessed.</summary>
internal sealed class AgeTables
{
    private readonly Reading[] readings;
    private readonly Dictionary<Quantity, AgeSeries[]> known = [];
    private readonly Func<Quantity, object> nameOf;
    private readonly AgeSeries[] catches;
    private readonly double[] years;
    private readonly bool isCohort;

    /// <param name="nameOf">Words a quantity, for problems.</param>
    /// <param name="span">The years to keep.</param>
    public AgeTables(IEnumerable<DataTable> tables, Func<Quantity, object> nameOf, Interval? span = null)
    {
        (readings, this.nameOf) = ([.. tables.Where(table => table.Kinds.Any(kind => kind is AtAgeKind)).Select(table => table.Read(table.Kinds.First(kind => kind is AtAgeKind)))], nameOf);
        catches = Series(Quantity.Catch);
        AgeCell[] cells = [.. catches.SelectMany(series => series.Cells).Where(cell => double.IsNaN(cell.Year) || span?.Contains(cell.Year) != false)];
        if (cells.Length == 0) throw Problem.BadInput("no-catch-at-age").Raise();
        Limits = AgeLimits(cells);
        double[] written = [.. cells.Select(cell => cell.Year).Distinct().Order()];
        isCohort = written.Length > 2 && Array.TrueForAll(cells, cell => Math.Abs(cell.Year - cell.Age - cells[0].Year + cells[0].Age) < 1e-3);
        years = isCohort || written.Length == 1 ? [written[0]] : Steps(written, Limits[1] - Limits[0]);
    }

    /// <summary>The tables that values have been taken from so far, the catch first.</summary>
    public List<Reading> Used { get; } = [];

    public double[] Limits { get; }

    public bool IsLowestoft => ((AgeTable)Used[0].Data).LowestoftCode is not null;

    /// <summary>Of a catch that is not one cohort's; 0 if it has no dates.</summary>
    public int YearsOfCatch => double.IsNaN(years[0]) || isCohort ? 0 : years.Length;

    public bool Has(Quantity quantity) => Array.Exists(readings, reading => Of(reading, quantity).Length > 0);

    public bool Has(Quantity quantity, double year, double age) => Array.Exists(Series(quantity), series => series.Find(year, age)?.Value >= 0);

    /// <summary>The unit that all the catches, or all the weights, are converted to; null for single fish or if the files do not say.</summary>
    public string? UnitOf(Quantity quantity) => quantity switch
    {
        Quantity.Catch => catches.Select(series => series.Unit).MaxBy(Quantities.SizeOf),
        Quantity.CatchWeight or Quantity.StockWeight => Series(Quantity.StockWeight).Concat(Series(Quantity.CatchWeight)).Select(series => series.Unit is "lb" ? "kg" : series.Unit).FirstOrDefault(unit => unit is not null),
        _ => null,
    };

    /// <param name="m">In place of any table's.</param>
    /// <param name="gaps">Whether a fleet's year may be missing at every age. It is then all zeros, and <see cref="IsGap"/> tells.</param>
    public CatchAtAge Catch(double? m, bool gaps = false)
    {
        if (UnitOf(Quantity.Catch) is not null && Array.Find(catches, series => series is { Unit: null, IsSingleFish: false }) is { } unstated) throw Problem.BadInput("fleet-unit-unknown", unstated.Fleet).At(unstated.Origin).Raise();
        FleetAtAge[] fleets = [.. catches.Select(series => new FleetAtAge(series.Fleet, Fill((year, age) => gaps && IsGap(series.Fleet, year) ? 0 : Required([series], year, age))))];
        var numbers = new AgeMatrix(years.Length, Limits.Length - 1, (y, a) => fleets.Sum(fleet => fleet.Numbers[y, a]));
        var caught = new CatchAtAge(Limits, numbers, m is { } given ? Fill((_, _) => given) : Find(Quantity.M)!)
        {
            FirstYear = isCohort || years.Length > 1 ? years[0] : null,
            Fleets = fleets.Length > 1 ? fleets : [],
            CatchWeight = Find(Quantity.CatchWeight),
            StockWeight = Find(Quantity.StockWeight),
            Maturity = Find(Quantity.Maturity),
            FBeforeSpawning = Find(Quantity.FBeforeSpawning),
            MBeforeSpawning = Find(Quantity.MBeforeSpawning),
            Landings = Series(Quantity.Landings) is [var landed] ? [.. years.Select(year => landed.Find(year, landed.Cells.First().Age)?.Value ?? double.NaN)] : null,
        };

        // The files need not state their units, but one fish cannot weigh so differently in the catch and in the sea.
        var ratio = caught.CatchWeight?.Cells.Sum() / caught.StockWeight?.Cells.Sum();
        return ratio is > 20 or < 0.05 ? throw Problem.BadInput("weights-disagree", ratio.Value).At(Series(Quantity.CatchWeight)[0].Origin).Raise() : caught;
    }

    /// <summary>The fleets of the catch: one, perhaps without a name, or several.</summary>
    public IEnumerable<string> Fleets => catches.Select(series => series.Fleet);

    public bool IsGap(string fleet, double year) => Array.Find(catches, series => series.Fleet == fleet) is { } own && !Limits.SkipLast(1).Any(age => own.Find(year, age)?.Value >= 0);

    /// <summary>A fleet's own weights, if it has them for every cell.</summary>
    public AgeMatrix? WeightIn(string fleet) => Array.FindAll(Series(Quantity.CatchWeight) is [_, ..] weights ? weights : Series(Quantity.StockWeight), series => series.Fleet == fleet) is [_] own
        ? Outcome.Of(() => Fill((year, age) => Required(own, year, age))).ValueOrNull : null;

    /// <summary>The cell of a year's first age, or else its table.</summary>
    public Place? PlaceOf(Quantity quantity, double year, string? fleet = null) =>
        Array.Find(Series(quantity), series => fleet is null || series.Fleet == fleet) is { } found ? found.Find(year, Limits[0])?.Place ?? found.Origin : null;

    /// <summary>For a quantity that only some cells need.</summary>
    public double At(Quantity quantity, double year, double age) => Required(Series(quantity), double.IsNaN(year) ? years[0] : year, age);

    /// <summary>From every table that has any, without the missing values.</summary>
    /// <param name="undated">The fleets whose season is not given, and so is the whole year.</param>
    /// <param name="plusGroup">Whether to keep an index's plus group where it lies within the catch's.</param>
    public TuningIndex[] Indices(out string[] undated, bool plusGroup = false)
    {
        Reading[] tables = Array.FindAll(readings, reading => Of(reading, Quantity.Index).Length > 0);
        Used.AddRange(tables.Except(Used).ToArray());
        var fleets = tables.SelectMany(reading => Of(reading, Quantity.Index)).Select(series => (Name: series.Fleet is "" ? series.Origin.Sheet ?? Path.GetFileNameWithoutExtension(series.Origin.File) : series.Fleet, Series: series)).ToArray();
        if (fleets.GroupBy(fleet => fleet.Name).FirstOrDefault(same => same.Count() > 1) is { } twice) throw Several(Quantity.Index, twice.Select(fleet => fleet.Series.Origin));
        undated = [.. fleets.Where(fleet => fleet.Series.Cells.Any(cell => cell is { Season: null, Period: null } && double.IsInteger(cell.Year))).Select(fleet => fleet.Name)];
        return [.. fleets.SelectMany(fleet => fleet.Series.Cells.Where(cell => double.IsFinite(cell.Value + cell.Year + cell.Age) && (!double.IsPositiveInfinity(cell.AgeTo) || (plusGroup && cell.Age >= Limits[^2])))
            .Select(cell => Index(fleet.Name, cell)))];
    }

    private static AgeSeries[] Of(Reading reading, Quantity quantity) => [.. ((AgeTable)reading.Data).Series.Where(series => series.Quantity == quantity)];

    /// <summary>Ages that are skipped in an even sequence are put back, so that they show as holes. Groups written with both limits may differ in length.</summary>
    private static double[] AgeLimits(AgeCell[] cells)
    {
        AgeCell[] groups = [.. cells.GroupBy(cell => Math.Round(cell.Age, 4)).OrderBy(same => same.Key).Select(same => same.MaxBy(cell => cell.AgeTo)!)];
        if (groups.Length < 3) throw Problem.BadInput("too-few-ages", groups.Length).At(cells[0].Place with { Row = null, Column = null }).Raise();
        var (step, limits) = (Bins.Step([.. groups.Select(group => group.Age)]), new List<double> { groups[0].Age });
        foreach (var (group, following) in groups.Zip(groups.Skip(1)))
        {
            if (group.AgeTo > following.Age + 1e-4) throw Problem.BadInput("ages-overlap", group.Age, following.Age).At(group.Place).Raise();
            if ((double.IsNaN(group.AgeTo) ? group.Age + step : group.AgeTo) is { } end && end < following.Age - (0.05 * (end - group.Age))) limits.Add(end);
            limits.Add(following.Age);
        }
        limits.Add(double.IsNaN(groups[^1].AgeTo) ? (2 * limits[^1]) - limits[^2] : groups[^1].AgeTo);
        return limits.Count <= Data.Limits.Ages + 1 ? [.. limits] : throw Problem.BadInput("too-many-classes", limits.Count - 1, Data.Limits.Ages).At(groups[^1].Place).Raise();
    }

    /// <summary>An index belongs to the catch's time step that holds its date, and the rest of the date is its season.</summary>
    private TuningIndex Index(string fleet, AgeCell cell)
    {
        var (step, first) = (Limits[1] - Limits[0], double.IsNaN(years[0]) ? 0 : years[0]);
        var steps = (cell.Year - (step == 1 && cell.Period is null && double.IsInteger(cell.Year) ? Math.Floor(first) : first)) / step;
        var whole = Math.Floor(steps + 0.01);
        var from = Math.Max(0, steps - whole);
        var to = cell.Period is { } period ? Math.Min(1, from + (period / step)) : from > 0.01 ? from : 1;
        return new(fleet, first + (whole * step), cell.Age, cell.Value, cell.Season ?? new(from, to));
    }

    /// <summary>What turns a series' values into <see cref="UnitOf"/>.</summary>
    private double Scale(AgeSeries series) => series is { Unit: null, IsSingleFish: false } ? 1 : Quantities.SizeOf(series.Unit) / Quantities.SizeOf(UnitOf(series.Quantity));

    private double[] Steps(double[] written, double step)
    {
        var count = Math.Round((written[^1] - written[0]) / step) + 1;
        if (count > Data.Limits.Years) throw Problem.BadInput("too-many-years", count, Data.Limits.Years).At(catches[0].Origin).Raise();
        var least = written.Skip(1).Select((year, i) => year - written[i]).Min();
        return Math.Abs(least - step) <= 0.02 * step || (step == 1 && double.IsInteger(least)) ? [.. Enumerable.Range(0, (int)count).Select(i => written[0] + (i * step))] : throw Problem.BadInput("steps-differ", least, step).At(catches[0].Origin).Raise();
    }

    private AgeSeries[] Series(Quantity quantity)
    {
        if (known.TryGetValue(quantity, out var series)) return series;
        var claims = Array.FindAll(readings, reading => Of(reading, quantity).Length > 0);
        if (claims.Length > 1) throw Several(quantity, claims.Select(reading => reading.How.Table.Grid.Origin));
        Used.AddRange(claims.Except(Used).ToArray());
        series = known[quantity] = claims.Length == 0 ? [] : Of(claims[0], quantity);
        return quantity == Quantity.Effort && series.Length > 1 ? throw Problem.BadInput("several-efforts").At(series[0].Origin).Raise() : series;
    }

    private ProblemException Several(Quantity quantity, IEnumerable<Place> places) => Problem.BadInput("several-age-tables", nameOf(quantity), places.ToArray()).Raise();

    private AgeMatrix? Find(Quantity quantity) => Series(quantity) is [_, ..] series ? Fill((year, age) => Required(series, year, age)) : null;

    private AgeMatrix Fill(Func<double, double, double> value) => new(years.Length, Limits.Length - 1, (y, a) => value(years[y] + (isCohort ? Limits[a] - Limits[0] : 0), Limits[a]));

    /// <summary>Where each fleet has its own value, their mean over the catch.</summary>
    private double Required(AgeSeries[] series, double year, double age)
    {
        var quantity = series[0].Quantity;
        var found = series.Select(one => (Cell: one.Find(year, age), Weight: (Array.Find(catches, fleet => fleet.Fleet == one.Fleet) is { } own ? Scale(own) * (own.Find(year, age)?.Value ?? 0) : 0) + 1e-12)).Where(one => one.Cell?.Value >= 0).ToArray();
        if (found.Length == 0)
        {
            object what = series is [{ Fleet: not "" } only] ? new[] { nameOf(quantity), only.Fleet } : nameOf(quantity);
            throw (double.IsNaN(year) ? Problem.BadInput("age-hole", what, age) : quantity == Quantity.Catch ? Problem.BadInput("catch-hole", what, year, age) : Problem.BadInput("year-and-age-hole", what, year, age))
                .At(series[0].Find(year, age)?.Place ?? series[0].Origin).Raise();
        }
        var (value, place) = (found.Length == 1 ? found[0].Cell!.Value : found.Sum(one => one.Weight * one.Cell!.Value) / found.Sum(one => one.Weight), found[0].Cell!.Place);
        value *= Scale(series[0]);
        if (quantity is Quantity.Maturity or Quantity.FBeforeSpawning or Quantity.MBeforeSpawning && value > 1 + 1e-9) throw Problem.BadInput("not-a-proportion", nameOf(quantity), value).At(place).Raise();
        return quantity == Quantity.M && value == 0 ? throw Problem.BadInput("not-positive", "M", value).At(place).Raise() : value;
    }
}
