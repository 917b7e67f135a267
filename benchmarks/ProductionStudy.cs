using System.Globalization;
using Cardumen.Numerics;
using Cardumen.Production;
using MathNet.Numerics.Statistics;

namespace Cardumen.Benchmarks;

/// <summary>
/// The production models with their defaults, scored on the last year's spawning biomass over that at MSY in simulated age-structured stocks.
/// Arguments: the number of stocks, and the first seed. Seeds below 1000 were used in development.
/// </summary>
internal sealed class ProductionStudy() : Benchmark("production-study")
{
    private static readonly Resampling Bootstrap = new(100);

    public override void Run(string[] args)
    {
        var (count, first) = (Argument(0, 200), Argument(1, 1000));
        SimulatedFishery[] fisheries = [.. Enumerable.Range(first, count).Select(SimulatedFishery.Draw)];
        var main = Array.ConvertAll(fisheries, one => Score.Of(one, StateSpaceFit.Run(one.Series, ProductionPriors.For(one.Series, one.Resilience)).ValueOrNull));

        Header("Model and stocks", "Stocks", "Answered", "Median error", "Median bias", "Coverage", "Right side of Bmsy");
        Report("`state-space`", main);
        foreach (var history in main.GroupBy(score => score.Fishery.History).OrderBy(group => group.Key)) Report($"effort: {history.Key}", [.. history]);
        Report("under a quota", [.. main.Where(score => score.Fishery.UnderQuota)]);
        Report("warned of no contrast", [.. main.Where(score => score.Warned.Contains("production-contrast"))]);
        Report("not so warned", [.. main.Where(score => !score.Warned.Contains("production-contrast"))]);
        Report("`dynamic`", Array.ConvertAll(fisheries, one => Score.Of(one, ObservationErrorFit.Run(one.Series, new SurplusModel(), Bootstrap).ValueOrNull)));
        Report("`delay-difference`, true M and growth", Array.ConvertAll(fisheries, one => Score.Of(one, ObservationErrorFit.Run(one.Series, TrueGrowth(one.Stock), Bootstrap).ValueOrNull)));

        Console.WriteLine();
        Header("Warning of `state-space`", "Stocks");
        foreach (var code in main.SelectMany(score => score.Warned).CountBy(code => code).OrderBy(pair => pair.Key)) Row(code.Key, code.Value);

        int Argument(int index, int byDefault) => args.Length > index ? int.Parse(args[index], CultureInfo.InvariantCulture) : byDefault;
    }

    private static DelayDifference TrueGrowth(AgeStructuredStock stock) => DelayDifference.FromGrowth(stock.M, stock.Growth.K, Math.Max(1, (int)Math.Round(stock.Growth.AgeAt(stock.Selection.At50))));

    private static void Report(string name, Score[] scores)
    {
        (double Truth, Estimate Status)[] answered = [.. scores.Where(score => score.Status is not null).Select(score => (score.Fishery.Years[^1].Status, score.Status!))];
        double[] errors = [.. answered.Select(one => (one.Status.Value / one.Truth) - 1)];
        Row(name, scores.Length, answered.Length, $"{errors.Select(Math.Abs).Median():0%}", $"{errors.Median():+0%;-0%}",
            $"{answered.Count(one => one.Status.Lower <= one.Truth && one.Truth <= one.Status.Upper) / (double)answered.Length:0%}",
            $"{answered.Count(one => one.Status.Value > 1 == one.Truth > 1) / (double)answered.Length:0%}");
    }

    private sealed record Score(SimulatedFishery Fishery, Estimate? Status, string[] Warned)
    {
        public static Score Of(SimulatedFishery fishery, ProductionFit? fit) =>
            new(fishery, fit is { Trusted: true } ? fit.BOverBmsy : null, [.. (fit?.Checks ?? []).Where(check => check.Level >= CheckLevel.Warning).Select(check => check.Code)]);
    }
}
