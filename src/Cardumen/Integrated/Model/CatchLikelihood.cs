using Cardumen.Numerics;

namespace Cardumen.Integrated.Model;

/// <summary>One fleet's catches, lognormal, and their age compositions.</summary>
internal sealed class CatchLikelihood
{
    private readonly Dynamics stock;
    private readonly int fleet, ages;
    private readonly double[] weight, logCatch, precision;

    public CatchLikelihood(IntegratedData data, int fleet, Dynamics stock)
    {
        var own = data.Fleets[fleet];
        (this.stock, this.fleet, ages, weight) = (stock, fleet, data.Ages, stock.Cells((y, a) => own.Weight[y, a]));
        logCatch = [.. own.Years.Select(year => year.Catch > 0 ? Math.Log(year.Catch.Value) : 0)];
        precision = [.. own.Years.Select(year => year.Catch > 0 ? 1 / (year.Sigma * year.Sigma) : 0)];
        (Ages, Yield) = (new([.. own.Years.Select(year => year.Catch == 0 ? 0 : year.SampleSize)], ages, (y, a) => own.Numbers[y, a]), new double[data.Years]);
    }

    public Compositions Ages { get; }

    /// <summary>The model's catch in weight.</summary>
    public double[] Yield { get; }

    public (double Catch, double Composition) Evaluate()
    {
        var (f, n, z, meanAlive, survival, caught, byLogCatch) = (stock.FleetF[fleet], stock.N, stock.Z, stock.MeanAlive, stock.Survival, Ages.Numbers, stock.ByLogFleetF[fleet]);
        for (var i = 0; i < caught.Length; i++) caught[i] = f[i] * n[i] * meanAlive[i];
        var (composition, total, byLogN, byZ) = (Ages.Evaluate(byLogCatch), 0.0, stock.ByLogN, stock.ByZ);
        for (int y = 0, row = 0; y < logCatch.Length; y++, row += ages)
        {
            var residual = logCatch[y] - Math.Log(Yield[y] = Spans.Dot(caught.AsSpan(row, ages), weight.AsSpan(row)));
            total += precision[y] * residual * residual / 2;
            var byYield = -precision[y] * residual / Yield[y];
            for (var i = row; i < row + ages; i++)
            {
                var pull = byLogCatch[i] += byYield * caught[i] * weight[i];
                (byLogN[i], byZ[i]) = (byLogN[i] + pull, byZ[i] + (pull * (survival[i] - meanAlive[i]) / (meanAlive[i] * z[i])));
            }
        }
        return (total, composition);
    }
}
