using Cardumen.Numerics;

namespace Cardumen.Forecasting;

/// <summary>A regular rise and fall of the catch.</summary>
/// <param name="Amplitude">How far its peak lifts the catch, as a share.</param>
public sealed record Cycle(Estimate Years, double Amplitude);

/// <summary>Doi's (1975, 11.3) parts of a series: a straight trend, fixed seasons, cycles, and an autoregression of what is left.</summary>
internal sealed class Components
{
    private readonly double[] y;
    private readonly int perYear;
    private readonly int seasons;
    private readonly Func<int, double>[] regressors;
    private readonly List<Wave> waves;
    private readonly Lazy<ArimaModel?> model;

    /// <param name="y">NaN where missing.</param>
    public Components(double[] y, int perYear)
    {
        int[] steps = [.. Enumerable.Range(0, y.Length).Where(t => double.IsFinite(y[t]))];
        Func<int, double>[] steady = [.. steps.Select(t => t % perYear).Distinct().Select(Season), Years];
        (this.y, this.perYear, seasons) = (y, perYear, steady.Length - 1);
        var line = LinearModel.Fit(steps, Row, t => y[t]);
        Search = new([.. y.Select((value, t) => value - (line?.At(Row(t)) ?? double.NaN))], perYear);
        waves = Search.Significant();
        regressors = [.. steady, .. waves.SelectMany(Terms)];
        model = new(() => ArimaSearch.Best(Enumerable.Range(0, 3).Select(p => ArimaModel.Fit(y, new(p, 0, 0), default, perYear, regressors))));

        double[] Row(int t) => Array.ConvertAll(steady, x => x(t));

        Func<int, double> Season(int season) => t => t % perYear == season ? 1 : 0;

        double Years(int t) => (t - (y.Length / 2.0)) / perYear;

        // The third term is the wave's derivative in ω, which carries the doubt about its length into the forecast.
        Func<int, double>[] Terms(Wave wave)
        {
            var (w, a, b) = wave;
            return [t => Math.Cos(w * t), t => Math.Sin(w * t), t => Years(t) * ((b * Math.Cos(w * t)) - (a * Math.Sin(w * t)))];
        }
    }

    public CycleSearch Search { get; }

    public bool HasCycles => waves.Count > 0;

    /// <summary>Null when the series has too few values.</summary>
    public ArimaModel? Model => model.Value;

    /// <summary>A year.</summary>
    public Estimate Slope => Model!.Regression.Coefficient(seasons);

    /// <summary>What the trend, seasons and cycles leave.</summary>
    public double[] Remainder => [.. y.Select((value, t) => value - Sum(t, 0, regressors.Length))];

    /// <summary>Centred; an even window takes half of each end. NaN at the ends, or where a window has under half the values of the fullest.</summary>
    public static double[] MovingAverage(double[] y, int window)
    {
        var (sums, weights) = (new double[y.Length], new double[y.Length]);
        for (var t = window / 2; t + (window / 2) < y.Length; t++)
        {
            for (var lag = -window / 2; lag <= window / 2; lag++)
            {
                var weight = 2 * Math.Abs(lag) == window ? 0.5 : 1;
                if (double.IsFinite(y[t + lag])) (sums[t], weights[t]) = (sums[t] + (weight * y[t + lag]), weights[t] + weight);
            }
        }
        var fullest = weights.Max();
        return [.. sums.Zip(weights, (sum, weight) => 2 * weight >= fullest ? sum / weight : double.NaN)];
    }

    public double Trend(int t) => Model!.Regression.Coefficients[..seasons].Average() + Sum(t, seasons, seasons + 1);

    public double TrendAndCycles(int t) => Trend(t) + Sum(t, seasons + 1, regressors.Length);

    public IEnumerable<Cycle> Cycles(CatchScale scale) => waves.Select((wave, i) =>
    {
        var (fit, first) = (Model!.Regression, seasons + 1 + (3 * i));
        return new Cycle(fit.Coefficient(first + 2).Map(shift => 2 * Math.PI / Math.Max(0, (wave.Frequency * perYear) + shift)), scale.Change(double.Hypot(fit.Coefficients[first], fit.Coefficients[first + 1])));
    });

    private double Sum(int t, int from, int to) => Enumerable.Range(from, to - from).Sum(j => Model!.Regression.Coefficients[j] * regressors[j](t));
}
