using Cardumen.Tests.Support;

namespace Cardumen.Benchmarks;

/// <summary>Bias, coverage and kept promises of landing surveys, by repeated sampling of the simulated coast.</summary>
internal sealed class SurveyStudy() : Benchmark("survey-study")
{
    public override void Run(string[] args)
    {
        var surveys = args is [var given] ? int.Parse(given, System.Globalization.CultureInfo.InvariantCulture) : 1000;
        Header("Visits a stratum and month", "Estimate", "Bias", "Coverage", "Estimated / true variance");
        foreach (var visits in (int[])[4, 2])
        {
            foreach (var line in CoastStudy.Estimators(surveys, visits, boats: 5, fish: 10)) Row(visits, line.Name, $"{100 * line.Bias:0.0}% ± {100 * line.BiasError:0.0}", $"{100 * line.Coverage:0.0}%", $"{line.VarianceRatio:0.00}");
        }

        Console.WriteLine();
        Header("Pilot visits a stratum", "Over months", "Precision asked", "Mean visits", "Surveys within the promise, for three species");
        foreach (var (months, monthly, precision) in new[] { (12, 20, 0.1), (12, 2, 0.1), (1, 20, 0.1), (1, 20, 0.15), (1, 6, 0.1) })
        {
            var (kept, visits) = CoastStudy.Promises(surveys, months, monthly, precision);
            Row(months * monthly, months, $"±{100 * precision:0}%", $"{visits:0}", string.Join(", ", kept.Select(share => $"{100 * share:0.0}%")));
        }
    }
}
