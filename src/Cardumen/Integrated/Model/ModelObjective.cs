namespace Cardumen.Integrated.Model;

/// <summary>
/// The penalised negative log-likelihood, without its constants, and its exact gradient by hand-written adjoints.
/// It keeps the stock of its last evaluation, so each thread needs its own.
/// </summary>
internal sealed class ModelObjective
{
    private readonly ModelLayout layout;
    private readonly Gear[] gears;
    private readonly Range[] steps;
    private readonly int[] fSteps;

    public ModelObjective(ModelLayout layout)
    {
        var data = layout.Data;
        (this.layout, Stock) = (layout, new(layout));
        Fleets = [.. data.Fleets.Select((_, k) => new CatchLikelihood(data, k, Stock))];
        Surveys = [.. data.Surveys.Select((_, k) => new SurveyLikelihood(layout, k, Stock))];
        (gears, steps) = ([.. Stock.Gears, .. Surveys.Select(survey => survey.OwnGear).OfType<Gear>()], [.. layout.Gears.Select(gear => gear.PenalisedSteps)]);
        fSteps = [.. data.Fleets.SelectMany((fleet, k) => Enumerable.Range(1, layout.Options.SigmaF > 0 ? data.Years - 1 : 0).Where(y => fleet.Years[y].Catch != 0 && fleet.Years[y - 1].Catch != 0).Select(y => layout.LogF(k, y)))];
        (FleetTerms, SurveyTerms) = (new (double, double)[Fleets.Length], new (double, double)[Surveys.Length]);
    }

    public Dynamics Stock { get; }

    public CatchLikelihood[] Fleets { get; }

    public SurveyLikelihood[] Surveys { get; }

    public (double Catch, double Composition)[] FleetTerms { get; }

    public (double Index, double Composition)[] SurveyTerms { get; }

    /// <summary>In the order of <see cref="ObjectivePart"/>.</summary>
    public double[] Parts { get; } = new double[(int)ObjectivePart.SteepnessPrior + 1];

    /// <param name="x">Every parameter, held or not.</param>
    public double Evaluate(ReadOnlySpan<double> x, Span<double> gradient)
    {
        var (options, data, parts) = (layout.Options, layout.Data, Parts);
        gradient.Clear();
        Array.Clear(parts);
        Stock.Forward(x);
        for (var k = 0; k < Fleets.Length; k++)
        {
            FleetTerms[k] = Fleets[k].Evaluate();
            parts[(int)ObjectivePart.Catch] += FleetTerms[k].Catch;
            parts[(int)ObjectivePart.Composition] += FleetTerms[k].Composition;
        }
        for (var k = 0; k < Surveys.Length; k++)
        {
            SurveyTerms[k] = Surveys[k].Evaluate(x, gradient);
            parts[(int)ObjectivePart.Index] += SurveyTerms[k].Index;
            parts[(int)ObjectivePart.SurveyComposition] += SurveyTerms[k].Composition;
        }

        parts[(int)ObjectivePart.Initial] = Shrink(x, gradient, ModelLayout.InitialDeviations..layout.RecruitmentDeviation(1), options.SigmaR);
        parts[(int)ObjectivePart.Recruitment] = Shrink(x, gradient, layout.RecruitmentDeviation(1)..layout.RecruitmentDeviation(data.Years), options.SigmaR);
        foreach (var range in steps) parts[(int)ObjectivePart.Walk] += Shrink(x, gradient, range, options.SigmaWalk);
        foreach (var gear in gears) parts[(int)ObjectivePart.Curvature] += gear.Curvature(options.SigmaCurve);
        foreach (var i in fSteps)
        {
            var step = (x[i] - x[i - 1]) / options.SigmaF;
            parts[(int)ObjectivePart.FWalk] += step * step / 2;
            (gradient[i], gradient[i - 1]) = (gradient[i] + (step / options.SigmaF), gradient[i - 1] - (step / options.SigmaF));
        }
        if (options is { Steepness: not null, SteepnessSd: { } sd })
        {
            var centre = layout.Start[ModelLayout.LogitH];
            parts[(int)ObjectivePart.SteepnessPrior] = Shrink(x, gradient, ModelLayout.LogitH..(ModelLayout.LogitH + 1), sd / Steepness.Slope(Steepness.Of(centre)), centre);
        }

        Stock.Backward(gradient);
        foreach (var survey in Surveys) survey.OwnGear?.Backward(gradient);
        var total = 0.0;
        foreach (var part in parts) total += part;
        return total;
    }

    /// <summary>½·Σ ((x − centre)/σ)², or nothing when σ is 0.</summary>
    private static double Shrink(ReadOnlySpan<double> x, Span<double> gradient, Range range, double sigma, double centre = 0)
    {
        var (sum, weight) = (0.0, sigma > 0 ? 1 / (sigma * sigma) : 0);
        for (var i = range.Start.Value; i < range.End.Value; i++)
        {
            sum += weight * (x[i] - centre) * (x[i] - centre) / 2;
            gradient[i] += weight * (x[i] - centre);
        }
        return sum;
    }
}
