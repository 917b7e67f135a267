using Cardumen.Lengths;

namespace Cardumen.Sampling;

/// <summary>The fish of a species landed in a stratum and month.</summary>
/// <param name="Numbers">For each length class.</param>
/// <param name="Borrowed">Whether none was measured there, so that the lengths are those of the nearest month that has any.</param>
public sealed record StratumLengths(SurveyStratum Stratum, IReadOnlyList<StratifiedTotal> Numbers, StratifiedTotal Total, bool Borrowed);

/// <summary>
/// Catch at length from a survey of landings (Sparre and Venema 1997, 7.6). Each sample is raised to its trip's catch by weight; the measured trips
/// give a stratum's fish per kilogram in each class, and that ratio times its catch is the total, with a linearised variance.
/// </summary>
/// <param name="Relation">In grams, scaled so that these numbers, at their classes' midpoints, weigh what the catch does.</param>
public sealed record LandedLengths(string Species, LengthClasses Classes, IReadOnlyList<StratumLengths> Strata, int Measured, LengthWeight Relation, IReadOnlyList<Check> Checks)
{
    private const int FewestWeighed = 10;
    private const int MostFitted = 20_000;

    public StratifiedTotal Total => StratifiedTotal.Sum(Strata.Select(stratum => stratum.Total));

    public StratifiedTotal In(int lengthClass) => StratifiedTotal.Sum(Strata.Select(stratum => stratum.Numbers[lengthClass]));

    /// <param name="survey">The catches to raise to.</param>
    /// <param name="species">As the survey names it.</param>
    /// <param name="width">Of the classes, which start at its multiples.</param>
    /// <param name="unit">Of the lengths.</param>
    /// <param name="relation">In grams, for samples that were not weighed. By default it comes from those that were.</param>
    /// <param name="correctBias">Catch over the weight of a few fish overstates their number, most of all that of the small ones; a jackknife removes that.</param>
    public static Outcome<LandedLengths> Run(LandingTotals survey, string species, double width, LengthUnit unit = LengthUnit.Centimetre, LengthWeight? relation = null, bool correctBias = true)
    {
        TripCatch[] samples = [.. survey.Raised.SelectMany(stratum => stratum.Catches[species]).Select(pair => pair.Catch).Where(IsMeasured)];
        if (samples.Length == 0) return Problem.NoResult("landed-no-lengths", species);
        var (least, most) = (samples.Min(one => one.Fish.Min(fish => fish.Length)), samples.Max(one => one.Fish.Max(fish => fish.Length)));
        if ((Guard.Positive(width, "width") ?? Guard.Positive(least, "L") ?? relation?.Validate()) is { } problem) return problem;
        var first = Math.Floor((least / width) + 1e-9);
        if (!((most / width) - first < Regrouping.MaxClasses)) return Problem.BadInput("too-many-classes", (most / width) - first, Regrouping.MaxClasses);
        if ((relation ?? RelationOf(samples)) is not { } weighing) return Problem.NoResult("landed-no-weights", species);

        var classes = LengthClasses.FromLowerLimit(first * width, width, ClassOf(most) + 1, unit);
        var strata = new StratumLengths?[survey.Raised.Length];
        var measured = new Composition[strata.Length];
        foreach (var (h, stratum) in survey.Raised.Index())
        {
            (int Trip, double Catch, double[] Numbers)[] trips = [.. stratum.Catches[species].Where(pair => IsMeasured(pair.Catch)).Select(pair => (pair.Trip, pair.Catch.Weight, InTrip(pair.Catch)))];
            measured[h] = new(new double[classes.Count + 1], trips.Sum(trip => stratum.WeightOf(trip.Trip) * trip.Catch));
            foreach (var (trip, _, numbers) in trips)
            {
                for (var k = 0; k < numbers.Length; k++) measured[h].Numbers[k] += stratum.WeightOf(trip) * numbers[k];
            }
            if (trips.Length > 0) strata[h] = Raise(stratum, species, measured[h], trips);
        }
        foreach (var (h, stratum) in survey.Raised.Index().Where(pair => strata[pair.Index] is null && pair.Item.Catches[species].Any(one => one.Catch.Weight > 0)))
        {
            var nearest = measured.Zip(survey.Raised).Where(pair => pair.First.Catch > 0)
                .GroupBy(pair => Math.Round(12 * Math.Abs((pair.Second.Stratum.Month?.DecimalYear - stratum.Stratum.Month?.DecimalYear) ?? 0)), pair => pair.First).MinBy(group => group.Key)!;
            strata[h] = Raise(stratum, species, new([.. Enumerable.Range(0, classes.Count + 1).Select(k => nearest.Sum(one => one.Numbers[k]))], nearest.Sum(one => one.Catch)), []);
        }

        StratumLengths[] all = [.. strata.OfType<StratumLengths>()];
        double[] catches = [.. survey.Raised.Select(stratum => stratum.Total(stratum.Amounts(species, one => one.Weight)).Value)];
        var grams = all.Sum(stratum => classes.Select((one, k) => stratum.Numbers[k].Value * weighing.WeightAt(one.Midpoint)).Sum());
        var borrowed = catches.Where((_, h) => strata[h]?.Borrowed == true).Sum() / catches.Sum();
        Check[] checks = borrowed > 0 ? [new Check("landed-borrowed", borrowed > 0.05 ? CheckLevel.Warning : CheckLevel.Note, [species, borrowed, LandingTotals.Labels(all.Where(one => one.Borrowed).Select(one => one.Stratum))])] : [];
        return new LandedLengths(species, classes, all, samples.Sum(one => one.Fish.Count), weighing with { A = weighing.A * 1000 * catches.Sum() / grams }, checks);

        int ClassOf(double length) => (int)(Math.Floor((length / width) + 1e-9) - first);

        // The numbers in each class, and then in all.
        double[] InTrip(TripCatch sample)
        {
            var (weighed, numbers, weights) = (sample.Fish.All(fish => fish.Weight > 0), new double[classes.Count + 1], new double[sample.Fish.Count]);
            for (var j = 0; j < weights.Length; j++) weights[j] = weighed ? sample.Fish[j].Weight : weighing.WeightAt(sample.Fish[j].Length);
            var factor = sample.Weight / (sample.SampleWeight > 0 ? sample.SampleWeight : weights.Sum() / 1000);
            var corrections = Jackknife(weights, correctBias ? Math.Max(0, 1 - (1 / factor)) : 0);
            for (var j = 0; j < weights.Length; j++) numbers[ClassOf(sample.Fish[j].Length)] += factor * (1 + corrections[j]);
            numbers[^1] = numbers.Sum();
            return numbers;
        }
    }

