using Cardumen.Numerics;

namespace Cardumen.Production;

/// <summary>
/// −n/2·ln Σ w·(ln I − ln q − ln B)², with each ln q at its best value, the weighted mean of ln(I/B). Biomass is in units of the largest catch.
/// </summary>
internal sealed class IndexLikelihood : ILikelihood
{
    /// <summary>The largest K searched, in largest catches.</summary>
    public const double LargestK = 1000;

    private readonly IndexedCatch data;
    private readonly BiomassModel model;
    private readonly double[] catches, logs, logQ;
    private readonly Jet[] biomass, residuals;
    private readonly double unit;

    /// <param name="logs">In place of the logarithms of the indices, for a bootstrap.</param>
    public IndexLikelihood(IndexedCatch data, BiomassModel model, double[]? logs = null)
    {
        (this.data, this.model, this.logs, unit) = (data, model, logs ?? Array.ConvertAll(data.Values, value => value.Log), data.Catch.Max());
        (catches, logQ, biomass, residuals) = (Array.ConvertAll(data.Catch, caught => caught / unit), new double[data.Series.Indices.Count], new Jet[data.Catch.Length + 1], new Jet[data.Values.Length]);
        Bounds = [new(Math.Log(0.5), Math.Log(LargestK)), model.Bounds.Productivity, new(Math.Log(model.InitialDepletion ?? 0.05), Math.Log(model.InitialDepletion ?? 1.2)), model.Bounds.Own];
        Weights = [.. data.Values.GroupBy(value => value.Index).SelectMany(WeightsOf)];
    }

    public IReadOnlyList<Interval> Bounds { get; }

    /// <summary>Inverse variances with a mean of one in each index, as the indices share one error.</summary>
    public double[] Weights { get; }

    /// <summary>Of the last evaluation, each times the root of its weight.</summary>
    public double[] Residuals => [.. residuals.Select((residual, j) => residual.Value * Math.Sqrt(Weights[j]))];

    /// <summary>The best of several searches, since r and K lie on a narrow ridge beside the stocks that crash.</summary>
    public LikelihoodFit Search() =>
        (from productivity in Along(1, 6)
         from depletion in Along(2, 3)
         select Climb(Bounds[0].Steps(60).Select(k => new[] { k, productivity, depletion, Bounds[3].At(0.6) }).MaxBy(start => Evaluate(start))!)).MaxBy(fit => fit.LogLikelihood)!;

    /// <summary>From one start, whose stock is first made large enough to yield the catches.</summary>
    public LikelihoodFit Climb(double[] from)
    {
        double[] start = [.. from.Select((value, i) => Math.Clamp(value, Bounds[i].From, Bounds[i].To))];
        while (!double.IsFinite(Evaluate(start)) && start[0] < Bounds[0].To) start[0] += 0.05;
        return FisherScoring.Maximise(this, start, iterations: 1000, tolerance: 1e-9);
    }

    public ProductionDraw Describe(double[] parameters)
    {
        Evaluate(parameters);
        var stock = model.Describe(unit * Math.Exp(parameters[0]), parameters[1], parameters[3], Array.ConvertAll(biomass, one => unit * one.Value), data.Catch, Array.ConvertAll(logQ, log => Math.Exp(log) / unit));
        return stock with { InitialDepletion = Math.Exp(parameters[2]), IndexErrors = [.. logQ.Select(_ => Math.Sqrt(Residuals.Average(residual => residual * residual)))] };
    }

    public double Evaluate(double[] parameters, double[]? gradient = null, double[,]? information = null)
    {
        if (!model.Path(Parameter(0).Exp(), Parameter(1), Parameter(2).Exp(), Parameter(3), catches, biomass)) return double.NegativeInfinity;
        // The floor keeps a perfect fit finite.
        var squares = 1e-12;
        for (int from = 0, to; from < residuals.Length; from = to)
        {
            var (index, sum) = (data.Values[from].Index, default(Jet));
            for (to = from; to < residuals.Length && data.Values[to] is var value && value.Index == index; to++)
            {
                residuals[to] = new Jet(logs[to]) - BiomassModel.Log((biomass[value.Year] * (1 - value.Time)) + (biomass[value.Year + 1] * value.Time));
                sum += residuals[to] * Weights[to];
            }
            logQ[index] = sum.Value / (to - from);
            for (var j = from; j < to; j++)
            {
                residuals[j] -= sum * (1.0 / (to - from));
                squares += Weights[j] * residuals[j].Value * residuals[j].Value;
            }
        }

        for (var i = 0; gradient is not null && information is not null && i < parameters.Length; i++)
        {
            if (Bounds[i].Width == 0) information[i, i] = 1;
            for (var j = 0; j < residuals.Length; j++)
            {
                var slope = residuals[j].Slopes[i] * Weights[j] * residuals.Length / squares;
                gradient[i] -= slope * residuals[j].Value;
                for (var k = 0; k <= i; k++) information[i, k] += slope * residuals[j].Slopes[k];
            }
        }
        return double.IsNaN(squares) ? double.NegativeInfinity : -residuals.Length * Math.Log(squares) / 2;

        Jet Parameter(int i) => Bounds[i].Width > 0 ? Jet.Parameter(parameters[i], i) : new(parameters[i]);
    }

    private static IEnumerable<double> WeightsOf(IEnumerable<ObservedIndex> index)
    {
        var usual = index.Where(value => value.Error > 0).Select(value => value.Error).DefaultIfEmpty(1).Average();
        double[] precisions = [.. index.Select(value => Math.Pow(value.Factor * (value.Error > 0 ? value.Error : usual), -2))];
        var mean = precisions.Average();
        return precisions.Select(precision => precision / mean);
    }

    private IEnumerable<double> Along(int parameter, int points) => new Interval(0.25, 0.9).Steps(Bounds[parameter].Width > 0 ? points : 1).Select(Bounds[parameter].At);
}
