using Cardumen.Abundance;
using Cardumen.Analyses.Recruitment;
using Cardumen.Data;

namespace Cardumen.Analyses.Abundance;

internal sealed class ProjectStockMethod() : Method<StockTrajectory>("abundance.project")
{
    private static readonly NumberSetting Initial = new("initial", below: 1e18);
    private static readonly NumberSetting InitialCv = new("initial-cv", byDefault: 0.1, below: 1, closed: true);
    private static readonly ChoiceSetting<Fishing> Timing = new("fishing", Fishing.Pulse);
    private static readonly NumberSetting Recruits = new("recruits", below: 1e18, closed: true);
    private static readonly CountSetting RecruitAge = new("recruit-age", 1, 50);
    private static readonly CountSetting Years = new("years", 0, 100, 0);
    private static readonly NumberSetting FutureCatch = new("future-catch", below: 1e18, closed: true);
    private static readonly NumberSetting FutureHarvestRate = new("future-harvest-rate", below: 0.95, closed: true);

    public override string Source => "Doi 1975, §7.4, 7.8, 9.1.3, 11.4";

    public override string Example => "examples/simulated-stock-history.csv --initial 10000 --m 0.2 --curve beverton-holt --p 0.725 --q 0.0003 --recruit-age 3 --years 10 --future-catch 500";

    public override IReadOnlyList<DataKind> Takes => [DataKind.CatchSeries, DataKind.CatchAndRecruits];

    public override IReadOnlyList<Setting> Settings => [Initial, InitialCv, Life.M, Life.MCv, Timing, Recruits, RecruitAge, Years, FutureCatch, FutureHarvestRate, .. CurveInputs.Settings];

    public override IReadOnlyList<Setting> Requires(DataSet data) => [Initial, Life.M];

    protected override StockTrajectory Run(Request request, ResultDocument result)
    {
        request.OneOf(FutureCatch, FutureHarvestRate);
        var data = request.Find(DataKind.CatchAndRecruits) ?? (HistoryData)request.Record(request.Job.Data.Tables.Where(table => table.Kinds.Contains(DataKind.CatchSeries)).ToArray() switch
        {
            [var only] => only.Read(DataKind.CatchAndRecruits),
            [] => throw request.NeedsData(),
            var several => throw Problem.BadInput("several-files", [Array.ConvertAll(several, table => table.File.Name)]).Raise(),
        });
        var (ahead, known) = (request.Get(Years), data.Catches.Length);
        var history = new StockHistory(request.Get(Initial), request.Get(Life.M), data.Catches, Recruitment(request, data))
        {
            Continuous = request.Get(Timing) == Fishing.Continuous,
            InitialCv = request.Get(InitialCv),
            MCv = request.Get(Life.MCv),
            YearsAhead = ahead,
            FutureCatch = ahead == 0 || request.Gave(FutureHarvestRate) ? 0 : request.Find(FutureCatch) ?? data.Catches[^1],
            FutureHarvestRate = ahead == 0 ? 0 : request.Find(FutureHarvestRate) ?? 0,
        };
        var resampling = request.Resampling(1000);
        var projection = StockTrajectory.Run(history, data.FirstYear, resampling).Value;
        var years = projection.Years;

        result.Estimate("abundance", years[known].Stock).Estimate("depletion", years[known].Depletion).Estimate("replacement_yield", years[known - 1].Replacement)
            .Estimate("harvest_rate", years[known - 1].Stock.Map(stock => data.Catches[^1] / stock)).Check(projection.Checks);
        if (ahead > 0) result.Estimate("next_catch", years[known].Catch).Estimate("forecast", years[^1].Stock).Estimate("risk", projection.Risk);
        if (resampling.Draws > 0) result.Check(Check.Note("projection-errors", history.InitialCv, history.MCv));
        result.Table("years", years).Column("year", (_, t) => data.FirstYear + t).Column("stock", y => y.Stock).Column("depletion", y => y.Depletion.Value).Column("catch", y => y.Catch.Value)
            .Column("recruits", y => y.Recruits.Value).Column("replacement_yield", y => y.Replacement).Column("is_forecast", (_, t) => ahead > 0 ? t >= known : null);
        result.Figure("stock", chart => Timeline(chart).Y("stock").Band("stock", years.Select((y, t) => ((double)data.FirstYear + t, y.Stock))));
        result.Figure("yield", chart => Timeline(chart).Y("catch")
            .Bars("catch", years.SkipLast(1).Select((y, t) => new Box(new(data.FirstYear + t - 0.4, data.FirstYear + t + 0.4), new(0, y.Catch.Value))))
            .Band("replacement", years.SkipLast(1).Select((y, t) => ((double)data.FirstYear + t, y.Replacement)), Tone.Vermilion));
        return projection;

        Chart Timeline(Chart chart) => chart.Years([data.FirstYear, data.FirstYear + years.Count - 1]).Upright(ahead > 0 ? "forecast" : null, ahead > 0 ? data.FirstYear + known - 0.5 : null);
    }

    /// <summary>The options outrank the table's own columns, and those a table of spawners and recruits.</summary>
    private static Renewal Recruitment(Request request, HistoryData data)
    {
        if (request.Find(Recruits) is { } steady) return Renewal.Known([steady]);
        var byCurve = request.Given(CurveInputs.Settings.Except([Request.Bootstrap])).Count > 0;
        if (!byCurve && data.Recruits is { } recruits) return Renewal.Known(recruits);
        if (!byCurve && data.Rates is { } rates)
        {
            var relative = data.Adults?.Max() <= 2;
            if (relative) request.Result.Check(Check.Note("adults-relative"));
            return Renewal.Rates(rates, data.Adults is null || request.Get(Years) > 0 ? request.Get(RecruitAge) : 1, data.Adults?.Select(adults => relative ? adults * request.Get(Initial) : adults).ToArray());
        }
        if (!byCurve && !request.Has(DataKind.StockRecruit)) throw Problem.BadInput("projection-needs-recruits").Raise();
        var (curve, age) = (CurveInputs.Read(request), request.Get(RecruitAge));
        curve.CheckObserved(request.Result, request.Get(Initial));
        return curve.Fit is { } fit ? Renewal.From(fit, age) : Renewal.From(curve.Curve, age);
    }
}
