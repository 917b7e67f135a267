using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cardumen.Numerics;

/// <summary>The sampler's estimate Σ of the target's covariance, which is the inverse of its mass matrix.</summary>
internal sealed class Metric
{
    private readonly double[,] covariance;
    private readonly Cholesky factor;
    private readonly int size;

    // Σ in strips of four vectors' width, each stored column by column, so that a product reads memory once and in order.
    private readonly Vector<double>[] strips;

    private Metric(double[,] covariance, Cholesky factor)
    {
        (this.covariance, this.factor, size) = (covariance, factor, covariance.GetLength(0));
        strips = new Vector<double>[(size + Strip - 1) / Strip * size * 4];
        var cells = MemoryMarshal.Cast<Vector<double>, double>(strips.AsSpan());
        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j < size; j++) cells[(((i / Strip * size) + j) * Strip) + (i % Strip)] = covariance[Math.Max(i, j), Math.Min(i, j)];
        }
    }

    private static int Strip => 4 * Vector<double>.Count;

    public static Metric Identity(int size) => Of(size, (i, j) => i == j ? 1 : 0)!;

    /// <summary>The inverse of a factorised Hessian; null where rounding leaves it indefinite.</summary>
    public static Metric? Inverting(Cholesky hessian, int size)
    {
        double[][] columns = [.. Enumerable.Range(0, size).Select(j => hessian.Solve([.. Enumerable.Range(0, size).Select(i => i == j ? 1.0 : 0)]))];
        return Of(size, (i, j) => columns[j][i]);
    }

    /// <summary>
    /// The covariance of the draws, shrunk towards this metric by as many draws as there are parameters, since a short window
    /// cannot fill a large matrix. With <paramref name="afresh"/>, their variances alone.
    /// </summary>
    public Metric Learn(IReadOnlyList<double[]> draws, bool afresh)
    {
        var centred = new double[size][];
        for (var i = 0; i < size; i++)
        {
            var mean = draws.Average(draw => draw[i]);
            centred[i] = [.. draws.Select(draw => draw[i] - mean)];
        }
        var trust = draws.Count / (double)(draws.Count + size);
        return Of(size, (i, j) => afresh ? (i == j ? Sample(i, i) : 0) : (trust * Sample(i, j)) + ((1 - trust) * covariance[i, j])) ?? this;

        double Sample(int i, int j) => Spans.Dot(centred[i], centred[j]) / (draws.Count - 1);
    }

    /// <summary>A momentum: normal, with covariance Σ⁻¹.</summary>
    public double[] Momentum(RandomStream random) => factor.Draw(random);

    /// <summary>product = Σ · vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(ReadOnlySpan<double> vector, Span<double> product)
    {
        Span<Vector<double>> sums = stackalloc Vector<double>[4];
        for (int row = 0, at = 0; row < size; row += Strip)
        {
            Vector<double> a = default, b = default, c = default, d = default;
            for (var j = 0; j < vector.Length; j++, at += 4)
            {
                var column = strips.AsSpan(at, 4);
                var weight = new Vector<double>(vector[j]);
                a += column[0] * weight;
                b += column[1] * weight;
                c += column[2] * weight;
                d += column[3] * weight;
            }
            (sums[0], sums[1], sums[2], sums[3]) = (a, b, c, d);
            MemoryMarshal.Cast<Vector<double>, double>(sums)[..Math.Min(Strip, size - row)].CopyTo(product[row..]);
        }
    }

    private static Metric? Of(int size, Func<int, int, double> element)
    {
        var lower = new double[size, size];
        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j <= i; j++) lower[i, j] = element(i, j);
        }
        return Cholesky.Of(lower) is { } factor ? new(lower, factor) : null;
    }
}
