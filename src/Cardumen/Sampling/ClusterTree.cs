namespace Cardumen.Sampling;

public enum Linkage
{
    /// <summary>Ward's (1963) least added variance, on the square roots of the species' shares.</summary>
    Ward,

    /// <summary>The mean Bray-Curtis dissimilarity between groups.</summary>
    Average,
}

/// <summary>Two groups joined at a distance. Items are numbered from 0, and each merge takes the next number after them.</summary>
public sealed record ClusterMerge(int Left, int Right, double Height);

/// <summary>Agglomerative clustering, by the updates of Lance and Williams (1967).</summary>
internal static class ClusterTree
{
    public static ClusterMerge[] Grow(double[][] distances, Linkage linkage)
    {
        var (n, ward) = (distances.Length, linkage == Linkage.Ward);
        var d = Array.ConvertAll(distances, row => Array.ConvertAll(row, distance => ward ? distance * distance : distance));
        var (nodes, sizes, open) = (Enumerable.Range(0, n).ToArray(), Enumerable.Repeat(1.0, n).ToArray(), Enumerable.Range(0, n).ToList());
        var merges = new ClusterMerge[n - 1];
        for (var step = 0; step < merges.Length; step++)
        {
            var (a, b) = (open[0], open[1]);
            for (var i = 0; i < open.Count; i++)
            {
                for (var j = i + 1; j < open.Count; j++)
                {
                    if (d[open[i]][open[j]] < d[a][b]) (a, b) = (open[i], open[j]);
                }
            }
            merges[step] = new(nodes[a], nodes[b], ward ? Math.Sqrt(Math.Max(0, d[a][b])) : d[a][b]);
            open.Remove(b);
            foreach (var k in open.Where(k => k != a))
            {
                var own = ward ? sizes[k] : 0;
                d[a][k] = d[k][a] = (((sizes[a] + own) * d[a][k]) + ((sizes[b] + own) * d[b][k]) - (own * d[a][b])) / (sizes[a] + sizes[b] + own);
            }
            (nodes[a], sizes[a]) = (n + step, sizes[a] + sizes[b]);
        }
        return merges;
    }

    /// <summary>Each item's group, numbered in the order of the groups' first items.</summary>
    public static int[] Cut(IReadOnlyList<ClusterMerge> merges, int groups)
    {
        var n = merges.Count + 1;
        var top = Enumerable.Range(0, (2 * n) - 1).ToArray();
        for (var step = n - groups - 1; step >= 0; step--) top[merges[step].Left] = top[merges[step].Right] = top[n + step];
        List<int> seen = [.. top[..n].Distinct()];
        return Array.ConvertAll(top[..n], seen.IndexOf);
    }

    /// <summary>(b − a)/max(a, b), from an item's mean distance to its own group and to the nearest other (Rousseeuw 1987); 0 for an item alone.</summary>
    public static double[] Silhouettes(double[][] distances, int[] groups) => [.. distances.Select((row, i) =>
    {
        var means = Enumerable.Range(0, row.Length).Where(j => j != i).GroupBy(j => groups[j]).ToDictionary(group => group.Key, group => group.Average(j => row[j]));
        return means.Remove(groups[i], out var own) && means.Count > 0 && Math.Max(own, means.Values.Min()) is > 0 and var larger ? (means.Values.Min() - own) / larger : 0;
    })];
}
