using Cardumen.Analyses.Production;
using Cardumen.CatchOnly;
using Cardumen.Data;
using Cardumen.Numerics;
using Cardumen.Production;

namespace Cardumen.Analyses.CatchOnly;

internal sealed class CmsyMethod() : Method<CmsyFit>("catch.cmsy")
{
    public static readonly ChoiceSetting<CmsyVariant> Variant = new("variant", CmsyVariant.Cmsy2019, ["2019", "2017", "2013"]);
    public static readonly RangeSetting R = new("r-range", Units.PerYear);
    public static readonly RangeSetting First = new("first-depletion", null);
    public static readonly RangeSetting Intermediate = new("intermediate-depletion", null);
    public static readonly CountSetting IntermediateYear = new("intermediate-year", 1000, 3000);
    public static readonly RangeSetting Last = new("last-depletion", null);
    public static readonly CountSetting Pairs = new("pairs", 1000, 200_000);

    public override string Source => "Martell & Froese 2013; Froese et al. 2017; Arreguín 2021";

    public override string Example => "examples/simulated-yearly-catch.csv --resilience medium";

    public override IReadOnlyList<DataKind> Takes => SeriesInputs.Kinds;

    public override IReadOnlyList<Setting> Settings => [Life.Resilience, Variant, R, First, Intermediate, IntermediateYear, Last, Pairs, .. SeriesInputs.Settings];

    public override IReadOnlyList<Setting> Requires(DataSet data) => SeriesInputs.RequiresResilience(data);

    public static Resampling Work(Request request, int draws) =>
        new(draws, request.Job.Seed) { Threads = request.Job.Threads, Cancellation = request.Job.Cancellation, Progress = request.Job.Progress };

    /// <summary>A typed resilience outranks the ID file's range of r.</summary>
    public static Interval? RangeOfR(Request request) => request.Find(R) ?? (request.Gave(Life.Resilience) ? null : request.Profile().R);

    protected override CmsyFit Run(Request request, ResultDocument result)
    {
        var (series, profile, r) = (request.CompleteSeries(), request.Profile(), RangeOfR(request));
        if (request.Gave(IntermediateYear) != request.Gave(Intermediate)) throw Problem.BadInput("option-intermediate").Raise();
        if (r is null && profile.R is { } unused) result.Check(Check.Note("cmsy-r-replaced", unused));
        var options = new CmsyOptions
        {
            Variant = request.Get(Variant),
            Resilience = r is null ? request.GetResilience() : null,
            R = r,
            FirstDepletion = request.Find(First) ?? profile.FirstDepletion,
            IntermediateYear = request.Find(IntermediateYear) ?? (profile.IntermediateDepletion is null ? null : profile.IntermediateYear),
            IntermediateDepletion = request.Find(Intermediate) ?? profile.IntermediateDepletion,
            LastDepletion = request.Find(Last) ?? profile.LastDepletion,
        };
        var fit = Cmsy.Run(series, options, Work(request, request.Find(Pairs) ?? 0)).Value;
        var (priors, last, unit) = (fit.Priors, fit.Years[^1], series.Unit);
        request.Chose(Pairs, (double)fit.PairsByPass[0]);

        result.Check(fit.Checks);
        result.NoteUnusedIndex(series);
        result.Estimate("msy", fit.Msy, unit).Estimate("b_bmsy", last.BOverBmsy).Estimate("b_bmsy_prior", OverBmsy(priors.LastDepletion)).Estimate("f_fmsy", last.FOverFmsy)
            .Estimate("r", fit.R, Units.PerYear).Estimate("carrying_capacity", fit.K, unit)
            .Estimate("carrying_capacity_prior", new Estimate(priors.K.AtLog(0.5), priors.K.From, priors.K.To), unit).Estimate("biomass", last.Biomass, unit)
            .Estimate("viable_pairs", fit.Viable.Count).Estimate("viable_trajectories", fit.Trajectories);
        ReportPriors(result, fit, options);
        result.Years(fit.Years, unit).Column("smoothed_catch", (_, t) => fit.Smoothed[t], unit);

        result.StatusFigures(fit.Years, [(series.FirstYear, OverBmsy(priors.FirstDepletion)), (priors.IntermediateYear, OverBmsy(priors.IntermediateDepletion)), (series.LastYear, OverBmsy(priors.LastDepletion))]);
        result.Figure("catch_only_catch", chart => chart.Catches(series, fit.Msy).Plot(Mark.Line, "smoothed", series.Years.Select((year, t) => ((double)year, fit.Smoothed[t]))));
        result.Figure("catch_only_cloud", chart => chart.Cloud(fit.Viable, priors.R, unit).Plot(Mark.Dashes, "catch-only-prior", Outline(priors.R, priors.K), Tone.Vermilion).Cross(fit.R, fit.K));
        result.IndexFigure(fit.Years, [.. series.IndicesOrCpue.Select(index => (index, fit.Catchability(index, profile.CatchabilityYears) ?? fit.Catchability(index)!))], unit);
        return fit;
    }

    private static Estimate OverBmsy(Interval depletion) => new Estimate(depletion.At(0.5), depletion.From, depletion.To).Map(x => x / SurplusProduction.BmsyOverK(SurplusProduction.SchaeferShape));

    private static (double, double)[] Outline(Interval x, Interval y) => [(x.From, y.From), (x.To, y.From), (x.To, y.To), (x.From, y.To), (x.From, y.From)];

    private static void ReportPriors(ResultDocument result, CmsyFit fit, CmsyOptions given)
    {
        var priors = fit.Priors;
        (string Name, int? Year, Interval Range, bool Given)[] rows =
        [
            ("prior_of_r", null, priors.R, given.R is not null),
            ("first_depletion", fit.Years[0].Year, priors.FirstDepletion, given.FirstDepletion is not null),
            ("intermediate_depletion", priors.IntermediateYear, priors.IntermediateDepletion, given.IntermediateDepletion is not null),
            ("last_depletion", fit.Years[^1].Year, priors.LastDepletion, given.LastDepletion is not null),
        ];
        result.Table("priors", rows).Column("prior", p => new Term(p.Name)).Column("year", p => p.Year).Column("lower", p => p.Range.From).Column("upper", p => p.Range.To).Column("given", p => p.Given);
    }
}
