using Cardumen.Data.Survey;
using Cardumen.Data.Tables;

namespace Cardumen.Data.Kinds;

/// <summary>A row of the frame. What the table does not give is null or NaN.</summary>
/// <param name="Days">Of fishing in a month.</param>
/// <param name="Activity">A boat's trips on a fishing day.</param>
/// <param name="Visits">To its whole stratum in a month, by a design.</param>
internal sealed record FrameSite(Label? Site, Label? Stratum, double Boats = double.NaN, double Days = double.NaN, double Activity = double.NaN, double Visits = double.NaN);

/// <summary>The frame, and what a design adds to it: the trips to interview at a visit, the fish to measure from each, and its months.</summary>
internal sealed record SiteFrame(IReadOnlyList<FrameSite> Sites, double? Interviews = null, double? Fish = null, double? Months = null);

/// <summary>Every landing site of a coast, or every stratum, with its boats. Each step of planning a survey adds columns to this table.</summary>
internal sealed class SitesKind() : DataKind<SiteFrame>("sites", rank: 570, "survey-site", "site-stratum", "survey-boats")
{
    public override object?[][] TemplateExample => [["La Caleta", "A", 34], ["El Faro", "A", 21], ["Boca del Río", "B", 48]];

    public override bool Matches(Table table, ReadOptions options) =>
        (table.Site() ?? table.Stratum()) is not null && (table.Trip() ?? table.Species() ?? table.Find(Role.Date) ?? table.Find(Role.Year) ?? table.Find(Role.Length)) is null && table.Catches().Length == 0
        && (table.Boats() is not null || (table.Site() is not null && table.Stratum() is not null && (table.Columns.Count == 2 || Visits(table) is not null)));

    protected override SiteFrame Read(TableReader reader)
    {
        var table = reader.Table;
        var (rows, named) = (SurveyRows.Read(reader), table.Site() ?? table.Stratum()!);
        var seen = new HashSet<Label>();
        foreach (var (visit, _, row) in rows.Trips)
        {
            if (!seen.Add(rows.Visits[visit].Site ?? rows.Visits[visit].Stratum!)) throw reader.Fault(row, named, "site-repeated", table.Text(row, named));
        }

        var (boats, days, visits) = (reader.Optional(table.Boats(), Role.Number), reader.Optional(table.Find("days dias"), Role.Effort), reader.Optional(Visits(table), Role.Number));
        var activity = reader.Optional(table.Find("activity actividad atividade"), Role.Effort);
        if (Array.FindIndex(days ?? [], one => one > 31) is >= 0 and var longer) throw reader.Fault(longer, table.Find("days dias")!, "sites-days", days![longer]);
        return new([.. rows.Trips.Select(one => new FrameSite(rows.Visits[one.Visit].Site, rows.Visits[one.Visit].Stratum, At(boats, one.Row), At(days, one.Row), At(activity, one.Row), At(visits, one.Row)))],
            Common("interviews entrevistas"), Common("fish peces"), Common("months meses"));

        static double At(double[]? values, int row) => values?[row] ?? double.NaN;

        double? Common(string words) => reader.Optional(table.Identifying(words), Role.Number)?.Max() is > 0 and var most ? most : null;
    }

    private static Column? Visits(Table table) => table.Identifying("visits visitas");
}

internal abstract partial class DataKind
{
    public static readonly SitesKind Sites = new();
}
