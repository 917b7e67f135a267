using Cardumen.Stats;

namespace Cardumen.Analyses.Stats;

internal sealed class RegressMethod() : Method<Regression>("stats.regress")
{
    private static readonly TextSetting X = new("x", "NAME");
    private static readonly TextSetting Y = new("y", "NAME");
    private static readonly ChoiceSetting<Form> Variant = new("variant", Form.Ordinary);
    private static readonly ChoiceSetting<Linearisation> Transform = new("transform", Linearisation.None);
    private static readonly NumberSetting At = new("at", above: -1e11, below: 1e11);

    private enum Form
    {
        Ordinary,
        Functional,
    }

    public override string Source => "Sparre & Venema 1997, §2.4-2.6; Ricker 1973";

    public override string Example => "examples/doi-length-weight.csv --transform power";

    public override IReadOnlyList<DataKind> Takes => [DataKind.Numbers];

    /// <summary>It asks for no kind of table, since any will do.</summary>
    public override bool NeedsData => false;

    public override IReadOnlyList<Setting> Settings => [X, Y, Variant, Transform, At];

    protected override Regression Run(Request request, ResultDocument result)
    {
        var numbers = NumberInputs.Read(request);
        var (candidates, given) = (numbers.Measured.Length > 1 ? numbers.Measured : numbers.Columns, request.Find(Y) is { } name ? numbers.Table.Named(name) : null);
        var x = NumberInputs.Choose(request, X, numbers, candidates.Where(column => column != given));
        var y = NumberInputs.Choose(request, Y, numbers, candidates.Where(column => column != x));
        var values = NumberInputs.Complete(request, numbers, [x, y]);
        (double X, double Y)[] points = [.. values[0].Zip(values[1])];
        var fit = Regression.Run(points, request.Get(Transform), request.Get(Variant) == Form.Functional).Value;
        var span = new Interval(values[0].Min(), values[0].Max());

        result.Estimate("intercept", fit.Intercept).Estimate("slope", fit.Slope);
        if (fit.Transform is Linearisation.Power or Linearisation.Exponential) result.Estimate("coefficient", fit.Intercept.Map(Math.Exp));
        result.Estimate("r", fit.Correlation).Estimate("r_squared", fit.Line.RSquared).Estimate("p", fit.P).Estimate("observations", points.Length)
            .Check([Check.Note("regress-columns", y.Name, x.Name), .. fit.Checks]);
        if (request.Find(At) is { } at)
        {
            result.Estimate("line_at", fit.At(at)).Estimate("prediction", fit.At(at, ofOne: true));
            if (!span.Contains(at)) result.Check(Check.Warning("regress-extrapolated", at, span));
        }
        var bent = fit.Transform != Linearisation.None;
        result.Table("points", points).Column("x", p => p.X, label: new("common.as-is", x.Name)).Column("y", p => p.Y, label: new("common.as-is", y.Name))
            .Column("straight_x", p => bent ? fit.Straightened(p.X, p.Y).X : null).Column("straight_y", p => bent ? fit.Straightened(p.X, p.Y).Y : null)
            .Column("fitted", p => fit.At(p.X).Value).Column("residual", p => Residual(p));
        result.Figure("line", chart => chart.X(NumberInputs.AxisOf(x.Name)).Y(NumberInputs.AxisOf(y.Name, NumberInputs.Around([.. values[1], fit.At(span.From).Value, fit.At(span.To).Value])))
            .Band("fitted", span.Steps(80).Select(across => (across, fit.At(across))), Tone.Vermilion).Plot(Mark.Points, "observed", points));
        result.Figure("residuals", chart => chart.X(NumberInputs.AxisOf(x.Name)).Y("residual").Level(null, 0, Tone.Grey).Plot(Mark.Points, null, points.Select(p => (p.X, Residual(p)))));
        return fit;

        double Residual((double X, double Y) point) => fit.Straightened(point.X, point.Y) is var on ? on.Y - fit.Intercept.Value - (fit.Slope.Value * on.X) : 0;
    }
}
