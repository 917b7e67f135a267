using Cardumen.Numerics;

namespace Cardumen.Abundance;

/// <summary>What is known of a stock, all in the unit of its catches. A year's recruits are counted at the start of the next.</summary>
/// <param name="Initial">At the start of the first year.</param>
/// <param name="M">Per year.</param>
/// <param name="Catches">For each year, without gaps.</param>
/// <param name="Recruitment">Where the recruits come from.</param>
public sealed record StockHistory(double Initial, double M, IReadOnlyList<double> Catches, Renewal Recruitment)
{
    /// <summary>Whether fishing goes on all year, and not in a short season at its start.</summary>
    public bool Continuous { get; init; }

    public double InitialCv { get; init; }

    public double MCv { get; init; }

    /// <summary>The years to forecast after the last catch.</summary>
    public int YearsAhead { get; init; }

    /// <summary>Each future year's catch is this amount plus <see cref="FutureHarvestRate"/> of its stock.</summary>
    public double FutureCatch { get; init; }

    public double FutureHarvestRate { get; init; }
}

/// <summary>The stock at the start of a year and that year's account. The last year has only the stock.</summary>
public sealed record TrajectoryYear(Estimate Stock, Estimate Depletion, Estimate Catch, Estimate Recruits, Estimate Replacement);

/// <summary>A stock followed year by year from its catches and its reproduction, and on into the future (Doi 1975, 7.4, 7.8, 9.1.3 and 11.4).</summary>
/// <param name="Risk">The share of the draws in which some future catch could not be taken; null without a forecast or draws.</param>
public sealed record StockTrajectory(IReadOnlyList<TrajectoryYear> Years, double? Risk, IReadOnlyList<Check> Checks)
{
    /// <param name="history">The stock and what to forecast.</param>
    /// <param name="firstYear">Only for messages.</param>
    /// <param name="resampling">Draws of the initial stock, M and recruitment. Those that could not have given the past catches are dropped.</param>
    public static Outcome<StockTrajectory> Run(StockHistory history, int firstYear = 1, Resampling? resampling = null)
    {
        if (history.Catches.Count == 0 || history.Recruitment.Age < 1 || history.YearsAhead < 0) throw new ArgumentException("A history needs a catch, an age of 1 or more, and no negative years.", nameof(history));
        if ((Guard.Positive(history.Initial, "N0") ?? Guard.Positive(history.M, "M") ?? Guard.NotNegative(history.InitialCv, "CV") ?? Guard.NotNegative(history.MCv, "CV") ?? Guard.NotNegative(history.FutureHarvestRate, "E")
            ?? history.Catches.Append(history.FutureCatch).Select(c => Guard.NotNegative(c, "C")).FirstOrDefault(one => one is not null)) is { } problem) return problem;
        var best = Follow(history, null);
        if (best.Select(y => Guard.NotNegative(y.Recruits, "R")).FirstOrDefault(one => one is not null) is { } recruits) return recruits;
        if (best.Count <= history.Catches.Count) return Problem.NoResult("stock-cannot-yield", firstYear + best.Count - 1, best[^1].Catch, best[^1].Stock);

        var all = (resampling ?? Resampling.None).Run(random => Follow(history, random));
        var draws = Array.FindAll(all, draw => draw.Count == best.Count);
        var last = best[history.Catches.Count - 1];
        List<Check> checks = [Check.That(last.Catch <= last.Replacement * (1 + 1e-9), "catch-replaced", last.Catch, last.Replacement)];
        if (best.FindIndex(y => y.Short) is >= 0 and var year) checks.Add(Check.Warning("forecast-runs-out", firstYear + year));
        if (draws.Length < 0.95 * all.Length) checks.Add(Check.Warning("projection-draws-dropped", 1 - (draws.Length / (double)all.Length)));
        return new StockTrajectory(
            [.. best.Select((_, t) => new TrajectoryYear(Of(path => path[t].Stock), Of(path => path[t].Stock / path[0].Stock), Flow(t, y => y.Catch), Flow(t, y => y.Recruits), Flow(t, y => y.Replacement)))],
            history.YearsAhead > 0 && draws.Length > 0 ? draws.Average(draw => draw.Exists(y => y.Short) ? 1.0 : 0) : null, checks);

        Estimate Of(Func<List<Year>, double> quantity) => Estimate.FromDraws(quantity(best), draws.Select(quantity)) is var found && found.Lower < found.Upper ? found : new(found.Value);

        Estimate Flow(int t, Func<Year, double> quantity) => t == best.Count - 1 ? new(double.NaN) : Of(path => quantity(path[t]));
    }

    /// <summary>Stops at a past catch that the stock could not have given.</summary>
    private static List<Year> Follow(StockHistory history, RandomStream? random)
    {
        var (stock, balance, renewal) = (Drawn(history.Initial, history.InitialCv), new StockBalance(Drawn(history.M, history.MCv), history.Continuous), history.Recruitment.Draw(random));
        var (path, initial) = (new List<Year>(), stock);
        for (var t = 0; t < history.Catches.Count + history.YearsAhead; t++)
        {
            var past = t < history.Catches.Count;
            var wanted = past ? history.Catches[t] : history.FutureCatch + (history.FutureHarvestRate * stock);
            if (past && wanted >= stock) return [.. path, new(stock, wanted)];
            var (caught, spawned) = (past ? wanted : Math.Min(wanted, StockBalance.MostTaken * stock), t + 1 - history.Recruitment.Age);
            var recruits = renewal(t, spawned < 0 ? initial : spawned < t ? path[spawned].Stock : stock);
            path.Add(new(stock, caught, recruits, balance.Replacement(stock, recruits), caught < wanted));
            stock = balance.Survivors(stock, caught) + recruits;
        }
        return [.. path, new(stock)];

        double Drawn(double value, double cv) => value * Math.Exp(Math.Sqrt(Math.Log(1 + (cv * cv))) * (random?.Normal() ?? 0));
    }

    private readonly record struct Year(double Stock, double Catch = 0, double Recruits = 0, double Replacement = 0, bool Short = false);
}
