using Cardumen.Numerics;

namespace Cardumen.Production;

/// <summary>Schaefer's and Fox's curves through a series, taking each year's catch as sustainable at its effort (Sparre and Venema 1997, 9.1 and 10.1).</summary>
public static class EquilibriumProduction
{
    /// <summary>Without effort, it is the catch over the first index.</summary>
    /// <param name="yearsAveraged">Relates each catch rate to the mean effort of this many years up to its own, which eases the assumption (Gulland 1961).</param>
    public static Outcome<EquilibriumFit> Run(CatchSeries series, EquilibriumModel model = EquilibriumModel.Schaefer, int yearsAveraged = 1)
    {
        if (Guard.Positive(yearsAveraged, "n") is { } problem) return problem;
        if (EffortOf(series) is not { } effort) return Problem.BadInput("equilibrium-needs-effort");
        YieldPoint[] points = [.. Enumerable.Range(0, series.Count)
            .Where(t => t >= yearsAveraged - 1 && series.Catch[t] > 0 && effort[t] > 0 && Array.TrueForAll(effort[(t - yearsAveraged + 1)..t], earlier => earlier is not null))
            .Select(t => new YieldPoint($"{series.Years[t]}", effort[(t - yearsAveraged + 1)..(t + 1)].Average()!.Value, series.Catch[t]!.Value, (series.Catch[t] / effort[t])!.Value))];

        List<Check> checks = [Check.Warning("equilibrium-assumed")];
        if (series.Effort is null) checks.Add(Check.Note("equilibrium-effort-from-index", series.Indices[0].Name));
        if (series.Count - points.Length is > 0 and var left) checks.Add(Check.Note("equilibrium-years-left-out", left));
        // Effort that only grows is the case in which the assumption does most harm (Hilborn and Walters 1992, 8.4).
        if (points.Length >= 5 && StraightLine.Fit([.. points.Index()], point => point.Index, point => point.Item.Effort) is { Slope: > 0, RSquared: > 0.8 }) checks.Add(Check.Warning("equilibrium-one-way"));
        return EquilibriumFit.Of(points, model, checks);
    }

    /// <summary>The species of one fishery as one stock: their catches are added, and share one effort. A year that lacks a species' catch is missing.</summary>
    public static Outcome<CatchSeries> Pool(IReadOnlyList<CatchSeries> species)
    {
        if (species.Count == 0) return Problem.BadInput("series-no-catch");
        if (species.DistinctBy(one => one.Unit).Count() > 1) return Problem.BadInput("catch-units-differ");
        var first = species.Min(one => one.FirstYear);
        int[] years = [.. Enumerable.Range(first, species.Max(one => one.LastYear) - first + 1)];
        var efforts = Array.ConvertAll(years, year => species.Select(one => one.Effort?.ElementAtOrDefault(year - one.FirstYear)).Where(effort => effort is not null).Distinct().ToArray());
        if (Array.FindIndex(efforts, given => given.Length > 1) is >= 0 and var t) return Problem.BadInput("equilibrium-pool-efforts", years[t]);
        return CatchSeries.Create(
            first, years.Select(year => species.Aggregate((double?)0, (sum, one) => sum + one.Catch.ElementAtOrDefault(year - one.FirstYear))), efforts.Select(given => given.FirstOrDefault()), unit: species[0].Unit);
    }

    private static double?[]? EffortOf(CatchSeries series) =>
        series.Effort?.ToArray() ?? (series.Indices is [var index, ..] ? [.. series.Catch.Zip(index.Values, (caught, rate) => caught / rate)] : null);
}
