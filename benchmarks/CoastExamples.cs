using Cardumen.Tests.Support;

namespace Cardumen.Benchmarks;

/// <summary>Writes the examples of the simulated coast by running the steps of docs/sampling.md, and prints the truth behind them.</summary>
internal sealed class CoastExamples() : Benchmark("coast-examples")
{
    public override void Run(string[] args)
    {
        var folder = Directory.CreateTempSubdirectory("cardumen").FullName;
        File.WriteAllBytes("examples/coast-pilot.xlsx", CoastBooks.Pilot());
        Step("strata", "examples/coast-pilot.xlsx");
        Step("species", ["examples/coast-pilot.xlsx", $"{folder}/strata/tables/sites.csv", .. "--precision 0.15 --months 12 --site-cost 60 --boat-cost 8 --fish-cost 1".Split(' ')]);
        File.Copy($"{folder}/species/tables/design.csv", "examples/coast-design.csv", overwrite: true);
        Step("draw", "examples/coast-design.csv", "--start", $"{Coast.Year}-01");
        var design = File.ReadAllLines("examples/coast-design.csv")[1].Split(',').TakeLast(3).Select(int.Parse).ToArray();
        File.WriteAllBytes("examples/coast-survey.xlsx", CoastBooks.Fill(File.ReadAllBytes($"{folder}/draw/workbook.xlsx"), design[0], design[1], slips: true));
        Directory.Delete(folder, recursive: true);

        Header("Species", "True catch (t)", "L∞", "K", "M", "F");
        foreach (var (s, (name, stock, _, _, _)) in Coast.Species.Index()) Row(name, $"{Coast.Usual.Catch(s) / 1000:0.0}", stock.Linf, stock.K, stock.M, stock.F);

        void Step(string name, params string[] more) => Measure(1, Command, ["sampling", name, .. more, "--quiet", "--out", $"{folder}/{name}"]);
    }
}
