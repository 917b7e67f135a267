using Cardumen.Lengths;
using Cardumen.Numerics;
using Cardumen.Sampling;
using Cardumen.Selectivity;
using MathNet.Numerics.Distributions;

namespace Cardumen.Tests.Support;

/// <summary>A species' landing by one trip, which has its own run of sizes.</summary>
/// <param name="Tilt">Shifts its fish towards the small or the large of that month.</param>
internal sealed record CoastCatch(int Species, int Month, double Weight, double Price, double Tilt);

internal sealed record CoastTrip(double Hours, CoastCatch[] Catches);

/// <summary>
/// Every trip of 2025 on a coast of three kinds of site and four species, so that any total is known. The benchmarks use it too.
/// Weather keeps the boats in on some days, some trips catch nothing, and catches are log-normal by day and by trip.
/// </summary>
internal sealed class Coast
{
    public const int Year = 2025;

    public static readonly (string Name, int Kind, int Boats)[] Sites =
    [
        ("Punta Roca", 0, 26), ("El Faro", 0, 18), ("Los Cayos", 0, 22), ("Piedra Alta", 0, 14), ("La Barra", 1, 30), ("El Estero", 1, 24),
        ("Boca del Río", 1, 36), ("Los Manglares", 1, 20), ("Playa Larga", 2, 16), ("Las Dunas", 2, 12), ("San Telmo", 2, 20), ("Bahía Honda", 2, 15),
    ];

    /// <summary>For each kind of site, the chance that a trip lands it; and its usual kilograms and price.</summary>
    public static readonly (string Name, KnownStock Stock, double[] Chance, double Catch, double Price)[] Species =
    [
        ("Pargo", Stock(60, 0.4, 0.6, 0.8, 24, 0.014), [0.85, 0.2, 0.15], 26, 4.5),
        ("Lisa", Stock(42, 0.7, 1.0, 0.6, 20, 0.011), [0.1, 0.85, 0.2], 24, 1.5),
        ("Sierra", Stock(75, 0.5, 0.75, 0.4, 34, 0.007), [0.25, 0.1, 0.8], 30, 2.8),
        ("Jurel", Stock(55, 0.45, 0.7, 0.3, 22, 0.013), [0.12, 0.1, 0.2], 12, 1.2),
    ];

    private static readonly DateOnly First = new(Year, 1, 1);

    /// <summary>By species and month, the share of the fish in each centimetre from 0.</summary>
    private readonly double[][][] lengths;
    private readonly CoastTrip[][][] trips;

    public Coast(int seed = 1)
    {
        var plan = new SamplingPlan([.. Enumerable.Range(1, 12).Select(month => SampleTime.InMonth(Year, month))], 20_000, 1);
        SimulatedSamples[] stocks = [.. Species.Select((species, s) => StockSimulator.Run(species.Stock, plan, seed + s).Value)];
        lengths = [.. stocks.Select(stock => stock.Samples.Samples.Select(sample =>
            new double[(int)stock.Samples.Classes[0].Lower].Concat(sample.Frequency.Counts.Select(count => count / sample.Frequency.Total)).ToArray()).ToArray())];
        double[][] seasons = [.. stocks.Select(stock => stock.CatchRates.Select(rate => rate / stock.CatchRates.Average()).ToArray())];
        trips = [.. Sites.Select((site, i) =>
        {
            var random = new RandomStream(seed, 100 + i);
            return Enumerable.Range(0, 365).Select(day =>
            {
                var (month, activity, luck) = (First.AddDays(day).Month, random.NextDouble() < 0.05 ? 0 : 0.45 + (0.3 * random.NextDouble()), Math.Exp(0.2 * random.Normal()));
                var run = Array.ConvertAll(Species, _ => 0.2 * random.Normal());
                return Enumerable.Range(0, Enumerable.Range(0, site.Boats).Count(_ => random.NextDouble() < activity)).Select(_ => Trip(site.Kind, month, luck, run)).ToArray();
            }).ToArray();

            CoastTrip Trip(int kind, int month, double luck, double[] run)
            {
                var hours = Math.Round(2 * (4 + (6 * random.NextDouble()))) / 2;
                return new(hours, [.. Enumerable.Range(0, Species.Length).Where(s => random.NextDouble() < Species[s].Chance[kind]).Select(s => new CoastCatch(
                    s, month, Math.Round(Species[s].Catch * seasons[s][month - 1] * luck * hours / 7 * Math.Exp(0.45 * random.Normal()), 1), Math.Round(Species[s].Price * Math.Exp(0.1 * random.Normal()), 1), run[s] + (0.4 * random.Normal())))]);
            }
        })];
    }

    public static Coast Usual => field ??= new();

