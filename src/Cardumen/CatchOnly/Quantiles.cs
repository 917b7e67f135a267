namespace Cardumen.CatchOnly;

/// <summary>Quantiles that interpolate between order statistics: Hyndman and Fan's (1996) seventh kind.</summary>
internal static class Quantiles
{
    public static Func<double, double> Of(IEnumerable<double> values)
    {
        var sorted = values.ToArray();
        Array.Sort(sorted);
        return share => At(share, sorted.Length, rank => sorted[rank]);
    }

    public static double At(double share, int count, Func<int, double> ranked)
    {
        var place = share * (count - 1);
        return double.Lerp(ranked((int)place), ranked(Math.Min((int)place + 1, count - 1)), place - (int)place);
    }

    /// <summary>The median, and the limits of the central 95%.</summary>
    public static Estimate Central(this Func<double, double> quantile) => new(quantile(0.5), quantile(0.025), quantile(0.975));
}
