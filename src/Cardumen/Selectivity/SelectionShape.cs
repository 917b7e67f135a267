namespace Cardumen.Selectivity;

/// <summary>The smooth forms of <see cref="SelectionForm"/> as logarithms, which do not underflow far from the peak.</summary>
internal static class SelectionShape
{
    /// <param name="slopes">Receives the derivative of the logarithm by each parameter.</param>
    public static double Log(SelectionForm form, ReadOnlySpan<double> p, double x, Span<double> slopes)
    {
        switch (form)
        {
            case SelectionForm.Logistic:
                var z = Math.Log(19) * (x - p[0]) / p[1];
                var (log, slope) = LogExpit(z);
                (slopes[0], slopes[1]) = (-slope * Math.Log(19) / p[1], -slope * z / p[1]);
                return log;
            case SelectionForm.DoubleLogistic:
                var (rising, falling) = (LogExpit(p[1] * (x - p[0])), LogExpit(-p[3] * (x - p[2])));
                (slopes[0], slopes[1], slopes[2], slopes[3]) = (-rising.Slope * p[1], rising.Slope * (x - p[0]), falling.Slope * p[3], -falling.Slope * (x - p[2]));
                return rising.Log + falling.Log;
            case SelectionForm.DoubleNormal:
                var side = x <= p[0] ? 1 : 2;
                var gap = (x - p[0]) / p[side];
                (slopes[0], slopes[side], slopes[3 - side]) = (2 * gap, gap * gap, 0);
                return -gap * (x - p[0]);
            case SelectionForm.ExponentialLogistic:
                var (before, odds) = (p[0] * (p[1] - x), Math.Log((1 - p[2]) / p[2]));
                var limb = LogExpit(-before);
                (slopes[0], slopes[1], slopes[2]) = ((p[2] - limb.Slope) * (p[1] - x), (p[2] - limb.Slope) * p[0], odds + before);
                return (p[2] * (odds + before)) - Math.Log(1 - p[2]) + limb.Log;
            case SelectionForm.Normal or SelectionForm.Lognormal:
                var deviate = (form == SelectionForm.Normal ? x - p[0] : Math.Log(x / p[0])) / p[1];
                (slopes[0], slopes[1]) = (deviate / (form == SelectionForm.Normal ? p[1] : p[1] * p[0]), deviate * deviate / p[1]);
                return -deviate * deviate / 2;
            case SelectionForm.Gamma:
                (slopes[0], slopes[1]) = (p[1] * (x - p[0]) / (p[0] * p[0]), Math.Log(x / p[0]) + 1 - (x / p[0]));
                return p[1] * slopes[1];
            case SelectionForm.Polynomial:
                // The centre and half width only scale x, and are never fitted.
                var (sum, power) = (0.0, 1.0);
                slopes[0] = slopes[1] = 0;
                for (var k = 2; k < p.Length; k++) sum += p[k] * (slopes[k] = power *= (x - p[0]) / p[1]);
                return sum;
            default:
                throw new ArgumentOutOfRangeException(nameof(form), form, "Not a smooth form.");
        }
    }

    /// <summary>ln(1/(1 + exp(−z))), and its slope by z.</summary>
    private static (double Log, double Slope) LogExpit(double z)
    {
        var small = Math.Exp(-Math.Abs(z));
        return (Math.Min(z, 0) - Math.Log(1 + small), (z > 0 ? small : 1) / (1 + small));
    }
}
