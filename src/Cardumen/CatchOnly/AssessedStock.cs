using Cardumen.Production;

namespace Cardumen.CatchOnly;

/// <summary>A stock whose status a full assessment has estimated, for a catch-only method to learn from.</summary>
/// <param name="BOverBmsy">For each year of the series; null where there is none.</param>
/// <param name="Category">Its ISSCAAP group of species.</param>
internal sealed record AssessedStock(CatchSeries Series, IReadOnlyList<double?> BOverBmsy, string? Category = null, Resilience? Resilience = null);
