using Cardumen.Numerics;
using MathNet.Numerics.Distributions;

namespace Cardumen.Production;

/// <summary>A prior whose logarithm is normal about ln(Centre). A smaller or larger spread above the centre makes it lopsided.</summary>
/// <param name="Sd">Of the logarithm. Zero fixes the quantity, where a model allows that.</param>
public sealed record LogNormalPrior(double Centre, double Sd)
{
    public double? SdAbove { get; init; }

    /// <summary>The median and the central 95%.</summary>
    public Estimate Range => new(Quantile(0.5), Quantile(0.025), Quantile(0.975));

    /// <summary>The prior that puts 95% of its weight in a range.</summary>
    public static LogNormalPrior Within(Interval range) => new(range.AtLog(0.5), Math.Log(range.To / range.From) / (2 * Estimate.Z95));

    /// <summary>The negative log density of the logarithm, less a constant. Adds its slope.</summary>
    internal double Penalty(double log, ref double slope)
    {
        var gap = log - Math.Log(Centre);
        var sd = gap > 0 ? SdAbove ?? Sd : Sd;
        slope += gap / (sd * sd);
        return gap * gap / (2 * sd * sd);
    }

    internal Problem? Validate(string symbol) => Guard.Positive(Centre, symbol) ?? Guard.Positive(Sd, $"σ({symbol})") ?? Guard.Positive(SdAbove ?? Sd, $"σ({symbol})");

    private double Quantile(double share)
    {
        var (above, below) = (SdAbove ?? Sd, Sd / (Sd + (SdAbove ?? Sd)));
        return Centre * Math.Exp(share < below ? Sd * Gaussian.Quantile(share / (2 * below)) : -above * Gaussian.Quantile((1 - share) / (2 * (1 - below))));
    }
}

/// <summary>A prior for a standard deviation σ: 1/σ² has a gamma distribution.</summary>
public sealed record PrecisionPrior(double Shape, double Rate)
{
    /// <summary>Of σ: the median and the central 95%. Null for a prior so flat that it has no useful quantiles.</summary>
    public Estimate? Range => Shape < 0.5 ? null : new Estimate(Gamma.InvCDF(Shape, 1, 0.5), Gamma.InvCDF(Shape, 1, 0.025), Gamma.InvCDF(Shape, 1, 0.975)).Map(unit => Math.Sqrt(Rate / unit));

    /// <summary>The negative log density of ln σ, less a constant. Adds its slope.</summary>
    internal double Penalty(double log, double variance, ref double slope)
    {
        slope += 2 * (Shape - (Rate / variance));
        return (2 * Shape * log) + (Rate / variance);
    }

    internal Problem? Validate(string symbol) => Guard.Positive(Shape, symbol) ?? Guard.Positive(Rate, symbol);
}

/// <summary>
/// What the state-space model takes as known before it sees the index. The priors on productivity and size are on Fmsy and MSY,
/// which mean the same under every shape, unless priors on r or K are given in their place.
/// </summary>
/// <param name="InitialDepletion">B/K in the first year.</param>
public sealed record ProductionPriors(LogNormalPrior Fmsy, LogNormalPrior Msy, LogNormalPrior InitialDepletion)
{
    /// <summary>Bmsy/K = 0.4, the mean of the stocks of Thorson et al. (2012).</summary>
    public const double UsualShape = 1.188;

    public LogNormalPrior? R { get; init; }

    public LogNormalPrior? K { get; init; }

    /// <summary>Pella and Tomlinson's m. By default Bmsy/K lies between 0.26 and 0.55.</summary>
    public LogNormalPrior Shape { get; init; } = new(UsualShape, 0.4);

    public PrecisionPrior ProcessError { get; init; } = new(2, 0.015);

    /// <summary>For the yearly change in the logarithm of the harvest rate. Null takes the catches as telling nothing of the stock's changes.</summary>
    public PrecisionPrior? HarvestChange { get; init; } = new(2, 0.08);

    /// <summary>For the part of each index's error that is estimated.</summary>
    public PrecisionPrior IndexError { get; init; } = new(1, 0.01);

    /// <summary>The part of each index's error that is not estimated, as a standard deviation of its logarithm.</summary>
    public double FixedIndexError { get; init; } = 0.05;

    /// <summary>The standard deviation of the logarithm of each reported catch; zero takes catches as exact.</summary>
    public double CatchError { get; init; }

    /// <summary>Soft limits on every year's B/K, of about 3%.</summary>
    public Interval? DepletionLimits { get; init; }

    /// <summary>A prior flat in q and not in ln q. It favours a small stock, by 1/K for each index.</summary>
    public bool UniformCatchability { get; init; }

    /// <summary>
    /// Fmsy is half of Schaefer's r, whose range by resilience (Froese et al. 2017) is widened because a species' class is often a guess.
    /// Without a resilience it spans all four classes. The other two follow 335 assessed stocks of the RAM Legacy database: MSY is near the
    /// catch-weighted mean catch, and a stock whose first catches are already large is about half depleted, within wide limits.
    /// </summary>
    public static ProductionPriors For(CatchSeries series, Resilience? resilience = null)
    {
        var r = resilience is { } known ? LogNormalPrior.Within(known.RangeOfR()) : new(0.3, 0.85);
        double[] catches = [.. series.Catch.OfType<double>()];
        var fished = Math.Round(Math.Min(1, catches.Take(2).Average() / (0.4 * catches.Max())), 6);
        return new(new(r.Centre / 2, double.Hypot(r.Sd, 0.3)), new(0.95 * catches.Sum(one => one * one) / catches.Sum(), 0.35) { SdAbove = 0.5 },
            new(1 - (0.5 * fished), 0.3 + (0.35 * fished)) { SdAbove = 0.1 + (0.3 * fished) });
    }

    /// <summary>Schaefer's model with priors in the manner of JABBA (Winker, Carvalho and Kapur 2018), for a stock unfished at the start.</summary>
    public static ProductionPriors Jabba(CatchSeries series, Resilience? resilience = null) => For(series, resilience) with
    {
        R = resilience is { } known ? LogNormalPrior.Within(known.RangeOfR()) : new(0.2, 0.5),
        K = new(8 * series.Catch.Max()!.Value, AbundanceIndex.LogErrorOf(1)),
        Shape = new(SurplusProduction.SchaeferShape, 0),
        InitialDepletion = new(1, AbundanceIndex.LogErrorOf(0.1)),
        ProcessError = new(4, 0.01),
        IndexError = new(0.001, 0.001),
        HarvestChange = null,
        FixedIndexError = 0.1,
        CatchError = 0.1,
        DepletionLimits = new(0.02, 1.3),
        UniformCatchability = true,
    };

    internal Problem? Validate() =>
        (R?.Validate("r") ?? Fmsy.Validate("Fmsy")) ?? (K?.Validate("K") ?? Msy.Validate("MSY")) ?? (Shape.Sd == 0 ? Guard.Positive(Shape.Centre, "m") : Shape.Validate("m"))
        ?? InitialDepletion.Validate("B1/K") ?? ProcessError.Validate("σ") ?? IndexError.Validate("τ") ?? Guard.NotNegative(FixedIndexError, "τ") ?? Guard.NotNegative(CatchError, "σ(C)")
        ?? HarvestChange?.Validate("σ(F)") ?? (DepletionLimits is { } limits ? Guard.Positive(Math.Min(limits.From, limits.Width), "B/K") : null);
}
