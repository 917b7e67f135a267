using Cardumen.Numerics;

namespace Cardumen.Forecasting;

/// <summary>The numbers of autoregressive terms, differences and moving-average terms.</summary>
public readonly record struct ArimaOrder(int P, int D, int Q)
{
    public override string ToString() => $"({P},{D},{Q})";
}

/// <summary>
/// y = x·b + u, where u is seasonal ARIMA (Box and Jenkins 1970), by the exact likelihood of the differenced series.
/// The search is over partial autocorrelations (Jones 1980), so every model tried is stationary and invertible;
/// b and the variance have closed forms. Moving-average terms have the sign of 1 + θB.
/// </summary>
internal sealed class ArimaModel : ILikelihood
{
    private readonly double[] y;
    private readonly int period;
    private readonly double[] differences = [1];
    private readonly double[][] differenced;
    private readonly int[] seen;
    private LikelihoodFit fit = null!;

    private ArimaModel(double[] y, ArimaOrder order, ArimaOrder seasonal, int period, Func<int, double>[] regressors)
    {
        (this.y, Order, Seasonal, this.period, Regressors) = (y, order, seasonal, period, regressors);
        Bounds = [.. Enumerable.Repeat(new Interval(-0.99, 0.99), order.P + order.Q + seasonal.P + seasonal.Q)];
        differenced = Columns(0);
        foreach (var lag in Enumerable.Repeat(1, order.D).Concat(Enumerable.Repeat(period, seasonal.D)))
        {
            (differences, differenced) = (ArmaFilter.Multiply(differences, Polynomial([-1], lag)), Array.ConvertAll(differenced, column => Difference(column, lag)));
        }
        seen = [.. Enumerable.Range(0, differenced[0].Length).Where(t => double.IsFinite(differenced[0][t]))];
    }

    public ArimaOrder Order { get; }

    public ArimaOrder Seasonal { get; }

    public Func<int, double>[] Regressors { get; }

    public IReadOnlyList<Interval> Bounds { get; }

    public FitGrade Grade => Bounds.Count == 0 ? FitGrade.Converged : fit.Grade;

    public double LogLikelihood => fit.LogLikelihood;

    /// <summary>Comparable only between models with the same differences.</summary>
    public double Aicc => (-2 * LogLikelihood) + (2.0 * Estimated * seen.Length / (seen.Length - Estimated - 1));

    /// <summary>The generalised least squares of b, given the ARMA terms.</summary>
    public LinearModel Regression { get; private set; } = null!;

    /// <summary>The innovations at each step of the differenced series, NaN where it is missing.</summary>
    public double[] Residuals { get; private set; } = [];

    public IEnumerable<FittedParameter> Terms
    {
        get
        {
            (string Symbol, int Count)[] parts = [("ar", Order.P), ("ma", Order.Q), ("sar", Seasonal.P), ("sma", Seasonal.Q)];
            return parts.SelectMany((part, k) => Enumerable.Range(0, part.Count).Select(i => Term($"{part.Symbol}{i + 1}", partials => (k % 2 == 0 ? -1 : 1) * Parts(partials)[k][i])));
        }
    }

    private int Estimated => Bounds.Count + Regressors.Length + 1;

    /// <summary>Null when the series has too few values for the model, or the regressors cannot be told apart.</summary>
    public static ArimaModel? Fit(double[] y, ArimaOrder order, ArimaOrder seasonal, int period, params Func<int, double>[] regressors)
    {
        var model = new ArimaModel(y, order, seasonal, period, regressors);
        var start = new double[model.Bounds.Count];
        if (model.seen.Length < (2 * start.Length) + regressors.Length + 4 || model.Whiten(start) is null) return null;
        model.fit = FisherScoring.Maximise(model, start, iterations: 100, tolerance: 1e-5);
        (model.Regression, var residuals, _) = model.Whiten(model.fit.Parameters)!.Value;
        model.Residuals = Array.ConvertAll(model.differenced[0], _ => double.NaN);
        for (var i = 0; i < residuals.Length; i++) model.Residuals[model.seen[i]] = residuals[i];
        return model;
    }

    public static double[] Difference(double[] values, int lag) => [.. values.Skip(lag).Select((value, t) => value - values[t])];

    /// <summary>
    /// Each step of the series from those before it, and then some steps ahead; null where the past says nothing.
    /// The intervals include the error in b and in the variance, but not that in the ARMA terms.
    /// </summary>
    public Estimate?[] Predict(int ahead)
    {
        var columns = Columns(ahead);
        var filter = Filter(fit.Parameters, differences, columns);
        var spread = Regression.T95 * Math.Sqrt(Regression.Squares.Rss / (Regression.Squares.DegreesOfFreedom - Bounds.Count));
        return [.. filter.Variances.Select((variance, t) => variance < ArmaFilter.Diffuse / 100 && Regressors.Select((_, j) => columns[j + 1][t] - filter.Predicted[j + 1][t]).ToArray() is var x
            ? Estimate.Within(filter.Predicted[0][t] + Regression.At(x), spread * Math.Sqrt(variance + Regression.Leverage(x))) : null)];
    }

