using Cardumen.Sampling;

namespace Cardumen.Analyses.Sampling;

internal static class StrataFigures
{
    private const int MostNamed = 30;

    /// <summary>A dendrogram on its side, with each stratum's branches in its colour and the cut between them.</summary>
    public static void Tree(Chart chart, SiteStrata found)
    {
        var (n, order) = (found.Sites.Count, new List<object>());
        chart.X("dissimilarity", range: new(0, 1.05 * found.Tree[^1].Height)).Y(new Axis(null, Names: order));
        Draw((2 * n) - 2);
        if (found.Count > 1) chart.Upright("cut", ((n - found.Count > 0 ? found.Tree[n - found.Count - 1].Height : 0) + found.Tree[n - found.Count].Height) / 2);

        (double X, double Y, int Stratum) Draw(int node)
        {
            if (node < n)
            {
                order.Add($"{found.Sites[node].Name} ({StrataMethod.NameOf(found.Sites[node].Stratum)})");
                return (0, order.Count - 1, found.Sites[node].Stratum);
            }
            var merge = found.Tree[node - n];
            var (a, b) = (Draw(merge.Left), Draw(merge.Right));
            var stratum = a.Stratum == b.Stratum ? a.Stratum : -1;
            chart.Plot(Mark.Line, null, [(a.X, a.Y), (merge.Height, a.Y), (merge.Height, b.Y), (b.X, b.Y)], stratum < 0 ? Tone.Grey : Chart.Nth(stratum));
            return (merge.Height, (a.Y + b.Y) / 2, stratum);
        }
    }

    /// <param name="species">Those to draw an arrow for.</param>
    public static Chart Sites(Chart chart, SiteStrata found, Func<GroupedSite, (double X, double Y)> place, params (string Name, (double X, double Y) Loading)[] species)
    {
        foreach (var stratum in found.Sites.GroupBy(site => site.Stratum)) chart.Plot(Mark.Points, new Phrase("series.stratum", StrataMethod.NameOf(stratum.Key)), stratum.Select(place), Chart.Nth(stratum.Key));
        var (x, y) = (Around(found.Sites.Select(site => place(site).X)), Around(found.Sites.Select(site => place(site).Y)));
        (chart.Horizontal, chart.Vertical) = (chart.Horizontal with { Range = x }, chart.Vertical with { Range = y });

        // A name is left out where it would cover another.
        var (tips, named) = (species.Length > 0 ? Loadings(chart, found, species) : [], new List<(double X, double Y, object Text)>());
        foreach (var site in found.Sites.Take(MostNamed))
        {
            var at = place(site);
            if (!named.Concat(tips).Any(other => Math.Abs(other.X - at.X) < 0.13 * x.Width && Math.Abs(other.Y - at.Y) < 0.05 * y.Width)) named.Add((at.X, at.Y, site.Name));
        }
        return chart.Labels(named);
    }

    /// <summary>Arrows towards the sites that land most of each species, shortened to stay among them.</summary>
    private static (double X, double Y, object Text)[] Loadings(Chart chart, SiteStrata found, IEnumerable<(string Species, (double X, double Y) Loading)> species)
    {
        var (x, y) = (chart.Horizontal.Range!.Value, chart.Vertical.Range!.Value);
        var scale = 0.55 / found.Loadings.Max(to => Math.Max(to.X / (to.X < 0 ? x.From : x.To), to.Y / (to.Y < 0 ? y.From : y.To)));
        var tips = species.Select(one => (X: scale * one.Loading.X, Y: scale * one.Loading.Y, Text: (object)one.Species)).ToArray();
        chart.Arrows(null, tips.Select(tip => ((0.0, 0.0), (tip.X, tip.Y))), Tone.Grey).Labels(tips, Tone.Purple);
        return tips;
    }

    private static Interval Around(IEnumerable<double> values)
    {
        var margin = Math.Max(0.02, 0.15 * (values.Max() - values.Min()));
        return new(values.Min() - margin, values.Max() + margin);
    }
}
