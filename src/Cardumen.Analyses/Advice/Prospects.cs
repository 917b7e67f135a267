using Cardumen.Advice;

namespace Cardumen.Analyses.Advice;

/// <summary>What an assessment hands to the comparison of measures.</summary>
/// <param name="Limit">Below this SPR or B/Bmsy the stock is overexploited.</param>
/// <param name="Doubtful">Whether the assessment could not vouch for its own numbers.</param>
internal sealed record Prospects(ManagedStock Best, IReadOnlyList<ManagedStock> Draws, double Limit, double Target, bool Doubtful = false)
{
    private const int MostDraws = 200;

    /// <summary>Null unless the stock is by length.</summary>
    public string? LengthUnit { get; init; }

    /// <summary>The present catch, where it is known.</summary>
    public NamedEstimate? Catch { get; init; }

    /// <summary>Where the assessment has one.</summary>
    public double? Steepness { get; init; }

    /// <summary>What the reader must know of where these came from.</summary>
    public IReadOnlyList<Check> Checks { get; init; } = [];

    /// <summary>Some of the draws, evenly spaced in order of status, so that a few give the same risk as all.</summary>
    public static ManagedStock[] Thin<T>(IEnumerable<T> draws, Func<T, double> status, Func<T, ManagedStock?> stock)
    {
        T[] sorted = [.. draws.OrderBy(status)];
        var count = Math.Min(MostDraws, sorted.Length);
        return [.. Enumerable.Range(0, count).Select(i => stock(sorted[(int)((i + 0.5) * sorted.Length / count)])).OfType<ManagedStock>()];
    }
}
