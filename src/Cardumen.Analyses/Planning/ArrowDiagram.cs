using Cardumen.Planning;
using Spot = (double X, double Y);

namespace Cardumen.Analyses.Planning;

/// <summary>Draws a network in columns, each event one further than all that lead to it. An arrow has a place of its own in each column that it crosses.</summary>
internal static class ArrowDiagram
{
    /// <summary>The drawing's units, which are about its pixels, so that circles come out round.</summary>
    private const double Width = 660, Height = 350, Radius = 12;

    public static void Draw(Chart chart, ArrowNetwork network)
    {
        var (spots, routes) = Arrange(network);
        chart.X(new Axis(null, Range: new(0, Width), Hidden: true)).Y(new Axis(null, Range: new(0, Height), Hidden: true));
        foreach (var kind in network.Arrows.Zip(routes).GroupBy(pair => Style(network, pair.First)))
        {
            var (label, tone) = kind.Key;
            var heads = new List<(Spot, Spot)>();
            foreach (var (arrow, route) in kind)
            {
                Spot[] path = [Towards(route[0], route[1], Radius), .. route[1..^1], Towards(route[^1], route[^2], Radius)];
                heads.Add((Towards(path[^1], path[^2], 12), path[^1]));
                chart.Plot(arrow.Task is null ? Mark.Dashes : Mark.Line, heads.Count == 1 ? label : null, [.. path[..^1], Towards(path[^1], path[^2], 8)], tone);
                if (arrow.Task is not { Task: var task }) continue;
                var (x, y) = route.Length > 2 ? route[route.Length / 2] : ((route[0].X + route[1].X) / 2, (route[0].Y + route[1].Y) / 2);
                var lean = route.Length > 2 ? 0 : 10 * Math.Sin(Math.Atan2(route[1].Y - route[0].Y, route[1].X - route[0].X));
                chart.Labels([(x - lean, y + 11, task.Name.Length > 14 ? task.Name[..13] + "…" : task.Name), (x + lean, y - 11, task.Duration)], tone, above: false);
            }
            chart.Arrows(null, heads, tone);
        }
        foreach (var (i, (moment, (x, y))) in network.Events.Zip(spots).Index())
        {
            chart.Plot(Mark.Line, null, new Interval(0, 2 * Math.PI).Steps(33).Select(angle => (x + (Radius * Math.Cos(angle)), y + (Radius * Math.Sin(angle)))), Tone.Black)
                .Labels([(x, y - 1, i + 1), (x, y + Radius + 9, moment.Earliest), (x, y - Radius - 11, moment.Latest)], above: false);
        }
    }

    private static (string? Label, Tone Tone) Style(ArrowNetwork network, PlanArrow arrow) =>
        network.IsCritical(arrow) ? (arrow.Task is null ? null : "critical", Tone.Vermilion) : arrow.Task is null ? ("dummy", Tone.Grey) : ("other", Tone.Blue);

    /// <summary>Within a column, places are ordered by the mean height of those that lead to them, which keeps crossings few.</summary>
    private static (Spot[] Events, Spot[][] Routes) Arrange(ArrowNetwork network)
    {
        var column = network.Events.Select(_ => 0).ToList();
        foreach (var arrow in network.Arrows.OrderBy(arrow => arrow.From)) column[arrow.To] = Math.Max(column[arrow.To], column[arrow.From] + 1);
        var routes = new List<int[]>();
        foreach (var (from, to, _) in network.Arrows)
        {
            var crossed = column[to] - column[from] - 1;
            routes.Add([from, .. Enumerable.Range(column.Count, crossed), to]);
            column.AddRange(Enumerable.Range(column[from] + 1, crossed));
        }

        var (spots, sources, last) = (new Spot[column.Count], routes.SelectMany(route => route.Skip(1).Zip(route)).ToLookup(step => step.First, step => step.Second), column.Max());
        for (var c = 0; c <= last; c++)
        {
            int[] places = [.. Enumerable.Range(0, column.Count).Where(place => column[place] == c).OrderByDescending(place => sources[place].Select(source => spots[source].Y).DefaultIfEmpty().Average())];
            foreach (var (i, place) in places.Index()) spots[place] = (25 + ((Width - 50) * c / last), Height * (1 - ((i + 0.5) / places.Length)));
        }
        return (spots[..network.Events.Count], [.. routes.Select(route => Array.ConvertAll(route, place => spots[place]))]);
    }

    private static Spot Towards(Spot from, Spot to, double distance) =>
        distance / double.Hypot(to.X - from.X, to.Y - from.Y) is var share ? (from.X + (share * (to.X - from.X)), from.Y + (share * (to.Y - from.Y))) : from;
}
