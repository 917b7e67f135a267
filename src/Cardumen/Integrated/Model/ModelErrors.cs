using Cardumen.Numerics;

namespace Cardumen.Integrated.Model;

/// <summary>The Hessian H at an optimum, and by the delta method the errors of the summary: var g = ∇gᵀ·H⁻¹·∇g.</summary>
internal sealed class ModelErrors
{
    private readonly double[][] whitened;

    /// <param name="slopes">For each estimated parameter, its row of H and then the slopes of the summary.</param>
    private ModelErrors(double[][] slopes, Cholesky factor, int outputs)
    {
        Factor = factor;
        whitened = [.. Enumerable.Range(slopes.Length, outputs).Select(j => factor.ForwardSubstitute(Array.ConvertAll(slopes, row => row[j])))];
        Parameters = [.. Enumerable.Range(0, slopes.Length).Select(k => Math.Sqrt(factor.InverseDiagonal(k)))];
    }

    /// <summary>Of H.</summary>
    public Cholesky Factor { get; }

    /// <summary>The standard error of each estimated parameter.</summary>
    public double[] Parameters { get; }

    /// <summary>The optimum to its last digits, and its errors unless H is not positive definite.</summary>
    public static (double[] Point, ModelErrors? Errors) At(StockSummary summary, double[] point, Resampling work)
    {
        var search = new ModelSearch(summary, point, summary.Layout.Estimated);
        var (newton, free) = (new Newton(search.NewObjective, work), search.Free);
        var slopes = newton.Slopes(free, free.Length + summary.Count);
        return Cholesky.Of(slopes) is { } factor ? (search.Whole(newton.Polish(free, factor)), new(slopes, factor, summary.Count)) : (point, null);
    }

    public double Of(int output) => Math.Sqrt(Spans.Dot(whitened[output], whitened[output]));

    /// <summary>Draws the errors of some outputs together. They may depend on fewer parameters than their number, hence the ridge.</summary>
    public Func<RandomStream, double[]> Scatter(int[] outputs)
    {
        var covariance = Array.ConvertAll(outputs, i => Array.ConvertAll(outputs, j => Spans.Dot(whitened[i], whitened[j])));
        for (var i = 0; i < outputs.Length; i++) covariance[i][i] *= 1 + 1e-8;
        return Cholesky.Of(covariance, 1e-12)!.Scatter;
    }
}
