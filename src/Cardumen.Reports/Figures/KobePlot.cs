using Cardumen.Reports.Messages;

namespace Cardumen.Reports.Figures;

/// <summary>F/Fmsy against B/Bmsy, on the four quadrants of the tuna commissions' Kobe plot.</summary>
internal static class KobePlot
{
    private const int MostDraws = 600;

    /// <summary>One stock's path through the years.</summary>
    /// <param name="draws">Of the last year, to show its uncertainty.</param>
    public static Chart Kobe(this Chart chart, IReadOnlyList<(int Year, double B, double F)> path, IEnumerable<(double B, double F)>? draws = null)
    {
        (double B, double F)[] cloud = [.. (draws ?? []).Where(draw => double.IsFinite(draw.B + draw.F))];
        cloud = [.. cloud.Where((_, i) => i % ((cloud.Length / MostDraws) + 1) == 0)];
        (double B, double F)[] points = [.. path.Select(year => (year.B, year.F))];
        return chart.Quadrants([.. points, (Most(cloud.Select(draw => draw.B)), Most(cloud.Select(draw => draw.F)))])
            .Plot(Mark.Points, cloud.Length > 0 ? new Phrase("kobe.draws", path[^1].Year) : null, cloud, Tone.Grey).Plot(Mark.Line, new Phrase("kobe.path"), points)
            .Plot(Mark.Rings, new Phrase("common.as-is", path[0].Year), [points[0]], Tone.Black).Plot(Mark.Diamonds, new Phrase("common.as-is", path[^1].Year), [points[^1]], Tone.Black);

        static double Most(IEnumerable<double> values) => values.Order().ToArray() is [_, ..] sorted ? sorted[(int)(0.975 * (sorted.Length - 1))] : 0;
    }

    /// <summary>The axes and colours alone, wide enough for some points.</summary>
    public static Chart Quadrants(this Chart chart, IEnumerable<(double B, double F)> points)
    {
        (double B, double F)[] all = [.. points.Where(point => double.IsFinite(point.B + point.F)), (1.9, 1.9)];
        Interval low = new(0, 1), large = new(1, 1.06 * all.Max(point => point.B)), heavy = new(1, 1.06 * all.Max(point => point.F));
        return chart.X("b_bmsy", range: new(0, large.To)).Y("f_fmsy", range: new(0, heavy.To))
            .Bars(null, [new(large, low)], Tone.Green, faint: true).Bars(null, [new(low, low), new(large, heavy)], Tone.Orange, faint: true).Bars(null, [new(low, heavy), new(low, heavy)], Tone.Vermilion, faint: true)
            .Upright(null, 1).Level(null, 1);
    }
}
