using System.Runtime.InteropServices;
using Cardumen.Data.Survey;
using Cardumen.Sampling;

namespace Cardumen.Analyses.Sampling;

/// <summary>What one trip landed of one species, while its rows are gathered.</summary>
/// <param name="row">Its first, in the table of trips.</param>
/// <param name="earlier">The trip's lot of another species.</param>
internal sealed class CatchLot(int trip, string species, int row, CatchLot? earlier)
{
    public int Trip => trip;

    public string Species => species;

    public int Row => row;

    public CatchLot? Earlier => earlier;

    /// <summary>A row of the table of fish; −1 if it has none.</summary>
    public int FirstFish { get; set; } = -1;

    public double Weight { get; set; }

    public double Value { get; set; }

    public double SampleWeight { get; set; }

    public MeasuredFish[] Fish { get; set; } = [];
}

/// <summary>The rows of trips and of fish, joined into interviews. A pilot may have fish alone.</summary>
internal sealed class Interviews
{
    private const string Unnamed = "?";

    private readonly Dictionary<string, List<CatchLot>> bySpecies = [];
    private readonly CatchLot?[] lastOfTrip;
    private readonly EntryFlags flags;
    private readonly SurveyRows rows;
    private readonly double[] efforts;
    private readonly bool[] leftOut;

    private Interviews(SurveyRows rows, EntryFlags flags)
    {
        (this.rows, this.flags, efforts, leftOut) = (rows, flags, new double[rows.Trips.Count], new bool[rows.Trips.Count]);
        lastOfTrip = new CatchLot?[efforts.Length];
        Array.Fill(efforts, double.NaN);
    }

    /// <summary>One for each trip of the leading table; null for those that are left out.</summary>
    public static SampledTrip?[] Join(TripRecords? trips, FishRecords? fish, EntryFlags flags)
    {
        var joined = new Interviews(trips?.Visits.Rows ?? fish!.Rows, flags);
        var names = new SpeciesNames(flags, (joined.rows, trips?.Species), (fish?.Rows ?? joined.rows, fish?.Species));
        if (trips is not null) joined.Gather(trips, names.In(joined.rows, trips.Species));
        if (fish is not null) FishScreen.Attach(fish, joined.LotsOf(fish, names.In(fish.Rows, fish.Species), trips is null), joined.rows, flags);
        return joined.Finish(trips?.Effort?.Any(double.IsFinite) == true, trips?.Value?.Any(value => value > 0) == true);
    }

    private CatchLot? Find(int trip, string species)
    {
        var lot = lastOfTrip[trip];
        while (lot is not null && lot.Species != species) lot = lot.Earlier;
        return lot;
    }

    private CatchLot Start(int trip, string species, int row)
    {
        var lot = lastOfTrip[trip] = new(trip, species, row, lastOfTrip[trip]);
        (CollectionsMarshal.GetValueRefOrAddDefault(bySpecies, species, out _) ??= []).Add(lot);
        return lot;
    }

    private void Gather(TripRecords trips, Func<int, string?> speciesOf)
    {
        var tripColumn = rows.Table.Trip();
        for (var row = 0; row < trips.Catch.Length; row++)
        {
            var (trip, weight, species, effort) = (rows.TripOfRow[row], trips.Catch[row], speciesOf(row), trips.Effort?[row] ?? double.NaN);
            // A row may only say that nothing landed that day.
            if (trips.Visits.Landed?[row] == 0 && !(weight > 0))
            {
                leftOut[trip] = true;
                continue;
            }
            if (tripColumn is not null && rows.Trips[trip].Name is null) throw Problem.BadInput("missing-value").At(rows.Table.At(row, tripColumn)).Raise();
            var otherEffort = Math.Abs(effort - efforts[trip]) > 0;
            if (double.IsNaN(efforts[trip])) efforts[trip] = effort;
            if (double.IsNaN(weight))
            {
                leftOut[trip] |= species is not null;
                flags.Add(EntryFault.CatchBlank, species is null ? EntryAction.ValueReplaced : EntryAction.RecordLeftOut, rows, row, species, species is null ? 0.0 : null);
                continue;
            }
            if (species is null && weight > 0) flags.Add(EntryFault.SpeciesBlank, EntryAction.ValueReplaced, rows, row, weight, species = Unnamed);
            if (species is null) continue;

            var lot = Find(trip, species);
            if (lot is not null && trips.Catch[lot.Row] == weight && !otherEffort)
            {
                if (flags.Mends(EntryFault.TripRepeated, EntryAction.RecordLeftOut, rows, row, weight)) continue;
            }
            else if (lot is not null || otherEffort)
            {
                flags.Add(EntryFault.TripNumberShared, EntryAction.UsedAsTyped, rows, row, weight);
            }
            lot ??= Start(trip, species, row);
            lot.Weight += weight;
            if (weight > 0) lot.Value += trips.Value?[row] ?? 0;
            if (lot.SampleWeight == 0 && trips.SampleWeight?[row] is > 0 and var sample) lot.SampleWeight = sample;
        }
    }

