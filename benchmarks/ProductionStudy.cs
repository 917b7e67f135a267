using System.Globalization;
using System.Text.Json;
using Cardumen.Analyses.CatchOnly;
using Cardumen.CatchOnly;
using Cardumen.Numerics;
using Cardumen.Production;
using MathNet.Numerics.Statistics;

namespace Cardumen.Benchmarks;

/// <summary>
/// The production models with their defaults, scored on the last year's spawning biomass over that at MSY in simulated age-structured stocks.
/// Arguments: the number of stocks, the first seed, and a file that keeps the results so that a stopped run can go on. Seeds below 1000 were used in development.
/// </summary>
internal sealed class ProductionStudy() : Benchmark("production-study")
{
    public override void Run(string[] args)
    {
        var (count, first, file) = (Argument(0, 200), Argument(1, 1000), args.ElementAtOrDefault(2));
        var done = (File.Exists(file) ? File.ReadAllLines(file) : []).Select(line => JsonSerializer.Deserialize<Trial>(line)!).ToDictionary(trial => trial.Seed);
        Trial[] trials = [.. Enumerable.Range(first, count).Select(seed => done.GetValueOrDefault(seed) ?? Kept(Trial.Of(seed)))];

        Header("Model and stocks", "Stocks", "Answered", "Median error", "Median bias", "Coverage", "Right side of Bmsy");
        Report("`state-space`", trials);
        foreach (var history in trials.GroupBy(trial => trial.History).OrderBy(group => group.Key)) Report($"effort: {history.Key}", [.. history]);
        Report("under a quota", [.. trials.Where(trial => trial.UnderQuota)]);
        Report("warned of no contrast", [.. trials.Where(trial => trial.Warnings.Contains("production-contrast"))]);
        Report("not so warned", [.. trials.Where(trial => !trial.Warnings.Contains("production-contrast"))]);
        Report("`dynamic`", trials, trial => trial.Dynamic);
        Report("`delay-difference`, true M and growth", trials, trial => trial.Delay);
        Report("`catch sra`, with the index", trials, trial => Reduced(SimulatedFishery.Draw(trial.Seed)));
        Report("always B/Bmsy = 1", trials, _ => new(1));

        Console.WriteLine();
        Header("Warning of `state-space`", "Stocks");
        foreach (var code in trials.SelectMany(trial => trial.Warnings).CountBy(code => code).OrderBy(pair => pair.Key)) Row(code.Key, code.Value);

        int Argument(int index, int byDefault) => args.Length > index ? int.Parse(args[index], CultureInfo.InvariantCulture) : byDefault;

        Trial Kept(Trial trial)
        {
            if (file is not null) File.AppendAllLines(file, [JsonSerializer.Serialize(trial)]);
            return trial;
        }
    }

    private static Estimate? Reduced(SimulatedFishery fishery)
    {
        var options = new SraOptions(LogNormalPrior.Within(fishery.Resilience.RangeOfR()), new(1, 1)) { Variant = SraVariant.Likelihood, ProcessError = new(SraMethod.LikelihoodProcessError, 1) };
        var fit = CatchEnsemble.Shipped.Run(fishery.Series, fishery.Resilience).Then(prior => StockReduction.Run(fishery.Series, options.WithPrior(prior))).ValueOrNull;
        return fit?.Years[^1].BOverBmsy is { Lower: not null } status ? status : null;
    }

    private static void Report(string name, Trial[] trials, Func<Trial, Estimate?>? model = null)
    {
        model ??= trial => trial.StateSpace;
        (double Truth, Estimate Status)[] answered = [.. from trial in trials let status = model(trial) where status is not null select (trial.Truth, status)];
        double[] errors = [.. answered.Select(one => (one.Status.Value / one.Truth) - 1)];
        Row(name, trials.Length, answered.Length, $"{errors.Select(Math.Abs).Median():0.0%}", $"{errors.Median():+0%;-0%}",
            $"{answered.Count(one => one.Status.Lower <= one.Truth && one.Truth <= one.Status.Upper) / (double)answered.Length:0%}",
            $"{answered.Count(one => one.Status.Value > 1 == one.Truth > 1) / (double)answered.Length:0%}");
    }

    /// <summary>Each model's B/Bmsy; null where it refused or failed.</summary>
    private sealed record Trial(int Seed, EffortHistory History, bool UnderQuota, double Truth, Estimate? StateSpace, Estimate? Dynamic, Estimate? Delay, string[] Warnings)
    {
        public static Trial Of(int seed)
        {
            var fishery = SimulatedFishery.Draw(seed);
            var (series, stock) = (fishery.Series, fishery.Stock);
            var fit = StateSpaceFit.Run(series, ProductionPriors.For(series, fishery.Resilience)).ValueOrNull;
            var delay = DelayDifference.FromGrowth(stock.M, stock.Growth.K, Math.Max(1, (int)Math.Round(stock.Growth.AgeAt(stock.Selection.At50))));
            return new(seed, fishery.History, fishery.UnderQuota, fishery.Years[^1].Status, Status(fit), Fitted(new SurplusModel()), Fitted(delay),
                [.. (fit?.Checks ?? []).Where(check => check.Level >= CheckLevel.Warning).Select(check => check.Code)]);

            Estimate? Fitted(BiomassModel model) => Status(ObservationErrorFit.Run(series, model, new Resampling(100)).ValueOrNull);

            static Estimate? Status(ProductionFit? fit) => fit is { Trusted: true } ? fit.BOverBmsy : null;
        }
    }
}
