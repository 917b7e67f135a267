using System.Diagnostics;
using System.Text.Json.Nodes;
using Cardumen.CatchOnly;

namespace Cardumen.Benchmarks;

/// <summary>CMSY 2019 at its full number of trajectories. Given the path of the authors' CMSY_2019_9f.R, it times that too, which takes about a minute.</summary>
internal sealed class CmsySpeed() : Benchmark("cmsy")
{
    private const string Stock = "fle-2732";

    public override void Run(string[] args)
    {
        var folder = Path.Combine(Reference, "catch-only", "cmsy-2019-northeast-atlantic");
        var (catches, ids) = (Path.Combine(folder, "catch.csv"), Path.Combine(folder, "id.csv"));
        var script = Path.GetFullPath(Path.Combine(Reference, "..", "peers", "run_cmsy.R"));
        var peer = args is [var program] ? (double)JsonNode.Parse(Measure(1, "Rscript", script, program, catches, ids, Stock).Output)![0]!["cpu_s"]! : double.NaN;
        var whole = Measure(7, Command, "catch", "cmsy", catches, ids, "--stock", Stock, "--json", "--timing");

        var table = (Data.Series.CatchTable)new Data.DataSet([Data.DataFile.Open(catches).Value]).Read(Data.Kinds.DataKind.CatchSeries)!.Data;
        var (series, options) = (table.Find(Stock)!.Series.Value.Between(2000, 2014).Value, new CmsyOptions { R = new(0.36, 0.86), FirstDepletion = new(0.35, 0.65) });
        Header("What is timed", "Seconds", "Times faster", "MB");
        Row("The authors' program, its search alone", $"{peer:0.0}", "", "");
        foreach (var threads in (int[])[1, Environment.ProcessorCount]) Timed($"The search, warm, threads: {threads}", Warm(() => Cmsy.Run(series, options, new(0) { Threads = threads })));
        Timed("The command's compute_seconds: a cold search, with reading", (double)JsonNode.Parse(whole.Output)!["compute_seconds"]!);
        Timed("The whole process", whole.Seconds, $"{whole.Megabytes:0}");

        void Timed(string what, double seconds, string megabytes = "") => Row(what, $"{seconds:0.0000}", $"{peer / seconds:0}", megabytes);
    }

    private static double Warm(Action run) => Enumerable.Range(0, 101).Select(_ =>
    {
        var started = Stopwatch.GetTimestamp();
        run();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }).Order().ElementAt(50);
}
