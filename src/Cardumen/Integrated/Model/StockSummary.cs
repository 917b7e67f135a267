using Cardumen.Numerics;

namespace Cardumen.Integrated.Model;

/// <summary>
/// The derived quantities whose errors are wanted, as one vector of logarithms: SSB, mean F, recruits and biomass by year;
/// then the last year's numbers and each fleet's F at age; then log_R0 and logit_h.
/// </summary>
internal sealed class StockSummary
{
    private readonly int years, ages, fleets, firstMean, lastMean;
    private readonly double[] weight;

    public StockSummary(ModelLayout layout)
    {
        var (data, mean) = (layout.Data, layout.Options.MeanFAgesOf(layout.Data));
        (Layout, years, ages, fleets) = (layout, data.Years, data.Ages, data.Fleets.Count);
        (firstMean, lastMean, weight) = ((int)Math.Ceiling(mean.From) - data.FirstAge, (int)mean.To - data.FirstAge, [.. data.StockWeight.Cells]);
    }

    public ModelLayout Layout { get; }

    public int Count => LogR0 + 2;

    public int LogR0 => LastF(fleets, 0);

    public int LogitH => LogR0 + 1;

    /// <summary>What the years to come depend on: the last year's state, and the spawners whose young have yet to recruit.</summary>
    public int[] Terminal => [.. Enumerable.Range(0, years).TakeLast(Math.Max(1, Layout.Data.FirstAge)).Select(Ssb), .. Enumerable.Range(LastN(0), Count - LastN(0))];

    public int Ssb(int year) => (3 * years) + year;

    public int MeanF(int year) => years + year;

    public int Recruits(int year) => (2 * years) + year;

    public static int Biomass(int year) => year;

    public int LastN(int age) => (4 * years) + age;

    public int LastF(int fleet, int age) => LastN(ages) + (fleet * ages) + age;

    public double MeanOverAges(ReadOnlySpan<double> f)
    {
        var sum = 0.0;
        for (var a = firstMean; a <= lastMean; a++) sum += f[a];
        return sum / (lastMean - firstMean + 1);
    }

    public void Write(Dynamics stock, ReadOnlySpan<double> x, Span<double> values)
    {
        for (int y = 0, row = 0; y < years; y++, row += ages)
        {
            (values[Ssb(y)], values[MeanF(y)], values[Recruits(y)]) = (stock.Ssb[y], MeanOverAges(stock.F.AsSpan(row)), stock.N[row]);
            values[Biomass(y)] = Spans.Dot(stock.N.AsSpan(row, ages), weight.AsSpan(row));
        }
        stock.N.AsSpan((years - 1) * ages).CopyTo(values[LastN(0)..]);
        for (var k = 0; k < fleets; k++) stock.FleetF[k].AsSpan((years - 1) * ages).CopyTo(values[LastF(k, 0)..]);
        foreach (ref var value in values[..LogR0]) value += 1e-300;
        Spans.Log(values[..LogR0]);
        (values[LogR0], values[LogitH]) = (x[ModelLayout.LogR0], x[ModelLayout.LogitH]);
    }
}
