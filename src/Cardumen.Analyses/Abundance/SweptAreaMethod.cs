using Cardumen.Abundance;
using Cardumen.Data.Cells;

namespace Cardumen.Analyses.Abundance;

internal sealed class SweptAreaMethod() : Method<SweptArea>("abundance.swept-area")
{
    private const string SquareKilometres = "km²";

    private static readonly TextSetting Species = new("species", "NAME");
    private static readonly NumberSetting Area = new("area", SquareKilometres, below: 1e12);
    private static readonly NumberSetting Speed = new("speed", "kn", below: 15);
    private static readonly NumberSetting Duration = new("duration", "min", below: 1440);
    private static readonly NumberSetting Width = new("width", "m", below: 500);
    private static readonly NumberSetting Headrope = new("headrope", "m", below: 500);
    private static readonly NumberSetting WingRatio = new("wing-ratio", byDefault: 0.5, below: 1);
    private static readonly NumberSetting Retained = new("retained", byDefault: 1, above: 0.01, below: 2, closed: true);
    private static readonly NumberSetting RelativeError = new("relative-error", byDefault: 0.2, above: 0.01, below: 1);

    public override string Source => "Sparre & Venema 1997, §13.5-13.7";

    public override string Example => "examples/simulated-hauls.csv --retained 0.5";

    public override IReadOnlyList<DataKind> Takes => [DataKind.SurveyHauls, DataKind.StrataAreas];

    public override IReadOnlyList<Setting> Settings => [Species, Area, Speed, Duration, Width, Headrope, WingRatio, Retained, RelativeError];

    protected override SweptArea Run(Request request, ResultDocument result)
    {
        request.OneOf(Width, Headrope);
        var data = request.Read(DataKind.SurveyHauls);
        var areas = request.Find(DataKind.StrataAreas) ?? data.Areas
            ?? (data.Hauls.DistinctBy(h => h.Stratum).ToArray() is [var only] ? new Dictionary<string, double> { [only.Stratum] = request.Get(Area) } : throw Problem.BadInput("strata-lack-areas").Raise());
        var hauls = OfOneSpecies(request, data.Hauls).Select(row => (Row: row, Haul: new Haul(row.Catch, Swept(request, row)))).ToArray();
        var byStratum = hauls.ToLookup(h => h.Row.Stratum, h => h.Haul, StringComparer.OrdinalIgnoreCase);
        if (data.Hauls.FirstOrDefault(h => !areas.Keys.Contains(h.Stratum, StringComparer.OrdinalIgnoreCase)) is { } stray)
        {
            throw (stray.Stratum is "" ? Problem.BadInput("haul-without-stratum", stray.Label) : Problem.BadInput("haul-stratum-unknown", stray.Label, stray.Stratum, areas.Keys.ToArray())).At(stray.Place).Raise();
        }
        var survey = SweptArea.Run([.. areas.Select(one => new TrawlStratum(one.Key, one.Value, [.. byStratum[one.Key]]))], request.Get(Retained)).Value;
        var (sample, plan) = (survey.Sample, survey.HaulsFor(request.Get(RelativeError)).ValueOrNull);
        var (unit, density) = data.InNumbers ? (null, "1/km²") : ("t", "t/km²");

        result.Estimate(data.InNumbers ? "abundance" : "biomass", survey.Biomass, unit).Estimate("standard_error", sample.Total.StandardError, unit).Estimate("cv", sample.Total.Cv)
            .Estimate("density", sample.Mean.Skewed(), density).Estimate("area", sample.Size, SquareKilometres).Estimate("hauls", hauls.Length).Estimate("hauls_needed", plan?.Total).Check(survey.Checks);
        if (!request.Gave(Retained)) result.Check(Check.Warning("swept-all-retained"));
        var usual = hauls.Select(h => h.Haul.Swept).Order().ElementAt(hauls.Length / 2);
        if (Array.Find(hauls, h => h.Haul.Swept > 4 * usual || h.Haul.Swept < usual / 4 || h.Haul.Swept is < 1e-4 or > 5).Row is { } odd) result.Check(Check.Warning("swept-unusual", odd.Label, Swept(request, odd), usual));

        result.Table("strata", sample.Strata).Column("stratum", s => s.Name).Column("area", s => s.Size, SquareKilometres).Column("hauls", s => s.Sampled).Column("density", s => s.Mean, density)
            .Column("sd", s => s.StandardDeviation, density).Column(data.InNumbers ? "abundance" : "biomass", s => s.Total.Skewed(), unit).Column("cv", s => s.Total.Cv).Column("hauls_needed", (_, h) => plan?.Samples[h]);
        result.Table("hauls", hauls).Column("stratum", h => h.Row.Stratum).Column("haul", h => h.Row.Label).Column("catch", h => h.Haul.Catch * (data.InNumbers ? 1 : 1000), data.InNumbers ? null : "kg")
            .Column("swept", h => h.Haul.Swept, SquareKilometres).Column("catch_per_area", h => h.Haul.Density, density);
        result.Figure("hauls", chart => chart.X(new Axis(new("name.stratum"), Names: [.. sample.Strata.Select(s => s.Name)])).Y("density", density)
            .Plot(Mark.Rings, "hauls", sample.Strata.SelectMany((s, i) => byStratum[s.Name].Select((h, k) => (i - 0.3 + (0.22 * (k * 0.618 % 1)), h.Density / request.Get(Retained)))))
            .Estimates("mean", sample.Strata.Select((s, i) => (i + 0.1, s.Total.Times(1 / s.Size).Skewed())), Tone.Vermilion, Mark.Diamonds));
        return survey;
    }

