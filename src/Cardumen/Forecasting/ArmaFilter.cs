using MathNet.Numerics.LinearAlgebra;

namespace Cardumen.Forecasting;

/// <summary>
/// The Kalman filter of a(B)·δ(B)·y = m(B)·e in Harvey's (1989, 3.4) form, with errors of unit variance. It steps over a
/// missing value, so the future is forecast by leaving it missing. Polynomials in the lag B start with 1.
/// </summary>
/// <param name="Predicted">Of each column, from its values before each step.</param>
/// <param name="Variances">Of those predictions; about <see cref="Diffuse"/> until the past says anything of the step.</param>
internal sealed record ArmaFilter(double[][] Predicted, double[] Variances)
{
    public const double Diffuse = 1e7;

    /// <param name="columns">The series, with NaN where it is missing, and then any regressors, which pass through the same filter.</param>
    public static ArmaFilter Run(double[] ar, double[] ma, double[] differences, double[][] columns)
    {
        var whole = Multiply(ar, differences);
        var (size, steps) = (Math.Max(whole.Length - 1, ma.Length), columns[0].Length);
        var (phi, theta, p) = (Weights(whole, size), Padded(ma, size), Start(ar, ma, differences.Length - 1, size));
        var states = Array.ConvertAll(columns, _ => new double[size + 1]);
        var result = new ArmaFilter(Array.ConvertAll(columns, _ => new double[steps]), new double[steps]);
        for (var t = 0; t < steps; t++)
        {
            double[] top = [.. p[0]];
            var (seen, variance) = (!double.IsNaN(columns[0][t]), result.Variances[t] = top[0]);
            for (var c = 0; c < columns.Length; c++)
            {
                var (state, predicted) = (states[c], result.Predicted[c][t] = states[c][0]);
                var value = seen ? columns[c][t] : predicted;
                var gain = (value - predicted) / variance;
                for (var i = 0; i < size; i++) state[i] = state[i + 1] + (top[i + 1] * gain) + (phi[i] * value);
            }
            for (var i = 0; i < size; i++)
            {
                // Only the upper triangle is kept. Once seen, the state's first element is certain and the rest just move up.
                var (row, below, shock) = (p[i], p[i + 1], theta[i]);
                var (byTop, byPhi) = seen ? (-top[i + 1] / variance, 0) : (phi[i], top[i + 1] + (phi[i] * variance));
                for (var j = i; j < size; j++) row[j] = below[j + 1] + (shock * theta[j]) + (byTop * top[j + 1]) + (byPhi * phi[j]);
            }
        }
        return result;
    }

    public static double[] Multiply(double[] a, double[] b)
    {
        var product = new double[a.Length + b.Length - 1];
        for (var i = 0; i < a.Length; i++)
        {
            for (var j = 0; j < b.Length; j++) product[i + j] += a[i] * b[j];
        }
        return product;
    }

    /// <summary>The state's first covariance: stationary for the ARMA part, and diffuse for the levels that differencing removes.</summary>
    private static double[][] Start(double[] ar, double[] ma, int levels, int size)
    {
        var (phi, theta, psi, order) = (Weights(ar, size), Padded(ma, size), new double[size], ar.Length - 1);
        for (var j = 0; j < size; j++)
        {
            psi[j] = theta[j];
            for (var i = 0; i < j; i++) psi[j] += phi[i] * psi[j - 1 - i];
        }

        // The autocovariances solve γ(k) − Σ φ(i)·γ(k − i) = Σ θ(j)·ψ(j − k) (Brockwell and Davis 1991, 3.3.8).
        var shocks = new double[size + 1];
        for (var k = 0; k < size; k++)
        {
            for (var j = k; j < size; j++) shocks[k] += theta[j] * psi[j - k];
        }
        var system = Matrix<double>.Build.Dense(order + 1, order + 1);
        for (var k = 0; k <= order; k++)
        {
            for (var i = 0; i <= order; i++) system[k, Math.Abs(k - i)] += ar[i];
        }
        var gamma = system.Solve(Vector<double>.Build.DenseOfArray(shocks[..(order + 1)]));
        for (var j = 0; j < order; j++)
        {
            for (var k = j; k < order; k++) shocks[j] += phi[k] * gamma[k - j + 1];
        }

        double[][] p = [shocks, .. Enumerable.Range(0, size).Select(_ => new double[size + 1])];
        for (var i = size - 1; i > 0; i--)
        {
            for (var j = i; j < size; j++) p[i][j] = p[i + 1][j + 1] + (theta[i] * theta[j]) + (phi[i] * shocks[j + 1]) + (phi[j] * (shocks[i + 1] + (phi[i] * shocks[0])));
        }
        for (var level = 0; level < levels; level++)
        {
            for (var i = 0; i <= order; i++)
            {
                for (var j = i; j <= order; j++) p[level + i][level + j] += Diffuse * ar[i] * ar[j];
            }
        }
        return p;
    }

    /// <summary>φ(1), φ(2)… of y = Σ φ(i)·Bⁱy + e.</summary>
    private static double[] Weights(double[] polynomial, int size) => Padded(Array.ConvertAll(polynomial[1..], term => -term), size);

    private static double[] Padded(double[] values, int size) => [.. values, .. new double[size - values.Length]];
}