    /// <summary>The catch that each row of fish was taken from, or null. The two tables are matched by the columns that both have.</summary>
    private CatchLot?[] LotsOf(FishRecords fish, Func<int, string?> speciesOf, bool alone)
    {
        var tripOf = alone ? [.. Enumerable.Range(0, rows.Trips.Count)] : TripsOf(fish.Rows);
        var found = new CatchLot?[fish.Rows.TripOfRow.Length];
        for (var row = 0; row < found.Length; row++)
        {
            if (speciesOf(row) is not { } species || tripOf[fish.Rows.TripOfRow[row]] is not (>= 0 and var trip)) continue;
            var lot = Find(trip, species);
            found[row] = alone ? lot ?? Start(trip, species, row) : lot?.Weight > 0 ? lot : null;
        }
        return found;
    }

    /// <summary>For each trip of the table of fish, its place in the table of trips, or −1.</summary>
    private int[] TripsOf(SurveyRows fish)
    {
        var numbers = new Dictionary<VisitKey, int>();
        int[] ours = [.. rows.Visits.Select(visit => Number(visit.SharedWith(fish.Visits[0])))], theirs = [.. fish.Visits.Select(visit => Number(visit.SharedWith(rows.Visits[0])))];
        var found = new Dictionary<(int, Label?), int>();
        foreach (var (visit, name, _) in fish.Trips) found[(theirs[visit], name)] = -1;
        foreach (var (i, (visit, name, row)) in rows.Trips.Index())
        {
            if (leftOut[i] || !found.TryGetValue((ours[visit], name), out var earlier)) continue;
            found[(ours[visit], name)] = earlier < 0 ? i : throw Problem.BadInput("survey-fish-ambiguous", name?.Text ?? Unnamed).At(rows.PlaceOf(row)).Raise();
        }
        return [.. fish.Trips.Select(trip => found[(theirs[trip.Visit], trip.Name)])];

        int Number(VisitKey visit) => numbers.TryAdd(visit, numbers.Count) ? numbers.Count - 1 : numbers[visit];
    }

    /// <summary>Holds each catch and price against the others of its species, and gives those without a price the mean one.</summary>
    private void Screen(List<CatchLot> species, bool hasValue)
    {
        species.RemoveAll(lot => leftOut[lot.Trip]);
        var (weights, perKilogram, value, weight) = (new double[species.Count], new double[species.Count], 0.0, 0.0);
        foreach (var (i, lot) in species.Index())
        {
            (weights[i], perKilogram[i]) = (lot.Weight, lot.Value / lot.Weight);
            if (lot.Value >= 0) (value, weight) = (value + lot.Value, weight + lot.Weight);
        }
        var (price, largest, prices) = (value / Math.Max(1e-9, weight), EntryErrors.LargestLikelyCatch(weights), EntryErrors.LikelyPrices(perKilogram));
        for (var i = 0; i < weights.Length; i++)
        {
            if (perKilogram[i] > 0 && !prices.Contains(perKilogram[i])) flags.Add(EntryFault.PriceUnlikely, EntryAction.UsedAsTyped, rows, species[i].Row, perKilogram[i], prices);
            if (weights[i] > largest) flags.Add(EntryFault.CatchTooLarge, EntryAction.UsedAsTyped, rows, species[i].Row, weights[i], new Interval(0, largest));
            if (!double.IsNaN(species[i].Value)) continue;
            if (hasValue) flags.Add(EntryFault.PriceBlank, EntryAction.ValueReplaced, rows, species[i].Row, null, price);
            species[i].Value = price * weights[i];
        }
    }

    /// <summary>By name, so that a trip typed twice looks the same in any order.</summary>
    private TripCatch[] CatchesOf(int trip)
    {
        var count = 0;
        for (var lot = lastOfTrip[trip]; lot is not null; lot = lot.Earlier) count++;
        var catches = new TripCatch[count];
        for (var lot = lastOfTrip[trip]; lot is not null; lot = lot.Earlier) catches[--count] = new(lot.Species, lot.Weight, lot.Value) { Fish = lot.Fish, SampleWeight = lot.SampleWeight };
        lastOfTrip[trip] = null;
        Array.Sort(catches, (a, b) => string.CompareOrdinal(a.Species, b.Species));
        return catches;
    }

    private SampledTrip?[] Finish(bool hasEffort, bool hasValue)
    {
        foreach (var species in bySpecies.Values) Screen(species, hasValue);
        bySpecies.Clear();
        var (usual, seen) = (hasEffort ? efforts.Where(double.IsFinite).DefaultIfEmpty(1).Average() : 1, new HashSet<(double, double, double)>());
        var longest = EntryErrors.LargestLikelyEffort(efforts);
        return [.. rows.Trips.Select((trip, i) =>
        {
            if (leftOut[i]) return null;
            var catches = CatchesOf(i);
            if (i > 0 && rows.Trips[i - 1].Visit != trip.Visit) seen.Clear();
            if (hasEffort && double.IsNaN(efforts[i])) flags.Add(EntryFault.EffortBlank, EntryAction.ValueReplaced, rows, trip.Row, null, usual);
            if (efforts[i] > longest) flags.Add(EntryFault.EffortTooLarge, EntryAction.UsedAsTyped, rows, trip.Row, efforts[i], new Interval(0, longest));
            if (catches is [{ Weight: > 0 } first, .., { Weight: > 0 } last] && !seen.Add((efforts[i], first.Weight, last.Weight))) flags.Add(EntryFault.TripCopied, EntryAction.UsedAsTyped, rows, trip.Row, first.Weight);
            return new SampledTrip(double.IsNaN(efforts[i]) ? usual : efforts[i], catches);
        })];
    }
}
