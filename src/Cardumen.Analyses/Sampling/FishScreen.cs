using Cardumen.Data.Survey;
using Cardumen.Lengths;
using Cardumen.Sampling;

namespace Cardumen.Analyses.Sampling;

/// <summary>Gives each catch its fish, after holding every length and weight against the others of its species.</summary>
internal sealed class FishScreen(FishRecords fish, SurveyRows trips, EntryFlags flags)
{
    private const int MostFitted = 10_000;

    private readonly HashSet<CatchLot> thinned = new(ReferenceEqualityComparer.Instance);

    /// <param name="lots">For each row of fish.</param>
    /// <param name="trips">The table that the lots' rows are in.</param>
    public static void Attach(FishRecords fish, CatchLot?[] lots, SurveyRows trips, EntryFlags flags)
    {
        var screen = new FishScreen(fish, trips, flags);
        foreach (var species in Enumerable.Range(0, lots.Length).GroupBy(row => lots[row]?.Species))
        {
            if (species.Key is not null) screen.Attach(species, lots!);
            foreach (var row in species.Key is null ? species : Enumerable.Empty<int>())
            {
                flags.Add(EntryFault.FishWithoutCatch, EntryAction.RecordLeftOut, fish.Rows, row, fish.Species?.Texts[fish.Species.OfRow[row]]);
            }
        }
    }

    private MeasuredFish At(int row) => new(fish.Length?[row] ?? double.NaN, fish.Weight?[row] ?? double.NaN);

    private void Attach(IEnumerable<int> rows, CatchLot[] lots)
    {
        var (lengths, weighed) = (EntryErrors.LikelyLengths(rows.Select(row => At(row).Length)), rows.Select(At).Where(one => one.Weight > 0 && one.Length > 0));
        var stride = 1 + (weighed.Count() / MostFitted);
        var weights = EntryErrors.LikelyWeights([.. weighed.Where((one, i) => i % stride == 0 && lengths.Contains(one.Length))]);
        var kept = new List<MeasuredFish>();
        foreach (var sample in rows.GroupBy(row => lots[row], (IEqualityComparer<CatchLot>)ReferenceEqualityComparer.Instance))
        {
            kept.Clear();
            foreach (var row in sample)
            {
                if (Screen(row, sample.Key, lengths, weights) is not { } one) continue;
                for (var copy = 0; copy < (fish.Count?[row] ?? 1); copy++) kept.Add(one);
            }
            sample.Key.Fish = [.. kept];
            Weigh(sample.Key, weights?.Relation);
        }
    }

    private MeasuredFish? Screen(int row, CatchLot lot, Interval lengths, (LengthWeight Relation, double Factor)? weights)
    {
        var one = At(row);
        if (fish.Length is null) return one.Weight > 0 ? one : null;
        if (!(one.Length > 0 && lengths.Contains(one.Length)))
        {
            object? likely = lengths.To < double.MaxValue ? lengths : null;
            if (!(one.Length > 0)) flags.Add(EntryFault.LengthUnlikely, EntryAction.RecordLeftOut, fish.Rows, row, one.Length, likely);
            else if (!flags.Mends(EntryFault.LengthUnlikely, EntryAction.RecordLeftOut, fish.Rows, row, one.Length, likely)) return one;
            thinned.Add(lot);
            return null;
        }
        return one.Weight > 0 && weights is var (relation, factor) && relation.WeightAt(one.Length) is var expected && Math.Max(one.Weight / expected, expected / one.Weight) > factor
            && flags.Mends(EntryFault.WeightUnlikely, EntryAction.ValueReplaced, fish.Rows, row, one.Weight, expected) ? one with { Weight = expected } : one;
    }

    /// <summary>A sample's weight must be that of the fish in it, and no more than the catch.</summary>
    private void Weigh(CatchLot lot, LengthWeight? relation)
    {
        if (thinned.Contains(lot)) lot.SampleWeight = 0;
        var implied = lot.Fish.Sum(one => one.Weight > 0 ? one.Weight : relation?.WeightAt(one.Length) ?? double.NaN) / 1000;
        if (lot.SampleWeight > 0 && Math.Max(lot.SampleWeight / implied, implied / lot.SampleWeight) > 1.5)
        {
            if (flags.Mends(EntryFault.SampleWeightUnlikely, EntryAction.ValueReplaced, trips, lot.Row, lot.SampleWeight, implied)) lot.SampleWeight = 0;
        }
        else if (lot.Weight > 0 && (lot.SampleWeight > 0 ? lot.SampleWeight : implied) is var sample && sample > (1.3 * lot.Weight) + 0.1)
        {
            flags.Add(EntryFault.SampleWeightUnlikely, EntryAction.UsedAsTyped, trips, lot.Row, sample, new Interval(0, lot.Weight));
        }
    }
}
