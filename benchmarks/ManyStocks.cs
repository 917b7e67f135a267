namespace Cardumen.Benchmarks;

/// <summary>Files of 50-year catch series through CMSY, with every result saved. Arguments: the numbers of stocks.</summary>
internal sealed class ManyStocks() : Benchmark("batch")
{
    private static readonly (string Name, double R)[] Resiliences = [("low", 0.15), ("medium", 0.4), ("high", 0.9)];

    public override void Run(string[] args)
    {
        Header("Stocks", "With a result", "Seconds", "Peak MB", "Seconds to resume when all are done");
        foreach (var stocks in args.Length > 0 ? args.Select(int.Parse) : [100, 1000])
        {
            var folder = Directory.CreateTempSubdirectory("cardumen").FullName;
            var path = Path.Combine(folder, "catches.csv");
            File.WriteAllLines(path, Enumerable.Range(1, stocks).SelectMany(Catches).Prepend("stock,year,catch,resilience"));
            string[] command = ["batch", path, "--method", "catch.cmsy", "--out", Path.Combine(folder, "out"), "--json"];
            var (seconds, megabytes, output) = Measure(1, Command, command);
            var assessed = System.Text.Json.Nodes.JsonNode.Parse(output)!["estimates"]!["assessed"]!["value"]!;
            Row(stocks, assessed, $"{seconds:0.0}", $"{megabytes:0}", $"{Measure(1, Command, command).Seconds:0.0}");
            Directory.Delete(folder, recursive: true);
        }
    }

    /// <summary>A Schaefer stock whose harvest rate rises to between 0.4 and 1.8 times that of MSY, and stays there.</summary>
    private static IEnumerable<string> Catches(int stock)
    {
        var random = new Random(stock);
        var (resilience, r) = Resiliences[stock % Resiliences.Length];
        var (k, peak, rise) = (1e4 * Math.Exp(4 * random.NextDouble()), r / 2 * (0.4 + (1.4 * random.NextDouble())), random.Next(15, 45));
        for (var (year, biomass) = (1, k); year <= 50; year++)
        {
            var caught = biomass * peak * Math.Min(1, year / (double)rise) * (0.85 + (0.3 * random.NextDouble()));
            yield return $"S{stock},{1974 + year},{caught:0.0},{resilience}";
            biomass += (r * biomass * (1 - (biomass / k))) - caught;
        }
    }
}
