using System.Globalization;
using Cardumen.Data.Grids;
using Cardumen.Numerics;
using Cardumen.Reports.Writers;
using Cardumen.Sampling;

namespace Cardumen.Tests.Support;

/// <summary>The field work of the simulated coast: fills in the workbooks that the program hands out. The benchmarks use it too.</summary>
internal static class CoastBooks
{
    /// <summary>Five days at every site in the first month, and the table of sites, with the headers of a blank workbook.</summary>
    public static byte[] Pilot()
    {
        var calendar = SurveyCalendar.Draw([.. Coast.Sites.Select(site => new CalendarStratum(site.Name, [(site.Name, site.Boats)], 5))], new(Coast.Year, 1, 1), 1, seed: 7).Value;
        Sheet sites = Headed("Sites", "Site", "Boats"), visits = Headed("Visits", "Date", "Site", "Trips landed");
        var trips = Headed("Trips", "Date", "Site", "Sampled trip", "Hours", "Species", "Catch (kg)", "Price per kg", "Sample weight (kg)");
        var fish = Headed("Fish", "Date", "Site", "Sampled trip", "Species", "Length (cm)", "Weight (g)");
        foreach (var site in Coast.Sites) sites.Add(site.Name, site.Boats);
        var random = new RandomStream(7);
        foreach (var visit in calendar.Visits) visits.Add(Date(visit), visit.Site, Record(visit, 5, 6, random, trips, fish));
        return Sheets.ToXlsx([sites, visits, trips, fish]);
    }

    /// <param name="blank">As "sampling draw" writes it, in either language.</param>
    /// <param name="slips">Whether to type it with one error of each of the usual kinds, and to miss a visit.</param>
    public static byte[] Fill(byte[] blank, int boats, int fish, bool slips = false)
    {
        var grids = Workbook.Read(blank, new(""), null);
        Sheet[] sheets = [.. grids.Take(3).Select(grid => Headed(grid.Origin.Sheet!, grid.Texts(0)))];
        var random = new RandomStream(11);
        foreach (var (i, cells) in Enumerable.Range(1, grids[0].Rows - 1).Select(grids[0].Texts).Index())
        {
            var visit = new PlannedVisit(DateOnly.Parse(cells[0], CultureInfo.InvariantCulture), cells[1], cells[2], int.Parse(cells[3], CultureInfo.InvariantCulture), [.. cells[5].Split('·').Select(int.Parse)]);
            sheets[0].Add(cells[0], visit.Site, visit.Stratum, visit.SiteDays, slips && i == 40 ? null : Record(visit, boats, fish, random, sheets[1], sheets[2]), cells[5]);
        }
        if (!slips) return Sheets.ToXlsx(sheets);

        var (trips, measured) = (sheets[1].Rows, sheets[2].Rows);
        var (misspelt, heavy) = (trips.Skip(60).First(row => row.Cells[4] is "Sierra").Cells, measured.Skip(900).First(row => row.Cells[5] is not null).Cells);
        foreach (var row in measured.Where(row => row.Cells.Take(3).SequenceEqual(misspelt.Take(3)) && row.Cells[3] is "Sierra")) row.Cells[3] = "Siera";
        (misspelt[4], heavy[5]) = ("Siera", 10 * (double)heavy[5]!);
        measured[300].Cells[4] = Math.Round(10 * (double)measured[300].Cells[4]!);
        trips.Insert(200, trips.Skip(199).First(row => row.Cells[4] is not null));
        return Sheets.ToXlsx(sheets);
    }

    private static string Date(PlannedVisit visit) => visit.Date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    private static Sheet Headed(string name, params string[] headers)
    {
        var sheet = new Sheet(name, 14, 1);
        sheet.Add(RowStyle.Header, headers);
        return sheet;
    }

    /// <summary>Gives the trips landed. Every sample is weighed, and its first fish singly.</summary>
    private static int Record(PlannedVisit visit, int boats, int fish, RandomStream random, Sheet trips, Sheet measured)
    {
        var seen = Coast.Usual.Visit(visit, boats, fish, random);
        foreach (var (arrival, hours, catches) in seen.Trips)
        {
            if (catches.Length == 0) trips.Add(Date(visit), visit.Site, arrival, hours, null, 0.0);
            foreach (var (price, one) in catches)
            {
                trips.Add(Date(visit), visit.Site, arrival, hours, one.Species, one.Weight, price, one.Fish.Count > 0 ? Math.Round(one.Fish.Sum(each => each.Weight) / 1000, 2) : null);
                foreach (var (j, each) in one.Fish.Index()) measured.Add(Date(visit), visit.Site, arrival, one.Species, each.Length, j == 0 ? each.Weight : null);
            }
        }
        return seen.Landed;
    }
}
