using Cardumen.Advice;

namespace Cardumen.Analyses.Advice;

/// <summary>A row of the comparison.</summary>
/// <param name="Code">Its kind, for programs; <paramref name="Label"/> has its numbers, for people.</param>
/// <param name="IsOwn">Whether it holds all that the user asked for.</param>
internal sealed record Option(string Code, Phrase Label, Measure Measure, bool IsOwn = false);

/// <summary>The measures to compare: one of each kind, at the user's value or a usual one, and the user's together.</summary>
internal static class MeasureChoices
{
    public static readonly NumberSetting Effort = new("effort", below: 5, closed: true);
    public static readonly NumberSetting Quota = new("quota", below: 1e12);
    public static readonly NumberSetting QuotaShare = new("quota-share", below: 5, closed: true);
    public static readonly NumberSetting ClosedMonths = new("closed-months", below: 11, closed: true);
    public static readonly NumberSetting ClosedShare = new("closed-share", below: 0.9, closed: true);
    public static readonly NumberSetting SizeLimit = new("size-limit", Units.Length, closed: true);
    public static readonly NumberSetting AgeLimit = new("age-limit", Units.Years, below: 200, closed: true);
    public static readonly NumberSetting Mesh = new("mesh-ratio", above: 1, below: 3, closed: true);
    public static readonly NumberSetting Residence = new("residence", byDefault: new MeasureResponse().Residence, below: 1, closed: true);

    public static readonly Setting[] Measures = [Effort, Quota, QuotaShare, ClosedMonths, ClosedShare, SizeLimit, AgeLimit, Mesh];

    private static readonly NumberSetting Displacement = new("displacement", byDefault: new MeasureResponse().Displacement, below: 1, closed: true);
    private static readonly NumberSetting ReleaseMortality = new("release-mortality", byDefault: new MeasureResponse().ReleaseMortality, below: 1, closed: true);
    private static readonly NumberSetting Steepness = new("steepness", above: 0.21, below: 1, closed: true);
    private static readonly NumberSetting PricePremium = new("price-premium", above: 0.1, below: 10);

    public static readonly Setting[] Settings = [.. Measures, Displacement, Residence, ReleaseMortality, Steepness, PricePremium];

    public static MeasureResponse Response(Request request, Prospects prospects) => prospects.Best is SteadyStock stock
        ? new(request.Get(Displacement), request.Get(Residence), request.Get(ReleaseMortality)) { Steepness = double.IsFinite(stock.Status) ? request.Find(Steepness) ?? prospects.Steepness : null, PricePremium = request.Find(PricePremium) }
        : new(request.Get(Displacement), request.Get(Residence));

    public static List<Option> Read(Request request, Prospects prospects, MeasureResponse response)
    {
        var (own, sized) = (Own(request, prospects), prospects.Best as SteadyStock);
        List<Option> options = [new("no_change", new("measure.none"), new())];
        if (MeasureComparison.EffortFor(prospects.Best, prospects.Target, response) is < 0.95 and var cut && Math.Abs(cut - 0.8) > 0.01) options.Add(new("effort_to_target", new("measure.target", 1 - cut), new() { Effort = cut }));
        Add("effort", own.Effort, 0.8, x => new(x > 1 ? "measure.more-effort" : "measure.less-effort", Math.Abs(x - 1)), x => new() { Effort = x });
        Add("quota", own.Quota, 0.8, x => new("measure.quota", x), x => new() { Quota = x });
        Add("closed_season", own.ClosedMonths > 0 ? own.ClosedMonths : null, 3, x => new("measure.season", x), x => new() { ClosedMonths = x });
        Add("closed_grounds", own.ClosedShare > 0 ? own.ClosedShare : null, 0.2, x => new("measure.grounds", x), x => new() { ClosedShare = x });
        Add("size_limit", own.SizeLimit, sized is null ? null : UsualLimit(sized), x => prospects.LengthUnit is { } unit ? new("measure.size", x, unit) : new("measure.age", x), x => new() { SizeLimit = x });
        Add("mesh", own.Mesh > 1 ? own.Mesh : null, sized?.ByLength == true ? 1.2 : null, x => new("measure.mesh", x - 1), x => new() { Mesh = x });
        if (!(own.Effort > 1)) options.Add(new("more_effort", new("measure.more-effort", 0.2), new() { Effort = 1.2 }));
        if (own != new Measure() && !options.Exists(option => option.IsOwn)) options.Add(new("together", new("measure.together"), own, IsOwn: true));
        return options;

        void Add(string code, double? given, double? usual, Func<double, Phrase> label, Func<double, Measure> measure)
        {
            if ((given ?? usual) is { } value) options.Add(new(code, label(value), measure(value), given is not null && measure(value) == own));
        }
    }

    private static Measure Own(Request request, Prospects prospects)
    {
        request.OneOf(Quota, QuotaShare);
        var (limit, other) = prospects.LengthUnit is null ? (AgeLimit, SizeLimit) : (SizeLimit, AgeLimit);
        if (request.Gave(other)) throw (prospects.Best is SteadyStock ? Problem.BadInput("option-other-limit", other.Option, limit.Option) : Problem.BadInput("measure-needs-sizes")).Raise();
        return new()
        {
            Effort = request.Find(Effort),
            Quota = request.Find(Quota) is { } quota ? ShareOfCatch(quota) : request.Find(QuotaShare),
            ClosedMonths = request.Find(ClosedMonths) ?? 0,
            ClosedShare = request.Find(ClosedShare) ?? 0,
            SizeLimit = request.Find(limit) is > 0 and var size ? size : null,
            Mesh = request.Find(Mesh) ?? 1,
        };

        double ShareOfCatch(double quota)
        {
            var now = prospects.Catch?.Estimate?.Value ?? throw Problem.BadInput("option-quota-needs-catch", Quota.Option, QuotaShare.Option).Raise();
            request.Result.Check(Check.That(quota / now is > 0.05 and < 5, "quota-is-credible", quota, now));
            return quota / now;
        }
    }

    /// <summary>The size at maturity or, where the gear spares the immature already, a little above first capture. Rounded as a regulation would be.</summary>
    private static double? UsualLimit(SteadyStock stock)
    {
        var size = Math.Max(stock.Maturity ?? 0, stock.ByLength ? 1.15 * stock.FirstCapture : stock.FirstCapture + 0.5);
        var step = stock.ByLength ? Math.Pow(10, Math.Floor(Math.Log10(size)) - 1) : 1;
        var rounded = Math.Round(step * (stock.ByLength ? Math.Round(size / step) : Math.Ceiling(size)), 6);
        return rounded <= stock.Pattern.Classes[^1].Start ? rounded : null;
    }
}
