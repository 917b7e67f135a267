using Cardumen.Forecasting;
using Cardumen.Numerics;

namespace Cardumen.Tests.Science.Forecasting;

public class ForecastTests
{
    private static readonly double[] Monthly = [.. File.ReadLines("examples/simulated-monthly-catch.csv").Skip(1).Select(line => double.TryParse(line.Split(',')[2], out var caught) ? Math.Log(caught) : double.NaN)];

    public static TheoryData<string> Methods => ["series", "correlation", "analogue"];

    [Theory]
    [InlineData(1, 0, 0, 0.8170626, -0.5536492, 35.0461, 115.6538, 134.9715, 0.2667283 / 0.1543880)]
    [InlineData(0, 1, 1, -0.1520202, -0.5579364, 31.96901, 110.2789, 102.1841, 0.4782444 / 0.1602200)]
    public void Seasonal_arima_matches_arima_in_R(int p, int d, int q, double term, double seasonal, double logLikelihood, double first, double twelfth, double widening)
    {
        var model = ArimaModel.Fit(Monthly[72..], new(p, d, q), new(1, 1, 0), 12);
        var ahead = model.Predict(12)[^12..];
        AllClose([term, seasonal], model.Terms.Select(one => one.Estimate.Value), 0.01);
        Close(logLikelihood, model.LogLikelihood, 1e-4);
        AllClose([first, twelfth], [Math.Exp(ahead[0].Value), Math.Exp(ahead[^1].Value)], 1e-3);
        Close(widening, (ahead[^1].Upper - ahead[^1].Value) / (ahead[0].Upper - ahead[0].Value), 0.01);
    }

    [Fact]
    public void Arima_with_gaps_and_a_mean_matches_arima_in_R()
    {
        var model = ArimaModel.Fit(Monthly, new(2, 0, 1), new(1, 0, 0), 12, _ => 1);
        Close(56.66279, model.LogLikelihood, 1e-4);
        AllClose([1.6071565, -0.7969629, -0.5087255, 0.2056021, 5.0613620], [.. model.Terms.Select(one => one.Estimate.Value), model.Regression.Coefficients[0]], 0.01);
        Close(135.3830, Math.Exp(model.Predict(12)[^1].Value), 0.005);
        AllClose([0.784684953, 0.439385716, 0.008746792], Correlogram.Of(Monthly[..60], 3).Correlations);
    }

    [Fact]
    public void A_trend_and_a_cycle_are_recovered_and_forecast()
    {
        var random = new RandomStream(1);
        var fit = SeriesForecast.Run(Yearly(45, t => t == 20 ? double.NaN : Truth(t) + (0.1 * random.Normal()))).Value;
        Assert.Equal(SeriesModel.Components, fit.Model);
        Close(7, Assert.Single(fit.Cycles).Years.Value, 0.03);
        Close(Math.Exp(0.4) - 1, fit.Cycles[0].Amplitude, 0.15);
        Close(0.02, fit.Trend.Value, 0.15);
        AllClose(Enumerable.Range(45, 3).Select(t => 100 * Math.Exp(Truth(t))), fit.Forecasts.Select(one => one.Catch.Value), 0.15);
        Passes(fit.Checks, "forecast-skill");

        static double Truth(int t) => (0.02 * t) + (0.4 * Math.Sin(2 * Math.PI * t / 7));
    }

