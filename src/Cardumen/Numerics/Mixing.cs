namespace Cardumen.Numerics;

/// <summary>
/// How well chains have explored one quantity: rank-normalised split R-hat, and the effective sample size of the bulk and of the 5% tails
/// (Vehtari, Gelman, Simpson, Carpenter and Bürkner 2021).
/// </summary>
internal readonly record struct Mixing(double RHat, double BulkEss, double TailEss)
{
    public const double RHatLimit = 1.01;
    public const double EssLimit = 400;

    /// <summary>Reported for chains that never moved or hold a value that is not a number.</summary>
    private const double Stuck = 99;

    public double Ess => Math.Min(BulkEss, TailEss);

    public bool Agree => RHat < RHatLimit;

    public bool Plenty => Ess > EssLimit;

    /// <summary>Chains so far apart, or so short, that their quantiles are no interval.</summary>
    public bool Failed => !(RHat < 1.1 && Ess >= 40);

    /// <param name="chains">Of one length, each in the order drawn. A quantity that is the same in every draw has nothing to mix, and passes.</param>
    public static Mixing Of(IReadOnlyList<double[]> chains)
    {
        var half = chains[0].Length / 2;
        double[] all = [.. chains.SelectMany(chain => chain[..half].Concat(chain[^half..]))];
        if (half < 4 || Array.Exists(all, double.IsNaN)) return new(Stuck, 0, 0);
        var (scores, sorted) = NormalScores(all);
        if (sorted[0] == sorted[^1]) return new(1, all.Length, all.Length);

        var median = (sorted[(all.Length / 2) - 1] + sorted[all.Length / 2]) / 2;
        var (bulk, folded) = (new Halves(scores, half), new Halves(NormalScores(Array.ConvertAll(all, value => Math.Abs(value - median))).Scores, half));
        return new(Math.Max(bulk.RHat, folded.RHat), bulk.Ess(), Math.Min(Tail(0.05), Tail(0.95)));

        double Tail(double share)
        {
            var limit = sorted[(int)(share * (all.Length - 1))];
            return new Halves(Array.ConvertAll(all, value => value <= limit ? 1.0 : 0), half).Ess();
        }
    }

    public static Mixing Worst(IEnumerable<Mixing> each) =>
        each.Aggregate((a, b) => new(Math.Max(a.RHat, b.RHat), Math.Min(a.BulkEss, b.BulkEss), Math.Min(a.TailEss, b.TailEss)));

    /// <summary>Φ⁻¹((rank − 3/8)/(n + 1/4)), with ties at their mean rank.</summary>
    private static (double[] Scores, double[] Sorted) NormalScores(double[] values)
    {
        double[] sorted = [.. values];
        int[] order = [.. Enumerable.Range(0, values.Length)];
        Array.Sort(sorted, order);
        var scores = new double[values.Length];
        for (int from = 0, to; from < values.Length; from = to)
        {
            to = from + 1;
            while (to < values.Length && sorted[to] == sorted[from]) to++;
            var score = Gaussian.Quantile((((from + 1 + to) / 2.0) - 0.375) / (values.Length + 0.25));
            for (var i = from; i < to; i++) scores[order[i]] = score;
        }
        return (scores, sorted);
    }

    /// <summary>Half-chains, each less its mean, with the variance within them and the pooled estimate of the target's.</summary>
    private sealed class Halves
    {
        private readonly double[][] centred;
        private readonly double within, pooled;
        private readonly int length;

        public Halves(double[] values, int length)
        {
            (centred, this.length) = ([.. values.Chunk(length)], length);
            var means = Array.ConvertAll(centred, half => half.Average());
            for (var c = 0; c < centred.Length; c++)
            {
                for (var i = 0; i < length; i++) centred[c][i] -= means[c];
            }
            var grand = means.Average();
            within = Autocovariance(0) * length / (length - 1);
            pooled = Autocovariance(0) + (means.Sum(mean => (mean - grand) * (mean - grand)) / (means.Length - 1));
        }

        public double RHat => pooled < 1e-20 ? 1 : Math.Min(Stuck, Math.Sqrt(pooled / within));

        /// <summary>Draws over the autocorrelation time, summed by pairs of lags while they stay positive and falling (Geyer 1992).</summary>
        public double Ess()
        {
            var count = centred.Length * length;
            if (pooled < 1e-20) return count;
            var (time, previous) = (-1.0, double.MaxValue);
            for (var lag = 0; lag + 1 < length; lag += 2)
            {
                previous = Math.Min(previous, (lag == 0 ? 1 : Correlation(lag)) + Correlation(lag + 1));
                if (previous <= 0) break;
                time += 2 * previous;
            }
            return count / Math.Max(time, 1 / Math.Log10(count));
        }

        private double Correlation(int lag) => 1 - ((within - Autocovariance(lag)) / pooled);

        private double Autocovariance(int lag) => centred.Average(half => Spans.Dot(half.AsSpan(lag), half.AsSpan(0, length - lag))) / length;
    }
}
