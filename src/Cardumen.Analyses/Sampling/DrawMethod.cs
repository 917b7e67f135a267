using System.Globalization;
using Cardumen.Data;
using Cardumen.Data.Cells;
using Cardumen.Sampling;

namespace Cardumen.Analyses.Sampling;

internal sealed class DrawMethod() : Method<SurveyCalendar>("sampling.draw")
{
    private static readonly TextSetting Start = new("start", "YYYY-MM");
    private static readonly CountSetting Months = new("months", 1, 120);
    private static readonly CountSetting Visits = new("visits", 1, 10_000);
    private static readonly TextSetting RestDays = new("rest-days", "DAY,DAY");

    /// <summary>From Sunday, in English and Spanish.</summary>
    private static readonly string[] DayNames = ["sun dom", "mon lun", "tue mar", "wed mie", "thu jue", "fri vie", "sat sab"];

    public override string Source => "Arreguín 2021, annex 1";

    public override string Example => "examples/coast-design.csv --start 2025-01";

    public override IReadOnlyList<DataKind> Takes => [DataKind.Sites];

    public override IReadOnlyList<Setting> Settings => [Start, Months, Visits, DesignSettings.Boats, DesignSettings.Fish, RestDays];

    public override IReadOnlyList<Setting> Requires(DataSet data) => [Start];

    protected override SurveyCalendar Run(Request request, ResultDocument result)
    {
        var frame = FieldSurvey.FrameOf(request) ?? throw request.NeedsData();
        if (frame.Sites[0].Site is null) throw Problem.BadInput("sites-no-column").Raise();
        CalendarStratum[] strata = [.. frame.Sites.GroupBy(site => site.Stratum ?? SurveyFrame.Whole).Select(sites => new CalendarStratum(
            sites.Key.Text, [.. sites.Select(site => (site.Site!.Text, site.Boats > 0 ? (int)Math.Min(1000, site.Boats) : 0))], Whole(Visits, sites.Max(site => site.Visits), null)))];
        var (months, boats, fish) = (Whole(Months, frame.Months, 12), Whole(DesignSettings.Boats, frame.Interviews, null), Whole(DesignSettings.Fish, frame.Fish, 30));
        var rest = DaysOf(request.Find(RestDays));
        var calendar = SurveyCalendar.Draw(strata, FirstMonth(request), months, request.Job.Seed, rest).Value;
        if (rest.Length == 0 && frame.Sites.Any(site => site.Days < 28)) result.Check(Check.Warning("calendar-every-day"));

        result.Estimate("visits", calendar.Visits.Count).Estimate("months", months).Estimate("interviews", boats).Estimate("fish", fish).Check(calendar.Checks);
        result.Table("calendar", calendar.Visits)
            .Column("date", v => FieldForms.Date(v)).Column("site", v => v.Site).Column("stratum", v => v.Stratum).Column("site_days", v => v.SiteDays).Column("arrivals", v => FieldForms.Arrivals(v, boats));
        result.Figure("calendar", chart =>
        {
            List<string> sites = [.. strata.SelectMany(stratum => stratum.Sites.Select(site => site.Name))];
            chart.X(new Axis(null, Dates: true)).Y(new Axis(null, Names: [.. sites]));
            foreach (var (i, stratum) in strata.Index())
            {
                chart.Plot(Mark.Points, new Phrase("series.stratum", stratum.Name), calendar.Visits.Where(visit => visit.Stratum == stratum.Name)
                    .Select(visit => (Cardumen.Lengths.SampleTime.OnDay(visit.Date.Year, visit.Date.Month, visit.Date.Day).DecimalYear, (double)sites.IndexOf(visit.Site))), Chart.Nth(i));
            }
        });

        // A result has no language, and a survey's staff may not share one.
        foreach (var text in Enum.GetValues<Language>().Select(Wording.In))
        {
            var forms = new FieldForms(calendar, boats, fish, text);
            (result.Files[text["forms.print-file"]], result.Files[text["forms.workbook-file"]]) = (forms.ToHtml(), forms.ToWorkbook());
        }
        result.Check(Check.Note("calendar-files", new Phrase("forms.print-file"), new Phrase("forms.workbook-file")));
        return calendar;

        int Whole(CountSetting setting, double? designed, int? usual)
        {
            var count = request.Find(setting) ?? (designed > 0 ? (int)Math.Min(setting == Months ? 120 : 1e4, Math.Ceiling(designed.Value)) : usual ?? request.Get(setting));
            if (setting != Visits) request.Chose(setting, (double)count);
            return count;
        }
    }

    private static DateOnly FirstMonth(Request request) => request.Find(Start) is not { } text ? throw Problem.BadInput("option-missing", Start.Option, new Phrase("sampling.draw.option.start")).Raise()
        : DateOnly.TryParseExact(text.Trim(), ["yyyy-M", "yyyy-M-d", "M/yyyy"], CultureInfo.InvariantCulture, DateTimeStyles.None, out var month) && DateText.IsYear(month.Year) ? month
        : throw Problem.BadInput("option-not-a-month", Start.Option, text).Raise();

    private static DayOfWeek[] DaysOf(string? names) => [.. Words.Of(names ?? "").Select(name => Array.FindIndex(DayNames, known => name[..Math.Min(3, name.Length)].IsIn(known)) is >= 0 and var day
        ? (DayOfWeek)day : throw Problem.BadInput("option-not-a-choice", RestDays.Option, name, new Phrase("forms.week")).Raise())];
}
