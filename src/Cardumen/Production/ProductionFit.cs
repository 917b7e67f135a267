namespace Cardumen.Production;

/// <summary>An index beside the model's account of it.</summary>
/// <param name="Residuals">ln(observed/fitted); null in a year without a value.</param>
/// <param name="RunsProbability">Of so few runs of one sign; null for a short index.</param>
public sealed record IndexFit(AbundanceIndex Index, Estimate Catchability, IReadOnlyList<Estimate> Fitted, IReadOnlyList<double?> Residuals, double Rmse, double? RunsProbability);

/// <summary>A model of biomass through time, fitted to catches and indices.</summary>
public abstract class ProductionFit
{
    private protected ProductionFit(IndexedCatch data, IReadOnlyList<ProductionDraw> draws) => (Data, Draws) = (data, draws);

    /// <summary>As fitted: gaps in the catch filled, and catch over effort as the index if there was no other.</summary>
    public CatchSeries Series => Data.Series;

    /// <summary>Equally likely stocks. None without resampling, or when a least-squares fit has failed.</summary>
    public IReadOnlyList<ProductionDraw> Draws { get; }

    /// <summary>False when the search or the sampler failed. There are then no intervals.</summary>
    public abstract bool Trusted { get; }

    public Estimate Msy => Of(stock => stock.Msy);

    /// <summary>At the start of the last year with a catch.</summary>
    public Estimate BOverBmsy => Of(stock => stock.BOverBmsy(^1));

    public Estimate FOverFmsy => Of(stock => stock.FOverFmsy(^1));

    public IReadOnlyList<IndexFit> Indices => field ??= [.. Series.Indices.Select(FitOf)];

    public IReadOnlyList<Check> Checks => field ??= [.. Data.Notes, .. OwnChecks(), .. ProductionChecks.Of(this)];

    internal IndexedCatch Data { get; }

    /// <summary>Any quantity, with its 95% interval where there are draws.</summary>
    public abstract Estimate Of(Func<ProductionDraw, double> quantity);

    /// <summary>The share of the draws of which something is true; null without draws to trust.</summary>
    public double? Probability(Func<ProductionDraw, bool> holds) => Trusted && Draws.Count >= 20 ? Draws.Count(holds) / (double)Draws.Count : null;

    /// <summary>The value that the model expects of an index in a year.</summary>
    internal Estimate Expected(int index, int year)
    {
        var time = Series.Indices[index].TimeOfYear ?? 0;
        return Of(stock => stock.Catchability[index] * Between(stock.Biomass[year], stock.Biomass[year + 1], time));
    }

    /// <summary>The same model on other data, with only the work that its central values need.</summary>
    internal abstract ProductionFit? Refit(IndexedCatch data);

    /// <summary>The biomass part of the way through a year.</summary>
    private protected abstract double Between(double start, double end, double time);

    private protected abstract IEnumerable<Check> OwnChecks();

    private IndexFit FitOf(AbundanceIndex index, int i)
    {
        Estimate[] fitted = [.. index.Values.Select((_, t) => Expected(i, t))];
        double?[] residuals = [.. index.Values.Select((value, t) => value is { } seen ? Math.Log(seen / fitted[t].Value) : (double?)null)];
        return new(index, Of(stock => stock.Catchability[i]), fitted, residuals, Math.Sqrt(residuals.Average(residual => residual * residual)!.Value), Numerics.RunsTest.Probability(residuals.OfType<double>()));
    }
}
