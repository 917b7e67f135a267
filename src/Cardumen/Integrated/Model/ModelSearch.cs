using Cardumen.Numerics;

namespace Cardumen.Integrated.Model;

/// <summary>The model as a function of some of its parameters, the others staying where they are.</summary>
/// <param name="point">Every parameter.</param>
/// <param name="free">The places of those that move.</param>
internal sealed class ModelSearch(StockSummary summary, double[] point, int[] free)
{
    public double[] Free => Array.ConvertAll(free, i => point[i]);

    /// <summary>The optimum from a start that may be far from it.</summary>
    /// <param name="phased">Whether to find the size of the stock first, with steepness and the changes of selectivity held: they wander while the rest is far out.</param>
    public static (double[] Point, bool Settled) Minimise(StockSummary summary, double[] start, bool phased, Resampling work)
    {
        var layout = summary.Layout;
        int[] first = [.. layout.Estimated.Where(i => layout.Keys[i].Name is not ("logit_h" or "sel_dev" or "log_q"))];
        if (phased && first.Length > 0)
        {
            double[] analytic = [.. start.Select((value, i) => layout.LogQ.Contains(i) && layout.Estimated.Contains(i) ? double.NaN : value)];
            start = new ModelSearch(summary, analytic, first).Minimise(1e-2, work).Point;
        }
        return new ModelSearch(summary, WithCatchabilities(layout, start), layout.Estimated).Minimise(1e-9, work);
    }

    public double[] Whole(ReadOnlySpan<double> values)
    {
        var whole = (double[])point.Clone();
        for (var k = 0; k < free.Length; k++) whole[free[k]] = values[k];
        return whole;
    }

    /// <summary>For one thread. Given room after the gradient, it writes the summary there.</summary>
    public Objective NewObjective()
    {
        var (model, x, whole) = (new ModelObjective(summary.Layout), (double[])point.Clone(), new double[point.Length]);
        return (values, outputs) =>
        {
            for (var k = 0; k < free.Length; k++) x[free[k]] = values[k];
            var value = model.Evaluate(x, whole);
            for (var k = 0; k < free.Length; k++) outputs[k] = whole[free[k]];
            if (outputs.Length > free.Length) summary.Write(model.Stock, x, outputs[free.Length..]);
            return value;
        };
    }

    private static double[] WithCatchabilities(ModelLayout layout, double[] start)
    {
        if (!Array.Exists(start, double.IsNaN)) return start;
        var model = new ModelObjective(layout);
        model.Evaluate(start, new double[start.Length]);
        return [.. start.Select((value, i) => double.IsNaN(value) && Array.IndexOf(layout.LogQ, i) is >= 0 and var survey ? model.Surveys[survey].LogQ : value)];
    }

    private (double[] Point, bool Settled) Minimise(double tolerance, Resampling work)
    {
        var (best, settled) = new Newton(NewObjective, work).Minimise(Free, tolerance);
        return (Whole(best), settled);
    }
}
