using Cardumen.Advice;
using Cardumen.Analyses.Production;
using Cardumen.Analyses.Status;
using Cardumen.Data.Cells;
using Cardumen.Lengths;
using Cardumen.Numerics;
using Cardumen.Production;
using Cardumen.Selectivity;
using Cardumen.Status;

namespace Cardumen.Analyses.Advice;

/// <param name="Reference">The mean length expected when F = M.</param>
internal sealed record RuleLengths(Dictionary<int, double> Means, double Reference, string? Unit);

/// <summary>The series that the ICES rules go by, from a table of catches with an index and any lengths.</summary>
internal static class RuleInputs
{
    /// <summary>As ICES assumes.</summary>
    private const double UsualMOverK = 1.5;

    private static readonly TextSetting Index = new("index", "NAME");
    private static readonly NumberSetting LastAdvice = new("last-advice", below: 1e12);
    private static readonly NumberSetting Trigger = new("index-trigger", below: 1e12);
    private static readonly NumberSetting MeanLength = new("mean-length", Units.Length);
    private static readonly NumberSetting Reference = new("reference-length", Units.Length);

    public static readonly Setting[] Settings = [LastAdvice, Index, Trigger, Life.K, Life.Linf, .. Life.Mortality, MeanLength, Reference];

    public static (RuleData Data, string? Unit, RuleLengths? Lengths) Read(Request request)
    {
        var series = request.Series(withIndices: true);
        var (index, catches) = (ByYear(Chosen(request, series).Values), ByYear(series.Catch));
        var (recent, lengths) = (catches.Where(year => year.Key > series.LastYear - 3).Average(year => year.Value), Lengths(request, index.Keys.Max()));
        var advice = request.Find(LastAdvice);
        request.Result.Check(advice is null ? Check.Note("rule-from-catches", recent) : Check.That(advice / recent is > 0.5 and < 2, "rule-advice-is-caught", advice.Value, recent));
        var ratios = lengths?.Means.ToDictionary(year => year.Key, year => year.Value / lengths.Reference) ?? [];
        if (ratios.Values.FirstOrDefault(ratio => ratio is < 0.4 or > 2.5) is > 0 and var odd) throw Problem.BadInput("rule-length-unit", odd * lengths!.Reference, lengths.Reference).Raise();
        return (new(index, catches, advice ?? recent) { Trigger = request.Find(Trigger), LengthRatios = ratios }, series.Unit, lengths);

        Dictionary<int, double> ByYear(IReadOnlyList<double?> values) => series.Years.Zip(values).Where(year => year.Second is not null).ToDictionary(year => year.First, year => year.Second!.Value);
    }

    /// <summary>The one named, or else the one that is most recent and then longest.</summary>
    private static AbundanceIndex Chosen(Request request, CatchSeries series)
    {
        var (all, name) = (series.IndicesOrCpue, request.Find(Index));
        if (all.Count == 0) throw Problem.BadInput("rule-needs-index").Raise();
        if (name is not null) return all.FirstOrDefault(index => Words.Same(index.Name, name)) ?? throw Problem.BadInput("option-not-a-choice", Index.Option, name, all.Select(index => index.Name).ToArray()).Raise();
        var best = all.MaxBy(index => (-index.Values.Reverse().TakeWhile(value => value is null).Count(), index.Observed))!;
        if (all.Count > 1) request.Result.Check(Check.Warning("rule-index-chosen", best.Name));
        return best;
    }

    /// <summary>Means are of the fish from Lc up, and Lc is that of the last five years together.</summary>
    private static RuleLengths? Lengths(Request request, int lastYear)
    {
        if (request.Find(MeanLength) is { } mean) return new(new() { [lastYear] = mean }, request.Get(Reference), null);
        if (request.Find(DataKind.Lengths) is not { Samples: var samples }) return null;
        if (!request.Gave(Life.Linf) && !request.Gave(Reference))
        {
            request.Result.Check(Check.Warning("rule-lacks-linf"));
            return null;
        }

        var dated = samples.Samples.All(sample => sample.Time?.Year > 1000);
        (int Year, LengthFrequency Fish)[] years = dated && samples.YearsCovered >= 1.5
            ? [.. samples.PooledBy(Pooling.Year).Occupied.Select(year => (year.Time!.Year, year.Frequency))]
            : [(dated ? samples.Samples.Max(sample => sample.Time!.Year) : lastYear, samples.Pooled)];
        var recent = new LengthSamples(years.OrderBy(year => year.Year).TakeLast(5).Select(year => new LengthSample("", year.Fish))).Pooled;
        // With a reference length given, L∞ only has to let the indicators find Lc.
        var linf = request.Find(Life.Linf) ?? samples.Pooled.Quantile(0.999);
        var life = new LengthLifeHistory(linf, (request.Gave(Reference) ? null : request.FindMOverK()) ?? UsualMOverK, Maturation.Usual(linf));
        var indicators = LengthIndicators.Run(recent, life, LifeErrors.None, Resampling.None).Value;
        request.Result.Check([Check.Note("rule-lc", indicators.Lc, samples.Classes.Unit.Symbol()), .. indicators.Checks.Where(check => check.Level >= CheckLevel.Warning)]);
        return new(years.Where(year => year.Fish.From(indicators.Lc)?.Total > 0).ToDictionary(year => year.Year, year => year.Fish.From(indicators.Lc)!.MeanLength),
            request.Find(Reference) ?? indicators.Lfm, samples.Classes.Unit.Symbol());
    }
}
