namespace Cardumen.Production;

/// <summary>One value of an index.</summary>
/// <param name="Year">Counted from the series' first.</param>
/// <param name="Time">The fraction of the year at which it is observed.</param>
/// <param name="Error">The known standard error of its logarithm; zero if there is none.</param>
/// <param name="Factor">Its unknown error, relative to the others'.</param>
internal readonly record struct ObservedIndex(int Index, int Year, double Time, double Log, double Error, double Factor);

/// <summary>A series made ready for a production model: a catch in every year, and indices that know their time of year.</summary>
internal sealed class IndexedCatch
{
    private const int FewestValues = 6;
    private const int FewestInIndex = 3;

    private IndexedCatch(CatchSeries series, IReadOnlyList<int> guessed, IReadOnlyList<Check> notes)
    {
        (Series, Guessed, Notes, Catch) = (series, guessed, notes, series.CompleteCatch().Value);
        Values = [.. series.Indices.SelectMany((index, i) => Enumerable.Range(0, series.Count).Where(t => index.Values[t] is not null)
            .Select(t => new ObservedIndex(i, t, index.TimeOfYear ?? 0, Math.Log(index.Values[t]!.Value), index.LogErrors?[t] ?? 0, index.ErrorFactors?[t] ?? 1)))];
    }

    public CatchSeries Series { get; }

    public double[] Catch { get; }

    /// <summary>The years whose catch was interpolated.</summary>
    public IReadOnlyList<int> Guessed { get; }

    /// <summary>By index, then year.</summary>
    public ObservedIndex[] Values { get; }

    public IReadOnlyList<Check> Notes { get; }

    /// <summary>Whether the one index is catch over effort.</summary>
    public bool FromEffort { get; private init; }

    /// <param name="timeOfYear">Of every index. Without it, the data's own; or else the start of the year, and the middle for catch over effort.</param>
    public static Outcome<IndexedCatch> Of(CatchSeries series, double? timeOfYear)
    {
        if (timeOfYear is not (null or (>= 0 and <= 1))) return Problem.BadInput("not-a-proportion", "t", timeOfYear);
        if (series.IndicesOrCpue.Count == 0) return Problem.BadInput("production-needs-index");
        var fromEffort = series.Indices.Count == 0;
        AbundanceIndex[] usable = [.. series.IndicesOrCpue.Where(index => index.Observed >= FewestInIndex).Select(index => index with { TimeOfYear = timeOfYear ?? index.TimeOfYear ?? (fromEffort ? 0.5 : 0) })];
        var years = Enumerable.Range(0, series.Count).Count(t => Array.Exists(usable, index => index.Values[t] is not null));
        if (years < FewestValues) return Problem.NoResult("production-short-index", years, FewestValues);

        List<Check> notes = fromEffort ? [Check.Note("production-from-effort")] : [];
        if (usable.Length < series.Indices.Count) notes.Add(Check.Warning("production-index-dropped", series.Indices.Where(index => index.Observed < FewestInIndex).Select(index => index.Name).ToArray(), FewestInIndex));
        if (series.MissingYears.Count > 0) notes.Add(Check.Warning("series-interpolated", series.MissingYears));
        return CatchSeries.Create(series.FirstYear, series.Catch, null, usable, series.Stock, series.Unit).Then(indexed => indexed.Interpolated())
            .Then<IndexedCatch>(filled => new IndexedCatch(filled, series.MissingYears, notes) { FromEffort = fromEffort });
    }

    /// <summary>As it stood some years ago, with the catch of one more year so that its index can be predicted. Null if too little is left.</summary>
    public IndexedCatch? Peeled(int years)
    {
        var kept = Series.Count - years;
        if (kept < FewestValues) return null;
        var indices = Series.Indices.Select(index => index.Slice(0, kept + 1) with { Values = [.. index.Values.Take(kept), null] });
        return CatchSeries.Create(Series.FirstYear, Series.Catch.Take(kept + 1), null, indices).Then(shorter => Of(shorter, null)).ValueOrNull is { } peeled ? new(peeled.Series, Guessed, []) : null;
    }
}
