using Cardumen.Production;

namespace Cardumen.CatchOnly;

/// <summary>A year's B/Bmsy as a regression predicts it, with the interval of one stock about the regression.</summary>
public sealed record PredictedYear(int Year, double Catch, Estimate BOverBmsy);

/// <summary>
/// ln(B/Bmsy) = α[group of species] + β·(shape of the catches), by least squares over assessed stocks (Costello et al. 2012),
/// with the predictors that need no life history (Anderson et al. 2017).
/// </summary>
/// <param name="Coefficients">By term: each predictor, "category: NAME", "any_category" for a stock of no known group, and "residual_sd".</param>
public sealed record PanelRegression(IReadOnlyDictionary<string, double> Coefficients)
{
    internal const string CategoryTerm = "category: ";

    /// <summary>Fitted to 370 stocks of the RAM Legacy database 2.5 (Ricard et al. 2012). They are not the coefficients of the 2012 paper.</summary>
    public static PanelRegression Shipped => field ??= new(ShippedCoefficients.Panel);

    public IEnumerable<string> Categories => Coefficients.Keys.Where(term => term.StartsWith(CategoryTerm, StringComparison.Ordinal) && term != CategoryTerm).Select(term => term[CategoryTerm.Length..]);

    /// <summary>The standard deviation of ln(B/Bmsy) about the regression.</summary>
    public double ResidualSd => Coefficients["residual_sd"];

    /// <param name="withLargestCatch">Keeps the paper's term for the largest catch, which makes the result depend on the catch's unit.</param>
    internal static Outcome<PanelRegression> Fit(IReadOnlyList<AssessedStock> stocks, bool withLargestCatch = false) => new PanelTraining(stocks, withLargestCatch).Fit();

    /// <summary>From the fifth year on. A category that the fit has not met counts as none.</summary>
    public Outcome<IReadOnlyList<PredictedYear>> Predict(CatchSeries series, string? category = null) => CatchHistory.Of(series).Then(_ => Outcome.Of<IReadOnlyList<PredictedYear>>(() =>
        [.. PanelPredictors.Of(series).Select(row => Predict(series, row, category))]));

    internal PredictedYear Predict(CatchSeries series, PanelPredictors row, string? category)
    {
        var sum = category is not null && Coefficients.TryGetValue(CategoryTerm + category, out var own) ? own : Coefficients["any_category"];
        for (var i = 0; i < row.Values.Length; i++) sum += Coefficients.GetValueOrDefault(PanelPredictors.Names[i]) * row.Values[i];
        return new(series.Years[row.Index], series.Catch[row.Index]!.Value, Estimate.Within(sum, Estimate.Z95 * ResidualSd).Map(Math.Exp));
    }
}
