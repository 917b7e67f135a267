using Cardumen.Sampling;

namespace Cardumen.Abundance;

/// <param name="Animals">In the group, or in the whole strip.</param>
/// <param name="Distance">At right angles to the line, in the unit of its length; NaN if not measured.</param>
public sealed record Sighting(double Animals, double Distance = double.NaN);

/// <summary>A line that was searched on both sides. One without sightings counts too.</summary>
public sealed record Transect(string Name, double Length, IReadOnlyList<Sighting> Sightings)
{
    public double Animals => Sightings.Sum(s => s.Animals);
}

/// <summary>
/// Density from animals seen along transects (Doi 1975, 7.5; Buckland et al. 2001): D = n/(2·μ·L·p). In a strip μ is the half-width searched;
/// along a line it comes from the distances. The encounter rate n/L varies between transects as in Fewster et al. (2009, R2).
/// </summary>
/// <param name="Transects">Without what was seen beyond the half-width.</param>
/// <param name="Detection">Null for a strip.</param>
public sealed record TransectSurvey(Estimate Density, double Cv, double EffectiveWidth, HalfNormal? Detection, IReadOnlyList<Transect> Transects, IReadOnlyList<Check> Checks)
{
    public double EncounterRate => Transects.Sum(t => t.Animals) / Transects.Sum(t => t.Length);

    /// <param name="transects">Placed at random in the area.</param>
    /// <param name="halfWidth">Searched on each side.</param>
    /// <param name="seen">p, the chance of seeing an animal within the strip.</param>
    /// <param name="seenCv">Its coefficient of variation.</param>
    public static Outcome<TransectSurvey> Strip(IReadOnlyList<Transect> transects, double halfWidth, double seen = 1, double seenCv = 0) =>
        Validate(transects, halfWidth, seen, seenCv) ?? Raise(Within(transects, halfWidth), halfWidth, null, seen, seenCv, []);

    /// <summary>As <see cref="Strip"/>, where p is the chance of seeing an animal on the line itself, and the half-width is by default the furthest sighting.</summary>
    public static Outcome<TransectSurvey> Line(IReadOnlyList<Transect> transects, double? halfWidth = null, double seen = 1, double seenCv = 0)
    {
        if (transects.FirstOrDefault(t => t.Sightings.Any(s => double.IsNaN(s.Distance))) is { } lacking) return Problem.BadInput("sighting-without-distance", lacking.Name);
        if (Validate(transects, halfWidth ?? 1, seen, seenCv) is { } problem) return problem;
        var kept = Within(transects, halfWidth ?? double.PositiveInfinity);
        double[] distances = [.. kept.SelectMany(t => t.Sightings).Select(s => s.Distance)];
        if (distances.Distinct().Count() is < 3 and var few) return Problem.NoResult("sightings-too-few", few);

        var curve = HalfNormal.Fit(distances, halfWidth ?? distances.Max());
        // Kolmogorov's 5% point, lowered as Stephens (1974) does for a fitted scale.
        return Raise(kept, curve.EffectiveWidth, curve, seen, seenCv,
        [
            Check.That(distances.Length >= 60, "sightings-enough", distances.Length),
            double.IsFinite(curve.Sigma) ? Check.That(curve.Misfit(distances) * Math.Sqrt(distances.Length) < 1.15, "detection-fits") : Check.Warning("detection-flat"),
        ]);
    }

    private static Problem? Validate(IReadOnlyList<Transect> transects, double halfWidth, double seen, double seenCv) =>
        Guard.Positive(halfWidth, "w") ?? Guard.Positive(seen, "p") ?? Guard.NotNegative(1 - seen, "1 − p") ?? Guard.NotNegative(seenCv, "CV")
        ?? transects.Select(t => Guard.Positive(t.Length, "L")).Concat(transects.SelectMany(t => t.Sightings).Select(s => Guard.Positive(s.Animals, "n") ?? (s.Distance < 0 ? Guard.NotNegative(s.Distance, "x") : null)))
            .FirstOrDefault(one => one is not null);

    private static Transect[] Within(IReadOnlyList<Transect> transects, double halfWidth) =>
        [.. transects.Select(t => t with { Sightings = [.. t.Sightings.Where(s => !(s.Distance > halfWidth))] })];

    private static Outcome<TransectSurvey> Raise(Transect[] transects, double width, HalfNormal? curve, double seen, double seenCv, Check[] checks)
    {
        var (k, length, animals, groups) = (transects.Length, transects.Sum(t => t.Length), transects.Sum(t => t.Animals), transects.Sum(t => t.Sightings.Count));
        if (animals == 0) return Problem.NoResult("nothing-sighted");
        var between = k / (k - 1.0) * transects.Sum(t => Math.Pow((t.Animals / animals) - (t.Length / length), 2));
        // The squared coefficients of variation of a product add up, as the variances of a sum do.
        var errors = StratifiedTotal.Sum([new(1, between, k - 1), new(0, curve?.RelativeVariance(groups) ?? 0, groups - 1), new(0, seenCv * seenCv, double.PositiveInfinity)]);
        var density = (k > 1 ? errors : errors with { Variance = double.NaN }).Times(animals / (2 * width * length * seen));
        return new TransectSurvey(density.Skewed(), density.Cv, width, curve, transects, [k > 1 ? Check.That(k >= 10, "transects-enough", k) : Check.Warning("one-transect"), .. checks]);
    }
}
