namespace Cardumen.Integrated;

/// <summary>The forms of <see cref="Selectivity.SelectionForm"/> that the model fits, and one with a parameter for each age.</summary>
public enum AgeSelection
{
    Logistic,
    DoubleLogistic,
    DoubleNormal,
    ExponentialLogistic,
    Free,
    Normal,
    Lognormal,
    Gamma,
    Polynomial,
}

/// <summary>A gear's selectivity, and how it changes over the years.</summary>
public sealed record SelectivityModel(AgeSelection Form)
{
    /// <summary>The parameters that change, counted from 1; null for all of them.</summary>
    public IReadOnlyList<int>? Varying { get; init; } = [];

    /// <summary>With it, the changes are AR(1) about a mean. Without it they are a random walk.</summary>
    public double? Autocorrelation { get; init; }

    /// <summary>With any, parameters change only in these years, and freely.</summary>
    public IReadOnlyList<int> Blocks { get; init; } = [];

    /// <summary>In the free form, the age that all older ones repeat; by default the last.</summary>
    public int? FlatFrom { get; init; }

    public int Degree { get; init; } = 3;
}

/// <summary>Whether the first year's ages have been shaped by M alone, or by that year's F too.</summary>
public enum InitialState
{
    Unfished,
    Fished,
}

/// <summary>Names a parameter: log_R0, logit_h, init_dev, rec_dev, log_f, sel, sel_dev or log_q.</summary>
/// <param name="Index">An age, the number of a selectivity parameter, or a survey's name.</param>
/// <param name="Gear">The fleet or survey; empty for the only fleet.</param>
public sealed record ParameterKey(string Name, int? Year = null, string Index = "", string Gear = "");

/// <param name="Start">Null leaves it to the model.</param>
public sealed record ParameterChoice(double? Start, bool Estimated = true);

/// <summary>The settings of the integrated model. Every standard deviation is of a logarithm, and is given, not estimated.</summary>
public sealed record IntegratedOptions
{
    public SelectivityModel Selectivity { get; init; } = new(AgeSelection.Logistic);

    /// <summary>By name, for fleets that differ from <see cref="Selectivity"/> and for surveys with compositions, which are otherwise logistic.</summary>
    public IReadOnlyDictionary<string, SelectivityModel> Gears { get; init; } = new Dictionary<string, SelectivityModel>();

    public InitialState InitialState { get; init; } = InitialState.Fished;

    /// <summary>By default from the second age to two thirds of the way to the plus group.</summary>
    public Interval? MeanFAges { get; init; }

    /// <summary>Of recruitment about its curve.</summary>
    public double SigmaR { get; init; } = 0.6;

    /// <summary>Of a year's change in a selectivity parameter. Zero switches a penalty off.</summary>
    public double SigmaWalk { get; init; } = 0.1;

    /// <summary>Of the third differences of selectivity over age.</summary>
    public double SigmaCurve { get; init; }

    /// <summary>Of a year's change in F. A year without a catch needs it.</summary>
    public double SigmaF { get; init; }

    /// <summary>Estimated freely if null.</summary>
    public double? Steepness { get; init; }

    /// <summary>With it, <see cref="Steepness"/> is the centre of a prior, normal in logit_h, with about this standard deviation in h.</summary>
    public double? SteepnessSd { get; init; }

    public IReadOnlyDictionary<ParameterKey, ParameterChoice> Parameters { get; init; } = new Dictionary<ParameterKey, ParameterChoice>();

    internal Interval MeanFAgesOf(IntegratedData data) => MeanFAges ?? new(data.FirstAge + 1, data.FirstAge + Math.Max(1, Math.Round(2.0 * (data.Ages - 2) / 3)));

    internal Problem? Validate(IntegratedData data)
    {
        var (ages, all) = (MeanFAgesOf(data), new Interval(data.FirstAge, data.LastAge));
        if (!all.Contains(ages.From) || !all.Contains(ages.To) || Math.Floor(ages.To) < ages.From) return Problem.BadInput("option-fbar-outside", ages, all);
        if (Steepness is not (null or (> 0.2 and <= 1))) return Problem.BadInput("option-outside", "h", Steepness, 0.2, 1.0);
        return Guard.Positive(SigmaR, "σR") ?? Guard.NotNegative(SigmaWalk, "σ") ?? Guard.NotNegative(SigmaCurve, "σ") ?? Guard.NotNegative(SigmaF, "σF") ?? Guard.Positive(SteepnessSd ?? 1, "σh");
    }
}
