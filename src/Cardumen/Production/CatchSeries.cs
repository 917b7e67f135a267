namespace Cardumen.Production;

/// <summary>One stock's catch in consecutive years, with any effort and indices. What is missing is null, never zero.</summary>
public sealed class CatchSeries
{
    private const int LongestGap = 5;
    private const double MostMissing = 0.2;

    private CatchSeries(int firstYear, IReadOnlyList<double?> catches, IReadOnlyList<double?>? effort, IReadOnlyList<AbundanceIndex> indices, string stock, string? unit) =>
        (Years, Catch, Effort, Indices, Stock, Unit) = ([.. Enumerable.Range(firstYear, catches.Count)], catches, effort, indices, stock, unit);

    /// <summary>Empty when the data do not name it.</summary>
    public string Stock { get; }

    /// <summary>Of the catch, and so of biomass and MSY; null when the data do not say.</summary>
    public string? Unit { get; }

    public IReadOnlyList<int> Years { get; }

    public int FirstYear => Years[0];

    public int LastYear => Years[^1];

    public int Count => Years.Count;

    public IReadOnlyList<double?> Catch { get; }

    /// <summary>Null when no year has any.</summary>
    public IReadOnlyList<double?>? Effort { get; }

    /// <summary>Those with a value in some year.</summary>
    public IReadOnlyList<AbundanceIndex> Indices { get; }

    public IReadOnlyList<int> MissingYears => [.. Years.Where((_, t) => Catch[t] is null)];

    /// <summary>Catch over effort, in the years that have both above zero; null if none has.</summary>
    public AbundanceIndex? CatchPerEffort =>
        Effort is not null && new AbundanceIndex("CPUE", [.. Catch.Zip(Effort, (caught, effort) => caught > 0 && effort > 0 ? caught / effort : null)]) is { Observed: > 0 } index ? index : null;

    /// <summary>The indices or, without any, catch over effort.</summary>
    public IReadOnlyList<AbundanceIndex> IndicesOrCpue => Indices.Count == 0 && CatchPerEffort is { } cpue ? [cpue] : Indices;

    /// <exception cref="ArgumentException">The effort or an index has not one place for each year.</exception>
    public static Outcome<CatchSeries> Create(
        int firstYear, IEnumerable<double?> catches, IEnumerable<double?>? effort = null, IEnumerable<AbundanceIndex>? indices = null, string stock = "", string? unit = null)
    {
        IReadOnlyList<double?> caught = [.. catches];
        IReadOnlyList<double?>? fishing = effort is null ? null : [.. effort];
        AbundanceIndex[] all = [.. (indices ?? []).Select(index => index.Slice(0, int.MaxValue))];
        IReadOnlyList<double?>?[] positive = [.. all.SelectMany(index => new[] { index.Values, index.LogErrors, index.ErrorFactors })];
        if (positive.Append(fishing).Any(values => values is not null && values.Count != caught.Count)) throw new ArgumentException("Effort and indices need one place for each year of catch.");

        var problem = caught.Concat(fishing ?? []).OfType<double>().Select(value => Guard.NotNegative(value, "C, f"))
            .Concat(positive.SelectMany(values => values ?? []).OfType<double>().Select(value => Guard.Positive(value, "I, σ"))).FirstOrDefault(found => found is not null);
        if (problem is not null) return problem;
        if (!caught.Any(value => value > 0)) return Problem.BadInput("series-no-catch");
        return new CatchSeries(firstYear, caught, fishing?.Any(value => value is not null) == true ? fishing : null, [.. all.Where(index => index.Observed > 0)], stock, unit);
    }

    /// <summary>The part from one year to another, both included, less any years without a catch at its ends.</summary>
    public Outcome<CatchSeries> Between(int firstYear, int lastYear)
    {
        int[] known = [.. Enumerable.Range(0, Count).Where(t => Catch[t] is not null && Years[t] >= firstYear && Years[t] <= lastYear)];
        if (known.Length == 0) return Problem.BadInput("series-no-years", firstYear, lastYear, FirstYear, LastYear);
        var (skip, take) = (known[0], known[^1] - known[0] + 1);
        return take == Count ? this : Create(Years[skip], Catch.Skip(skip).Take(take), AbundanceIndex.Cut(Effort, skip, take), Indices.Select(index => index.Slice(skip, take)), Stock, Unit);
    }

    /// <summary>Every year's catch, for a model that cannot step over a year.</summary>
    public Outcome<double[]> CompleteCatch() => MissingYears.Count > 0 ? Gaps() : Catch.Select(value => value!.Value).ToArray();

    /// <summary>With each missing catch on the straight line between its neighbours. Refused past five years in a row, or a fifth of all.</summary>
    public Outcome<CatchSeries> Interpolated()
    {
        if (MissingYears.Count == 0) return this;
        if (MissingYears.Count > MostMissing * Count || Catch[0] is null || Catch[^1] is null) return Gaps();
        double?[] filled = [.. Catch];
        for (var t = 1; t < Count; t++)
        {
            if (filled[t] is not null) continue;
            var next = Array.FindIndex(filled, t, value => value is not null);
            if (next - t > LongestGap) return Gaps();
            filled[t] = filled[t - 1] + ((filled[next] - filled[t - 1]) / (next - t + 1));
        }
        // Effort over a catch that was made up would pass for an observed catch rate.
        return Create(FirstYear, filled, Effort?.Select((effort, t) => Catch[t] is null ? null : effort), Indices, Stock, Unit);
    }

    private Problem Gaps() => Problem.BadInput("series-gaps", MissingYears.Count, MissingYears.Take(12).ToArray());
}
