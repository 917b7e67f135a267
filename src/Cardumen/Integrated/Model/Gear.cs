using Cardumen.Numerics;
using Cardumen.Selectivity;

namespace Cardumen.Integrated.Model;

/// <summary>
/// A gear's selectivity u(y,a), not divided by its maximum, and the way back from ln u to its parameters.
/// θ(y) = θ + e(y) with e(y) = ρ·e(y − 1) + step(y): a random walk when ρ = 1, and blocks when it steps only in some years.
/// </summary>
internal sealed class Gear
{
    private readonly GearLayout layout;
    private readonly int rows, ages, count;
    private readonly int[] stepOfYear;
    private readonly double[] logs, slopes, deviations, theta, natural, naturalSlopes, chain;

    public Gear(GearLayout layout, int years)
    {
        (this.layout, rows, ages, count) = (layout, layout.Varying.Length > 0 ? years : 1, layout.Ages, layout.Count);
        stepOfYear = [.. Enumerable.Range(0, rows).Select(y => Array.IndexOf(layout.StepYears, y))];
        (Stride, U, ByLog, logs) = (rows > 1 ? ages : 0, new double[rows * ages], new double[rows * ages], new double[rows * ages]);
        (slopes, deviations, theta, chain) = (new double[layout.Form is null ? 0 : rows * ages * count], new double[layout.Varying.Length], new double[count], new double[count]);
        natural = layout.Form == SelectionForm.Polynomial ? [layout.FirstAge + ((ages - 1) / 2.0), (ages - 1) / 2.0, .. theta] : [.. theta];
        naturalSlopes = new double[natural.Length];
    }

    /// <summary>From one year to the next in <see cref="U"/>: 0 when it never changes.</summary>
    public int Stride { get; }

    public double[] U { get; }

    /// <summary>Collects the objective's derivative by each ln u.</summary>
    public double[] ByLog { get; }

    public void Forward(ReadOnlySpan<double> x)
    {
        Array.Clear(deviations);
        Array.Clear(ByLog);
        var (varying, persistence) = (layout.Varying, layout.Persistence);
        for (var y = 0; y < rows; y++)
        {
            x.Slice(layout.First, count).CopyTo(theta);
            var (steps, scale) = (layout.FirstStep + (stepOfYear[y] * varying.Length), StepScale(y));
            for (var v = 0; v < varying.Length; v++) theta[varying[v]] += deviations[v] = (persistence * deviations[v]) + (stepOfYear[y] < 0 ? 0 : scale * x[steps + v]);
            if (layout.Form is { } form) Shape(form, y);
            else for (var a = 0; a < ages; a++) logs[(y * ages) + a] = theta[Math.Min(a, count - 1)];
        }
        logs.CopyTo(U, 0);
        Spans.Exp(U);
    }

    /// <summary>½·Σ (third difference of ln u over age / σ)².</summary>
    public double Curvature(double sigma)
    {
        var (sum, weight, byLog) = (0.0, 1 / (sigma * sigma), ByLog);
        for (var y = 0; y < rows && sigma > 0; y++)
        {
            for (var i = y * ages; i < ((y + 1) * ages) - 3; i++)
            {
                var difference = logs[i + 3] - (3 * (logs[i + 2] - logs[i + 1])) - logs[i];
                var pull = weight * difference;
                sum += pull * difference / 2;
                (byLog[i], byLog[i + 1], byLog[i + 2], byLog[i + 3]) = (byLog[i] - pull, byLog[i + 1] + (3 * pull), byLog[i + 2] - (3 * pull), byLog[i + 3] + pull);
            }
        }
        return sum;
    }

    public void Backward(Span<double> gradient)
    {
        Array.Clear(deviations);
        var (varying, persistence, byLog) = (layout.Varying, layout.Persistence, ByLog);
        for (var y = rows - 1; y >= 0; y--)
        {
            Array.Clear(theta);
            for (int a = 0, i = y * ages; a < ages; a++, i++)
            {
                if (slopes.Length == 0) theta[Math.Min(a, count - 1)] += byLog[i];
                else for (var k = 0; k < count; k++) theta[k] += byLog[i] * slopes[(i * count) + k];
            }
            for (var k = 0; k < count; k++) gradient[layout.First + k] += theta[k];
            var (steps, scale) = (layout.FirstStep + (stepOfYear[y] * varying.Length), StepScale(y));
            for (var v = 0; v < varying.Length; v++)
            {
                deviations[v] = (persistence * deviations[v]) + theta[varying[v]];
                if (stepOfYear[y] >= 0) gradient[steps + v] += scale * deviations[v];
            }
        }
    }

    /// <summary>An AR(1) process starts with its stationary variance, σ²/(1 − ρ²).</summary>
    private double StepScale(int year) => year == 0 && stepOfYear[0] >= 0 ? 1 / Math.Sqrt(1 - (layout.Persistence * layout.Persistence)) : 1;

    /// <summary>A form's parameters are exp θ, but for the exponential-logistic's γ, a proportion, and the polynomial's coefficients.</summary>
    private void Shape(SelectionForm form, int year)
    {
        var skip = natural.Length - count;
        for (var k = 0; k < count; k++)
        {
            var isShare = form == SelectionForm.ExponentialLogistic && k == 2;
            var value = natural[skip + k] = skip > 0 ? theta[k] : isShare ? Ogive.Expit(theta[k]) : Math.Exp(theta[k]);
            chain[k] = skip > 0 ? 1 : isShare ? value * (1 - value) : value;
        }
        for (int a = 0, i = year * ages; a < ages; a++, i++)
        {
            // Forms in ln age read age 0 at the middle of its year.
            var age = layout.FirstAge + a == 0 && form is SelectionForm.Lognormal or SelectionForm.Gamma ? 0.5 : layout.FirstAge + a;
            logs[i] = SelectionShape.Log(form, natural, age, naturalSlopes);
            for (var k = 0; k < count; k++) slopes[(i * count) + k] = chain[k] * naturalSlopes[skip + k];
        }
    }
}
