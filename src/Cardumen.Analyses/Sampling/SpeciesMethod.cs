using Cardumen.Data;
using Cardumen.Data.Cells;
using Cardumen.Sampling;

namespace Cardumen.Analyses.Sampling;

internal sealed class SpeciesMethod() : Method<ResultDocument>("sampling.species")
{
    /// <summary>Rarer species are no targets unless they are named: their relative error would set the whole design.</summary>
    private const double LeastShare = 0.1;
    private const int MostFish = 300;

    private static readonly NumberSetting BoatFraction = new("boat-fraction", byDefault: 0, below: 1, closed: true);
    private static readonly NumberSetting FishFraction = new("fish-fraction", byDefault: 0, below: 1, closed: true);
    private static readonly NumberSetting Landed = new("catch-kg", "kg", below: 1e12);

    public override string Source => "Arreguín 2021, annex 2; Cochran 1977";

    public override string Example => "examples/simulated-mixed-samples.csv --boat-fraction 0.2 --catch-kg 5000 --precision 0.2";

    public override IReadOnlyList<DataKind> Takes => [DataKind.MixedSamples, .. FieldSurvey.Kinds, DataKind.Sites];

    public override IReadOnlyList<Setting> Settings => [.. PilotDesign.Settings, BoatFraction, FishFraction, Landed];

    protected override ResultDocument Run(Request request, ResultDocument result)
    {
        if (request.Has(DataKind.SurveyTrips) || !request.Has(DataKind.MixedSamples)) FromPilot(request, result);
        else FromMixedSamples(request, result);
        return result;
    }

    private static void FromPilot(Request request, ResultDocument result)
    {
        var pilot = new PilotDesign(request);
        var totals = pilot.Survey.HasCatch ? LandingTotals.Run([.. pilot.Strata.Select(stratum => stratum with { SiteDays = 1e6 * stratum.SiteDays })]).Value.By(Breakdown.Species) : null;
        var shares = totals?.Select(row => (row.Species!, row.Share.Value)).ToArray() ?? [.. pilot.Amounts.Select(one => (one.Species, one.Amount / pilot.Amounts.Sum(all => all.Amount)))];
        var chosen = pilot.Named() ?? Common(shares, result);
        pilot.Design(chosen, DesignSettings.CostsOf(request), DesignSettings.GoalOf(request));
        if (totals is null) return;
        result.Table("species", totals).Column("species", s => s.Species).Column("weight_share", s => Bounded(s.Share)).Column("share_variance", s => s.Share.Variance).Column("is_target", s => chosen.Contains(s.Species));
        Shares(result, "weight_share", totals.Select(row => (row.Species!, row.Share)));
    }

    private static void FromMixedSamples(Request request, ResultDocument result)
    {
        var (data, fraction) = (request.Read(DataKind.MixedSamples), request.Get(BoatFraction));
        var shares = SpeciesShare.Run(data.Species, data.Boats, fraction, request.Get(FishFraction)).Value;
        var landed = request.Find(Landed);
        if (landed is not null && !(shares[0].MeanWeight.Value > 0)) throw Problem.BadInput("shares-need-weights").Raise();
        var chosen = request.Find(PilotDesign.Species)?.Split(',', StringSplitOptions.TrimEntries).Select(name =>
            data.Species.FirstOrDefault(known => Words.Same(known, name)) ?? throw Spelling.Unknown("pilot-species-unknown", name, data.Species).Raise()).ToArray() ?? Common([.. shares.Select(one => (one.Species, one.Share.Value))], result);
        SpeciesShare[] targets = [.. shares.Where(one => chosen.Contains(one.Species))];
        if (Array.Find(targets, one => one.Share.Value == 0) is { } absent) throw Problem.NoResult("pilot-no-catch", absent.Species).Raise();

        if (shares is [var only]) result.Estimate("share", Bounded(only.Share)).Estimate("numbers", landed is { } all ? only.NumbersIn(all).NotNegative() : null);
        result.Estimate("mean_weight", shares[0].MeanWeight.NotNegative(), "kg").Estimate("boats", data.Boats.Count).Check(Check.That(data.Boats.Count >= 10, "shares-boats", data.Boats.Count));
        result.Table("species", shares).Column("species", s => s.Species).Column("share", s => Bounded(s.Share)).Column("share_variance", s => s.Share.Variance)
            .Column("weight_variance", s => s.MeanWeight.Variance).Column("covariance", s => s.Covariance)
            .Column("numbers", s => landed is { } all ? s.NumbersIn(all).NotNegative() : null).Column("numbers_variance", s => landed is { } all ? s.NumbersIn(all).Variance : null).Column("is_target", s => targets.Contains(s));
        Shares(result, "share", shares.Select(one => (one.Species, one.Share)));

        var (costs, goal, fleet) = (DesignSettings.CostsOf(request, travel: false), DesignSettings.GoalOf(request), data.Boats.Count / fraction);
        int[] fish = request.Find(DesignSettings.Fish) is { } given ? [given] : [.. Enumerable.Range(2, MostFish - 1)];
        var design = SurveyDesign.Run([.. targets.Select(one => DesignTarget.OfShare(one, fleet))], new([fleet + 1e-9], fish, 0, new(costs.Boat, costs.Fish, 0)), goal);
        if (design.Succeeded) DesignReport.Write(result, design.Value, goal);
        else result.Check(Check.Warning("design-skipped", design.Problem));
    }

    private static string[] Common((string Species, double Share)[] shares, ResultDocument result)
    {
        string[] common = [.. shares.Where(one => one.Share >= Math.Min(LeastShare, shares.Max(any => any.Share))).Select(one => one.Species)];
        if (common.Length < shares.Length) result.Check(Check.Note("design-targets-chosen", common, LeastShare));
        return common;
    }

    private static Estimate Bounded(StratifiedTotal share) => share.Symmetric().Map(limit => Math.Clamp(limit, 0, 1));

    private static void Shares(ResultDocument result, string name, IEnumerable<(string Species, StratifiedTotal Share)> shares) => result.Figure("shares", chart =>
    {
        var rows = shares.OrderByDescending(one => one.Share.Value).Take(24).ToArray();
        chart.X(name, range: new(0, 1)).Y(new Axis(null, Names: [.. rows.Select(row => row.Species)])).Estimates(null, rows.Select((row, i) => ((double)i, Bounded(row.Share))));
    });
}
