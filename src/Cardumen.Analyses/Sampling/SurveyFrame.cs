using Cardumen.Data;
using Cardumen.Data.Survey;
using Cardumen.Lengths;
using Cardumen.Sampling;

namespace Cardumen.Analyses.Sampling;

/// <summary>Sorts a survey's visits into strata, and finds the size of each: from the survey's own columns, or from the frame of sites and boats.</summary>
internal sealed class SurveyFrame
{
    public static readonly NumberSetting Days = new("days", below: 31, closed: true);
    public static readonly NumberSetting Activity = new("activity", below: 10);

    /// <summary>The stratum of a coast that has only one.</summary>
    public static readonly Label Whole = new("A");

    /// <summary>That of a site which was never visited, where only the visits name strata.</summary>
    private static readonly Label Unknown = new("?");

    private const double UsualDays = 30;

    /// <summary>Stands for the trips of a day where a pilot gives no count: so many that interviewing some saves nothing.</summary>
    private const double ManyTrips = 1000;

    private readonly Request request;
    private readonly FieldSurvey survey;
    private readonly Dictionary<Label, FrameSite> known;

    public SurveyFrame(Request request, FieldSurvey survey)
    {
        (this.request, this.survey) = (request, survey);
        Sites = survey.Frame?.Sites ?? [.. survey.Visits.Select(visit => new FrameSite(visit.Key.Site, visit.Key.Stratum)).DistinctBy(site => site.Site ?? site.Stratum)];
        known = Sites.Where(site => site.Site is not null).ToDictionary(site => site.Site!);
        var typed = survey.Visits.Where(visit => visit.Key is { Site: not null, Stratum: not null }).DistinctBy(visit => visit.Key.Site).ToDictionary(visit => visit.Key.Site!, visit => visit.Key.Stratum);
        Sites = [.. Sites.Select(site => site with { Stratum = site.Stratum ?? (site.Site is null ? null : typed.GetValueOrDefault(site.Site)) ?? (typed.Count > 0 ? Unknown : Whole) })];
    }

    /// <summary>The frame's or, without one, those visited. Each has a stratum.</summary>
    public IReadOnlyList<FrameSite> Sites { get; }

    /// <summary>Every stratum in every month from the first to the last, visited or not.</summary>
    public SurveyStratum[] ByMonth()
    {
        var cells = survey.Visits.ToLookup(visit => (Stratum: visit.Key.Stratum ?? SiteOf(visit)?.Stratum ?? Whole, Month: MonthNumber(visit.Key.Time)));
        var (first, last) = (cells.Min(cell => cell.Key.Month), cells.Max(cell => cell.Key.Month));
        int?[] months = first is { } from ? [.. Enumerable.Range(from, last!.Value - from + 1).Cast<int?>()] : [null];
        var counted = survey.Visits.Any(visit => visit.Landed >= 0) && (survey.Visits.Any(visit => visit.SiteDays > 0) || !survey.Visits.Any(visit => visit.AllTrips > 0));
        var names = cells.Select(cell => cell.Key.Stratum).Union(Sites.Select(site => site.Stratum!)).OrderBy(name => name.Key, StringComparer.Ordinal);
        return [.. names.SelectMany(name => months.Select(number =>
        {
            var (month, all) = (number is { } n ? SampleTime.InMonth(n / 12, (n % 12) + 1) : null, cells[(name, number)].ToArray());
            FieldVisit[] made = [.. all.Where(visit => visit.Trips is not null)];
            if (made.Length == 0) return new SurveyStratum(name.Text, month, []);
            if (!counted) return new(name.Text, month, [.. made.SelectMany(Clusters)]) { Trips = Stated(all, visit => visit.AllTrips) ?? TripsByFrame(name, month, made) };
            if (Array.Find(made, visit => double.IsNaN(visit.Landed)) is { } blank) throw Problem.BadInput("survey-landed-blank", $"{blank.Key}").At(blank.Place).Raise();
            return new(name.Text, month, [.. made.Select(visit => ToVisit(visit, visit.Landed))]) { SiteDays = Stated(all, visit => visit.SiteDays) ?? SiteDaysByFrame(name, month, made) };
        }))];
    }

