using MathNet.Numerics.Statistics;

namespace Cardumen.Sampling;

/// <summary>Fish taken at random from a boat's mixed catch: how many, how many of each species, and their mean weight in kilograms (NaN if unknown).</summary>
public sealed record MixedSample(double Fish, IReadOnlyList<double> Counts, double MeanWeight = double.NaN);

/// <summary>
/// A species' share of the fish in mixed catches, from n boats and m fish of each (Arreguín 2021, annex 2, with its variances corrected):
/// p = Σpᵢ/n, V(p) = (1 − f₁)·s²(pᵢ)/n + f₁(1 − f₂)/n²·Σ pᵢ(1 − pᵢ)/(mᵢ − 1). In a catch C of fish that weigh w there are N = C·p/w,
/// with V(N) = (C/w)²V(p) + C²p²V(w)/w⁴ − 2C²p·cov(p, w)/w³. Every boat counts alike, so their catches should be of similar size.
/// </summary>
/// <param name="Covariance">Of the share and the mean weight.</param>
/// <param name="AmongBoats">The variance of the boats' true shares.</param>
/// <param name="WithinBoats">The mean of p(1 − p).</param>
public sealed record SpeciesShare(string Species, StratifiedTotal Share, StratifiedTotal MeanWeight, double Covariance, double AmongBoats, double WithinBoats)
{
    /// <param name="species">In the order of each sample's counts.</param>
    /// <param name="boats">The samples.</param>
    /// <param name="boatFraction">f₁, the share of the boats that was sampled.</param>
    /// <param name="fishFraction">f₂, the share of each boat's fish.</param>
    public static Outcome<IReadOnlyList<SpeciesShare>> Run(IReadOnlyList<string> species, IReadOnlyList<MixedSample> boats, double boatFraction = 0, double fishFraction = 0)
    {
        if (boats.Count < 2) return Problem.BadInput("shares-few-boats", boats.Count);
        if ((Guard.NotNegative(boatFraction * (1 - boatFraction), "f₁") ?? Guard.NotNegative(fishFraction * (1 - fishFraction), "f₂")) is { } problem) return problem;
        foreach (var (i, boat) in boats.Index())
        {
            if (!(boat.Fish >= 2 && Guard.Counts(boat.Counts, species.Count).Sum() <= boat.Fish)) return Problem.BadInput("shares-bad-sample", i + 1, boat.Fish, boat.Counts.Sum());
        }

        var (n, among) = (boats.Count, (1 - boatFraction) / boats.Count);
        double[] weights = [.. boats.Select(boat => boat.MeanWeight)];
        var weight = new StratifiedTotal(weights.Mean(), among * weights.Variance(), n - 1);
        return species.Select((name, s) =>
        {
            double[] shares = [.. boats.Select(boat => boat.Counts[s] / boat.Fish)], noise = [.. shares.Zip(boats, (p, boat) => p * (1 - p) / (boat.Fish - 1))];
            var share = new StratifiedTotal(shares.Mean(), (among * shares.Variance()) + (boatFraction * (1 - fishFraction) * noise.Mean() / n), n - 1);
            return new SpeciesShare(name, share, weight, among * shares.Covariance(weights), Math.Max(0, shares.Variance() - ((1 - fishFraction) * noise.Mean())), noise.Zip(boats, (v, boat) => v * boat.Fish).Mean());
        }).ToArray();
    }

    /// <param name="totalCatch">Of all species, in kilograms.</param>
    public StratifiedTotal NumbersIn(double totalCatch)
    {
        var ratio = Share.Value / MeanWeight.Value;
        return (Share with { Variance = Math.Max(0, Share.Variance + (ratio * ratio * MeanWeight.Variance) - (2 * ratio * Covariance)) }).Times(totalCatch / MeanWeight.Value);
    }
}
