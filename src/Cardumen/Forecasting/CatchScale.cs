namespace Cardumen.Forecasting;

/// <summary>The scale on which errors are taken to be normal. A forecast brought back from it is a median.</summary>
public enum Transform
{
    Log,
    Root,
    None,
}

/// <summary>Catches over their mean, transformed: so no model depends on their unit, and no forecast is negative.</summary>
internal sealed class CatchScale
{
    private readonly double mean;

    /// <param name="wanted">By default the logarithm or, where a catch is zero, the square root.</param>
    public CatchScale(TimeSeries series, Transform? wanted = null)
    {
        (mean, Transform) = (series.Values.Average()!.Value, wanted ?? (series.Values.Contains(0) ? Transform.Root : Transform.Log));
        Values = [.. series.Values.Select(value => (value ?? double.NaN) / mean).Select(x => Transform switch { Transform.Log => Math.Log(x), Transform.Root => Math.Sqrt(x), _ => x })];
    }

    public Transform Transform { get; }

    /// <summary>NaN where the catch is missing.</summary>
    public double[] Values { get; }

    public double Back(double y) => mean * Transform switch { Transform.Log => Math.Exp(y), Transform.Root => Math.Pow(Math.Max(0, y), 2), _ => Math.Max(0, y) };

    public Estimate Back(Estimate y) => y.Map(Back);

    /// <summary>The relative change in catch that a step on this scale makes at the series' usual level.</summary>
    public double Change(double step)
    {
        var level = Values.Where(double.IsFinite).Average();
        return (Back(level + step) / Back(level)) - 1;
    }
}
