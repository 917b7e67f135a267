using Cardumen.Analyses.Production;
using Cardumen.Data;
using Cardumen.Data.AtAge;
using Cardumen.Data.Series;
using Cardumen.Production;
using IndexValue = Cardumen.Data.Kinds.IndexValue;

namespace Cardumen.Analyses.Assessment;

/// <summary>The stock's yearly series, put together from whichever tables hold its parts.</summary>
internal static class SeriesData
{
    public static bool HasCatches(DataSet data) => data.Has(DataKind.CatchSeries) || data.Has(DataKind.Landings);

    /// <summary>Whether an index or effort has a table of its own.</summary>
    public static bool HasSideTables(DataSet data) => Chiefly(data, DataKind.YearlyIndices).Any() || Chiefly(data, DataKind.EffortByYear).Any();

    /// <summary>The catches as a method would see them, without a word in any result.</summary>
    public static Outcome<CatchSeries> Peek(Job job) => Outcome.Of(() =>
        new Request(job, Methods.Assess, job.Project.ChoicesFor(Methods.Assess), new Dictionary<DataKind, object> { [DataKind.CatchSeries] = Catches(new(job, Methods.Assess, [])) }).Series());

    /// <summary>A table of yearly catches or, without one, landings added up by year.</summary>
    public static CatchTable Catches(Request request) =>
        request.Job.Data.Tables.Any(table => table.Kinds.Contains(DataKind.CatchSeries) && table.Kinds[0] != DataKind.Landings) ? request.Read(DataKind.CatchSeries) : ByYear(request);

    /// <summary>Tables of their own name no stock, so they are joined only to the catches of one.</summary>
    public static CatchTable WithIndices(Request request)
    {
        var (table, data) = (Catches(request), request.Job.Data);
        if (table.Stocks is not [{ Series.ValueOrNull: { } series } stock] || !HasSideTables(data)) return table;
        IndexValue[] values = [.. Chiefly(data, DataKind.YearlyIndices).SelectMany(one => (IReadOnlyList<IndexValue>)request.Record(one.Read(DataKind.YearlyIndices)))];
        AgeSeries[] efforts = [.. Chiefly(data, DataKind.EffortByYear).SelectMany(one => ((AgeTable)request.Record(one.Read(DataKind.EffortByYear))).Series).Where(one => one.Quantity == Quantity.Effort)];
        if (values.GroupBy(value => (value.Series, value.Year)).FirstOrDefault(same => same.Count() > 1) is { } twice) throw Problem.BadInput("year-repeated", twice.Key.Year).At(twice.Last().YearPlace).Raise();
        if (values.Count(value => !series.Years.Contains(value.Year)) is > 0 and var outside) request.Result.Check(Check.Warning("index-beyond-catches", outside, series.FirstYear, series.LastYear));
        if (efforts.Length > 1) request.Result.Check(Check.Warning("efforts-not-added", efforts.Length));

        var effort = series.Effort ?? (efforts is [var only] ? Along(year => only.Find(year, double.NaN)?.Value) : null);
        var indices = values.GroupBy(value => value.Series, (name, years) => Index(name, years.ToDictionary(value => value.Year)));
        return new([stock with { Series = CatchSeries.Create(series.FirstYear, series.Catch, effort, [.. series.Indices, .. indices], series.Stock, series.Unit) }]);

        AbundanceIndex Index(string name, Dictionary<int, IndexValue> years) =>
            new(name, Along(year => years.GetValueOrDefault(year)?.Value)) { LogErrors = years.Values.All(value => value.Sigma > 0) ? Along(year => years.GetValueOrDefault(year)?.Sigma) : null };

        double?[] Along(Func<int, double?> value) => [.. series.Years.Select(year => value(year) is >= 0 and var known ? known : (double?)null)];
    }

    private static IEnumerable<DataTable> Chiefly(DataSet data, DataKind kind) => data.Tables.Where(table => table.Kinds[0] == kind);

    /// <summary>A year with fewer months than most years have is only part of a catch, and counts as missing.</summary>
    private static CatchTable ByYear(Request request)
    {
        var landings = request.Read(DataKind.Landings);
        var years = landings.Landings.Where(landing => landing.Time?.Year > 1000).GroupBy(landing => landing.Time!.Year)
            .ToDictionary(year => year.Key, year => (Months: year.DistinctBy(landing => landing.Time!.Month).Count(), Catch: year.Sum(landing => landing.Weight)));
        if (years.Count == 0) throw Problem.BadInput("series-no-catch").Raise();
        var (first, span, usual) = (years.Keys.Min(), years.Keys.Max() - years.Keys.Min() + 1, years.Values.Select(year => year.Months).Order().ElementAt(years.Count / 2));
        if (span > Limits.Years) throw Problem.BadInput("too-many-years", span, Limits.Years).Raise();
        var catches = Enumerable.Range(first, span).Select(year => years.TryGetValue(year, out var sum) && sum.Months >= usual ? sum.Catch : (double?)null);
        return new([new("", CatchSeries.Create(first, catches, unit: landings.Unit is { } unit ? Wording.CodeOf(unit) : null), [], new(), [Check.Note("landings-by-year", usual)])]);
    }
}
