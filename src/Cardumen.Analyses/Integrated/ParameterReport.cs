using Cardumen.Integrated;

namespace Cardumen.Analyses.Integrated;

/// <summary>The parts of the objective, and the parameters in a table that reads back as starting values.</summary>
internal static class ParameterReport
{
    public static void Write(ResultDocument result, FittedModel model)
    {
        var fit = model.Fit;
        result.Table("objective", Enum.GetValues<ObjectivePart>().Where(part => part <= ObjectivePart.FWalk || fit.Part(part) != 0)).Column("component", part => part).Column("value", part => fit.Part(part));
        result.Table("parameters", fit.Parameters).Column("name", one => one.Key.Name).Column("year", one => one.Key.Year).Column("index", one => one.Key.Index is "" ? null : one.Key.Index)
            .Column("fleet", one => one.Key.Gear is "" ? null : one.Key.Gear).Column("estimated", one => one.Estimated).Column("value", one => one.Value).Column("se", one => one.Error).Column("gradient", one => one.Gradient);
    }
}
