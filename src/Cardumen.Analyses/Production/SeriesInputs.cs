using Cardumen.Data;
using Cardumen.Data.Series;
using Cardumen.Production;

namespace Cardumen.Analyses.Production;

/// <summary>
/// Hands a method its stock's series. Of a file of several, the stock is the project's, which --stock sets.
/// A method lists <see cref="Kinds"/> and <see cref="Settings"/> among its own, and <see cref="Life.Resilience"/> if it needs it.
/// </summary>
internal static class SeriesInputs
{
    public static readonly CountSetting StartYear = new("start-year", 1000, 3000);
    public static readonly CountSetting EndYear = new("end-year", 1000, 3000);

    public static readonly Setting[] Settings = [StartYear, EndYear];
    public static readonly DataKind[] Kinds = [DataKind.CatchSeries];

    /// <summary>The stocks in the files, in order. The files are read once, here, so that runs of single stocks may follow on any thread.</summary>
    public static IReadOnlyList<string> Stocks(DataSet data)
    {
        data.Read(DataKind.StockProfiles);
        return data.Read(DataKind.CatchSeries)?.Data is CatchTable table ? [.. table.Stocks.Select(stock => stock.Name)] : [];
    }

    /// <summary>From the first chosen year with a catch to the last. Catches between them may be missing.</summary>
    /// <param name="withIndices">Joins the <see cref="SideTables"/>. They name no stock, so only to the catches of a single one.</param>
    public static CatchSeries Series(this Request request, bool withIndices = false)
    {
        var (stock, profile) = (Chosen(request), request.Profile());
        var whole = withIndices && request.Read(DataKind.CatchSeries).Stocks.Count == 1 ? SideTables.JoinedTo(stock.Series.Value, request) : stock.Series.Value;
        var (first, last) = (request.Find(StartYear) ?? profile.StartYear ?? whole.FirstYear, request.Find(EndYear) ?? profile.EndYear ?? whole.LastYear);
        var series = whole.Between(first, last).Value;
        request.Result.Check(stock.Notes.Concat(CatchJumps.In(series)));
        int[] trimmed = [.. whole.Years.Where(year => year >= first && year <= last && (year < series.FirstYear || year > series.LastYear))];
        if (trimmed.Length > 0) request.Result.Check(Check.Note("series-trimmed", series.FirstYear, series.LastYear, trimmed.Length));
        int[] later = [.. trimmed.Where(year => year > series.LastYear && whole.Indices.Any(index => index.Values[year - whole.FirstYear] is not null))];
        if (later.Length > 0) request.Result.Check(Check.Warning("series-index-later", later, series.LastYear));
        if (series.Catch.Contains(0)) request.Result.Check(Check.Note("series-zero-catch", [Some(series.Years.Where((_, t) => series.Catch[t] == 0).Select(year => $"{year}"), 12)]));
        return series;
    }

    /// <summary>The <see cref="Series"/> with a catch in every year: short gaps are interpolated with a warning, and long ones refused.</summary>
    public static CatchSeries CompleteSeries(this Request request, bool withIndices = false)
    {
        var series = request.Series(withIndices);
        var filled = series.Interpolated().Value;
        if (filled != series) request.Result.Check(Check.Warning("series-interpolated", series.MissingYears));
        return filled;
    }

    /// <summary>The stock's row of the ID file or, without one, what the table of catches says of it.</summary>
    public static StockProfile Profile(this Request request)
    {
        var stock = Chosen(request);
        if (request.Job.Data.Read(DataKind.StockProfiles) is not { Data: Dictionary<string, StockProfile> profiles } reading) return stock.Profile;
        request.Record(reading);
        var name = stock.Name.Length > 0 ? stock.Name : request.Job.Project.Stock ?? (profiles.Count == 1 ? profiles.Keys.First() : "");
        if ((profiles.GetValueOrDefault(name) ?? profiles.FirstOrDefault(row => Data.Cells.Words.Same(row.Key, name)).Value) is { } profile) return profile with { Category = profile.Category ?? stock.Profile.Category };
        if (!request.Result.Checks.Exists(check => check.Code == "profile-missing")) request.Result.Check(Check.Warning("profile-missing", name, reading.File.Name));
        return stock.Profile;
    }

    /// <summary>From --resilience, or else from the files.</summary>
    public static Resilience? FindResilience(this Request request)
    {
        var found = request.Given(Life.Resilience).Of(Life.Resilience) is string word ? ResilienceWords.Parse(word) : request.Profile().Resilience?.Value.Value;
        if (found is { } known) request.Chose(Life.Resilience, Life.Resilience.Write(known));
        return found;
    }

    public static Resilience GetResilience(this Request request) => request.FindResilience() ?? throw Problem.BadInput("option-needs-resilience").Raise();

    /// <summary>For <see cref="Method.Requires"/>: --resilience, unless a file has a column of it.</summary>
    public static IReadOnlyList<Setting> RequiresResilience(DataSet data) =>
        data.Tables.Any(table => table.Table.Find(StockProfile.ResilienceHeaders) is not null) ? [] : [Life.Resilience];

    private static string[] Some(IEnumerable<string> all, int most) => [.. all.Take(most + 1).Select((one, i) => i < most ? one : "…")];

    private static StockSeries Chosen(Request request)
    {
        var (table, name) = (request.Read(DataKind.CatchSeries), request.Job.Project.Stock);
        // With one stock in the file, --stock is only the report's title.
        if (table.Stocks is [var only]) return only;
        if (name is not null && table.Find(name) is { } found) return found;
        var names = Some(table.Stocks.Select(stock => stock.Name), 20);
        throw (names.Length == 0 ? Problem.BadInput("series-no-catch")
            : name is null ? Problem.BadInput("series-several-stocks", table.Stocks.Count, names, names[0])
            : Problem.BadInput("series-no-such-stock", name, names)).Raise();
    }
}
