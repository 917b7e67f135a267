using Cardumen.Growth;
using Cardumen.Lengths;
using Cardumen.Numerics;

namespace Cardumen.Mortality;

/// <summary>Z per year from the mean length or age of the fish past a cut-off. Raised numbers get no interval.</summary>
public sealed record MeanSizeMortality(Estimate Z, double Cutoff, double Mean, double Fish, IReadOnlyList<Check> Checks)
{
    /// <summary>Doi (1975, 6.4.1) asks for more than 50 fish before a mean is taken as normal.</summary>
    internal static Check[] SizeCheck(CountKind kind, double fish) => kind == CountKind.Measured ? [Check.That(fish > 50, "enough-fish", fish)] : [Check.Note("raised-no-interval")];
}

/// <summary>Z from mean length. <c>cutoff</c> is L′, from which fish are fully caught; by default the upper limit of the modal class.</summary>
public static class MeanLengthMortality
{
    /// <summary>Z = K·(L∞ − L̄)/(L̄ − L′) (Beverton and Holt 1956; Arreguín 2021, eq. 13).</summary>
    public static double BevertonHolt(VonBertalanffy growth, double meanLength, double cutoff) => growth.K * (growth.Linf - meanLength) / (meanLength - cutoff);

    [System.Diagnostics.CodeAnalysis.SuppressMessage("ApiDesign", "RS0027", Justification = "The overloads differ in their first parameter, so no call is ambiguous.")]
    public static Outcome<MeanSizeMortality> BevertonHolt(LengthFrequency frequency, VonBertalanffy growth, double? cutoff = null) =>
        FromMean(frequency, growth, cutoff, (mean, from) => BevertonHolt(growth, mean, from));

    /// <summary>
    /// For a fishery that takes nothing above a length Lλ (Ehrhardt and Ault 1992). With θ = Z/K and
    /// r = (L∞ − Lλ)/(L∞ − L′): L̄ = L∞ − (L∞ − L′)·θ/(θ + 1)·(1 − r^(θ+1))/(1 − r^θ).
    /// </summary>
    public static Outcome<MeanSizeMortality> AultEhrhardt(LengthFrequency frequency, VonBertalanffy growth, double? cutoff = null, double? largest = null)
    {
        var top = largest ?? frequency.Quantile(1);
        if (top < frequency.Trimmed().Classes[^1].Lower) return Problem.BadInput("fish-above-largest", top) with { AtLength = top };
        return FromMean(frequency, growth, cutoff, (mean, from) =>
        {
            var r = Math.Max(0, growth.Linf - top) / (growth.Linf - from);
            var ratio = Solve.Root(theta => growth.Linf - mean - ((growth.Linf - from) * theta / (theta + 1) * (1 - Math.Pow(r, theta + 1)) / (1 - Math.Pow(r, theta))), 1e-4, 1e4);
            return growth.K * ratio ?? double.NaN;
        });
    }

    internal static double DefaultCutoff(LengthFrequency frequency) => frequency.Classes[Math.Min(frequency.Mode + 1, frequency.Classes.Count - 1)].Lower;

    private static Outcome<MeanSizeMortality> FromMean(LengthFrequency frequency, VonBertalanffy growth, double? cutoff, Func<double, double, double> zAt)
    {
        if (growth.ValidateFor(frequency) is { } problem) return problem;
        var asked = cutoff ?? DefaultCutoff(frequency);
        if (frequency.From(asked) is not { OccupiedClasses: >= 2 } recruited) return Problem.BadInput("nothing-above-cutoff", asked);

        // Whole classes enter the mean, so the cut-off must be the lower limit of the first of them.
        var (from, mean) = (recruited.Classes[0].Lower, recruited.MeanLength);
        var error = Math.Sqrt(recruited.Mean(length => Math.Pow(length - mean, 2)) / (recruited.Total - 1));
        var z = Estimate.Within(mean, frequency.Kind == CountKind.Measured ? Estimate.Z95 * error : double.NaN).Map(m => m > from && m < growth.Linf ? zAt(m, from) : double.NaN);
        if (!(z.Value > 0)) return Problem.NoResult("mean-too-large", mean);

        List<Check> checks = [growth.CheckFor(frequency), .. MeanSizeMortality.SizeCheck(frequency.Kind, recruited.Total)];
        if (Math.Abs(from - asked) > 1e-6) checks.Add(Check.Note("cutoff-moved", asked, from));
        if (recruited.Classes.EndsOpen && recruited.Counts[^1] > 0.01 * recruited.Total) checks.Add(Check.Warning("open-class-in-mean", recruited.Counts[^1] / recruited.Total));
        return new MeanSizeMortality(z, from, mean, recruited.Total, checks);
    }
}
