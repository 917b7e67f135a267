using Cardumen.Selectivity;

namespace Cardumen.Integrated.Model;

/// <summary>A gear's form over its ages, and where its parameters lie among the model's.</summary>
/// <param name="First">The place of its first parameter. Its steps follow the last, year by year.</param>
internal sealed record GearLayout(string Name, SelectivityModel Model, int FirstAge, int Ages, int First)
{
    /// <summary>Null for the free form.</summary>
    public SelectionForm? Form { get; } = Model.Form == AgeSelection.Free ? null : Enum.Parse<SelectionForm>(Model.Form.ToString());

    public int Count { get; } = Model.Form switch
    {
        AgeSelection.Free => Math.Clamp(((Model.FlatFrom ?? int.MaxValue - 1) - FirstAge) + 1, 1, Ages),
        AgeSelection.Polynomial => Math.Clamp(Model.Degree, 1, Ages - 1),
        AgeSelection.DoubleLogistic => 4,
        AgeSelection.DoubleNormal or AgeSelection.ExponentialLogistic => 3,
        _ => 2,
    };

    /// <summary>The parameters that change, counted from 0.</summary>
    public int[] Varying { get; init; } = [];

    /// <summary>The years in which they take a step, counted from 0.</summary>
    public int[] StepYears { get; init; } = [];

    /// <summary>How much of a deviation lasts into the next year.</summary>
    public double Persistence => Model.Blocks.Count > 0 ? 1 : Model.Autocorrelation ?? 1;

    public int FirstStep => First + Count;

    /// <summary>The steps that are drawn towards zero: all but those between blocks.</summary>
    public Range PenalisedSteps => FirstStep..(FirstStep + (Model.Blocks.Count > 0 ? 0 : Varying.Length * StepYears.Length));

    /// <summary>Parameters that give about the shape of a catch that is half selected at one age and fully at another.</summary>
    public double[] Guess(double half, double full)
    {
        var (rise, last) = (Math.Max(0.7, full - half), FirstAge + Ages - 1.0);
        (half, full) = (Math.Max(0.3, half), Math.Max(0.7, full));
        var (fall, centre, reach) = (Math.Max(2, last - full), (FirstAge + last) / 2, (Ages - 1) / 2.0);
        return Model.Form switch
        {
            AgeSelection.Logistic => Logs(half, 1.5 * rise),
            AgeSelection.DoubleLogistic => Logs(half, 2 / rise, full + (0.7 * fall), 3 / fall),
            AgeSelection.DoubleNormal => Logs(full + 0.25, 2 * rise * rise, fall * fall),
            AgeSelection.ExponentialLogistic => [.. Logs(2 / rise, half), -2.5],
            AgeSelection.Normal => Logs(full + (0.3 * fall), rise + (0.3 * fall)),
            AgeSelection.Lognormal => Logs(full + (0.2 * fall), 0.6),
            AgeSelection.Gamma => Logs(full + (0.2 * fall), 3),
            AgeSelection.Polynomial => [.. Enumerable.Range(1, Count).Select(power => power == 1 ? 2 * (full - centre) / reach : power == 2 ? -1 : 0.0)],
            _ => [.. Enumerable.Range(FirstAge, Count).Select(age => Math.Max(-4, Math.Min(0, 0.7 * (age - Math.Min(full, FirstAge + Count - 1)) / rise)))],
        };

        static double[] Logs(params double[] values) => Array.ConvertAll(values, Math.Log);
    }
}
