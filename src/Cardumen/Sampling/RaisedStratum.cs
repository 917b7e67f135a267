using System.Runtime.CompilerServices;

namespace Cardumen.Sampling;

/// <summary>
/// The estimator of a stratum's total from n of its N site-days, and m of the M trips of each (Cochran 1977, 11.7):
/// Y = (N/n)·Σ M·ȳ, with variance N²(1 − n/N)·s²(M·ȳ)/n + (N/n)·Σ M²(1 − m/M)·s²(y)/m.
/// Where all its trips are known instead, Y is their number times the mean of the sample, whose visits are clusters (11.8).
/// </summary>
internal sealed class RaisedStratum
{
    /// <summary>Each visit's trips, and the share of its landings that was not interviewed.</summary>
    private readonly (int From, int Count, double Unseen)[] visits;
    private readonly double[] weights;
    private readonly double fraction;

    public RaisedStratum(SurveyStratum stratum)
    {
        (Stratum, Trips) = (stratum, [.. stratum.Visits.SelectMany(visit => visit.Trips)]);
        (weights, visits) = (new double[Trips.Length], new (int, int, double)[stratum.Visits.Count]);
        fraction = stratum.SiteDays is { } days ? visits.Length / days : Trips.Length / stratum.Trips!.Value;
        for (int i = 0, from = 0; i < visits.Length; from += visits[i++].Count)
        {
            var count = stratum.Visits[i].Trips.Count;
            var seen = stratum.SiteDays is null || count == 0 ? 1 : count / stratum.Visits[i].Landed;
            visits[i] = (from, count, 1 - seen);
            weights.AsSpan(from, count).Fill(1 / (fraction * seen));
        }
        Catches = AllCatches().ToLookup(pair => pair.Catch.Species);
    }

    public SurveyStratum Stratum { get; }

    public SampledTrip[] Trips { get; }

    /// <summary>By species.</summary>
    public ILookup<string, (int Trip, TripCatch Catch)> Catches { get; }

    /// <summary>The trips that a sampled one stands for.</summary>
    public double WeightOf(int trip) => weights[trip];

    /// <summary>Each trip's amount of a species.</summary>
    public double[] Amounts(string species, Func<TripCatch, double> amount)
    {
        var amounts = new double[Trips.Length];
        foreach (var (trip, one) in Catches[species]) amounts[trip] += amount(one);
        return amounts;
    }

    /// <param name="values">One for each trip.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public StratifiedTotal Total(ReadOnlySpan<double> values)
    {
        var total = 0.0;
        for (var j = 0; j < values.Length; j++) total += weights[j] * values[j];
        var centre = Stratum.SiteDays is null && visits.Length > 1 ? total / Stratum.Trips!.Value : 0;

        double sum = 0, squares = 0, within = 0;
        foreach (var (from, count, unseen) in visits)
        {
            double day = 0, daySquares = 0;
            for (var j = from; j < from + count; j++)
            {
                var raised = weights[j] * (values[j] - centre);
                (day, daySquares) = (day + raised, daySquares + (raised * raised));
            }
            (sum, squares, within) = (sum + day, squares + (day * day), within + (unseen * Spread(day, daySquares, count)));
        }
        return new(total, ((1 - fraction) * Spread(sum, squares, visits.Length)) + (fraction * within), Math.Max(1, visits.Length - 1));
    }

    private IEnumerable<(int Trip, TripCatch Catch)> AllCatches()
    {
        for (var j = 0; j < Trips.Length; j++)
        {
            for (var k = 0; k < Trips[j].Catches.Count; k++) yield return (j, Trips[j].Catches[k]);
        }
    }

    /// <summary>The variance of a sum of n terms. One term has no spread to show, and its square stands in: that errs on the large side.</summary>
    private static double Spread(double sum, double squares, int n) => n < 2 ? squares : Math.Max(0, ((n * squares) - (sum * sum)) / (n - 1));
}
