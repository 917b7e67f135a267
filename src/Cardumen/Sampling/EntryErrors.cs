using Cardumen.Lengths;
using Cardumen.Numerics;
using MathNet.Numerics.Statistics;

namespace Cardumen.Sampling;

/// <summary>Rules that find the slips of typing in a survey's own numbers, with nothing known of the species.</summary>
internal static class EntryErrors
{
    private const int Fewest = 8;
    private const int MostFitted = 5000;

    /// <summary>A lost decimal mark, or millimetres for centimetres, leaves a gap that no tail of real lengths has.</summary>
    public static Interval LikelyLengths(IEnumerable<double> lengths) => Bulk(lengths, below: 2.5, above: 1.6);

    public static double LargestLikelyCatch(IEnumerable<double> catches) => Bulk(catches, below: double.PositiveInfinity, above: 6).To;

    public static double LargestLikelyEffort(IEnumerable<double> efforts) => Bulk(efforts, below: double.PositiveInfinity, above: 3).To;

    /// <summary>Of the trips landed at one site on its several days. Counts of a few boats jump by more than any ratio.</summary>
    public static double MostLikelyLanded(IEnumerable<double> counts) => Math.Max(10, Bulk(counts, below: double.PositiveInfinity, above: 2.5).To);

    public static Interval LikelyPrices(IEnumerable<double> prices) => Bulk(prices, below: 3, above: 3);

    /// <summary>Where fish were only weighed together: the isometric relation of the median sample. Null with too few samples.</summary>
    public static LengthWeight? LikelyRelation(IEnumerable<(double Kilograms, MeasuredFish[] Fish)> samples) =>
        samples.Select(one => 1000 * one.Kilograms / one.Fish.Sum(fish => Math.Pow(fish.Length, 3))).Where(a => a > 0 && double.IsFinite(a)).ToArray() is { Length: >= Fewest } factors ? new(factors.Median(), 3) : null;

    /// <summary>The weight to expect at a length, and the factor by which a weight may differ from it: five robust deviations, and at least 1.5. Null with too few fish.</summary>
    public static (LengthWeight Relation, double Factor)? LikelyWeights(IReadOnlyList<MeasuredFish> weighed)
    {
        if (weighed.Count < Fewest) return null;
        (double X, double Y)[] logs = [.. weighed.Where((_, i) => i % (1 + (weighed.Count / MostFitted)) == 0).Select(fish => (Math.Log(fish.Length), Math.Log(fish.Weight)))];
        var (a, b) = (logs.Select(p => p.Y - (3 * p.X)).Median(), 3.0);
        if (StraightLine.Fit(Array.FindAll(logs, p => Math.Abs(p.Y - a - (3 * p.X)) < Math.Log(2)), p => p.X, p => p.Y) is { Slope: >= 2 and <= 4 } line) (a, b) = (line.Intercept, line.Slope);
        var deviation = 1.4826 * logs.Select(p => Math.Abs(p.Y - a - (b * p.X))).Median();
        return (new(Math.Exp(a), b), Math.Max(1.5, Math.Exp(5 * deviation)));
    }

    /// <summary>Whether two names differ by one letter, by two that changed places or, if they are long, by two neighbours. "Species A" and "sp 2" are labels.</summary>
    public static bool IsSlip(string a, string b)
    {
        var start = a.AsSpan().CommonPrefixLength(b);
        var (i, j) = (a.Length, b.Length);
        while (i > start && j > start && a[i - 1] == b[j - 1]) (i, j) = (i - 1, j - 1);
        var (x, y) = (a[start..i], b[start..j]);
        var word = a[(a[..start].LastIndexOf(' ') + 1)..].Split(' ')[0];
        return a != b && Math.Max(a.Length, b.Length) >= 4 && word.Length >= 3 && !(x + y).Any(char.IsDigit)
            && (Math.Max(x.Length, y.Length) <= (a.Length >= 12 ? 2 : 1) || (x is [var first, var second] && y == $"{second}{first}"));
    }

    /// <summary>From the median outwards to the first wide gap on each side, given as the ratio of two neighbours.</summary>
    private static Interval Bulk(IEnumerable<double> values, double below, double above)
    {
        double[] sorted = [.. values.Where(value => value > 0)];
        if (sorted.Length < Fewest) return new(double.Epsilon, double.MaxValue);
        Array.Sort(sorted);
        var (low, high) = (sorted.Length / 2, sorted.Length / 2);
        // Where many values lie beyond a gap they may be another cohort, and it must be wider.
        while (low > 0 && sorted[low] <= (low > sorted.Length / 10 ? 2 : 1) * below * sorted[low - 1]) low--;
        while (high < sorted.Length - 1 && sorted[high + 1] <= (high < 0.9 * sorted.Length - 1 ? 2 : 1) * above * sorted[high]) high++;
        return new(sorted[low], sorted[high]);
    }
}
