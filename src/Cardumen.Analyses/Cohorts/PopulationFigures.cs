using Cardumen.Cohorts;

namespace Cardumen.Analyses.Cohorts;

/// <summary>The figures that every method by age draws.</summary>
internal static class PopulationFigures
{
    private const int MostBubbles = 1500;

    public static void Add(ResultDocument result, AgeInputs inputs, VirtualPopulation stock, Interval ages, int recent, IReadOnlyList<VirtualPopulation> draws)
    {
        var caught = stock.Catch;
        if (caught.IsMatrix)
        {
            if (stock.SpawningBiomass(0) is not null) result.Figure("ssb_by_year", chart => chart.Y("ssb", inputs.Mass).ByYear(stock, draws, (s, y) => s.SpawningBiomass(y)!.Value));
            result.Figure("f_by_year", chart => chart.Y("f", Units.PerYear).ByYear(stock, draws, (s, y) => s.MeanF(y, ages)));
            result.Figure("recruits_by_year", chart => chart.Y("recruits", inputs.Numbers).ByYear(stock, draws, (s, y) => s.Survivors[y, 0]));
            result.Figure("catch_bubbles", chart => Bubbles(chart, caught));
        }
        result.Figure("cohort_fates", chart =>
        {
            var cells = caught.Cohorts().MaxBy(cohort => cohort.Length)!;
            chart.X(AgeAxis(caught)).Y("count", inputs.Numbers).Bars(new Phrase("at-age.survive"), Stack((_, _) => 0, Leaving))
                .Bars(new Phrase("name.natural_deaths"), Stack(Leaving, Uncaught), Tone.Grey).Bars(new Phrase("name.catch"), Stack(Uncaught, (y, a) => stock.Survivors[y, a]), Tone.Vermilion);

            IEnumerable<Box> Stack(Func<int, int, double> from, Func<int, int, double> to) => cells.Select(c => new Box(Bar(c.Age), new(from(c.Year, c.Age), to(c.Year, c.Age))));
        });
        result.Figure("f_at_age", chart =>
        {
            chart.X(AgeAxis(caught)).Y("f", Units.PerYear).Bars(new Phrase("name.f"), Enumerable.Range(0, caught.Ages).Select(a => new Box(Bar(a), new(0, stock.F.RecentMean(a, recent)))))
                .Plot(Mark.Dashes, new Phrase("name.m"), ByAge(caught.M), Tone.Black);
            foreach (var (k, fleet) in caught.Fleets.Index()) chart.Plot(Mark.Line, new Phrase("common.as-is", fleet.Name), ByAge(stock.FleetF(k)), Chart.Nth(k));
        });

        double Uncaught(int y, int a) => stock.Survivors[y, a] - caught.Numbers[y, a];

        double Leaving(int y, int a) => Math.Max(0, Uncaught(y, a) - stock.NaturalDeaths(y, a));

        IEnumerable<(double, double)> ByAge(AgeMatrix values) => Enumerable.Range(0, caught.Ages).Select(a => ((double)a, values.RecentMean(a, recent)));

        static Interval Bar(int age) => new(age - 0.42, age + 0.42);
    }

    public static Chart YearsOf(this Chart chart, CatchAtAge caught) => chart.Years([(int)caught.YearOf(0), (int)Math.Ceiling(caught.YearOf(caught.Years - 1))]);

    public static Chart ByYear(this Chart chart, VirtualPopulation stock, IReadOnlyList<VirtualPopulation> draws, Func<VirtualPopulation, int, double> value) =>
        chart.YearsOf(stock.Catch).Band(null, Enumerable.Range(0, stock.Catch.Years).Select(y => (stock.Catch.YearOf(y), Estimate.FromDraws(value(stock, y), draws.Select(draw => value(draw, y))))));

    public static Axis AgeAxis(CatchAtAge caught) => AgeAxis(caught.Limits);

    public static Axis AgeAxis(IReadOnlyList<double> limits) =>
        new(new("name.age"), Units.Years, Names: [.. limits.SkipLast(1).Select((age, a) => double.IsFinite(limits[a + 1]) ? (object)age : new Phrase("at-age.and-older", age))]);

    /// <summary>Circles whose area is the catch over its age's largest, so that a strong cohort shows at every age.</summary>
    private static void Bubbles(Chart chart, CatchAtAge caught)
    {
        int[] years = [.. Enumerable.Range(0, caught.Years).TakeLast(Math.Max(2, MostBubbles / caught.Ages))];
        chart.X(new Axis(new("name.year"), Range: new(caught.YearOf(years[0]) - caught.Step, caught.YearOf(years[^1]) + caught.Step), Years: true)).Y(AgeAxis(caught))
            .Bubbles(null, Enumerable.Range(0, caught.Ages).SelectMany(a => years.Max(y => caught.Numbers[y, a]) is var most ? years.Select(y => (caught.YearOf(y), (double)a, caught.Numbers[y, a] / most)) : []));
    }
}