    /// <summary>A pilot's strata, whatever its months, each with the site-days of one month. The frame's strata replace any that the pilot was made in.</summary>
    public SurveyStratum[] AsPilot()
    {
        var visits = survey.Visits.Where(visit => visit.Trips is not null).ToLookup(visit => SiteOf(visit)?.Stratum ?? visit.Key.Stratum ?? Whole);
        if (survey.HasCatch && survey.Visits.Any(visit => visit.Trips is not null && double.IsNaN(visit.Landed))) request.Result.Check(Check.Warning("pilot-landed-unknown"));
        if (survey is { Frame: null, HasCatch: true } && known.Count > 0) request.Result.Check(Check.Warning("survey-sites-assumed"));
        return [.. Sites.GroupBy(site => site.Stratum!).Select(sites => new SurveyStratum(
            sites.Key.Text, null, [.. visits[sites.Key].Select(visit => ToVisit(visit, visit.Landed >= 0 ? visit.Landed : Math.Max(visit.Trips!.Length, SiteOf(visit)?.Boats is > 0 and var boats ? boats : ManyTrips)))])
        {
            SiteDays = (known.Count == 0 ? visits[sites.Key].FirstOrDefault(visit => visit.SiteDays > 0)?.SiteDays : null) ?? sites.Sum(site => site.Days > 0 ? site.Days : request.Find(Days) ?? UsualDays),
        })];
    }

    private static int? MonthNumber(SampleTime? time) => time is null ? null : (12 * time.Year) + time.Month - 1;

    private static SiteVisit ToVisit(FieldVisit visit, double landed) => new((visit.Key.Site ?? visit.Key.Day)?.Text ?? "", landed, visit.Trips!);

    /// <summary>Trips with no day or place were drawn one by one.</summary>
    private static IEnumerable<SiteVisit> Clusters(FieldVisit visit) => visit.Key is { Day: null, Site: null, Time: not { Precision: TimePrecision.Day } }
        ? visit.Trips!.Select(trip => new SiteVisit("", 1, [trip]))
        : visit.Trips!.Length > 0 ? [ToVisit(visit, visit.Trips.Length)] : [];

    private static double? Stated(FieldVisit[] visits, Func<FieldVisit, double> size)
    {
        var given = Array.FindAll(visits, visit => size(visit) >= 0);
        return Array.Find(given, visit => size(visit) != size(given[0])) is { } other
            ? throw Problem.BadInput("survey-counts-differ", size(other), size(given[0])).At(other.Place).Raise()
            : given.Length > 0 ? size(given[0]) : null;
    }

    private FrameSite? SiteOf(FieldVisit visit) => visit.Key.Site is not { } name || known.Count == 0 ? null
        : known.GetValueOrDefault(name) ?? throw Spelling.Unknown("survey-site-unknown", name.Text, known.Keys.Select(site => site.Key)).At(visit.Place).Raise();

    private double SiteDaysByFrame(Label stratum, SampleTime? month, FieldVisit[] visits)
    {
        if (survey.Frame is null && known.Count > 0) Once(Check.Warning("survey-sites-assumed"));
        if (known.Count == 0 && visits[0].Key.Site is not null) throw Problem.BadInput("survey-needs-sites").At(visits[0].Place).Raise();
        return SitesOf(stratum, visits).Sum(site => DaysOf(site, month));
    }

    /// <summary>Boats × days × activity (Stamatopoulos 2002).</summary>
    private double TripsByFrame(Label stratum, SampleTime? month, FieldVisit[] visits)
    {
        var trips = SitesOf(stratum, visits).Sum(site => site.Boats >= 0
            ? site.Boats * DaysOf(site, month) * (site.Activity >= 0 ? site.Activity : request.Get(Activity))
            : throw Problem.BadInput("survey-needs-size").At(visits[0].Place).Raise());
        Once(Check.Note("survey-effort-from-frame"));
        return trips;
    }

    private FrameSite[] SitesOf(Label stratum, FieldVisit[] visits)
    {
        Array.ForEach(visits, visit => SiteOf(visit));
        return Sites.Where(site => site.Stratum == stratum).ToArray() is [_, ..] sites ? sites : throw Problem.BadInput("survey-stratum-unknown", stratum.Text).At(visits[0].Place).Raise();
    }

    private double DaysOf(FrameSite site, SampleTime? month)
    {
        if ((site.Days >= 0 ? site.Days : request.Find(Days)) is { } given) return given;
        Once(Check.Warning("survey-days-assumed"));
        return month is null ? UsualDays : DateTime.DaysInMonth(month.Year >= 1000 ? month.Year : 2001, month.Month);
    }

    private void Once(Check check)
    {
        if (!request.Result.Checks.Exists(one => one.Code == check.Code)) request.Result.Check(check);
    }
}
