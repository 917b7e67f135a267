using Cardumen.Integrated.Model;
using Cardumen.Numerics;
using MathNet.Numerics.Statistics;

namespace Cardumen.Integrated.Diagnostics;

/// <param name="Residual">In standard deviations.</param>
public sealed record FittedValue(int Year, double Observed, double Expected, double Residual);

/// <summary>A catch, an index, or the mean age of some compositions, beside the model's.</summary>
public sealed record FittedSeries(string Name, IReadOnlyList<FittedValue> Values)
{
    /// <summary>Of so few changes of sign; null for a short series.</summary>
    public double? RunsProbability => RunsTest.Probability(Values.Select(value => value.Residual));

    /// <summary>Near 1 if the series has the error that it was given.</summary>
    public double Spread => Math.Sqrt(Values.Average(value => value.Residual * value.Residual));

    /// <summary>The root mean square of ln(observed/expected).</summary>
    public double LogError => Math.Sqrt(Values.Average(value => Math.Pow(Math.Log(value.Observed / value.Expected), 2)));
}

/// <summary>Proportions, and Pearson's residual (o − p)/√(p·(1 − p)/n).</summary>
public sealed record FittedShare(int Year, int Age, double Observed, double Expected, double Residual);

/// <summary>The age compositions of a fleet or survey.</summary>
public sealed record FittedAges(string Name, IReadOnlyList<FittedShare> Shares, FittedSeries MeanAge)
{
    /// <summary>What its sample sizes should be multiplied by: 1/var of the mean age's residuals (Francis 2011, TA1.8).</summary>
    public double? Weight => MeanAge.Values.Count >= 4 && MeanAge.Values.Select(value => value.Residual).Variance() is > 0 and var variance ? 1 / variance : null;
}

/// <summary>How the model meets each source of data.</summary>
/// <param name="Compositions">The fleets', then those of the surveys that have any.</param>
public sealed record FitResiduals(IReadOnlyList<FittedSeries> Catches, IReadOnlyList<FittedSeries> Indices, IReadOnlyList<FittedAges> Compositions)
{
    public IEnumerable<Check> Checks
    {
        get
        {
            // Among many series one in twenty fails by chance, so the level is shared between them (Bonferroni).
            FittedSeries[] tested = [.. Indices.Concat(Compositions.Select(ages => ages.MeanAge)).Where(series => series.RunsProbability is not null)];
            string[] patterned = [.. Indices.Where(IsPatterned).Select(series => series.Name)], overstated = [.. Indices.Where(series => series.Spread > 1.6).Select(series => series.Name)];
            if (Indices.Count > 0) yield return Check.That(patterned.Length == 0, "integrated-index-runs", [patterned]);
            if (Indices.Count > 0) yield return Check.That(overstated.Length == 0, "integrated-index-spread", [overstated]);
            yield return Check.That(!Compositions.Any(ages => IsPatterned(ages.MeanAge)), "integrated-age-runs");
            yield return Check.That(!(Compositions.Min(ages => ages.Weight) < 0.4), "integrated-age-weight", Compositions.Min(ages => ages.Weight) ?? 1);
            var worst = Catches.SelectMany(series => series.Values).MaxBy(value => Math.Abs(value.Residual))!;
            yield return Check.That(Math.Abs(worst.Residual) <= 3, "integrated-catch-missed", worst.Year, worst.Expected / worst.Observed);

            bool IsPatterned(FittedSeries series) => series.RunsProbability < 0.05 / tested.Length;
        }
    }

    public static FitResiduals Of(IntegratedFit fit)
    {
        var (data, model) = (fit.Data, fit.Model);
        return new(
            [.. data.Fleets.Select((fleet, k) => new FittedSeries(fleet.Name, [.. fleet.Years.Index().Where(one => one.Item.Catch > 0).Select(one => Lognormal(data.FirstYear + one.Index, one.Item.Catch!.Value, model.Fleets[k].Yield[one.Index], one.Item.Sigma))]))],
            [.. data.Surveys.Zip(model.Surveys).Where(one => one.First.Years.Count > 0).Select(one => new FittedSeries(
                one.First.Name, [.. one.First.Years.Select((year, row) => Lognormal(year.Year, year.Value, Math.Exp(one.Second.LogQ) * one.Second.Available[row], year.Sigma)).OrderBy(value => value.Year)]))],
            [.. data.Fleets.Select((fleet, k) => Ages(fleet.Name, model.Fleets[k].Ages, row => data.FirstYear + row, data.FirstAge, data.Ages)),
                .. data.Surveys.Zip(model.Surveys).Where(one => one.Second.OwnGear is not null).Select(one => Ages(one.First.Name, one.Second.Ages, row => one.First.Compositions[row].Year, one.First.FirstAge, one.First.Ages))]);

        static FittedValue Lognormal(int year, double observed, double expected, double sigma) => new(year, observed, expected, Math.Log(observed / expected) / sigma);
    }

    private static FittedAges Ages(string name, Compositions compositions, Func<int, int> yearOf, int firstAge, int ages)
    {
        var (shares, means) = (new List<FittedShare>(), new List<FittedValue>());
        foreach (var (row, size) in compositions.SampleSizes.Index().Where(one => one.Item > 0).OrderBy(one => yearOf(one.Index)))
        {
            FittedShare[] year = [.. Enumerable.Range(0, ages).Select(a => (Age: firstAge + a, O: compositions.Observed[(row * ages) + a], P: compositions.Expected(row, a)))
                .Select(one => new FittedShare(yearOf(row), one.Age, one.O, one.P, (one.O - one.P) / Math.Sqrt(one.P * (1 - one.P) / size)))];
            var (observed, expected) = (year.Sum(one => one.Age * one.Observed), year.Sum(one => one.Age * one.Expected));
            shares.AddRange(year);
            means.Add(new(yearOf(row), observed, expected, (observed - expected) / Math.Sqrt(year.Sum(one => Math.Pow(one.Age - expected, 2) * one.Expected) / size)));
        }
        return new(name, shares, new(name, means));
    }
}
