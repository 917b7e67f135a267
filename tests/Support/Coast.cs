using Cardumen.Lengths;
using Cardumen.Numerics;
using Cardumen.Sampling;
using Cardumen.Selectivity;

namespace Cardumen.Tests.Support;

/// <summary>A species' landing by one trip: every fish of it, in millimetres and grams.</summary>
internal sealed record CoastCatch(int Species, double Price, (ushort Length, ushort Weight)[] Fish)
{
    public double Weight { get; } = Math.Round(Fish.Sum(fish => fish.Weight) / 1000.0, 1);
}

internal sealed record CoastTrip(double Hours, CoastCatch[] Catches);

/// <summary>
/// Every trip and fish of 2025 on a coast of three kinds of site and four species, so that any total is known. The benchmarks use it too.
/// Weather keeps the boats in on some days, some trips catch nothing, catches are log-normal by day and by trip, and each has its own run of sizes.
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

    private readonly CoastTrip[][][] trips;

    public Coast(int seed = 1)
    {
        var plan = new SamplingPlan([.. Enumerable.Range(1, 12).Select(month => SampleTime.InMonth(Year, month))], 20_000, 1);
        SimulatedSamples[] stocks = [.. Species.Select((species, s) => StockSimulator.Run(species.Stock, plan, seed + s).Value)];
        // By species and month, a thousand evenly spaced quantiles of length.
        double[][][] lengths = [.. stocks.Select(stock => stock.Samples.Samples.Select(sample => Enumerable.Range(0, 1000).Select(i => sample.Frequency.Quantile((i + 0.5) / 1000)).ToArray()).ToArray())];
        double[][] seasons = [.. stocks.Select(stock => stock.CatchRates.Select(rate => rate / stock.CatchRates.Average()).ToArray())];
        trips = [.. Sites.Select((site, i) =>
        {
            var random = new RandomStream(seed, 100 + i);
            return Enumerable.Range(0, 365).Select(day =>
            {
                var (month, activity, luck) = (First.AddDays(day).Month, random.NextDouble() < 0.05 ? 0 : 0.45 + (0.3 * random.NextDouble()), Math.Exp(0.2 * random.Normal()));
                var run = Array.ConvertAll(Species, _ => 0.4 * random.Normal());
                return Enumerable.Range(0, Enumerable.Range(0, site.Boats).Count(_ => random.NextDouble() < activity)).Select(_ => Trip(site.Kind, month, luck, run)).ToArray();
            }).ToArray();

            CoastTrip Trip(int kind, int month, double luck, double[] run)
            {
                var hours = Math.Round(2 * (4 + (6 * random.NextDouble()))) / 2;
                return new(hours, [.. Enumerable.Range(0, Species.Length).Where(s => random.NextDouble() < Species[s].Chance[kind]).Select(s => new CoastCatch(
                    s, Math.Round(Species[s].Price * Math.Exp(0.1 * random.Normal()), 1),
                    Fish(s, month, 1000 * Species[s].Catch * seasons[s][month - 1] * luck * hours / 7 * Math.Exp(0.45 * random.Normal()), Math.Tanh(run[s] + (0.9 * random.Normal())))))]);
            }

            // A tilt keeps the larger, or the smaller, of two fish that often.
            (ushort, ushort)[] Fish(int s, int month, double grams, double tilt)
            {
                var fish = new List<(ushort Length, ushort Weight)>();
                for (; grams > 0; grams -= fish[^1].Weight)
                {
                    var (rank, other) = (random.Next(1000), random.Next(1000));
                    var length = lengths[s][month - 1][random.NextDouble() >= Math.Abs(tilt) ? rank : tilt > 0 ? Math.Max(rank, other) : Math.Min(rank, other)];
                    fish.Add(((ushort)(10 * length), (ushort)Math.Round(Species[s].Stock.Weight.A * length * length * length * (0.88 + (0.24 * random.NextDouble())))));
                }
                return [.. fish];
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

    /// <summary>The true number landed of some lengths, in centimetres.</summary>
    public double Numbers(int species, double from = 0, double below = 1000) =>
        Total(trip => trip.Catches.Sum(one => one.Species == species ? one.Fish.Count(fish => fish.Length >= 10 * from && fish.Length < 10 * below) : 0));

    /// <summary>Does what the forms say at one visit. The fish of the first few species are measured, and each is weighed.</summary>
    public (int Landed, (int Arrival, double Hours, (double Price, TripCatch Catch)[] Catches)[] Trips) Visit(PlannedVisit visit, int boats, int fish, RandomStream random, int measured = 3)
    {
        var day = trips[Array.FindIndex(Sites, site => site.Name == visit.Site)][visit.Date.DayOfYear - 1];
        return (day.Length, [.. visit.Arrivals.Where(place => place <= day.Length).Take(boats).Select(place => (place, day[place - 1].Hours, Array.ConvertAll(day[place - 1].Catches, one =>
            (one.Price, new TripCatch(Species[one.Species].Name, one.Weight, one.Price * one.Weight) { Fish = fish > 0 && one.Species < measured ? Measure(one, fish, random) : [] }))))]);
    }

    /// <summary>A survey of the year, or of its first months, as the library takes it. Only the first species is measured.</summary>
    public SurveyStratum[] Survey(CalendarStratum[] strata, int boats, int fish, int seed, int months = 12)
    {
        var random = new RandomStream(seed, 1);
        return [.. SurveyCalendar.Draw(strata, First, months, seed).Value.Visits.GroupBy(visit => (visit.Stratum, visit.Date.Month)).OrderBy(cell => cell.Key).Select(cell => new SurveyStratum(
            cell.Key.Stratum, SampleTime.InMonth(Year, cell.Key.Month), [.. cell.Select(Made)]) { SiteDays = cell.First().SiteDays })];

        SiteVisit Made(PlannedVisit visit)
        {
            var (landed, seen) = Visit(visit, boats, fish, random, measured: 1);
            return new(visit.Site, landed, [.. seen.Select(trip => new SampledTrip(trip.Hours, [.. trip.Catches.Select(one => one.Catch)]))]);
        }
    }

    private static KnownStock Stock(double linf, double k, double m, double f, double selected, double a) =>
        new(linf, k, m, f, Ogive.From50And95(selected, 1.2 * selected).Value, Ogive.From50And95(0.55 * linf, 0.63 * linf).Value) { Weight = new(a, 3), RecruitmentSd = 0.1 };

    private static MeasuredFish[] Measure(CoastCatch one, int fish, RandomStream random) =>
        [.. SurveyCalendar.Shuffled(one.Fish.Length, random).Take(fish).Select(j => new MeasuredFish(one.Fish[j].Length / 10.0, one.Fish[j].Weight))];
}
