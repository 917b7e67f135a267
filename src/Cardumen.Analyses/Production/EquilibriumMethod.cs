using System.Globalization;
using Cardumen.Production;

namespace Cardumen.Analyses.Production;

internal sealed class EquilibriumMethod() : Method<EquilibriumFit>("production.equilibrium")
{
    private static readonly ChoiceSetting<EquilibriumModel> Variant = new("variant", EquilibriumModel.Schaefer);
    private static readonly CountSetting YearsAveraged = new("average-years", 1, 20, byDefault: 1);
    private static readonly FlagSetting Pool = new("pool");

    public override string Source => "Sparre & Venema 1997, §9.1, §10.1; Doi 1975, §9.1.1";

    public override string Example => "examples/simulated-yield-and-effort.csv";

    public override IReadOnlyList<DataKind> Takes => SeriesInputs.Kinds;

    public override IReadOnlyList<Setting> Settings => [Variant, YearsAveraged, Pool, .. SeriesInputs.Settings];

    protected override EquilibriumFit Run(Request request, ResultDocument result)
    {
        var series = request.Get(Pool) ? Pooled(request) : request.Series(withIndices: true);
        var fit = EquilibriumProduction.Run(series, request.Get(Variant), request.Get(YearsAveraged)).Value;
        var last = fit.Points[^1];
        result.Curves(fit, series.Unit);
        result.Estimate("f_fmsy", fit.Chosen.EffortAtMsy.Map(effort => last.Catch / last.Rate / effort)).Estimate("b_bmsy", fit.Chosen.RateAtMsy.Map(rate => last.Rate / rate));
        result.Table("years", fit.Points).Column("year", p => int.Parse(p.Label, CultureInfo.InvariantCulture)).Worksheet(fit, series.Unit);
        return fit;
    }

    private static CatchSeries Pooled(Request request)
    {
        var stocks = request.Read(DataKind.CatchSeries).Stocks;
        request.Result.Check(stocks.SelectMany(stock => stock.Notes).DistinctBy(note => note.Code));
        if (stocks.Count > 1) request.Result.Check(Check.Warning("equilibrium-pooled", stocks.Count));
        var pooled = EquilibriumProduction.Pool([.. stocks.Select(stock => stock.Series.Value)]).Value;
        return pooled.Between(request.Find(SeriesInputs.StartYear) ?? pooled.FirstYear, request.Find(SeriesInputs.EndYear) ?? pooled.LastYear).Value;
    }
}
