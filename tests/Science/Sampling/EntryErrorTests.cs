using Cardumen.Sampling;

namespace Cardumen.Tests.Science.Sampling;

public class EntryErrorTests
{
    [Fact]
    public void Likely_lengths_end_at_the_first_wide_gap()
    {
        double[] bulk = [.. Enumerable.Range(20, 21).Select(length => (double)length)];
        // The gaps that count are of 2.5 times below and 1.6 above.
        Assert.Equal(new Interval(20, 40), EntryErrors.LikelyLengths([.. bulk, 7.9, 64.1, 0, double.NaN]));
        Assert.Equal(new Interval(8.1, 63.9), EntryErrors.LikelyLengths([.. bulk, 8.1, 63.9, 350]));
        // A third of the fish beyond a gap are another cohort.
        Assert.Equal(new Interval(20, 100), EntryErrors.LikelyLengths([.. bulk, .. Enumerable.Repeat(100.0, 10)]));
    }
}
