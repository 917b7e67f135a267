using Cardumen.Numerics;
using MathNet.Numerics.Statistics;

namespace Cardumen.Forecasting;

/// <summary>Chooses the orders left open, in the manner of Hyndman and Khandakar (2008): differences by tests, then terms by AICc.</summary>
internal static class ArimaSearch
{
    private static readonly (int P, int Q)[] Terms = [(0, 0), (1, 0), (0, 1), (1, 1), (2, 0), (0, 2), (2, 1), (1, 2)];

    public static ArimaModel? Run(double[] y, int period, ArimaOrder? order, ArimaOrder? seasonal)
    {
        var seasonalD = period == 1 ? 0 : seasonal?.D ?? (HasSeasons(y, period) ? 1 : 0);
        var d = order?.D ?? (IsLevel(seasonalD > 0 ? ArimaModel.Difference(y, period) : y) ? 0 : 1);
        ArimaOrder[] orders = order is { } given ? [given] : [.. Terms.Select(terms => new ArimaOrder(terms.P, d, terms.Q))];
        ArimaOrder[] seasons = period == 1 ? [default] : seasonal is { } fixedSeason ? [fixedSeason] : [.. Terms[..4].Select(terms => new ArimaOrder(terms.P, seasonalD, terms.Q))];

        // A mean without differences, and perhaps a drift with one. With two, a constant would bend the forecast for ever.
        Func<int, double>[][] constants = (d + seasonalD) switch { 0 => [[_ => 1]], 1 when order is null => [[], [t => t / (double)period]], _ => [[]] };
        var season = seasons is [var only] ? only : Best(seasons.Select(one => ArimaModel.Fit(y, order ?? new(1, d, 0), one, period, constants[^1])))?.Seasonal ?? seasons[0];
        return Best(orders.SelectMany(one => constants.Select(constant => ArimaModel.Fit(y, one, season, period, constant))));
    }

    /// <summary>The lowest AICc among the fits that settled; the first of equals, which is the simplest.</summary>
    public static ArimaModel? Best(IEnumerable<ArimaModel?> models) =>
        models.OfType<ArimaModel>().MinBy(model => (model.Grade is FitGrade.NotConverged or FitGrade.NotIdentified, Math.Round(model.Aicc, 3)));

    /// <summary>The test of Kwiatkowski, Phillips, Schmidt and Shin (1992) for a steady level, at 5%.</summary>
    private static bool IsLevel(double[] values)
    {
        double[] known = [.. values.Where(double.IsFinite)];
        var (n, mean, sum, squares) = (known.Length, known.Mean(), 0.0, 0.0);
        foreach (var value in known) squares += Math.Pow(sum += value - mean, 2);
        var lags = (int)(3 * Math.Sqrt(n) / 13);
        var longRun = known.PopulationVariance() * (1 + (2 * Enumerable.Range(1, lags).Sum(lag => (1 - (lag / (lags + 1.0))) * Correlogram.At(known, lag))));
        return !(squares / n / n / longRun > 0.463);
    }

    /// <summary>Whether the season's mean explains more than 30% of the variance about a year's moving average.</summary>
    private static bool HasSeasons(double[] y, int period)
    {
        var smooth = Components.MovingAverage(y, period);
        int[] steps = [.. Enumerable.Range(0, y.Length).Where(t => double.IsFinite(y[t] - smooth[t]))];
        var bySeason = steps.ToLookup(t => t % period, t => y[t] - smooth[t]);
        return bySeason.Sum(season => season.Count() * season.PopulationVariance()) / (steps.Length - bySeason.Count) < 0.7 * steps.Select(t => y[t] - smooth[t]).Variance();
    }
}
