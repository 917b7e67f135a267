using Cardumen.Abundance;
using Cardumen.Data;
using Cardumen.Mortality;

namespace Cardumen.Analyses.Abundance;

internal sealed class FromEffortMethod() : Method<EffortAbundance>("abundance.from-effort")
{
    private const string PerPeriod = "1/period";

    private static readonly NumberSetting Q = new("q");
    private static readonly NumberSetting QCv = new("q-cv", byDefault: 0.2, below: 0.5, closed: true);
    private static readonly NumberSetting NetM = new("net-m", PerPeriod, above: -10, below: 10);
    private static readonly NumberSetting Season = new("season", byDefault: 1, above: 0.001, below: 1, closed: true);
    private static readonly ChoiceSetting<Fishing> Timing = new("fishing", Fishing.Continuous);

    public override string Source => "Doi 1975, §7.2, 7.6, 7.9";

    public override string Example => "examples/simulated-catch-and-intensity.csv";

    public override IReadOnlyList<DataKind> Takes => [DataKind.FishedPeriods];

    public override IReadOnlyList<Setting> Settings => [Q, QCv, Life.M, Life.MCv, NetM, Season, Timing];

    public override IReadOnlyList<Setting> Requires(DataSet data) => data.Has(DataKind.EffortPeriods) ? [] : [Q, Life.M];

    protected override EffortAbundance Run(Request request, ResultDocument result)
    {
        var (periods, season) = (request.Read(DataKind.FishedPeriods), request.Get(Season));
        var fit = EffortAbundance.Run(periods, Rates(request, result, periods, season), season, request.Get(Timing) == Fishing.Pulse).Value;
        var (last, rows) = (fit.Periods[^1], fit.Periods.ToDictionary(row => row.Period));
        result.Estimate("n_start", last.Initial).Estimate("n_mean", last.Mean).Estimate("n_end", last.Final).Estimate("f", last.F, PerPeriod).Estimate("harvest_rate", last.HarvestRate).Check(fit.Checks);
        if (fit.PerIndex is not null) result.Estimate("index_to_numbers", fit.PerIndex);
        result.Table("periods", periods).Column("period", p => p.Label).Column("catch", p => p.Catch).Column("effort", p => p.Effort).Column("f", p => Row(p)?.F, PerPeriod).Column("harvest_rate", p => Row(p)?.HarvestRate)
            .Column("n_start", p => Row(p)?.Initial).Column("n_mean", p => Row(p)?.Mean).Column("n_end", p => Row(p)?.Final).Column("n_next", p => season < 1 ? Row(p)?.Next : null)
            .Column("index", p => p.Index).Column("n_from_index", p => fit.PerIndex?.Value * p.Index);
        result.Figure("stock", chart =>
        {
            chart.X(new Axis(new("name.period"), Names: [.. periods.Select(p => p.Label)])).Y("abundance")
                .Bars("catch", periods.Index().Where(p => p.Item.Catch > 0).Select(p => new Box(new(p.Index - 0.3, p.Index + 0.3), new(0, p.Item.Catch))))
                .Band("start", periods.Index().Where(p => rows.ContainsKey(p.Item)).Select(p => ((double)p.Index, rows[p.Item].Initial)));
            if (fit.PerIndex is { Value: var scale }) chart.Plot(Mark.Diamonds, "index", periods.Select((p, i) => ((double)i, scale * p.Index)), Tone.Vermilion);
        });
        return fit;

        PeriodAbundance? Row(FishedPeriod period) => rows.GetValueOrDefault(period);
    }

    /// <summary>Given, or else fitted as "mortality effort" does.</summary>
    private static StockRates Rates(Request request, ResultDocument result, IReadOnlyList<FishedPeriod> periods, double season)
    {
        if (!request.Gave(Q) && request.Find(DataKind.EffortPeriods) is { } data)
        {
            var fit = MortalityOnEffort.Run(data.Periods).Value;
            result.Estimate("q", fit.Q.Map(q => q / season)).Estimate(fit.M.Value > 0 ? "m" : "net_m", fit.M, PerPeriod).Check([Check.Note("effort-rates-fitted"), .. fit.Checks]);
            return StockRates.From(fit, season);
        }
        var (q, m) = (request.Get(Q), request.Find(NetM) ?? request.Get(Life.M));
        result.Check(Check.Note("effort-rates-given", request.Get(QCv), request.Get(Life.MCv)));
        if (!request.Gave(NetM) && !periods.All(p => int.TryParse(p.Label, out var year) && year > 1800)) result.Check(Check.Warning("effort-periods-as-years", m));
        return new(q, m, q * request.Get(QCv), Math.Abs(m) * request.Get(Life.MCv));
    }
}

/// <summary>When in the year the catch is taken.</summary>
internal enum Fishing
{
    Pulse,
    Continuous,
}