    public static CalendarStratum[] Strata(params int[] visits) =>
        [.. Sites.GroupBy(site => site.Kind).Select(kind => new CalendarStratum($"{(char)('A' + kind.Key)}", [.. kind.Select(site => (site.Name, site.Boats))], visits[kind.Key % visits.Length]))];

    /// <summary>The true sum over the trips of a kind of site and a month; by default, of all.</summary>
    public double Total(Func<CoastTrip, double> amount, int? kind = null, int? month = null) =>
        trips.Where((_, i) => Sites[i].Kind == (kind ?? Sites[i].Kind)).Sum(site => site.Where((_, day) => month is null || First.AddDays(day).Month == month).Sum(day => day.Sum(amount)));

    public double Catch(int species, int? kind = null, int? month = null) => Total(trip => trip.Catches.Sum(one => one.Species == species ? one.Weight : 0), kind, month);

    /// <summary>The true numbers landed in each centimetre from 0.</summary>
    public double[] Numbers(int species)
    {
        var numbers = new double[lengths[species][0].Length];
        var weights = numbers.Select((_, k) => Species[species].Stock.Weight.WeightAt(k + 0.5) / 1000).ToArray();
        foreach (var one in trips.SelectMany(site => site).SelectMany(day => day).SelectMany(trip => trip.Catches).Where(one => one.Species == species))
        {
            var shares = Shares(one);
            var fish = one.Weight / shares.Zip(weights, (share, weight) => share * weight).Sum();
            for (var k = 0; k < numbers.Length; k++) numbers[k] += fish * shares[k];
        }
        return numbers;
    }

    /// <summary>Does what the forms say at one visit. The fish of the first three species are measured, and each is weighed.</summary>
    public (int Landed, (int Arrival, double Hours, (double Price, TripCatch Catch)[] Catches)[] Trips) Visit(PlannedVisit visit, int boats, int fish, RandomStream random)
    {
        var day = trips[Array.FindIndex(Sites, site => site.Name == visit.Site)][visit.Date.DayOfYear - 1];
        return (day.Length, [.. visit.Arrivals.Where(place => place <= day.Length).Take(boats).Select(place => (place, day[place - 1].Hours, Array.ConvertAll(day[place - 1].Catches, one =>
            (one.Price, new TripCatch(Species[one.Species].Name, one.Weight, one.Price * one.Weight) { Fish = fish > 0 && one.Species < 3 ? Measure(one, fish, random) : [] }))))]);
    }

    /// <summary>A survey of the year, or of its first months, as the library takes it.</summary>
    public SurveyStratum[] Survey(CalendarStratum[] strata, int boats, int fish, int seed, int months = 12)
    {
        var random = new RandomStream(seed, 1);
        return [.. SurveyCalendar.Draw(strata, First, months, seed).Value.Visits.GroupBy(visit => (visit.Stratum, visit.Date.Month)).OrderBy(cell => cell.Key).Select(cell => new SurveyStratum(
            cell.Key.Stratum, SampleTime.InMonth(Year, cell.Key.Month), [.. cell.Select(visit => Visit(visit, boats, fish, random) is var seen
                ? new SiteVisit(visit.Site, seen.Landed, [.. seen.Trips.Select(trip => new SampledTrip(trip.Hours, [.. trip.Catches.Select(one => one.Catch)]))]) : null!)]) { SiteDays = cell.First().SiteDays })];
    }

    private static KnownStock Stock(double linf, double k, double m, double f, double selected, double a) =>
        new(linf, k, m, f, Ogive.From50And95(selected, 1.2 * selected).Value, Ogive.From50And95(0.55 * linf, 0.63 * linf).Value) { Weight = new(a, 3), RecruitmentSd = 0.1 };

    /// <summary>The month's lengths, weighted by a line in their rank.</summary>
    private double[] Shares(CoastCatch one)
    {
        var (below, slope) = (0.0, 2 * Math.Tanh(one.Tilt));
        return Array.ConvertAll(lengths[one.Species][one.Month - 1], share => share * (1 + (slope * ((below += share) - (share / 2) - 0.5))));
    }

    private MeasuredFish[] Measure(CoastCatch one, int fish, RandomStream random)
    {
        var (shares, relation, sample) = (Shares(one), Species[one.Species].Stock.Weight, new List<MeasuredFish>());
        // A small catch has fewer fish than the forms ask for.
        var held = 1000 * one.Weight / shares.Select((share, k) => share * relation.WeightAt(k + 0.5)).Sum();
        while (sample.Count < Math.Min(fish, Math.Max(1, Math.Floor(held / 2))))
        {
            var length = Categorical.Sample(random, shares) + (random.Next(10) / 10.0);
            sample.Add(new(length, Math.Round(relation.WeightAt(length + 0.05) * Math.Exp((0.07 * random.Normal()) - 0.00245))));
        }
        return [.. sample];
    }
}
