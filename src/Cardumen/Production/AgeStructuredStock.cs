using Cardumen.Growth;
using Cardumen.Selectivity;

namespace Cardumen.Production;

/// <summary>What a recruit, or a whole stock, holds and gives in a year. Biomass is that open to the gear; both biomasses are at the start of the year.</summary>
internal readonly record struct StockTotals(double Spawners, double Biomass, double Catch);

/// <summary>
/// The biology of a simulated stock: yearly ages from 1 with a plus group, weight L³/10⁵, Baranov's catch equation and Beverton and Holt's
/// recruitment. It shares no equation with the production models that it tests.
/// </summary>
/// <param name="Maturity">By length, as is the selection.</param>
internal sealed record AgeStructuredStock(VonBertalanffy Growth, double M, Ogive Maturity, Ogive Selection, double Steepness)
{
    public const double UnfishedRecruits = 1e6;

    public IReadOnlyList<int> Ages => field ??= [.. Enumerable.Range(1, (int)Math.Ceiling(6 / M))];

    public IReadOnlyList<double> Selectivity => field ??= [.. Ages.Select(age => Selection.Share(Growth.LengthAt(age)))];

    /// <summary>On fully selected fish.</summary>
    public double Fmsy => field > 0 ? field : field = Numerics.Solve.Maximum(f => Totals(Equilibrium(f), f).Catch, new(0, 3));

    public StockTotals AtMsy => Totals(Equilibrium(Fmsy), Fmsy);

    private IReadOnlyList<double> Weights => field ??= [.. Ages.Select(age => Math.Pow(Growth.LengthAt(age), 3) / 1e5)];

    private IReadOnlyList<double> Mature => field ??= [.. Ages.Select(age => Maturity.Share(Growth.LengthAt(age)))];

    private double UnfishedPerRecruit => field > 0 ? field : field = Totals(PerRecruit(0), 0).Spawners;

    public double Spr(double f) => Totals(PerRecruit(f), f).Spawners / UnfishedPerRecruit;

    /// <summary>Numbers at age under a steady F.</summary>
    public double[] Equilibrium(double f)
    {
        var recruits = UnfishedRecruits * Math.Max(0, ((4 * Steepness) - ((1 - Steepness) / Spr(f))) / ((5 * Steepness) - 1));
        return Array.ConvertAll(PerRecruit(f), share => share * recruits);
    }

    public StockTotals Totals(IReadOnlyList<double> numbers, double f)
    {
        double spawners = 0, biomass = 0, caught = 0;
        for (var a = 0; a < numbers.Count; a++)
        {
            var weight = numbers[a] * Weights[a];
            spawners += weight * Mature[a];
            biomass += weight * Selectivity[a];
            caught += weight * f * Selectivity[a] / (M + (f * Selectivity[a])) * (1 - Survival(a, f));
        }
        return new(spawners, biomass, caught);
    }

    /// <param name="luck">The recruits over those expected.</param>
    public double[] Next(IReadOnlyList<double> numbers, double f, double luck)
    {
        var depletion = Totals(numbers, f).Spawners / (UnfishedRecruits * UnfishedPerRecruit);
        var next = new double[numbers.Count];
        next[0] = luck * UnfishedRecruits * 4 * Steepness * depletion / (1 - Steepness + (((5 * Steepness) - 1) * depletion));
        for (var a = 0; a < next.Length; a++) next[Math.Min(a + 1, next.Length - 1)] += numbers[a] * Survival(a, f);
        return next;
    }

    private double Survival(int a, double f) => Math.Exp(-M - (f * Selectivity[a]));

    private double[] PerRecruit(double f)
    {
        var numbers = new double[Ages.Count];
        for (var a = 0; a < numbers.Length; a++) numbers[a] = a == 0 ? 1 : numbers[a - 1] * Survival(a - 1, f);
        numbers[^1] /= 1 - Survival(numbers.Length - 1, f);
        return numbers;
    }
}
