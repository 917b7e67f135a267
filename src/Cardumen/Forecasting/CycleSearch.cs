using Cardumen.Numerics;

namespace Cardumen.Forecasting;

/// <summary>a·cos ωt + b·sin ωt, with ω in radians a step.</summary>
internal sealed record Wave(double Frequency, double Cosine, double Sine);

/// <summary>Periodic analysis of what a series' trend and seasons leave, by least squares so that it may have gaps (Lomb 1976).</summary>
/// <param name="rest">NaN where missing.</param>
internal sealed class CycleSearch(double[] rest, int perYear)
{
    private const int MostCycles = 2;

    /// <summary>From cycles seen two and a half times, down to those of 2.2 steps or a year and a half.</summary>
    private readonly Interval frequencies = new(2 * Math.PI * 2.5 / rest.Length, 2 * Math.PI / Math.Max(2.2, 1.5 * perYear));

    /// <summary>The number of cycles in that range that the series can tell apart.</summary>
    private double Distinct => frequencies.Width * rest.Length / (2 * Math.PI);

    /// <summary>The share of the variance that a cycle of each length explains.</summary>
    public IEnumerable<(double Years, double Share)> Periodogram()
    {
        int[] steps = [.. Enumerable.Range(0, rest.Length).Where(t => double.IsFinite(rest[t]))];
        var total = steps.Sum(t => rest[t] * rest[t]);
        return Distinct < 1 || total < 1e-18 ? [] : frequencies.Steps((int)(8 * Distinct)).Reverse().Select(w =>
            (2 * Math.PI / w / perYear, 1 - ((LinearModel.Fit(steps, t => [Math.Cos(w * t), Math.Sin(w * t)], t => rest[t])?.Squares.Rss ?? total) / total)));
    }

    /// <summary>
    /// The cycles that stand out at 1%, allowing for the search over all lengths. Each is tested with the value of the step before
    /// in the regression, since catches that merely carry over from year to year also rise and fall in long swings.
    /// </summary>
    public List<Wave> Significant()
    {
        int[] steps = [.. Enumerable.Range(1, rest.Length - 1).Where(t => double.IsFinite(rest[t] + rest[t - 1]))];
        var found = new List<double>();
        while (found.Count < MostCycles && Distinct >= 1 && Regress(found, carry: 1) is { Squares: { DegreesOfFreedom: > 7 } without } && without.Rss > 1e-8 * steps.Length)
        {
            var best = Solve.Maximum(w => -Rss(w), frequencies, (int)(4 * Distinct));
            // The F test of two terms, times the tries; a continuous search is worth about three for each distinct cycle.
            if (!(Math.Pow(Rss(best) / without.Rss, (without.DegreesOfFreedom - 1 - perYear) / 2) * 3 * Distinct < 0.01)) break;
            found.Add(best);
        }
        return Regress(found, carry: 0)?.Coefficients is { } b ? [.. found.Select((w, i) => new Wave(w, b[2 + (2 * i)], b[3 + (2 * i)]))] : [];

        double Rss(double w) => found.Exists(known => Math.Abs(known - w) < 2 * Math.PI / rest.Length) ? double.MaxValue : Regress([.. found, w], carry: 1)?.Squares.Rss ?? double.MaxValue;

        LinearModel? Regress(List<double> waves, int carry) => LinearModel.Fit(Array.ConvertAll(steps, t => (X: Terms(t, waves, carry), Y: rest[t])), row => row.X, row => row.Y);
    }

    /// <summary>A line, each wave's cosine and sine, and as many earlier values as are carried.</summary>
    private double[] Terms(int t, List<double> waves, int carry)
    {
        var terms = new double[2 + (2 * waves.Count) + carry];
        (terms[0], terms[1]) = (1, t);
        for (var i = 0; i < waves.Count; i++) (terms[3 + (2 * i)], terms[2 + (2 * i)]) = Math.SinCos(waves[i] * t);
        rest.AsSpan(t - carry, carry).CopyTo(terms.AsSpan(terms.Length - carry));
        return terms;
    }
}
