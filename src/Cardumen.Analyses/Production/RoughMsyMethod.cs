using Cardumen.Data;
using Cardumen.Production;

namespace Cardumen.Analyses.Production;

internal sealed class RoughMsyMethod() : Method<RoughMsy>("production.rough-msy")
{
    private static readonly NumberSetting Biomass = new("biomass", below: 1e15);
    private static readonly NumberSetting VirginBiomass = new("virgin-biomass", below: 1e15);
    private static readonly NumberSetting Yield = new("yield", below: 1e15, closed: true);
    private static readonly NumberSetting Z = new("z", Units.PerYear, below: 100);
    private static readonly NumberSetting FmsyOverM = new("fmsy-over-m", byDefault: 1, below: 5);
    private static readonly NumberSetting BiomassCv = new("biomass-cv", byDefault: 0.3, below: 2, closed: true);
    private static readonly ChoiceSetting<MsyFormula> Variant = new("variant");

    public override string Source => "Sparre & Venema 1997, §9.2-9.4, §13.8; Garcia, Sparre & Csirke 1989";

    public override string Example => "--biomass 40000 --yield 14000 --m 0.6 --virgin-biomass 75000";

    public override IReadOnlyList<DataKind> Takes => [];

    public override IReadOnlyList<Setting> Settings => [Life.M, Biomass, Yield, Z, VirginBiomass, Variant, FmsyOverM, Life.MCv, BiomassCv, Request.Bootstrap];

    public override IReadOnlyList<Setting> Requires(DataSet data) => [Life.M, Biomass, Yield];

    protected override RoughMsy Run(Request request, ResultDocument result)
    {
        request.OneOf(Yield, Z);
        var stock = new RoughStock(request.Get(Life.M)) { Biomass = request.Find(Biomass), VirginBiomass = request.Find(VirginBiomass), FmsyOverM = request.Get(FmsyOverM), MCv = request.Get(Life.MCv), BiomassCv = request.Get(BiomassCv) };
        if (stock.Biomass is not null) stock = stock with { Yield = request.Find(Yield), Z = request.Find(Z) };
        var rough = RoughMsy.Run(stock, request.Resampling(2000)).Value;
        var formula = request.Find(Variant) ?? rough.Estimates.MinBy(one => one.Value.Value).Key;
        if (!rough.Estimates.TryGetValue(formula, out var msy)) throw Problem.BadInput("rough-formula-unusable", Name(formula)).Raise();
        request.Chose(Variant, Variant.Write(formula));
        if (!request.Gave(Variant) && rough.Estimates.Count > 1) result.Check(Check.Note("rough-lowest", Name(formula)));

        result.Estimate("msy", msy);
        foreach (var (one, estimate) in rough.Estimates) result.Estimate("msy_" + Wording.CodeOf(one), estimate);
        if (rough.FOverFmsy is not null) result.Estimate("f_fmsy", rough.FOverFmsy);
        result.Check(rough.Checks);
        result.Table("formulas", rough.Estimates).Column("formula", f => Name(f.Key)).Column("msy", f => f.Value).Column("yield_over_msy", f => rough.Yield / f.Value.Value);
        result.Figure("formulas", chart => chart.X("msy", range: new(0, 1.05 * Math.Max(rough.Yield ?? 0, rough.Estimates.Values.Max(one => one.Upper ?? one.Value))))
            .Y(new Axis(null, Names: [.. rough.Estimates.Keys.Select(Name)])).Upright("yield", rough.Yield, Tone.Vermilion).Estimates(null, rough.Estimates.Values.Select((one, i) => ((double)i, one))));
        if (rough.Curves.Count > 0)
        {
            result.Figure("curves", chart =>
            {
                foreach (var (i, (one, curve)) in rough.Curves.Index()) chart.Curve(Name(one), new(0, curve.K), curve.Growth, Chart.Nth(i));
                chart.X("biomass").Y("yield").Plot(Mark.Diamonds, "present", [(stock.Biomass!.Value, rough.Yield!.Value)], Tone.Black);
            });
        }
        return rough;
    }

    private static Term Name(MsyFormula formula) => new("equilibrium_" + Wording.CodeOf(formula));
}
