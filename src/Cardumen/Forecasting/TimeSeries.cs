using Cardumen.Production;

namespace Cardumen.Forecasting;

/// <summary>A year, or one month of it. A quarter goes by its middle month.</summary>
public readonly record struct Period(int Year, int? Month = null)
{
    /// <summary>Where it stands on an axis of years.</summary>
    public double Time => Year + (((Month ?? 0.5) - 0.5) / 12);

    public override string ToString() => Month is { } month ? $"{Year}-{month:00}" : $"{Year}";
}

/// <summary>Catches at even steps, from the first that is known to the last. A missing one is null, never zero.</summary>
public sealed class TimeSeries
{
    private readonly Period first;

    private TimeSeries(Period first, int perYear, double?[] values) => (this.first, PerYear, Values) = (first, perYear, values);

    public int PerYear { get; }

    public IReadOnlyList<double?> Values { get; }

    public int Count => Values.Count;

    public int Observed => Values.Count(value => value is not null);

    /// <summary>The period of a step, which may lie past the end.</summary>
    public Period this[int step] => first.Month is { } month && month - 1 + (step * 12 / PerYear) is var months ? new(first.Year + (months / 12), (months % 12) + 1) : new(first.Year + step);

    public static Outcome<TimeSeries> Of(CatchSeries series) => Yearly(series.FirstYear, series.Catch);

    public static Outcome<TimeSeries> Yearly(int firstYear, IEnumerable<double?> catches) => new TimeSeries(new(firstYear), 1, [.. catches]).Trimmed();

    /// <param name="perYear">12 for months, 4 for quarters: any divisor of 12 above 1.</param>
    public static Outcome<TimeSeries> Seasonal(int firstYear, int firstMonth, IEnumerable<double?> catches, int perYear = 12) =>
        perYear < 2 || 12 % perYear != 0 || firstMonth is < 1 or > 12
            ? throw new ArgumentOutOfRangeException(nameof(perYear), "A year has 2, 3, 4, 6 or 12 seasons, and its months run from 1 to 12.")
            : new TimeSeries(new(firstYear, firstMonth), perYear, [.. catches]).Trimmed();

    /// <summary>The part from one year to another, both included.</summary>
    public Outcome<TimeSeries> Between(int firstYear, int lastYear) =>
        new TimeSeries(first, PerYear, [.. Values.Select((value, t) => this[t].Year >= firstYear && this[t].Year <= lastYear ? value : null)]).Trimmed();

    /// <summary>The total of each calendar year that has all the months which any year has. The others are missing.</summary>
    public Outcome<TimeSeries> ByYear()
    {
        var known = Enumerable.Range(0, Count).Where(t => Values[t] is not null).ToLookup(t => this[t].Year);
        var open = known.SelectMany(year => year).DistinctBy(t => this[t].Month).Count();
        return Yearly(first.Year, Enumerable.Range(first.Year, this[Count - 1].Year - first.Year + 1).Select(year => known[year].Count() == open ? known[year].Sum(t => Values[t]) : null));
    }

    /// <summary>What was known before a step.</summary>
    internal TimeSeries Before(int step) => new(first, PerYear, [.. Values.Take(step)]);

    /// <summary>Why nothing can be forecast from it, or null.</summary>
    internal Problem? Lacks(int least) =>
        Observed < least ? Problem.BadInput("forecast-too-short", Observed, least)
        : Values.Max() == Values.Min() ? Problem.NoResult("forecast-constant")
        : null;

    private Outcome<TimeSeries> Trimmed()
    {
        if (Values.OfType<double>().Select(value => Guard.NotNegative(value, "C")).FirstOrDefault(found => found is not null) is { } problem) return problem;
        if (!Values.Any(value => value > 0)) return Problem.BadInput("series-no-catch");
        double?[] all = [.. Values];
        var from = Array.FindIndex(all, value => value is not null);
        return new TimeSeries(this[from], PerYear, all[from..(Array.FindLastIndex(all, value => value is not null) + 1)]);
    }
}
