using System.Globalization;
using System.Text;
using System.Text.Json;
using Cardumen.Analyses.Assessment;
using Cardumen.Analyses.Catalogue;
using Cardumen.Analyses.Projects;
using Cardumen.Data;
using Cardumen.Status;
using MathNet.Numerics.Statistics;

namespace Cardumen.Benchmarks;

/// <summary>
/// The verdict from each mix of data, against the true B/Bmsy of simulated stocks. Arguments: how many stocks (100), the first seed (5000),
/// and a folder that keeps each stock's lines, so that the study can be run in pieces. The errors in <see cref="Evidence"/> were set on seeds from 3000 to 3099.
/// </summary>
internal sealed class EvidenceStudy() : Benchmark("evidence")
{
    private static readonly BiomassLimits Limits = new();

    private static readonly (string Name, EvidenceKind[] Kinds)[] Mixes =
    [
        ("Catch", [EvidenceKind.CatchOnly]),
        ("Lengths", [EvidenceKind.Lengths]),
        ("Ages, half with a survey, by VPA or XSA", [EvidenceKind.Vpa, EvidenceKind.Xsa]),
        ("Catch, index", [EvidenceKind.CatchOnly, EvidenceKind.Production]),
        ("Lengths, catch", [EvidenceKind.Lengths, EvidenceKind.CatchOnly]),
        ("Lengths, catch, index", [EvidenceKind.Lengths, EvidenceKind.CatchOnly, EvidenceKind.Production]),
        ("Ages, catch, index", [.. Enum.GetValues<EvidenceKind>().Except([EvidenceKind.Lengths])]),
        ("All", Enum.GetValues<EvidenceKind>()),
    ];

    public override void Run(string[] args)
    {
        var seeds = Enumerable.Range(args.Length > 1 ? int.Parse(args[1], CultureInfo.InvariantCulture) : 5000, args.Length > 0 ? int.Parse(args[0], CultureInfo.InvariantCulture) : 100);
        Trial[] trials = [.. seeds.Select(seed => Trial.Of(seed, args.ElementAtOrDefault(2)))];

        Header("Line", "Sound results", "Median error", "Own interval holds the truth", "With the measured error", "Further error that these stocks imply");
        foreach (var kind in Enum.GetValues<EvidenceKind>())
        {
            (Evidence Line, double Truth)[] lines = [.. trials.SelectMany(trial => trial.Lines.Where(line => line is { Unreliable: false, Ratio.Value: > 0 } && line.Kind == kind).Select(line => (line, trial.Truth)))];
            Row(kind, lines.Length, Percent(lines.Select(one => Miss(one.Line.Ratio, one.Truth)).Median()), Share(lines, one => Holds(one.Line.Ratio, one.Truth)), Share(lines, one => Holds(one.Line.Whole, one.Truth)), $"{Further(lines):0.00}");
        }

        Console.WriteLine();
        Header("Data", "Median error", "Interval holds the truth", "Verdict given", "… and right", "… and the opposite", "Brier score", "Lines disagree", "The same, with another stock's lengths");
        foreach (var (name, kinds) in Mixes)
        {
            (Synthesis Said, double Truth)[] all = [.. trials.Select(trial => (Weigh(trial.Lines), trial.Truth))];
            Synthesis[] swapped = [.. trials.SelectMany(trial => trials.Where(other => AreOpposite(Limits.Judge(trial.Truth), Limits.Judge(other.Truth)))
                .Select(other => Weigh([.. trial.Lines.Where(line => line.Kind != EvidenceKind.Lengths), .. other.Lines.Where(line => line.Kind == EvidenceKind.Lengths)])))];
            Row(name, Percent(all.Select(one => Miss(one.Said.Ratio, one.Truth)).Median()), Share(all.Where(one => one.Said.Ratio is not null), one => Holds(one.Said.Ratio, one.Truth)),
                Share(all, one => one.Said.Odds.Verdict != Verdict.Undetermined), Share(all, one => one.Said.Odds.Verdict == Limits.Judge(one.Truth)), Share(all, one => AreOpposite(one.Said.Odds.Verdict, Limits.Judge(one.Truth))),
                $"{all.Average(one => VerdictOdds.States.Sum(state => Math.Pow(one.Said.Odds.Of(state) - (state == Limits.Judge(one.Truth) ? 1 : 0), 2))):0.00}",
                Share(all, one => one.Said.Conflict is not null), kinds.Length > 1 && kinds.Contains(EvidenceKind.Lengths) ? Share(swapped, said => said.Conflict is not null) : "");

            Synthesis Weigh(Evidence[] lines) => Synthesis.Of([.. lines.Where(line => kinds.Contains(line.Kind))], Limits);
        }
        Console.WriteLine($"\nTruth: {string.Join(", ", trials.CountBy(trial => Limits.Judge(trial.Truth)).OrderBy(state => state.Key).Select(state => $"{state.Value} {state.Key}"))}");
    }

    /// <summary>A stock without a result counts as the worst of errors.</summary>
    private static double Miss(Estimate? ratio, double truth) => ratio is null ? 1e9 : Math.Abs((ratio.Value / truth) - 1);

    private static bool Holds(Estimate? ratio, double truth) => ratio?.Lower <= truth && truth <= ratio.Upper;

    private static bool AreOpposite(Verdict one, Verdict other) => (one, other) is (Verdict.Overexploited, Verdict.Underexploited) or (Verdict.Underexploited, Verdict.Overexploited);

    private static string Percent(double share) => $"{100 * share:0}%";

    private static string Share<T>(IEnumerable<T> items, Func<T, bool> test) => Percent(items.Select(item => test(item) ? 1.0 : 0).Mean());

    /// <summary>By maximum likelihood, the error that must be added to each line's own to explain its misses.</summary>
    private static double Further((Evidence Line, double Truth)[] lines) => new Interval(0, 1.5).Steps(151).MinBy(further => lines.Sum(one =>
        double.Hypot(one.Line.OwnError, further) is var error ? (2 * Math.Log(error)) + Math.Pow(Math.Log(one.Line.Ratio!.Value / one.Truth) / error, 2) : 0));

    private sealed record Trial(double Truth, Evidence[] Lines)
    {
        public static Trial Of(int seed, string? folder)
        {
            var path = folder is null ? null : Path.Combine(Directory.CreateDirectory(folder).FullName, $"{seed}.json");
            if (File.Exists(path)) return JsonSerializer.Deserialize<Trial>(File.ReadAllText(path))!;

            var stock = new MixedStock(seed);
            var (files, life) = stock.Sample();
            var project = new Project([.. files.Select(file => new ProjectData(DataFile.From(file.Key, Encoding.UTF8.GetBytes(file.Value)).Value, []))], new Dictionary<string, Choices>())
                .With(Methods.Assess, new(Choices.Parse(life, Life.All)) { { Request.Bootstrap, 200.0 } });
            var lines = Analyses.Assessment.Lines.Follow(Assess.RequestFor(new(project) { Threads = 1 }, new("", "", 1)));
            foreach (var (kind, problem) in lines.Failed) Console.Error.WriteLine($"{seed}: {kind} gave {problem.Code}");
            var trial = new Trial(stock.Truth, [.. lines.Followed.Select(line => line.Evidence)]);
            if (path is not null) File.WriteAllText(path, JsonSerializer.Serialize(trial));
            return trial;
        }
    }
}
