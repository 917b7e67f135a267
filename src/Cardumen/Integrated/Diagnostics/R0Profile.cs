using Cardumen.Integrated.Model;

namespace Cardumen.Integrated.Diagnostics;

/// <summary>One source's part of the objective at each R0, less its lowest.</summary>
/// <param name="Name">The fleet or survey; empty for the penalties.</param>
public sealed record ProfiledSource(ObjectivePart Part, string Name, IReadOnlyList<double> Rise);

/// <summary>The fit with R0 held at each of several values. Sources whose lowest points lie apart disagree about the size of the stock.</summary>
/// <param name="Total">The objective over the optimum's.</param>
public sealed record R0Profile(IReadOnlyList<double> R0, IReadOnlyList<double> Total, IReadOnlyList<ProfiledSource> Sources, IReadOnlyList<Check> Checks)
{
    /// <summary>Half the 95% point of χ² with one degree of freedom.</summary>
    internal const double Significant = 1.92;

    /// <summary>The range of R0 within three standard errors of the optimum.</summary>
    public Interval Near { get; init; }

    /// <summary>
    /// Null when R0 is held. Close to the optimum the recruitment deviations make up for R0 and the stock hardly moves,
    /// so the profile goes on to a quarter and to four times it, where each source can show the size that it prefers.
    /// </summary>
    public static R0Profile? Run(IntegratedFit fit)
    {
        if (!fit.Layout.Estimated.Contains(ModelLayout.LogR0)) return null;
        var (centre, reach) = (fit.Point[ModelLayout.LogR0], Math.Clamp(3 * (fit.Errors?.Parameters[0] ?? 1), 0.2, 1.5));
        var far = ((double[])[0.25, 0.5, 2, 4]).Select(times => Math.Log(times)).Where(step => Math.Abs(step) > 1.1 * reach);
        IntegratedFit[] fits = [.. fit.Work.Each([.. new Interval(-reach, reach).Steps(9).Concat(far).Order().Select(step => centre + step)], logR0 => fit.Refit(options: fit.Options with
        {
            Parameters = new Dictionary<ParameterKey, ParameterChoice>(fit.Options.Parameters) { [fit.Layout.Keys[ModelLayout.LogR0]] = new(logR0, Estimated: false) },
        })).Where(one => one.IsUsable)];
        if (fits.Length < 3) return null;

        var (fleets, surveys) = (fit.Data.Fleets, fit.Data.Surveys);
        ProfiledSource[] sources =
        [
            .. fleets.Select((fleet, k) => Source(ObjectivePart.Catch, fleet.Name, one => one.Model.FleetTerms[k].Catch)),
            .. fleets.Select((fleet, k) => Source(ObjectivePart.Composition, fleet.Name, one => one.Model.FleetTerms[k].Composition)),
            .. surveys.Select((survey, k) => Source(ObjectivePart.Index, survey.Name, one => one.Model.SurveyTerms[k].Index)),
            .. surveys.Index().Where(survey => fit.Layout.Surveys[survey.Index] is not null).Select(survey => Source(ObjectivePart.SurveyComposition, survey.Item.Name, one => one.Model.SurveyTerms[survey.Index].Composition)),
            Source(ObjectivePart.Recruitment, "", one => one.Part(ObjectivePart.Recruitment) + one.Part(ObjectivePart.Initial)),
        ];
        var optimum = fits.Index().MinBy(one => one.Item.Objective).Index;
        var strained = sources.SkipLast(1).MaxBy(source => source.Rise[optimum])!;
        return new([.. fits.Select(one => one.R0.Value)], [.. fits.Select(one => one.Objective - fit.Objective)], sources,
            [Check.That(strained.Rise[optimum] <= Significant, "integrated-conflict", [strained.Name.Length > 0 ? new object[] { strained.Part, strained.Name } : strained.Part, strained.Rise[optimum]])])
        { Near = new(Math.Exp(centre - (1.01 * reach)), Math.Exp(centre + (1.01 * reach))) };

        ProfiledSource Source(ObjectivePart part, string name, Func<IntegratedFit, double> term) => new(part, name, [.. fits.Select(one => term(one) - fits.Min(term))]);
    }
}
