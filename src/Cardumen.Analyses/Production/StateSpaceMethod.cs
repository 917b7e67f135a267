using Cardumen.Production;

namespace Cardumen.Analyses.Production;

internal sealed class StateSpaceMethod() : Method<StateSpaceFit>("production.state-space")
{
    private static readonly ChoiceSetting<PriorSet> Priors = new("priors", PriorSet.Default);
    private static readonly RangeSetting R = new("r-range", Units.PerYear);
    private static readonly RangeSetting Capacity = new("capacity-range", null);
    private static readonly RangeSetting First = new("first-depletion", null);
    private static readonly NumberSetting ProcessShape = new("process-shape", below: 1000);
    private static readonly NumberSetting ProcessRate = new("process-rate", below: 1000);
    private static readonly NumberSetting IndexError = new("index-error", below: 2, closed: true);
    private static readonly NumberSetting CatchError = new("catch-error", below: 1, closed: true);
    private static readonly CountSetting Draws = new("draws", 400, 100_000, byDefault: StateSpaceFit.DefaultDraws);

    private enum PriorSet
    {
        Default,
        Jabba,
    }

    public override string Source => "Meyer & Millar 1999; Winker, Carvalho & Kapur 2018; Pedersen & Berg 2017";

    public override string Example => "examples/simulated-catch-and-indices.csv --resilience medium";

    public override IReadOnlyList<DataKind> Takes => SeriesInputs.Kinds;

    public override IReadOnlyList<Setting> Settings =>
        [Life.Resilience, .. ProductionInputs.Shapes, Priors, R, Capacity, First, ProcessShape, ProcessRate, IndexError, CatchError, Draws, .. ProductionInputs.Common, .. ProductionInputs.Future];

    protected override StateSpaceFit Run(Request request, ResultDocument result)
    {
        var (series, job) = (request.Series(withIndices: true), request.Job);
        var fit = StateSpaceFit.Run(series, PriorsOf(request, series), new(request.Get(Draws), job.Seed) { Threads = job.Threads, Cancellation = job.Cancellation, Progress = job.Progress }, request.Find(ProductionInputs.IndexTime)).Value;
        ProductionReport.Write(request, fit);
        result.Estimate("process_error", fit.Of(stock => stock.ProcessError)).Estimate("min_ess", fit.MinEss).Estimate("max_rhat", fit.MaxRHat).Estimate("divergences", fit.Divergences);
        result.Table("priors", fit.Learning)
            .Column("parameter", one => one.Parameter).Column("prior", one => one.Prior).Column("posterior", one => one.Posterior).Column("width_ratio", one => one.WidthRatio);
        result.Figure("priors", chart => chart.X("over_prior", range: Span(fit.Learning), log: true).Y(new Axis(null, Names: [.. fit.Learning.Select(one => (object)one.Parameter)])).Upright(null, 1, Tone.Grey)
            .Estimates("prior", fit.Learning.Select((one, i) => (i + 0.15, one.Prior.Map(value => value / one.Prior.Value))), Tone.Orange, Mark.Rings)
            .Estimates("posterior", fit.Learning.Select((one, i) => (i - 0.15, one.Posterior.Map(value => value / one.Prior.Value)))));
        return fit;
    }

    private static Interval Span(IEnumerable<PriorAndPosterior> all)
    {
        double[] ends = [.. all.SelectMany(one => new[] { one.Prior.Lower, one.Prior.Upper, one.Posterior.Lower, one.Posterior.Value, one.Posterior.Upper }.OfType<double>().Select(value => value / one.Prior.Value))];
        return new(ends.Min() / 1.15, ends.Max() * 1.15);
    }

    private static ProductionPriors PriorsOf(Request request, CatchSeries series)
    {
        var (jabba, profile) = (request.Get(Priors) == PriorSet.Jabba, request.Profile());
        // What the user types comes before what a file says.
        var r = Within(R, request.Gave(Life.Resilience) ? null : profile.R);
        var resilience = r is null ? request.FindResilience() : null;
        var usual = jabba ? ProductionPriors.Jabba(series, resilience) : ProductionPriors.For(series, resilience);
        if (r is null && resilience is null && !jabba) request.Result.Check(Check.Warning("production-vague-prior", usual.Fmsy.Range.Map(fmsy => 2 * fmsy)));

        var shape = request.ShapeOf(jabba ? ProductionShape.Schaefer : ProductionShape.Pella).Shape ?? (jabba ? ProductionPriors.UsualShape : null);
        return usual with
        {
            R = jabba ? r ?? usual.R : null,
            Fmsy = r is null ? usual.Fmsy : r with { Centre = r.Centre / 2 },
            K = Within(Capacity, null) ?? usual.K,
            InitialDepletion = Within(First, profile.FirstDepletion) ?? usual.InitialDepletion,
            Shape = shape is { } given ? new(given, 0) : usual.Shape,
            ProcessError = new(Or(ProcessShape, usual.ProcessError.Shape), Or(ProcessRate, usual.ProcessError.Rate)),
            FixedIndexError = Or(IndexError, usual.FixedIndexError),
            CatchError = Or(CatchError, usual.CatchError),
        };

        LogNormalPrior? Within(RangeSetting setting, Interval? inFile)
        {
            if ((request.Find(setting) ?? inFile) is not { } range) return null;
            var (text, most) = (RangeSetting.Write(range), setting == First ? 2 : setting == R ? 5 : 1e15);
            request.Chose(setting, text);
            return range is { From: > 0, Width: > 0 } && range.To <= most ? LogNormalPrior.Within(range) : throw Problem.BadInput("option-prior-range", setting.Option, text, most).Raise();
        }

        double Or(NumberSetting setting, double byDefault)
        {
            var value = request.Find(setting) ?? byDefault;
            request.Chose(setting, value);
            return value;
        }
    }
}
