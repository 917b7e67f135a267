using Cardumen.Numerics;
using Cardumen.Production;

namespace Cardumen.CatchOnly;

public enum CatchOnlyMethod
{
    Cmsy2019,
    Cmsy2017,
    CatchMsy2013,

    /// <summary>CMSY 2019 without its rules for the intermediate and last depletion: what the catches alone allow.</summary>
    CmsyWithoutRules,
    Panel,
}

/// <summary>One method's B/Bmsy through the years.</summary>
public sealed record EnsembleMember(CatchOnlyMethod Method, IReadOnlyList<PredictedYear> Years)
{
    /// <summary>The mean of the last five years.</summary>
    public double Recent => Years.TakeLast(CatchEnsemble.RecentYears).Average(year => year.BOverBmsy.Value);
}

/// <summary>Runs the ensemble's members, and turns them and the shape of the catches into its predictors.</summary>
internal static class EnsembleMembers
{
    /// <summary>Keeps the logarithm of a share of the largest catch finite.</summary>
    private const double Floor = 0.02;

    /// <summary>Nearly every pair is viable without the rules, so few are needed.</summary>
    private const int PairsWithoutRules = 4000;

    public static readonly string[] Predictors =
    [
        "cmsy_2019", "cmsy_2017", "catch_msy_2013", "cmsy_without_rules", "panel",
        "log_recent_catch", "recent_catch", "log_earlier_catch", "log_mean_catch", "log_first_catch", "log_years", "log_lowest_after_peak", "log_variability", "autocorrelation", "trend",
    ];

    /// <summary>Each form of CMSY that finds a result.</summary>
    public static Dictionary<CatchOnlyMethod, CmsyFit> RunCmsy(CatchSeries series, Resilience resilience, Resampling resampling)
    {
        var (options, fits) = (new CmsyOptions { Resilience = resilience }, new Dictionary<CatchOnlyMethod, CmsyFit>());
        Add(CatchOnlyMethod.Cmsy2019, options, resampling);
        Add(CatchOnlyMethod.Cmsy2017, options with { Variant = CmsyVariant.Cmsy2017 }, resampling);
        Add(CatchOnlyMethod.CatchMsy2013, options with { Variant = CmsyVariant.CatchMsy2013 }, resampling);
        Add(CatchOnlyMethod.CmsyWithoutRules, options with { IntermediateDepletion = new(0.01, 1.5), LastDepletion = new(0.01, 0.9) }, resampling.Draws > 0 ? resampling : resampling with { Draws = PairsWithoutRules });
        return fits;

        void Add(CatchOnlyMethod method, CmsyOptions chosen, Resampling draws)
        {
            if (Cmsy.Run(series, chosen, draws).ValueOrNull is { } fit) fits[method] = fit;
        }
    }

    public static EnsembleMember[] Of(Dictionary<CatchOnlyMethod, CmsyFit> fits) =>
        [.. fits.Select(fit => new EnsembleMember(fit.Key, [.. fit.Value.Years.Select(year => new PredictedYear(year.Year, year.Catch, year.BOverBmsy))]))];

    /// <summary>A member without a result is given the mean of the others.</summary>
    public static IEnumerable<double> LogStatus(EnsembleMember[] members) => Enum.GetValues<CatchOnlyMethod>().Select(method =>
        Array.Find(members, member => member.Method == method) is { } found ? Math.Log(found.Recent) : members.Average(member => Math.Log(member.Recent)));

    /// <summary>The predictors that follow the members'.</summary>
    public static double[] Shape(CatchHistory history)
    {
        var (s, smoothed) = (history.Shares, history.TrailingMean());
        var autocorrelation = MathNet.Numerics.Statistics.Correlation.Pearson(s[1..], s[..^1]);
        return
        [
            Log(Back(5, 0)), Back(5, 0), Log(Back(20, 10)), Log(s.Average()), Log(s[..3].Average()), Math.Log(s.Length), Log(smoothed[Array.IndexOf(smoothed, smoothed.Max())..].Min()),
            Log(s.Zip(s[1..], (a, b) => Math.Abs(Log(b) - Log(a))).Average()), double.IsFinite(autocorrelation) ? autocorrelation : 0, Log(Back(2, 0)) - Log(Back(5, 2)),
        ];

        static double Log(double share) => Math.Log(share + Floor);

        // The mean from some years before the end to fewer; the first year's, in a series too short for that.
        double Back(int from, int to) => s[Math.Max(0, s.Length - from)..Math.Max(1, s.Length - to)].Average();
    }
}
