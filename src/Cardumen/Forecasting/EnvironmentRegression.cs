using Cardumen.Numerics;
using MathNet.Numerics.Distributions;

namespace Cardumen.Forecasting;

/// <summary>
/// Catch on the leading principal components of the factors that correlate with it, each at its best lag (supervised
/// components, Bair et al. 2006). AICc chooses how many, and whether last year's catch joins them.
/// </summary>
internal sealed record EnvironmentRegression(TimeSeries Series, CatchScale Scale, bool CarriesOver, (EnvironmentFactor Factor, int Lag)[] Chosen, PrincipalComponents? Components = null, int Kept = 0)
{
    public const int LeastYears = 10;

    public LinearModel Model { get; private init; } = null!;

    /// <summary>The steps that have a catch and every term.</summary>
    public int[] Steps { get; private init; } = [];

    public Estimate Forecast => Scale.Back(Model.Prediction(Terms(Series.Count)));

    /// <summary>Whether the year to come lies farther from the usual conditions than any that was fitted.</summary>
    public bool Extrapolates => Model.Leverage(Terms(Series.Count)) > Steps.Max(t => Model.Leverage(Terms(t)));

    /// <summary>Null when no factor has a value for the year to come and enough years in common with the catch. With no factors, it is the catch's own regression.</summary>
    public static EnvironmentRegression? Fit(TimeSeries series, IReadOnlyList<EnvironmentFactor> factors, int[] lags)
    {
        var scale = new CatchScale(series);
        return ((bool[])[false, true]).SelectMany(carriesOver => new EnvironmentRegression(series, scale, carriesOver, []).Candidates(factors, lags))
            .MinBy(fit => (fit.Model.Squares.Aicc ?? double.MaxValue) / fit.Steps.Length);
    }

    /// <summary>The intercept, perhaps last year's catch, and the components' scores.</summary>
    public double[] Terms(int t) => [.. Own(t), .. Components?.ScoresOf(Conditions(t))[..Kept] ?? []];

    /// <summary>The effect of one standard deviation more of a chosen factor, on the transformed scale.</summary>
    public Estimate Effect(int factor) => Model.Mean([.. new double[CarriesOver ? 2 : 1], .. Components!.Loadings[..Kept].Select(axis => axis[factor])]);

    private double[] Own(int t) => CarriesOver ? [1, t > 0 ? Scale.Values[t - 1] : double.NaN] : [1];

    private double[] Conditions(int t) => Array.ConvertAll(Chosen, one => one.Factor.At(Series[t].Year - one.Lag));

    private int[] Complete() => [.. Enumerable.Range(0, Series.Count).Where(t => double.IsFinite(Scale.Values[t] + Own(t).Sum() + Conditions(t).Sum()))];

    private IEnumerable<EnvironmentRegression> Candidates(IReadOnlyList<EnvironmentFactor> factors, int[] lags)
    {
        var ranked = factors.Select(factor => lags.Select(lag => (Term: (factor, lag), P: (this with { Chosen = [(factor, lag)] }).Probability())).MinBy(one => one.P)).Where(one => one.P <= 1).OrderBy(one => one.P).ToArray();
        if (factors.Count > 0 && ranked.Length == 0) return [];

        // The best factor, and the others that pass a test at 10% which allows for the choice of lag.
        var screened = this with { Chosen = [.. ranked.Where((one, i) => i == 0 || one.P < 0.1 / lags.Length).Select(one => one.Term)] };
        while (screened.Chosen.Length > 1 && screened.Complete().Length < LeastYears - 2) screened = screened with { Chosen = screened.Chosen[..^1] };
        var steps = screened.Complete();
        if (factors.Count == 0) return screened.On(steps);
        var components = PrincipalComponents.Of([.. steps.Select(screened.Conditions)], standardise: true);
        return Enumerable.Range(1, Math.Min(components.Count, steps.Length / 4)).SelectMany(kept => (screened with { Components = components, Kept = kept }).On(steps));
    }

    private EnvironmentRegression[] On(int[] steps) => LinearModel.Fit(steps, Terms, t => Scale.Values[t]) is { } model ? [this with { Model = model, Steps = steps }] : [];

    /// <summary>Of a slope as steep by chance, for the one chosen factor; infinite when it cannot be used.</summary>
    private double Probability() =>
        Complete() is { Length: >= LeastYears - 2 } steps && double.IsFinite(Conditions(Series.Count)[0]) && LinearModel.Fit(steps, t => [Conditions(t)[0], .. Own(t)], t => Scale.Values[t]) is { } model
            ? 2 * StudentT.CDF(0, 1, model.Squares.DegreesOfFreedom, -Math.Abs(model.Coefficients[0]) / (model.Error(0) + 1e-100)) : double.PositiveInfinity;
}
