using Cardumen.Yield;

namespace Cardumen.Advice;

/// <summary>
/// A pattern's fish in slices of age as long as one step of time, so that all of a slice moves into the next at each step.
/// Unlike <see cref="Transition"/>, which needs one change for good, it lets F and recruitment differ each year. A slice
/// is made of the pieces of classes that it spans, so its steady state is exactly that of <see cref="Equilibrium"/>.
/// </summary>
internal sealed class AgeSlices : IStockPart
{
    private const int UsualSlices = 48;

    private readonly FishingPattern pattern;
    private readonly (double Landed, double Wasted)[] rates;
    private readonly double[] prices;
    private readonly List<(int Slice, int Class, double Years)> pieces = [];
    private readonly int steps;

    /// <summary>What one fish that enters a slice gives in it.</summary>
    private readonly (double Survival, double Yield, double Value, double Stock)[] slices;

    private double[] numbers, next;
    private double fishing = double.NaN;

    /// <param name="rates">In each class at the present effort, the F that is landed and the F that dies after release.</param>
    public AgeSlices(FishingPattern pattern, (double Landed, double Wasted)[] rates, MeasureResponse response)
    {
        var classes = pattern.Classes;
        (this.pattern, this.rates, prices) = (pattern, rates, [.. classes.Select(c => Price(c, response))]);
        double[] spans = [.. classes.Select(c => c.Duration).Where(double.IsFinite)];
        // Whole ages are yearly cohorts, and lengths a steady stream of recruits.
        steps = Array.TrueForAll(spans, double.IsInteger) ? 1 : (int)Math.Clamp(Math.Ceiling(UsualSlices / spans.Sum()), 2, 96);
        Cut();
        slices = new (double, double, double, double)[pieces[^1].Slice + 1];
        (numbers, next) = (new double[slices.Length], new double[slices.Length]);

        Tabulate(i => (classes[i].TotalF, 0));
        numbers[0] = pattern.Recruits / steps;
        for (var s = 1; s < numbers.Length; s++) numbers[s] = numbers[s - 1] * slices[s - 1].Survival;
        if (HasPlusGroup) numbers[^1] /= 1 - slices[^1].Survival;
    }

    private bool HasPlusGroup => double.IsInfinity(pattern.Classes[^1].Duration);

    /// <summary>For each unit of weight; NaN without prices.</summary>
    public static double Price(FishedClass fished, MeasureResponse response) => response.PricePremium is { } premium ? Math.Pow(fished.Weight, Math.Log2(premium)) : fished.Price ?? double.NaN;

    public Harvest Try(double fishing, double recruits)
    {
        if (fishing != this.fishing) Tabulate(i => (fishing * rates[i].Landed, fishing * rates[i].Wasted));
        this.fishing = fishing;
        numbers.CopyTo(next, 0);
        double yield = 0, value = 0, stock = 0;
        for (var step = 0; step < steps; step++)
        {
            var entering = recruits * pattern.Recruits / steps;
            for (var s = 0; s < slices.Length; s++)
            {
                var (n, slice) = (next[s], slices[s]);
                (yield, value, stock) = (yield + (n * slice.Yield), value + (n * slice.Value), stock + (n * slice.Stock));
                (next[s], entering) = (entering, n * slice.Survival);
            }
            if (HasPlusGroup) next[^1] += entering;
        }
        return new(yield, value, stock);
    }

    public void Keep() => (numbers, next) = (next, numbers);

    private void Cut()
    {
        var (slice, room) = (0, 1.0 / steps);
        foreach (var (i, fished) in pattern.Classes.Index())
        {
            // A plus group fills the slice in hand, and then has the last to itself.
            for (var left = double.IsFinite(fished.Duration) ? fished.Duration : room + (1.0 / steps); left > 1e-9;)
            {
                var years = Math.Min(left, room);
                pieces.Add((slice, i, years));
                (left, room) = (left - years, room - years);
                if (room < 1e-9) (slice, room) = (slice + 1, 1.0 / steps);
            }
        }
    }

    private void Tabulate(Func<int, (double Landed, double Wasted)> f)
    {
        Array.Fill(slices, (1, 0, 0, 0));
        foreach (var (s, i, years) in pieces)
        {
            var (fished, (landed, wasted)) = (pattern.Classes[i], f(i));
            var z = landed + wasted + (fished.M ?? pattern.M);
            var (slice, survival) = (slices[s], Math.Exp(-z * years));
            var biomass = slice.Survival * (1 - survival) / z * (fished.WeightAtZ?.Invoke(z) ?? fished.Weight);
            slices[s] = (slice.Survival * survival, slice.Yield + (landed * biomass), slice.Value + (landed * biomass * prices[i]), slice.Stock + (biomass * (fished.Maturity ?? 1)));
        }
    }
}
