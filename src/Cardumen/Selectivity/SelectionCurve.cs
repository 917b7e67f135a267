using Cardumen.Numerics;

namespace Cardumen.Selectivity;

/// <summary>The shapes of selectivity against a length or age x, each with its parameters in order.</summary>
public enum SelectionForm
{
    /// <summary>x50: none below it, and all from it on.</summary>
    KnifeEdge,

    /// <summary>x50 and d = x95 − x50: 1/(1 + exp(−ln 19·(x − x50)/d)).</summary>
    Logistic,

    /// <summary>The inflection and slope of a rising logistic, then those of a falling one. The curve is their product.</summary>
    DoubleLogistic,

    /// <summary>The mode, vL and vR: exp(−(x − mode)²/v), with vL up to the mode and vR past it.</summary>
    DoubleNormal,

    /// <summary>α, β and γ: ((1 − γ)/γ)^γ/(1 − γ)·exp(αγ(β − x))/(1 + exp(α(β − x))) (Thompson 1994). It peaks at 1.</summary>
    ExponentialLogistic,

    /// <summary>The mode and σ: exp(−(x − mode)²/2σ²).</summary>
    Normal,

    /// <summary>The mode and σ: exp(−ln²(x/mode)/2σ²).</summary>
    Lognormal,

    /// <summary>The mode and k: (x/mode)^k·exp(k·(1 − x/mode)).</summary>
    Gamma,

    /// <summary>x0, h, c1, c2…: exp(c1·u + c2·u² + …), with u = (x − x0)/h. The exponential keeps it above zero.</summary>
    Polynomial,

    /// <summary>The mode and σ of two normal curves, then the weight of the first (Millar and Holst 1997).</summary>
    Binormal,
}

/// <summary>A form with its parameters. The double logistic, polynomial and binormal do not peak at 1: divide them by their highest value.</summary>
public sealed record SelectionCurve(SelectionForm Form, IReadOnlyList<double> Parameters)
{
    public double At(double x)
    {
        ReadOnlySpan<double> p = Parameters as double[] ?? [.. Parameters];
        return Form switch
        {
            SelectionForm.KnifeEdge => Ogive.KnifeEdge(p[0]).Share(x),
            SelectionForm.Binormal => (p[4] * Smooth(SelectionForm.Normal, p[..2])) + ((1 - p[4]) * Smooth(SelectionForm.Normal, p[2..4])),
            _ => Smooth(Form, p),
        };

        double Smooth(SelectionForm form, ReadOnlySpan<double> parameters) => Math.Exp(SelectionShape.Log(form, parameters, x, stackalloc double[parameters.Length]));
    }

    /// <summary>Where, within a range, the curve is highest.</summary>
    public double Peak(Interval range) => Solve.Maximum(At, range, scan: 100);

    internal string Symbol(int index) => Form == SelectionForm.Polynomial && index > 1 ? $"c{index - 1}" : (Form switch
    {
        SelectionForm.KnifeEdge or SelectionForm.Logistic => "x50,x95 − x50",
        SelectionForm.DoubleLogistic => "p1,p2,p3,p4",
        SelectionForm.DoubleNormal => "xm,vL,vR",
        SelectionForm.ExponentialLogistic => "α,β,γ",
        SelectionForm.Gamma => "xm,k",
        SelectionForm.Polynomial => "x0,h",
        SelectionForm.Binormal => "xm1,σ1,xm2,σ2,w",
        _ => "xm,σ",
    }).Split(',')[index];

    /// <summary>Where the curve crosses half its height, below and above its peak; null where it does not within the range.</summary>
    internal (double? Rising, double? Falling) HalfHeight(Interval range)
    {
        var peak = Peak(range);
        var half = At(peak) / 2;
        return (Solve.Root(x => At(x) - half, range.From, peak), Solve.Root(x => At(x) - half, peak, range.To));
    }
}
