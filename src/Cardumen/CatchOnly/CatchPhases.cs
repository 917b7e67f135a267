using Cardumen.Production;

namespace Cardumen.CatchOnly;

public enum CatchPhase
{
    Undeveloped,
    Developing,
    FullyExploited,
    Overfished,
    Collapsed,
}

/// <param name="Ratio">The catch over the largest.</param>
public sealed record PhaseYear(int Year, double Catch, double Ratio, CatchPhase Phase);

/// <summary>The phases of a fishery by its catch alone (Froese and Kesner-Reyes 2002; Arreguín 2021, figure 11).</summary>
/// <param name="Years">Those with a catch.</param>
public sealed record CatchPhases(int PeakYear, IReadOnlyList<PhaseYear> Years, IReadOnlyList<Check> Checks)
{
    public const double Low = 0.1;
    public const double High = 0.5;

    public static Outcome<CatchPhases> Of(CatchSeries series)
    {
        (int Year, double Catch)[] known = [.. series.Years.Zip(series.Catch).Where(year => year.Second is not null).Select(year => (year.First, year.Second!.Value))];
        if (known.Length < 3) return Problem.BadInput("catch-only-too-short", known.Length, 3);
        var peak = known.MaxBy(year => year.Catch);
        Check[] checks = [Check.Warning("phases-not-status"), CatchHistory.Length(known.Length), CatchHistory.PastPeak(peak.Year, known[^1].Year)];
        return new CatchPhases(peak.Year, [.. known.Select(year => In(year.Year, year.Catch))], series.MissingYears is [_, ..] missing ? [.. checks, Check.Note("phases-missing", missing)] : checks);

        // Rounded, so that a catch exactly on a limit stays there in any unit.
        PhaseYear In(int year, double caught) => new(year, caught, caught / peak.Catch, Math.Round(caught / peak.Catch, 12) switch
        {
            > High => CatchPhase.FullyExploited,
            < Low => year < peak.Year ? CatchPhase.Undeveloped : CatchPhase.Collapsed,
            _ => year < peak.Year ? CatchPhase.Developing : CatchPhase.Overfished,
        });
    }
}
