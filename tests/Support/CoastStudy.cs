using Cardumen.Sampling;

namespace Cardumen.Tests.Support;

/// <summary>How an estimator did over repeated surveys.</summary>
/// <param name="Bias">Relative, with its Monte Carlo standard error.</param>
/// <param name="VarianceRatio">The mean estimated variance over the true one.</param>
internal sealed record StudyLine(string Name, double Bias, double BiasError, double Coverage, double VarianceRatio);

/// <summary>Repeated surveys of the simulated coast. The benchmarks run more of them.</summary>
internal static class CoastStudy
{
    /// <summary>Each with the interval that the command prints for it.</summary>
    public static StudyLine[] Estimators(int surveys, int visits, int boats, int fish)
    {
        var (coast, lines) = (Coast.Usual, new Dictionary<string, List<(double Truth, StratifiedTotal Total, Estimate Interval)>>());
        var (all, hours, value) = (coast.Total(trip => trip.Catches.Sum(one => one.Weight)), coast.Total(trip => trip.Hours), coast.Total(trip => trip.Catches.Sum(one => one.Weight * one.Price)));
        var (trips, main, rare, inStratum, inMonth, inBoth) = (coast.Total(_ => 1), coast.Catch(0), coast.Catch(3), coast.Catch(0, kind: 0), coast.Catch(0, month: 6), coast.Catch(0, 0, 6));
        var (numbers, common, large) = (coast.Numbers(0), coast.Numbers(0, 25, 30), coast.Numbers(0, 40, 45));
        for (var seed = 1; seed <= surveys; seed++)
        {
            var totals = LandingTotals.Run(coast.Survey(Coast.Strata(visits), boats, fish, seed)).Value;
            Whole("Total catch", all, totals.Whole.Catch);
            Whole("Total trips", trips, totals.Whole.Trips);
            Whole("Total effort", hours, totals.Whole.Effort);
            Whole("Total value", value, totals.Whole.Value);
            Whole("CPUE", all / hours, totals.Whole.Cpue);
            Part("Catch of a main species", main, Row(Breakdown.None).Catch);
            Part("CPUE of a main species", main / hours, Row(Breakdown.None).Cpue);
            Part("Catch of a minor species", rare, totals.By(Breakdown.Species).Single(row => row.Species == "Jurel").Catch);
            Part("Species in a stratum", inStratum, Row(Breakdown.Stratum).Catch);
            Part("Species in a month", inMonth, Row(Breakdown.Month).Catch);
            Part("Species in a stratum and month", inBoth, Row(Breakdown.Stratum | Breakdown.Month).Catch);

            var lengths = LandedLengths.Run(totals, "Pargo", 5).Value;
            Part("Numbers caught", numbers, lengths.Total);
            foreach (var (from, truth) in new[] { (25, common), (40, large) }) Part($"Numbers of {from}-{from + 5} cm", truth, lengths.In((int)((from - lengths.Classes[0].Lower) / 5)));

            LandingTotal Row(Breakdown by) => totals.By(Breakdown.Species | by).Single(row => row is { Species: "Pargo", Stratum: null or "A", Month: null or { Month: 6 } });

            void Whole(string name, double truth, StratifiedTotal total) => Add(name, truth, total, (total with { Degrees = totals.Degrees }).NotNegative());

            void Part(string name, double truth, StratifiedTotal total) => Add(name, truth, total, total.Skewed());
        }
        return [.. lines.Select(line =>
        {
            var (truth, mean) = (line.Value[0].Truth, line.Value.Average(one => one.Total.Value));
            var variance = line.Value.Sum(one => Math.Pow(one.Total.Value - mean, 2)) / (surveys - 1);
            return new StudyLine(line.Key, (mean / truth) - 1, Math.Sqrt(variance / surveys) / truth,
                line.Value.Average(one => one.Interval.Lower <= truth && truth <= one.Interval.Upper ? 1.0 : 0), line.Value.Average(one => one.Total.Variance) / variance);
        })];

        void Add(string name, double truth, StratifiedTotal total, Estimate interval)
        {
            lines.TryAdd(name, []);
            lines[name].Add((truth, total, interval));
        }
    }

    /// <summary>
    /// Each time a new pilot over the first months, a design for the year's catch of three species, and a survey by that design.
    /// Gives the share of the surveys whose error was within what was promised, for each species, and the mean number of visits.
    /// </summary>
    public static (double[] Kept, double Visits) Promises(int surveys, int pilotMonths, int monthlyVisits, double precision)
    {
        var (coast, kept, visits) = (Coast.Usual, new double[3], 0.0);
        double[] truths = [.. kept.Select((_, s) => coast.Catch(s))];
        for (var seed = 1; seed <= surveys; seed++)
        {
            SurveyStratum[] pilot = [.. coast.Survey(Coast.Strata(monthlyVisits), 5, 0, -seed, pilotMonths).GroupBy(cell => cell.Name).Select(cells => cells.First() with { Visits = [.. cells.SelectMany(cell => cell.Visits)] })];
            var design = SurveyDesign.Run([.. kept.Select((_, s) => DesignTarget.OfCatch(pilot, Coast.Species[s].Name).Value)],
                new([.. pilot.Select(stratum => stratum.SiteDays!.Value)], [.. Enumerable.Range(2, 14)], 0, new(60, 8, 0), Months: 12), new(precision)).Value;
            var totals = LandingTotals.Run(coast.Survey(Coast.Strata([.. design.Visits]), design.Boats, 0, seed)).Value.By(Breakdown.Species);
            for (var s = 0; s < kept.Length; s++) kept[s] += Math.Abs((totals.Single(row => row.Species == Coast.Species[s].Name).Catch.Value / truths[s]) - 1) <= design.Precision(s) ? 1.0 / surveys : 0;
            visits += design.AllVisits / (double)surveys;
        }
        return (kept, visits);
    }
}
