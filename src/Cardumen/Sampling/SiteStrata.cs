using Cardumen.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Cardumen.Sampling;

/// <summary>A landing site and its catches in a pilot: for each trip, or once for all of them, an amount of every species.</summary>
public sealed record PilotSite(string Name, IReadOnlyList<IReadOnlyList<double>> Catches);

/// <param name="Stratum">From 0.</param>
/// <param name="Shares">Of each species in its catch.</param>
/// <param name="Stability">How often it stays with most of its stratum's other sites when the trips are resampled; NaN without draws or companions.</param>
/// <param name="Components">Its first two principal components.</param>
/// <param name="Scaling">Its place by multidimensional scaling.</param>
public sealed record GroupedSite(string Name, int Stratum, IReadOnlyList<double> Shares, double Silhouette, double Stability, (double X, double Y) Components, (double X, double Y) Scaling);

/// <summary>
/// Landing sites grouped by the composition of their catch (Arreguín 2021, figure 3). Principal components are those of the square roots of the shares
/// (Legendre and Gallagher 2001), and scaling is Gower's (1966), of Bray-Curtis dissimilarities.
/// </summary>
/// <param name="Silhouettes">The mean for two strata, for three, and so on.</param>
/// <param name="Explained">The share of the variance in the first two components.</param>
/// <param name="Loadings">Of each species on them.</param>
public sealed record SiteStrata(
    IReadOnlyList<GroupedSite> Sites, int Count, IReadOnlyList<ClusterMerge> Tree, IReadOnlyList<double> Silhouettes, double Explained, IReadOnlyList<(double X, double Y)> Loadings, IReadOnlyList<Check> Checks)
{
    private const int MostSites = 500;
    private const int MostTried = 8;

    /// <param name="sites">Each with some catch.</param>
    /// <param name="strata">By default the number with the best mean silhouette.</param>
    /// <param name="linkage">How to join groups.</param>
    /// <param name="resampling">Of the trips within each site.</param>
    public static Outcome<SiteStrata> Run(IReadOnlyList<PilotSite> sites, int? strata = null, Linkage linkage = Linkage.Ward, Resampling? resampling = null)
    {
        if (sites.Count is < 3 or > MostSites) return Problem.BadInput("sites-count", sites.Count, MostSites);
        if (sites.FirstOrDefault(site => !(site.Catches.Sum(trip => Guard.Counts(trip, sites[0].Catches[0].Count).Sum()) > 0)) is { } empty) return Problem.BadInput("sites-no-catch", empty.Name);
        if (strata < 1 || strata > sites.Count) return Problem.BadInput("sites-many-strata", strata, sites.Count);
        double[][] shares = [.. sites.Select(site => SharesOf(site.Catches)!)];
        var distances = Distances(shares, linkage);
        if (distances.Max(row => row.Max()) < 1e-9) return Problem.NoResult("sites-alike");

        var tree = ClusterTree.Grow(distances, linkage);
        double[] means = [.. Enumerable.Range(2, Math.Min(MostTried, sites.Count - 1) - 1).Select(k => ClusterTree.Silhouettes(distances, ClusterTree.Cut(tree, k)).Average())];
        var count = strata ?? 2 + Array.IndexOf(means, means.Max());
        var groups = ClusterTree.Cut(tree, count);
        var draws = (sites.Any(site => site.Catches.Count > 1) ? resampling ?? Resampling.None : Resampling.None).Run(random => ClusterTree.Cut(ClusterTree.Grow(
            Distances([.. sites.Select((site, i) => SharesOf([.. site.Catches.Select(_ => site.Catches[random.Next(site.Catches.Count)])]) ?? shares[i])], linkage), linkage), count));

        var (silhouettes, scaling) = (ClusterTree.Silhouettes(distances, groups), Scale(Distances(shares, Linkage.Average)));
        var components = PrincipalComponents.Of(Array.ConvertAll(shares, site => Array.ConvertAll(site, Math.Sqrt)));
        GroupedSite[] grouped = [.. sites.Select((site, i) => new GroupedSite(site.Name, groups[i], shares[i], silhouettes[i], Stability(i), FirstTwo(components.Scores[i]), scaling[i]))];
        List<Check> checks = count > 1 ? [Check.That(silhouettes.Average() >= 0.35, "sites-separate", silhouettes.Average())] : [];
        if (grouped.Where(site => site.Silhouette < 0 || site.Stability < 0.7).Select(site => site.Name).ToArray() is [_, ..] doubtful) checks.Add(Check.Warning("sites-doubtful", [doubtful]));
        return new SiteStrata(grouped, count, tree, means, components.Shares.Take(2).Sum(), [.. shares[0].Select((_, s) => FirstTwo([.. components.Loadings.Select(axis => axis[s])]))], checks);

        double Stability(int i) => Enumerable.Range(0, groups.Length).Where(j => j != i && groups[j] == groups[i]).ToArray() is [_, ..] mates && draws.Length > 0
            ? draws.Average(draw => 2 * mates.Count(j => draw[j] == draw[i]) >= mates.Length ? 1.0 : 0)
            : double.NaN;
    }

    private static (double X, double Y) FirstTwo(double[] values) => (values.ElementAtOrDefault(0), values.ElementAtOrDefault(1));

    private static double[]? SharesOf(IReadOnlyList<IReadOnlyList<double>> trips)
    {
        double[] sums = [.. trips[0].Select((_, s) => trips.Sum(trip => trip[s]))];
        return sums.Sum() is > 0 and var total ? Array.ConvertAll(sums, sum => sum / total) : null;
    }

    private static double[][] Distances(double[][] shares, Linkage linkage) => Array.ConvertAll(shares, a => Array.ConvertAll(shares, b =>
        linkage == Linkage.Ward ? Math.Sqrt(a.Zip(b, (p, q) => Math.Pow(Math.Sqrt(p) - Math.Sqrt(q), 2)).Sum()) : a.Zip(b, (p, q) => Math.Abs(p - q)).Sum() / 2));

    /// <summary>The two leading eigenvectors of −d²/2, centred by rows and columns.</summary>
    private static (double X, double Y)[] Scale(double[][] distances)
    {
        var (n, means) = (distances.Length, Array.ConvertAll(distances, row => row.Average(d => d * d)));
        var grand = means.Average();
        var eigen = Matrix<double>.Build.Dense(n, n, (i, j) => (means[i] + means[j] - grand - Math.Pow(distances[i][j], 2)) / 2).Evd(Symmetricity.Symmetric);
        var axes = Enumerable.Range(0, n).OrderByDescending(k => eigen.D[k, k]).Take(2).Select(k => eigen.EigenVectors.Column(k) * Math.Sqrt(Math.Max(0, eigen.D[k, k]))).ToArray();
        return [.. axes[0].Zip(axes[1])];
    }
}
