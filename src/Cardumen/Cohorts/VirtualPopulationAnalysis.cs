using Cardumen.Mortality;
using Cardumen.Numerics;

namespace Cardumen.Cohorts;

/// <summary>Virtual population analysis (Gulland 1965) and Pope's (1972) cohort analysis (Sparre and Venema 1997, 5.1-5.2).</summary>
public static class VirtualPopulationAnalysis
{
    private const int MostIterations = 2000;

    /// <param name="depletion"><see cref="Depletion.Jones"/> is Pope's approximation.</param>
    public static Outcome<VirtualPopulation> Run(CatchAtAge caught, TerminalF terminal, Depletion depletion = Depletion.Exact)
    {
        var invalid = caught.Validate() ?? terminal.Oldest.Concat(terminal.LastYear ?? []).Select(f => Guard.NotNegative(f, "F")).FirstOrDefault(problem => problem is not null);
        return invalid ?? Rebuild(caught, terminal, depletion).Then<VirtualPopulation>(stock =>
        {
            List<Check> checks = [.. caught.SumOfProducts(), stock.LightFishingCheck()];
            if (depletion == Depletion.Jones) checks.Add(stock.PopeCheck());
            if (caught.Cohorts().Count(cells => caught.Numbers[cells[0].Year, cells[0].Age] == 0) is > 0 and var empty) checks.Add(Check.Warning("cohort-ends-empty", empty));
            if (Rebuild(caught, terminal.Times(0.5), depletion).ValueOrNull is { } low && Rebuild(caught, terminal.Times(2), depletion).ValueOrNull is { } high)
            {
                var (last, moved) = (caught.Years - 1, Enumerable.Range(0, caught.Years).Count(y => high.MeanF(y) > 1.5 * low.MeanF(y)));
                var range = new Interval(low.MeanF(last), high.MeanF(last));
                checks.Add(caught.IsMatrix ? Check.That(moved == 0, "terminal-f-years", moved, caught.Years, range) : Check.That(moved == 0, "terminal-f", range));
            }
            return stock with { Checks = checks };
        });
    }

    /// <summary>Without validation or checks, for reruns of data that have passed them.</summary>
    internal static Outcome<VirtualPopulation> Rebuild(CatchAtAge caught, TerminalF terminal, Depletion depletion) => Outcome.Of(() =>
    {
        (int Year, int Age)[][] cohorts = [.. caught.Cohorts()];
        var stock = !caught.IsMatrix && terminal.TiedToPreviousAge ? Tied() : caught.IsMatrix && terminal.IteratedOver > 0 ? Iterated() : Once(terminal);
        return stock.Validate() is { } problem ? throw problem.Raise() : stock;

        VirtualPopulation Once(TerminalF assumed) => Back(caught, cohorts, assumed, depletion);

        VirtualPopulation Tied() => Once(new(
            Solve.Root(f => Once(new(f)).F[0, caught.Ages - 2] - f, 1e-4, 50) is { } tied && caught.Numbers[0, caught.Ages - 1] > 0 ? tied : throw Problem.NoResult("tie-has-no-root").Raise()));

        VirtualPopulation Iterated()
        {
            var (last, assumed) = (caught.Years - 1, terminal);
            for (var i = 0; i < MostIterations; i++)
            {
                var trial = Once(assumed);
                // An age that is seldom caught may have no F in the last few years, and then takes that of all years.
                double[] next = [.. Enumerable.Range(0, caught.LastAge + 1).Select(a => Mean(trial, a, terminal.IteratedOver) ?? Mean(trial, a, last) ?? assumed.InLastYear(a))];
                if (next.Index().All(f => Math.Abs(f.Item - assumed.InLastYear(f.Index)) <= 1e-9 * f.Item)) return trial;
                if (next.Max() < 1e-4) break;
                assumed = assumed with { LastYear = next };
            }
            throw Problem.NoResult("terminal-f-unsettled").Raise();

            double? Mean(VirtualPopulation trial, int a, int years) => Enumerable.Range(0, last).TakeLast(years).Where(y => !IsAssumed(y, a))
                .Select(y => trial.F[y, a] * (terminal.Effort is { } effort ? effort[last] / effort[y] : 1)).DefaultIfEmpty().Average() is > 0 and var mean ? mean : null;

            // A living cohort's last catch has the assumed F itself, which beside years without catch would drag its own mean to zero.
            bool IsAssumed(int y, int a) => a + last - y <= caught.LastAge && caught.Numbers[y, a] > 0 && Enumerable.Range(1, last - y).All(k => caught.Numbers[y + k, a + k] == 0);
        }
    });

    private static VirtualPopulation Back(CatchAtAge caught, (int Year, int Age)[][] cohorts, TerminalF terminal, Depletion depletion)
    {
        var (n, f) = (new double[caught.Years, caught.Ages], new double[caught.Years, caught.Ages]);
        foreach (var cells in cohorts)
        {
            // No catch says nothing of numbers, so a cohort starts from its last catch and is unfished after it.
            var start = Array.FindIndex(cells, cell => caught.Numbers[cell.Year, cell.Age] > 0);
            if (start < 0) continue;
            var ((y, a), end) = (cells[start], cells[0]);
            var assumed = caught.IsMatrix && end.Year == caught.Years - 1 ? terminal.InLastYear(a) : terminal.AtOldest(end.Year);
            f[y, a] = terminal.TiedToPreviousAge && a == caught.LastAge && f[y, a - 1] > 0 ? f[y, a - 1] : assumed;
            if (f[y, a] == 0) throw Problem.BadInput("catch-without-f", caught.Limits[a], caught.YearOf(y, a)).Raise();
            n[y, a] = caught.Numbers[y, a] / new Exploitation(f[y, a], caught.M[y, a]).ShareCaught(caught.Duration(a));
            for (var k = start; k > 0; k--)
            {
                (y, a) = cells[k];
                n[cells[k - 1].Year, a + 1] = n[y, a] * new Exploitation(f[y, a], caught.M[y, a]).Survival(caught.Duration(a));
            }
            for (var k = start + 1; k < cells.Length; k++)
            {
                (y, a) = cells[k];
                (n[y, a], f[y, a]) = CohortStep.Back(n[cells[k - 1].Year, a + 1], caught.Numbers[y, a], caught.M[y, a], caught.Duration(a), depletion);
            }
        }
        return VirtualPopulation.Of(caught, n, f);
    }
}
