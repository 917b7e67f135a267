using Cardumen.Integrated;
using Cardumen.Integrated.Diagnostics;

namespace Cardumen.Analyses.Integrated;

internal sealed class IntegratedFitMethod() : IntegratedMethod<FittedModel>("integrated.fit", [Quick, DiagnoseMethod.Peels, .. Uncertainty.Settings])
{
    /// <summary>Leaves out the refits and the catch options.</summary>
    public static readonly FlagSetting Quick = new("quick");

    private static readonly AgeSelection[] UsualForms = [AgeSelection.Logistic, AgeSelection.DoubleLogistic, AgeSelection.DoubleNormal, AgeSelection.ExponentialLogistic, AgeSelection.Free];

    public override string Source => "Fournier & Archibald 1982; Deriso, Quinn & Neal 1985; Maunder & Punt 2013";

    protected override FittedModel Run(Request request, ResultDocument result)
    {
        var (model, years) = Uncertainty.Of(request, FittedModel.Of(request));
        var (fit, residuals) = (model.Fit, FitResiduals.Of(model.Fit));
        StockReport.Write(result, model, years);
        StockFigures.Add(result, model, years);
        ResidualReport.Write(result, model, residuals);
        ParameterReport.Write(result, model);
        if (!request.Get(Quick) && fit is { IsUsable: true, EstimatedParameters: > 0 })
        {
            DiagnoseMethod.Write(result, model, Retrospective.Run(fit, request.Get(DiagnoseMethod.Peels)));
            CompareMethod.Write(result, model, FormComparison.Run(fit, UsualForms));
            ProjectMethod.WriteOptions(request, model, ProjectMethod.UsualYears);
        }

        // What a manager reads comes before the long worksheets.
        ResultTable[] tables = [.. result.Tables.OrderBy(table => table.Key is "ages" or "indices" or "parameters" or "draws")];
        result.Tables.Clear();
        result.Tables.AddRange(tables);
        return model;
    }
}
