using Cardumen.Numerics;

namespace Cardumen.Forecasting;

public enum SeriesModel
{
    Arima,

    /// <summary>Trend, seasons and cycles, carried forward.</summary>
    Components,
}

/// <summary>What is null is chosen from the series, and afresh in each trial of skill.</summary>
public sealed record SeriesOptions
{
    /// <summary>By default the components if a cycle stands out and no order is given, and otherwise ARIMA.</summary>
    public SeriesModel? Model { get; init; }

    /// <summary>A given order has no drift.</summary>
    public ArimaOrder? Order { get; init; }

    public ArimaOrder? SeasonalOrder { get; init; }

    public Transform? Transform { get; init; }

    /// <summary>By default 3 for yearly catches, and 1 for seasonal ones.</summary>
    public int? YearsAhead { get; init; }
}

/// <summary>One step of a series, with its parts in the unit of the catch.</summary>
/// <param name="Fitted">From the steps before, by the model fitted to all.</param>
public sealed record SeriesStep(Period Period, double? Catch, double? MovingAverage, double Trend, double TrendAndCycles, double? Fitted);

/// <summary>The catch forecast from its own past (Doi 1975, 11.3; seasonal ARIMA as in Prista et al. 2011).</summary>
/// <param name="Terms">The ARMA terms, and any drift a year, on the transformed scale.</param>
/// <param name="Trend">The relative change a year along a straight line through the whole series.</param>
/// <param name="Remainder">Of what the trend, seasons and cycles leave.</param>
/// <param name="Residuals">Of the forecasting model's errors.</param>
public sealed record SeriesForecast(
    IReadOnlyList<Prediction> Forecasts, ForecastSkill Skill, SeriesModel Model, Transform Transform, ArimaOrder Order, ArimaOrder SeasonalOrder, IReadOnlyList<FittedParameter> Terms,
    Estimate Trend, IReadOnlyList<Cycle> Cycles, IReadOnlyList<SeriesStep> Steps, IReadOnlyList<(double Years, double Share)> Periodogram, Correlogram Remainder, Correlogram Residuals, IReadOnlyList<Check> Checks)
{
    public static Outcome<SeriesForecast> Run(TimeSeries series, SeriesOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new();
        var (perYear, least) = (series.PerYear, Math.Max(8, 3 * series.PerYear));
        var years = options.YearsAhead ?? (perYear == 1 ? 3 : 1);
        if ((series.Lacks(least) ?? Guard.Positive(years, "h")) is { } problem) return problem;
        if (options.Transform == Transform.Log && series.Values.Contains(0)) return Problem.BadInput("forecast-log-of-zero");
        if (Fit(series, options) is not var (scale, parts, model) || parts.Model is null) return Problem.NoResult("forecast-model-too-large", series.Observed);

        var (predicted, smooth) = (Predict(series, scale, model, years), Components.MovingAverage(scale.Values, perYear == 1 ? 5 : perYear));
        Prediction[] forecasts = [.. Enumerable.Range(series.Count, years * perYear).Where(t => predicted[t] is not null).Select(t => new Prediction(series[t], predicted[t]!))];
        if (forecasts.Length == 0) return Problem.NoResult("forecast-model-too-large", series.Observed);

        var skill = ForecastSkill.Of(series, least, past => Fit(past, options) is var (then, _, fitted) ? Predict(past, then, fitted, 1)[past.Count..] : null, cancellation);
        var lags = Math.Min(Math.Max(10, 2 * perYear), series.Count / 3);
        var (residuals, isArima) = (Correlogram.Of(model.Residuals, lags), model != parts.Model);
        var pattern = residuals.LjungBox(model.Bounds.Count);
        List<Check> checks = [.. skill.Checks, Check.That(pattern > 0.01, "forecast-residuals", pattern)];
        // A moving-average term at its bound only says that a level or a season is fixed, which forecasts well.
        checks.Add(model.Grade == FitGrade.AtBound ? Check.Note("forecast-at-bound") : Check.That(model.Grade == FitGrade.Converged, "convergence", model.Grade));
        if (years > 1) checks.Add(Check.Note("skill-one-year"));

        FittedParameter[] drift = isArima && model.Order.D + model.Seasonal.D == 1 && model.Regressors.Length == 1 ? [new("drift", model.Regression.Coefficient(0), model.Regression.Error(0))] : [];
        return new SeriesForecast(
            forecasts, skill, isArima ? SeriesModel.Arima : SeriesModel.Components, scale.Transform, model.Order, model.Seasonal, [.. model.Terms, .. drift], parts.Slope.Map(scale.Change), [.. parts.Cycles(scale)],
            [.. series.Values.Select((value, t) => new SeriesStep(
                series[t], value, double.IsFinite(smooth[t]) ? scale.Back(smooth[t]) : null, scale.Back(parts.Trend(t)), scale.Back(parts.TrendAndCycles(t)), predicted[t]?.Value))],
            [.. parts.Search.Periodogram()], Correlogram.Of(parts.Remainder, lags), residuals, checks);
    }

    private static (CatchScale Scale, Components Parts, ArimaModel Model)? Fit(TimeSeries series, SeriesOptions options)
    {
        var scale = new CatchScale(series, options.Transform);
        var parts = new Components(scale.Values, series.PerYear);
        var kind = options.Model ?? (parts.HasCycles && (options.Order ?? options.SeasonalOrder) is null && parts.Model is not null ? SeriesModel.Components : SeriesModel.Arima);
        return (kind == SeriesModel.Components ? parts.Model : ArimaSearch.Run(scale.Values, series.PerYear, options.Order, options.SeasonalOrder)) is { } model ? (scale, parts, model) : null;
    }

    /// <summary>A month that never has a catch, as in a closed season, gets no forecast.</summary>
    private static Estimate?[] Predict(TimeSeries series, CatchScale scale, ArimaModel model, int years)
    {
        HashSet<int> open = [.. Enumerable.Range(0, series.Count).Where(t => series.Values[t] is not null).Select(t => t % series.PerYear)];
        var failed = model.Grade is FitGrade.NotConverged or FitGrade.NotIdentified;
        return [.. model.Predict(years * series.PerYear).Select((y, t) => y is not null && open.Contains(t % series.PerYear) ? scale.Back(failed ? new(y.Value) : y) : null)];
    }
}
