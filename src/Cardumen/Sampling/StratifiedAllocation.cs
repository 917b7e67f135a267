namespace Cardumen.Sampling;

/// <summary>What a stratum's share of the samples is proportional to.</summary>
public enum AllocationRule
{
    /// <summary>N.</summary>
    Proportional,

    /// <summary>N·s: the least variance for a number of samples.</summary>
    Neyman,

    /// <summary>N·s/√c: the least variance for a cost.</summary>
    Optimal,
}

/// <summary>What a pilot tells of a stratum: its size N, the standard deviation s among its units, and the cost c of sampling one.</summary>
public sealed record PlannedStratum(string Name, double Size, double StandardDeviation, double Cost = 1);

/// <summary>
/// Samples shared among strata (Sparre and Venema 1997, 7.2-7.3; Cochran 1977, 5.5). Each stratum starts with two, so that it has a variance;
/// the rest go one by one to the largest share/√(n(n + 1)), which gives the best whole numbers (Wright 2012) and never more than a stratum holds.
/// </summary>
/// <param name="Shares">The rule's shares, before those limits.</param>
/// <param name="Samples">For each stratum.</param>
/// <param name="Variance">Expected of the estimated total.</param>
/// <param name="Cost">Of all the samples.</param>
public sealed record StratifiedAllocation(IReadOnlyList<double> Shares, IReadOnlyList<int> Samples, double Variance, double Cost)
{
    private const int Most = 1_000_000;

    public int Total => Samples.Sum();

    /// <summary>Half the width of the 95% interval that the total can be expected to have.</summary>
    public double Margin { get; private init; }

    public static Outcome<StratifiedAllocation> ForSamples(IReadOnlyList<PlannedStratum> strata, AllocationRule rule, int samples, bool finite = true) =>
        Grow(strata, rule, finite, (now, _) => now.Samples < samples)
            .Then<StratifiedAllocation>(plan => plan.Total > samples ? Problem.BadInput("allocation-few-samples", samples, plan.Total) : plan);

    public static Outcome<StratifiedAllocation> ForBudget(IReadOnlyList<PlannedStratum> strata, AllocationRule rule, double budget, bool finite = true) =>
        Grow(strata, rule, finite, (now, next) => now.Cost + next.Cost <= budget * (1 + 1e-12))
            .Then<StratifiedAllocation>(plan => plan.Cost <= budget * (1 + 1e-12) ? plan : Problem.BadInput("allocation-small-budget", budget, plan.Cost));

    /// <summary>The first design whose estimated total has at most this standard error.</summary>
    public static Outcome<StratifiedAllocation> ForError(IReadOnlyList<PlannedStratum> strata, AllocationRule rule, double standardError, bool finite = true) =>
        Guard.Positive(standardError, "se") ?? Grow(strata, rule, finite, (now, _) => now.Variance > standardError * standardError * (1 + 1e-9));

    /// <summary>The first design whose 95% interval, with the degrees of freedom of that design, is at most the total ± margin.</summary>
    public static Outcome<StratifiedAllocation> ForMargin(IReadOnlyList<PlannedStratum> strata, AllocationRule rule, double margin, bool finite = true)
    {
        for (var error = margin / Estimate.Z95; ; error *= 0.997)
        {
            var plan = ForError(strata, rule, error, finite);
            if (!plan.Succeeded || plan.Value.Margin <= margin) return plan;
        }
    }

    private static Outcome<StratifiedAllocation> Grow(
        IReadOnlyList<PlannedStratum> strata, AllocationRule rule, bool finite, Func<(int Samples, double Cost, double Variance), PlannedStratum, bool> wanted)
    {
        if (strata.Count == 0) return Problem.BadInput("strata-without-samples");
        if (strata.Select(s => Guard.Positive(s.Size, "N") ?? Guard.NotNegative(s.StandardDeviation, "s") ?? Guard.Positive(s.Cost, "c")).FirstOrDefault(one => one is not null) is { } problem) return problem;

        var byVariance = rule != AllocationRule.Proportional && strata.Any(s => s.StandardDeviation > 0);
        double[] weights = [.. strata.Select(s => s.Size * (byVariance ? s.StandardDeviation : 1) / (rule == AllocationRule.Optimal ? Math.Sqrt(s.Cost) : 1))];
        int[] samples = [.. strata.Select(s => (int)Math.Min(2, Room(s)))];
        var all = Enumerable.Range(0, strata.Count).ToArray();
        var now = (Samples: samples.Sum(), Cost: all.Sum(h => samples[h] * strata[h].Cost), Variance: all.Sum(Variance));
        var queue = new PriorityQueue<int, (double, int)>();
        Array.ForEach(all, Offer);
        while (queue.TryDequeue(out var h, out _))
        {
            if (!wanted(now, strata[h])) continue;
            if (now.Samples >= Most) return Problem.NoResult("allocation-too-large", Most);
            var before = Variance(h);
            samples[h]++;
            now = (now.Samples + 1, now.Cost + strata[h].Cost, now.Variance - before + Variance(h));
            Offer(h);
        }
        var (sum, expected) = (weights.Sum(), StratifiedTotal.Sum(all.Select(h => new StratifiedTotal(0, Variance(h), samples[h] - 1))));
        return new StratifiedAllocation([.. weights.Select(w => w / sum)], samples, expected.Variance, now.Cost) { Margin = expected.Margin };

        double Room(PlannedStratum stratum) => finite ? Math.Ceiling(stratum.Size) : double.PositiveInfinity;

        double Variance(int h) => StratifiedSample.VarianceOfTotal(strata[h].Size, Math.Pow(strata[h].StandardDeviation, 2), samples[h], finite);

        void Offer(int h)
        {
            if (samples[h] < Room(strata[h])) queue.Enqueue(h, (-weights[h] / Math.Sqrt(samples[h] * (samples[h] + 1.0)), h));
        }
    }
}
