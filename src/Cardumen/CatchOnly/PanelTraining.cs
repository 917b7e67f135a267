namespace Cardumen.CatchOnly;

/// <summary>Fits the panel regression to assessed stocks, all of them or all but one.</summary>
internal sealed class PanelTraining
{
    private const int FewestStocks = 20;

    private readonly string[] terms;
    private readonly int predictors;
    private readonly NormalEquations all;
    private readonly (double[] X, double Y)[][] rows;

    public PanelTraining(IReadOnlyList<AssessedStock> stocks, bool withLargestCatch = false)
    {
        var skipped = withLargestCatch ? 0 : 1;
        string[] categories = [.. stocks.Select(stock => stock.Category ?? "").Distinct().Order(StringComparer.Ordinal)];
        (terms, predictors) = ([.. PanelPredictors.Names[skipped..], .. categories.Select(name => PanelRegression.CategoryTerm + name)], PanelPredictors.Names.Length - skipped);
        rows = [.. stocks.Select(stock => PanelPredictors.Of(stock.Series).Where(row => stock.BOverBmsy[row.Index] > 0)
            .Select(row => ((double[])[.. row.Values[skipped..], .. categories.Select(name => name == (stock.Category ?? "") ? 1 : 0)], Math.Log(stock.BOverBmsy[row.Index]!.Value))).ToArray())];
        all = new(terms.Length);
        foreach (var (x, y) in rows.SelectMany(stock => stock)) all.Add(x, y);
    }

    public int Rows => rows.Sum(stock => stock.Length);

    /// <param name="without">The place of a stock to leave out.</param>
    public Outcome<PanelRegression> Fit(int? without = null)
    {
        var (sums, used) = (all.Copy(), rows.Where((stock, i) => i != without && stock.Length > 0).ToArray());
        if (used.Length < FewestStocks) return Problem.BadInput("refit-too-few", used.Length, FewestStocks);
        foreach (var (x, y) in without is { } left ? rows[left] : []) sums.Add(x, y, -1);
        double[] counts = [.. terms.Select((_, j) => j < predictors ? 0 : used.Sum(stock => stock[0].X[j] * stock.Length))];
        if (sums.Solve(j => IsEmpty(j) ? 1 : 0) is not { } beta) return Problem.NoResult("refit-singular");

        var coefficients = Enumerable.Range(0, terms.Length).Where(j => !IsEmpty(j)).ToDictionary(j => terms[j], j => beta[j]);
        var squares = used.Sum(stock => stock.Sum(row => Math.Pow(row.Y - NormalEquations.Dot(row.X, beta), 2)));
        coefficients["residual_sd"] = Math.Sqrt(squares / (counts.Sum() - coefficients.Count));
        coefficients["any_category"] = NormalEquations.Dot(counts, beta) / counts.Sum();
        return new PanelRegression(coefficients);

        bool IsEmpty(int j) => j >= predictors && counts[j] == 0;
    }
}
