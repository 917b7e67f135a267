using System.Text.RegularExpressions;
using Cardumen.Reports.Messages;
using ScottPlot;
using SkiaSharp;

namespace Cardumen.Reports.Figures;

/// <summary>A figure in both of its formats. The PNG has twice the SVG's nominal size, for print.</summary>
internal sealed partial record Drawing(string Svg, byte[] Png)
{
    private const int Width = 720;
    private const int Height = 430;

    /// <summary>Skia writes no dashes to SVG, so dashed lines are drawn solid at this width and found by it afterwards.</summary>
    private const float DashedWidth = 1.75f;

    private static readonly Lazy<string> Font = new(() =>
        Array.Find(["Segoe UI", "Helvetica Neue", "Arial", "DejaVu Sans", "Liberation Sans", "Noto Sans"], SKFontManager.Default.FontFamilies.Contains) ?? Fonts.Sans);

    public static Drawing Of(Figure figure, Wording text)
    {
        using var plot = Compose(figure.ToChart(), text);
        var svg = SvgOf(plot);
        foreach (var line in plot.GetPlottables().OfType<IHasLine>().Where(line => line.LineWidth == DashedWidth)) line.LinePattern = new([6, 4], 0, "dashes");
        plot.ScaleFactor = 2;
        using var image = plot.GetImage(2 * Width, 2 * Height);
        return new(svg, image.GetImageBytes(ImageFormat.Png));
    }

    /// <summary>For the screen: the SVG alone, which takes a fraction of the time.</summary>
    public static Sketch Sketch(Chart chart, Wording text)
    {
        using var plot = Compose(chart, text);
        var (svg, area, x, y) = (SvgOf(plot), plot.LastRender.DataRect, plot.Axes.Bottom, plot.Axes.Left);
        return new(svg, new(new(x.Min, x.Max), new(y.Min, y.Max)), new(new(area.Left / Width, area.Right / Width), new(area.Bottom / Height, area.Top / Height)));
    }

    private static Plot Compose(Chart chart, Wording text)
    {
        var plot = new Plot();
        foreach (var layer in chart.Layers) Add(plot, chart, layer, text);
        Frame(plot, chart, text);
        return plot;
    }

    private static string SvgOf(Plot plot)
    {
        var svg = plot.GetSvgXml(Width, Height).Replace($"stroke-width=\"{DashedWidth}\"", $"stroke-width=\"{DashedWidth}\" stroke-dasharray=\"6 4\"", StringComparison.Ordinal);
        return FontFamily().Replace(Size().Replace(svg, $"viewBox=\"0 0 {Width} {Height}\" $0", 1), $"font-family=\"{Font.Value}, Arial, sans-serif\"");
    }

    private static void Frame(Plot plot, Chart chart, Wording text)
    {
        plot.Font.Set(Font.Value);
        plot.Grid.MajorLineColor = Color.FromHex("#ECEFF1");
        plot.Axes.Top.FrameLineStyle.Width = plot.Axes.Right.FrameLineStyle.Width = 0;
        plot.Axes.Right.MinimumSize = 20;
        plot.Axes.Margins(0.04, 0.08);
        plot.Axes.AutoScale();
        Label(plot.Axes.Bottom, chart.Horizontal, text);
        Label(plot.Axes.Left, chart.Vertical, text);
        if (chart.Horizontal.Log) plot.Axes.Bottom.Range.Set(Across(chart, chart.Horizontal.Range!.Value.From), Across(chart, chart.Horizontal.Range.Value.To));

        // Quantities that cannot be negative are shown from zero.
        var lowest = chart.Layers.SelectMany(layer => layer switch { Series s => s.Points.Select(p => p.Y), Boxes b => b.Items.Select(box => box.Y.From), Ribbon r => r.Points.Select(p => p.Y.From), _ => [] }).DefaultIfEmpty(-1).Min();
        if (chart.Vertical is { Range: null, Names: null } && lowest >= 0) plot.Axes.Left.Min = 0;

        if (!chart.Layers.Exists(layer => layer.Label is not null)) return;
        plot.ShowLegend(Edge.Bottom);
        (plot.Legend.Orientation, plot.Legend.FontName, plot.Legend.FontSize) = (Orientation.Horizontal, Font.Value, 12);
        (plot.Legend.OutlineWidth, plot.Legend.ShadowColor, plot.Legend.InterItemPadding) = (0, Colors.Transparent, new PixelPadding(0, 14, 2, 2));
    }

