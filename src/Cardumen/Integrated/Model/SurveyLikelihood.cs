using Cardumen.Numerics;

namespace Cardumen.Integrated.Model;

/// <summary>One index, lognormal about q·Σ N·exp(−t·Z)·g·u, and any age compositions of the same survey.</summary>
internal sealed class SurveyLikelihood
{
    private readonly Dynamics stock;
    private readonly int ages, stockAges, firstAge, logQAt;
    private readonly double timing;
    private readonly int[] years;
    private readonly double[] weight, seen, byLogSeen, logValue, precision, logs;
    private readonly Gear? gear;

    public SurveyLikelihood(ModelLayout layout, int index, Dynamics stock)
    {
        var (data, survey) = (layout.Data, layout.Data.Surveys[index]);
        (this.stock, ages, stockAges, firstAge, logQAt, timing) = (stock, survey.Ages, data.Ages, survey.FirstAge - data.FirstAge, layout.LogQ[index], survey.Timing);
        OwnGear = layout.Surveys[index] is { } own ? new Gear(own, data.Years) : null;
        gear = OwnGear ?? (survey.Unit == IndexUnit.VulnerableBiomass ? stock.Gears[survey.Fleet] : null);
        var compositions = OwnGear is null ? [] : survey.Compositions;

        // A row for each value of the index, then one for each composition.
        years = [.. survey.Years.Select(one => one.Year).Concat(compositions.Select(one => one.Year)).Select(year => year - data.FirstYear)];
        var weights = survey.Unit == IndexUnit.Numbers ? null : survey.Unit == IndexUnit.Biomass ? data.StockWeight : data.Fleets[survey.Fleet].Weight;
        weight = [.. Enumerable.Range(0, years.Length * ages).Select(i => i / ages < survey.Years.Count ? weights?[years[i / ages], firstAge + (i % ages)] ?? 1 : 1)];
        (logValue, precision) = ([.. survey.Years.Select(one => Math.Log(one.Value))], [.. survey.Years.Select(one => 1 / (one.Sigma * one.Sigma))]);
        (seen, byLogSeen, Available, logs) = (new double[weight.Length], new double[weight.Length], new double[logValue.Length], new double[logValue.Length]);
        Ages = new([.. compositions.Select(one => one.SampleSize)], ages, (row, a) => compositions[row].Numbers[a]);
    }

    public Gear? OwnGear { get; }

    public Compositions Ages { get; }

    /// <summary>What each value of the index is in proportion to.</summary>
    public double[] Available { get; }

    public double LogQ { get; private set; }

    public (double Index, double Composition) Evaluate(ReadOnlySpan<double> x, Span<double> gradient)
    {
        OwnGear?.Forward(x);
        See();
        var (composition, indexCells) = (0.0, Available.Length * ages);
        if (Ages.Numbers.Length > 0)
        {
            seen.AsSpan(indexCells).CopyTo(Ages.Numbers);
            composition = Ages.Evaluate(byLogSeen);
            byLogSeen.AsSpan(0, Ages.Numbers.Length).CopyTo(byLogSeen.AsSpan(indexCells));
        }

        // The analytic q is where this term is least, so it adds nothing to the gradient.
        var (weighted, weights, total) = (0.0, 1e-300, 0.0);
        Available.CopyTo(logs, 0);
        Spans.Log(logs);
        for (var row = 0; row < logs.Length; row++) (weighted, weights) = (weighted + (precision[row] * (logValue[row] - logs[row])), weights + precision[row]);
        LogQ = logQAt >= 0 && !double.IsNaN(x[logQAt]) ? x[logQAt] : weighted / weights;
        for (var row = 0; row < logs.Length; row++)
        {
            var residual = logValue[row] - logs[row] - LogQ;
            var pull = -precision[row] * residual;
            total -= pull * residual / 2;
            if (logQAt >= 0) gradient[logQAt] += pull;
            pull /= Available[row];
            for (var i = row * ages; i < (row + 1) * ages; i++) byLogSeen[i] = pull * seen[i];
        }
        SeeBack();
        return (total, composition);
    }

    private int GearRow(int year) => (year * gear!.Stride) + (OwnGear is null ? firstAge : 0);

    private void See()
    {
        var (n, z) = (stock.N, stock.Z);
        for (int row = 0, i = 0; row < years.Length; row++)
        {
            for (int a = 0, cell = (years[row] * stockAges) + firstAge; a < ages; a++) seen[i++] = -timing * z[cell++];
        }
        Spans.Exp(seen);
        for (int row = 0, i = 0; row < years.Length; row++)
        {
            var total = 0.0;
            ReadOnlySpan<double> u = gear is null ? [] : gear.U.AsSpan(GearRow(years[row]), ages);
            for (int a = 0, cell = (years[row] * stockAges) + firstAge; a < ages; a++, cell++, i++) total += seen[i] *= n[cell] * weight[i] * (u.IsEmpty ? 1 : u[a]);
            if (row < Available.Length) Available[row] = total;
        }
    }

    private void SeeBack()
    {
        var (byLogN, byZ) = (stock.ByLogN, stock.ByZ);
        for (int row = 0, i = 0; row < years.Length; row++)
        {
            if (gear is not null) Spans.AddScaled(gear.ByLog.AsSpan(GearRow(years[row]), ages), 1, byLogSeen.AsSpan(i));
            for (int a = 0, cell = (years[row] * stockAges) + firstAge; a < ages; a++, cell++, i++) (byLogN[cell], byZ[cell]) = (byLogN[cell] + byLogSeen[i], byZ[cell] - (timing * byLogSeen[i]));
        }
    }
}
