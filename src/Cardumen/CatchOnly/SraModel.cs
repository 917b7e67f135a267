using Cardumen.Production;

namespace Cardumen.CatchOnly;

/// <summary>A value of an index, with the variance that the data give its logarithm.</summary>
internal sealed record SraObservation(int Index, int Year, double Log, double Variance);

/// <summary>What both ways of fitting a stock reduction share. K is in units of the largest catch.</summary>
internal sealed class SraModel(CatchSeries series, CatchHistory history, SraOptions options)
{
    public const double UsualIndexError = 0.2;

    /// <summary>The depletion below which production falls in proportion.</summary>
    private const double Depensation = 0.05;

    public SraOptions Options => options;

    public int Years => history.Count;

    public IReadOnlyList<AbundanceIndex> Indices { get; } = series.IndicesOrCpue;

    public LogNormalPrior R { get; } = options.R with { Centre = options.R.Centre * options.Shape / SurplusProduction.SchaeferShape };

    public LogNormalPrior K { get; } = options.K is { } k ? k with { Centre = k.Centre / history.Largest } : new(10, Math.Sqrt(Math.Log(5)));

    /// <summary>Of each index in turn.</summary>
    public SraObservation[][] Observations => field ??= [.. Indices.Select((index, i) => Enumerable.Range(0, Years).Where(t => index.Values[t] is not null)
        .Select(t => new SraObservation(i, t, Math.Log(index.Values[t]!.Value), Math.Pow(index.LogErrors?[t] ?? 0, 2))).ToArray())];

    /// <summary>How many standard deviations a logarithm lies from a prior's centre.</summary>
    public static double Deviate(LogNormalPrior prior, double log) => (log - Math.Log(prior.Centre)) / prior.Sd;

    /// <summary>Next year's depletion, before its error: x + g·r·P(x) − C/K.</summary>
    public double Next(double depletion, int year, double r, double k) =>
        depletion + (Math.Min(1, depletion / Depensation) * r * SurplusProduction.RelativeGrowth(depletion, options.Shape)) - (history.Shares[year] / k);
}

/// <summary>Gives any positive function of a stock's r, K, shape and depletions, with its interval.</summary>
internal delegate Estimate SraSummary(Func<SurplusProduction, double[], double> quantity);
