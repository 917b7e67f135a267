using Cardumen.Data.Survey;

namespace Cardumen.Analyses.Sampling;

internal enum EntryFault
{
    SpeciesSpelling,
    SpeciesBlank,
    TripRepeated,
    TripNumberShared,
    TripCopied,
    CatchBlank,
    CatchTooLarge,
    EffortBlank,
    PriceBlank,
    EffortTooLarge,
    PriceUnlikely,
    LengthUnlikely,
    WeightUnlikely,
    FishWithoutCatch,
    SampleWeightUnlikely,
    VisitNotMade,
    VisitWithoutInterviews,
    MoreInterviewsThanTrips,
    LandedTooMany,
    SiteSpelling,
    StratumDiffers,
}

internal enum EntryAction
{
    UsedAsTyped,
    RecordLeftOut,
    ValueReplaced,
}

/// <summary>The likely errors in a survey's tables, and what was done with each. The files themselves never change.</summary>
/// <param name="mend">Whether to act on the errors that have a plain remedy.</param>
internal sealed class EntryFlags(bool mend)
{
    private const int MostListed = 2000;

    private readonly List<Flag> listed = [];
    private readonly Dictionary<(EntryFault Fault, EntryAction Action), (int Count, Place First)> counts = [];

    public int Count { get; private set; }

    /// <param name="expected">What would have fitted, or what was put in its place.</param>
    public void Add(EntryFault fault, EntryAction action, SurveyRows rows, int row, object? typed = null, object? expected = null)
    {
        var (count, first) = counts.GetValueOrDefault((fault, action));
        counts[(fault, action)] = (count + 1, first ?? rows.PlaceOf(row));
        Count++;
        if (count < MostListed) listed.Add(new(fault, action, rows.PlaceOf(row), $"{rows.Visits[rows.VisitOf(row)]} {rows.Trips[rows.TripOfRow[row]].Name?.Text}".Trim(), typed, expected));
    }

    /// <summary>Flags what only the user's word may change, and tells whether to change it.</summary>
    public bool Mends(EntryFault fault, EntryAction remedy, SurveyRows rows, int row, object? typed = null, object? expected = null)
    {
        Add(fault, mend ? remedy : EntryAction.UsedAsTyped, rows, row, typed, expected);
        return mend;
    }

    public void Write(ResultDocument result)
    {
        result.Check(counts.OrderBy(one => one.Key).Select(one => Check.Warning("entry-flagged", one.Key.Fault, one.Value.Count, one.Value.First, one.Key.Action)));
        if (counts.Count == 0) result.Check(Check.That(true, "entry-flagged"));
        if (!mend && counts.Keys.Any(key => key.Action == EntryAction.UsedAsTyped)) result.Check(Check.Warning("entry-as-typed"));
        if (listed.Count == 0) return;
        result.Table("entry_flags", listed.OrderBy(flag => flag.Fault))
            .Column("entry_sheet", f => f.Place.Sheet ?? f.Place.File).Column("entry_row", f => f.Place.Row).Column("entry_trip", f => f.Trip).Column("entry_fault", f => f.Fault)
            .Column("entry_typed", f => f.Typed).Column("entry_expected", f => f.Expected).Column("entry_action", f => f.Action);
    }

    private sealed record Flag(EntryFault Fault, EntryAction Action, Place Place, string Trip, object? Typed, object? Expected);
}
