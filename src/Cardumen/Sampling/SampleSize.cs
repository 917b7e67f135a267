namespace Cardumen.Sampling;

/// <summary>
/// The precision of a simple random sample, and the sample that a precision needs (Arreguín 2021, eq. 1; Doi 1975, appendix I, 3.2;
/// Sparre and Venema 1997, 7.1): se² = S²/n·(1 − n/N).
/// </summary>
public sealed record SampleSize
{
    private SampleSize(double value, double deviation, double population, bool isProportion) => (Value, Deviation, Population, IsProportion) = (value, deviation, population, isProportion);

    /// <summary>The mean or the proportion that is expected.</summary>
    public double Value { get; }

    /// <summary>S, among the units.</summary>
    public double Deviation { get; }

    public double Population { get; }

    public bool IsProportion { get; }

    public static Outcome<SampleSize> OfMean(double mean, double deviation, double population = double.PositiveInfinity) =>
        (Guard.Positive(deviation, "s") ?? Validate(population)) is { } problem ? problem : new SampleSize(mean, deviation, population, isProportion: false);

    /// <summary>S² = p(1 − p)·N/(N − 1).</summary>
    public static Outcome<SampleSize> OfProportion(double proportion, double population = double.PositiveInfinity) =>
        (Guard.Proportion(proportion, "p") ?? Validate(population)) is { } problem ? problem
        : new SampleSize(proportion, Math.Sqrt(proportion * (1 - proportion) / (1 - (1 / population))), population, isProportion: true);

    /// <summary>The marks to release so that the share marked in a catch, and so the stock's size, has this coefficient of variation (Doi 1975, appendix I, 3.3).</summary>
    public static Outcome<Estimate> Tags(double population, double examined, double cv) =>
        (Guard.Positive(population, "N") ?? Guard.Positive(examined, "n") ?? Guard.Positive(cv, "CV") ?? (examined < population ? null : Problem.BadInput("sample-above-population", examined, population))) is { } problem
            ? problem : new Estimate(Math.Ceiling(population / (1 + (cv * cv * examined * (population - 1) / (population - examined)))));

    public double StandardError(double samples) => Deviation * Math.Sqrt(Math.Max(0, (1 / samples) - (1 / Population)));

    /// <summary>Half the width of the 95% interval: Student's for a mean, whose deviation will be estimated, and normal for a proportion.</summary>
    public double Margin(double samples) => (IsProportion ? Estimate.Z95 : StratifiedTotal.T95(samples - 1)) * StandardError(samples);

    /// <summary>n = n0/(1 + n0/N) with n0 = S²/se², before rounding up.</summary>
    public double Exact(double standardError) => 1 / (Math.Pow(standardError / Deviation, 2) + (1 / Population));

    /// <summary>Doi's tables A1 and A2, which take N − 1 as N.</summary>
    public double AsTabled(double standardError) => (IsProportion ? new SampleSize(Value, Math.Sqrt(Value * (1 - Value)), Population, isProportion: true) : this).Exact(standardError);

    public double ForError(double standardError) => Math.Max(2, Math.Ceiling(Exact(standardError) * (1 - 1e-12)));

    /// <summary>The least n with t(n − 1)·se ≤ margin.</summary>
    public double ForMargin(double margin)
    {
        var samples = ForError(margin / Estimate.Z95);
        while (samples < 1e5 && Margin(samples) > margin * (1 + 1e-12)) samples++;
        return samples;
    }

    private static Problem? Validate(double population) => population >= 2 ? null : Problem.BadInput("population-too-small", population);
}
