using Cardumen.Sampling;

namespace Cardumen.Analyses.Sampling;

internal sealed class LandingsMethod() : Method<LandingTotals>("sampling.landings")
{
    private const int MostDrawn = 6;

    public override string Source => "Sparre & Venema 1997, §7.4-7.6; Cochran 1977";

    public override string Example => "examples/coast-survey.xlsx --mend";

    public override IReadOnlyList<DataKind> Takes => [DataKind.SurveyTrips];

    public override IReadOnlyList<Setting> Settings => [FieldSurvey.Mend, SurveyFrame.Days, SurveyFrame.Activity, .. LandedStocks.Settings];

    protected override LandingTotals Run(Request request, ResultDocument result)
    {
        var survey = FieldSurvey.Read(request);
        if (!survey.HasCatch) throw request.NeedsData();
        var totals = LandingTotals.Run(new SurveyFrame(request, survey).ByMonth()).Value;
        var (whole, rate) = (totals.Whole, survey.EffortUnit is { } unit ? "kg/" + unit : null);

        result.Estimate("total_catch", Usual(whole.Catch), "kg").Estimate("se_total_catch", whole.Catch.StandardError, "kg").Estimate("total_trips", Usual(whole.Trips)).Estimate("catch_per_trip", Usual(whole.CatchPerTrip), "kg");
        if (survey.HasEffort) result.Estimate("total_effort", Usual(whole.Effort), survey.EffortUnit).Estimate("cpue", Usual(whole.Cpue), rate);
        if (whole.Value.Value > 0) result.Estimate("total_value", Usual(whole.Value));
        result.Estimate("visits", whole.Visits).Estimate("interviews", whole.Interviews).Estimate("degrees", totals.Degrees).Estimate("flagged", survey.Flags.Count).Check(totals.Checks);
        survey.Flags.Write(result);

        var (bySpecies, byMonth) = (totals.Species.Count > 1, totals.Strata.DistinctBy(stratum => stratum.Month).Count() > 1);
        if (bySpecies) Table("species", Breakdown.Species);
        Table("strata", Breakdown.Stratum);
        if (byMonth) Table("months", Breakdown.Month);
        if (bySpecies) Table("species_strata", Breakdown.Species | Breakdown.Stratum);
        if (bySpecies && byMonth) Table("species_months", Breakdown.Species | Breakdown.Month);
        if (byMonth) Table("landings", Breakdown.Species | Breakdown.Stratum | Breakdown.Month);
        result.Table("coverage", totals.Strata)
            .Column("stratum", s => s.Name).Column("month", s => s.Month?.ToString()).Column("site_days", s => s.SiteDays).Column("total_trips", s => s.Trips).Column("visits", s => s.Visits.Count)
            .Column("interviews", s => s.Visits.Sum(visit => visit.Trips.Count)).Column("coverage", s => new Term(s.Visits.Count switch { 0 => "no_visit", 1 => "one_visit", _ => "several_visits" }));

        result.Figure("catch", chart =>
        {
            var rows = totals.By(bySpecies ? Breakdown.Species : Breakdown.Stratum).Take(24).ToArray();
            chart.X("catch", "t").Y(new Axis(null, Names: [.. rows.Select(row => row.Species ?? row.Stratum!)])).Estimates(null, rows.Select((row, i) => ((double)i, row.Catch.Times(0.001).Skewed()))).Upright(null, 0, Tone.Grey);
        });
        if (byMonth) result.Figure("months", chart => Months(chart, totals));
        if (survey.Unit is { } lengths) LandedStocks.Write(request, totals, lengths);
        FieldSurvey.Sweep(request);
        return totals;

        Estimate Usual(StratifiedTotal total) => (total with { Degrees = totals.Degrees }).NotNegative();

        void Table(string key, Breakdown breakdown) => result.Table(key, totals.By(breakdown).OrderBy(row => key == "months" ? row.Month!.DecimalYear : 0))
            .Column("species", r => r.Species).Column("stratum", r => r.Stratum).Column("month", r => r.Month?.ToString()).Column("visits", r => r.Visits)
            .Column("catch", r => r.Catch.Skewed(), "kg").Column("catch_se", r => r.Catch.StandardError, "kg")
            .Column("trips", r => r.Trips.Value).Column("trips_se", r => r.Trips.StandardError)
            .Column("effort", r => survey.HasEffort ? r.Effort.Value : null, survey.EffortUnit).Column("effort_se", r => survey.HasEffort ? r.Effort.StandardError : null, survey.EffortUnit)
            .Column("cpue", r => r.Cpue.Skewed(), survey.HasEffort ? rate : "kg/trip").Column("cpue_se", r => r.Cpue.StandardError, survey.HasEffort ? rate : "kg/trip")
            .Column("value", r => whole.Value.Value > 0 ? r.Value.Value : null).Column("value_se", r => whole.Value.Value > 0 ? r.Value.StandardError : null);
    }

    private static void Months(Chart chart, LandingTotals totals)
    {
        chart.X(new Axis(null, Dates: true)).Y("catch", "t");
        foreach (var (i, species) in totals.By(Breakdown.Species | Breakdown.Month).GroupBy(row => row.Species!).Take(MostDrawn).Index())
        {
            var points = species.OrderBy(row => row.Month!.DecimalYear).Select(row => (row.Month!.DecimalYear, Catch: row.Catch.Times(0.001).Skewed()));
            chart.Band(new Phrase("common.as-is", species.Key), points.Select(point => i == 0 ? point : point with { Catch = new(point.Catch.Value) }), Chart.Nth(i));
        }
    }
}
