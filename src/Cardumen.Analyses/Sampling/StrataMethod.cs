using Cardumen.Data.Grids;
using Cardumen.Data.Survey;
using Cardumen.Sampling;

namespace Cardumen.Analyses.Sampling;

internal sealed class StrataMethod() : Method<SiteStrata>("sampling.strata")
{
    private const int MostShown = 8;

    private static readonly CountSetting Strata = new("strata", 1, 100);
    private static readonly ChoiceSetting<Linkage> Joining = new("linkage", Linkage.Ward);

    public override string Source => "Arreguín 2021, fig. 3; Ward 1963; Rousseeuw 1987";

    public override string Example => "examples/coast-pilot.xlsx";

    public override IReadOnlyList<DataKind> Takes => [DataKind.SurveyTrips, DataKind.SiteCatches];

    public override IReadOnlyList<Setting> Settings => [Strata, Joining, FieldSurvey.Mend, Request.Bootstrap];

    protected override SiteStrata Run(Request request, ResultDocument result)
    {
        var survey = request.Has(DataKind.SurveyTrips) ? FieldSurvey.Read(request, withFish: false) : null;
        var (species, pilot) = survey is null ? request.Read(DataKind.SiteCatches) : CatchesOf(survey);
        var frame = FieldSurvey.FrameOf(request)?.Sites.Where(site => site.Site is not null).ToArray() ?? [];
        List<Label> all = [.. frame.Select(site => site.Site!).Union(pilot.Select(site => new Label(site.Name)))];
        PilotSite[] sites = [.. pilot.Where(site => site.Catches.Any(trip => trip.Any(amount => amount > 0))).OrderBy(site => all.IndexOf(new(site.Name)))];
        var found = SiteStrata.Run(sites, request.Find(Strata), request.Get(Joining), request.Resampling(sites.Length <= 100 ? 200 : 0)).Value;
        request.Chose(Strata, (double)found.Count);
        if (frame.Length == 0) result.Check(Check.Note("sites-of-pilot"));
        result.Estimate("strata", found.Count).Estimate("sites", sites.Length).Estimate("silhouette", found.Sites.Average(site => site.Silhouette)).Estimate("explained", found.Explained).Check(found.Checks);

        // The next steps take this table as their frame, so it has every site and nothing else.
        var groups = found.Sites.ToDictionary(site => new Label(site.Name), site => site.Stratum);
        if (all.Where(site => !groups.ContainsKey(site)).Select(site => site.Text).ToArray() is [_, ..] apart) result.Check(Check.Warning("sites-set-apart", apart, NameOf(found.Count)));
        if (frame.Length > 0 && all.Count > frame.Length) result.Check(Check.Warning("sites-not-in-frame", [all[frame.Length..].Select(site => site.Text).ToArray()]));
        DesignReport.Frame(result.Table("sites", all.Select((name, i) => (frame.ElementAtOrDefault(i) ?? new(name, null)) with { Stratum = new(NameOf(groups.GetValueOrDefault(name, found.Count))) }).OrderBy(site => site.Stratum!.Text, StringComparer.Ordinal)));

        int[] shown = [.. Enumerable.Range(0, species.Count).OrderByDescending(s => found.Sites.Sum(site => site.Shares[s])).Take(MostShown)];
        var table = result.Table("composition", found.Sites.OrderBy(site => site.Stratum)).Column("site", s => s.Name).Column("stratum", s => NameOf(s.Stratum)).Column("silhouette", s => s.Silhouette).Column("stability", s => s.Stability);
        foreach (var s in shown) table.Column(species[s], site => site.Shares[s], label: new("common.as-is", species[s]));
        result.Table("ordination", found.Sites).Column("site", s => s.Name).Column("pc1", s => s.Components.X).Column("pc2", s => s.Components.Y).Column("mds1", s => s.Scaling.X).Column("mds2", s => s.Scaling.Y);
        result.Table("cuts", found.Silhouettes).Column("strata", (_, i) => i + 2).Column("silhouette", mean => mean);
        survey?.Flags.Write(result);

        result.Figure("tree", chart => StrataFigures.Tree(chart, found));
        result.Figure("components", chart => StrataFigures.Sites(chart.X("pc1").Y("pc2"), found, site => site.Components, [.. shown.Select(s => (species[s], found.Loadings[s]))]));
        result.Figure("scaling", chart => StrataFigures.Sites(chart.X("mds1").Y("mds2"), found, site => site.Scaling));
        return found;
    }

    public static string NameOf(int stratum) => ColumnLetters.Of(stratum);

    /// <summary>Each trip counts for those that landed with it.</summary>
    private static SiteCatches CatchesOf(FieldSurvey survey)
    {
        FieldVisit[] visits = [.. survey.Visits.Where(visit => visit.Trips is not null)];
        string[] species = [.. visits.SelectMany(visit => visit.Trips!).SelectMany(trip => trip.Catches).Select(one => one.Species).Distinct()];
        if (survey.Visits[0].Key.Site is null) throw Problem.BadInput("sites-no-column").Raise();
        return new(species, [.. visits.GroupBy(visit => visit.Key.Site!).Select(site => new PilotSite(site.Key.Text, [.. site.SelectMany(visit => visit.Trips!.Select(trip =>
            Array.ConvertAll(species, name => trip.Catches.Sum(one => one.Species == name ? one.Weight : 0) * (visit.Landed > 0 ? visit.Landed / visit.Trips!.Length : 1))))]))]);
    }
}
