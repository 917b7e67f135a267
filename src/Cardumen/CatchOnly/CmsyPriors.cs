using Cardumen.Production;

namespace Cardumen.CatchOnly;

/// <summary>The ranges that a search starts from: those given, and the rest by rules of thumb on the shape of the catches.</summary>
/// <param name="K">In the unit of the catch.</param>
public sealed record CmsyPriors(Interval R, Interval K, Interval FirstDepletion, int IntermediateYear, Interval IntermediateDepletion, Interval LastDepletion)
{
    private static readonly Interval Low = new(0.01, 0.4), Medium = new(0.2, 0.6), Healthy = new(0.4, 0.8), High = new(0.5, 0.9);

    internal static CmsyPriors For(CatchHistory history, double[] smoothed, CmsyOptions options)
    {
        if (options.Variant == CmsyVariant.CatchMsy2013) return Of2013(history, options);
        var shape = new Shape(history, smoothed, options.Variant == CmsyVariant.Cmsy2019);
        var (r, first) = (options.R ?? options.Resilience!.Value.RangeOfR(), options.FirstDepletion ?? shape.First());
        var (at, usual) = shape.Intermediate(first);
        var intermediate = options.IntermediateDepletion ?? usual;
        var last = options.LastDepletion ?? shape.Last(intermediate);

        var (most, depleted) = (smoothed.Max() * history.Largest, last.At(0.5) <= 0.5);
        Interval k = shape.Revised ? new(2 * most / r.At(0.5), (depleted ? 6 : 10) * most / r.At(0.5))
            : depleted ? new(most / r.To, 4 * most / r.From) : new(2 * most / r.To, 12 * most / r.From);
        return new(r, k, first, (options.IntermediateDepletion is null ? null : options.IntermediateYear) ?? (history.FirstYear + at), intermediate, last);
    }

    private static CmsyPriors Of2013(CatchHistory history, CmsyOptions options) => new(
        options.R ?? (options.Resilience == Resilience.Medium ? new(0.2, 1) : options.Resilience!.Value.RangeOfR()),
        new(history.Largest, 50 * history.Largest),
        options.FirstDepletion ?? (history.Shares[0] < 0.5 ? High : new(0.3, 0.6)),
        options.IntermediateYear ?? (history.FirstYear + (history.Count / 2)),
        options.IntermediateDepletion ?? new(0, 1),
        options.LastDepletion ?? (history.Shares[^1] > 0.5 ? new(0.3, 0.7) : Low));

    /// <summary>The rules of 2017 and, if revised, of 2019. The lowest and highest catch are sought away from the three years at each end.</summary>
    private sealed class Shape(CatchHistory history, double[] smoothed, bool revised)
    {
        private readonly int lowest = Array.IndexOf(smoothed, smoothed[3..^3].Min(), 3), highest = Array.IndexOf(smoothed, smoothed[3..^3].Max(), 3);

        public bool Revised => revised;

        public Interval First() => !revised ? (history.FirstYear < 1960 ? High : Medium) : (smoothed[0] / smoothed[highest]) switch
        {
            < 0.1 => new(0.9, 1),
            < 0.25 => new(0.8, 1),
            < 0.33 => new(0.6, 1),
            < 0.66 => Healthy,
            _ => history.FirstYear <= 1960 ? Healthy : Medium,
        };

        public (int At, Interval Range) Intermediate(Interval first)
        {
            if (smoothed.Min() / smoothed.Max() > 0.6) return ((history.Count - 1) / 2, first);
            var (at, ratio) = (Math.Max(lowest, highest) - 1, smoothed[lowest] / smoothed[highest]);
            var earlyAndHigh = first.From >= 0.5 && at < history.Count - 1 - at;
            if (lowest > highest) return (at, earlyAndHigh && ratio > 0.3 ? Medium : Low);
            if (earlyAndHigh || (1 - ratio) / (highest - lowest) > 0.04) return (at, High);
            // The authors' program stops when five years back is before the series.
            return (at, revised && smoothed[Math.Max(0, at - 5)] < 0.33 * smoothed[highest] ? Healthy : Medium);
        }

        public Interval Last(Interval intermediate)
        {
            // Rounded, so that a share exactly on a limit stays there.
            var share = Math.Round(history.Shares[^1] / smoothed.Max(), 8);
            var range = smoothed[^1] / smoothed.Max() > 0.8 ? Healthy : share >= 0.5 ? Medium : Low;
            if (revised && range.From > intermediate.From) range = intermediate;
            return range.To != Low.To ? range : range with { To = share >= 0.35 ? 0.4 : share >= 0.15 ? 0.3 : share >= 0.05 ? 0.2 : 0.1 };
        }
    }
}
