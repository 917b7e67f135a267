using Cardumen.Data.Survey;
using Cardumen.Lengths;
using Cardumen.Sampling;

namespace Cardumen.Analyses.Sampling;

/// <summary>Gives each catch its fish, after holding every length and weight against the others of its species.</summary>
internal sealed class FishScreen(FishRecords fish, int[] next, SurveyRows trips, EntryFlags flags)
{
    private readonly List<MeasuredFish> kept = [];

    /// <param name="lots">For each row of fish.</param>
    /// <param name="trips">The table that the lots' rows are in.</param>
    public static void Attach(FishRecords fish, CatchLot?[] lots, SurveyRows trips, EntryFlags flags)
    {
        // Each catch's rows are chained in their order, which needs no list for it.
        var (next, samples) = (new int[lots.Length], new List<CatchLot>());
        for (var row = lots.Length - 1; row >= 0; row--)
        {
            if (lots[row] is not { } lot) continue;
            if (lot.FirstFish < 0) samples.Add(lot);
            (next[row], lot.FirstFish) = (lot.FirstFish, row);
        }
        for (var row = 0; row < lots.Length; row++)
        {
            if (lots[row] is null) flags.Add(EntryFault.FishWithoutCatch, EntryAction.RecordLeftOut, fish.Rows, row, fish.Species?.Texts[fish.Species.OfRow[row]]);
        }
        var screen = new FishScreen(fish, next, trips, flags);
        foreach (var species in samples.OrderBy(lot => lot.FirstFish).GroupBy(lot => lot.Species)) screen.Attach(species);
    }

    private MeasuredFish At(int row) => new(fish.Length?[row] ?? double.NaN, fish.Weight?[row] ?? double.NaN);

    /// <param name="samples">Those of one species.</param>
    private void Attach(IEnumerable<CatchLot> samples)
    {
        kept.Clear();
        foreach (var lot in samples)
        {
            for (var row = lot.FirstFish; row >= 0; row = next[row]) kept.Add(At(row));
        }
        var lengths = EntryErrors.LikelyLengths(kept.Select(one => one.Length));
        kept.RemoveAll(one => !(one.Weight > 0 && one.Length > 0 && lengths.Contains(one.Length)));
        var (weights, sound) = (EntryErrors.LikelyWeights(kept), new List<CatchLot>());
        foreach (var lot in samples)
        {
            var before = flags.Count;
            kept.Clear();
            for (var row = lot.FirstFish; row >= 0; row = next[row])
            {
                var one = Screen(row, lengths, weights);
                // The sample was weighed with the fish that is left out.
                if (one is null) lot.SampleWeight = 0;
                for (var copy = 0; one is not null && copy < (fish.Count?[row] ?? 1); copy++) kept.Add(one.Value);
            }
            lot.Fish = [.. kept];
            if (flags.Count == before) sound.Add(lot);
        }
        var relation = weights?.Relation ?? EntryErrors.LikelyRelation(sound.Select(lot => (lot.SampleWeight, lot.Fish)));
        foreach (var lot in sound) Weigh(lot, relation);
    }

    private MeasuredFish? Screen(int row, Interval lengths, (LengthWeight Relation, double Factor)? weights)
    {
        var one = At(row);
        if (fish.Length is null) return one.Weight > 0 ? one : null;
        if (!(one.Length > 0 && lengths.Contains(one.Length)))
        {
            object? likely = lengths.To < double.MaxValue ? lengths : null;
            if (!(one.Length > 0)) flags.Add(EntryFault.LengthUnlikely, EntryAction.RecordLeftOut, fish.Rows, row, one.Length, likely);
            else if (!flags.Mends(EntryFault.LengthUnlikely, EntryAction.RecordLeftOut, fish.Rows, row, one.Length, likely)) return one;
            return null;
        }
        return one.Weight > 0 && weights is var (relation, factor) && relation.WeightAt(one.Length) is var expected && Math.Max(one.Weight / expected, expected / one.Weight) > factor
            && flags.Mends(EntryFault.WeightUnlikely, EntryAction.ValueReplaced, fish.Rows, row, one.Weight, expected) ? one with { Weight = expected } : one;
    }

    /// <summary>A sample's weight must be that of the fish in it, and no more than the catch.</summary>
    private void Weigh(CatchLot lot, LengthWeight? relation)
    {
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
