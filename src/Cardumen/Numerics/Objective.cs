namespace Cardumen.Numerics;

/// <summary>A negative log density. Overwrites <paramref name="gradient"/> with its exact gradient; a value that is not finite means outside the support.</summary>
internal delegate double Objective(ReadOnlySpan<double> x, Span<double> gradient);