    /// <summary>With the residuals scaled by the filter's determinant the likelihood is a sum of squares (Ansley 1979), so scoring is Gauss-Newton.</summary>
    public double Evaluate(double[] parameters, double[]? gradient = null, double[,]? information = null)
    {
        const double Step = 1e-6;
        if (Scaled(parameters) is not { } misses) return double.NegativeInfinity;
        var variance = (LinearModel.Dot(misses, misses) / seen.Length) + 1e-24;
        var slopes = new double[parameters.Length][];
        for (var j = 0; gradient is not null && information is not null && j < slopes.Length; j++)
        {
            double[] moved = [.. parameters];
            moved[j] += Step;
            slopes[j] = [.. (Scaled(moved) ?? misses).Select((miss, i) => (miss - misses[i]) / Step)];
            gradient[j] -= LinearModel.Dot(misses, slopes[j]) / variance;
            for (var k = 0; k <= j; k++) information[j, k] += LinearModel.Dot(slopes[j], slopes[k]) / variance;
        }
        return -seen.Length * (Math.Log(2 * Math.PI * variance) + 1) / 2;

        double[]? Scaled(double[] at) => Whiten(at) is var (_, residuals, scale) ? Array.ConvertAll(residuals, residual => residual * scale) : null;
    }

    private static double[] Polynomial(double[] terms, int lag)
    {
        var polynomial = new double[(terms.Length * lag) + 1];
        for (var i = 0; i <= terms.Length; i++) polynomial[i * lag] = i == 0 ? 1 : terms[i - 1];
        return polynomial;
    }

    private (LinearModel Regression, double[] Residuals, double Scale)? Whiten(double[] partials)
    {
        var filter = Filter(partials, [1], differenced);
        var (rows, logDeterminant) = (new (double Y, double[] X)[seen.Length], 0.0);
        for (var i = 0; i < rows.Length; i++)
        {
            var (t, sd) = (seen[i], Math.Sqrt(filter.Variances[seen[i]]));
            rows[i] = ((differenced[0][t] - filter.Predicted[0][t]) / sd, new double[Regressors.Length]);
            for (var j = 0; j < Regressors.Length; j++) rows[i].X[j] = (differenced[j + 1][t] - filter.Predicted[j + 1][t]) / sd;
            logDeterminant += Math.Log(sd);
        }
        return double.IsFinite(logDeterminant) && LinearModel.Fit(rows, row => row.X, row => row.Y) is { } regression
            ? (regression, Array.ConvertAll(rows, row => row.Y - regression.At(row.X)), Math.Exp(logDeterminant / rows.Length)) : null;
    }

    private ArmaFilter Filter(double[] partials, double[] delta, double[][] columns)
    {
        var parts = Parts(partials);
        return ArmaFilter.Run(ArmaFilter.Multiply(Polynomial(parts[0], 1), Polynomial(parts[2], period)), ArmaFilter.Multiply(Polynomial(parts[1], 1), Polynomial(parts[3], period)), delta, columns);
    }

    /// <summary>The terms after the 1 of the AR, MA, seasonal AR and seasonal MA polynomials, by the Durbin-Levinson recursion.</summary>
    private double[][] Parts(double[] partials)
    {
        var next = 0;
        return Array.ConvertAll([Order.P, Order.Q, Seasonal.P, Seasonal.Q], count =>
            partials[next..(next += count)].Aggregate(Array.Empty<double>(), (terms, partial) => [.. terms.Select((term, i) => term - (partial * terms[^(i + 1)])), -partial]));
    }

    private double[][] Columns(int ahead) => [[.. y, .. Enumerable.Repeat(double.NaN, ahead)], .. Regressors.Select(x => Enumerable.Range(0, y.Length + ahead).Select(x).ToArray())];

    private FittedParameter Term(string symbol, Func<double[], double> of)
    {
        double[] slopes = [.. fit.Parameters.Select((_, j) => LeastSquares.Derivative(of, fit.Parameters, j))];
        double? error = Grade == FitGrade.Converged ? Math.Sqrt(LinearModel.Dot(slopes, fit.Information!.Solve(slopes))) : null;
        return new(symbol, Estimate.Within(of(fit.Parameters), Estimate.Z95 * (error ?? double.NaN)), error);
    }
}
