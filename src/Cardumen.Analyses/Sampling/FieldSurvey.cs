using Cardumen.Data;
using Cardumen.Data.Survey;
using Cardumen.Lengths;
using Cardumen.Sampling;

namespace Cardumen.Analyses.Sampling;

/// <summary>A visit as the tables have it, before it is given a stratum. Its counts are NaN where they give none.</summary>
/// <param name="Trips">Null for a visit that was planned and gave nothing to use.</param>
internal sealed record FieldVisit(VisitKey Key, Place Place, double Landed, double SiteDays, double AllTrips, SampledTrip[]? Trips);

/// <summary>The tables of a pilot or a survey, joined into visits and checked for errors of entry.</summary>
internal sealed record FieldSurvey(IReadOnlyList<FieldVisit> Visits, SiteFrame? Frame, EntryFlags Flags)
{
    public static readonly FlagSetting Mend = new("mend");

    public static readonly DataKind[] Kinds = [DataKind.SurveyTrips, DataKind.SurveyFish, DataKind.PilotFish];

    public bool HasCatch { get; private init; }

    public bool HasEffort { get; private init; }

    public string? EffortUnit { get; private init; }

    /// <summary>Null without lengths.</summary>
    public LengthUnit? Unit { get; private init; }

    /// <param name="withFish">False for a method that has no use for them.</param>
    public static FieldSurvey Read(Request request, bool withFish = true)
    {
        var (trips, planned, flags) = (request.Find(DataKind.SurveyTrips), request.Find(DataKind.SurveyVisits), new EntryFlags(request.Get(Mend)));
        var fish = withFish ? request.Find(DataKind.SurveyFish) ?? request.Find(DataKind.PilotFish) : null;
        if (trips is null && fish is null) throw planned is null ? request.NeedsData() : Problem.BadInput("survey-no-trips").Raise();
        var own = trips?.Visits ?? new(fish!.Rows, null, null, null);
        Sweep(request);
        var interviews = Interviews.Join(trips, fish, flags);
        Sweep(request);
        var byVisit = Enumerable.Range(0, interviews.Length).ToLookup(trip => own.Rows.Trips[trip].Visit);

        // The sheet of visits leads, since it also has those at which nobody was interviewed.
        var (listed, visits) = (new Dictionary<VisitKey, int>(), new List<(FieldVisit Visit, int Row)>());
        foreach (var (visit, _, row) in planned?.Rows.Trips ?? [])
        {
            if (!listed.TryAdd(planned!.Rows.Visits[visit].SharedWith(own.Rows.Visits[0]), row)) throw Problem.BadInput("survey-visit-repeated", $"{planned.Rows.Visits[visit]}").At(planned.Rows.PlaceOf(row)).Raise();
        }
        var counts = (Landed: ByVisit(own, own.Landed), SiteDays: ByVisit(own, own.SiteDays), AllTrips: ByVisit(own, own.AllTrips));
        foreach (var (v, key) in own.Rows.Visits.Index())
        {
            var first = own.Rows.Trips[byVisit[v].First()].Row;
            SampledTrip[] seen = [.. byVisit[v].Select(trip => interviews[trip]).OfType<SampledTrip>()];
            if (planned is null) Add(own.Rows, first, new(key, own.Rows.PlaceOf(first), counts.Landed[v], counts.SiteDays[v], counts.AllTrips[v], seen));
            else if (listed.Remove(key.SharedWith(planned.Rows.Visits[0]), out var row)) Add(planned.Rows, row, Listed(row, seen, key.Stratum));
            else throw Problem.BadInput("survey-visit-unlisted", $"{key}").At(own.Rows.PlaceOf(first)).Raise();
        }
        foreach (var row in listed.Values) Add(planned!.Rows, row, Listed(row, [], null));
        VisitScreen.Flag(visits, (planned ?? own).Rows, flags);

        return new([.. visits.Select(one => one.Visit)], FrameOf(request), flags)
        {
            HasCatch = trips is not null,
            HasEffort = trips?.Effort?.Any(double.IsFinite) == true,
            EffortUnit = trips?.EffortUnit,
            Unit = fish?.Length is null ? null : fish.Unit,
        };

        FieldVisit Listed(int row, SampledTrip[] seen, Label? stratum) => new(
            planned!.Rows.Visits[planned.Rows.VisitOf(row)] is var key && key.Stratum is null ? key with { Stratum = stratum } : key,
            planned.Rows.PlaceOf(row), planned.Landed![row], planned.SiteDays?[row] ?? double.NaN, planned.AllTrips?[row] ?? double.NaN, seen);

        void Add(SurveyRows rows, int row, FieldVisit visit)
        {
            var seen = visit.Trips!.Length;
            if (seen == 0 && visit.Landed != 0)
            {
                flags.Add(visit.Landed > 0 ? EntryFault.VisitWithoutInterviews : EntryFault.VisitNotMade, EntryAction.RecordLeftOut, rows, row, visit.Landed);
                visit = visit with { Trips = null };
            }
            else if (seen > visit.Landed)
            {
                flags.Add(EntryFault.MoreInterviewsThanTrips, EntryAction.ValueReplaced, rows, row, visit.Landed, (double)seen);
                visit = visit with { Landed = seen };
            }
            visits.Add((visit, row));
        }
    }

    /// <summary>Of several frames, the one that planning has taken furthest: with a design, or else with strata, which a file of their own gives over a workbook's.</summary>
    public static SiteFrame? FrameOf(Request request)
    {
        var frames = request.Job.Data.Tables.Where(table => table.Kinds.Contains(DataKind.Sites)).Select(table => table.Read(DataKind.Sites))
            .GroupBy(reading => ((SiteFrame)reading.Data).Sites[0] is var site && site.Visits > 0 ? 2 : site.Stratum is null ? 0 : reading.File.Tables.Count > 1 ? 0.5 : 1).MaxBy(group => group.Key)?.ToArray();
        return frames is [Reading only] ? (SiteFrame)request.Record(only) : request.Find(DataKind.Sites);
    }

    /// <summary>Each stage of a very large survey leaves large arrays behind, which the collector would keep through the next: a fifth of the peak memory.</summary>
    public static void Sweep(Request request)
    {
        if (request.Job.Data.Tables.Sum(table => table.Table.Count) > 1_000_000) GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }

    /// <summary>A count that is repeated down a visit's rows, or written once.</summary>
    private static double[] ByVisit(VisitRecords table, double[]? counts)
    {
        var values = Enumerable.Repeat(double.NaN, table.Rows.Visits.Count).ToArray();
        for (var row = 0; row < counts?.Length; row++)
        {
            ref var value = ref values[table.Rows.VisitOf(row)];
            if (Math.Abs(value - counts[row]) > 0) throw Problem.BadInput("survey-counts-differ", counts[row], value).At(table.Rows.PlaceOf(row)).Raise();
            if (double.IsNaN(value)) value = counts[row];
        }
        return values;
    }
}
