using Cardumen.Cohorts;
using Cardumen.Growth;
using Cardumen.Lengths;
using Cardumen.Yield;

namespace Cardumen.Tests.Docs;

public class LibraryExampleTests
{
    [Fact]
    public void The_example_runs_and_gives_the_books_recruits()
    {
        var classes = LengthClasses.FromLimits([6, 12, 18, 24, 30, 36, 42, 48, 54, 60, 66, 72, 78, 84, double.PositiveInfinity]);
        var caught = new CatchAtLength(new LengthFrequency(classes, [1823, 14463, 25227, 8134, 3889, 2959, 1871, 653, 322, 228, 181, 96, 16, 46], CountKind.TotalCatch));
        var growth = new VonBertalanffy(Linf: 130, K: 0.1);
        var cohort = JonesCohortAnalysis.Run(caught, growth, naturalMortality: 0.28, terminalExploitation: 0.5);
        var outlook = ThompsonBell.ByLength(cohort, new LengthWeight(A: 1e-5, B: 3));

        var answer = outlook.Succeeded ? $"Yield peaks at {outlook.Value.MaximumYield?.Multiplier:0.0} times the present effort." : outlook.Problem.Code;
        Assert.StartsWith("Yield peaks at 0.", answer);
        Expect.Close(98919.3, cohort.Value.Recruits);
    }

    [Fact]
    public void The_page_shows_the_code_that_ran() => Assert.All(
        Pages.Code("docs/library.md", "csharp"), line => Assert.Contains(line, File.ReadLines("tests/Docs/LibraryExampleTests.cs").Select(own => own.Trim())));
}
