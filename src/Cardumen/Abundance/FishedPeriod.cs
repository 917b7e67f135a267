namespace Cardumen.Abundance;

/// <summary>The catch of a period and the effort, or intensity, that took it. NaN stands for what was not recorded.</summary>
/// <param name="Index">Of abundance, at the period's start.</param>
public sealed record FishedPeriod(string Label, double Catch, double Effort, double Index = double.NaN)
{
    public double Cpue => Catch / Effort;
}
