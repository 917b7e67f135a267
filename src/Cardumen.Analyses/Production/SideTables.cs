using Cardumen.Data;
using Cardumen.Data.AtAge;
using Cardumen.Production;

namespace Cardumen.Analyses.Production;

/// <summary>Indices and effort that have tables of their own, beside that of the catches.</summary>
internal static class SideTables
{
    public static bool AreIn(DataSet data) => Chiefly(data, DataKind.YearlyIndices).Any() || Chiefly(data, DataKind.EffortByYear).Any();

    public static CatchSeries JoinedTo(CatchSeries series, Request request)
    {
        var data = request.Job.Data;
        if (!AreIn(data)) return series;
        IndexValue[] values = [.. Chiefly(data, DataKind.YearlyIndices).SelectMany(one => (IReadOnlyList<IndexValue>)request.Record(one.Read(DataKind.YearlyIndices)))];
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

    private static IEnumerable<DataTable> Chiefly(DataSet data, DataKind kind) => data.Tables.Where(table => table.Kinds[0] == kind);
}
