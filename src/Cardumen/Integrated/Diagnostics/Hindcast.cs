using Cardumen.Integrated.Model;
using Cardumen.Numerics;

namespace Cardumen.Integrated.Diagnostics;

/// <summary>An index's value, as a fit that had no survey from that year on predicted it.</summary>
/// <param name="Before">The index's last value before it: the naive prediction.</param>
public sealed record IndexPrediction(string Survey, int Year, double Observed, double Predicted, double Before);

/// <summary>Whether the model predicts each index a year ahead better than its last value does (Kell et al. 2021). Catches and their ages stay in.</summary>
public sealed record Hindcast(IReadOnlyList<IndexPrediction> Predictions)
{
    public IEnumerable<Check> Checks => Mase() is { } mase ? [Check.That(mase < 1, "integrated-hindcast", mase, Surveys.Where(survey => Mase(survey) >= 1).ToArray())] : [];

    private IEnumerable<string> Surveys => Predictions.Select(one => one.Survey).Distinct();

    public static Hindcast Run(IntegratedFit fit, int years = 5)
    {
        int[] cuts = [.. fit.Data.Surveys.SelectMany(survey => survey.Years.Select(one => one.Year)).Distinct().Order().Skip(2).TakeLast(years)];
        return new([.. fit.Work.Each(cuts, year => Predict(fit, year)).SelectMany(predictions => predictions)]);
    }

    /// <summary>On the log scale, for one survey or as the mean of all. Each is scaled by its own naive error, or an index of recruits, which leaps about, would drown the rest.</summary>
    public double? Mase(string? survey = null) => survey is null ? Surveys.Average(Mase)
        : Hindsight.Mase(Predictions.Where(one => one.Survey == survey).Select(one => (Math.Log(one.Observed), Math.Log(one.Predicted), Math.Log(one.Before))), floor: 0.1);

    private static IndexPrediction[] Predict(IntegratedFit fit, int year)
    {
        var blind = fit.Refit(fit.Data.WithSurveysUpTo(year - 1));
        if (!blind.IsUsable) return [];

        // Its stock, seen through all the surveys' years.
        var (known, model) = (blind.Layout.Keys.Zip(blind.Point).ToDictionary(), new ModelObjective(fit.Layout));
        model.Evaluate([.. fit.Layout.Keys.Select((key, i) => known.GetValueOrDefault(key, fit.Point[i]))], new double[fit.Point.Length]);
        return [.. fit.Data.Surveys.Index().Where(survey => blind.Data.Surveys[survey.Index].Years.Count >= 2).SelectMany(survey => survey.Item.Years.Index().Where(one => one.Item.Year == year).Select(one => new IndexPrediction(
            survey.Item.Name, year, one.Item.Value, Math.Exp(blind.Model.Surveys[survey.Index].LogQ) * model.Surveys[survey.Index].Available[one.Index], blind.Data.Surveys[survey.Index].Years.MaxBy(earlier => earlier.Year)!.Value)))];
    }
}
