using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Cardumen.Numerics;

/// <summary>
/// The uncorrelated combinations of some variables, in order of their variance (Hotelling 1933). Components without
/// variance are left out, and each is turned so that its largest loading is positive.
/// </summary>
internal sealed class PrincipalComponents
{
    private readonly double[] means;
    private readonly double[] scales;

    private PrincipalComponents(IReadOnlyList<double[]> rows, bool standardise)
    {
        double[][] columns = [.. Enumerable.Range(0, rows[0].Length).Select(j => rows.Select(row => row[j]).ToArray())];
        means = Array.ConvertAll(columns, ArrayStatistics.Mean);
        scales = Array.ConvertAll(columns, column => standardise && ArrayStatistics.StandardDeviation(column) is > 0 and var sd ? sd : 1);

        var centred = Matrix<double>.Build.Dense(rows.Count, means.Length, (i, j) => (rows[i][j] - means[j]) / scales[j]);
        var eigen = (centred.TransposeThisAndMultiply(centred) / Math.Max(1, rows.Count - 1)).Evd(Symmetricity.Symmetric);
        var all = eigen.D.Diagonal();
        int[] kept = [.. Enumerable.Range(0, all.Count).Where(k => all[k] > 1e-12 * all.Sum()).OrderByDescending(k => all[k])];
        Variances = Array.ConvertAll(kept, k => all[k]);
        Shares = Array.ConvertAll(Variances, variance => variance / Variances.Sum());
        Loadings = [.. kept.Select(eigen.EigenVectors.Column).Select(axis => (axis * Math.Sign(axis.First(x => Math.Abs(x) > axis.AbsoluteMaximum() - 1e-9))).ToArray())];
        Scores = [.. rows.Select(ScoresOf)];
    }

    public int Count => Variances.Length;

    public double[] Variances { get; }

    /// <summary>Of the total variance.</summary>
    public double[] Shares { get; }

    /// <summary>By component, then variable; each has length one.</summary>
    public double[][] Loadings { get; }

    /// <summary>By row, then component.</summary>
    public double[][] Scores { get; }

    /// <param name="rows">At least one, with a finite value of every variable.</param>
    /// <param name="standardise">Gives each variable unit variance first, as is needed when their units differ.</param>
    public static PrincipalComponents Of(IReadOnlyList<double[]> rows, bool standardise = false) => new(rows, standardise);

    public double[] ScoresOf(double[] row) => Array.ConvertAll(Loadings, axis => axis.Select((loading, j) => loading * (row[j] - means[j]) / scales[j]).Sum());
}
