using MathNet.Numerics.Distributions;

namespace Cardumen.Numerics;

/// <summary>
/// y = X·b by least squares: multiple regression. The normal equations are summed over the terms that are not zero,
/// so a design of many factor levels costs little.
/// </summary>
internal sealed class LinearModel
{
    private readonly Cholesky normal;
    private double? t95;

    private LinearModel(Cholesky normal, double[] coefficients) => (this.normal, Coefficients) = (normal, coefficients);

    public double[] Coefficients { get; }

    public SumOfSquares Squares { get; private set; } = new(0, 0, 0);

    /// <summary>NaN without degrees of freedom, as are the standard errors.</summary>
    public double ResidualVariance => Squares.DegreesOfFreedom >= 1 ? Squares.Rss / Squares.DegreesOfFreedom : double.NaN;

    /// <summary>Student's t for a 95% interval.</summary>
    public double T95 => t95 ??= Squares.DegreesOfFreedom >= 1 ? StudentT.InvCDF(0, 1, Squares.DegreesOfFreedom, 0.975) : double.NaN;

    /// <summary>Null when the terms cannot be told apart.</summary>
    /// <param name="terms">A row of X, with a 1 for any intercept.</param>
    public static LinearModel? Fit<T>(IReadOnlyList<T> rows, Func<T, double[]> terms, Func<T, double> y)
    {
        if (rows.Count == 0) return null;
        var size = terms(rows[0]).Length;
        var (cross, right) = (new double[size, size], new double[size]);
        foreach (var row in rows)
        {
            var (x, value) = (terms(row), y(row));
            for (var j = 0; j < size; j++)
            {
                if (x[j] == 0) continue;
                right[j] += x[j] * value;
                for (var k = 0; k <= j; k++) cross[j, k] += x[j] * x[k];
            }
        }
        if (rows.Count < size || Cholesky.Of(cross) is not { } normal) return null;
        var model = new LinearModel(normal, normal.Solve(right));
        model.Squares = new(rows.Sum(row => Math.Pow(y(row) - model.At(terms(row)), 2)), rows.Count, size);
        return model;
    }

    public double At(double[] terms) => Dot(terms, Coefficients);

    /// <summary>xᵀ(XᵀX)⁻¹x: the variance of x·b, in units of the residual variance.</summary>
    public double Leverage(double[] terms) => Dot(terms, normal.Solve(terms));

    /// <summary>x·b with its confidence interval.</summary>
    public Estimate Mean(double[] terms) => Estimate.Within(At(terms), T95 * Math.Sqrt(ResidualVariance * Leverage(terms)));

    /// <summary>x·b with the interval of one new observation.</summary>
    public Estimate Prediction(double[] terms) => Estimate.Within(At(terms), T95 * Math.Sqrt(ResidualVariance * (1 + Leverage(terms))));

    public Estimate Coefficient(int index) => Estimate.Within(Coefficients[index], T95 * Error(index));

    public double Error(int index) => Math.Sqrt(ResidualVariance * normal.InverseDiagonal(index));

    public static double Dot(double[] a, double[] b)
    {
        var sum = 0.0;
        for (var j = 0; j < a.Length; j++) sum += a[j] * b[j];
        return sum;
    }
}
