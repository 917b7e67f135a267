using Cardumen.Numerics;

namespace Cardumen.Advice;

/// <summary>What a measure costs and gains. Catch, value, catch rate and stock are each over the present one.</summary>
/// <param name="Catches">Year by year, as are <paramref name="Stocks"/>.</param>
/// <param name="FirstYears">The mean catch of the first three years.</param>
/// <param name="YearsToRecover">The years of catches below those without the measure; null if they never catch up.</param>
/// <param name="YearsToRebuild">Until the stock is above the limit for good; null if it never is.</param>
/// <param name="Risk">The share of the draws that end below the limit; null without draws or a status.</param>
public sealed record MeasureOutlook(
    Measure Measure, IReadOnlyList<Estimate> Catches, IReadOnlyList<Estimate> Stocks, Estimate FirstYears,
    Estimate LongTermCatch, Estimate LongTermValue, Estimate LongTermCatchRate, Estimate LongTermStock, Estimate LongTermStatus, int? YearsToRecover, int? YearsToRebuild, double? Risk);

/// <summary>Measures side by side, each on the best estimate of a stock and on draws of it.</summary>
public static class MeasureComparison
{
    private const int FirstYears = 3;

    /// <summary>A catch within this share of another is as good.</summary>
    private const double Slack = 0.005;

    /// <param name="limit">The SPR or B/Bmsy below which the stock is overexploited.</param>
    /// <param name="work">Its threads and cancellation are used; nothing here is random.</param>
    public static Outcome<MeasureOutlook[]> Run(
        ManagedStock best, IReadOnlyList<ManagedStock> draws, IReadOnlyList<Measure> measures, double limit, MeasureResponse? response = null, int years = 15, Resampling? work = null)
    {
        response ??= new();
        if ((response.Validate() ?? Guard.Positive(years, "years") ?? measures.Select(one => one.Validate() ?? best.Validate(one)).FirstOrDefault(found => found is not null)) is { } problem) return problem;
        ManagedStock[] sound = [.. draws.Where(draw => draw.Validate(new()) is null)];
        var options = new ParallelOptions { MaxDegreeOfParallelism = work?.Threads ?? 1, CancellationToken = work?.Cancellation ?? default };
        var unchanged = best.Project(new(), response, years);
        return measures.Select(Outlook).ToArray();

        MeasureOutlook Outlook(Measure measure)
        {
            var (path, paths) = (best.Project(measure, response, Math.Max(years, FirstYears)), new List<ManagedYear>[sound.Length]);
            Parallel.For(0, paths.Length, options, i => paths[i] = sound[i].Project(measure, response, Math.Max(years, FirstYears)));
            var known = double.IsFinite(best.Status);
            return new(
                measure, [.. Enumerable.Range(0, years).Select(y => Of(p => p[y].Catch))], [.. Enumerable.Range(0, years).Select(y => Of(p => p[y].Stock))], Of(p => p.Take(FirstYears).Average(year => year.Catch)),
                Of(p => p[^1].Catch), Of(p => p[^1].Value), Of(p => p[^1].Catch / p[^1].Effort), Of(p => p[^1].Stock), Of(p => p[^1].Status),
                YearsUntil(Math.Max(path.Count, unchanged.Count), y => At(path, y).Catch >= (1 - Slack) * At(unchanged, y).Catch), known ? YearsUntil(path.Count, y => path[y].Status >= limit) : null,
                known && paths.Length >= 20 ? paths.Count(p => p[^1].Status < limit) / (double)paths.Length : null);

            Estimate Of(Func<List<ManagedYear>, double> part) => Estimate.FromDraws(part(path), paths.Select(part));
        }
    }

    /// <summary>The effort, over the present, that ends at this SPR or B/Bmsy; null if the present effort does at least as well.</summary>
    public static double? EffortFor(ManagedStock stock, double target, MeasureResponse? response = null) =>
        stock.Validate(new()) is null ? Solve.Root(effort => stock.Project(new() { Effort = effort }, response ?? new(), 1)[^1].Status - target, 0, 1) : null;

    private static ManagedYear At(List<ManagedYear> path, int year) => path[Math.Min(year, path.Count - 1)];

    /// <summary>How many years pass before something holds for good.</summary>
    private static int? YearsUntil(int years, Func<int, bool> holds) => Enumerable.Range(0, years).Reverse().TakeWhile(holds).Count() is > 0 and var last ? years - last : null;
}
