namespace Cardumen.Effort;

/// <summary>The catch and effort of a trip, or of a gear in some place and time. What is not known is null, never zero.</summary>
public sealed record FishingRecord(int? Year, double? Catch, double? Effort)
{
    public string Gear { get; init; } = "";

    public string Area { get; init; } = "";

    public string Season { get; init; } = "";

    public string Vessel { get; init; } = "";

    /// <summary>The surface of its area, in any one unit.</summary>
    public double? Surface { get; init; }

    internal bool HasRate => Catch is not null && Effort > 0;

    /// <summary>Σ catch / Σ effort over the records that have both; NaN if none has.</summary>
    internal static double Rate(IEnumerable<FishingRecord> records)
    {
        FishingRecord[] rated = [.. records.Where(record => record.HasRate)];
        return rated.Sum(record => record.Catch!.Value) / rated.Sum(record => record.Effort!.Value);
    }

    /// <summary>Null if any catch is missing.</summary>
    internal static double? Total(IEnumerable<FishingRecord> records) => records.Any(record => record.Catch is null) ? null : records.Sum(record => record.Catch);

    internal static Problem? Validate(IReadOnlyList<FishingRecord> records) =>
        records.Select(record => Guard.NotNegative(record.Catch ?? 0, "C") ?? Guard.NotNegative(record.Effort ?? 0, "f") ?? Guard.Positive(record.Surface ?? 1, "A")).FirstOrDefault(found => found is not null)
        ?? (records.Any(record => record.HasRate && record.Catch > 0) ? null : Problem.BadInput("effort-no-rates"));

    /// <summary>What the user should know of the records that lack a catch or an effort, and the years that lack a season.</summary>
    internal static IEnumerable<Check> Gaps(IReadOnlyList<FishingRecord> records)
    {
        if (records.Count(record => record.Catch is null) is > 0 and var unknown) yield return Check.Warning("effort-catch-missing", unknown);
        var seasons = records.GroupBy(record => record.Year).Select(year => (Year: year.Key, Count: year.DistinctBy(record => record.Season).Count())).ToArray();
        var most = seasons.Max(year => year.Count);
        if (seasons.Where(year => year.Count < most).Select(year => year.Year).OfType<int>().Order().ToArray() is [_, ..] partial) yield return Check.Warning("effort-years-in-part", partial, most);
        var share = (records.Where(record => !record.HasRate).Sum(record => record.Catch) / records.Sum(record => record.Catch))!.Value;
        if (share > 0) yield return new Check("effort-raised", share > 0.5 ? CheckLevel.Warning : CheckLevel.Note, [share]);
    }

    /// <summary>The surface of each area; none when the records give none.</summary>
    internal static Outcome<Dictionary<string, double>> Surfaces(IEnumerable<FishingRecord> records)
    {
        var given = records.GroupBy(record => record.Area).ToDictionary(area => area.Key, area => area.Select(record => record.Surface).OfType<double>().Distinct().ToArray());
        if (given.Values.All(surfaces => surfaces.Length == 0)) return new Dictionary<string, double>();
        return given.FirstOrDefault(area => area.Value.Length != 1) is { Value: { } wrong, Key: var name }
            ? Problem.BadInput("effort-surface", name, wrong.Length)
            : given.ToDictionary(area => area.Key, area => area.Value[0]);
    }
}
