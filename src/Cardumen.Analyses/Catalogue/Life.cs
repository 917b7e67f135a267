using Cardumen.Growth;
using Cardumen.Lengths;
using Cardumen.Mortality;
using Cardumen.Selectivity;

namespace Cardumen.Analyses.Catalogue;

/// <summary>A length-weight relation and its unit. Without a unit only its exponent is known, and weights are relative.</summary>
internal sealed record Weighing(LengthWeight Relation, WeightUnit? Unit)
{
    public string? Symbol => Unit is { } unit ? Wording.CodeOf(unit) : null;

    public double Grams => Unit == WeightUnit.Kg ? 1000 : 1;
}

/// <summary>The life-history settings, which every method accepts and a project keeps in one place.</summary>
internal static class Life
{
    public static readonly NumberSetting Linf = new("linf", Units.Length, below: 20_000);
    public static readonly NumberSetting K = new("k", Units.PerYear, below: 50);
    public static readonly NumberSetting T0 = new("t0", Units.Years, byDefault: 0, above: -50, below: 50);
    public static readonly NumberSetting M = new("m", Units.PerYear, below: 100);
    public static readonly NumberSetting MOverK = new("m-over-k", below: 20);
    public static readonly NumberSetting L50 = new("l50", Units.Length);
    public static readonly NumberSetting L95 = new("l95", Units.Length);
    public static readonly NumberSetting WeightA = new("weight-a");
    public static readonly NumberSetting WeightB = new("weight-b", above: 1, below: 5);
    public static readonly ChoiceSetting<WeightUnit> WeightIn = new("weight-unit");
    public static readonly NumberSetting Temperature = new("temperature", "°C", below: 40);
    public static readonly NumberSetting Longevity = new("longevity", Units.Years, below: 500);
    public static readonly ChoiceSetting<Taxon> Taxon = new("taxon", Cardumen.Mortality.Taxon.BonyFish);
    public static readonly NumberSetting LinfCv = new("linf-cv", byDefault: 0.05, below: 0.5, closed: true);
    public static readonly NumberSetting KCv = new("k-cv", byDefault: 0.1, below: 1, closed: true);
    public static readonly NumberSetting MCv = new("m-cv", byDefault: 0.2, below: 1, closed: true);
    public static readonly NumberSetting L50Cv = new("l50-cv", byDefault: 0.05, below: 0.5, closed: true);
    public static readonly ResilienceSetting Resilience = new();

    public static readonly Setting[] GrowthCurve = [Linf, K, T0];
    public static readonly Setting[] Mortality = [M, MOverK];
    public static readonly Setting[] Weights = [WeightA, WeightB, WeightIn];
    public static readonly Setting[] Maturity = [L50, L95];
    public static readonly Setting[] All = [.. GrowthCurve, .. Mortality, .. Maturity, .. Weights, Temperature, Longevity, Taxon, LinfCv, KCv, MCv, L50Cv, Resilience];

    public static VonBertalanffy GrowthCurveOf(this Request request) => new(request.Get(Linf), request.Get(K), request.Get(T0));

    public static double? FindM(this Request request, double k)
    {
        request.OneOf(M, MOverK);
        return request.Find(M) ?? (request.Find(MOverK) * k);
    }

    public static double GetM(this Request request, double k) => request.FindM(k) ?? request.Get(M);

    /// <summary>Without L95, the ogive is as steep as is usual.</summary>
    public static Ogive? FindMaturity(this Request request) => request.Find(L50) is { } l50 ? Ogive.From50And95(l50, request.Find(L95) ?? (Maturation.UsualSpread * l50)).Value : null;

    /// <summary>
    /// The given relation, or an isometric one of no unit. Its unit is checked by Fulton's condition, 100·g/cm³,
    /// which is near 1 for most fish: a relation for other units is out by a factor of a thousand.
    /// </summary>
    /// <param name="length">A usual length of the species.</param>
    public static Weighing WeighingAt(this Request request, double length, LengthUnit unit)
    {
        var cubed = Math.Pow(unit.InCentimetres(length), 3) / 100;
        if (request.Find(WeightA) is not { } a)
        {
            var b = request.Find(WeightB) ?? 3;
            return new(new(cubed / Math.Pow(length, b), b), null);
        }

        var relation = new LengthWeight(a, request.Get(WeightB));
        var (condition, stated) = (relation.WeightAt(length) / cubed, request.Find(WeightIn));
        var weighing = new Weighing(relation, stated ?? (condition < 0.02 ? WeightUnit.Kg : WeightUnit.G));
        request.Chose(WeightIn, weighing.Symbol!);
        var usual = condition * weighing.Grams is >= 0.02 and <= 100;
        if (!usual || stated is null) request.Result.Check(new Check("weight-unit", usual ? CheckLevel.Pass : CheckLevel.Warning, [length, unit.Symbol(), relation.WeightAt(length), weighing.Symbol!]));
        return weighing;
    }
}
