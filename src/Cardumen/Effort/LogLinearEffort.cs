using Cardumen.Numerics;

namespace Cardumen.Effort;

/// <summary>
/// ln(C/f) = year + gear + area + season + vessel (Robson 1966; Gavaris 1980), by least squares. Zero catches have no logarithm, and
/// leaving them out would hide a decline; with any, the same model is fitted to the mean catch by quasi-likelihood, with variance ∝ mean^1.5.
/// The index is the standard gear's catch rate averaged over the other factors' levels, and its interval is that of a year
/// against the mean of all (Francis 1999).
/// </summary>
public static class LogLinearEffort
{
    private const int MostTerms = 1000;

    /// <param name="standard">By default the gear that fished in the most years.</param>
    public static Outcome<StandardEffort> Run(IReadOnlyList<FishingRecord> records, string? standard = null, CancellationToken cancellation = default) =>
        StandardEffort.StandardOf(records, standard).Then(gear => Fit(records, gear, cancellation));

    private static Outcome<StandardEffort> Fit(IReadOnlyList<FishingRecord> records, string standard, CancellationToken cancellation)
    {
        var rows = RateDesign.Usable(records);
        var design = new RateDesign(rows, standard, vessels: true);
        // A vessel that keeps to one gear already stands for it.
        if (design.Size > MostTerms || Regress(design, rows, _ => 1, _ => 0) is null) design = new(rows, standard, vessels: false);
        if (design.Size > MostTerms) return Problem.BadInput("effort-too-many-levels", design.Size, MostTerms);

        var (rates, zeros) = (Array.ConvertAll(rows, row => row.Catch!.Value / row.Effort!.Value), rows.Count(row => row.Catch == 0));
        var mean = rows.Average(row => row.Catch!.Value);
        var (logs, weights) = (Array.ConvertAll(rows, row => Math.Log((zeros > 0 ? (row.Catch + mean) / 2 : row.Catch)!.Value / row.Effort!.Value)), Array.ConvertAll(rates, _ => 1.0));
        LinearModel? model;
        double[] fitted = logs;
        for (var iteration = 0; ; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (iteration == 100) return Problem.NoResult("effort-not-converged");
            if ((model = Regress(design, rows, i => weights[i], i => logs[i])) is null) return Problem.NoResult(iteration == 0 ? "effort-confounded" : "effort-not-converged");
            var (before, fit) = (fitted, model);
            fitted = Array.ConvertAll(rows, row => fit.At(design.Terms(row)));
            if (zeros == 0 || (iteration > 0 && fitted.Zip(before, (a, b) => Math.Abs(a - b)).Max() < 1e-7)) break;
            (logs, weights) = ([.. fitted.Select((log, i) => log + (rates[i] / Math.Exp(log)) - 1)], [.. fitted.Select((log, i) => Math.Pow(Math.Exp(log) * rows[i].Effort!.Value / mean, 0.25))]);
        }

        List<Check> checks = [];
        if (zeros > 0) checks.Add(Check.Note("effort-zeros-kept", zeros / (double)rows.Length));
        if (model.Squares.DegreesOfFreedom < 1) checks.Add(Check.Warning("effort-no-replicates"));
        if (!design.Factors.Contains(EffortFactor.Vessel) && rows.DistinctBy(row => row.Vessel).Count() > 1) checks.Add(Check.Note("effort-vessels-left-out"));
        var sd = Math.Sqrt(model.ResidualVariance);
        var departures = design.Factors.SelectMany(factor => Enumerable.Range(0, rows.Length).GroupBy(i => (Level: RateDesign.Level(rows[i], factor), rows[i].Year))
            .Select(cell => (cell.Key.Level, cell.Key.Year, cell.Average(i => logs[i] - fitted[i]))));
        HashSet<int?> fished = [.. records.Where(record => record.HasRate).Select(record => record.Year)];
        return StandardEffort.From(records, year => design.Index(model, year) ?? (fished.Contains(year) ? new(0) : null), standard, design.Rates(model), [], departures, checks) with
        {
            Residuals = sd > 1e-9 ? [.. fitted.Select((log, i) => (Math.Exp(log), weights[i] * (logs[i] - log) / sd))] : [],
        };
    }

    /// <param name="weight">The square root of each row's weight.</param>
    private static LinearModel? Regress(RateDesign design, FishingRecord[] rows, Func<int, double> weight, Func<int, double> y) =>
        LinearModel.Fit([.. Enumerable.Range(0, rows.Length)], i => design.Terms(rows[i], weight(i)), i => weight(i) * y(i));
}
