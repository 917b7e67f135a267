using System.Runtime.InteropServices;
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
        // No gap that counts fits in a bin an eighth of a doubling wide, so the bins' ends serve in place of a sort.
        var filled = new Dictionary<long, (double Least, double Most, int Count)>();
        foreach (var value in values)
        {
            if (!(value > 0)) continue;
            ref var bin = ref CollectionsMarshal.GetValueRefOrAddDefault(filled, BitConverter.DoubleToInt64Bits(value) >> 49, out var known);
            bin = known ? (Math.Min(bin.Least, value), Math.Max(bin.Most, value), bin.Count + 1) : (value, value, 1);
        }
        var bins = filled.Values.OrderBy(bin => bin.Least).ToArray();
        var before = new int[bins.Length + 1];
        for (var i = 0; i < bins.Length; i++) before[i + 1] = before[i] + bins[i].Count;
        var count = before[^1];
        if (count < Fewest) return new(double.Epsilon, double.MaxValue);
        var low = Array.FindLastIndex(before, passed => passed <= count / 2);
        var high = low;
        // Where many values lie beyond a gap they may be another cohort, and it must be wider.
        while (low > 0 && bins[low].Least <= (before[low] > count / 10 ? 2 : 1) * below * bins[low - 1].Most) low--;
        while (high < bins.Length - 1 && bins[high + 1].Least <= (before[high + 1] < 0.9 * count ? 2 : 1) * above * bins[high].Most) high++;
        return new(bins[low].Least, bins[high].Most);
    }
}
