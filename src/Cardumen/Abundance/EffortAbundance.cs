using Cardumen.Mortality;

namespace Cardumen.Abundance;

/// <summary>Catchability q and the rate M at which the stock changes without fishing, which is negative where recruits outnumber deaths.</summary>
public sealed record StockRates(double Q, double M, double QError = 0, double MError = 0, double Covariance = 0)
{
    /// <summary>The multiple of a standard error that makes a 95% interval.</summary>
    public double Deviate { get; init; } = Estimate.Z95;

    /// <summary>From Z = M + q·f·T, where the season T is a share of the period.</summary>
    public static StockRates From(MortalityOnEffort fit, double season = 1) =>
        new(fit.Q.Value / season, fit.M.Value, fit.Line.SlopeError / season, fit.Line.InterceptError, fit.Line.Covariance / season) { Deviate = fit.Line.T95 };

    /// <summary>A number of fish, with the delta method's interval on its inverse, which is nearly proportional to q. None if q may be zero.</summary>
    internal Estimate Numbers(Func<double, double, double> of)
    {
        const double Step = 1e-6;
        var value = of(Q, M);
        var (byQ, byM) = (((value / of(Q * (1 + Step), M)) - 1) / (Q * Step), ((value / of(Q, M + Step)) - 1) / Step);
        var margin = Deviate * Math.Sqrt(Math.Max(0, Math.Pow(byQ * QError, 2) + Math.Pow(byM * MError, 2) + (2 * byQ * byM * Covariance)));
        return margin is > 0 and < 1 ? new(value, value / (1 + margin), value / (1 - margin)) : new(value);
    }
}

/// <summary>A period's stock: at the start, on average and at the end of its season, and at the start of the next period.</summary>
public sealed record PeriodAbundance(FishedPeriod Period, double F, double HarvestRate, Estimate Initial, Estimate Mean, Estimate Final, Estimate Next);

/// <summary>Abundance from catch and fishing intensity (Doi 1975, 7.2, 7.6 and 7.9): N0 = C/E, with F = q·f and E = F/Z·(1 − exp(−Z·T)).</summary>
/// <param name="Periods">Those with a catch and an effort above zero.</param>
/// <param name="PerIndex">The fish that one unit of the index stands for, ΣN0/Σindex; null without an index.</param>
public sealed record EffortAbundance(IReadOnlyList<PeriodAbundance> Periods, Estimate? PerIndex, IReadOnlyList<Check> Checks)
{
    /// <param name="periods">Each is estimated on its own.</param>
    /// <param name="rates">Per period.</param>
    /// <param name="season">T, the share of the period that is fished, from its start.</param>
    /// <param name="pulse">Whether natural deaths within the season are ignored, so that E = 1 − exp(−q·f·T).</param>
    public static Outcome<EffortAbundance> Run(IReadOnlyList<FishedPeriod> periods, StockRates rates, double season = 1, bool pulse = false)
    {
        if ((Guard.Positive(rates.Q, "q") ?? Guard.NotNegative(Math.Abs(rates.M), "M") ?? Guard.Positive(season, "T") ?? Guard.NotNegative(1 - season, "1 − T")) is { } problem) return problem;
        FishedPeriod[] fished = [.. periods.Where(p => p.Catch > 0 && p.Effort > 0)];
        if (fished.Length == 0) return Problem.BadInput("effort-never-fished");
        var hardest = rates.Q * season * fished.Max(p => p.Effort);
        if (hardest > 20) return Problem.BadInput("effort-out-of-scale", hardest);

        PeriodAbundance[] rows = [.. fished.Select(p => new PeriodAbundance(p, rates.Q * p.Effort, Caught(p, rates.Q, rates.M),
            rates.Numbers((q, m) => Initial(p, q, m)),
            rates.Numbers((q, _) => p.Catch / (q * p.Effort * season)),
            rates.Numbers((q, m) => Initial(p, q, m) * Math.Exp(-((pulse ? 0 : m) + (q * p.Effort)) * season)),
            rates.Numbers((q, m) => Initial(p, q, m) * Math.Exp(-m - (q * p.Effort * season)))))];
        var indexed = Array.FindAll(fished, p => p.Index > 0);
        List<Check> checks = [Check.That(hardest is > 0.005 and < 3, "effort-plausible", hardest)];
        if (fished.Length < periods.Count) checks.Add(Check.Note("effort-periods-skipped", [periods.Except(fished).Take(8).Select(p => p.Label).ToArray()]));
        if (rates.QError > 0 && rows[^1].Mean.Lower is null) checks.Add(Check.Warning("effort-unbounded"));
        return new EffortAbundance(rows, indexed.Length == 0 ? null : rates.Numbers((q, m) => indexed.Sum(p => Initial(p, q, m)) / indexed.Sum(p => p.Index)), checks);

        double Initial(FishedPeriod period, double q, double m) => period.Catch / Caught(period, q, m);

        double Caught(FishedPeriod period, double q, double m) =>
            new Exploitation(q * period.Effort, pulse ? 0 : m) is var under && Math.Abs(under.Z) > 1e-9 ? under.ShareCaught(season) : under.F * season;
    }
}
