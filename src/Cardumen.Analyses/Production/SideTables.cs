using Cardumen.Data;
using Cardumen.Data.AtAge;
using Cardumen.Production;

namespace Cardumen.Analyses.Production;

/// <summary>Indices and effort that have tables of their own, beside that of the catches.</summary>
internal static class SideTables
{
    /// <summary>Whether any can follow the whole stock. One that cannot be read counts, so that its fault is reported.</summary>
    public static bool AreIn(DataSet data) => Chiefly(data, DataKind.EffortByYear).Any() || Chiefly(data, DataKind.YearlyIndices).Any(table =>
        Outcome.Of(() => ((IReadOnlyList<IndexValue>)table.Read(DataKind.YearlyIndices).Data).Select(value => value.Series).Distinct().Where(name => !IsOfOneAge(name, data)).ToArray()).ValueOrNull is not []);

    public static CatchSeries JoinedTo(CatchSeries series, Request request)
    {
        var data = request.Job.Data;
        if (!AreIn(data)) return series;
        IndexValue[] values = [.. Chiefly(data, DataKind.YearlyIndices).SelectMany(one => (IReadOnlyList<IndexValue>)request.Record(one.Read(DataKind.YearlyIndices)))];
        if (values.Select(value => value.Series).Distinct().Where(name => IsOfOneAge(name, data)).ToArray() is [_, ..] narrow)
        {
            request.Record(data.Read(DataKind.SurveyPlans)!);
            request.Result.Check(Check.Note("index-of-one-age", [narrow]));
            values = Array.FindAll(values, value => !narrow.Contains(value.Series));
        }
        AgeSeries[] efforts = [.. Chiefly(data, DataKind.EffortByYear).SelectMany(one => ((AgeTable)request.Record(one.Read(DataKind.EffortByYear))).Series).Where(one => one.Quantity == Quantity.Effort)];
        if (values.GroupBy(value => (value.Series, value.Year)).FirstOrDefault(same => same.Count() > 1) is { } twice) throw Problem.BadInput("year-repeated", twice.Key.Year).At(twice.Last().YearPlace).Raise();
        if (values.Count(value => !series.Years.Contains(value.Year)) is > 0 and var outside) request.Result.Check(Check.Warning("index-beyond-catches", outside, series.FirstYear, series.LastYear));
        if (efforts.Length > 1) request.Result.Check(Check.Warning("efforts-not-added", efforts.Length));

        var effort = series.Effort ?? (efforts is [var only] ? Along(year => only.Find(year, double.NaN)?.Value) : null);
        var indices = values.GroupBy(value => value.Series, (name, years) => Index(name, years.ToDictionary(value => value.Year)));
        return CatchSeries.Create(series.FirstYear, series.Catch, effort, [.. series.Indices, .. indices], series.Stock, series.Unit).Value;

        AbundanceIndex Index(string name, Dictionary<int, IndexValue> years) =>
            new(name, Along(year => years.GetValueOrDefault(year)?.Value)) { LogErrors = years.Values.All(value => value.Sigma > 0) ? Along(year => years.GetValueOrDefault(year)?.Sigma) : null };

        double?[] Along(Func<int, double?> value) => [.. series.Years.Select(year => value(year) is >= 0 and var known ? known : (double?)null)];
    }

    /// <summary>Such an index follows the strength of year classes, and not the biomass.</summary>
    private static bool IsOfOneAge(string series, DataSet data) =>
        data.Read(DataKind.SurveyPlans)?.Data is IReadOnlyList<SurveyPlan> plans && plans.Any(plan => plan.FirstAge == plan.LastAge && Data.Cells.Words.Same(plan.Series, series));

    private static IEnumerable<DataTable> Chiefly(DataSet data, DataKind kind) => data.Tables.Where(table => table.Kinds[0] == kind);
}
