using Cardumen.Cohorts;
using Cardumen.Growth;
using Cardumen.Integrated.Model;
using Cardumen.Numerics;
using Cardumen.Selectivity;

namespace Cardumen.Integrated.Simulation;

/// <summary>
/// An invented stock of ages 1 and up, whose F climbs to a peak two thirds of the way through and then halves. One fleet fishes it,
/// and two surveys follow its biomass and its recruits. Numbers are in thousands, weights in kg and catches in tonnes.
/// </summary>
public sealed record KnownStock
{
    public int FirstYear { get; init; } = 1995;

    public int Years { get; init; } = 30;

    public int Ages { get; init; } = 10;

    public double M { get; init; } = 0.25;

    /// <summary>Of growth. A fish at L∞ weighs 3 kg.</summary>
    public double K { get; init; } = 0.25;

    public double MaturityAge { get; init; } = 3.5;

    /// <summary>Where the rising limb is about half way up.</summary>
    public double SelectionAge { get; init; } = 3;

    public double R0 { get; init; } = 10_000;

    public double PeakF { get; init; } = 0.5;

    public double SigmaCatch { get; init; } = 0.05;

    public double SigmaIndex { get; init; } = 0.2;

    public double SampleSize { get; init; } = 100;

    /// <summary>The stock as a fit with every parameter held, ready for <see cref="Observation"/>. Steepness is 0.75 unless the options give it.</summary>
    public Outcome<IntegratedFit> Realise(IntegratedOptions options, int seed = 1) => Outcome.Of(() =>
    {
        var problem = Guard.Positive(Years, "n") ?? Guard.Positive(Ages, "A") ?? Guard.Positive(K, "K") ?? Guard.Positive(R0, "R0") ?? Guard.Positive(PeakF, "F") ?? Guard.Positive(SelectionAge, "a50");
        if ((problem ?? Blank().Validate() ?? options.Validate(Blank())) is { } fault) throw fault.Raise();
        var (layout, random) = (new ModelLayout(Blank(), options = options with { SteepnessSd = null }), new RandomStream(seed, -2));
        var shape = layout.Fleets[0].Guess(SelectionAge, SelectionAge + 1.5);
        var held = layout.Keys.Select((key, i) => (key, new ParameterChoice(key.Name switch
        {
            "log_R0" => Math.Log(R0),
            "init_dev" or "rec_dev" => options.SigmaR * random.Normal(),
            "log_f" => Math.Log(FIn(key.Year!.Value - FirstYear)) + (0.1 * random.Normal()),
            "sel" => shape[i - layout.Fleets[0].First],
            "sel_dev" => (options.Selectivity.Blocks.Count > 0 ? 0.25 : options.SigmaWalk) * random.Normal(),
            _ => layout.Start[i],
        }, Estimated: false)));
        return IntegratedFit.Run(layout.Data, options with { Parameters = held.ToDictionary() }).Value;
    });

    private double FIn(int year) => PeakF * (1.5 * year / (Years - 1.0) is var phase && phase <= 1 ? 0.15 + (0.85 * phase) : 2 - phase);

    /// <summary>The biology and the plan of sampling, with ones in place of the observations.</summary>
    internal IntegratedData Blank()
    {
        var growth = new VonBertalanffy(1, K, -0.5);
        return new(FirstYear, 1, ByAge(_ => M), ByAge(Weight), ByAge(age => Math.Round(Ogive.Expit(1.5 * (age - MaturityAge)), 3)),
            [new("", [.. Enumerable.Repeat(new FleetYear(1, SigmaCatch, SampleSize), Years)], ByAge(_ => 1), ByAge(age => Weight(age + 0.5)))],
            [new("biomass", 2, Ages, IndexUnit.Biomass, 0.5, Surveyed(SigmaIndex)), new("recruits", 1, 1, IndexUnit.Numbers, 0.25, Surveyed(1.5 * SigmaIndex))]);

        AgeMatrix ByAge(Func<double, double> value) => new(Years, Ages, (_, a) => value(a + 1));

        double Weight(double age) => Math.Round(3 * Math.Pow(growth.LengthAt(age), 3), 5);

        SurveyYear[] Surveyed(double sigma) => [.. Enumerable.Range(FirstYear, Years).Skip(Years / 6).Select(year => new SurveyYear(year, 1, sigma))];
    }
}
