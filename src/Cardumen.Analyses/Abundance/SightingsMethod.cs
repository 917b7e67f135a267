using Cardumen.Abundance;

namespace Cardumen.Analyses.Abundance;

internal sealed class SightingsMethod() : Method<TransectSurvey>("abundance.sightings")
{
    private const double Metres = 1000;

    private static readonly ChoiceSetting<Design> Variant = new("variant");
    private static readonly NumberSetting Area = new("area", "km²", below: 1e12);
    private static readonly NumberSetting HalfWidth = new("half-width", "m", below: 1e12);
    private static readonly NumberSetting Detection = new("detection", byDefault: 1, above: 0.001, below: 1, closed: true);
    private static readonly NumberSetting DetectionCv = new("detection-cv", byDefault: 0, below: 1, closed: true);

    private enum Design
    {
        Strip,
        Line,
    }

    public override string Source => "Doi 1975, §7.5; Buckland et al. 2001";

    public override string Example => "examples/simulated-sightings.csv --area 2500";

    public override IReadOnlyList<DataKind> Takes => [DataKind.Sightings];

    public override IReadOnlyList<Setting> Settings => [Variant, Area, HalfWidth, Detection, DetectionCv];

    protected override TransectSurvey Run(Request request, ResultDocument result)
    {
        var transects = request.Read(DataKind.Sightings);
        var design = request.Find(Variant) ?? (transects.Any(t => t.Sightings.Any(s => s.Distance >= 0)) ? Design.Line : Design.Strip);
        var (seen, seenCv) = (request.Get(Detection), request.Get(DetectionCv));
        var survey = (design == Design.Line ? TransectSurvey.Line(transects, request.Find(HalfWidth) / Metres, seen, seenCv) : TransectSurvey.Strip(transects, request.Get(HalfWidth) / Metres, seen, seenCv)).Value;
        request.Chose(Variant, Variant.Write(design));

        if (request.Find(Area) is { } area) result.Estimate("abundance", survey.Density.Map(density => density * area));
        else result.Check(Check.Note("sightings-no-area"));
        result.Estimate("density", survey.Density, "1/km²").Estimate("cv", survey.Cv).Estimate("encounter_rate", survey.EncounterRate, "1/km").Estimate("animals", survey.Transects.Sum(t => t.Animals)).Check(survey.Checks);
        if (!request.Gave(Detection)) result.Check(design == Design.Line ? Check.Note("line-all-seen") : Check.Warning("strip-all-seen"));
        else if (seen < 1 && seenCv == 0) result.Check(Check.Note("detection-exact"));
        result.Table("transects", survey.Transects).Column("transect", t => t.Name).Column("searched", t => t.Length, "km").Column("groups", t => design == Design.Line ? t.Sightings.Count : null)
            .Column("animals", t => t.Animals).Column("encounter_rate", t => t.Animals / t.Length, "1/km").Column("density", t => Density(t), "1/km²");
        if (survey.Detection is { } curve) Curve(result, curve, [.. survey.Transects.SelectMany(t => t.Sightings).Select(s => s.Distance)]);
        result.Figure("transects", chart => chart.X(new Axis(new("name.transect"), Names: [.. survey.Transects.Select(t => t.Name)])).Y("density", "1/km²")
            .Bars(null, survey.Transects.Select((t, i) => new Box(new(i - 0.4, i + 0.4), new(0, Density(t))))).Level("mean", survey.Density.Value, Tone.Vermilion));
        return survey;

        double Density(Transect transect) => survey.Density.Value * transect.Animals / transect.Length / survey.EncounterRate;
    }

    private static void Curve(ResultDocument result, HalfNormal curve, double[] distances)
    {
        result.Estimate("effective_width", Metres * curve.EffectiveWidth, "m").Estimate("sigma", Metres * curve.Sigma, "m").Estimate("detection", curve.EffectiveWidth / curve.Width);
        result.Figure("detection", chart =>
        {
            var bins = Math.Clamp((int)Math.Sqrt(distances.Length), 3, 15);
            var step = curve.Width / bins;
            chart.X("distance", "m").Y("seen")
                .Bars("observed", distances.CountBy(x => Math.Min(bins - 1, (int)(x / step))).Select(bin =>
                    new Box(new(Metres * step * bin.Key, Metres * step * (bin.Key + 1)), new(0, bin.Value * curve.EffectiveWidth / (step * distances.Length)))))
                .Curve("fitted", new(0, Metres * curve.Width), x => curve.At(x / Metres), Tone.Vermilion).Upright("effective", Metres * curve.EffectiveWidth);
        });
    }
}
