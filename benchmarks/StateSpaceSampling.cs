using System.Text.Json.Nodes;

namespace Cardumen.Benchmarks;

/// <summary>
/// Effective draws a second on the albacore case, beside JABBA with the same model and priors. Cardumen's time is the whole command on one thread,
/// start-up included; JABBA's is the processor time of its fit alone. Each is credited with its worst-mixed quantity.
/// </summary>
internal sealed class StateSpaceSampling() : Benchmark("state-space")
{
    private const string SameModel = "--priors jabba --r-range 0.1126-0.7993 --capacity-range 48.895-1278.2 --index-error 0.05 --catch-error 0 --peels 0";

    private const string PeerSettings =
        """{"r.prior":[0.3,0.5],"K.prior":[250,1],"psi.prior":[1,0.1],"igamma":[4,0.01],"fixed.obsE":0.05,"add.catch.CV":false}""";

    public override void Run(string[] args)
    {
        var file = Path.Combine(Reference, "production", "jabba-albacore", "data.csv");
        var theirs = args.Contains("alone") ? null : Peer(file);
        Header("Run", "Seconds", "MB", "Least effective draws", "R-hat", "Effective draws a second", "Times JABBA");
        if (theirs is var (cpu, megabytes, least, worst)) Row("JABBA", $"{cpu:0.0}", $"{megabytes:0}", $"{least:0}", $"{worst:0.000}", $"{least / cpu:0.0}", 1);
        foreach (var (name, options) in new[] { ("The same model", SameModel), ("Defaults, without the retrospective", "--resilience medium --peels 0"), ("Defaults", "--resilience medium") })
        {
            var run = Measure(3, Command, ["production", "state-space", file, "--json", "--threads", "1", .. options.Split(' ')]);
            var estimates = JsonNode.Parse(run.Output)!["estimates"]!;
            var ess = (double)estimates["min_ess"]!["value"]!;
            Row(name, $"{run.Seconds:0.00}", $"{run.Megabytes:0}", $"{ess:0}", $"{(double)estimates["max_rhat"]!["value"]!:0.000}", $"{ess / run.Seconds:0}", $"{ess / run.Seconds / (theirs?.Ess / theirs?.Seconds):0}");
        }
    }

    private static (double Seconds, double Megabytes, double Ess, double RHat)? Peer(string file)
    {
        var script = Path.GetFullPath(Path.Combine(Reference, "..", "peers", "run_jabba.R"));
        try
        {
            var run = Measure(1, "Rscript", script, file, "Schaefer", "1", PeerSettings);
            var fit = JsonNode.Parse(run.Output.Split('\n').Last(line => line.StartsWith('{')))!;
            return ((double)fit["cpu_s"]!, run.Megabytes, fit["ess"]!.AsObject().Min(pair => (double)pair.Value!), (double)fit["rhat"]!);
        }
        catch (Exception failure) when (failure is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            Console.WriteLine($"Cardumen is timed alone. The comparison needs Rscript, JAGS, the packages JABBA (2.3.5) and jsonlite, and {script}.\n");
            return null;
        }
    }
}
