using System.Runtime.CompilerServices;

namespace Cardumen.CatchOnly;

/// <summary>The most probable r, K and MSY of a cloud of viable pairs, by each variant's rule. K and MSY are in units of the largest catch.</summary>
/// <param name="Likely">The pairs whose trajectories give the depletion.</param>
internal sealed record CmsyEstimates(Estimate R, Estimate K, Estimate Msy, List<ViablePair> Likely)
{
    /// <summary>Depletions are counted in classes 0.1% to 0.2% wide, which the leading bits of a float give, from 2⁻¹⁰ to 4.</summary>
    private const int Shift = 14, FirstClass = (127 - 10) << (23 - Shift), Classes = 12 << (23 - Shift);

    public static CmsyEstimates Of(List<ViablePair> pairs, CmsyVariant variant, Interval priorR) =>
        variant == CmsyVariant.Cmsy2019 ? Of2019(pairs) : variant == CmsyVariant.Cmsy2017 ? Of2017(pairs, priorR) : new(Geometric(pairs, pair => pair.R), Geometric(pairs, pair => pair.K), Geometric(pairs, MsyOf), pairs);

    /// <summary>By year, over the trajectories of the likely pairs. Counting them spares the memory of holding them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Estimate[] Depletion(int years)
    {
        var (counts, kept, total, runs) = (new int[years][], new int[CmsySearch.MostStarts], 0, Likely[0].Runs);
        var paths = runs.NewPaths();
        for (var t = 0; t < years; t++) counts[t] = new int[Classes];
        foreach (var pair in Likely)
        {
            if (pair.Runs != runs) paths = (runs = pair.Runs).NewPaths();
            total += runs.Run(pair.R, pair.K, pair.Noise, paths, kept);
            for (var t = 0; t < years; t++)
            {
                for (var i = 0; i < pair.Trajectories; i++) counts[t][Math.Clamp((BitConverter.SingleToInt32Bits(runs.Depletion(paths, t, kept[i])) >> Shift) - FirstClass, 0, Classes - 1)]++;
            }
        }
        return Array.ConvertAll(counts, year => Quantiles.Central(share => Quantiles.At(share, total, rank => Ranked(year, rank))));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Ranked(int[] counts, int rank)
    {
        var at = 0;
        while ((rank -= counts[at]) >= 0) at++;
        return BitConverter.Int32BitsToSingle(((FirstClass + at) << Shift) + (1 << (Shift - 1)));
    }

    private static CmsyEstimates Of2019(List<ViablePair> pairs)
    {
        var (rs, ks) = (Quantiles.Of(pairs.ConvertAll(pair => pair.R)), Quantiles.Of(pairs.ConvertAll(pair => pair.K)));
        var (r, k) = (Around(Math.Log(rs(0.75)), Math.Log(rs(0.9875) / rs(0.75))), Around(Math.Log(ks(0.25)), Math.Log(ks(0.25) / ks(0.0125))));
        var likely = Inside(pairs, r, k);
        return new(r, k, Quantiles.Of(likely.ConvertAll(MsyOf)).Central(), likely);
    }

    /// <summary>r is three quarters of the way up the occupied classes of ln r, whatever their counts.</summary>
    private static CmsyEstimates Of2017(List<ViablePair> pairs, Interval priorR)
    {
        var (least, most) = (pairs.Min(pair => pair.R), pairs.Max(pair => pair.R));
        var width = RoundWidth(Math.Max(1e-6, Math.Log(most / least)) / (((most - priorR.From) / priorR.Width) switch { > 0.8 => 100, > 0.5 => 50, > 0.3 => 25, _ => 12 }));
        var classes = Quantiles.Of(pairs.Select(pair => Math.Ceiling(Math.Log(pair.R) / width)).Distinct().Select(edge => (edge - 0.5) * width));
        var (logR, middle) = (classes(0.75), Math.Exp(classes(0.5)));
        var (mean, sd) = LogMoments(pairs.FindAll(pair => pair.R > middle) is [_, ..] upper ? upper : pairs, pair => pair.R * pair.K);
        var (r, k) = (Around(logR, classes(0.9875) - logR), Around(mean - logR, logR - classes(0.5125) + sd));
        return new(r, k, Around(mean - Math.Log(4), 1.96 * sd), Inside(pairs, r, k));
    }

    /// <summary>1, 2 or 5 times a power of ten, as the histograms of R choose it.</summary>
    private static double RoundWidth(double width)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(width)));
        return power * (width / power) switch { > 7 => 10, > 2.8 => 5, > 1.4 => 2, _ => 1 };
    }

    private static double MsyOf(ViablePair pair) => Production.SurplusProduction.Schaefer(pair.R, pair.K).Msy;

    private static Estimate Around(double log, double halfWidth) => Estimate.Within(log, halfWidth).Map(Math.Exp);

    private static Estimate Geometric(List<ViablePair> pairs, Func<ViablePair, double> value)
    {
        var (mean, sd) = LogMoments(pairs, value);
        return Around(mean, 2 * sd);
    }

    private static (double Mean, double Sd) LogMoments(List<ViablePair> pairs, Func<ViablePair, double> value)
    {
        var logs = pairs.ConvertAll(pair => Math.Log(value(pair)));
        var mean = logs.Average();
        return (mean, Math.Sqrt(logs.Sum(log => (log - mean) * (log - mean)) / Math.Max(1, logs.Count - 1)));
    }

    /// <summary>All the pairs, if the cloud is so thin that none lies within both intervals.</summary>
    private static List<ViablePair> Inside(List<ViablePair> pairs, Estimate r, Estimate k) =>
        pairs.FindAll(pair => pair.R >= r.Lower && pair.R <= r.Upper && pair.K >= k.Lower && pair.K <= k.Upper) is [_, ..] inside ? inside : pairs;
}
