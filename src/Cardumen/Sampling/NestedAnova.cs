using MathNet.Numerics.Distributions;

namespace Cardumen.Sampling;

/// <summary>A line of the analysis of variance, and the variance that its stage adds.</summary>
public sealed record VarianceSource(double SumOfSquares, double Degrees, Estimate Component)
{
    public double MeanSquare => SumOfSquares / Degrees;
}

/// <summary>
/// The variance among sites, among boats within a site and among fish within a boat (Arreguín 2021, annex 1), by equating mean squares to their expectations:
/// σ²f, σ²f + k₁σ²b and σ²f + k₂σ²b + k₃σ²s. The k allow for unequal numbers (Sokal and Rohlf 1995, 10.3). A negative component is set to zero.
/// </summary>
/// <param name="Mean">Of all the fish; NaN for a table without it.</param>
/// <param name="VarianceOfMean">σ²s/n + σ²b/(n·m) + σ²f/(n·m·o), when the numbers are equal.</param>
public sealed record NestedAnova(VarianceSource Sites, VarianceSource Boats, VarianceSource Fish, double Mean, double VarianceOfMean, IReadOnlyList<Check> Checks)
{
    /// <summary>With the degrees of freedom of the first stage that has any.</summary>
    public Estimate MeanEstimate => new StratifiedTotal(Mean, VarianceOfMean, Sites.Degrees > 0 ? Sites.Degrees : Boats.Degrees).Symmetric();

    /// <summary>The variance of the mean of one site's m boats and o fish from each.</summary>
    public double VarianceOfOneSite(double boats, double fish) => Sites.Component.Value + (Boats.Component.Value / boats) + (Fish.Component.Value / (boats * fish));

    /// <summary>√(c₁σ²b / c₂σ²s): the number that gives most precision for the cost. Infinite if sites do not differ.</summary>
    public double BestBoats(SamplingCosts costs) => Math.Sqrt(costs.Site * Boats.Component.Value / (costs.Boat * Sites.Component.Value));

    /// <summary>√(c₂σ²f / c₃σ²b).</summary>
    public double BestFish(SamplingCosts costs) => Math.Sqrt(costs.Boat * Fish.Component.Value / (costs.Fish * Boats.Component.Value));

    /// <param name="sites">For each site its boats, and for each boat its fish.</param>
    public static Outcome<NestedAnova> Run(IEnumerable<IEnumerable<IReadOnlyList<double>>> sites)
    {
        IReadOnlyList<double>[][] data = [.. sites.Select(site => site.Where(boat => boat.Count > 0).ToArray()).Where(site => site.Length > 0)];
        IReadOnlyList<double>[] boats = [.. data.SelectMany(site => site)];
        double all = boats.Sum(boat => boat.Count), mean = boats.Sum(boat => boat.Sum()) / all;
        var (squares, degrees) = (new double[3], (double[])[data.Length - 1, boats.Length - data.Length, all - boats.Length]);
        double bySite = 0, byBoat = 0, boatInSite = 0;
        foreach (var site in data)
        {
            double count = site.Sum(boat => boat.Count), siteMean = site.Sum(boat => boat.Sum()) / count;
            (squares[0], bySite) = (squares[0] + (count * Math.Pow(siteMean - mean, 2)), bySite + (count * count));
            foreach (var boat in site)
            {
                double n = boat.Count, boatMean = boat.Average();
                (squares[1], squares[2]) = (squares[1] + (n * Math.Pow(boatMean - siteMean, 2)), squares[2] + boat.Sum(fish => Math.Pow(fish - boatMean, 2)));
                (byBoat, boatInSite) = (byBoat + (n * n), boatInSite + (n * n / count));
            }
        }
        return Solve(squares, degrees, mean, all, bySite, byBoat, boatInSite);
    }

    /// <summary>From a printed table of sites, boats and fish, whose degrees of freedom give the numbers of each, taken as equal.</summary>
    public static Outcome<NestedAnova> FromTable(IReadOnlyList<(double SumOfSquares, double Degrees)> lines, double mean = double.NaN)
    {
        if (lines.Count != 3) return Problem.BadInput("anova-three-lines", lines.Count);
        var sites = lines[0].Degrees + 1;
        var (boats, all) = (sites + lines[1].Degrees, sites + lines[1].Degrees + lines[2].Degrees);
        return Solve([.. lines.Select(line => line.SumOfSquares)], [.. lines.Select(line => line.Degrees)], mean, all, all * all / sites, all * all / boats, all * sites / boats);
    }

    /// <summary>The last three arguments are Σnᵢ², Σnᵢⱼ² and Σnᵢⱼ²/nᵢ.</summary>
    private static Outcome<NestedAnova> Solve(double[] squares, double[] degrees, double mean, double all, double bySite, double byBoat, double boatInSite)
    {
        if (!(degrees[0] >= 0 && degrees[1] >= 1 && degrees[2] >= 1)) return Problem.BadInput("anova-no-replicates");
        if (squares.Select(sum => Guard.NotNegative(sum, "SS")).FirstOrDefault(one => one is not null) is { } problem) return problem;
        if (squares.Sum() < 1e-20) return Problem.NoResult("anova-no-variance");

        var (k1, k2, k3) = ((all - boatInSite) / degrees[1], (boatInSite - (byBoat / all)) / degrees[0], (all - (bySite / all)) / degrees[0]);
        var (fish, boats) = (Source(2, [0, 0, 1]), Source(1, [0, 1 / k1, -1 / k1]));
        var sites = degrees[0] > 0 ? Source(0, [1 / k3, -k2 / (k1 * k3), ((k2 / k1) - 1) / k3]) : new(0, 0, new(0));
        List<Check> checks = [Check.That(degrees[0] >= 5, "anova-few-sites", degrees[0] + 1)];
        if ((degrees[0] > 0 && sites.Component.Value == 0) || boats.Component.Value == 0) checks.Add(Check.Warning("anova-zero-component"));
        return new NestedAnova(sites, boats, fish, mean, (((sites.Component.Value * bySite) + (boats.Component.Value * byBoat)) / (all * all)) + (fish.Component.Value / all), checks);

        // A sum of mean squares is about σ²·χ²/ν, with Satterthwaite's ν.
        VarianceSource Source(int line, double[] coefficients)
        {
            var terms = Enumerable.Range(line, 3 - line).Select(i => (Value: coefficients[i] * squares[i] / degrees[i], Degrees: degrees[i])).ToArray();
            var value = Math.Max(0, terms.Sum(term => term.Value));
            var nu = value * value / terms.Sum(term => term.Value * term.Value / term.Degrees);
            return new(squares[line], degrees[line], nu is >= 1 and <= 1e4 ? new(value, nu * value / ChiSquared.InvCDF(nu, 0.975), nu * value / ChiSquared.InvCDF(nu, 0.025)) : new(value));
        }
    }
}
