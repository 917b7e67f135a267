using Cardumen.Reports.Messages;

namespace Cardumen.Reports.Figures;

internal sealed record Figure(string Key, Action<Chart> Describe)
{
    public Chart ToChart()
    {
        var chart = new Chart();
        Describe(chart);
        return chart;
    }
}

/// <summary>The colours of Okabe and Ito (2008), which stay apart in every common kind of colour blindness.</summary>
internal enum Tone
{
    Blue,
    Vermilion,
    Green,
    Orange,
    Purple,
    Sky,
    Black,
    Grey,
}

internal enum Mark
{
    Line,
    Dashes,
    Points,
    Rings,
    Diamonds,
}

/// <param name="Names">For an axis of categories, which stand at 0, 1, 2…</param>
internal sealed record Axis(Phrase? Label, string? Unit = null, Interval? Range = null, bool Log = false, IReadOnlyList<object>? Names = null, bool Dates = false, bool Years = false, bool Hidden = false);

internal sealed record Box(Interval X, Interval Y);

/// <param name="Label">A key under "series.", a phrase, a term or an enum; null keeps the layer out of the legend.</param>
internal abstract record Layer(object? Label, Tone Tone);

internal sealed record Series(object? Label, Tone Tone, Mark Mark, (double X, double Y)[] Points) : Layer(Label, Tone);

internal sealed record Boxes(object? Label, Tone Tone, Box[] Items, bool Faint) : Layer(Label, Tone);

internal sealed record Rule(object? Label, Tone Tone, double At, bool Vertical) : Layer(Label, Tone);

internal sealed record Ribbon(object? Label, Tone Tone, (double X, Interval Y)[] Points) : Layer(Label, Tone);

internal sealed record Circles(object? Label, Tone Tone, (double X, double Y, double Size)[] Items) : Layer(Label, Tone);

internal sealed record Captions(Tone Tone, (double X, double Y, object Text)[] Items, bool Above) : Layer(null, Tone);

internal sealed record Pointers(object? Label, Tone Tone, ((double X, double Y) From, (double X, double Y) To)[] Items) : Layer(Label, Tone);

/// <param name="Values">By y, then x, evenly spaced over the axes' ranges.</param>
internal sealed record Surface(Phrase Name, string? Unit, double[][] Values, bool Contours) : Layer(null, Tone.Black);

/// <summary>What a figure shows, apart from how it is drawn. Layers are drawn in the order added.</summary>
internal sealed class Chart
{
    public Axis Horizontal { get; set; } = new(null);

    public Axis Vertical { get; set; } = new(null);

    public List<Layer> Layers { get; } = [];

    /// <summary>The tone of the nth of several like series.</summary>
    public static Tone Nth(int index) => (Tone)(index % 7);

    public Chart X(string name, string? unit = null, Interval? range = null, bool log = false) => X(new Axis(new("name." + name), unit, range, log));

    public Chart Y(string name, string? unit = null, Interval? range = null) => Y(new Axis(new("name." + name), unit, range));

    public Chart Years(IEnumerable<int> years) => X(new Axis(new("name.year"), Range: new(years.Min() - 0.6, years.Max() + 0.6), Years: true));

    public Chart X(Axis axis)
    {
        Horizontal = axis;
        return this;
    }

    public Chart Y(Axis axis)
    {
        Vertical = axis;
        return this;
    }

    public Chart Plot(Mark mark, object? label, IEnumerable<(double X, double Y)> points, Tone tone = Tone.Blue) =>
        Add(new Series(label, tone, mark, [.. points.Where(point => double.IsFinite(point.X) && double.IsFinite(point.Y))]));

    public Chart Curve(object? label, Interval over, Func<double, double> y, Tone tone = Tone.Blue, Mark mark = Mark.Line) =>
        Plot(mark, label, over.Steps(160).Select(x => (x, y(x))), tone);

    public Chart Bars(object? label, IEnumerable<Box> boxes, Tone tone = Tone.Sky, bool faint = false) => Add(new Boxes(label, tone, [.. boxes], faint));

    /// <summary>A point with a bar for its interval, which lies along x when the y axis has names.</summary>
    public Chart Estimates(object? label, IEnumerable<(double At, Estimate Estimate)> items, Tone tone = Tone.Blue, Mark mark = Mark.Points)
    {
        var all = items.ToArray();
        foreach (var (at, estimate) in all)
        {
            if (estimate is { Lower: { } lower, Upper: { } upper }) Plot(Mark.Line, null, [Point(at, lower), Point(at, upper)], tone);
        }
        return Plot(mark, label, all.Select(item => Point(item.At, item.Estimate.Value)), tone);

        (double, double) Point(double at, double value) => Vertical.Names is null ? (at, value) : (value, at);
    }

    /// <summary>A line through the values, with their intervals shaded.</summary>
    public Chart Band(object? label, IEnumerable<(double X, Estimate Estimate)> items, Tone tone = Tone.Blue, Mark mark = Mark.Line)
    {
        var all = items.ToArray();
        Add(new Ribbon(null, tone, [.. all.Where(item => item.Estimate is { Lower: { } lower, Upper: { } upper } && double.IsFinite(upper - lower)).Select(item => (item.X, new Interval(item.Estimate.Lower!.Value, item.Estimate.Upper!.Value)))]));
        return Plot(mark, label, all.Select(item => (item.X, item.Estimate.Value)), tone);
    }

    /// <summary>Circles whose area is in proportion to their size: filled if it is positive, and open if negative.</summary>
    public Chart Bubbles(object? label, IEnumerable<(double X, double Y, double Size)> items, Tone tone = Tone.Blue) => Add(new Circles(label, tone, [.. items.Where(item => double.IsFinite(item.Size))]));

    /// <param name="items">Each text is a phrase, a number or the user's own words.</param>
    public Chart Labels(IEnumerable<(double X, double Y, object Text)> items, Tone tone = Tone.Black, bool above = true) => Add(new Captions(tone, [.. items.Where(item => double.IsFinite(item.X + item.Y))], above));

    public Chart Arrows(object? label, IEnumerable<((double X, double Y) From, (double X, double Y) To)> items, Tone tone = Tone.Black) => Add(new Pointers(label, tone, [.. items]));

    public Chart Upright(object? label, double? x, Tone tone = Tone.Black) => x is { } at ? Add(new Rule(label, tone, at, Vertical: true)) : this;

    public Chart Level(object? label, double y, Tone tone = Tone.Black) => Add(new Rule(label, tone, y, Vertical: false));

    /// <summary>Colours the ranges of both axes, which must be set, by a function of x and y.</summary>
    public Chart Shade(string name, string? unit, Func<double, double, double> value, int columns, int rows, bool contours)
    {
        var (x, y) = (Horizontal.Range!.Value, Vertical.Range!.Value);
        var xs = Array.ConvertAll(new Interval(0, 1).Steps(columns), share => Horizontal.Log ? x.AtLog(share) : x.At(share));
        return Add(new Surface(new("name." + name), unit, Array.ConvertAll(y.Steps(rows), at => Array.ConvertAll(xs, across => value(across, at))), contours));
    }

    private Chart Add(Layer layer)
    {
        Layers.Add(layer);
        return this;
    }
}
