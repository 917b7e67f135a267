using Cardumen.Numerics;
using Cardumen.Production;

namespace Cardumen.CatchOnly;

/// <summary>What the ensemble and its members make of a stock that they were not fitted to.</summary>
/// <param name="Recent">The assessed B/Bmsy, as a mean of the last five years.</param>
/// <param name="Last">The same in the last year.</param>
/// <param name="Grouped">For <paramref name="Recent"/>, knowing the group of species.</param>
/// <param name="Ungrouped">The same, not knowing it.</param>
/// <param name="InLastYear">For <paramref name="Last"/>, not knowing it.</param>
internal sealed record LeftOutStock(string Stock, double Recent, double Last, Estimate Grouped, Estimate Ungrouped, Estimate InLastYear, IReadOnlyList<EnsembleMember> Members);

/// <summary>
/// Fits a <see cref="CatchEnsemble"/> by ridge regression with Cauchy weights, since a few collapsed stocks would otherwise lead it.
/// Each stock is also predicted from a panel regression and an ensemble fitted without it, and those errors set the intervals.
/// </summary>
internal sealed record EnsembleTraining(CatchEnsemble Ensemble, IReadOnlyList<LeftOutStock> LeftOut)
{
    private const int FewestStocks = 40;
    private const int Reweightings = 6;
    private const double CauchyScale = 0.75;

    /// <summary>In stocks' worth of information: on each standardised predictor, and on each class.</summary>
    private const double Ridge = 10, ClassRidge = 3;

    /// <summary>It learns from the stocks that are assessed in each of their last five years. An unknown resilience is taken as medium.</summary>
    public static Outcome<EnsembleTraining> Run(IReadOnlyList<AssessedStock> stocks, Resampling? resampling = null) => Outcome.Of(() =>
    {
        var (panels, work) = (new PanelTraining(stocks), resampling ?? Resampling.None);
        int[] places = [.. Enumerable.Range(0, stocks.Count).Where(i =>
            stocks[i].BOverBmsy.TakeLast(CatchEnsemble.RecentYears).All(value => value > 0) && stocks[i].Series.Interpolated().Then(CatchHistory.Of).Succeeded)];
        if (places.Length < FewestStocks) throw Problem.BadInput("refit-too-few", places.Length, FewestStocks).Raise();

        var examples = Each(work, places.Length, i => new Example(stocks[places[i]], work with { Threads = 1 }));
        var folds = Each(work with { Progress = null }, places.Length, i =>
        {
            var (panel, others) = (panels.Fit(without: places[i]), examples.Where(other => other != examples[i]).ToArray());
            return panel.Then(fitted => Outcome.Of(() =>
            {
                var (x, own) = (Array.ConvertAll(others, other => other.Predictors(fitted)), examples[i].Predictors(fitted));
                return new Fold(Predict(grouped: true), Predict(grouped: false), fitted);

                double Predict(bool grouped) => CatchEnsemble.LogStatus(Regress(others, x, grouped), own, examples[i].Resilience, examples[i].Category);
            }));
        }).Select(fold => fold.Value).ToArray();

        var whole = panels.Fit().Value;
        var predictors = Array.ConvertAll(examples, example => example.Predictors(whole));
        return new EnsembleTraining(new(whole, Calibrated(grouped: true), Calibrated(grouped: false)), [.. examples.Select((example, i) => new LeftOutStock(
            example.Series.Stock, example.Recent, example.Last, Interval(i, true, one => one.Recent), Interval(i, false, one => one.Recent), Interval(i, false, one => one.Last),
            [.. example.Members, new(CatchOnlyMethod.Panel, folds[i].Panel.Predict(example.Series, example.Category).Value)]))]);

        IEnumerable<double> Errors(bool grouped, Func<Example, double> target) => examples.Select((example, i) => Math.Log(target(example)) - folds[i].Of(grouped));

        // Not even a stock's own error goes into its interval.
        Estimate Interval(int i, bool grouped, Func<Example, double> target) =>
            (Quantiles.Of(Errors(grouped, target).Where((_, j) => j != i)).Central() with { Value = 0 }).Map(error => Math.Exp(folds[i].Of(grouped) + error));

        Dictionary<string, double> Calibrated(bool grouped)
        {
            var (terms, prior) = (Regress(examples, predictors, grouped), Quantiles.Of(examples.Select(example => example.Last)).Central());
            var (recent, last) = (Quantiles.Of(Errors(grouped, one => one.Recent)), Quantiles.Of(Errors(grouped, one => one.Last)));
            (terms["recent_lower"], terms["recent_upper"], terms["last_lower"], terms["last_upper"]) = (recent(0.025), recent(0.975), last(0.025), last(0.975));
            terms["last_sd"] = Math.Sqrt(Errors(grouped, one => one.Last).Average(error => error * error));
            if (!grouped) (terms["prior_median"], terms["prior_lower"], terms["prior_upper"]) = (prior.Value, prior.Lower!.Value, prior.Upper!.Value);
            return terms;
        }
    });

