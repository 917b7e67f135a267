using Cardumen.Numerics;
using MathNet.Numerics.Statistics;

namespace Cardumen.Integrated;

/// <summary>What is held steady through a projection.</summary>
public enum HeldSteady
{
    /// <summary>A multiple of the last year's F, whatever that truly was.</summary>
    Effort,
    MeanF,

    /// <summary>In weight.</summary>
    Catch,
}

/// <summary>One way to fish in the years to come. Zero closes the fishery.</summary>
public sealed record CatchOption(HeldSteady Held, double Level);

/// <summary>Medians and intervals over the draws. The risks are null without draws.</summary>
/// <param name="BelowLimit">The chance that spawners are under a fifth of their unfished level.</param>
public sealed record ProjectedYear(int Year, Estimate MeanF, Estimate Catch, Estimate Ssb, Estimate Recruits, double? BelowBmsy, double? BelowLimit, double? AboveFmsy);

/// <summary>
/// The stock a few years ahead under the last year's biology and selectivity, with recruits drawn about their curve.
/// A draw meets the same recruitment under every option, so options differ by their fishing alone.
/// </summary>
/// <param name="SsbFalls">The chance that the last year's spawners are fewer than now.</param>
/// <param name="Shortfall">The chance that in some year the stock cannot give the catch.</param>
public sealed record StockProjection(CatchOption Option, IReadOnlyList<ProjectedYear> Years, double? SsbFalls, double Shortfall)
{
    internal const double Limit = 0.2;

    private const double HighestF = 5;

    /// <param name="draws">From <see cref="IntegratedFit.Draws"/> or a posterior. Without any, recruits follow their curve.</param>
    public static Outcome<StockProjection> Run(IntegratedFit fit, IReadOnlyList<TerminalStock> draws, CatchOption option, int years, int seed = 1)
    {
        if ((Guard.NotNegative(option.Level, "F, C") ?? Guard.Positive(years, "n")) is { } problem) return problem;
        if (!fit.IsUsable) return Problem.NoResult("integrated-unusable", fit.Convergence.Check);
        var stocks = draws.Count > 0 ? draws : [fit.Terminal];
        // Streams below zero are not those that drew the stocks.
        Step[][] paths = [.. stocks.Select((stock, i) => Path(stock, option, years, draws.Count > 0 ? new RandomStream(seed, -1 - i) : null))];
        return new StockProjection(option, [.. Enumerable.Range(0, years).Select(t => new ProjectedYear(
            fit.Data.LastYear + 1 + t, Spread(t, (stock, step) => step.F * stock.MeanSelectivity), Spread(t, (_, step) => step.Catch), Spread(t, (_, step) => step.Ssb), Spread(t, (_, step) => step.Recruits),
            Risk(t, (stock, step) => !(step.Ssb >= stock.Msy?.Ssb)), Risk(t, (stock, step) => step.Ssb < Limit * stock.UnfishedSsb), Risk(t, (stock, step) => step.F > (stock.Msy?.F ?? 0))))],
            Risk(years - 1, (stock, step) => step.Ssb < stock.Ssb), paths.Count(path => Array.Exists(path, step => step.IsShort)) / (double)paths.Length);

        Estimate Spread(int t, Func<TerminalStock, Step, double> value)
        {
            double[] values = [.. paths.Select((path, i) => value(stocks[i], path[t]))];
            return values.Max() - values.Min() <= 1e-6 * values.Max() ? new(values[0]) : Estimate.FromDraws(values.Median(), values);
        }

        double? Risk(int t, Func<TerminalStock, Step, bool> happens) => draws.Count > 0 ? paths.Where((path, i) => happens(stocks[i], path[t])).Count() / (double)paths.Length : null;
    }

    private static Step[] Path(TerminalStock stock, CatchOption option, int years, RandomStream? random)
    {
        var (layout, classes, s) = (stock.Summary.Layout, stock.Pattern.Classes, stock.Selectivity);
        var (data, sigma, n, path, f) = (layout.Data, layout.Options.SigmaR, (double[])stock.Survivors.Clone(), new Step[years], stock.ApicalF);
        for (var t = 0; t < years; t++)
        {
            var older = n[^1] * Math.Exp(-Z(n.Length - 1, f));
            for (var a = n.Length - 1; a > 0; a--) n[a] = n[a - 1] * Math.Exp(-Z(a - 1, f));
            n[^1] += older;

            // Recruits of age 0 depend on this year's F, through the spawners.
            var luck = random is null ? 1 : Math.Exp((sigma * random.Normal()) - (sigma * sigma / 2));
            var born = t - data.FirstAge;
            var parents = data.FirstAge == 0 ? (double?)null : born >= 0 ? path[born].Ssb : Math.Exp(stock.Values[stock.Summary.Ssb(Math.Max(0, data.Years + born))]);
            var needed = option.Held != HeldSteady.Catch ? option.Level * (option.Held == HeldSteady.Effort ? stock.ApicalF : 1 / stock.MeanSelectivity)
                : option.Level == 0 ? 0 : Solve.FirstRoot(trial => option.Level - Yield(trial), 0.3, HighestF);
            f = needed ?? HighestF;
            path[t] = new(f, Yield(f), Spawners(f), n[0], needed is null);

            double Yield(double at)
            {
                n[0] = luck * stock.Curve.At(parents ?? Spawners(at));
                var sum = 0.0;
                for (var a = 0; a < n.Length; a++) sum += classes[a].Weight * n[a] * at * s[a] * (1 - Math.Exp(-Z(a, at))) / Z(a, at);
                return sum;
            }
        }
        return path;

        double Z(int age, double at) => classes[age].M!.Value + (at * s[age]);

        double Spawners(double at)
        {
            var sum = 0.0;
            for (var a = 0; a < n.Length; a++) sum += n[a] * layout.Fecundity(data.Years - 1, a) * Math.Exp(-classes[a].Spawning!.FBefore!.Value * at * s[a]);
            return sum;
        }
    }

    /// <param name="F">At the most selected age.</param>
    private readonly record struct Step(double F, double Catch, double Ssb, double Recruits, bool IsShort);
}
