using Cardumen.Effort;

namespace Cardumen.Production;

/// <summary>
/// An equilibrium curve through fishing grounds that are alike but fished with different intensity, with yield and effort
/// per unit of surface (Munro and Thompson 1983; Sparre and Venema 1997, 9.5).
/// </summary>
/// <param name="Surface">Of all the grounds in the fit; null when the records were already per unit of surface.</param>
public sealed record MunroThompson(EquilibriumFit Fit, double? Surface)
{
    /// <summary>Each area is a point: its records are added within a year, and averaged over its years.</summary>
    public static Outcome<MunroThompson> Run(IReadOnlyList<FishingRecord> records, EquilibriumModel model = EquilibriumModel.Fox) => Outcome.Of(() =>
    {
        if (FishingRecord.Validate(records) is { } problem) throw problem.Raise();
        if (records.Select(record => record.Gear).Distinct().ToArray() is [_, _, ..] gears) throw Problem.BadInput("munro-several-gears", [gears]).Raise();
        var surfaces = FishingRecord.Surfaces(records).Value;
        YieldPoint[] all = [.. records.GroupBy(record => record.Area).Select(ground =>
        {
            var years = ground.GroupBy(record => record.Year).Where(year => year.All(record => record.Catch + record.Effort is not null)).ToArray();
            var (caught, effort) = (Mean(record => record.Catch), Mean(record => record.Effort));
            return new YieldPoint(ground.Key, effort, caught, caught / effort);

            double Mean(Func<FishingRecord, double?> of) => (years.Average(year => year.Sum(of)) ?? 0) / surfaces.GetValueOrDefault(ground.Key, 1);
        })];
        var usable = all.ToLookup(point => point.Catch > 0 && point.Effort > 0);

        List<Check> checks = [Check.Warning("munro-grounds-alike")];
        if (usable[false].Any()) checks.Add(Check.Warning("munro-grounds-left-out", [usable[false].Select(point => point.Label).ToArray()]));
        return new MunroThompson(EquilibriumFit.Of([.. usable[true]], model, checks).Value, surfaces.Count > 0 ? usable[true].Sum(point => surfaces[point.Label]) : null);
    });
}
