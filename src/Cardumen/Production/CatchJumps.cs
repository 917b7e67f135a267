namespace Cardumen.Production;

/// <summary>Catches that look like slips of the record. Any of them may be real, so they are only warned of.</summary>
internal static class CatchJumps
{
    private const int Window = 5;

    public static IEnumerable<Check> In(CatchSeries series)
    {
        (int Year, double Catch)[] known = [.. series.Years.Zip(series.Catch).Where(year => year.Second > 0).Select(year => (year.First, year.Second!.Value))];
        if (known.Length <= Window) yield break;

        // One digit too many.
        var largest = known.OrderByDescending(year => year.Catch).Take(2).ToArray();
        if (largest[0].Catch > 4 * largest[1].Catch) yield return Check.Warning("series-catch-spike", largest[0].Year, largest[0].Catch / largest[1].Catch);

        // Kilograms for tonnes: the years on one side of a step are all far above those on the other.
        for (var t = 2; t <= known.Length - 2; t++)
        {
            double[] before = Catches(t - Window, t), after = Catches(t, t + Window);
            if (Math.Max(after.Min() / before.Max(), before.Min() / after.Max()) > 100) yield return Check.Warning("series-catch-step", known[t - 1].Year, known[t].Year);
        }

        var lowest = Catches(known.Length - 1 - Window, known.Length - 1).Min();
        if (series.Catch[^1] is > 0 and { } last && last < lowest / 3) yield return Check.Warning("series-last-year-low", series.LastYear, last / lowest, series.LastYear - 1);

        double[] Catches(int from, int to) => [.. known.Take(Math.Max(0, from)..to).Select(year => year.Catch)];
    }
}
