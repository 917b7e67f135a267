using Cardumen.Numerics;

namespace Cardumen.Integrated.Model;

/// <summary>
/// The stock from year to year, and its adjoint. Cells are year·ages + age. The observations add their derivatives
/// to the "By" arrays, and <see cref="Backward"/> carries those back to the parameters.
/// </summary>
internal sealed class Dynamics
{
    private readonly ModelLayout layout;
    private readonly int years, ages, lag;
    private readonly double[] m, fecundity, beforeSpawning, spawning, byLogSsb, bySpawningF;
    private readonly bool isFishedBeforeSpawning;
    private double steepness, beta;

    public Dynamics(ModelLayout layout)
    {
        var data = layout.Data;
        (this.layout, years, ages, lag) = (layout, data.Years, data.Ages, data.FirstAge);
        (m, fecundity, beforeSpawning) = (Cells((y, a) => data.M[y, a]), Cells(layout.Fecundity), Cells((y, a) => data.FBeforeSpawning?[y, a] ?? 0));
        (spawning, isFishedBeforeSpawning) = ([.. fecundity], Spans.Largest(beforeSpawning) > 0);
        (N, F, Z, Survival, MeanAlive, ByLogN, ByZ, bySpawningF) = (Empty(), Empty(), Empty(), Empty(), Empty(), Empty(), Empty(), Empty());
        (Ssb, byLogSsb) = (new double[years], new double[years]);
        Gears = Array.ConvertAll(layout.Fleets, gear => new Gear(gear, years));
        (FleetF, ByLogFleetF) = (Array.ConvertAll(Gears, _ => Empty()), Array.ConvertAll(Gears, _ => Empty()));

        double[] Empty() => new double[years * ages];
    }

    public Gear[] Gears { get; }

    public double[][] FleetF { get; }

    public double[] F { get; }

    public double[] Z { get; }

    /// <summary>At the start of the year.</summary>
    public double[] N { get; }

    public double[] Survival { get; }

    /// <summary>(1 − exp(−Z))/Z, so that Baranov's catch is F·N times this.</summary>
    public double[] MeanAlive { get; }

    public double[] Ssb { get; }

    public double[] ByLogN { get; }

    public double[] ByZ { get; }

    public double[][] ByLogFleetF { get; }

    /// <summary>The share of recruits alive at each age under some mortality; the plus group is a geometric series.</summary>
    public static void Survivorship(ReadOnlySpan<double> z, Span<double> alive)
    {
        alive[0] = 1;
        for (var a = 1; a < alive.Length; a++) alive[a] = alive[a - 1] * Math.Exp(-z[a - 1]);
        alive[^1] /= 1 - Math.Exp(-z[alive.Length - 1]);
    }

    public double[] Cells(Func<int, int, double> value)
    {
        var cells = new double[years * ages];
        for (var i = 0; i < cells.Length; i++) cells[i] = value(i / ages, i % ages);
        return cells;
    }

    public void Forward(ReadOnlySpan<double> x)
    {
        Mortality(x);
        var (n, survival, ssb, r0, bias) = (N, Survival, Ssb, Math.Exp(x[ModelLayout.LogR0]), layout.Options.SigmaR * layout.Options.SigmaR / 2);
        (var alpha, beta) = Steepness.Constants(r0, steepness = Steepness.Of(x[ModelLayout.LogitH]), layout.Phi0);
        Survivorship(layout.Options.InitialState == InitialState.Fished ? Z : m, n.AsSpan(0, ages));
        for (var a = 0; a < ages; a++) n[a] *= r0 * Math.Exp(x[ModelLayout.InitialDeviations + a] - bias);
        ssb[0] = Spawners(0);
        for (int y = 1, row = ages; y < years; y++, row += ages)
        {
            for (var i = row + 1; i < row + ages; i++) n[i] = n[i - ages - 1] * survival[i - ages - 1];
            n[row + ages - 1] += n[row - 1] * survival[row - 1];
            // Recruits of age 0 come from this year's spawners, and are not among them.
            n[row] = 0;
            ssb[y] = Spawners(row);
            var parents = ssb[Math.Max(0, y - lag)];
            n[row] = alpha * parents / (beta + parents) * Math.Exp(x[layout.RecruitmentDeviation(y)] - bias);
            ssb[y] += n[row] * spawning[row];
        }
        Array.Clear(ByLogN);
        Array.Clear(ByZ);
    }

