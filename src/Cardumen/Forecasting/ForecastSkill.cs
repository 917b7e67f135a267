using Cardumen.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Cardumen.Forecasting;

/// <summary>A catch to come, with the interval that should hold it 95 times in 100.</summary>
public sealed record Prediction(Period Period, Estimate Catch);

/// <summary>A forecast made from earlier data alone, beside what happened and the catch of a year before.</summary>
/// <param name="Origin">The first period that was hidden from it.</param>
public sealed record Trial(Period Origin, Period Period, Estimate Forecast, double Observed, double LastYear)
{
    public double Error => Math.Abs(Observed - Forecast.Value);

    public double NaiveError => Math.Abs(Observed - LastYear);

    public bool? Held => Forecast.Lower is null ? null : Observed >= Forecast.Lower && Observed <= Forecast.Upper;
}

/// <summary>
/// How a method did on a rolling origin (Tashman 2000). At each of the last years it is handed only the catches before,
/// makes all its choices afresh, and forecasts the year. Its rival is the catch of a year earlier.
/// </summary>
public sealed class ForecastSkill
{
    private const int FewestYears = 4;

    private ForecastSkill(IReadOnlyList<Trial> trials) => Trials = trials;

    public IReadOnlyList<Trial> Trials { get; }

    public int Years => Trials.DistinctBy(trial => trial.Origin).Count();

    /// <summary>The mean absolute error over that of last year's catch.</summary>
    public double? Mase => Hindsight.Mase(Trials.Select(trial => (trial.Observed, trial.Forecast.Value, trial.LastYear)));

    /// <summary>1 − MASE: the share of the rival's error that was avoided. Zero or less is no skill.</summary>
    public Estimate? Skill => Gain(trial => trial.NaiveError);

    /// <summary>The share of the intervals that held what happened.</summary>
    public double? Coverage => Trials.Average(trial => trial.Held is { } held ? held ? 1 : 0 : (double?)null);

    public IEnumerable<Check> Checks
    {
        get
        {
            if (Years < FewestYears || Skill is not { } skill) return [Check.Warning("skill-untested", Years, FewestYears)];
            var verdict = skill.Value > 0 ? Check.That(skill.Lower > 0, "forecast-skill", skill.Value, Years) : Check.Warning("no-skill", 1 - skill.Value, Years);
            return Coverage is { } coverage ? [verdict, Check.That(coverage >= 0.8, "forecast-coverage", coverage)] : [verdict];
        }
    }

    /// <param name="forecast">The next year's steps from a series; null where it has nothing to say.</param>
    internal static ForecastSkill Of(TimeSeries series, int leastValues, Func<TimeSeries, IReadOnlyList<Estimate?>?> forecast, CancellationToken cancellation)
    {
        var (trials, year) = (new List<Trial>(), series.PerYear);
        for (var origin = series.Count - (year * (year == 1 ? 20 : 10)); origin < series.Count; origin += year)
        {
            cancellation.ThrowIfCancellationRequested();
            var past = series.Before(origin);
            if (past.Lacks(leastValues) is not null || past.Values.TakeLast(year).Max() is null || forecast(past) is not { } ahead) continue;
            for (var t = origin; t < origin + year; t++)
            {
                if ((ahead[t - origin], series.Values[t], series.Values[t - year]) is ({ } said, { } observed, { } before)) trials.Add(new(series[origin], series[t], said, observed, before));
            }
        }
        return new(trials);
    }

    /// <summary>The share of another method's error that was avoided, over the periods that both forecast.</summary>
    internal Estimate? GainOver(ForecastSkill other)
    {
        var errors = other.Trials.ToDictionary(trial => trial.Period, trial => trial.Error);
        return new ForecastSkill([.. Trials.Where(trial => errors.ContainsKey(trial.Period))]).Gain(trial => errors[trial.Period]);
    }

    /// <summary>One less a ratio of errors, with a ratio estimator's interval. A year is the unit, since its months err together.</summary>
    private Estimate? Gain(Func<Trial, double> rivalError)
    {
        (double Own, double Rival)[] years = [.. Trials.GroupBy(trial => trial.Origin).Select(year => (year.Sum(trial => trial.Error), year.Sum(rivalError)))];
        if (years.Sum(year => year.Rival) is not (> 0 and var rival)) return null;
        var ratio = years.Sum(year => year.Own) / rival;
        if (years.Length < FewestYears) return new(1 - ratio);
        var half = StudentT.InvCDF(0, 1, years.Length - 1, 0.975) * years.Select(year => year.Own - (ratio * year.Rival)).StandardDeviation() * Math.Sqrt(years.Length) / rival;
        return new(1 - ratio, 1 - ratio - half, Math.Min(1, 1 - ratio + half));
    }
}
