using System.Runtime.CompilerServices;
using Cardumen.Numerics;

namespace Cardumen.CatchOnly;

/// <summary>A pair with some viable trajectories, and the means to run them again.</summary>
/// <param name="K">In units of the largest catch.</param>
internal sealed record ViablePair(double R, double K, int Trajectories, CmsyRuns Runs, ulong Noise);

/// <summary>The passes by which each variant looks for viable pairs of r and K.</summary>
internal sealed class CmsySearch
{
    public const int FewestTrajectories = 5;
    public const int MostStarts = 32;

    /// <summary>The depletion below which recruitment, and with it Fmsy, is taken to fall.</summary>
    public const double Depensation = 0.25;

    private const int PairsInBlock = 1000;
    private const double Correlation = -0.607;

    private readonly CatchHistory history;
    private readonly CmsyPriors priors;
    private readonly CmsyVariant variant;
    private readonly Resampling resampling;
    private readonly RandomStream random;
    private CmsyPass pass;

    public CmsySearch(CatchHistory history, double[] smoothed, CmsyPriors priors, CmsyVariant variant, Resampling resampling)
    {
        (this.history, this.priors, this.variant, this.resampling, random) = (history, priors, variant, resampling, new(resampling.Seed));
        pass = variant == CmsyVariant.CatchMsy2013
            ? new(smoothed, Allowed(intermediate: true), priors.FirstDepletion.Steps(1 + (int)Math.Max(1, Math.Round(priors.FirstDepletion.Width / 0.05))), 1, 0, 0, 0)
            : new(smoothed[..^1], Allowed(intermediate: true), priors.FirstDepletion.Steps(11), 3, 0.1, variant == CmsyVariant.Cmsy2019 ? 0.3 : 0.1, Depensation);
        // Rounded, so that the draws are the same in any unit.
        Interval k = new((float)(priors.K.From / history.Largest), (float)(priors.K.To / history.Largest));
        if (variant == CmsyVariant.Cmsy2019) Search2019(k);
        else if (variant == CmsyVariant.Cmsy2017) Search2017(k);
        else Search2013(k);
    }

    public List<ViablePair> Viable { get; } = [];

    public int Trajectories { get; private set; }

    public List<int> PairsByPass { get; } = [];

    public bool ErrorsDoubled { get; private set; }

    public bool IntermediateDropped { get; private set; }

    private int Pairs => resampling.Draws > 0 ? resampling.Draws : variant switch { CmsyVariant.Cmsy2019 => 20_000, CmsyVariant.Cmsy2017 => 10_000, _ => 30_000 };

    private static Func<RandomStream, (double R, double K)> LogUniform(Interval r, Interval k) => random => (r.AtLog(random.NextDouble()), k.AtLog(random.NextDouble()));

    /// <summary>Each range is two standard deviations either side of its centre, in the logarithm.</summary>
    private static Func<RandomStream, (double R, double K)> LogNormal(Interval r, Interval k)
    {
        var (centreR, centreK, sdR, sdK) = (r.AtLog(0.5), k.AtLog(0.5), Math.Log(r.To / r.From) / 4, Math.Log(k.To / k.From) / 4);
        return [MethodImpl(MethodImplOptions.AggressiveOptimization)] (random) =>
        {
            var (a, b) = (random.Normal(), random.Normal());
            return (centreR * Math.Exp(sdR * a), centreK * Math.Exp(sdK * ((Correlation * a) + (Math.Sqrt(1 - (Correlation * Correlation)) * b))));
        };
    }

    private void Search2019(Interval k)
    {
        var draw = LogNormal(priors.R, k);
        Try(Pairs, draw);
        for (var attempt = 1; attempt <= 3 && Trajectories <= 400; attempt++) Retry(attempt, draw);
        if (Trajectories >= FewestTrajectories) return;
        (pass, IntermediateDropped) = (pass with { Allowed = Allowed(intermediate: false) }, true);
        Try(PairsByPass[^1], draw);
    }

