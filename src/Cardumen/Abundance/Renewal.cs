using Cardumen.Numerics;
using Cardumen.Recruitment;

namespace Cardumen.Abundance;

/// <summary>The recruits of each year, from the stock of some years before. Before the first year the stock is taken to have been steady.</summary>
public sealed class Renewal
{
    private readonly Func<RandomStream?, Func<int, double, double>> draw;

    private Renewal(int age, Func<RandomStream?, Func<int, double, double>> draw) => (Age, this.draw) = (age, draw);

    /// <summary>Years from spawning until the recruits are counted.</summary>
    public int Age { get; }

    /// <summary>Known for each year. A later year has the mean of the last five or, in a draw, any one of them.</summary>
    public static Renewal Known(IReadOnlyList<double> recruits) => new(1, random => (year, _) =>
        year < recruits.Count ? recruits[year] : random is null ? recruits.TakeLast(5).Average() : recruits[^(1 + random.Next(Math.Min(5, recruits.Count)))]);

    /// <summary>Doi's rate of reproduction K = R/A for each year, times the adults given or else the stock itself. A later year has the last rate.</summary>
    public static Renewal Rates(IReadOnlyList<double> rates, int age, IReadOnlyList<double>? adults = null) =>
        new(age, _ => (year, parents) => rates[Math.Min(year, rates.Count - 1)] * (year < adults?.Count ? adults[year] : parents));

    public static Renewal From(RecruitmentCurve curve, int age) => new(age, _ => (_, parents) => curve.At(parents));

    /// <summary>A draw takes one of the refitted curves, and scatters each year's recruits about it as the data were.</summary>
    public static Renewal From(StockRecruitment fit, int age) => new(age, random =>
    {
        var curve = random is null || fit.Draws.Count == 0 ? fit.Curve : fit.Draws[random.Next(fit.Draws.Count)];
        return (_, parents) => curve.At(parents) * Math.Exp(fit.Sigma * (random?.Normal() ?? 0));
    });

    internal Func<int, double, double> Draw(RandomStream? random) => draw(random);
}
