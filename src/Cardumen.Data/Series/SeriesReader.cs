using Cardumen.Data.Cells;
using Cardumen.Data.Kinds;
using Cardumen.Data.Tables;
using Cardumen.Production;

namespace Cardumen.Data.Series;

/// <summary>Reads the cells of a <see cref="SeriesLayout"/>, and puts each stock's in order of year.</summary>
internal sealed class SeriesReader(TableReader reader, SeriesLayout layout)
{
    private readonly Table table = reader.Table;

    /// <param name="Value">NaN where the cell is empty.</param>
    private readonly record struct Cell(string? Stock, SeriesPart Part, string Name, double Time, double Value, double Error, int Row, ValueColumn Column)
    {
        public string Fleet { get; init; } = "";

        public int Year => (int)Math.Floor(Time + 1e-6);
    }

    public List<StockSeries> Read()
    {
        // Cells are large, so a file of thousands of stocks is grouped by their positions.
        var cells = Cells();
        var byStock = Enumerable.Range(0, cells.Count).ToLookup(i => cells[i].Stock);
        var profiles = StockProfile.Read(reader, layout.Stock);
        // Indices and effort beside several columns of catch belong to them all.
        return [.. byStock.Where(stock => stock.Key is not null).Select(stock => Assemble(stock.Key!, [.. stock.Concat(byStock[null]).Select(i => cells[i])], profiles.GetValueOrDefault(layout.Stock is null ? "" : stock.Key!)))];
    }

    private List<Cell> Cells()
    {
        var (stocks, names) = (layout.Stock is null ? null : reader.Texts(layout.Stock, Role.Stock), layout.Names is null ? null : reader.Texts(layout.Names, Role.Method));
        var (parts, shared) = (names?.Texts.ConvertAll(SeriesLayout.PartNamed), layout.Columns.Any(column => column.Stock is not null));
        var times = layout.Columns.Select(column => column.Time).OfType<Column>().Distinct().ToDictionary(column => column, column => SeriesTimes.Read(reader, column, layout.Month));
        var fleets = layout.Fleet is null ? null : reader.Texts(layout.Fleet, Role.Fleet);
        var cells = new List<Cell>(table.Count);
        foreach (var column in layout.Columns)
        {
            var values = reader.Numbers(column.Values, SeriesHeader.RoleOf(column.Part));
            var (errors, when) = (column.Error is null ? null : reader.Numbers(column.Error, Role.Uncertainty), column.Time is null ? null : times[column.Time]);
            for (var row = 0; row < table.Count; row++)
            {
                var time = when?[row] ?? SeriesLayout.YearOf(column.Values);
                if (double.IsNaN(time) && double.IsNaN(values[row])) continue;
                if (double.IsNaN(time)) throw reader.Fault(row, column.Time!, "missing-value");
                if (!DateText.IsYear(Math.Floor(time))) throw reader.Fault(row, column.Time!, "not-a-date", table.Text(row, column.Time!));
                var stock = column.Stock ?? stocks?.Texts[stocks.OfRow[row]] ?? (shared ? null : "");
                var name = names?.Texts[names.OfRow[row]] ?? (when is null ? "" : column.Values.Name);
                cells.Add(new(stock, parts?[names!.OfRow[row]] ?? column.Part, name, time, values[row], errors?[row] ?? double.NaN, row, column) { Fleet = fleets?.Texts[fleets.OfRow[row]] ?? "" });
            }
        }
        return cells;
    }

