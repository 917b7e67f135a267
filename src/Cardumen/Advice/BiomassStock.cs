using Cardumen.Production;

namespace Cardumen.Advice;

/// <summary>A stock known only by its biomass, which grows by surplus production. It has no sizes to regulate.</summary>
/// <param name="biomass">At the start of the first year of a measure.</param>
/// <param name="harvestRate">The present catch over the biomass at the start of its year.</param>
public sealed class BiomassStock(SurplusProduction curve, double biomass, double harvestRate, double presentCatch) : ManagedStock
{
    /// <summary>No fleet takes more of the stock in a year.</summary>
    private const double MostHarvest = 0.9;

    public override double Status => biomass / curve.Bmsy;

    internal override Problem? Validate(Measure measure) =>
        Guard.Positive(curve.R, "r") ?? Guard.Positive(curve.K, "K") ?? Guard.Positive(curve.Shape, "m") ?? Guard.Positive(biomass, "B")
        ?? (!(harvestRate > 0 && presentCatch > 0) ? Problem.BadInput("no-fishing") : measure.Mesh != 1 || measure.SizeLimit is not null ? Problem.BadInput("measure-needs-sizes") : null);

    private protected override Harvest Present(MeasureResponse response) => new(presentCatch, double.NaN, biomass);

    private protected override IStockPart Part(Measure measure, MeasureResponse response) => new Pool(curve, biomass, harvestRate);

    private protected override double StatusAt(double stock) => stock * Status;

    /// <summary>B′ = B + P(B) − C. A year's stock is that at its end.</summary>
    private sealed class Pool(SurplusProduction curve, double now, double harvestRate) : IStockPart
    {
        private double next;

        public Harvest Try(double fishing, double recruits)
        {
            var caught = now * Math.Min(fishing * harvestRate, MostHarvest);
            next = Math.Max(1e-6 * curve.K, now + curve.Growth(now) - caught);
            return new(caught, double.NaN, next);
        }

        public void Keep() => now = next;
    }
}