    private static void Label(IAxis side, Axis axis, Wording text)
    {
        (side.Label.Text, side.Label.Bold, side.Label.FontSize, side.TickLabelStyle.FontSize) = (axis.Label is null ? "" : text.WithUnit(axis.Label, axis.Unit), false, 14, 12);
        if (axis.Range is { Width: > 0 } range) side.Range.Set(range.From, range.To);
        side.TickGenerator = axis.Hidden ? new ScottPlot.TickGenerators.EmptyTickGenerator() : Numbers(text);
        if (axis.Hidden) side.FrameLineStyle.Width = 0;
        if (axis.Names is { } names)
        {
            var every = side.Edge == Edge.Bottom ? ((names.Count - 1) / 8) + 1 : ((names.Count - 1) / 24) + 1;
            Ticks(Enumerable.Range(0, names.Count).Where(i => i % every == 0).Select(i => ((double)i, Shorten(text.Say(names[i])))));
            if (side.Edge == Edge.Bottom) side.Range.Set(-0.6, names.Count - 0.4);
            else side.Range.Set(names.Count - 0.4, -0.6);
        }
        else if (axis.Log)
        {
            Ticks(Enumerable.Range(-4, 9).SelectMany(power => (double[])[Math.Pow(10, power), 2 * Math.Pow(10, power), 5 * Math.Pow(10, power)]).Select(at => (Math.Log10(at), text.Number(at))));
        }
        else if (axis.Years)
        {
            var every = Array.Find([1, 2, 5, 10, 20, 50, 100], step => side.Range.Span / step <= 12);
            Ticks(Enumerable.Range((int)side.Min / every, 14).Select(i => ((double)(i * every), $"{i * every}")));
        }
        else if (axis.Dates)
        {
            var months = Array.Find([1, 2, 3, 6, 12, 24, 60, 120, 1200], step => side.Range.Span * 12 / step <= 9);
            Ticks(Enumerable.Range((int)Math.Floor(side.Min * 12 / months), 12).Select(i => i * months).Where(month => month >= 0).Select(month =>
                (month / 12.0, month < 12_000 ? text[$"month.{(month % 12) + 1}"] : months >= 12 ? $"{month / 12}" : $"{text[$"month.{(month % 12) + 1}"]} {month / 12}")));
        }

        void Ticks(IEnumerable<(double At, string Label)> ticks) => side.TickGenerator = new ScottPlot.TickGenerators.NumericManual([.. ticks.Select(tick => new Tick(tick.At, tick.Label))]);

        static string Shorten(string name) => string.Concat(name.Take(36).Select(letter => char.IsControl(letter) ? ' ' : letter));
    }

    private static ScottPlot.TickGenerators.NumericAutomatic Numbers(Wording text) => new()
    {
        LabelFormatter = value => text.Number(Math.Round(value, 10)),
        MinorTickGenerator = new ScottPlot.TickGenerators.EvenlySpacedMinorTickGenerator(1),
        MinimumTickSpacing = 32,
    };

    private static double Across(Chart chart, double x) => chart.Horizontal.Log ? Math.Log10(x) : x;

    private static Interval Across(Chart chart, Interval x) => new(Across(chart, x.From), Across(chart, x.To));

    [GeneratedRegex("width=\"\\d+\" height=\"\\d+\"")]
    private static partial Regex Size();

    [GeneratedRegex("font-family=\"[^\"]*\"")]
    private static partial Regex FontFamily();
}