    private StockSeries Assemble(string stock, Cell[] cells, StockProfile? profile)
    {
        var (first, last, notes) = (cells.Min(cell => cell.Year), cells.Max(cell => cell.Year), new List<Check>());
        if (last - first >= Limits.Years) throw reader.Fault(cells[0].Row, cells[0].Column.Time ?? cells[0].Column.Values, "too-many-years", last - first + 1, Limits.Years);
        var series = AddFleets(cells, notes).GroupBy(cell => (cell.Part, cell.Name)).ToLookup(group => group.Key.Part, group => RequireDistinctTimes([.. group]));
        if (series[SeriesPart.Catch].Skip(1).FirstOrDefault() is [var second, ..])
        {
            throw reader.Fault(second.Row, layout.Names!, "series-several-catches", [series[SeriesPart.Catch].Select(one => one[0].Name).ToArray()]);
        }

        var (caught, effort) = (series[SeriesPart.Catch].FirstOrDefault(), series[SeriesPart.Effort].FirstOrDefault());
        var (catches, efforts) = (Totals(caught ?? []), effort is null ? null : Totals(effort));
        AbundanceIndex[] indices = [.. series[SeriesPart.Index].Select(Index)];
        var unit = caught is null ? null : (layout.Names is null ? null : SeriesHeader.UnitOf(Column.Headed(0, caught[0].Name))) ?? SeriesHeader.UnitOf(caught[0].Column.Values);
        CatchYear[] years = [.. cells.Select(cell => cell.Year).Distinct().Select(year => new CatchYear(stock, year, catches[year - first], indices.FirstOrDefault()?.Values[year - first], efforts?[year - first]))];
        return new(stock, CatchSeries.Create(first, catches, efforts, indices, stock, unit), years, profile ?? new(), notes)
        {
            Assessed = series[SeriesPart.Assessed].FirstOrDefault(all => all.Any(cell => cell.Value > 0)) is { } assessed ? ByYear(assessed, year => year[0].Value) : null,
        };

        double?[] ByYear(IEnumerable<Cell> some, Func<Cell[], double> value)
        {
            var all = new double?[last - first + 1];
            foreach (var year in some.GroupBy(cell => cell.Year)) all[year.Key - first] = value([.. year]) is >= 0 and var known ? known : null;
            return all;
        }

        // Seasons add up to their year only when none is missing. Years among seasons are whole already.
        double?[] Totals(Cell[] some)
        {
            var seasons = some.CountBy(cell => cell.Year).ToDictionary();
            if (seasons.Values.Any(count => count > 1)) notes.Add(Check.Note("series-seasons-summed", some[0].Name));
            var usual = seasons.Values.Order().ElementAtOrDefault(seasons.Count / 2);
            return ByYear(some, year => year.Length >= Needed(year) ? year.Sum(cell => cell.Value) : double.NaN);

            int Needed(Cell[] year) => layout.Month is not null ? usual : Math.Min(seasons.GetValueOrDefault(year[0].Year - 1, Next(year)), Next(year));

            int Next(Cell[] year) => seasons.GetValueOrDefault(year[0].Year + 1, seasons.GetValueOrDefault(year[0].Year - 1));
        }

        AbundanceIndex Index(Cell[] all)
        {
            var (name, known) = (all[0].Name, Array.FindAll(all, cell => cell.Value > 0));
            if (all.Where(cell => cell.Value == 0).Select(cell => cell.Year).ToArray() is [_, ..] zeros) notes.Add(Check.Warning("series-index-zero", name, zeros));
            if (known.DistinctBy(cell => cell.Year).Count() < known.Length) notes.Add(Check.Note("series-index-averaged", name));
            var index = new AbundanceIndex(name, ByYear(known, year => year.Average(cell => cell.Value)))
            {
                TimeOfYear = known.Any(cell => !double.IsInteger(cell.Time)) ? known.Average(cell => cell.Time - cell.Year) : null,
            };
            if (Array.FindAll(known, cell => cell.Error > 0) is not [_, ..] measured) return index;

            var header = all[0].Column.Error!;
            if (header.Words.HasAny("stdevfac uncertainty incertidumbre")) return index with { ErrorFactors = ByYear(measured, year => year.Average(cell => cell.Error)) };
            var logError = LogError(header, measured, notes);
            return index with { LogErrors = ByYear(measured, year => year.Average(logError)) };
        }
    }

    /// <summary>The fleets' catches add up, and each has its own indices. Their efforts are in different units, so each gives a catch rate instead.</summary>
    private static IEnumerable<Cell> AddFleets(Cell[] cells, List<Check> notes)
    {
        string[] fleets = [.. cells.Select(cell => cell.Fleet).Distinct()];
        if (fleets.Length < 2) return cells;
        var parts = cells.ToLookup(cell => cell.Part);
        var catches = parts[SeriesPart.Catch].ToLookup(cell => cell.Time);
        if (catches.All(time => time.Count() == 1)) return cells;
        // A repeated row, or a row of totals, would be counted twice: left as it is, it is refused.
        if (fleets.Any(fleet => fleet.Length == 0 || Words.Of(fleet).HasAny("total all todas todos")) || catches.Any(time => time.DistinctBy(cell => cell.Fleet).Count() < time.Count())) return cells;

        int[] fewer = [.. catches.Where(time => time.Count() < fleets.Length).Select(time => time.First().Year).Distinct().Order().Take(12)];
        notes.Add(fewer.Length == 0 ? Check.Note("series-fleets-added", [fleets]) : Check.Warning("series-fleets-uneven", fleets, fewer));
        var rates = parts[SeriesPart.Index].Any(cell => cell.Value > 0) ? parts[SeriesPart.Index] : parts[SeriesPart.Effort].Where(effort => effort.Value > 0)
            .SelectMany(effort => catches[effort.Time].Where(cell => cell.Row == effort.Row), (effort, caught) => effort with { Part = SeriesPart.Index, Name = "CPUE", Value = caught.Value / effort.Value });
        return catches.Select(time => time.First() with { Value = time.Sum(cell => cell.Value) }).Concat(rates.Select(cell => cell with { Name = $"{cell.Name} ({cell.Fleet})" }));
    }

    private static Func<Cell, double> LogError(Column header, Cell[] cells, List<Check> notes)
    {
        if (!header.Words.HasAny("cv")) return StandardErrors.AreOfLogarithm(header, [.. cells.Select(cell => (cell.Error, cell.Value))], notes) ? cell => cell.Error : cell => AbundanceIndex.LogErrorOf(cell.Error / cell.Value);
        var inPercent = header.Words.HasAny("%") || StandardErrors.Excess(cells.Select(cell => cell.Error)) > Math.Log(15);
        return cell => AbundanceIndex.LogErrorOf(inPercent ? cell.Error / 100 : cell.Error);
    }

    /// <summary>A row that only dates another series is no repeat.</summary>
    private Cell[] RequireDistinctTimes(Cell[] cells)
    {
        if (cells.Any(cell => !double.IsInteger(cell.Time) && double.IsNaN(cell.Value))) cells = Array.FindAll(cells, cell => !double.IsNaN(cell.Value)) is [_, ..] filled ? filled : cells[..1];
        var seen = new HashSet<double>();
        foreach (var cell in cells.Where(cell => !seen.Add(cell.Time)))
        {
            var column = cell.Column.Time ?? layout.Stock!;
            throw reader.Fault(cell.Row, column, "series-year-repeated", table.Text(cell.Row, column));
        }
        return cells;
    }
}
