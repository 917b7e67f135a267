using Cardumen.Numerics;
using Cardumen.Production;

namespace Cardumen.CatchOnly;

/// <summary>A status from catches alone, with intervals as wide as the errors on stocks left out of the fitting.</summary>
/// <param name="BOverBmsy">In the last year.</param>
/// <param name="LogError">The standard error of its logarithm.</param>
/// <param name="Recent">The mean of the last five years: the same value, with that mean's own interval.</param>
/// <param name="Prior">The spread of the assessed stocks, which is what could be said with no data at all.</param>
/// <param name="Msy">The geometric mean of the forms of CMSY, from their lowest limit to their highest. It is not calibrated.</param>
public sealed record EnsembleStatus(int Year, Estimate BOverBmsy, double LogError, Estimate Recent, Estimate Prior, Estimate? Msy, IReadOnlyList<EnsembleMember> Members, IReadOnlyList<Check> Checks)
{
    public double ProbabilityBelowBmsy => Gaussian.Below(-Math.Log(BOverBmsy.Value) / LogError);
}

/// <summary>
/// A superensemble (Anderson et al. 2017): ln(B/Bmsy) of assessed stocks, regressed on what each catch-only method says of them,
/// the shape of their catches, their resilience and their group of species.
/// </summary>
/// <param name="Grouped">The terms for a stock of a known group.</param>
/// <param name="Ungrouped">The terms for any other.</param>
public sealed record CatchEnsemble(PanelRegression Panel, IReadOnlyDictionary<string, double> Grouped, IReadOnlyDictionary<string, double> Ungrouped)
{
    public const int RecentYears = 5;

    /// <summary>Fitted to stocks of the RAM Legacy database 2.5 (Ricard et al. 2012).</summary>
    public static CatchEnsemble Shipped => field ??= new(PanelRegression.Shipped, ShippedCoefficients.GroupedEnsemble, ShippedCoefficients.UngroupedEnsemble);

    /// <summary>Of the assessed stocks, in their last year.</summary>
    public Estimate Prior => new(Ungrouped["prior_median"], Ungrouped["prior_lower"], Ungrouped["prior_upper"]);

    /// <summary>The members run with their default priors, as they did in the fitting.</summary>
    /// <param name="category">An ISSCAAP group; one that the fit has not met counts as none.</param>
    public Outcome<EnsembleStatus> Run(CatchSeries series, Resilience resilience, string? category = null, Resampling? resampling = null) => CatchHistory.Of(series).Then(history => Outcome.Of(() =>
    {
        var panel = new EnsembleMember(CatchOnlyMethod.Panel, Panel.Predict(series).Value);
        var fits = EnsembleMembers.RunCmsy(series, resilience, resampling ?? Resampling.None);
        EnsembleMember[] members = [.. EnsembleMembers.Of(fits), panel];
        var terms = category is not null && Grouped.ContainsKey(PanelRegression.CategoryTerm + category) ? Grouped : Ungrouped;
        var log = LogStatus(terms, [.. EnsembleMembers.LogStatus(members), .. EnsembleMembers.Shape(history)], resilience, category);

        Estimate[] msy = [.. fits.Where(fit => fit.Key != CatchOnlyMethod.CmsyWithoutRules).Select(fit => fit.Value.Msy)];
        CatchOnlyMethod[] silent = [.. Enum.GetValues<CatchOnlyMethod>().Except(members.Select(member => member.Method))];
        return new EnsembleStatus(
            series.LastYear, Within("last"), terms["last_sd"], Within("recent"), Prior,
            msy.Length == 0 ? null : new(Math.Exp(msy.Average(one => Math.Log(one.Value))), msy.Min(one => one.Lower), msy.Max(one => one.Upper)), members,
            [ReferenceEquals(this, Shipped) ? MeasuredError.OfEnsemble : MeasuredError.OfRefit, Check.That(silent.Length == 0, "ensemble-members", [silent]), .. history.Checks]);

        Estimate Within(string target) => new(Math.Exp(log), Math.Exp(log + terms[target + "_lower"]), Math.Exp(log + terms[target + "_upper"]));
    }));

    internal static string TermOf(Resilience resilience) => "resilience: " + resilience;

    internal static double LogStatus(IReadOnlyDictionary<string, double> terms, double[] predictors, Resilience resilience, string? category) =>
        terms["intercept"] + terms[TermOf(resilience)] + terms.GetValueOrDefault(PanelRegression.CategoryTerm + category) + predictors.Select((value, i) => value * terms[EnsembleMembers.Predictors[i]]).Sum();
}
