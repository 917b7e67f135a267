using Cardumen.Numerics;

namespace Cardumen.CatchOnly;

/// <summary>The sums of a weighted linear regression. They add and subtract, so that leaving a stock out costs one solution.</summary>
internal sealed class NormalEquations(int size)
{
    private readonly double[,] products = new double[size, size];
    private readonly double[] moments = new double[size];

    public void Add(double[] x, double y, double weight = 1)
    {
        for (var i = 0; i < size; i++)
        {
            if (x[i] == 0) continue;
            moments[i] += weight * x[i] * y;
            for (var j = 0; j <= i; j++) products[i, j] += weight * x[i] * x[j];
        }
    }

    public NormalEquations Copy()
    {
        var copy = new NormalEquations(size);
        Array.Copy(products, copy.products, products.Length);
        moments.CopyTo(copy.moments, 0);
        return copy;
    }

    /// <summary>Null when the predictors cannot be told apart.</summary>
    /// <param name="penalty">For each coefficient, what its square adds to the sum of squares.</param>
    public double[]? Solve(Func<int, double> penalty)
    {
        var penalised = (double[,])products.Clone();
        for (var i = 0; i < size; i++) penalised[i, i] += penalty(i);
        return Cholesky.Of(penalised)?.Solve(moments);
    }

    public static double Dot(double[] a, double[] b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++) sum += a[i] * b[i];
        return sum;
    }
}