    [Fact]
    public void A_closed_season_gets_no_forecast_when_blank_and_none_caught_when_zero()
    {
        var blank = SeriesForecast.Run(Season(null)).Value;
        Assert.Equal([1, 2, 3, 4], blank.Forecasts.Select(one => one.Period.Month.Value));
        AllClose([100, 200, 300, 400], blank.Forecasts.Select(one => one.Catch.Value), 0.15);
        Assert.All(SeriesForecast.Run(Season(0)).Value.Forecasts.Skip(4), one => Assert.InRange(one.Catch.Value, 0, 5));
        Refuses(SeriesForecast.Run(Season(0), new() { Transform = Transform.Log }), "forecast-log-of-zero");

        static TimeSeries Season(double? closed)
        {
            var random = new RandomStream(2);
            return TimeSeries.Seasonal(2000, 1, Enumerable.Range(0, 120).Select(t => t % 12 < 4 ? 100 * ((t % 12) + 1) * Math.Exp(0.1 * random.Normal()) : closed)).Value;
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_trial_is_the_forecast_that_would_have_been_made_then(string method)
    {
        var (series, factors) = Driven(3, 0.4);
        foreach (var trial in Run(method, series, factors).Skill.Trials.Where((_, i) => i % 6 == 0))
        {
            var year = trial.Period.Year;
            var then = Run(method, series.Between(0, year - 1).Value, [.. factors.Select(factor => factor with { ByYear = factor.ByYear.Where(one => one.Key < year).ToDictionary() })]);
            Assert.Equal(then.Forecast, trial.Forecast);
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_unit_of_catch_does_not_matter(string method)
    {
        var (series, factors) = Driven(4, 0.4);
        var (tonnes, grams) = (Run(method, series, factors), Run(method, TimeSeries.Yearly(1980, series.Values.Select(value => value * 1e6)).Value, factors));
        Close(tonnes.Forecast.Upper.Value * 1e6, grams.Forecast.Upper, 1e-4);
        Close(tonnes.Skill.Mase.Value, grams.Skill.Mase, 1e-4);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_random_walk_is_seldom_credited_with_skill(string method)
    {
        var runs = Enumerable.Range(0, 20).Select(seed =>
        {
            var (random, level) = (new RandomStream(seed, 1), 0.0);
            return Run(method, Yearly(30, _ => level += 0.2 * random.Normal()), Driven(seed, 0).Factors).Skill;
        }).ToArray();
        Assert.InRange(runs.Count(skill => skill.Checks.First().Level == CheckLevel.Pass), 0, 1);
        Assert.All(runs.Where(skill => skill.Mase >= 1), skill => Warns(skill.Checks, "no-skill"));
        Assert.InRange(runs.Average(skill => skill.Coverage.Value), 0.85, 0.99);
    }

    [Fact]
    public void The_factor_and_its_lag_are_found_among_others()
    {
        var (series, factors) = Driven(5, 0.4);
        var fit = CorrelationForecast.Run(series, factors).Value;
        Assert.Equal(("driver", 2), (fit.Effects[0].Factor, fit.Effects[0].Lag));
        Close(100 * Math.Exp(0.4 * factors[1].ByYear[2018]), fit.Forecast.Catch.Value, 0.1);
        Passes(fit.Checks, "factors-help");
        Assert.True(AnalogueForecast.Run(series, factors).Value is { UsesFactors: true, Skill.Mase: < 0.8 });
        Warns(CorrelationForecast.Run(series, [factors[0]]).Value.Checks, "factors-help");

        var extreme = factors[1] with { ByYear = factors[1].ByYear.Where(one => one.Key < 2019).ToDictionary(one => one.Key, one => one.Key == 2018 ? 9 : one.Value) };
        Assert.All(["conditions-seen-before", "factors-out-of-date"], code => Warns(CorrelationForecast.Run(series, [extreme]).Value.Checks, code));
        Refuses(CorrelationForecast.Run(series, [extreme], 1, 1), "forecast-factors-unusable");
    }

    [Fact]
    public void Analogues_repeat_what_followed_the_same_lead_up()
    {
        var fit = AnalogueForecast.Run(TimeSeries.Yearly(2000, Enumerable.Range(0, 22).Select(t => (double?)((double[])[10, 30, 70, 20])[t % 4])).Value, options: new(Analogues: 2)).Value;
        Close(70, fit.Forecast.Catch.Value);
        Assert.Equal([2018, 2014], fit.Analogues.Select(one => one.Year));
        Close(1, fit.Skill.Skill.Value);
        Warns(AnalogueForecast.Run(Yearly(20, t => t == 19 ? 5 : Math.Sin(t))).Value.Checks, "conditions-seen-before");
    }

    [Fact]
    public void Skill_is_one_less_the_ratio_of_absolute_errors()
    {
        // A forecast of 5 misses 4, 8, 2 and 6 by 8 in all, and the year before misses them by 20.
        var skill = ForecastSkill.Of(TimeSeries.Yearly(2000, [9, 10, 4, 8, 2, 6]).Value, 2, _ => [new(5, 4.5, 5.5)], default);
        Close(0.6, skill.Skill.Value);
        Warns(skill.Checks, "forecast-coverage");
    }

    [Fact]
    public void Poor_series_are_refused_or_warned_of()
    {
        Refuses(SeriesForecast.Run(Yearly(7, t => t)), "forecast-too-short");
        Refuses(AnalogueForecast.Run(Yearly(20, _ => 1)), "forecast-constant");
        Refuses(SeriesForecast.Run(Yearly(9, t => Math.Sin(t)), new() { Order = new(3, 1, 3) }), "forecast-model-too-large");
        Warns(SeriesForecast.Run(Yearly(9, t => Math.Sin(t))).Value.Checks, "skill-untested");
        Warns(SeriesForecast.Run(Yearly(40, t => Math.Sin(t)), new() { Order = new(0, 0, 0) }).Value.Checks, "forecast-residuals");
        Close(100 * Math.Exp(2), SeriesForecast.Run(Yearly(20, t => 0.1 * t)).Value.Forecasts[0].Catch.Value);
    }

    [Fact]
    public void Odd_series_give_a_forecast_or_a_problem() => ForSeeds(40, random =>
    {
        double?[] cells = [null, 0, 1, 1, 2, 1e6];
        var series = TimeSeries.Yearly(1990, Enumerable.Range(0, random.Next(12, 22)).Select(_ => cells[random.Next(cells.Length)])).Value;
        var factors = Driven(1, 0).Factors;
        Estimate[] all = [SeriesForecast.Run(series).ValueOrNull?.Forecasts[0].Catch, CorrelationForecast.Run(series, factors).ValueOrNull?.Forecast.Catch, AnalogueForecast.Run(series, factors).ValueOrNull?.Forecast.Catch];
        Assert.All(all.OfType<Estimate>(), forecast => Assert.InRange(forecast.Value, 0, double.MaxValue));
    });

    private static TimeSeries Yearly(int years, Func<int, double> log) =>
        TimeSeries.Yearly(1980, Enumerable.Range(0, years).Select(log).Select(y => double.IsNaN(y) ? null : (double?)(100 * Math.Exp(y)))).Value;

    /// <summary>Forty catches that follow the second of three factors by two years.</summary>
    private static (TimeSeries Series, EnvironmentFactor[] Factors) Driven(int seed, double effect)
    {
        var random = new RandomStream(seed);
        EnvironmentFactor[] factors = [.. ((string[])["noise", "driver", "more"]).Select(name => new EnvironmentFactor(name, Enumerable.Range(1970, 50).ToDictionary(year => year, _ => random.Normal())))];
        return (Yearly(40, t => (effect * factors[1].ByYear[1978 + t]) + (0.1 * random.Normal())), factors);
    }

    private static (Estimate Forecast, ForecastSkill Skill) Run(string method, TimeSeries series, EnvironmentFactor[] factors) => method switch
    {
        "series" when SeriesForecast.Run(series).Value is var fit => (fit.Forecasts[0].Catch, fit.Skill),
        "correlation" when CorrelationForecast.Run(series, factors).Value is var fit => (fit.Forecast.Catch, fit.Skill),
        "analogue" when AnalogueForecast.Run(series, factors).Value is var fit => (fit.Forecast.Catch, fit.Skill),
        _ => throw new ArgumentOutOfRangeException(nameof(method)),
    };
}
