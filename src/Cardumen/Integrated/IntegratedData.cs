using Cardumen.Cohorts;

namespace Cardumen.Integrated;

/// <summary>What a fleet caught in a year.</summary>
/// <param name="Catch">In weight; null when it is not known. Zero closes the fleet for the year.</param>
/// <param name="Sigma">The standard deviation of its logarithm.</param>
/// <param name="SampleSize">The effective number of fish behind the year's age composition; 0 if it has none.</param>
public sealed record FleetYear(double? Catch, double Sigma, double SampleSize);

/// <param name="Numbers">At age. Only each year's proportions count.</param>
/// <param name="Weight">Of one fish in the fleet's catch.</param>
public sealed record FishingFleet(string Name, IReadOnlyList<FleetYear> Years, AgeMatrix Numbers, AgeMatrix Weight);

/// <summary>What an index is in proportion to.</summary>
public enum IndexUnit
{
    Numbers,
    Biomass,

    /// <summary>Catch weights times a fleet's selectivity, as for its catch per unit of effort.</summary>
    VulnerableBiomass,
}

/// <param name="Sigma">The standard deviation of the value's logarithm.</param>
public sealed record SurveyYear(int Year, double Value, double Sigma);

/// <param name="Numbers">At each of the survey's ages. Only the proportions count.</param>
public sealed record SurveyAges(int Year, IReadOnlyList<double> Numbers, double SampleSize);

/// <summary>An index of abundance over a range of ages.</summary>
/// <param name="Timing">The share of the year that has passed when it is taken.</param>
public sealed record Survey(string Name, int FirstAge, int LastAge, IndexUnit Unit, double Timing, IReadOnlyList<SurveyYear> Years)
{
    /// <summary>Whether catchability is a parameter. Otherwise it is worked out at every step, which gives the same fit.</summary>
    public bool EstimatesQ { get; init; }

    /// <summary>With these, the survey has a selectivity of its own.</summary>
    public IReadOnlyList<SurveyAges> Compositions { get; init; } = [];

    /// <summary>Whose vulnerable biomass it follows.</summary>
    public int Fleet { get; init; }

    internal int Ages => LastAge - FirstAge + 1;
}

/// <summary>The data of the integrated model, by whole years and ages. The last age is a plus group.</summary>
/// <param name="M">Natural mortality, per year.</param>
/// <param name="Maturity">The share that is mature.</param>
public sealed record IntegratedData(int FirstYear, int FirstAge, AgeMatrix M, AgeMatrix StockWeight, AgeMatrix Maturity, IReadOnlyList<FishingFleet> Fleets, IReadOnlyList<Survey> Surveys)
{
    internal const int FewestYears = 5;

    /// <summary>The share of a year's F that comes before spawning; none by default.</summary>
    public AgeMatrix? FBeforeSpawning { get; init; }

    public AgeMatrix? MBeforeSpawning { get; init; }

    public int Years => Fleets[0].Years.Count;

    public int Ages => M.Ages;

    public int LastYear => FirstYear + Years - 1;

    public int LastAge => FirstAge + Ages - 1;

    /// <summary>As the data stood some years ago. The tables by age keep their later rows, which nothing reads.</summary>
    internal IntegratedData Peeled(int years) => WithSurveysUpTo(LastYear - years) with { Fleets = [.. Fleets.Select(fleet => fleet with { Years = [.. fleet.Years.SkipLast(years)] })] };

    internal IntegratedData WithSurveysUpTo(int year) => this with
    {
        Surveys = [.. Surveys.Select(survey => survey with { Years = [.. survey.Years.Where(one => one.Year <= year)], Compositions = [.. survey.Compositions.Where(one => one.Year <= year)] })],
    };

    internal Problem? Validate()
    {
        AgeMatrix?[] tables = [M, StockWeight, Maturity, FBeforeSpawning, MBeforeSpawning, .. Fleets.SelectMany(fleet => (AgeMatrix[])[fleet.Numbers, fleet.Weight])];
        if (Fleets.Count == 0 || Fleets.Any(fleet => fleet.Years.Count != Years) || Array.Exists(tables, table => table is not null && (table.Years < Years || table.Ages != Ages))
            || Surveys.Any(survey => survey.Fleet < 0 || survey.Fleet >= Fleets.Count || survey.Compositions.Any(year => year.Numbers.Count != survey.Ages)))
        {
            throw new ArgumentException("The tables differ in their years, ages or fleets.");
        }
        if (Ages < 3) return Problem.BadInput("too-few-ages", Ages);
        if (Years < FewestYears) return Problem.BadInput("integrated-too-few-years", Years, FewestYears);
        return Guard.NotNegative(FirstAge, "a0") ?? First(M.Cells, m => Guard.Positive(m, "M")) ?? First(tables.OfType<AgeMatrix>().SelectMany(table => table.Cells), value => Guard.NotNegative(value, "C, w"))
            ?? First(Enumerable.Range(0, Years), Spawners) ?? First(Fleets, Check) ?? First(Surveys, Check);
    }

    private static Problem? First<T>(IEnumerable<T> items, Func<T, Problem?> test) => items.Select(test).FirstOrDefault(problem => problem is not null);

    private Problem? Spawners(int y) => FirstAge == 0 && Maturity[y, 0] > 0 ? Problem.BadInput("integrated-mature-recruits", FirstYear + y)
        : Enumerable.Range(0, Ages).Any(a => Maturity[y, a] * StockWeight[y, a] > 0) ? null : Problem.BadInput("integrated-no-spawners", FirstYear + y);

    private Problem? Check(FishingFleet fleet) =>
        First(fleet.Years, year => Guard.NotNegative(year.Catch ?? 0, "C") ?? Guard.NotNegative(year.SampleSize, "n") ?? (year.Catch > 0 ? Guard.Positive(year.Sigma, "σ") : null))
        ?? (fleet.Years.Where((year, y) => year is { SampleSize: > 0, Catch: not 0 } && fleet.Numbers.SumOverAges(y) > 0).Any() && fleet.Years.Any(year => year.Catch > 0) ? null : Problem.BadInput("integrated-fleet-empty", fleet.Name));

    private Problem? Check(Survey survey) =>
        survey.FirstAge < FirstAge || survey.LastAge > LastAge || survey.Ages < 1 ? Problem.BadInput("integrated-survey-ages", survey.Name, new Interval(survey.FirstAge, survey.LastAge), new Interval(FirstAge, LastAge))
        : survey.Timing is not (>= 0 and <= 1) ? Problem.BadInput("not-a-proportion", survey.Name, survey.Timing)
        : First(survey.Years.Select(one => one.Year).Concat(survey.Compositions.Select(one => one.Year)), year => year < FirstYear || year > LastYear ? Problem.BadInput("integrated-year-outside", year, FirstYear, LastYear) : null)
            ?? First(survey.Years, one => one.Value > 0 && double.IsFinite(one.Value) ? Guard.Positive(one.Sigma, "σ") : Problem.BadInput("integrated-zero-index", survey.Name, one.Year))
            ?? First(survey.Compositions.SelectMany(one => one.Numbers.Append(one.SampleSize)), value => Guard.NotNegative(value, "n"));
}
