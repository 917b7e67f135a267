using Cardumen.Production;

namespace Cardumen.CatchOnly;

/// <summary>The predictors of the panel regression in one year.</summary>
/// <param name="Index">The year's place in its series.</param>
/// <param name="Values">In the order of <see cref="Names"/>.</param>
internal sealed record PanelPredictors(int Index, double[] Values)
{
    public const int Lags = 4;

    public static readonly string[] Names =
        ["max_catch", "mean_scaled_catch", "scaled_catch", "scaled_catch1", "scaled_catch2", "scaled_catch3", "scaled_catch4", "catch_to_rolling_max", "time_to_max", "years_back", "initial_slope"];

    /// <summary>For each year with four before it, once something has been caught. Years without a catch are stepped over.</summary>
    public static List<PanelPredictors> Of(CatchSeries series)
    {
        int[] known = [.. Enumerable.Range(0, series.Count).Where(t => series.Catch[t] is not null)];
        if (known.Length < 6) return [];
        var history = CatchHistory.Of(series.FirstYear, Array.ConvertAll(known, t => series.Catch[t]!.Value));
        var (s, rows, highest) = (history.Shares, new List<PanelPredictors>(), 0.0);
        var (mean, peak, slope) = (s.Average(), Array.IndexOf(s, 1) + 1, MathNet.Numerics.Fit.Line([1, 2, 3, 4, 5, 6], s[..6]).B);
        for (var i = 0; i < s.Length; i++)
        {
            highest = Math.Max(highest, s[i]);
            if (i >= Lags && highest > 0) rows.Add(new(known[i], [history.Largest, mean, s[i], s[i - 1], s[i - 2], s[i - 3], s[i - 4], s[i] / highest, peak, s.Length - i, slope]));
        }
        return rows;
    }
}
