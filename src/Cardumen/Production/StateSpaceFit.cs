using Cardumen.Numerics;
using MathNet.Numerics.Statistics;

namespace Cardumen.Production;

public enum ProductionParameter
{
    RateOfIncrease,
    HarvestRateAtMsy,
    UnfishedBiomass,
    YieldAtMsy,
    StartingDepletion,
    CurveShape,
    ProcessDeviation,
}

/// <summary>A quantity before and after the index was seen, each as a median with its central 95%.</summary>
public sealed record PriorAndPosterior(ProductionParameter Parameter, Estimate Prior, Estimate Posterior)
{
    /// <summary>The posterior's width over the prior's, in logarithms. Near 1, the data have added little.</summary>
    public double? WidthRatio => Posterior is { Lower: { } lower, Upper: { } upper } ? Math.Log(upper / lower) / Math.Log(Prior.Upper!.Value / Prior.Lower!.Value) : null;
}

/// <summary>
/// A Bayesian surplus production model with error in both the stock's growth and its indices (Meyer and Millar 1999; Winker, Carvalho and Kapur 2018).
/// Estimates are posterior medians.
/// </summary>
public sealed class StateSpaceFit : ProductionFit
{
    public const int DefaultDraws = 4000;

    private const int Chains = 4;

    private readonly Resampling run;
    private readonly Check[] sampling;
    private readonly Mixing mixing;

    private StateSpaceFit(IndexedCatch data, ProductionPriors priors, Resampling run, Posterior posterior, ProductionDraw[] draws, Mixing mixing)
        : base(data, draws) => (Priors, this.run, this.mixing, sampling, Divergences) = (priors, run, mixing, [.. posterior.Checks(mixing)], posterior.Divergences);

    public ProductionPriors Priors { get; }

    /// <summary>The smallest bulk or tail effective sample size among the parameters, K, and the last year's status.</summary>
    public double MinEss => mixing.Ess;

    public double MaxRHat => mixing.RHat;

    public int Divergences { get; }

    public override bool Trusted => !mixing.Failed;

    public IReadOnlyList<PriorAndPosterior> Learning => field ??=
    [
        Priors.R is { } r ? new(ProductionParameter.RateOfIncrease, r.Range, Of(stock => stock.Curve!.Value.R)) : new(ProductionParameter.HarvestRateAtMsy, Priors.Fmsy.Range, Of(stock => stock.Fmsy)),
        Priors.K is { } k ? new(ProductionParameter.UnfishedBiomass, k.Range, Of(stock => stock.K)) : new(ProductionParameter.YieldAtMsy, Priors.Msy.Range, Msy),
        new(ProductionParameter.StartingDepletion, Priors.InitialDepletion.Range, Of(stock => stock.InitialDepletion)),
        .. Priors.Shape.Sd > 0 ? [new(ProductionParameter.CurveShape, Priors.Shape.Range, Of(stock => stock.Curve!.Value.Shape))] : Array.Empty<PriorAndPosterior>(),
        .. Priors.ProcessError.Range is { } process ? [new(ProductionParameter.ProcessDeviation, process, Of(stock => stock.ProcessError))] : Array.Empty<PriorAndPosterior>(),
    ];

    /// <param name="sampling">Its draws are shared among four chains, which run on, up to eight times as far, until R-hat is under 1.01 and the effective sample size above 400.</param>
    /// <param name="indexTime">The fraction of the year at which every index is observed. By default the data's own; else the start, or the middle for catch over effort.</param>
    public static Outcome<StateSpaceFit> Run(CatchSeries series, ProductionPriors priors, Resampling? sampling = null, double? indexTime = null) =>
        priors.Validate() ?? (sampling?.Draws < 100 ? Problem.BadInput("production-few-draws", sampling.Draws) : IndexedCatch.Of(series, indexTime).Then(data => Sample(data, priors, sampling ?? new(DefaultDraws), thorough: true)));

