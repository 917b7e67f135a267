using Cardumen.Production;

namespace Cardumen.Analyses.Production;

internal enum ProductionShape
{
    Schaefer,
    Fox,
    Pella,
}

/// <summary>The settings that the models of biomass through time share.</summary>
internal static class ProductionInputs
{
    public static readonly NumberSetting IndexTime = new("index-time", below: 1, closed: true);
    public static readonly CountSetting Peels = new("peels", 0, 15, byDefault: 5);
    public static readonly NumberSetting FutureCatch = new("future-catch", below: 1e15, closed: true);
    public static readonly CountSetting FutureYears = new("future-years", 1, 100, byDefault: 10);

    private static readonly ChoiceSetting<ProductionShape> Variant = new("variant");
    private static readonly NumberSetting Shape = new("shape", above: 0.1, below: 10);
    private static readonly NumberSetting InitialDepletion = new("initial-depletion", byDefault: 1, above: 0.01, below: 1, closed: true);
    private static readonly FlagSetting FitInitial = new("fit-initial");

    public static readonly Setting[] Common = [IndexTime, Peels, .. SeriesInputs.Settings];
    public static readonly Setting[] Shapes = [Variant, Shape];
    public static readonly Setting[] Start = [InitialDepletion, FitInitial];
    public static readonly Setting[] Future = [FutureCatch, FutureYears];

    /// <summary>The variant, and its shape if that is fixed. A given shape makes the model Pella and Tomlinson's.</summary>
    public static (ProductionShape Variant, double? Shape) ShapeOf(this Request request, ProductionShape byDefault)
    {
        var variant = request.Find(Variant) ?? (request.Gave(Shape) ? ProductionShape.Pella : byDefault);
        if (variant != ProductionShape.Pella) request.OneOf(Variant, Shape);
        request.Chose(Variant, Variant.Write(variant));
        return (variant, variant == ProductionShape.Schaefer ? SurplusProduction.SchaeferShape : variant == ProductionShape.Fox ? SurplusProduction.FoxShape : request.Find(Shape));
    }

    /// <summary>Fits a model with observation error alone, and reports it.</summary>
    public static ObservationErrorFit FitToIndices(this Request request, BiomassModel model)
    {
        request.OneOf(InitialDepletion, FitInitial);
        var fit = ObservationErrorFit.Run(request.Series(withIndices: true), model with { InitialDepletion = request.Get(FitInitial) ? null : request.Get(InitialDepletion) }, request.Resampling(500), request.Find(IndexTime)).Value;
        ProductionReport.Write(request, fit);
        request.Result.Estimate("sum_of_squares", fit.Squares.Rss).Estimate("objective", fit.NegativeLogLikelihood);
        return fit;
    }
}
