using Cardumen.Cohorts;
using Cardumen.Lengths;
using Cardumen.Selectivity;
using Cardumen.Status;
using Cardumen.Yield;

namespace Cardumen.Advice;

/// <summary>A stock by length or age that stands in the steady state of its fishing pattern (Sparre and Venema 1997, 8.6-8.8).</summary>
public sealed class SteadyStock : ManagedStock
{
    private readonly Ogive? gear;
    private readonly Lazy<(double Fished, double Unfished)> spawners;

    /// <param name="spr">The present SPR, where a finer model than this pattern has given it.</param>
    /// <param name="gear">The present selection, for a change of mesh; by default it is read from the rise of F.</param>
    public SteadyStock(FishingPattern pattern, bool byLength, double? spr = null, Ogive? gear = null)
    {
        (Pattern, ByLength, this.gear) = (pattern with { Depletion = Depletion.Exact }, byLength, gear);
        spawners = new(() => (Spawners(1), Spawners(0)));
        Status = spr ?? (pattern.Validate() is null ? new Equilibrium(Pattern).SpawningBiomass / new Equilibrium(Pattern, 0).SpawningBiomass : null) ?? double.NaN;

        double Spawners(double multiplier) => new Equilibrium(Pattern, multiplier).Classes.Sum(c => c.Biomass * (c.Class.Maturity ?? 1));
    }

    public FishingPattern Pattern { get; }

    public bool ByLength { get; }

    public override double Status { get; }

    /// <summary>The length or age at which F first reaches half its highest.</summary>
    internal double FirstCapture => gear?.At50 ?? Reaches(c => c.TotalF, 0.5);

    /// <summary>The length or age at which half are mature; null without maturity.</summary>
    internal double? Maturity => Pattern.Classes.All(c => c.Maturity is not null) && Pattern.Classes.Any(c => c.Maturity > 0) ? Reaches(c => c.Maturity!.Value, 0.5) : null;

    /// <summary>One recruit of a stock assessed from lengths. A trace of fishing stands for none, so that changes in the catch stay defined.</summary>
    internal static SteadyStock? Of(StockState state, Ogive maturity, double weightExponent)
    {
        var ((growth, _, gear, _), f) = (state.Stock, Math.Max(state.Rates.F, 1e-3 * state.Rates.M));
        var classes = LengthClasses.FromLimits([.. new Interval(0.1 * growth.Linf, 0.92 * growth.Linf).Steps(42), double.PositiveInfinity]);
        return FishingPattern.ByLength(classes, [.. classes.Select((_, i) => new[] { f * gear.Share(classes.Mark(i)) })], growth, new(1, weightExponent)).ValueOrNull is { } fished
            ? new(new FishingPattern(fished, [], state.Rates.M, 1).WithMaturity(maturity.MovedTo(Math.Min(maturity.At50, 0.9 * growth.Linf))), byLength: true, state.Spr, gear)
            : null;
    }

    internal override Problem? Validate(Measure measure) => Pattern.Validate()
        ?? (Pattern.Classes.All(c => c.TotalF == 0) ? Problem.BadInput("no-fishing")
            : measure.Mesh != 1 && !ByLength ? Problem.BadInput("mesh-needs-lengths")
            : measure.SizeLimit > Pattern.Classes[^1].Start ? Problem.BadInput("size-limit-beyond", measure.SizeLimit, Pattern.Classes[^1].Start)
            : null);

    private protected override Harvest Present(MeasureResponse response)
    {
        var now = new Equilibrium(Pattern);
        return new(now.Yield, now.Classes.Sum(c => c.Yield * AgeSlices.Price(c.Class, response)), spawners.Value.Fished);
    }

    private protected override IStockPart Part(Measure measure, MeasureResponse response)
    {
        var selection = measure.Mesh == 1 ? null : gear ?? Ogive.From50And75(FirstCapture, Math.Max(Reaches(c => c.TotalF, 0.75), 1.02 * FirstCapture)).Value;
        var classes = (selection is null ? Pattern : Pattern.WithMesh(selection, selection.MovedTo(selection.At50 * measure.Mesh))).Classes;
        return new AgeSlices(Pattern, [.. classes.Select((c, i) => (c.TotalF * Kept(i), c.TotalF * (1 - Kept(i)) * response.ReleaseMortality))], response);

        // The share of a class that is above the limit. The last class has no end, and is kept.
        double Kept(int i) => measure.SizeLimit is { } limit && i + 1 < classes.Count ? Math.Clamp((classes[i + 1].Start - limit) / (classes[i + 1].Start - classes[i].Start), 0, 1) : 1;
    }

    /// <summary>A power of the pattern's own SPR, chosen to give the known SPR now; it still gives 1 without fishing.</summary>
    private protected override double StatusAt(double stock) => spawners.Value is var (fished, unfished) && fished < unfished * (1 - 1e-9)
        ? Math.Pow(stock * fished / unfished, Math.Log(Status) / Math.Log(fished / unfished))
        : Status;

    /// <summary>
    /// Beverton and Holt's curve through the present state: R = S/(c + (1 − c)·S), with c = (1 − h)/(4·h·SPR).
    /// At c = 1 the stock could not now be steady, so c stops short of it.
    /// </summary>
    private protected override double RecruitsAt(double stock, MeasureResponse response) =>
        response.Steepness is { } h && Math.Min(0.9, (1 - h) / (4 * h * Status)) is > 0 and var c ? Math.Max(1e-9, stock / (c + ((1 - c) * stock))) : 1;

    private double Reaches(Func<FishedClass, double> of, double share)
    {
        var (classes, level) = (Pattern.Classes, share * Pattern.Classes.Max(of));
        var i = classes.TakeWhile(c => of(c) < level).Count();
        return i == 0 ? classes[0].Mark : double.Lerp(classes[i - 1].Mark, classes[i].Mark, (level - of(classes[i - 1])) / (of(classes[i]) - of(classes[i - 1])));
    }
}
