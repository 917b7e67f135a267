using Cardumen.Reports.Messages;
using ScottPlot;

namespace Cardumen.Reports.Figures;

/// <summary>How each kind of layer is drawn.</summary>
internal sealed partial record Drawing
{
    private static readonly string[] Palette = ["#0072B2", "#D55E00", "#009E73", "#E69F00", "#CC79A7", "#56B4E9", "#1A1A1A", "#8C949C"];

    private static void Add(Plot plot, Chart chart, Layer layer, Wording text)
    {
        var colour = Color.FromHex(Palette[(int)layer.Tone]);
        var label = layer.Label is string key ? text["series." + key] : text.Say(layer.Label);
        switch (layer)
        {
            case Series { Points.Length: > 0 } series:
                var scatter = plot.Add.Scatter(Array.ConvertAll(series.Points, p => new Coordinates(Across(chart, p.X), p.Y)), colour);
                var joined = series.Mark is Mark.Line or Mark.Dashes;
                (scatter.LegendText, scatter.LineWidth) = (label, series.Mark == Mark.Dashes ? DashedWidth : joined ? 2 : 0);
                scatter.MarkerShape = joined ? MarkerShape.None : series.Mark switch { Mark.Rings => MarkerShape.OpenCircle, Mark.Diamonds => MarkerShape.FilledDiamond, _ => MarkerShape.FilledCircle };
                (scatter.MarkerSize, scatter.MarkerLineWidth) = (series.Mark == Mark.Diamonds ? 13 : series.Points.Length > 300 ? 3 : 8, 1.5f);
                break;
            case Boxes { Items.Length: > 0 } boxes:
                var bars = plot.Add.Bars(Array.ConvertAll(Array.FindAll(boxes.Items, box => box.X.Width > 0 && box.Y.Width > 0), box => new Bar
                {
                    Position = box.X.At(0.5),
                    Size = box.X.Width,
                    ValueBase = box.Y.From,
                    Value = box.Y.To,
                    FillColor = boxes.Faint ? colour.WithAlpha(0.16) : colour,
                    LineColor = Colors.White,
                    LineWidth = boxes.Faint || boxes.Items.Length > 90 ? 0 : 0.6f,
                }));
                bars.LegendText = label;
                break;
            case Rule rule:
                ScottPlot.Plottables.AxisLine line = rule.Vertical ? plot.Add.VerticalLine(Across(chart, rule.At)) : plot.Add.HorizontalLine(rule.At);
                (line.Color, line.LineWidth, line.LegendText) = (colour, DashedWidth, label);
                break;
            case Ribbon { Points.Length: > 1 } ribbon:
                var area = plot.Add.Polygon([.. ribbon.Points.Select(p => new Coordinates(Across(chart, p.X), p.Y.From)), .. Enumerable.Reverse(ribbon.Points).Select(p => new Coordinates(Across(chart, p.X), p.Y.To))]);
                (area.FillColor, area.LineWidth, area.LegendText) = (colour.WithAlpha(0.18), 0, label);
                break;
            case Circles circles:
                AddCircles(plot, circles, colour, label);
                break;
            case Captions captions:
                foreach (var (x, y, what) in captions.Items)
                {
                    var caption = plot.Add.Text(text.Say(what), Across(chart, x), y);
                    (caption.LabelFontColor, caption.LabelFontSize, caption.LabelFontName, caption.LabelAlignment, caption.OffsetY) = (colour, 12, Font.Value, captions.Above ? Alignment.LowerCenter : Alignment.MiddleCenter, captions.Above ? -6 : 0);
                }
                break;
            case Pointers pointers:
                foreach (var (i, (from, to)) in pointers.Items.Index())
                {
                    var arrow = plot.Add.Arrow(new Coordinates(from.X, from.Y), new Coordinates(to.X, to.Y));
                    (arrow.ArrowFillColor, arrow.ArrowLineColor, arrow.ArrowLineWidth, arrow.LegendText) = (colour, colour, 0, i == 0 ? label : "");
                    (arrow.ArrowWidth, arrow.ArrowheadWidth, arrow.ArrowheadLength, arrow.ArrowheadAxisLength) = (2, 9, 11, 10);
                }
                break;
            case Surface surface:
                AddSurface(plot, chart, surface, text);
                break;
        }
    }

    /// <summary>The largest circle about fills its cell of the grid.</summary>
    private static void AddCircles(Plot plot, Circles circles, Color colour, string label)
    {
        var (columns, rows) = (circles.Items.DistinctBy(item => item.X).Count(), circles.Items.DistinctBy(item => item.Y).Count());
        var (widest, largest) = (Math.Min(34, Math.Min(1.5 * Width / (columns + 1), 0.75 * Height / (rows + 1))), circles.Items.Select(item => Math.Abs(item.Size)).DefaultIfEmpty().Max());
        // The first stands in the legend, and so is the largest.
        foreach (var (x, y, size) in circles.Items.Where(item => item.Size != 0).OrderByDescending(item => Math.Abs(item.Size)))
        {
            var circle = plot.Add.Marker(x, y, size > 0 ? MarkerShape.FilledCircle : MarkerShape.OpenCircle, (float)(widest * Math.Sqrt(Math.Abs(size) / largest)), size > 0 ? colour.WithAlpha(0.7) : Color.FromHex(Palette[(int)Tone.Vermilion]));
            (circle.MarkerLineWidth, circle.LegendText, label) = (1.3f, label, "");
        }
    }

    private static void AddSurface(Plot plot, Chart chart, Surface surface, Wording text)
    {
        var (x, y) = (Across(chart, chart.Horizontal.Range!.Value), chart.Vertical.Range!.Value);
        var (xs, ys) = (x.Steps(surface.Values[0].Length), y.Steps(surface.Values.Length));
        var (values, points) = (new double[ys.Length, xs.Length], new Coordinates3d[ys.Length, xs.Length]);
        for (var i = 0; i < ys.Length; i++)
        {
            for (var j = 0; j < xs.Length; j++) points[i, j] = new(xs[j], ys[i], values[ys.Length - 1 - i, j] = surface.Values[i][j]);
        }
        var map = plot.Add.Heatmap(values);
        (map.Colormap, map.Smooth) = (new ScottPlot.Colormaps.CustomInterpolated([Color.FromHex("#F7FBFF"), Color.FromHex("#9ECAE1"), Color.FromHex("#2171B5")]), true);
        map.Rectangle = new CoordinateRect(x.From - ((xs[1] - xs[0]) / 2), x.To + ((xs[1] - xs[0]) / 2), y.From - ((ys[1] - ys[0]) / 2), y.To + ((ys[1] - ys[0]) / 2));
        if (surface.Contours)
        {
            var contours = plot.Add.ContourLines(points, 12);
            (contours.LineColor, contours.LineWidth, contours.LabelStyle.IsVisible) = (Color.FromHex("#08306B").WithAlpha(0.55), 0.8f, false);
        }
        var bar = plot.Add.ColorBar(map);
        (bar.Label, bar.LabelStyle.FontName, bar.LabelStyle.FontSize, bar.LabelStyle.Bold, bar.Width) = (text.WithUnit(surface.Name, surface.Unit), Font.Value, 14, false, 16);
        (bar.Axis.TickLabelStyle.FontName, bar.Axis.TickGenerator) = (Font.Value, Numbers(text));
        plot.HideGrid();
    }
}
