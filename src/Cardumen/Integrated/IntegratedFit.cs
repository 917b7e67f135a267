using Cardumen.Cohorts;
using Cardumen.Integrated.Model;
using Cardumen.Numerics;

namespace Cardumen.Integrated;

/// <summary>The terms that add up to the objective.</summary>
public enum ObjectivePart
{
    Catch,
    Composition,
    Index,
    Recruitment,
    Initial,
    Walk,
    Curvature,
    FWalk,
    SurveyComposition,
    SteepnessPrior,
}

/// <param name="Error">Its standard error; null if it is held, or the fit has no intervals.</param>
public sealed record FittedParameter(ParameterKey Key, double Value, bool Estimated, double? Error, double Gradient);

/// <summary>One year of the fitted stock. Intervals are symmetric in the logarithm, unless they come from the posterior.</summary>
/// <param name="Biomass">Of all ages, at the start of the year.</param>
/// <param name="Catch">The model's, in weight.</param>
public sealed record ModelYear(int Year, Estimate Ssb, Estimate MeanF, Estimate Recruits, Estimate Biomass, double ApicalF, double Catch)
{
    public double HarvestRate => Catch / Biomass.Value;
}

/// <summary>
/// The statistical catch-at-age model (Fournier and Archibald 1982; Deriso, Quinn and Neal 1985), fitted by penalised maximum likelihood:
/// every deviation is a parameter, and every standard deviation is given.
/// </summary>
public sealed class IntegratedFit
{
    internal const int MostParameters = 10_000;

    private const int Restarts = 3;

    private readonly double[] gradient;

    private IntegratedFit(StockSummary summary, double[] start, bool phased, bool errors, Resampling work)
    {
        (Summary, Work, Model) = (summary, work, new(summary.Layout));
        (Point, var settled) = ModelSearch.Minimise(summary, start, phased, work);
        if (errors) (Point, Errors) = ModelErrors.At(summary, Point, work);
        Objective = Model.Evaluate(Point, gradient = new double[Point.Length]);
        summary.Write(Model.Stock, Point, Values = new double[summary.Count]);
        LargestGradient = Spans.Largest(Array.ConvertAll(Layout.Estimated, i => gradient[i]));
        Convergence = FitGrading.Of(this, settled, errors);
    }

    public IntegratedData Data => Layout.Data;

    public IntegratedOptions Options => Layout.Options;

    public FitGrade Grade => Convergence.Grade;

    public double Objective { get; }

    public double LargestGradient { get; }

    public int EstimatedParameters => Layout.Estimated.Length;

    public IReadOnlyList<FittedParameter> Parameters => field ??= [.. Layout.Keys.Select((key, i) => Array.BinarySearch(Layout.Estimated, i) is >= 0 and var k
        ? new FittedParameter(key, Point[i], true, SoundErrors?.Parameters[k], gradient[i]) : new(key, Point[i], false, null, gradient[i]))];

    public IReadOnlyList<ModelYear> Years => field ??= YearsFrom(output => Interval(output).Map(Math.Exp));

    public Estimate R0 => Interval(Summary.LogR0).Map(Math.Exp);

    public Estimate Steepness => Interval(Summary.LogitH).Map(Integrated.Model.Steepness.Of);

    /// <summary>At the start of each year.</summary>
    public AgeMatrix Survivors => field ??= ByAge(Model.Stock.N);

    public AgeMatrix F => field ??= ByAge(Model.Stock.F);

    /// <summary>The stock as it stands in the last year, with its reference points.</summary>
    public TerminalStock Terminal => field ??= new(Summary, Values);

    public IReadOnlyList<Check> Checks => field ??= [Convergence.Check, .. FitChecks.Of(this)];

    internal StockSummary Summary { get; }

    internal ModelLayout Layout => Summary.Layout;

    /// <summary>As it was left at the optimum.</summary>
    internal ModelObjective Model { get; }

    internal double[] Point { get; }

    /// <summary>The summary at the optimum.</summary>
    internal double[] Values { get; }

    internal ModelErrors? Errors { get; }

    internal Resampling Work { get; }

    internal (FitGrade Grade, Check Check) Convergence { get; }

    /// <summary>Whether the search came to rest, perhaps at a bound, so that its stock can stand beside another's.</summary>
    internal bool IsUsable => Grade is FitGrade.Converged or FitGrade.AtBound;

    private ModelErrors? SoundErrors => Grade == FitGrade.Converged && EstimatedParameters > 0 ? Errors : null;

