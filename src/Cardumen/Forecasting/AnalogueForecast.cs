namespace Cardumen.Forecasting;

/// <summary>What is null is chosen from the series, and afresh in each trial of skill.</summary>
/// <param name="Analogues">How many like years are averaged; by default the square root of the number of years.</param>
/// <param name="Window">How many years of lead-up are compared; by default the best of one to three.</param>
/// <param name="ShortestLag">0 uses the factors of the catch's own year, which must then be known before its season.</param>
public sealed record AnalogueOptions(int? Analogues = null, int? Window = null, int ShortestLag = 1);

/// <summary>A past year whose lead-up was like that of the year to come.</summary>
/// <param name="Distance">The root mean square difference, in standard deviations.</param>
/// <param name="Suggests">Its catch or, where changes are lent, the last catch changed as its own did.</param>
public sealed record Analogue(int Year, double Distance, double Weight, double Catch, double Suggests);

/// <summary>Next year's catch from what followed the most similar past years (Doi 1975, 11.5).</summary>
/// <param name="ByChange">Whether the analogues lend their change from the year before, and not their catch.</param>
public sealed record AnalogueForecast(Prediction Forecast, ForecastSkill Skill, IReadOnlyList<Analogue> Analogues, int Window, bool UsesCatch, bool UsesFactors, bool ByChange, IReadOnlyList<Check> Checks)
{
    public static Outcome<AnalogueForecast> Run(TimeSeries series, IReadOnlyList<EnvironmentFactor>? factors = null, AnalogueOptions? options = null, CancellationToken cancellation = default)
    {
        (factors, options) = (factors ?? [], options ?? new());
        if (series.PerYear > 1) return series.ByYear().Then(years => Run(years, factors, options, cancellation));
        var problem = series.Lacks(AnalogueRule.LeastYears) ?? Guard.Positive(options.Analogues ?? 1, "k") ?? Guard.Positive(options.Window ?? 1, "w") ?? Guard.NotNegative(options.ShortestLag, "lag");
        if (problem is not null) return problem;
        if (AnalogueRule.Best(series, factors, options) is not { } rule) return Problem.NoResult("forecast-no-analogues");

        var next = series[series.Count];
        var skill = ForecastSkill.Of(series, AnalogueRule.LeastYears, past => AnalogueRule.Best(past, factors, options) is { } then ? [then.Forecast] : null, cancellation);
        List<Check> checks = [.. skill.Checks, Check.That(rule.HasPrecedent(), "conditions-seen-before"), .. EnvironmentFactor.OutOfDate(factors, next.Year - options.ShortestLag)];
        if (rule.UsesFactors && options.ShortestLag == 0) checks.Add(Check.Note("factors-same-year"));
        Analogue[] analogues = [.. rule.Nearest(series.Count).Select(one => new Analogue(series[one.Step].Year, one.Distance, one.Weight, series.Values[one.Step]!.Value, rule.Scale.Back(one.Suggests)))];
        return new AnalogueForecast(new(next, rule.Forecast), skill, analogues, rule.Window, rule.UsesCatch, rule.UsesFactors, rule.ByChange, checks);
    }
}
