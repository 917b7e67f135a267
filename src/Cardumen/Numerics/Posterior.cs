namespace Cardumen.Numerics;

/// <summary>What the sampler drew after warm-up.</summary>
/// <param name="Chains">By chain, then draw in the order made, then parameter.</param>
/// <param name="Cut">The moves that stopped at the limit on doublings.</param>
/// <param name="Steps">Leapfrog steps, each of one gradient.</param>
internal sealed record Posterior(double[][][] Chains, int Divergences, int Cut, long Steps)
{
    /// <summary>The share of divergent moves up to which they are only noted.</summary>
    public const double FewDivergences = 0.005;

    public int Count => Chains.Length * Chains[0].Length;

    /// <summary>Chain after chain.</summary>
    public IEnumerable<double[]> Draws => Chains.SelectMany(chain => chain);

    public Mixing MixingOf(Func<double[], double> quantity) => Mixing.Of([.. Chains.Select(chain => Array.ConvertAll(chain, draw => quantity(draw)))]);

    /// <summary>Whether the draws can be trusted, given the worst mixing among the quantities reported.</summary>
    public IEnumerable<Check> Checks(Mixing worst)
    {
        yield return Check.That(worst.Agree, "chains-agree", Math.Round(worst.RHat, 4), Mixing.RHatLimit);
        yield return Check.That(worst.Plenty, "effective-draws", Math.Round(worst.Ess), Mixing.EssLimit);
        var share = Divergences / (double)Count;
        yield return share is > 0 and <= FewDivergences ? Check.Note("few-divergences", Divergences, Count) : Check.That(Divergences == 0, "divergences", Divergences, Count);
        if (Cut > Count / 10) yield return Check.Note("paths-cut", Cut, Count);
    }
}
