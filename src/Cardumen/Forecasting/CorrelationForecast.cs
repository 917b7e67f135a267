namespace Cardumen.Forecasting;

/// <summary>A factor's correlation with the transformed catch some years later.</summary>
public sealed record LaggedCorrelation(string Factor, int Lag, Estimate R);

/// <summary>A factor in the regression.</summary>
/// <param name="Effect">The relative change in catch with one standard deviation more of it.</param>
/// <param name="Loadings">On each principal component.</param>
public sealed record FactorEffect(string Factor, int Lag, Estimate Effect, IReadOnlyList<double> Loadings);

/// <summary>Next year's catch from the environment of earlier years (Doi 1975, 11.2).</summary>
/// <param name="Shares">Of the chosen factors' variance, by principal component.</param>
/// <param name="Kept">How many of the components are in the regression.</param>
/// <param name="Gain">The share of the error that the factors avoided in the trials, against the same regression without them.</param>
public sealed record CorrelationForecast(
    Prediction Forecast, ForecastSkill Skill, IReadOnlyList<LaggedCorrelation> Correlations, IReadOnlyList<FactorEffect> Effects, IReadOnlyList<double> Shares, int Kept,
    bool CarriesOver, IReadOnlyList<(int Year, double Catch)> Fitted, Estimate? Gain, IReadOnlyList<Check> Checks)
{
    /// <param name="shortestLag">0 uses the factors of the catch's own year, which must then be known before its season.</param>
    public static Outcome<CorrelationForecast> Run(TimeSeries series, IReadOnlyList<EnvironmentFactor> factors, int shortestLag = 1, int longestLag = 4, CancellationToken cancellation = default)
    {
        if (series.PerYear > 1) return series.ByYear().Then(years => Run(years, factors, shortestLag, longestLag, cancellation));
        if ((series.Lacks(EnvironmentRegression.LeastYears) ?? Guard.NotNegative(shortestLag, "lag")) is { } problem) return problem;
        if (longestLag < shortestLag) return Problem.BadInput("forecast-lags", shortestLag, longestLag);
        if (factors.Count == 0) return Problem.BadInput("forecast-needs-factors");
        var (lags, next) = (Enumerable.Range(shortestLag, longestLag - shortestLag + 1).ToArray(), series[series.Count]);
        if (EnvironmentRegression.Fit(series, factors, lags) is not { Components: { } components } fit)
        {
            return Problem.NoResult("forecast-factors-unusable", next.Year, next.Year - longestLag, next.Year - shortestLag, EnvironmentRegression.LeastYears - 2);
        }

        var skill = Try(factors);
        var gain = skill.GainOver(Try([]));
        List<Check> checks = [.. skill.Checks, Check.That(!fit.Extrapolates, "conditions-seen-before")];
        if (gain?.Lower is { } lower) checks.Add(Check.That(lower > 0, "factors-help", gain.Value));
        checks.AddRange(EnvironmentFactor.OutOfDate(factors, next.Year - shortestLag));
        if (fit.Chosen.Any(one => one.Lag == 0)) checks.Add(Check.Note("factors-same-year"));

        return new CorrelationForecast(
            new(next, fit.Forecast), skill,
            [.. factors.SelectMany(factor => lags.Select(lag => factor.CorrelationWith(fit.Scale.Values, series[0].Year, lag) is { } r ? new LaggedCorrelation(factor.Name, lag, r) : null)).OfType<LaggedCorrelation>()],
            [.. fit.Chosen.Select((one, j) => new FactorEffect(one.Factor.Name, one.Lag, fit.Effect(j).Map(fit.Scale.Change), [.. components.Loadings.Select(axis => axis[j])]))],
            components.Shares, fit.Kept, fit.CarriesOver, [.. fit.Steps.Select(t => (series[t].Year, fit.Scale.Back(fit.Model.At(fit.Terms(t)))))], gain, checks);

        ForecastSkill Try(IReadOnlyList<EnvironmentFactor> some) =>
            ForecastSkill.Of(series, EnvironmentRegression.LeastYears, past => EnvironmentRegression.Fit(past, some, lags) is { } then ? [then.Forecast] : null, cancellation);
    }
}
