using Cardumen.Integrated.Model;
using Cardumen.Numerics;
using Cardumen.Recruitment;
using Cardumen.Yield;

namespace Cardumen.Integrated;

/// <summary>The steady state of highest yield.</summary>
/// <param name="F">At the most selected age, as <paramref name="MeanF"/> is over the ages of mean F.</param>
public sealed record MsyPoint(double F, double MeanF, double Yield, double Ssb, double Recruits, double Spr);

/// <summary>
/// The stock in the last year of a fit, or of one draw from it. Its reference points are deterministic equilibria
/// under that year's biology and selectivity, and every F among them is that of the most selected age.
/// </summary>
public sealed class TerminalStock
{
    /// <summary>Yield that still rises at this F has no maximum worth the name.</summary>
    private const double HighestF = 3;

    private readonly Lazy<MsyPoint?> msy;

    internal TerminalStock(StockSummary summary, double[] values)
    {
        var (data, last) = (summary.Layout.Data, summary.Layout.Data.Years - 1);
        (Summary, Values, Survivors, Selectivity) = (summary, values, new double[data.Ages], new double[data.Ages]);
        var weight = new double[data.Ages];
        for (var a = 0; a < data.Ages; a++)
        {
            Survivors[a] = Math.Exp(values[summary.LastN(a)]);
            for (var k = 0; k < data.Fleets.Count; k++)
            {
                var f = Math.Exp(values[summary.LastF(k, a)]);
                (Selectivity[a], weight[a]) = (Selectivity[a] + f, weight[a] + (f * data.Fleets[k].Weight[last, a]));
            }
            weight[a] /= Selectivity[a];
        }
        ApicalF = Spans.Largest(Selectivity);
        foreach (ref var share in Selectivity.AsSpan()) share /= ApicalF;
        Curve = Steepness.Curve(Math.Exp(values[summary.LogR0]), Steepness.Of(values[summary.LogitH]), summary.Layout.Phi0);
        Pattern = new([.. Selectivity.Select((share, a) => new FishedClass(data.FirstAge + a, data.FirstAge + a, a == data.Ages - 1 ? double.PositiveInfinity : 1, new[] { share }, weight[a])
        {
            M = data.M[last, a],
            Maturity = data.Maturity[last, a],
            Spawning = new(data.StockWeight[last, a], data.FBeforeSpawning?[last, a] ?? 0, data.MBeforeSpawning?[last, a] ?? 0),
        })], [], data.M[last, data.Ages - 1], 1);
        msy = new(FindMsy);
    }

    public double Ssb => Math.Exp(Values[Summary.Ssb(Summary.Layout.Data.Years - 1)]);

    public double ApicalF { get; }

    public RecruitmentCurve Curve { get; }

    /// <summary>One recruit under an F of 1 at the most selected age.</summary>
    public FishingPattern Pattern { get; }

    public double UnfishedSsb => Curve.Equilibrium(SpawnersPerRecruit(0));

    /// <summary>Null when the stock cannot replace itself even unfished, or yield has no maximum.</summary>
    public MsyPoint? Msy => msy.Value;

    /// <summary>The share of a recruit's unfished spawning that the present F leaves.</summary>
    public double Spr => SpawnersPerRecruit(ApicalF) / SpawnersPerRecruit(0);

    /// <summary>Where the slope of yield per recruit is a tenth of its slope at no fishing.</summary>
    public double? F01 => Solve.Slope(YieldPerRecruit, 0) is var first ? Solve.FirstRoot(f => Solve.Slope(YieldPerRecruit, f) - (first / 10), 0.1, 20) : null;

    public double? FMax => Solve.Slope(YieldPerRecruit, HighestF) > 0 ? null : Solve.FirstRoot(f => Solve.Slope(YieldPerRecruit, f), 0.1, HighestF);

    /// <summary>Where spawners no longer replace themselves.</summary>
    public double? FCrash => UnfishedSsb > 0 ? Solve.FirstRoot(f => (Curve.P * SpawnersPerRecruit(f)) - 1, 0.1, 20) : null;

    internal StockSummary Summary { get; }

    internal double[] Values { get; }

    internal double[] Survivors { get; }

    internal double[] Selectivity { get; }

    /// <summary>Mean F over apical F.</summary>
    internal double MeanSelectivity => Summary.MeanOverAges(Selectivity);

    /// <param name="spr">The share of unfished spawning per recruit to be left.</param>
    public double? FAtSpr(double spr) => SpawnersPerRecruit(0) is var unfished ? Solve.FirstRoot(f => SpawnersPerRecruit(f) - (spr * unfished), 0.1, 20) : null;

    /// <summary>The yield and spawning biomass that an F leads to.</summary>
    public (double Yield, double Ssb) SteadyState(double f)
    {
        var one = new Equilibrium(Pattern, f);
        var spawners = Curve.Equilibrium(one.SpawningBiomass!.Value);
        return (Curve.At(spawners) * one.Yield, spawners);
    }

    /// <summary>Works them out now, on the caller's thread.</summary>
    internal TerminalStock WithReferencePoints()
    {
        _ = Msy;
        return this;
    }

    private double YieldPerRecruit(double f) => new Equilibrium(Pattern, f).Yield;

    private double SpawnersPerRecruit(double f) => new Equilibrium(Pattern, f).SpawningBiomass!.Value;

    private MsyPoint? FindMsy()
    {
        // Past the crash yield is flat at zero, which is no maximum.
        if (!(UnfishedSsb > 0) || Solve.FirstRoot(at => SteadyState(at).Ssb > 0 ? Solve.Slope(x => SteadyState(x).Yield, at) : -Curve.P, 0.15, 20) is not { } f) return null;
        var (yield, ssb) = SteadyState(f);
        return ssb > 0 ? new(f, f * MeanSelectivity, yield, ssb, Curve.At(ssb), SpawnersPerRecruit(f) / SpawnersPerRecruit(0)) : null;
    }
}
