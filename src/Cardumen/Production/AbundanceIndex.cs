namespace Cardumen.Production;

/// <summary>Catch per unit of effort or a survey's index, with a place for each year of its <see cref="CatchSeries"/>.</summary>
/// <param name="Values">Above zero; null in a year without a value.</param>
public sealed record AbundanceIndex(string Name, IReadOnlyList<double?> Values)
{
    /// <summary>The standard error of each value's logarithm, where it is known.</summary>
    public IReadOnlyList<double?>? LogErrors { get; init; }

    /// <summary>Each value's error relative to the others', when its size is left to the fit.</summary>
    public IReadOnlyList<double?>? ErrorFactors { get; init; }

    /// <summary>When it is observed, as a fraction of the year; null if the data give only years.</summary>
    public double? TimeOfYear { get; init; }

    /// <summary>The number of years with a value.</summary>
    public int Observed => Values.Count(value => value is not null);

    /// <summary>The standard error of the logarithm of a lognormal quantity with a coefficient of variation.</summary>
    public static double LogErrorOf(double cv) => Math.Sqrt(Math.Log(1 + (cv * cv)));

    internal AbundanceIndex Slice(int skip, int take) => this with { Values = Cut(Values, skip, take)!, LogErrors = Cut(LogErrors, skip, take), ErrorFactors = Cut(ErrorFactors, skip, take) };

    internal static IReadOnlyList<double?>? Cut(IReadOnlyList<double?>? values, int skip, int take) => values is null ? null : [.. values.Skip(skip).Take(take)];
}
