using Cardumen.Mortality;
using Cardumen.Numerics;

namespace Cardumen.Abundance;

/// <summary>One year's account of a stock, with the catch taken at once or all year (Doi 1975, eqs. 63 and 64).</summary>
internal readonly record struct StockBalance(double M, bool Continuous)
{
    /// <summary>The most that a year's fishing is let take: a continuous fishery would need an endless F for all of the stock.</summary>
    public const double MostTaken = 0.95;

    /// <summary>(N − C)·exp(−M), or N·exp(−Z) at the F that takes the catch.</summary>
    public double Survivors(double stock, double caught)
    {
        if (!Continuous || caught == 0) return (stock - caught) * Math.Exp(-M);
        var (m, share) = (M, caught / stock);
        return stock * Math.Exp(-m - Solve.Root(f => new Exploitation(f, m).HarvestRate - share, 0, (m + 1) / (1 - share))!.Value);
    }

    /// <summary>The catch that leaves the stock as it was (9.1.3); negative if the stock falls even unfished.</summary>
    public double Replacement(double stock, double recruits)
    {
        if (recruits >= stock) return stock;
        var survival = 1 - (recruits / stock);
        return stock * (Continuous && recruits > 0 ? new Exploitation(-Math.Log(survival) - M, M).HarvestRate : Continuous ? -M : 1 - (survival * Math.Exp(M)));
    }
}
