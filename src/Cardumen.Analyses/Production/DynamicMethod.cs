using Cardumen.Production;

namespace Cardumen.Analyses.Production;

internal sealed class DynamicMethod() : Method<ObservationErrorFit>("production.dynamic")
{
    public override string Source => "Doi 1975, §5.4.4, 9.1.1; Polacheck, Hilborn & Punt 1993";

    public override string Example => "examples/simulated-catch-and-indices.csv";

    public override IReadOnlyList<DataKind> Takes => SeriesInputs.Kinds;

    public override IReadOnlyList<Setting> Settings => [.. ProductionInputs.Shapes, .. ProductionInputs.Start, .. ProductionInputs.Common, .. ProductionInputs.Future, Request.Bootstrap];

    protected override ObservationErrorFit Run(Request request, ResultDocument result) => request.FitToIndices(new SurplusModel(request.ShapeOf(ProductionShape.Schaefer).Shape));
}
