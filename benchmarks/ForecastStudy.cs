using Cardumen.Forecasting;
using Cardumen.Numerics;

namespace Cardumen.Benchmarks;

/// <summary>The three forecasts with their defaults on 35 years of simulated catches, each with three factors. The argument is the number of series of each kind.</summary>
internal sealed class ForecastStudy() : Benchmark("forecasts")
{
    private const int Years = 35;

    /// <summary>Each gives a year's log catch, before noise, from its step, the last log catch and the factor of two years before.</summary>
    private static readonly (string Name, Func<int, double, double, double> Mean)[] Kinds =
    [
        ("Random walk", (_, last, _) => last),
        ("Autoregression, 0.6", (_, last, _) => 0.6 * last),
        ("Trend and 7-year cycle", (t, _, _) => (0.02 * t) + (0.4 * Math.Sin(2 * Math.PI * t / 7))),
        ("Driven by one factor", (_, _, factor) => 0.35 * factor),
    ];

    public override void Run(string[] args)
    {
        var count = args is [var given, ..] ? int.Parse(given, System.Globalization.CultureInfo.InvariantCulture) : 200;
        Header("Catches", "Method", "Median MASE", "Skill claimed", "Intervals hold", "Cycle or factor claimed");
        foreach (var (name, mean) in Kinds)
        {
            var stocks = Enumerable.Range(0, count).Select(seed => Simulate(new(seed, 7), mean)).ToArray();
            Report(name, "series", stocks.Select(stock => SeriesForecast.Run(stock.Catch).Value).Select(fit => (fit.Skill, (bool?)(fit.Cycles.Count > 0))));
            Report(name, "correlation", stocks.Select(stock => CorrelationForecast.Run(stock.Catch, stock.Factors).Value).Select(fit => (fit.Skill, (bool?)(fit.Gain?.Lower > 0))));
            Report(name, "analogue", stocks.Select(stock => (AnalogueForecast.Run(stock.Catch, stock.Factors).Value.Skill, (bool?)null)));
        }
    }

    private static void Report(string kind, string method, IEnumerable<(ForecastSkill Skill, bool? Claim)> runs)
    {
        var all = runs.ToArray();
        Row(kind, method, $"{all.Select(run => run.Skill.Mase).Order().ElementAt(all.Length / 2):0.00}", $"{all.Count(run => run.Skill.Skill?.Lower > 0) / (double)all.Length:0.0%}",
            $"{all.Average(run => run.Skill.Coverage):0.0%}", all[0].Claim is null ? "" : $"{all.Count(run => run.Claim == true) / (double)all.Length:0.0%}");
    }

    private static (TimeSeries Catch, EnvironmentFactor[] Factors) Simulate(RandomStream random, Func<int, double, double, double> mean)
    {
        EnvironmentFactor[] factors = [.. "abc".Select(name => new EnvironmentFactor($"{name}", Enumerable.Range(-5, Years + 5).ToDictionary(year => year, _ => random.Normal())))];
        var log = 0.0;
        return (TimeSeries.Yearly(0, Enumerable.Range(0, Years).Select(t => (double?)Math.Exp(log = mean(t, log, factors[0].ByYear[t - 2]) + (0.2 * random.Normal())))).Value, factors);
    }
}
