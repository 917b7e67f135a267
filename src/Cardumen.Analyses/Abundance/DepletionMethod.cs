using Cardumen.Abundance;

namespace Cardumen.Analyses.Abundance;

internal sealed class DepletionMethod() : Method<RemovalFit>("abundance.depletion")
{
    private static readonly ChoiceSetting<RemovalModel> Variant = new("variant", RemovalModel.Leslie);
    private static readonly FlagSetting Ricker = new("ricker");

    public override string Source => "Doi 1975, §7.7; Leslie & Davis 1939; DeLury 1947";

    public override string Example => "examples/simulated-removals.csv";

    public override IReadOnlyList<DataKind> Takes => [DataKind.FishedPeriods];

    public override IReadOnlyList<Setting> Settings => [Variant, Ricker];

    protected override RemovalFit Run(Request request, ResultDocument result)
    {
        var (periods, model) = (request.Read(DataKind.FishedPeriods), request.Get(Variant));
        var (fit, leslie) = (RemovalFit.Run(periods, model, request.Get(Ricker)).Value, model == RemovalModel.Leslie);
        var (x, y) = leslie ? ("cumulative_catch", "cpue") : ("cumulative_effort", "ln_cpue");
        result.Estimate("abundance", fit.Initial.Map(n => Math.Max(0, n))).Estimate("standard_error", fit.StandardError).Estimate("q", fit.Q).Estimate("q_se", fit.Line.SlopeError)
            .Estimate("remaining", fit.Remaining).Estimate("harvest_rate", fit.HarvestRate).Estimate("r_squared", fit.Line.RSquared).Check(fit.Checks);
        if (periods.All(p => int.TryParse(p.Label, out var year) && year is > 1800 and < 2200)) result.Check(Check.Warning("removal-yearly"));
        result.Table("periods", periods).Column("period", p => p.Label).Column("catch", p => p.Catch).Column("effort", p => p.Effort).Column("cpue", p => p.Cpue)
            .Column("ln_cpue", p => leslie ? null : Math.Log(p.Cpue)).Column(x, (_, i) => fit.Points[i].X).Column("fitted", (_, i) => fit.Line.At(fit.Points[i].X));

        var forms = from one in Enum.GetValues<RemovalModel>()
                    from mid in (bool[])[false, true]
                    select (Model: one, Mid: mid, Fit: RemovalFit.Run(periods, one, mid).ValueOrNull);
        result.Table("estimators", forms.Where(form => form.Fit is not null)).Column("estimator", form => Variant.Write(form.Model)).Column("ricker", form => form.Mid)
            .Column("abundance", form => form.Fit!.Initial.Map(n => Math.Max(0, n))).Column("standard_error", form => form.Fit!.StandardError).Column("q", form => form.Fit!.Q.Value).Column("q_se", form => form.Fit!.Line.SlopeError);
        result.Figure("line", chart =>
        {
            var last = fit.Points.Max(p => p.X);
            chart.X(x).Y(y).Curve("fitted", new(0, leslie ? Math.Clamp(fit.Initial.Value, last, 5 * last) : last), fit.Line.At, Tone.Vermilion).Plot(Mark.Points, "observed", fit.Points)
                .Upright("initial", leslie && fit.Initial.Value <= 5 * last ? fit.Initial.Value : null);
        });
        return fit;
    }
}
