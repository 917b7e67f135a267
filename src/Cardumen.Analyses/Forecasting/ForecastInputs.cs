using Cardumen.Analyses.Production;
using Cardumen.Data;
using Cardumen.Data.Cells;
using Cardumen.Data.Series;
using Cardumen.Forecasting;

namespace Cardumen.Analyses.Forecasting;

/// <summary>Hands a forecast its catches, and any factors from their own table or another.</summary>
internal static class ForecastInputs
{
    public static readonly TextSetting Factors = new("factors", "A,B");
    public static readonly CountSetting MinLag = new("min-lag", 0, 30, byDefault: 1);

    public static readonly DataKind[] Kinds = [DataKind.TimeSeries, .. SeriesInputs.Kinds];

    /// <param name="yearly">Adds up the months, for a method that works by year.</param>
    public static TimeSeriesData Catches(this Request request, bool yearly)
    {
        var data = request.Has(DataKind.TimeSeries) ? NamedStock(request) ?? request.Read(DataKind.TimeSeries) : Plain(request);
        var series = data.Catch.Between(request.Find(SeriesInputs.StartYear) ?? 0, request.Find(SeriesInputs.EndYear) ?? int.MaxValue).Value;
        if (yearly && series.PerYear > 1)
        {
            series = series.ByYear().Value;
            request.Result.Check(Check.Note("forecast-by-year"));
        }
        if (series.Observed < series.Count) request.Result.Check(Check.Note("forecast-gaps", series.Count - series.Observed, series.Count));
        return data with { Catch = series };
    }

    public static IReadOnlyList<EnvironmentFactor> FactorsFor(this Request request, TimeSeriesData data)
    {
        EnvironmentFactor[] all = [.. data.Factors, .. request.Find(DataKind.Environment) ?? []];
        var factors = request.Find(Factors)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(name => Array.Find(all, factor => Words.Same(factor.Name, name)) ?? throw Problem.BadInput("forecast-no-such-factor", name, all.Select(factor => factor.Name).ToArray()).Raise()).Distinct().ToArray() ?? all;
        if (factors.Length > 0) request.Result.Check(Check.Note("factors-read", [factors.Select(factor => factor.Name).ToArray()]));
        return factors;
    }

    /// <summary>The rows of the stock that --stock names; null if the table has none such.</summary>
    private static TimeSeriesData? NamedStock(Request request)
    {
        if (request.Job.Project.Stock is not { } name || request.Job.Data.Tables.Where(one => one.Kinds.Contains(DataKind.TimeSeries)).ToArray() is not [var (file, table, kinds)]
            || SeriesHeader.StockColumn(table) is not { } column) return null;
        int[] rows = [.. table.Rows.Where((_, row) => Words.Same(table.Text(row, column), name))];
        return rows.Length == 0 ? null : (TimeSeriesData)request.Record(new DataTable(file, table with { Rows = rows }, kinds).Read(DataKind.TimeSeries));
    }

    private static TimeSeriesData Plain(Request request)
    {
        var series = request.Series();
        return new(TimeSeries.Of(series).Value, series.Unit, []);
    }
}