    public override Estimate Of(Func<ProductionDraw, double> quantity)
    {
        var values = new double[Draws.Count];
        for (var i = 0; i < values.Length; i++) values[i] = quantity(Draws[i]);
        return Trusted ? new(Quantile(0.5), Quantile(0.025), Quantile(0.975)) : new(Quantile(0.5));

        double Quantile(double share) => ArrayStatistics.QuantileInplace(values, share);
    }

    internal override ProductionFit? Refit(IndexedCatch data) => Sample(data, Priors, run with { Draws = Math.Max(400, run.Draws / 4), Progress = null }, thorough: false).ValueOrNull;

    private protected override double Between(double start, double end, double time) => time == 0 ? start : start * Math.Pow(end / start, time);

    private protected override IEnumerable<Check> OwnChecks()
    {
        if (!Trusted) yield return new Check("production-unsampled", CheckLevel.Fail, []);
        foreach (var check in sampling) yield return check;
        int[] emptied = [.. Series.Years.Where((_, t) => Probability(stock => stock.Catch[t] > StateSpaceDensity.MostTaken * (stock.Biomass[t] + stock.Curve!.Value.Growth(stock.Biomass[t]))) > 0.5)];
        if (emptied.Length > 0) yield return Check.Warning("production-heavy-harvest", emptied, StateSpaceDensity.MostTaken);
        ProductionParameter[] moved = [.. Learning.Where(one => one.Posterior.Value < one.Prior.Lower || one.Posterior.Value > one.Prior.Upper).Select(one => one.Parameter)];
        yield return Check.That(moved.Length == 0, "production-prior-conflict", [moved]);
        if (Learning.Where(one => one.WidthRatio > 0.8).Select(one => one.Parameter).ToArray() is [_, ..] unmoved) yield return Check.Note("production-prior-led", [unmoved]);
    }

    /// <param name="thorough">False for a refit, of which only medians are wanted.</param>
    private static Outcome<StateSpaceFit> Sample(IndexedCatch data, ProductionPriors priors, Resampling run, bool thorough)
    {
        var density = new StateSpaceDensity(data, priors);
        var (mode, hessian) = PosteriorMode.Find(density.Evaluate, [density.Start(1, 0.4), density.Start(4, 0.8)]);
        var (draws, mixing) = (Array.Empty<ProductionDraw>(), default(Mixing));
        var nuts = new Nuts(Chains, thorough ? 400 : 150) { Hessian = hessian, Refine = true, Acceptance = thorough ? 0.9 : 0.8, MaxDepth = 8 };

        // Running on does not cure divergences; shorter steps do.
        var outcome = Draw(nuts with { Enough = sofar => Mixed(sofar) || Diverges(sofar) });
        if (outcome.ValueOrNull is { } first && Diverges(first)) outcome = Draw(nuts with { Acceptance = 0.98, Enough = Mixed });
        return outcome.Then<StateSpaceFit>(posterior => new StateSpaceFit(data, priors, run, posterior, draws, mixing));

        Outcome<Posterior> Draw(Nuts with) => with.Sample(() => new StateSpaceDensity(data, priors).Evaluate, mode, run with { Draws = run.Draws / Chains });

        bool Diverges(Posterior posterior) => thorough && posterior.Divergences > Posterior.FewDivergences * posterior.Count;

        bool Mixed(Posterior posterior)
        {
            draws = [.. posterior.Draws.Select(density.Describe)];
            Func<ProductionDraw, double>[] derived = [stock => stock.BOverBmsy(^1), stock => stock.FOverFmsy(^1), stock => stock.K];
            mixing = Mixing.Worst(derived.Select(quantity => Mixing.Of([.. draws.Select(quantity).Chunk(draws.Length / Chains)]))
                .Concat(Enumerable.Range(0, thorough ? density.Leading : 0).Select(i => posterior.MixingOf(x => x[i]))));
            return thorough ? mixing.Agree && mixing.Plenty : mixing.RHat < 1.05 && mixing.BulkEss > 200;
        }
    }
}
