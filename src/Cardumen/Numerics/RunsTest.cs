namespace Cardumen.Numerics;

/// <summary>Wald and Wolfowitz's (1940) test for residuals that keep their sign for too long, as Carvalho et al. (2021) use it.</summary>
internal static class RunsTest
{
    /// <summary>The one-sided probability of so few runs, by the normal approximation; null for fewer than six residuals.</summary>
    public static double? Probability(IEnumerable<double> residuals)
    {
        int[] signs = [.. residuals.Where(residual => double.IsFinite(residual) && residual != 0).Select(Math.Sign)];
        if (signs.Length < 6) return null;
        double n = signs.Length, above = signs.Count(sign => sign > 0), runs = 1 + signs.Skip(1).Where((sign, i) => sign != signs[i]).Count();
        var mean = 1 + (2 * above * (n - above) / n);
        // All of one sign: as likely as so many tosses of a coin agreeing.
        return above == 0 || above == n ? Math.Pow(0.5, n - 1) : Gaussian.Below((runs - mean) / Math.Sqrt((mean - 1) * (mean - 2) / (n - 1)));
    }
}