    private void Search2017(Interval k)
    {
        var r = priors.R;
        Try(Pairs, LogUniform(r, k));
        if (Count(pair => pair.K < 1.1 * k.From && pair.R < r.At(0.5)) > 10) Try(Pairs, LogUniform(r, k = k with { From = k.From / 2 }));

        var (attempts, narrowed) = (0, k);
        while (attempts < 3 && Trajectories <= 1000)
        {
            if (Viable.Count > 0) narrowed = new(Math.Sqrt(k.From * Viable.Min(pair => pair.K)), Math.Sqrt(narrowed.To * Viable.Max(pair => pair.K)));
            Retry(++attempts, LogUniform(r, narrowed));
        }
        if (Trajectories < FewestTrajectories || Count(pair => pair.R > 0.9 * r.To) >= 5) return;

        var from = Quantiles.Of(Viable.SelectMany(pair => Enumerable.Repeat(pair.R, pair.Trajectories)))(0.6);
        var tip = new Interval(0.8 * Viable.Min(pair => pair.K), Viable.Where(pair => pair.R >= from).Max(pair => pair.K));
        pass = pass with { Starts = priors.FirstDepletion.Steps(11), Repeats = 3 };
        Try(Pairs * (attempts < 2 ? attempts + 1 : Trajectories > 500 ? 3 : 6), LogUniform(r with { From = from }, tip));
    }

    /// <summary>The first pass only finds the ranges of the second, which leave out the large K that any catch allows.</summary>
    private void Search2013(Interval k)
    {
        Try(Pairs, LogUniform(priors.R, k));
        if (Viable.Count < 10) return;
        var product = Math.Exp(Viable.Average(pair => Math.Log(pair.R * pair.K)));
        var top = Math.Min(Viable.Where(pair => pair.R < 1.1 * priors.R.From).Min(pair => (double?)pair.K) ?? k.To, Viable.Where(pair => pair.R * pair.K < product).Max(pair => pair.K));
        var draw = LogUniform(priors.R with { To = 1.2 * Viable.Max(pair => pair.R) }, new(0.9 * Viable.Min(pair => pair.K), top));
        Viable.Clear();
        Trajectories = 0;
        Try(Pairs, draw);
    }

    private void Retry(int attempt, Func<RandomStream, (double R, double K)> draw)
    {
        pass = pass with { Repeats = 6 };
        if (attempt == 2 && Trajectories < 50)
        {
            var caught = variant == CmsyVariant.Cmsy2019 ? history.KernelMean(4)[..^1] : pass.Catch;
            (pass, ErrorsDoubled) = (pass with { Catch = caught, Starts = priors.FirstDepletion.Steps(21), ProcessError = 2 * pass.ProcessError, CatchCv = 2 * pass.CatchCv }, true);
        }
        Try(Pairs * attempt, draw);
    }

    private void Try(int pairs, Func<RandomStream, (double R, double K)> draw)
    {
        var runs = new CmsyRuns(pass, random);
        var blocks = resampling with { Draws = (pairs + PairsInBlock - 1) / PairsInBlock, Seed = random.Next(int.MaxValue), Progress = null };
        foreach (var found in blocks.Run(stream => Block(runs, pairs / blocks.Draws, draw, stream)))
        {
            Viable.AddRange(found);
            foreach (var pair in found) Trajectories += pair.Trajectories;
        }
        PairsByPass.Add(pairs / blocks.Draws * blocks.Draws);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<ViablePair> Block(CmsyRuns runs, int pairs, Func<RandomStream, (double R, double K)> draw, RandomStream random)
    {
        var (paths, kept, found) = (runs.NewPaths(), new int[MostStarts], new List<ViablePair>());
        for (var i = 0; i < pairs; i++)
        {
            var ((r, k), noise) = (draw(random), (ulong)(random.NextDouble() * (1UL << 53)));
            if (runs.Run(r, k, noise, paths, kept) is > 0 and var trajectories) found.Add(new(r, k, trajectories, runs, noise));
        }
        return found;
    }

    private int Count(Func<ViablePair, bool> test) => Viable.Where(test).Sum(pair => pair.Trajectories);

    /// <summary>Catch-MSY keeps the stock between nothing and K, and tests it after the last catch; CMSY keeps it above 0.01 K, and tests it before.</summary>
    private Interval[] Allowed(bool intermediate)
    {
        var original = variant == CmsyVariant.CatchMsy2013;
        var allowed = new Interval[history.Count + (original ? 1 : 0)];
        Array.Fill(allowed, original ? new(0, 1) : new(0.01, double.PositiveInfinity));
        allowed[0] = new(0, double.PositiveInfinity);
        if (intermediate) Narrow(priors.IntermediateYear - history.FirstYear, priors.IntermediateDepletion);
        Narrow(allowed.Length - 1, priors.LastDepletion);
        return allowed;

        void Narrow(int t, Interval range) => allowed[t] = new(Math.Max(allowed[t].From, range.From), Math.Min(allowed[t].To, range.To));
    }
}
