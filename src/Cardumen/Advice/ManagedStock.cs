namespace Cardumen.Advice;

/// <summary>One year under a measure. Catch, value, effort and stock are each over the present one.</summary>
/// <param name="Value">NaN without prices.</param>
/// <param name="Stock">The spawners or, without maturity, the biomass.</param>
/// <param name="Status">SPR or B/Bmsy; NaN where the stock has neither.</param>
public readonly record struct ManagedYear(double Catch, double Value, double Effort, double Stock, double Status);

/// <summary>A year's totals for some part of a stock, in the model's own units.</summary>
internal readonly record struct Harvest(double Yield, double Value, double Stock)
{
    public Harvest Mixed(Harvest other, double share) => new(double.Lerp(Yield, other.Yield, share), double.Lerp(Value, other.Value, share), double.Lerp(Stock, other.Stock, share));
}

/// <summary>A part of a stock that is followed from year to year.</summary>
internal interface IStockPart
{
    /// <summary>The next year at some multiple of the present F and recruitment. The stock does not move on until <see cref="Keep"/>.</summary>
    Harvest Try(double fishing, double recruits);

    void Keep();
}

/// <summary>A stock as it is now, which can be carried forward under any measure.</summary>
public abstract class ManagedStock
{
    private const int MostYears = 200;

    private protected ManagedStock()
    {
    }

    /// <summary>The present SPR or B/Bmsy; NaN where the stock has neither.</summary>
    public abstract double Status { get; }

    private protected abstract Harvest Present(MeasureResponse response);

    /// <summary>
    /// At least <paramref name="years"/> years, and then until nothing changes, so that the last is the long term.
    /// The residents of closed grounds are a part that is never fished, and the effort that is left falls on the rest.
    /// </summary>
    internal List<ManagedYear> Project(Measure measure, MeasureResponse response, int years)
    {
        var (now, most, refuge) = (Present(response), measure.EffortUnder(response), measure.ClosedShare * response.Residence);
        var (open, closed) = (Part(measure, response), refuge > 0 ? Part(measure, response) : null);
        var (path, effort, recruits) = (new List<ManagedYear>(), measure.Quota is { } first ? Math.Min(first, most) : most, 1.0);
        while (path.Count < Math.Max(years, 2) || (path.Count < MostYears && Math.Abs(path[^1].Catch - path[^2].Catch) + Math.Abs(path[^1].Stock - path[^2].Stock) > 1e-6))
        {
            var spared = closed?.Try(0, recruits) ?? default;
            var year = Fish();
            // The catch rises less than in proportion to effort, so scaling effort by the shortfall converges.
            for (var i = 0; i < 30 && measure.Quota * now.Yield / year.Yield is > 0 and var shortfall && Math.Abs(Math.Min(most, effort * shortfall) - effort) > 1e-6; i++)
            {
                effort = Math.Min(most, effort * shortfall);
                year = Fish();
            }
            open.Keep();
            closed?.Keep();
            path.Add(new(year.Yield / now.Yield, year.Value / now.Value, effort, year.Stock / now.Stock, StatusAt(year.Stock / now.Stock / recruits)));
            recruits = RecruitsAt(year.Stock / now.Stock, response);

            Harvest Fish() => open.Try(effort / (1 - refuge), recruits).Mixed(spared, refuge);
        }
        return path;
    }

    internal abstract Problem? Validate(Measure measure);

    private protected abstract IStockPart Part(Measure measure, MeasureResponse response);

    /// <param name="stock">For each recruit, over the present.</param>
    private protected abstract double StatusAt(double stock);

    /// <summary>Both are over the present.</summary>
    private protected virtual double RecruitsAt(double stock, MeasureResponse response) => 1;
}
