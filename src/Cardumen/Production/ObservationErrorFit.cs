using Cardumen.Numerics;

namespace Cardumen.Production;

/// <summary>
/// A model of biomass fitted with all the error put in the indices (Polacheck, Hilborn and Punt 1993). Intervals are from refits to resampled residuals,
/// which keep their correlation from one year to the next.
/// </summary>
public sealed class ObservationErrorFit : ProductionFit
{
    private ObservationErrorFit(IndexedCatch data, BiomassModel model, ProductionDraw best, FitGrade grade, SumOfSquares squares, ProductionDraw[] draws)
        : base(data, draws) => (Model, Best, Grade, Squares) = (model, best, grade, squares);

    public BiomassModel Model { get; }

    public ProductionDraw Best { get; }

    public FitGrade Grade { get; }

    /// <summary>Of the logarithms of the indices.</summary>
    public SumOfSquares Squares { get; }

    public double NegativeLogLikelihood => Squares.Observations * (Math.Log(2 * Math.PI * Squares.Rss / Squares.Observations) + 1) / 2;

    public override bool Trusted => Grade == FitGrade.Converged;

    /// <param name="indexTime">The fraction of the year at which every index is observed. By default the data's own; else the start, or the middle for catch over effort.</param>
    public static Outcome<ObservationErrorFit> Run(CatchSeries series, BiomassModel model, Resampling? bootstrap = null, double? indexTime = null) =>
        model.Validate() ?? (model.InitialDepletion is null or (> 0 and <= 1.2) ? IndexedCatch.Of(series, indexTime).Then(data => Fit(data, model, bootstrap ?? Resampling.None)) : Problem.BadInput("not-a-proportion", "B1/K", model.InitialDepletion));

    public override Estimate Of(Func<ProductionDraw, double> quantity) => Estimate.FromDraws(quantity(Best), Draws.Select(quantity));

    internal override ProductionFit? Refit(IndexedCatch data) => Fit(data, Model, Resampling.None).ValueOrNull;

    private protected override double Between(double start, double end, double time) => new Interval(start, end).At(time);

    private protected override IEnumerable<Check> OwnChecks()
    {
        yield return Check.That(Trusted, "production-converged", Grade);
        if (Draws.Count > 0) yield return Check.Note("production-no-process-error");
        if (ProductionChecks.UnfishedStart("production-start", Model.InitialDepletion, Data.Series, Best.Msy) is { } start) yield return start;
        if (Model is DelayDifference { Steepness: { } steepness }) yield return Check.Note("delay-steepness-given", steepness);
    }

    private static Outcome<ObservationErrorFit> Fit(IndexedCatch data, BiomassModel model, Resampling bootstrap)
    {
        var likelihood = new IndexLikelihood(data, model);
        var parameters = likelihood.Bounds.Count(bound => bound.Width > 0) + data.Series.Indices.Count;
        if (data.Values.Length < parameters + 3) return Problem.NoResult("production-short-index", data.Values.Length, parameters + 3);
        var fit = likelihood.Search();
        if (!double.IsFinite(fit.LogLikelihood) || fit.Parameters[0] > Math.Log(0.99 * IndexLikelihood.LargestK)) return Problem.NoResult("production-no-scale");

        var (best, residuals) = (likelihood.Describe(fit.Parameters), likelihood.Residuals);
        var squares = new SumOfSquares(residuals.Sum(residual => residual * residual), residuals.Length, parameters);
        // A search can also stop against the stocks that crash, where the last catches take nearly all that there is.
        var grade = fit.Grade == FitGrade.Converged && best.Biomass.Min() < 1e-3 * best.K ? FitGrade.AtBound : fit.Grade;
        var resample = Resampler(data.Values, residuals, likelihood.Weights, squares);
        var draws = grade != FitGrade.Converged ? [] : bootstrap.Run(random =>
        {
            // A refit that ends on a bound is kept: leaving it out would hide how little the data say.
            var again = new IndexLikelihood(data, model.Perturbed(random), resample(random));
            return again.Climb(fit.Parameters) is var refit && double.IsFinite(refit.LogLikelihood) ? again.Describe(refit.Parameters) : null;
        });
        return new ObservationErrorFit(data, model, best, grade, squares, [.. draws.OfType<ProductionDraw>()]);
    }

    /// <summary>Makes new logarithms of the indices: the fitted ones, plus a first-order autoregression driven by the residuals' own shocks.</summary>
    private static Func<RandomStream, double[]> Resampler(ObservedIndex[] values, double[] residuals, double[] weights, SumOfSquares squares)
    {
        var memory = Math.Clamp(Enumerable.Range(0, values.Length).Where(Follows).Sum(j => residuals[j] * residuals[j - 1]) / Math.Max(1e-300, squares.Rss), 0, 0.9);
        var (inflation, fresh) = (Math.Sqrt(squares.Observations / squares.DegreesOfFreedom), Math.Sqrt(1 - (memory * memory)));
        double[] shocks = [.. residuals.Select((residual, j) => inflation * (Follows(j) ? residual - (memory * residuals[j - 1]) : fresh * residual))];
        return random =>
        {
            var (logs, error) = (new double[values.Length], 0.0);
            for (var j = 0; j < logs.Length; j++)
            {
                var shock = shocks[random.Next(shocks.Length)];
                error = Follows(j) ? (memory * error) + shock : shock / fresh;
                logs[j] = values[j].Log + ((error - residuals[j]) / Math.Sqrt(weights[j]));
            }
            return logs;
        };

        bool Follows(int j) => j > 0 && values[j - 1].Index == values[j].Index && values[j - 1].Year == values[j].Year - 1;
    }
}
