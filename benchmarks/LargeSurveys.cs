namespace Cardumen.Benchmarks;

/// <summary>Checking and raising a year's survey of 10 strata and 12 species, at growing sizes, from three CSV files.</summary>
internal sealed class LargeSurveys() : Benchmark("large-surveys")
{
    private static readonly string[] Species = ["Pargo", "Lisa", "Sierra", "Jurel", "Corvina", "Robalo", "Mero", "Bagre", "Cazon", "Mojarra", "Lenguado", "Bonito"];

    public override void Run(string[] args)
    {
        Header("Records", "Rows of trips", "Files MB", "Seconds", "Peak MB");
        var folder = Directory.CreateTempSubdirectory("cardumen");
        foreach (var (records, fishPerRow) in new[] { (500_000, 9), (1_000_000, 9), (2_000_000, 9), (2_000_000, 1) })
        {
            Write(folder.FullName, records / (1 + fishPerRow), fishPerRow);
            var (seconds, megabytes, _) = Measure(args is ["once"] ? 1 : 3, Command, "sampling", "landings", folder.FullName, "--json");
            Row(records, records / (1 + fishPerRow), $"{folder.GetFiles().Sum(file => file.Length) / 1e6:0}", $"{seconds:0.00}", $"{megabytes:0}");
        }
        folder.Delete(recursive: true);
    }

    /// <summary>Each visit has ten trips of two species, and one catch in every few has ten fish or more measured.</summary>
    private static void Write(string folder, int tripRows, int fishPerRow)
    {
        var random = new Random(1);
        using StreamWriter visits = new(Path.Combine(folder, "visits.csv")), trips = new(Path.Combine(folder, "trips.csv")), fish = new(Path.Combine(folder, "fish.csv"));
        visits.WriteLine("date,site,stratum,site_days_in_stratum,trips_landed");
        trips.WriteLine("date,site,trip,hours,species,catch_kg,price");
        fish.WriteLine("date,site,trip,species,length_cm,weight_g");
        for (int visit = 0, row = 0; row < tripRows; visit++)
        {
            var (date, site) = ($"{new DateOnly(2025, 1, 1).AddDays(visit % 365):yyyy-MM-dd}", visit / 365);
            visits.WriteLine($"{date},Port {site},S{site % 10},3000,{10 + random.Next(30)}");
            for (var trip = 1; trip <= 10; trip++)
            {
                var (hours, first) = (4 + random.Next(8), random.Next(Species.Length - 1));
                foreach (var species in Species.AsSpan(first, 2))
                {
                    trips.WriteLine($"{date},Port {site},{trip},{hours},{species},{30 + (90 * random.NextDouble()):0.00},2.5");
                    for (var n = random.Next(20) < fishPerRow ? 20 : 0; n > 0; n--)
                    {
                        var length = 15 + (20 * (random.NextDouble() + random.NextDouble()));
                        fish.WriteLine($"{date},Port {site},{trip},{species},{length:0.0},{0.01 * length * length * length * (0.9 + (0.2 * random.NextDouble())):0}");
                    }
                    row++;
                }
            }
        }
    }
}