    /// <summary>A haul with no row of the chosen species caught none of it, and counts.</summary>
    private static IEnumerable<HaulRow> OfOneSpecies(Request request, IReadOnlyList<HaulRow> rows)
    {
        string[] all = [.. rows.Select(row => row.Species).Where(name => name != "").Distinct()];
        if (request.Find(Species) is not { } wanted) return all.Length > 1 ? throw Problem.BadInput("hauls-several-species", all.Take(6).ToArray(), all[0]).Raise() : rows;
        var chosen = Array.Find(all, name => Words.Same(name, wanted)) ?? throw Problem.BadInput("hauls-species-unknown", wanted).Raise();
        if (rows.FirstOrDefault(row => row is { Species: "", Catch: > 0 }) is { } unnamed) throw Problem.BadInput("haul-without-species", unnamed.Label).At(unnamed.Place).Raise();
        return rows.GroupBy(row => (row.Stratum, row.Label, row.When)).SelectMany(haul => haul.Where(row => row.Species == chosen).DefaultIfEmpty(haul.First() with { Catch = 0 }));
    }

    /// <summary>a = D·h·X2, with D = V·t (Sparre and Venema 1997, 13.5). The options fill in what the table lacks.</summary>
    private static double Swept(Request request, HaulRow haul)
    {
        var area = haul.Swept >= 0 ? haul.Swept
            : (haul.Distance >= 0 ? haul.Distance : Or(haul.Speed, Speed, Haul.KilometresInMile) * Or(haul.Duration, Duration, 1 / 60.0))
                * (haul.Width >= 0 || request.Gave(Width) || !(haul.Headrope >= 0 || request.Gave(Headrope)) ? Or(haul.Width, Width, 0.001) : Or(haul.Headrope, Headrope, 0.001) * request.Get(WingRatio));
        return area > 0 ? area : throw Problem.BadInput("haul-swept-nothing", haul.Label).At(haul.Place).Raise();

        double Or(double logged, NumberSetting setting, double factor) =>
            logged >= 0 ? logged : factor * request.Find(setting) ?? throw Problem.BadInput("haul-lacks-measure", haul.Label, setting.Option).At(haul.Place).Raise();
    }
}
