using Cardumen.Production;

namespace Cardumen.CatchOnly;

public enum SraVariant
{
    /// <summary>Importance resampling, weighted so that without an index the last depletion follows its prior.</summary>
    Tuned,

    /// <summary>Importance resampling with the priors' own weights, which favour a large stock, since more of those survive the catches.</summary>
    Plain,

    /// <summary>The most probable path, given an index.</summary>
    Likelihood,
}

/// <summary>The priors of a stock reduction analysis. The defaults are those of sraplus. Depletion is B/K.</summary>
/// <param name="R">For a Schaefer stock. Under another shape it is scaled to leave Fmsy the same.</param>
/// <param name="LastDepletion">At the start of the last year.</param>
public sealed record SraOptions(LogNormalPrior R, LogNormalPrior LastDepletion)
{
    public SraVariant Variant { get; init; }

    /// <summary>If null, about ten times the largest catch.</summary>
    public LogNormalPrior? K { get; init; }

    public LogNormalPrior FirstDepletion { get; init; } = WithMean(1, 0.1);

    /// <summary>The standard deviation of the yearly error in ln B. The likelihood takes its centre as known.</summary>
    public LogNormalPrior ProcessError { get; init; } = new(0.05, Math.Sqrt(Math.Log(2)));

    /// <summary>The standard error of an index's logarithm, beyond any that the data give. If null, the likelihood estimates it and resampling takes 0.2.</summary>
    public double? IndexError { get; init; }

    /// <summary>Pella and Tomlinson's m.</summary>
    public double Shape { get; init; } = SurplusProduction.SchaeferShape;

    /// <summary>What the weights ask of the last depletion. Tuning spreads the density of ln(B/K) over even classes of B/K, which raises its centre.</summary>
    public LogNormalPrior LastInEffect => LastDepletion with { Centre = LastDepletion.Centre * TuningShift(LastDepletion.Sd) };

    public static LogNormalPrior WithMean(double mean, double cv) => new(mean / Math.Sqrt(1 + (cv * cv)), AbundanceIndex.LogErrorOf(cv));

    /// <summary>With the ensemble's status as the prior in effect, which is as wide as catches alone leave it.</summary>
    public SraOptions WithPrior(EnsembleStatus status) =>
        this with { LastDepletion = new(status.BOverBmsy.Value * SurplusProduction.BmsyOverK(Shape) / TuningShift(status.LogError), status.LogError) };

    internal Problem? Validate() => R.Validate("r") ?? K?.Validate("K") ?? FirstDepletion.Validate("B/K") ?? LastDepletion.Validate("B/K") ?? ProcessError.Validate("σ")
        ?? Guard.Positive(IndexError ?? 1, "σ") ?? Guard.Positive(Shape, "m");

    private double TuningShift(double sd) => Variant == SraVariant.Tuned ? Math.Exp(sd * sd) : 1;
}