    private static Dictionary<string, double> Regress(Example[] examples, double[][] predictors, bool grouped)
    {
        var count = EnsembleMembers.Predictors.Length;
        string[] classes = [.. Enum.GetValues<Resilience>().Select(CatchEnsemble.TermOf),
            .. examples.Where(example => grouped && example.Category is not null).Select(example => PanelRegression.CategoryTerm + example.Category).Distinct().Order(StringComparer.Ordinal)];
        double[][] x = [.. examples.Select((example, i) => (double[])[.. predictors[i], .. classes.Select(example.IsOf), 1])];
        double[] penalties = [.. Enumerable.Range(0, count).Select(j => (Ridge * MathNet.Numerics.Statistics.Statistics.Variance(predictors.Select(row => row[j]))) + 1e-6), .. classes.Select(_ => ClassRidge), 0];

        double[]? beta = null;
        for (var round = 0; round < Reweightings; round++)
        {
            var sums = new NormalEquations(penalties.Length);
            foreach (var (row, y) in x.Zip(examples.Select(example => Math.Log(example.Recent)))) sums.Add(row, y, beta is null ? 1 : 1 / (1 + Math.Pow((y - NormalEquations.Dot(row, beta)) / CauchyScale, 2)));
            beta = sums.Solve(j => penalties[j]) ?? throw Problem.NoResult("refit-singular").Raise();
        }
        return EnsembleMembers.Predictors.Concat(classes).Append("intercept").Zip(beta!).ToDictionary();
    }

    private static T[] Each<T>(Resampling work, int count, Func<int, T> task)
    {
        var (results, done) = (new T[count], 0);
        Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = work.Threads, CancellationToken = work.Cancellation }, i =>
        {
            results[i] = task(i);
            work.Progress?.Report(Interlocked.Increment(ref done) / (double)count);
        });
        return results;
    }

    private sealed record Fold(double Grouped, double Ungrouped, PanelRegression Panel)
    {
        public double Of(bool grouped) => grouped ? Grouped : Ungrouped;
    }

    /// <summary>A stock with all that does not change from fold to fold.</summary>
    private sealed class Example
    {
        private readonly double[] shape;
        private readonly PanelPredictors[] lastRows;

        public Example(AssessedStock stock, Resampling resampling)
        {
            (Series, Category, Resilience) = (stock.Series.Interpolated().Value, stock.Category, stock.Resilience ?? Resilience.Medium);
            (Recent, Last) = (stock.BOverBmsy.TakeLast(CatchEnsemble.RecentYears).Average()!.Value, stock.BOverBmsy[^1]!.Value);
            Members = EnsembleMembers.Of(EnsembleMembers.RunCmsy(Series, Resilience, resampling));
            (shape, lastRows) = (EnsembleMembers.Shape(CatchHistory.Of(Series).Value), [.. PanelPredictors.Of(Series).TakeLast(CatchEnsemble.RecentYears)]);
        }

        public CatchSeries Series { get; }

        public string? Category { get; }

        public Resilience Resilience { get; }

        public double Recent { get; }

        public double Last { get; }

        public EnsembleMember[] Members { get; }

        public double IsOf(string term) => term == CatchEnsemble.TermOf(Resilience) || term == PanelRegression.CategoryTerm + Category ? 1 : 0;

        public double[] Predictors(PanelRegression panel) =>
            [.. EnsembleMembers.LogStatus([.. Members, new(CatchOnlyMethod.Panel, Array.ConvertAll(lastRows, row => panel.Predict(Series, row, null)))]), .. shape];
    }
}
