using Cardumen.Numerics;

namespace Cardumen.Integrated.Model;

/// <summary>A gear's age compositions, a row for each year: Σ n·o·ln(o/p), the multinomial offset so that a perfect fit gives 0.</summary>
internal sealed class Compositions
{
    private readonly int ages;
    private readonly double[] counts, logs;
    private readonly double offset;

    /// <param name="numbers">By row and age. A row without fish counts for nothing.</param>
    public Compositions(double[] sampleSizes, int ages, Func<int, int, double> numbers)
    {
        (this.ages, SampleSizes, Observed, counts, logs) = (ages, sampleSizes, new double[sampleSizes.Length * ages], new double[sampleSizes.Length * ages], new double[sampleSizes.Length * ages]);
        (Numbers, Totals) = (new double[counts.Length], new double[sampleSizes.Length]);
        for (var row = 0; row < sampleSizes.Length; row++)
        {
            var total = 0.0;
            for (var a = 0; a < ages; a++) total += numbers(row, a);
            if (total == 0) sampleSizes[row] = 0;
            for (int a = 0, i = row * ages; a < ages && total > 0; a++, i++)
            {
                counts[i] = sampleSizes[row] * (Observed[i] = numbers(row, a) / total);
                if (counts[i] > 0) offset += counts[i] * Math.Log(Observed[i]);
            }
        }
    }

    public double[] SampleSizes { get; }

    /// <summary>Proportions.</summary>
    public double[] Observed { get; }

    /// <summary>What the model expects, on any scale. The caller fills it.</summary>
    public double[] Numbers { get; }

    private double[] Totals { get; }

    public double Expected(int row, int age) => Numbers[(row * ages) + age] / Totals[row];

    /// <param name="byLogNumbers">Receives the derivative by the logarithm of each of <see cref="Numbers"/>.</param>
    public double Evaluate(double[] byLogNumbers)
    {
        var numbers = Numbers;
        for (int row = 0, from = 0; row < Totals.Length; row++, from += ages)
        {
            var total = 0.0;
            for (var i = from; i < from + ages; i++) total += numbers[i];
            var (scale, size) = (1 / (Totals[row] = total), SampleSizes[row]);
            for (var i = from; i < from + ages; i++)
            {
                var share = numbers[i] * scale;
                (byLogNumbers[i], logs[i]) = ((size * share) - counts[i], share + 1e-300);
            }
        }
        Spans.Log(logs);
        return offset - Spans.Dot(counts, logs);
    }
}