    /// <param name="work">For its threads and cancellation.</param>
    public static Outcome<IntegratedFit> Run(IntegratedData data, IntegratedOptions? options = null, Resampling? work = null) => Outcome.Of(() =>
    {
        (options, work) = (options ?? new(), (work ?? Resampling.None) with { Progress = null });
        if ((data.Validate() ?? options.Validate(data)) is { } problem) throw problem.Raise();
        var summary = new StockSummary(new(data, options));
        if (summary.Layout.Estimated.Length > MostParameters) throw Problem.BadInput("integrated-too-large", summary.Layout.Estimated.Length, MostParameters).Raise();
        var best = new IntegratedFit(summary, summary.Layout.Start, phased: true, errors: true, work);
        for (var attempt = 0; attempt < Restarts && !best.IsUsable && best.EstimatedParameters < MostParameters / 10; attempt++)
        {
            var other = new IntegratedFit(summary, Jittered(summary.Layout, summary.Layout.Start, new(1, attempt)), phased: true, errors: true, work);
            if (!(other.Objective > best.Objective + 1e-3)) best = other;
        }
        return double.IsFinite(best.Objective) ? best : throw Problem.NoResult("integrated-no-start").Raise();
    });

    public double Part(ObjectivePart part) => Model.Parts[(int)part];

    /// <summary>A fleet's F at age over its highest of the year.</summary>
    public AgeMatrix Selectivity(int fleet) => SelectivityOf(Model.Stock.Gears[fleet], Data.Ages);

    /// <summary>The stock's last year as it might be, by the normal approximation; none if the fit has no intervals.</summary>
    public IReadOnlyList<TerminalStock> Draws(Resampling resampling)
    {
        if (SoundErrors is null || resampling.Draws == 0) return [];
        var outputs = Summary.Terminal;
        var scatter = SoundErrors.Scatter(outputs);
        return resampling.Run(random =>
        {
            var values = (double[])Values.Clone();
            foreach (var (output, error) in outputs.Zip(scatter(random))) values[output] += error;
            return new TerminalStock(Summary, values).WithReferencePoints();
        });
    }

    /// <summary>The one way to fit again: other data or options, from this optimum wherever the parameters are the same.</summary>
    /// <param name="errors">Without them the fit is graded by its gradient and bounds alone.</param>
    internal IntegratedFit Refit(IntegratedData? data = null, IntegratedOptions? options = null, bool errors = false)
    {
        var layout = new ModelLayout(data ?? Data, options ?? Options);
        var (known, start) = (Layout.Keys.Zip(Point).ToDictionary(), (double[])layout.Start.Clone());
        foreach (var i in layout.Estimated) start[i] = known.GetValueOrDefault(layout.Keys[i], start[i]);
        return new(new(layout), start, phased: false, errors, errors ? Work : Work with { Threads = 1 });
    }

    internal IntegratedFit Restarted(RandomStream random) => new(Summary, Jittered(Layout, Point, random), phased: false, errors: false, Work with { Threads = 1 });

    internal AgeMatrix SelectivityOf(Gear gear, int ages)
    {
        double[] highest = [.. Enumerable.Range(0, Data.Years).Select(y => Spans.Largest(gear.U.AsSpan(y * gear.Stride, ages)))];
        return new(Data.Years, ages, (y, a) => gear.U[(y * gear.Stride) + a] / highest[y]);
    }

    /// <param name="estimate">Of an output of the summary, on its natural scale.</param>
    internal ModelYear[] YearsFrom(Func<int, Estimate> estimate) => [.. Enumerable.Range(0, Data.Years).Select(y =>
    {
        var open = Data.Fleets.Any(fleet => fleet.Years[y].Catch != 0);
        return new ModelYear(
            Data.FirstYear + y, estimate(Summary.Ssb(y)), open ? estimate(Summary.MeanF(y)) : new(0), estimate(Summary.Recruits(y)), estimate(StockSummary.Biomass(y)),
            open ? Spans.Largest(Model.Stock.F.AsSpan(y * Data.Ages, Data.Ages)) : 0, open ? Model.Fleets.Sum(fleet => fleet.Yield[y]) : 0);
    })];

    /// <summary>Steps of selectivity add up over the years, so they are shaken less.</summary>
    private static double[] Jittered(ModelLayout layout, double[] point, RandomStream random)
    {
        var start = (double[])point.Clone();
        foreach (var i in layout.Estimated) start[i] += random.Normal() * (layout.Keys[i].Name == "sel_dev" ? 0.02 : 0.3);
        return start;
    }

    private Estimate Interval(int output) => SoundErrors?.Of(output) is > 0 and var error ? Estimate.Within(Values[output], Estimate.Z95 * error) : new(Values[output]);

    private AgeMatrix ByAge(double[] cells) => new(Data.Years, Data.Ages, (y, a) => cells[(y * Data.Ages) + a]);
}
