namespace Cardumen.Numerics;

/// <summary>
/// A = L·Lᵀ for a fit's inner loop. A matrix that is not positive definite is
/// an ordinary event there, so it gives null where Math.NET's throws.
/// </summary>
internal sealed class Cholesky
{
    /// <summary>Rows are eliminated this many at a time, so that a large matrix passes through the cache less often.</summary>
    private const int Block = 16;

    private readonly double[][] lower;

    private Cholesky(double[][] lower) => this.lower = lower;

    public double LogDeterminant => 2 * lower.Sum(row => Math.Log(row[^1]));

    /// <summary>Reads the lower triangle only.</summary>
    public static Cholesky? Of(double[,] matrix) => Of(matrix.GetLength(0), i =>
    {
        var row = new double[i + 1];
        for (var j = 0; j <= i; j++) row[j] = matrix[i, j];
        return row;
    });

    /// <param name="ridge">Added to the diagonal.</param>
    public static Cholesky? Of(double[][] rows, double ridge = 0) => Of(rows.Length, i =>
    {
        var row = rows[i][..(i + 1)];
        row[i] += ridge;
        return row;
    });

    /// <summary>x such that A·x = b.</summary>
    public double[] Solve(ReadOnlySpan<double> b) => BackSubstitute(ForwardSubstitute(b));

    /// <summary>L⁻¹·b, whose square length is bᵀ·A⁻¹·b.</summary>
    public double[] ForwardSubstitute(ReadOnlySpan<double> b)
    {
        var (x, first) = (b.ToArray(), Math.Max(0, b.IndexOfAnyExcept(0)));
        for (var i = first; i < x.Length; i++) x[i] = (x[i] - Spans.Dot(x.AsSpan(first, i - first), lower[i].AsSpan(first))) / lower[i][i];
        return x;
    }

    /// <summary>A normal draw with mean zero whose covariance is the inverse of A.</summary>
    public double[] Draw(RandomStream random) => BackSubstitute([.. lower.Select(_ => random.Normal())]);

    /// <summary>A normal draw with mean zero whose covariance is A.</summary>
    public double[] Scatter(RandomStream random)
    {
        double[] deviates = [.. lower.Select(_ => random.Normal())];
        return Array.ConvertAll(lower, row => Spans.Dot(row, deviates));
    }

    /// <summary>One diagonal element of the inverse: a variance, when A is an information matrix.</summary>
    public double InverseDiagonal(int index)
    {
        var unit = new double[lower.Length];
        unit[index] = 1;
        var half = ForwardSubstitute(unit);
        return Spans.Dot(half, half);
    }

    /// <param name="rowOf">A copy of a row, up to its diagonal.</param>
    private static Cholesky? Of(int size, Func<int, double[]> rowOf)
    {
        var lower = new double[size][];
        for (var from = 0; from < size; from += Block)
        {
            var to = Math.Min(size, from + Block);
            for (var i = from; i < to; i++) lower[i] = rowOf(i);
            for (var j = 0; j < to; j++)
            {
                var pivot = lower[j];
                var done = pivot.AsSpan(0, j);
                if (j >= from)
                {
                    var rest = pivot[j] - Spans.Dot(done, done);
                    if (!(rest > 1e-13 * pivot[j] && double.IsFinite(rest))) return null;
                    pivot[j] = Math.Sqrt(rest);
                }
                for (var i = Math.Max(from, j + 1); i < to; i++) lower[i][j] = (lower[i][j] - Spans.Dot(done, lower[i])) / pivot[j];
            }
        }
        return new(lower);
    }

    private double[] BackSubstitute(double[] x)
    {
        for (var i = x.Length - 1; i >= 0; i--) Spans.AddScaled(x.AsSpan(0, i), -(x[i] /= lower[i][i]), lower[i]);
        return x;
    }
}