    public void Backward(Span<double> gradient)
    {
        var (n, byLogN, byZ, byLogAlpha, byBeta) = (N, ByLogN, ByZ, 0.0, 0.0);
        Array.Clear(byLogSsb);
        for (int y = years - 1, row = y * ages; y > 0; y--, row -= ages)
        {
            byLogN[row] += byLogSsb[y] * n[row] * spawning[row] / Ssb[y];
            var (parent, byRecruits) = (Math.Max(0, y - lag), byLogN[row]);
            gradient[layout.RecruitmentDeviation(y)] += byRecruits;
            (byLogAlpha, byBeta) = (byLogAlpha + byRecruits, byBeta - (byRecruits / (beta + Ssb[parent])));
            byLogSsb[parent] += byRecruits * beta / (beta + Ssb[parent]);
            SpawnersBack(y);

            var (plus, stayed) = (row + ages - 1, n[row - 1] * Survival[row - 1] / n[row + ages - 1]);
            (byLogN[row - 1], byZ[row - 1]) = (byLogN[row - 1] + (stayed * byLogN[plus]), byZ[row - 1] - (stayed * byLogN[plus]));
            byLogN[plus] *= 1 - stayed;
            for (var i = row + 1; i <= plus; i++) (byLogN[i - ages - 1], byZ[i - ages - 1]) = (byLogN[i - ages - 1] + byLogN[i], byZ[i - ages - 1] - byLogN[i]);
        }
        SpawnersBack(0);
        FirstYearBack(gradient);

        var (byLogR0, byLogit) = Steepness.Back(steepness, byLogAlpha, byBeta * beta);
        gradient[ModelLayout.LogR0] += byLogR0;
        gradient[ModelLayout.LogitH] += byLogit;
        MortalityBack(gradient);
    }

    private double Spawners(int row) => Spans.Dot(N.AsSpan(row, ages), spawning.AsSpan(row));

    private void Mortality(ReadOnlySpan<double> x)
    {
        var (f, z, survival, meanAlive) = (F, Z, Survival, MeanAlive);
        Array.Clear(f);
        for (var k = 0; k < Gears.Length; k++)
        {
            var (gear, own) = (Gears[k], FleetF[k]);
            gear.Forward(x);
            for (var y = 0; y < years; y++)
            {
                var effect = Math.Exp(x[layout.LogF(k, y)]);
                var u = gear.U.AsSpan(y * gear.Stride, ages);
                for (int a = 0, i = y * ages; a < u.Length; a++, i++) f[i] += own[i] = effect * u[a];
            }
        }
        for (var i = 0; i < z.Length; i++) survival[i] = -(z[i] = f[i] + m[i]);
        Spans.Exp(survival);
        for (var i = 0; i < z.Length; i++) meanAlive[i] = (1 - survival[i]) / z[i];
        if (!isFishedBeforeSpawning) return;
        for (var i = 0; i < z.Length; i++) spawning[i] = -beforeSpawning[i] * f[i];
        Spans.Exp(spawning);
        for (var i = 0; i < z.Length; i++) spawning[i] *= fecundity[i];
    }

    private void MortalityBack(Span<double> gradient)
    {
        var byF = ByZ;
        if (isFishedBeforeSpawning) Spans.AddScaled(byF, 1, bySpawningF);
        for (var k = 0; k < Gears.Length; k++)
        {
            var (gear, own, direct) = (Gears[k], FleetF[k], ByLogFleetF[k]);
            for (var y = 0; y < years; y++)
            {
                var sum = 0.0;
                var byLogU = gear.ByLog.AsSpan(y * gear.Stride, ages);
                for (int a = 0, i = y * ages; a < byLogU.Length; a++, i++)
                {
                    var byLogF = direct[i] + (byF[i] * own[i]);
                    (sum, byLogU[a]) = (sum + byLogF, byLogU[a] + byLogF);
                }
                gradient[layout.LogF(k, y)] += sum;
            }
            gear.Backward(gradient);
        }
    }

    private void SpawnersBack(int year)
    {
        var (n, byLogN, bySsb) = (N, ByLogN, byLogSsb[year] / Ssb[year]);
        for (var i = year * ages; i < (year + 1) * ages; i++)
        {
            var part = bySsb * n[i] * spawning[i];
            (byLogN[i], bySpawningF[i]) = (byLogN[i] + part, -part * beforeSpawning[i]);
        }
    }

    private void FirstYearBack(Span<double> gradient)
    {
        var (isFished, older) = (layout.Options.InitialState == InitialState.Fished, 0.0);
        if (isFished) ByZ[ages - 1] -= ByLogN[ages - 1] * Survival[ages - 1] / (1 - Survival[ages - 1]);
        for (var a = ages - 1; a >= 0; a--)
        {
            if (isFished) ByZ[a] -= older;
            gradient[ModelLayout.InitialDeviations + a] += ByLogN[a];
            older += ByLogN[a];
        }
        gradient[ModelLayout.LogR0] += older;
    }
}