    /// <summary>
    /// Quenouille's (1956) n·R − (n − 1)·mean of the R without one fish, as a relative change in what each fish stands for. The raised weight stays the same.
    /// It shrinks with the share of the catch that was not measured, and as far as is needed for no fish to count less than nothing.
    /// </summary>
    private static double[] Jackknife(double[] weights, double unmeasured)
    {
        var (n, sum, changes) = (weights.Length, weights.Sum(), new double[weights.Length]);
        for (var j = 0; j < n; j++) changes[j] = sum / (sum - weights[j]);
        var all = changes.Sum();
        if (!double.IsFinite(all)) return new double[n];
        for (var j = 0; j < n; j++) changes[j] = (n - 1) * (1 - ((all - changes[j]) / n));
        var shrink = Math.Min(unmeasured, 1 / Math.Max(1, -changes.Min()));
        for (var j = 0; j < n; j++) changes[j] = Math.Max(-1, shrink * changes[j]);
        return changes;
    }

    private static bool IsMeasured(TripCatch one) => one.Fish.Count > 0 && one.Weight > 0;

    /// <summary>Fitted to the fish weighed singly; failing that, isometric through whatever was weighed.</summary>
    private static LengthWeight? RelationOf(TripCatch[] samples)
    {
        var every = samples.SelectMany(one => one.Fish).Where(fish => fish.Weight > 0);
        var stride = 1 + (every.Count() / MostFitted);
        WeighedFish[] weighed = [.. every.Where((_, i) => i % stride == 0).Select(fish => new WeighedFish(fish.Length, fish.Weight))];
        if (weighed.Length >= FewestWeighed && LengthWeightFit.Run(weighed, correctBias: true).ValueOrNull is { B.Value: >= 2 and <= 4 } fit) return fit.Relation;

        var bulk = Array.FindAll(samples, one => one.SampleWeight > 0);
        var cubes = weighed.Sum(fish => Math.Pow(fish.Length, 3)) + bulk.Sum(one => one.Fish.Sum(fish => Math.Pow(fish.Length, 3)));
        return cubes > 0 ? new((weighed.Sum(fish => fish.Weight) + (1000 * bulk.Sum(one => one.SampleWeight))) / cubes, 3) : null;
    }

    /// <summary>Each trip adds r·c, and a measured one also its departure from that, n − r·c, times all the catch over the catch measured.</summary>
    private static StratumLengths Raise(RaisedStratum stratum, string species, Composition measured, (int Trip, double Catch, double[] Numbers)[] trips)
    {
        var catches = stratum.Amounts(species, one => one.Weight);
        var (caught, values) = (stratum.Total(catches), new double[catches.Length]);
        StratifiedTotal[] totals = [.. measured.Numbers.Select((numbers, k) =>
        {
            var perKilogram = numbers / measured.Catch;
            if (numbers == 0 || trips.Length == 0) return caught.Times(perKilogram);
            for (var j = 0; j < values.Length; j++) values[j] = perKilogram * catches[j];
            foreach (var trip in trips) values[trip.Trip] += (trip.Numbers[k] - (perKilogram * trip.Catch)) * caught.Value / measured.Catch;
            return stratum.Total(values);
        })];
        return new(stratum.Stratum, totals[..^1], totals[^1], trips.Length == 0);
    }

    /// <summary>The raised numbers and kilograms of the trips that were measured.</summary>
    private sealed record Composition(double[] Numbers, double Catch);
}
