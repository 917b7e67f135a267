using Cardumen.Analyses.Production;
using Cardumen.Data;
using Cardumen.Data.Series;
using Cardumen.Production;

namespace Cardumen.Analyses.Assessment;

/// <summary>The stock's yearly catches, from whichever table holds them.</summary>
internal static class SeriesData
{
    public static bool HasCatches(DataSet data) => data.Has(DataKind.CatchSeries) || data.Has(DataKind.Landings);

    /// <summary>The catches as a method would see them, without a word in any result.</summary>
    public static Outcome<CatchSeries> Peek(Job job) => Outcome.Of(() =>
        new Request(job, Methods.Assess, job.Project.ChoicesFor(Methods.Assess), new Dictionary<DataKind, object> { [DataKind.CatchSeries] = Catches(new(job, Methods.Assess, [])) }).Series());

    /// <summary>A table of yearly catches or, without one, landings added up by year.</summary>
    public static CatchTable Catches(Request request) =>
        request.Job.Data.Tables.Any(table => table.Kinds.Contains(DataKind.CatchSeries) && table.Kinds[0] != DataKind.Landings) ? request.Read(DataKind.CatchSeries) : ByYear(request);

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
