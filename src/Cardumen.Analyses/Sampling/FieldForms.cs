using System.Globalization;
using System.Net;
using System.Text;
using Cardumen.Data;
using Cardumen.Reports.Writers;
using Cardumen.Sampling;

namespace Cardumen.Analyses.Sampling;

/// <summary>A calendar's forms: two pages a visit to print, and a workbook. Both have the columns of the survey's templates, so the importer reads them back.</summary>
internal sealed class FieldForms(SurveyCalendar calendar, int boats, int fish, Wording text)
{
    private const int FishRows = 33;

    private const string Style = """
        @page { margin: 12mm; } body { max-width: 186mm; margin: auto; font: 10pt/1.35 Arial, sans-serif; } h1 { font-size: 15pt; } h2 { margin: 0 0 2mm; font-size: 12pt; }
        section { break-before: page; padding-top: 4mm; } table { width: 100%; margin: 3mm 0; border-collapse: collapse; table-layout: fixed; }
        th, td { height: 6mm; padding: 0 1.5mm; border: .5pt solid #555; text-align: left; } th { font-size: 8pt; background: #eee; } p { margin: 2mm 0; }
        .calendar { columns: 2; } .calendar td { height: 4mm; font-size: 8pt; } .fish td:nth-child(4n), .fish th:nth-child(4n) { border-right-width: 2pt; }
        """;

    public static string Date(PlannedVisit visit) => visit.Date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    /// <summary>Of a large port's order, enough to leave the sample wanted even if only a tenth of its boats went out.</summary>
    public static string Arrivals(PlannedVisit visit, int boats) => string.Join(" · ", visit.Arrivals.Take(20 * boats));

    public byte[] ToWorkbook()
    {
        var (visits, trips, measured) = (SheetOf("visits", DataKind.SurveyVisits, text["forms.arrivals"]), SheetOf("trips", DataKind.SurveyTrips), SheetOf("fish", DataKind.SurveyFish));
        foreach (var visit in calendar.Visits) visits.Add(Date(visit), visit.Site, visit.Stratum, visit.SiteDays, null, Arrivals(visit, boats));

        var guide = new Sheet(text["template.guide-sheet"], FirstWidth: 24);
        guide.Add(RowStyle.Title, $"{DataFile.GuideMark} {text["forms.title"]}");
        foreach (var line in Instructions()) guide.Add(line);
        foreach (var (sheet, kind) in new (Sheet, DataKind)[] { (visits, DataKind.SurveyVisits), (trips, DataKind.SurveyTrips), (measured, DataKind.SurveyFish) })
        {
            guide.Add();
            guide.Add(RowStyle.Title, sheet.Name);
            foreach (var column in kind.TemplateColumns) guide.Add(text["template." + column], text[$"template.{column}.help"]);
            guide.Add(RowStyle.Header, Headers(kind));
            foreach (var row in kind.TemplateExample) guide.Add(row);
        }
        return Sheets.ToXlsx([visits, trips, measured, guide]);
    }

    public byte[] ToHtml()
    {
        var page = new StringBuilder($"<!DOCTYPE html>\n<html lang=\"{text.Code}\"><head><meta charset=\"utf-8\"><title>{Safe(text["forms.title"])}</title><style>{Style}</style></head><body>\n<h1>{Safe(text["forms.title"])}</h1>");
        page.AppendJoin("", Instructions().Select(line => $"<p>{Safe(line)}</p>")).Append("<div class=\"calendar\">");
        page.Append(Table(Headers(DataKind.SurveyVisits)[..3], calendar.Visits.Select(visit => (string[])[Date(visit), visit.Site, visit.Stratum]))).Append("</div>\n");

        string[] perFish = [text["name.entry_trip"], .. Headers(DataKind.SurveyFish)[3..]];
        var (trips, measured) = (Blank(Headers(DataKind.SurveyTrips)[2..], Math.Clamp(5 * boats, 20, 30)), Blank([.. perFish, .. perFish, .. perFish], FishRows));
        foreach (var visit in calendar.Visits)
        {
            var heading = Safe($"{Date(visit)} · {visit.Site}");
            page.Append(CultureInfo.InvariantCulture, $"<section><h2>{heading} · {Safe(text["forms.trips"])}</h2>").Append(Table([text["template.site-stratum"], text["template.survey-landed"], text["forms.observer"]], [[visit.Stratum, "", ""]]))
                .Append(CultureInfo.InvariantCulture, $"<p>{Safe(text["forms.choose", boats])}</p><p><b>{Arrivals(visit, boats)}</b></p>{trips}<p>{Safe(text["forms.zeros"])}</p></section>\n")
                .Append(CultureInfo.InvariantCulture, $"<section class=\"fish\"><h2>{heading} · {Safe(text["forms.fish"])}</h2><p>{Safe(text["forms.measure", fish])}</p>{measured}</section>\n");
        }
        return Encoding.UTF8.GetBytes(page.Append("</body></html>\n").ToString());
    }

    private static string Safe(string words) => WebUtility.HtmlEncode(words);

    private static string Blank(string[] headers, int rows) => Table(headers, Enumerable.Repeat(Array.ConvertAll(headers, _ => ""), rows));

    /// <summary>HTML lets cells go unclosed, which halves a file that is mostly empty cells.</summary>
    private static string Table(string[] headers, IEnumerable<string[]> rows) =>
        $"<table><thead><tr>{string.Concat(headers.Select(header => "<th>" + Safe(header)))}<tbody>{string.Concat(rows.Select(row => "<tr>" + string.Concat(row.Select(cell => "<td>" + Safe(cell)))))}</table>";

    private string[] Instructions() => [text["forms.count"], text["forms.choose", boats], text["forms.zeros"], text["forms.measure", fish], text["forms.missed"], text["forms.next"]];

    private string[] Headers(DataKind kind) => [.. kind.TemplateColumns.Select(column => text["template." + column])];

    private Sheet SheetOf(string name, DataKind kind, params string[] more)
    {
        var sheet = new Sheet(text["forms." + name], FirstWidth: 14, FrozenRows: 1);
        sheet.Add(RowStyle.Header, [.. Headers(kind), .. more]);
        return sheet;
    }
}
