using Cardumen.Data.Survey;
using Cardumen.Sampling;

namespace Cardumen.Analyses.Sampling;

/// <summary>Holds each visit against the others of its site. What it flags has no plain remedy, and is used as typed.</summary>
internal static class VisitScreen
{
    private const int MostCompared = 500;

    /// <param name="visits">Each with its row in the table that lists them.</param>
    public static void Flag(IEnumerable<(FieldVisit Visit, int Row)> visits, SurveyRows rows, EntryFlags flags)
    {
        var sites = visits.Where(one => one.Visit.Key.Site is not null).GroupBy(one => one.Visit.Key.Site!).OrderByDescending(site => site.Count()).ToArray();
        foreach (var (i, site) in sites.Index())
        {
            var (most, usual) = (EntryErrors.MostLikelyLanded(site.Select(one => one.Visit.Landed)), site.GroupBy(one => one.Visit.Key.Stratum).MaxBy(stratum => stratum.Count())!.Key);
            foreach (var (visit, row) in site)
            {
                if (visit.Landed > most) flags.Add(EntryFault.LandedTooMany, EntryAction.UsedAsTyped, rows, row, visit.Landed, new Interval(0, most));
                if (visit.Key.Stratum is { } stratum && usual is not null && stratum != usual) flags.Add(EntryFault.StratumDiffers, EntryAction.UsedAsTyped, rows, row, stratum.Text, usual.Text);
            }
            // A misspelt site splits its visit in two. A name that comes at several visits is more likely another site's.
            if (site.Count() == 1 && sites.Take(Math.Min(i, MostCompared)).FirstOrDefault(other => EntryErrors.IsSlip(other.Key.Key, site.Key.Key)) is { } near)
            {
                flags.Add(EntryFault.SiteSpelling, EntryAction.UsedAsTyped, rows, site.First().Row, site.Key.Text, near.Key.Text);
            }
        }
    }
}
